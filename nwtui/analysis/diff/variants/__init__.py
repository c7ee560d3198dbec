"""From alignments to events: SNPs, indels, replacements, inversions and moves."""
