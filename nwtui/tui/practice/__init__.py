"""The practice screen, on which a student fills a table and traces it back."""
