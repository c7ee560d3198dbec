"""What the keys do: those that every layout has, and a table for each layout."""
