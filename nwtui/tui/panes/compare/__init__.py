"""The panes of the Compare layout."""
