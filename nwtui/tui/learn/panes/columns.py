"""Which of an alignment's columns are in view, in one line or in several blocks."""

from typing import NamedTuple

from nwtui.tui.session.table.path import Path

# The most columns of one gap that the differences view spells out.
MAX_SPELLED = 12


class Column(NamedTuple):
    """Column `number` of the alignment, or with number 0 a piece of `text` that stands for several."""

    number: int
    text: str = ""
    matches: range = range(0)

    @property
    def width(self) -> int:
        return len(self.text) or 1

    def holds(self, number: int) -> bool:
        return number == self.number or number in self.matches


def page(path: Path, here: int, room: int, heading: int) -> list[Column]:
    """The columns around `here`, with most of the room on the side that the cursor is heading for."""
    first = max(1, min(here - room * (4 - 3 * heading) // 8, path.length - room + 1))
    return [Column(index) for index in range(first, min(first + room, path.length + 1))]


def wrapped_page(path: Path, here: int, room: int, blocks: int) -> list[Column]:
    """The page that holds `here`, of `blocks` blocks that each start at a multiple of `room`."""
    last_page = max(0, -(-path.length // room) - blocks)
    first = min((here - 1) // (room * blocks) * blocks, last_page) * room + 1
    return [Column(index) for index in range(first, min(first + room * blocks, path.length + 1))]


def differences(path: Path, here: int, room: int) -> list[Column]:
    """The differences around `here`. A run of matches shrinks to its length."""

    def spelled(at: int) -> list[Column]:
        run, first = path.runs[at], path.run_starts[at] + 1
        if run.operation == "=":
            return [Column(0, f" ·{run.length:,}· ", range(first, first + run.length))]
        count = min(run.length, MAX_SPELLED)
        start = max(first, min(here, first + run.length - count)) if first <= here < first + run.length else first
        rest = [Column(0, f"+{run.length - count:,}")] if run.length > count else []
        return [*map(Column, range(start, start + count)), *rest]

    def size(columns: list[Column]) -> int:
        return sum(column.width for column in columns)

    first = last = path.run_of(here)
    columns = spelled(first)
    used = size(columns)
    for limit in (room // 2, room):
        while first and size(earlier := spelled(first - 1)) + used <= limit:
            columns, first, used = earlier + columns, first - 1, used + size(earlier)
        while last + 1 < len(path.runs) and size(later := spelled(last + 1)) + used <= room:
            columns, last, used = columns + later, last + 1, used + size(later)
    return columns


def in_blocks(columns: list[Column], room: int) -> list[list[Column]]:
    """The columns, cut into lines no wider than `room`."""
    blocks: list[list[Column]] = [[]]
    used = 0
    for column in columns:
        if used + column.width > room and blocks[-1]:
            blocks.append([])
            used = 0
        blocks[-1].append(column)
        used += column.width
    return blocks
