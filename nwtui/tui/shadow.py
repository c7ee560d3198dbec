"""A copy of what the terminal shows, so that a frame sends only the characters and colours that changed.

Textual repaints whole lines and spells out every colour each time, which a slow link feels.
"""

import re
from functools import lru_cache
from typing import NamedTuple

from rich.cells import cell_len

_TOKEN = re.compile(r"\x1b\[(\d+);(\d+)H|\x1b\[([\d;]*)m|([^\x1b\n]+)|\n|(\x1b)")
_FRAME_START = re.compile(r"\x1b\[\d+;\d+H")
_SHOWS_ON_A_SPACE = {"4", "7", "9", "21", "53"}


class Pen(NamedTuple):
    """SGR parameters. `ink` is None where it cannot be seen."""

    attributes: str = ""
    ink: str | None = "39"
    paper: str = "49"


class Shadow:
    def __init__(self) -> None:
        self._rows: dict[int, dict[int, tuple[str, Pen] | None]] = {}

    def forget(self) -> None:
        """For when the terminal may show something else, as after a resize."""
        self._rows = {}

    def reduce(self, data: str) -> str:
        """Output with the same effect. Anything but a frame of moves, colours and text passes untouched."""
        if not _FRAME_START.match(data):
            return data
        tokens = _TOKEN.findall(data)
        if any(token[4] for token in tokens):
            self.forget()
            return data
        out: list[str] = []
        y = x = 0
        sent_to, sent_pen, pens, row = (0, 0), Pen(), _pens(""), self._rows.get(0, {})
        for line, column, parameters, text, _ in tokens:
            if line:
                y, x = int(line), int(column)
                row = self._rows.setdefault(y, {})
            elif not text:
                pens = _pens(parameters)
            # Wide and combining characters are not tracked, and so are always sent.
            simple = text.isascii() or _is_simple(text)
            for piece in text if simple else [text]:
                pen, width = pens[piece == " "], 1
                cell: tuple[str, Pen] | None = piece, pen
                if not simple:
                    cell, width = None, cell_len(piece)
                    row.update(dict.fromkeys(range(x, x + width)))
                if cell is None or row.get(x) != cell:
                    row[x] = cell
                    if sent_to != (y, x):
                        skipped = x - sent_to[1] if y == sent_to[0] else 0
                        out.append(f"\x1b[{skipped}C" if skipped > 0 else f"\x1b[{y};{x}H")
                    if pen is not sent_pen:
                        change, sent_pen = _change(sent_pen, pen)
                        out.append(change)
                    out.append(piece)
                    sent_to = (y, x + 1) if cell else (0, 0)
                x += width
        # The frame ends by parking the cursor, where an input method looks for it.
        return "".join(out) + f"\x1b[0m\x1b[{y};{x}H" if out else ""


@lru_cache(maxsize=1024)
def _is_simple(text: str) -> bool:
    return all(cell_len(character) == 1 for character in text)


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


@lru_cache(maxsize=4096)
def _change(old: Pen, new: Pen) -> tuple[str, Pen]:
    """The shortest way from one pen to another, and the pen that the terminal then holds."""
    if new.ink is None:
        harmless = not _SHOWS_ON_A_SPACE.intersection(old.attributes.split(";"))
        new = old._replace(paper=new.paper) if harmless else Pen(paper=new.paper)
    codes = []
    if new.attributes != old.attributes:
        codes, old = ["0", new.attributes], Pen()
    codes += [new.ink or ""] * (new.ink != old.ink) + [new.paper] * (new.paper != old.paper)
    return f"\x1b[{';'.join(filter(None, codes))}m" if codes else "", new
