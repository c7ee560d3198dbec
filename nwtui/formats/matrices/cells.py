"""The cells of a small table, however they were separated and quoted."""

import re
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from nwtui.core.numbers import parse_decimal

# A quoted cell may hold the separator, as a decimal comma does.
_QUOTED = r"""["“„]([^"“”„]*)["”“]|['‘]([^'‘’\s]+)['’]"""
_CELL = re.compile(rf"{_QUOTED}|([^\s;|\[\]]+)")
_CELL_BETWEEN_COMMAS = re.compile(rf"{_QUOTED}|([^\s,;|\[\]]+)")
_NO_CELLS = re.compile(r"""\s*+(?:["']?#|sep=.\s*+$|[-=+|:_ ]*?[-=_]{3}[-=+|:_ ]*+$)""")
_COMMA_THAT_SEPARATES = re.compile(r"(?<![0-9]),|,(?![0-9])|,[0-9]++[,.]|\.[0-9]++,")


class Line(NamedTuple):
    """The cells of one line, and its number from 1."""

    number: int
    cells: list[str]


def split_cells(text: str) -> list[Line]:
    """The lines that hold anything, without comments, rules and empty cells."""
    lines = [(number, line) for number, line in enumerate(text.split("\n"), 1) if not _NO_CELLS.match(line[:200])]
    pattern = _CELL_BETWEEN_COMMAS if _commas_separate([line for _, line in lines]) else _CELL
    split = (
        Line(number, [cell for groups in pattern.findall(line) if (cell := "".join(groups).strip())])
        for number, line in lines
    )
    return [line for line in split if line.cells]


@lru_cache(maxsize=1024)
def as_number(cell: str) -> Fraction | None:
    """The exact value of a cell, or None if it is no number."""
    try:
        # A spreadsheet marks a number that it holds as text with an apostrophe.
        return parse_decimal(cell.removeprefix("'").replace(" ", ""))
    except ValueError:
        return None


def _commas_separate(lines: list[str]) -> bool:
    """Whether commas separate the cells, and are not decimal commas. A title, which may hold commas, has no say."""
    for line in lines:
        bare = re.sub(_QUOTED, "0", line)
        if len(re.findall("[0-9]+", bare)) > len(re.findall(r"[^\W\d_]{4,}", bare)) and _COMMA_THAT_SEPARATES.search(
            bare
        ):
            return True
    return False
