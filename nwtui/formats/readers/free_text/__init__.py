"""Readers of input with no format of its own: pasted text, tables and spreadsheets."""
