"""The reader of EMBOSS reports. Biopython reads neither stretcher's layout nor the numbering of a reversed row."""

import re
from collections.abc import Iterator

from nwtui.core.errors import DataError
from nwtui.formats.names import quoted
from nwtui.formats.readers.alignments.rows import Damaged, alignment_reader
from nwtui.formats.readers.entry import Input

# In these, a row's line is its name, a position, the letters and another position.
_NUMBERED = ("srspair", "pair", "simple", "srs", "multiple")
# In this one the name is set right in six columns, and positions have lines of their own.
_MARKX, _MARKX_NAME = "markx0", 6


@alignment_reader("emboss")
def entries(lines: list[str], source: Input) -> Iterator[tuple[str, str]]:
    """The rows of each alignment in a report, such as needle's or water's."""
    text, label = "\n".join(lines), source.label
    header, *reports = re.split(r"(?m)^# Aligned_sequences:", text)
    layout = _field(header, "Align_format") or _NUMBERED[0]
    if layout not in (*_NUMBERED, _MARKX):
        raise DataError(f"{label} has the EMBOSS layout {quoted(layout)}; write it again with -aformat pair")
    if not reports:
        raise Damaged("it has no 'Aligned_sequences' line")
    for report in reports:
        names, length = re.findall(r"(?m)^# \d+: *(.*)", report), _field(report, "Length")
        lines = [line for line in report.split("\n")[1:] if not line.startswith("#")]
        pieces = _markx_pieces(lines) if layout == _MARKX else _numbered_pieces(lines)
        if not names or length is None:
            raise Damaged("its header is cut short")
        for index, name in enumerate(names):
            letters = "".join(pieces[index :: len(names)])
            if str(len(letters)) != length:
                raise Damaged(f"row {name.strip()} has {len(letters)} columns, and the header says {length}")
            yield name, letters


def _field(header: str, name: str) -> str | None:
    found = re.search(rf"(?m)^# {name}: *(\S+)", header)
    return found[1] if found else None


def _numbered_pieces(lines: list[str]) -> list[str]:
    return [words[-2] for line in lines if line[:1].strip() and len(words := line.split()) > 2]


def _markx_pieces(lines: list[str]) -> list[str]:
    ends = (line.split()[-1] for line in lines if line[:_MARKX_NAME].strip())
    return [end for end in ends if not end.isdigit()]
