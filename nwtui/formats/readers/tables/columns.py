"""Tables of names and sequences. The columns are found by what they hold; a header row only helps."""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from nwtui.formats.names import quoted
from nwtui.formats.readers.entry import Entry, Input, Unreadable
from nwtui.formats.readers.letters.cleaning import MAX_NOTATION, clean_letters
from nwtui.formats.readers.letters.notation import has_notation, is_nucleotides
from nwtui.formats.readers.letters.prose import has_position_numbers, is_in_even_groups

SAMPLE_ROWS = 200
MIN_OLIGO = 6
_LONGEST_SITE = 10
_MAX_COLUMNS = 500
# No word in a table is as long as this.
LONGER_THAN_A_WORD = 20

_SEQUENCE_HEADING = r"(?i)(?<![a-z])(?:s[eé][qkc](?:s|u?[ev]n[a-z]{1,3})?|5['′’].{0,4}3['′’]?|序列|配列)(?![a-z])"
_LIKELY_HEADING = (
    r"(?i)(?<![a-z])(?:oligo(?:nucleotide)?|primer|probe|peptide|protein|epitope|[dr]na|bases|forward|reverse|fwd|rev|"
    r"(?:anti)?sense|guide|spacer|barcode|index|insert|cds|cdr\d|aa|nt)s?(?![a-z])"
)
_NAME_HEADINGS = (r"(?i)name\b|\bnom(?:bre|e)?\b|bezeichnung", r"(?i)(?<![a-z])(?:id|label|accession|gene)(?![a-z])")
_OTHER_HEADING = r"(?i)name\b|(?<![a-z])(?:id|no|number|length|type|notes?|date)(?![a-z])"
_LETTER = r"[^\W\d_]"


class Row(NamedTuple):
    line: int
    cells: list[str]

    def cell(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""


class Layout(NamedTuple):
    """The columns of sequences and of names. `header` is empty if the table has none."""

    sequences: list[int]
    names: list[int]
    header: Row
    holds_nucleotides: bool


def find_layout(rows: list[Row]) -> Layout | None:
    """None unless the rows are a table: a column of sequences, with something beside it that is no position."""
    if any(len(row.cells) - row.cells.count("") > _MAX_COLUMNS for row in rows):
        return None
    columns = sorted({column for row in rows for column, cell in enumerate(row.cells) if cell})[:_MAX_COLUMNS]
    header = _header(rows)
    body = [row for row in rows if row.line > header.line and row.cells != header.cells]
    sequences = _sequence_columns(body, header, columns)
    if not header.cells and len(sequences) > 1 and _names_columns(body[0], sequences):
        header, *body = body
    data = [row for row in body if any(sequence_letters(row.cell(column)) for column in sequences)] or body
    others = [column for column in columns if column not in sequences and any(row.cell(column) for row in data)]
    if not sequences or len(sequences) + len(others) < 2 or any(_is_misplaced(row, sequences) for row in body):
        return None
    if not header.cells and len(data) > 1 and has_position_numbers([" ".join(row.cells) for row in data]):
        return None
    holds_nucleotides = any(is_nucleotides(sequence_letters(data[0].cell(column))) for column in sequences)
    return Layout(sequences, _name_columns(data, header, others, sequences[0]), header, holds_nucleotides)


def table_entries(rows: Iterator[Row], layout: Layout, source: Input) -> Iterator[Entry]:
    started = False
    for row in rows:
        if row.cells == layout.header.cells or not any(map(str.isalnum, "".join(row.cells))):
            continue
        cells = {column: cell for column in layout.sequences if any(map(str.isalpha, cell := row.cell(column)))}
        name = "_".join(" ".join(map(row.cell, layout.names)).strip(":=>-–• ").split())
        if _is_misplaced(row, layout.sequences):
            yield Entry(name, "", row.line + 1, "has its sequence outside the table's column of sequences")
            continue
        # A first row with a slip in its sequence must not pass for a title.
        started = started or bool(layout.header.cells) or any(map(_resembles_sequence, cells.values()))
        if not (cells and started) or row.line < layout.header.line or re.match(r"#\D", row.cells[0]):
            source.notify("skipped the rows that hold no sequence, such as a title")
            continue
        if sum(map(bool, row.cells)) > len(cells) + len(layout.names):
            source.notify("took only the names and sequences from the table's columns")
        for column, cell in cells.items():
            is_alone = len(layout.sequences if layout.header.cells else cells) == 1
            title = name if is_alone else _name_among_several(row, column, name, layout)
            if _is_remark(cell, layout):
                yield Entry(title, "", row.line + 1, f"has {quoted(cell)} where its sequence should be")
            else:
                yield Entry(title, cell, row.line)


@lru_cache(maxsize=4096)
def _short_sequence_letters(cell: str) -> str:
    try:
        letters = clean_letters(cell, "", lambda _: None, bare=True)
    except Unreadable:
        return ""
    if len(letters) < 3 or (len(cell) < LONGER_THAN_A_WORD and is_heading(cell)):
        return ""
    # "Mutant" is all nucleotide codes.
    if re.fullmatch("[A-Z][a-z]{2,9}", cell) and letters.strip("ACGTU"):
        return ""
    if has_notation(cell) or re.match("5['′’]", cell):
        return letters
    if len(letters) < LONGER_THAN_A_WORD and any(map(str.isdigit, cell)):
        return ""
    if is_nucleotides(letters, 0.5 if len(letters) > 10 else 0.7):
        return letters
    if len(letters) >= LONGER_THAN_A_WORD:
        is_one_case = cell.islower() or 2 * sum(map(str.isupper, cell)) > len(letters)
        return letters if is_one_case and is_in_even_groups(cell) else ""
    is_peptide = len(letters) >= 5 and letters == cell.rstrip("*") and set(letters).isdisjoint("BJOUZ")
    return letters if is_peptide else ""


def sequence_letters(cell: str) -> str:
    """The letters of a cell that looks like a sequence, as far as its start tells; else nothing."""
    start = cell[:MAX_NOTATION]
    is_short_name = len(start) < LONGER_THAN_A_WORD and start.isalnum() and not start.isalpha()
    if len(start) < 3 or is_short_name or start.isdigit():
        return ""
    return start if len(start) >= MIN_OLIGO and not start.strip("ACGT") else _short_sequence_letters(start)


def is_clear_sequence(cell: str) -> bool:
    """Whether a cell could not also be a word."""
    letters = sequence_letters(cell)
    if not letters:
        return False
    if is_nucleotides(letters):
        shortest = MIN_OLIGO if is_nucleotides(letters, 0.8) else 11
    else:
        shortest = 1 if has_notation(cell[:MAX_NOTATION]) else LONGER_THAN_A_WORD
    return len(letters) >= shortest


def is_heading(cell: str) -> bool:
    return len(cell) <= 60 and bool(re.search(_SEQUENCE_HEADING, cell) or re.search(_LIKELY_HEADING, cell))


def _heads_sequences(cell: str) -> bool:
    return bool(re.search(_SEQUENCE_HEADING, cell)) and not re.search(_OTHER_HEADING, cell)


def _header(rows: list[Row]) -> Row:
    """The last row with two headings or more above the first sequence; the first that says "sequence", if one does."""
    header = Row(0, [])
    for row in rows:
        if any(map(is_clear_sequence, row.cells)):
            break
        if sum(map(bool, row.cells)) > 1 and any(map(is_heading, filter(None, row.cells))):
            if any(map(_heads_sequences, row.cells[1:])) or row.cells[0].lower().startswith("sequen"):
                return row
            if not any(len(sequence_letters(cell)) >= MIN_OLIGO for cell in row.cells):
                header = row
    return header


def _names_columns(row: Row, sequences: list[int]) -> bool:
    return all(row.cell(column) and not _resembles_sequence(row.cell(column)) for column in sequences)


def _sequence_columns(body: list[Row], header: Row, columns: list[int]) -> list[int]:
    """Those that surely hold sequences; failing that, the likeliest."""
    sure, likely = [], {}
    # A row of one cell is a title.
    full_rows = [row for row in body if sum(map(bool, row.cells)) > 1]
    for column in columns:
        cells = [cell for row in full_rows if any(map(str.isalpha, cell := row.cell(column)))]
        if not cells:
            continue
        found = [letters for letters in map(sequence_letters, cells) if letters]
        is_headed = _heads_sequences(header.cell(column))
        if 2 * sum(map(is_clear_sequence, cells)) >= len(cells) or (is_headed and found):
            sure.append(column)
        elif is_headed and all(map(str.isalpha, cells)):
            likely[column] = float("inf")
        elif is_heading(header.cell(column)):
            if 2 * len(found) >= len(cells):
                likely[column] = sum(map(len, found)) / len(found)
        elif len(found) == len(cells) and (not header.cells or all(map(is_nucleotides, found))):
            likely[column] = sum(map(len, found)) / len(found)
    # Beside a column headed "Sequence", a few bases under another heading are a site or a name.
    if any(_heads_sequences(header.cell(column)) for column in sure):
        long = {column for column in sure if any(len(row.cell(column)) > _LONGEST_SITE for row in full_rows)}
        sure = [column for column in sure if column in long or is_heading(header.cell(column))]
    return sure or sorted(likely, key=likely.__getitem__)[-1:]


def _is_misplaced(row: Row, sequences: list[int]) -> bool:
    """Whether a row has no sequence where the others have theirs, but has one elsewhere."""
    if all(len(row.cell(column)) >= 10 and row.cell(column).isalpha() for column in sequences):
        return False
    return not any(sequence_letters(row.cell(column)) for column in sequences) and any(
        map(is_clear_sequence, row.cells)
    )


def _name_columns(data: list[Row], header: Row, others: list[int], first_sequence: int) -> list[int]:
    """The column that is headed as names, or else the first with words. A second joins it if that tells rows apart."""
    headed = [column for heading in _NAME_HEADINGS for column in others if re.search(heading, header.cell(column))]
    worded = [column for column in others if any(re.search(_LETTER, row.cell(column)) for row in data)]
    candidates = list(dict.fromkeys(headed + worded)) or [column for column in others[:1] if column < first_sequence]

    def tell_apart(columns: list[int]) -> bool:
        return len({name for row in data if any(name := tuple(map(row.cell, columns)))}) == len(data)

    choices = [candidates[:1], *([candidates[0], other] for other in candidates[1:])]
    return next(filter(tell_apart, choices), candidates[:1])


def _name_among_several(row: Row, column: int, name: str, layout: Layout) -> str:
    """In a row with two sequences, such as a pair of primers, each has a name to its left or takes its heading."""
    lefts = {other: row.cell(other - 1).strip(":=,; ") for other in layout.sequences if other > 0}
    own_names = [
        left for other, left in lefts.items() if other - 1 not in layout.sequences and re.search(_LETTER, left)
    ]
    if len(own_names) == len(layout.sequences):
        return "_".join(lefts[column].split())
    heading = re.sub(r"\(.*", "", layout.header.cell(column)) or str(layout.sequences.index(column) + 1)
    return "_".join(f"{name} {heading}".split()) if name or layout.header.cells else ""


def _resembles_sequence(cell: str) -> bool:
    return bool(sequence_letters(cell) or re.search("[ACGTU]{5}|[acgtu]{5}|[A-Z]{15}", cell))


def _is_remark(cell: str, layout: Layout) -> bool:
    """Such as "pending" or "see above", which would spell a protein."""
    if cell.upper() in ("NA", "TBD", "NONE"):
        return True
    if layout.holds_nucleotides:
        return not (is_nucleotides(cell) or is_clear_sequence(cell))
    return not ((cell.isalpha() and cell.isascii()) or sequence_letters(cell))
