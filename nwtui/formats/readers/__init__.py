"""The readers of sequence files, and the pipeline that leads from a file's bytes to its records.

1. `source` decompresses and decodes the file.
2. `detect` hands the text to the reader that `signatures` names for it: one in `sequences/`, `annotated/`,
   `alignments/` or `tables/`, or else `free_text`.
3. The reader yields an `Entry` (`entry`) for each record, as it is written.
4. `records` makes each a `Sequence`, with `letters/` to clean its text.
"""
