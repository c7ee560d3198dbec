"""Readers of sequences and matrices, and writers of results."""
