"""The score table in memory: whole, or as checkpoints from which any tile is recomputed."""
