"""Help: what the screen's marks mean, and under that every action, to search and run."""

from collections.abc import Sequence
from itertools import zip_longest

from rich.text import Text
from textual.app import ComposeResult
from textual.widgets import Static

from nwtui.tui.actions.legend import Mark
from nwtui.tui.actions.table import Offer
from nwtui.tui.dialogs.menu import Entry, Menu
from nwtui.tui.terminal.colours import Palette

SAMPLE_WIDTH, MEANING_WIDTH = 6, 29


class HelpMenu(Menu[Offer]):
    """A dialog that ends with the chosen action. The legend gives way to the list once a word is typed."""

    DEFAULT_CSS = "HelpMenu #legend { margin-bottom: 1; }"

    def __init__(self, heading: str, entries: Sequence[Entry[Offer]], legend: Sequence[Mark], palette: Palette) -> None:
        super().__init__(heading, entries)
        self.hints = "↑↓ choose  enter does it  esc back"
        self.input.placeholder = "type a word to find an action or a setting"
        self._legend = Static(_two_columns(legend, palette), id="legend")
        self._legend_lines = (len(legend) + 1) // 2

    def contents(self) -> ComposeResult:
        yield self._legend
        yield from super().contents()

    @property
    def _other_lines(self) -> int:
        return self._legend_lines + 1 if self._legend.display else 0

    def show(self, typed: str) -> None:
        self._legend.display = bool(self._legend_lines) and not typed
        super().show(typed)


def _two_columns(legend: Sequence[Mark], palette: Palette) -> Text:
    text = Text(no_wrap=True, overflow="ellipsis")
    for pair in zip_longest(legend[::2], legend[1::2]):
        for sample, style, meaning in filter(None, pair):
            text.append(sample, style(palette)).append(" " * (SAMPLE_WIDTH - len(sample)))
            text.append(meaning.ljust(MEANING_WIDTH), palette.text)
        text.append("\n")
    text.rstrip()
    return text
