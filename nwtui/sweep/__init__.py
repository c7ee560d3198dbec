"""How an alignment changes as one scoring value runs through a range."""
