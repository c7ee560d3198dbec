"""How far a read's bases can be trusted, by their qualities and their peaks."""
