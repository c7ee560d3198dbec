"""From the text of one record to its letters, whatever format it came in."""
