"""Which columns of a table hold its sequences and their names. They are found by content; a header row only helps."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from nwtui.formats.names import quoted
from nwtui.formats.readers.entry import Entry, Input
from nwtui.formats.readers.letters.composition import WORD, has_position_numbers, is_nucleotides
from nwtui.formats.readers.tables.cells import (
    MIN_OLIGO,
    heads_sequences,
    is_clear_sequence,
    is_heading,
    sequence_letters,
)

SAMPLE_ROWS = 200
_LONGEST_SITE = 10
_MAX_COLUMNS = 500
_NAME_HEADINGS = (r"(?i)name\b|\bnom(?:bre|e)?\b|bezeichnung", r"(?i)(?<![a-z])(?:id|label|accession|gene)(?![a-z])")


class Row(NamedTuple):
    """The cells of a row, and the line that it starts on."""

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
    """The layout of these first rows, if they have a column of sequences and more than positions beside it."""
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
    """An entry for each sequence in the rows, with a fault where a row has a remark in its place."""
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
                yield Entry(title, cell, row.line, is_free_text=True)


def _header(rows: list[Row]) -> Row:
    """The last row with two headings or more above the first sequence; the first that says "sequence", if one does."""
    header = Row(0, [])
    for row in rows:
        if any(map(is_clear_sequence, row.cells)):
            break
        if sum(map(bool, row.cells)) > 1 and any(map(is_heading, filter(None, row.cells))):
            if any(map(heads_sequences, row.cells[1:])) or row.cells[0].lower().startswith("sequen"):
                return row
            if not any(len(sequence_letters(cell)) >= MIN_OLIGO for cell in row.cells):
                header = row
    return header


def _names_columns(row: Row, sequences: list[int]) -> bool:
    return all(row.cell(column) and not _resembles_sequence(row.cell(column)) for column in sequences)


def _sequence_columns(body: list[Row], header: Row, columns: list[int]) -> list[int]:
    """The columns that surely hold sequences; failing that, the likeliest."""
    sure, likely = [], {}
    # A row of one cell is a title.
    full_rows = [row for row in body if sum(map(bool, row.cells)) > 1]
    for column in columns:
        cells = [cell for row in full_rows if any(map(str.isalpha, cell := row.cell(column)))]
        if not cells:
            continue
        found = [letters for letters in map(sequence_letters, cells) if letters]
        is_headed = heads_sequences(header.cell(column))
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
    if any(heads_sequences(header.cell(column)) for column in sure):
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
    worded = [column for column in others if any(WORD.search(row.cell(column)) for row in data)]
    candidates = list(dict.fromkeys(headed + worded)) or [column for column in others[:1] if column < first_sequence]

    def tell_apart(columns: list[int]) -> bool:
        return len({name for row in data if any(name := tuple(map(row.cell, columns)))}) == len(data)

    choices = [candidates[:1], *([candidates[0], other] for other in candidates[1:])]
    return next(filter(tell_apart, choices), candidates[:1])


def _name_among_several(row: Row, column: int, name: str, layout: Layout) -> str:
    """The name of one of a row's sequences, such as a pair of primers: the cell to its left, or else its heading."""
    lefts = {other: row.cell(other - 1).strip(":=,; ") for other in layout.sequences if other > 0}
    own_names = [left for other, left in lefts.items() if other - 1 not in layout.sequences and WORD.search(left)]
    if len(own_names) == len(layout.sequences):
        return "_".join(lefts[column].split())
    heading = re.sub(r"\(.*", "", layout.header.cell(column)) or str(layout.sequences.index(column) + 1)
    return "_".join(f"{name} {heading}".split()) if name or layout.header.cells else ""


def _resembles_sequence(cell: str) -> bool:
    return bool(sequence_letters(cell) or re.search("[ACGTU]{5}|[acgtu]{5}|[A-Z]{15}", cell))


def _is_remark(cell: str, layout: Layout) -> bool:
    """Whether a cell says something such as "pending" or "see above", which would spell a protein."""
    if cell.upper() in ("NA", "TBD", "NONE"):
        return True
    if layout.holds_nucleotides:
        return not (is_nucleotides(cell) or is_clear_sequence(cell))
    return not ((cell.isalpha() and cell.isascii()) or sequence_letters(cell))
