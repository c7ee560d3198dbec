"""Readers of tables of names and sequences, in text or in a workbook."""
