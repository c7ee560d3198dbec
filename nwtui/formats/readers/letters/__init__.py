"""From the text of one record to its letters, whatever format it came in."""

# An oligo or a peptide is no longer than this, with all its marks.
MAX_NOTATION = 1000
# The ways to write the prime of 5' and 3'.
PRIMES = "'′’‘´`ʹ"
