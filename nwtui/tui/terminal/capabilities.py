"""Coping with the terminal as it is: few colours, missing glyphs and a pipe on standard input."""

import codecs
import os
import sys

from rich.cells import cell_len
from rich.segment import Segment
from textual.color import Color
from textual.filter import LineFilter

from nwtui.core.errors import UsageError

_STAND_INS = {
    "↖": "\\",
    "↑▲▴": "^",
    "←◂‹": "<",
    "→▸›▶❯": ">",
    "↓▼▾": "v",
    "─━–—▔": "-",
    "═": "=",
    "│┃┣┫║▏▕▎▊": "|",
    "╭╮╰╯┌┐└┘├┤┬┴┼": "+",
    "✓•": "*",
    "·░": ".",
    "×": "x",
    "┄": "_",
    "┊": ":",
    "■": "#",
    "◆": "m",
    "●": "+",
    "∞": "i",
    "…": "~",
    "°": "'",
    "▒": ":",
    "▓": "%",
    "█▀▄▌▐": "#",
    "▁▂": "_",
    "▃▅": "-",
    "▆▇": "=",
}
_TO_ASCII = {ord(glyph): stand_in for glyphs, stand_in in _STAND_INS.items() for glyph in glyphs}


class AsciiFilter(LineFilter):
    """Swaps glyphs as the last step of drawing, so it covers Textual's own widgets too."""

    def apply(self, segments: list[Segment], background: Color) -> list[Segment]:
        return [Segment(to_ascii(text), style, control) for text, style, control in segments]


def to_ascii(text: str) -> str:
    """The text in ASCII alone. Every character keeps its width."""
    text = text if text.isascii() else text.translate(_TO_ASCII)
    return text if text.isascii() else "".join(each if each.isascii() else "?" * cell_len(each) for each in text)


def colour_depth(colour_system: str | None) -> str:
    """The depth of colour, as the palettes name it, from Rich's name for it."""
    if "NO_COLOR" in os.environ:
        return "none"
    return colour_system if colour_system in ("truecolor", "256") else "16"


def background_is_light() -> bool:
    """Whether the terminal says that it is light, as some do with a COLORFGBG of "0;15"."""
    return os.environ.get("COLORFGBG", "").rpartition(";")[2] in ("7", "15")


def speaks_unicode() -> bool:
    return codecs.lookup(getattr(sys.__stderr__, "encoding", None) or "utf-8").name == "utf-8"


def draws_braille(ascii_only: bool) -> bool:
    """Whether to draw in braille.

    The Linux console's fonts have none, and without colour it could not tell the strands and the path apart.
    """
    return not (ascii_only or "NO_COLOR" in os.environ or os.environ.get("TERM", "").startswith("linux"))


def take_keyboard() -> None:
    """Put the terminal back on descriptor 0, once a pipe there has been read."""
    if os.isatty(0):
        return
    try:
        keyboard = os.open("/dev/tty", os.O_RDWR)
    except OSError:
        raise UsageError("the app needs a terminal; `nwtui align` works without one") from None
    os.dup2(keyboard, 0)
    os.close(keyboard)
