"""What a screen's marks mean, as help lists them."""

from collections.abc import Callable
from typing import NamedTuple

from rich.style import Style

from nwtui.tui.terminal.colours import Palette


class Mark(NamedTuple):
    """A sample as the screen draws it, and its meaning in 28 characters at most, since help has two columns."""

    sample: str
    style: Callable[[Palette], Style]
    meaning: str


MARGIN_MARKS = (
    Mark("!", lambda palette: palette.path, "under a column: a tie"),
    Mark("~ .", lambda palette: palette.path, "a small, or a fair, margin"),
)
