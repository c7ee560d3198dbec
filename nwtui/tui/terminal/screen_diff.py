"""A copy of what the terminal shows, so that a frame sends only the characters and colours that changed.

Textual repaints whole lines and spells out every colour each time, which a slow link feels.
"""

import re
import sys
from functools import lru_cache
from itertools import chain, compress
from operator import ne
from typing import NamedTuple

from rich.cells import cell_len

MAX_RUNS = 512
_MOVE = re.compile(r"\x1b\[(\d+);(\d+)H")
_COLOUR = re.compile(r"\x1b\[([\d;]*)m")
_RESET = "\x1b[0m"
_SHOWS_ON_A_SPACE = {"4", "7", "9", "21", "53"}


class Pen(NamedTuple):
    """SGR parameters. `ink` is None where it cannot be seen."""

    attributes: str = ""
    ink: str | None = "39"
    paper: str = "49"


# A character followed by its SGR parameters, or "" where the terminal's content is not known.
Cells = tuple[str, ...]


class ScreenDiff:
    def __init__(self) -> None:
        self._rows: dict[int, Cells] = {}
        self._size = sys.maxsize, sys.maxsize

    def forget(self, size: tuple[int, int] | None = None) -> None:
        """Forget what the terminal shows, as after a resize to `size`."""
        self._rows, self._size = {}, size or self._size

    def reduce(self, data: str) -> str:
        """Output with the same effect. Anything but a frame of moves, colours and text passes untouched."""
        before, *parts = _MOVE.split(data.replace("\n", ""))
        if before or not parts:
            return data
        out, pen, (width, height) = [], Pen(), self._size
        for y, x, run in zip(map(int, parts[::3]), map(int, parts[1::3]), parts[2::3], strict=True):
            if (cells := _cells(run)) is None:
                self.forget()
                return data
            # A frame of the old size may follow a resize, and a terminal piles what does not fit on its last cells.
            if y > height or x > width:
                continue
            cells = cells[: width - x + 1]
            row, end = self._rows.get(y, ()), x + len(cells)
            row += ("",) * (end - len(row))
            self._rows[y] = row[:x] + cells + row[end:]
            if "" in cells[:1]:
                start, text, pen = 0, _RESET + run, Pen()
            else:
                start, text, pen = _difference(row[x:end], cells, pen)
            if text:
                out.append(f"\x1b[{y};{x + start}H{text}")
        # The frame ends by parking the cursor, where an input method looks for it.
        return "".join(out) + f"{_RESET}\x1b[{y};{x}H" if out else ""


@lru_cache(maxsize=MAX_RUNS)
def _cells(run: str) -> Cells | None:
    """None if it holds anything but colours and text."""
    parts = ["", *_COLOUR.split(run)]
    letters = "".join(parts[1::2])
    if "\x1b" in letters:
        return None
    # Wide and combining characters are not tracked, and so a run with one is always sent.
    if any(cell_len(character) != 1 for character in set(letters)):
        return ("",) * cell_len(letters)
    return tuple(chain.from_iterable(map(_coloured, parts[::2], parts[1::2])))


@lru_cache(maxsize=4096)
def _coloured(parameters: str, text: str) -> Cells:
    for_letter, for_space = (";".join(filter(None, pen)) for pen in _pens(parameters))
    return tuple(each + (for_space if each == " " else for_letter) for each in text)


@lru_cache(maxsize=MAX_RUNS)
def _difference(old: Cells, new: Cells, pen: Pen) -> tuple[int, str, Pen]:
    """Where the first change is, the output from there, and the pen after it.

    A scroll asks for the differences between neighbouring lines that the last one did, one line further on.
    """
    changed = list(compress(range(len(new)), map(ne, old, new)))
    start = next_x = changed[0] if changed else 0
    out = []
    for x in changed:
        if x > next_x:
            out.append(f"\x1b[{x - next_x}C")
        text, pen = _written(new[x], pen)
        out.append(text)
        next_x = x + 1
    return start, "".join(out), pen


@lru_cache(maxsize=16384)
def _written(cell: str, pen: Pen) -> tuple[str, Pen]:
    change, pen = _change(pen, _pens(cell[1:])[cell[0] == " "])
    return change + cell[0], pen


@lru_cache(maxsize=4096)
def _pens(parameters: str) -> tuple[Pen, Pen]:
    """The pen for a letter and for a space. Textual resets after every run, so each is complete."""
    attributes, ink, paper = [], "39", "49"
    for code in re.findall(r"[34]8;5;\d+|[34]8;2;\d+;\d+;\d+|\d+", parameters):
        number = int(code.partition(";")[0])
        if 30 <= number <= 39 or 90 <= number <= 97:
            ink = code
        elif 40 <= number <= 49 or 100 <= number <= 107:
            paper = code
        elif number:
            attributes.append(code)
    pen = Pen(";".join(attributes), ink, paper)
    return pen, pen if _SHOWS_ON_A_SPACE.intersection(attributes) else Pen("", None, paper)


def _change(old: Pen, new: Pen) -> tuple[str, Pen]:
    """The shortest way from one pen to another, and the pen that the terminal then holds."""
    if new.ink is None:
        harmless = not _SHOWS_ON_A_SPACE.intersection(old.attributes.split(";"))
        new = old._replace(paper=new.paper) if harmless else Pen(paper=new.paper)
    codes = []
    if new.attributes != old.attributes:
        codes, old = ["0", new.attributes], Pen()
    if new.ink != old.ink:
        codes.append(new.ink or "")
    if new.paper != old.paper:
        codes.append(new.paper)
    return f"\x1b[{';'.join(filter(None, codes))}m" if codes else "", new
