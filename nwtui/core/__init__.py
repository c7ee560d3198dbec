"""Sequences, scoring, the table's interface, traceback and statistics."""
