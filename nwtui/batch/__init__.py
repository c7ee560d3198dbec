"""Many pairs from two inputs, streamed in order."""
