"""What is to be aligned and how: typed, pasted or opened, and the command that says the same."""
