"""The terminal as it is: its driver, its colours, and sending only what changed."""
