"""How B lies on A before the table is filled: its strand, and its rotation on a circle."""
