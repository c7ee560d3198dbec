"""Alignments written in blocks (Clustal, EMBOSS, Stockholm, MSF)."""

import io
import re
import warnings
from collections.abc import Iterator

from nwtui.core.errors import DataError
from nwtui.formats.names import printable, shortened
from nwtui.formats.readers.emboss import emboss_rows
from nwtui.formats.readers.entry import MAX_CHARACTERS, Entry
from nwtui.formats.readers.source import joined

_SIGNATURES = {
    "clustal": r"CLUSTAL\b|MUSCLE \(",
    "emboss": r"#{30,}\s+# Program:",
    "stockholm": r"# STOCKHOLM 1",
    "msf": r"!![NA]A_MULTIPLE_ALIGNMENT|PileUp[ \t]*\n",
}
_MAX_READS_PAST_END = 100


def interleaved_format(head: str) -> str | None:
    return next((name for name, signature in _SIGNATURES.items() if re.match(signature, head)), None)


def interleaved_entries(blocks: Iterator[str], format: str, label: str) -> Iterator[Entry]:
    text = joined(blocks, MAX_CHARACTERS, f"{label} is too large for an alignment").lstrip()
    try:
        rows = list(emboss_rows(text, label)) if format == "emboss" else _biopython_rows(text, format)
    except (MemoryError, DataError):
        raise
    except Exception as error:  # The parsers fail in many ways on a damaged file.
        reason = printable(shortened(str(error) or "it ends too soon", 100))
        raise DataError(f"{label} starts like an alignment in {format} format, but is not one: {reason}") from None
    for name, letters in rows:
        yield Entry(name, letters, 1)


class _FiniteText(io.StringIO):
    """Biopython's parsers can wait for ever for a line that a truncated file lacks."""

    _reads_past_end = 0

    def readline(self, size: int = -1, /) -> str:  # type: ignore[override]
        line = super().readline(size)
        self._reads_past_end += not line
        if self._reads_past_end > _MAX_READS_PAST_END:
            raise EOFError
        return line


def _biopython_rows(text: str, format: str) -> list[tuple[str, str]]:
    from Bio import AlignIO

    with warnings.catch_warnings(action="ignore"):
        return [(row.id, str(row.seq)) for block in AlignIO.parse(_FiniteText(text), format) for row in block]
