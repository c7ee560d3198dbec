"""The parts that screens are made of: panes of plain text, forms and the footer."""
