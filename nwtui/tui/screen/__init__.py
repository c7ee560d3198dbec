"""What every screen has: panes that follow the session, and the questions that it can ask."""
