"""A sample sheet: a table with a file's or a record's name, and then the name of the sample that it belongs to."""

import csv
import re

from nwtui.core.errors import DataError
from nwtui.core.monitor import SILENT
from nwtui.formats.names import printable, quoted
from nwtui.formats.readers.source import joined, open_input
from nwtui.formats.readers.tables.columns import Row

MAX_SHEET_CHARACTERS = 20_000_000
_SEPARATORS = "\t,;|"
_READ_HEADING = re.compile(
    r"(?i)(?:read|file|trace|record|sequence|reaction|contig|path|ab1|fast[aq])s?[ _-]?(?:name|id|file|path)?s?"
)
_SAMPLE_HEADING = re.compile(
    r"(?i)(?:sample|clone|colony|isolate|strain|group|construct|plasmid|template)s?[ _-]?(?:name|id)?s?"
)


def read_sample_sheet(path: str) -> dict[str, str]:
    """The sample of each read, in the sheet's order. Headings may put the two columns anywhere."""
    source = open_input(path, SILENT, SILENT.notice)
    if source.data:
        from nwtui.formats.readers.tables.workbook import sheets

        rows = next((rows for _, rows in sheets(source)), [])
    else:
        text = joined(source.blocks, MAX_SHEET_CHARACTERS, f"{source.label} is too large for a sample sheet")
        rows = _text_rows(text, source.label)
    rows, (read_column, sample_column) = _body([row for row in rows if not row.cell(0).startswith("#")])
    samples: dict[str, str] = {}
    for row in rows:
        read, sample = row.cell(read_column), printable(row.cell(sample_column))
        place = f"{source.label}, line {row.line}"
        if read and not sample:
            raise DataError(f"{place}: {quoted(read)} has no sample beside it")
        if read and samples.setdefault(read, sample) != sample:
            raise DataError(f"{place}: {quoted(read)} is given to both {quoted(samples[read])} and {quoted(sample)}")
    if not samples:
        raise DataError(f"{source.label} is no sample sheet: each row needs a file or record, and then its sample")
    return samples


def _text_rows(text: str, label: str) -> list[Row]:
    lines = text.split("\n")
    separator = max(_SEPARATORS, key=lambda mark: sum(mark in line for line in lines))
    if separator not in text:
        separator = " "
    reader = csv.reader((line.strip(" ") for line in lines), delimiter=separator, skipinitialspace=True)
    try:
        rows = [Row(reader.line_num, [cell.strip() for cell in cells]) for cells in reader]
    except csv.Error as error:
        raise DataError(f"{label}, line {reader.line_num}: {error}") from None
    return [row for row in rows if any(map(str.isalnum, "".join(row.cells))) and not row.cells[0].startswith("sep=")]


def _body(rows: list[Row]) -> tuple[list[Row], list[int]]:
    """The rows under any title and headings, and the columns of the reads and of the samples."""
    for number, row in enumerate(rows):
        filled = [column for column, cell in enumerate(row.cells) if cell]
        if len(filled) > 1:
            reads = [column for column in filled if _READ_HEADING.fullmatch(row.cells[column])]
            samples = [column for column in filled if _SAMPLE_HEADING.fullmatch(row.cells[column])]
            if reads and samples:
                return rows[number + 1 :], [reads[0], samples[0]]
            is_heading = bool(reads) or (bool(samples) and row.cells[filled[0]].lower() in ("name", "id"))
            return rows[number + is_heading :], filled[:2]
    return [], [0, 1]
