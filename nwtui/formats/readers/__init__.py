"""From bytes to records.

`source` decodes a file, and `detect` hands it to the reader that `signatures` names for it. A reader yields entries as
they are written, and `records` turns those into sequences, with `letters` and `notation` to clean each.
"""
