"""The panes of the main screen. Each draws the session and holds no alignment logic."""
