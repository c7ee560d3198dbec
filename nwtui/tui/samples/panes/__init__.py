"""The panes of the Samples screen."""
