"""What one cell of a table holds: a sequence, a heading, or neither."""

import re
from functools import lru_cache

from nwtui.formats.readers.entry import Unreadable
from nwtui.formats.readers.letters import MAX_NOTATION
from nwtui.formats.readers.letters.cleaning import clean_letters
from nwtui.formats.readers.letters.composition import is_in_even_groups, is_nucleotides
from nwtui.formats.readers.letters.notation import has_notation

# From these lengths on, bases and amino acids are not taken for a word.
MIN_OLIGO = 6
MIN_PROTEIN = 20

_SEQUENCE_HEADING = r"(?i)(?<![a-z])(?:s[eé][qkc](?:s|u?[ev]n[a-z]{1,3})?|5['′’].{0,4}3['′’]?|序列|配列)(?![a-z])"
_LIKELY_HEADING = (
    r"(?i)(?<![a-z])(?:oligo(?:nucleotide)?|primer|probe|peptide|protein|epitope|[dr]na|bases|forward|reverse|fwd|rev|"
    r"(?:anti)?sense|guide|spacer|barcode|index|insert|cds|cdr\d|aa|nt)s?(?![a-z])"
)
_OTHER_HEADING = r"(?i)name\b|(?<![a-z])(?:id|no|number|length|type|notes?|date)(?![a-z])"


def is_heading(cell: str) -> bool:
    """Whether a cell may head a column of sequences, as "Primer" does."""
    return len(cell) <= 60 and bool(re.search(_SEQUENCE_HEADING, cell) or re.search(_LIKELY_HEADING, cell))


def heads_sequences(cell: str) -> bool:
    """Whether a cell surely heads a column of sequences: "Sequence" does, and "Sequence name" does not."""
    return bool(re.search(_SEQUENCE_HEADING, cell)) and not re.search(_OTHER_HEADING, cell)


def sequence_letters(cell: str) -> str:
    """The letters of a cell that may be a sequence, as far as its start tells; else nothing."""
    start = cell[:MAX_NOTATION]
    is_short_name = len(start) < MIN_PROTEIN and start.isalnum() and not start.isalpha()
    if len(start) < 3 or is_short_name or start.isdigit():
        return ""
    return start if len(start) >= MIN_OLIGO and not start.strip("ACGT") else _cleaned(start)


def is_clear_sequence(cell: str) -> bool:
    """Whether a cell is a sequence, and could not also be a word."""
    letters = sequence_letters(cell)
    if is_nucleotides(letters):
        return len(letters) >= (MIN_OLIGO if is_nucleotides(letters, 0.8) and "I" not in letters else 11)
    return len(letters) >= MIN_PROTEIN or (bool(letters) and has_notation(cell))


@lru_cache(maxsize=4096)
def _cleaned(cell: str) -> str:
    try:
        letters = clean_letters(cell, "", lambda _: None, bare=True, expects_notation=True)
    except Unreadable:
        return ""
    # "Mutant" is all nucleotide codes.
    is_word = (re.fullmatch("[A-Z][a-z]{2,9}", cell) and letters.strip("ACGTU")) or not letters.isascii()
    if len(letters) < 3 or is_word or (len(cell) < MIN_PROTEIN and is_heading(cell)):
        return ""
    if has_notation(cell) or re.match("5['′’]", cell):
        return letters
    if len(letters) < MIN_PROTEIN and any(map(str.isdigit, cell)):
        return ""
    is_phrase = " " in cell and not is_nucleotides(letters, 0.8) and (not is_in_even_groups(cell) or "O" in letters)
    if is_phrase:
        return ""
    if is_nucleotides(letters, 0.5 if len(letters) > 10 else 0.7):
        return letters
    if len(letters) >= MIN_PROTEIN:
        is_one_case = cell.islower() or 2 * sum(map(str.isupper, cell)) > len(letters)
        return letters if is_one_case and is_in_even_groups(cell) else ""
    is_peptide = len(letters) >= 5 and letters == cell.rstrip("*") and set(letters).isdisjoint("BJOUZ")
    return letters if is_peptide else ""
