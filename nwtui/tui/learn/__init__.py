"""The Learn screen: the score table, with the traceback explained cell by cell."""
