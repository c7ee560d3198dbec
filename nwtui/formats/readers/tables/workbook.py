"""Workbooks (.xlsx, .xls, .ods). Each sheet is read as a table, or as text if it has one column or holds FASTA."""

import io
import json
import os
import subprocess
import sys
import zipfile
from collections.abc import Iterator

from nwtui.core.errors import DataError
from nwtui.formats.names import quoted
from nwtui.formats.readers import detect
from nwtui.formats.readers.entry import Entry, Input
from nwtui.formats.readers.source import plain_text
from nwtui.formats.readers.tables.cells import is_clear_sequence
from nwtui.formats.readers.tables.columns import SAMPLE_ROWS, Row, find_layout, table_entries
from nwtui.formats.readers.tables.workbook_process import NOT_A_WORKBOOK

MAX_UNPACKED_BYTES = 200_000_000
MAX_CELL_CHARACTERS = 30_000_000
MAX_MEMORY = 512 << 20
MAX_SECONDS = 30
_OFFICE_FILE = "a Word file, or an Excel file that is damaged or has a password; save it as plain text"


def entries(source: Input) -> Iterator[Entry]:
    """The sequences of every visible sheet."""
    found = False
    for name, rows in sheets(source):
        entry = None
        for entry in _sheet_entries(rows, source):
            found = True
            yield entry
        if entry is None:
            source.notify(f"skipped the sheet {quoted(name)}, which has no column of sequences")
    if not found:
        raise DataError(f"{source.label} is a workbook with no column of sequences; head one with 'Sequence'")


def _sheet_entries(rows: list[Row], source: Input) -> Iterator[Entry]:
    filled = [[cell for cell in row.cells if cell] for row in rows[:SAMPLE_ROWS]]
    is_fasta = filled[0][0].startswith(">")
    if not is_fasta and (layout := find_layout(rows[:SAMPLE_ROWS])):
        return table_entries(iter(rows), layout, source)
    # A sheet of notes has one column too.
    if is_fasta or (max(map(len, filled)) == 1 and any(is_clear_sequence(cells[0]) for cells in filled)):
        text = "\n".join("\t".join(filter(None, row.cells)) for row in rows)
        return detect.entries(source._replace(blocks=iter([text]), data=b""))
    return iter([])


def sheets(source: Input) -> list[tuple[str, list[Row]]]:
    """The visible sheets that hold anything, and their filled rows.

    A few kilobytes can describe billions of cells, and the library ends the process when it runs out of memory. So it
    works in a process of its own, under a cap.
    """
    is_zip = source.data.startswith(b"PK")
    too_large = f"{source.label} is too large a workbook to read; save the sheet with the sequences as CSV"
    if is_zip and _unpacked_size(source) > MAX_UNPACKED_BYTES:
        raise DataError(f"{too_large} (the limit is {MAX_UNPACKED_BYTES:,} bytes unpacked)")
    worker = os.path.join(os.path.dirname(__file__), "workbook_process.py")
    command = [sys.executable, "-I", "-S", worker, str(MAX_MEMORY), str(MAX_CELL_CHARACTERS), *sys.path]
    try:
        done = subprocess.run(command, input=source.data, capture_output=True, timeout=MAX_SECONDS, check=False)
    except subprocess.TimeoutExpired:
        raise DataError(too_large) from None
    except OSError as error:
        raise DataError(f"cannot read the workbook {source.label}: {error.strerror}") from None
    if done.returncode == NOT_A_WORKBOOK:
        raise DataError(f"{source.label} is {'a damaged workbook' if is_zip else _OFFICE_FILE}")
    if b"ImportError" in done.stderr or b"ModuleNotFoundError" in done.stderr:
        raise DataError(f"{source.label} is a workbook, and python-calamine, which reads those, does not load")
    if done.returncode:
        raise DataError(too_large)
    found: dict[str, list[Row]] = {}
    for line in io.BytesIO(done.stdout):
        name, number, cells = json.loads(line)
        cells = [plain_text(cell).strip() for cell in cells]
        if any(cells):
            found.setdefault(name, []).append(Row(number, cells))
    return list(found.items())


def _unpacked_size(source: Input) -> int:
    try:
        members = zipfile.ZipFile(io.BytesIO(source.data)).infolist()
    except Exception:  # A damaged directory fails in many ways.
        raise DataError(f"{source.label} is a workbook or ZIP archive that is damaged or cut short") from None
    if not any(member.filename.lower().startswith(("xl/", "content.xml")) for member in members):
        raise DataError(
            f"{source.label} is a ZIP archive or a Word file; unpack it, or save it as plain text "
            "(`diff` takes a ZIP file of samples as it is)"
        )
    return sum(member.file_size for member in members)
