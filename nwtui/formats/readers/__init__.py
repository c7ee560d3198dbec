"""From bytes to records: `source` decodes, `detect` picks a splitter, and `letters` cleans each record."""
