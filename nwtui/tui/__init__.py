"""The terminal app. `session` holds what it knows, with no Textual; each screen has a folder of its own."""
