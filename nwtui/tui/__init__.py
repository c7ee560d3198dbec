"""The terminal app. `model` holds what it knows, with no Textual; `panes` and `dialogs` show it."""
