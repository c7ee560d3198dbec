"""The pane that draws the score table, close up or from afar."""
