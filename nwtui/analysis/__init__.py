"""Questions about an alignment."""
