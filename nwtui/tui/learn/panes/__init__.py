"""The panes around Learn's table. Each draws the session and holds no alignment logic."""
