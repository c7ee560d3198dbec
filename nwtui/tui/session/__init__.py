"""What every screen reads: the inputs, their solution and the cursor. It works without a terminal."""
