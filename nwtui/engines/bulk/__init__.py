"""Thousands of pairs at a time, as columns: their records, their solver and their results."""
