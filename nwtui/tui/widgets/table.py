"""A table with headings, of which one row is chosen, and which scrolls by half a page."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from rich.cells import cell_len, set_cell_size
from rich.segment import Segment
from rich.style import Style

from nwtui.tui.terminal.colours import REVERSE, Palette
from nwtui.tui.widgets.pane import Line, clip

POINTER, GAP = "▸ ", 2


class Column(NamedTuple):
    """For want of room it shrinks to `least` cells, and then columns go, those of the highest `spare` first."""

    heading: str
    least: int = 1000
    spare: int = 0
    is_number: bool = False


class Table:
    """The columns that any of the `rows` fill, in `width` cells."""

    def __init__(self, columns: Sequence[Column], rows: Iterable[Sequence[str]], width: int) -> None:
        self._columns, self._width = columns, width
        wanted = {
            at: max(cell_len(columns[at].heading), *map(cell_len, cells))
            for at, cells in enumerate(zip(*rows, strict=True))
            if any(cells)
        }
        self.widths = {at: min(size, columns[at].least) for at, size in wanted.items()}
        while self.used > width and (spare := [at for at in self.widths if columns[at].spare]):
            del self.widths[max(spare, key=lambda at: columns[at].spare)]
        for at in sorted(self.widths, key=lambda at: (columns[at].spare, -at)):
            self.widths[at] = max(1, min(wanted[at], self.widths[at] + width - self.used))

    @property
    def used(self) -> int:
        return len(POINTER) + sum(self.widths.values()) + GAP * (len(self.widths) - 1)

    def heading(self, palette: Palette) -> Line:
        return self.line([each.heading for each in self._columns], [palette.faint] * len(self._columns), palette)

    def line(self, cells: Sequence[str], styles: Sequence[Style], palette: Palette, is_chosen: bool = False) -> Line:
        line: Line = []
        for at, size in self.widths.items():
            text = clip(cells[at], size)
            text = text.rjust(size) if self._columns[at].is_number else set_cell_size(text, size)
            line.append(Segment(" " * (GAP if line else 0) + text, styles[at]))
        if is_chosen:
            text = set_cell_size("".join(each.text for each in line), max(self._width - len(POINTER), 0))
            return [Segment(POINTER, palette.path), Segment(text, palette.path + REVERSE)]
        return [Segment(" " * len(POINTER), palette.text), *line]


def in_view(top: int, number: int, room: int, count: int) -> range:
    """The rows to show for this one to be among them. Moving by half a page lets most steps repaint two lines."""
    if not top <= number < top + room:
        top = number - room // 2
    top = max(0, min(top, count - room))
    return range(top, min(top + room, count))
