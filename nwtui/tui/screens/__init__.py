"""The screens that fill the terminal: where their panes lie, and what their keys do."""
