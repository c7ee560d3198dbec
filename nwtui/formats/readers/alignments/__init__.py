"""Readers of multiple alignments, whose rows become records."""
