"""The state behind the panes: plain objects that work without a terminal."""
