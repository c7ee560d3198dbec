"""Work that takes many alignments, free of any presentation."""
