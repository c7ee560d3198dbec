"""Which samples are listed and in what order, which of them is chosen, and which change."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Callable
from typing import NamedTuple

from nwtui.tui.session.sample_table import Change, Row, SampleTable, gravity_of
from nwtui.tui.session.session import Session
from nwtui.tui.widgets.events import name_of

# Samples are put in order by so many of their first changes.
_COMPARED_CHANGES = 500


class Filter(NamedTuple):
    """`passes` takes a sample's name and its row."""

    label: str
    passes: Callable[[str, Row], bool]


class Order(NamedTuple):
    """`key` takes a sample's name and its row."""

    label: str
    key: Callable[[str, Row], tuple[object, ...]]


def _breaks_a_gene(row: Row) -> bool:
    track = row.track
    return bool(track and (track.stops or track.breaks or any(event.breaks_gene for event in track.large)))


def _by_name(name: str, _: Row) -> tuple[object, ...]:
    """So that clone2 comes before clone10."""
    return tuple(
        (len(part), part) if at % 2 else part for at, part in enumerate(re.split(r"([0-9]+)", name.casefold()))
    )


def _by_gravity(_: str, row: Row) -> tuple[object, ...]:
    return not row.changes, gravity_of(row.changes[row.gravest]) if row.changes else 0


FILTERS = (
    Filter("with a change", lambda _, row: bool(row.changes)),
    Filter("with no difference where known", lambda _, row: row.identity is not None and not row.changes),
    Filter("with a stop, a frameshift or a lost gene", lambda _, row: _breaks_a_gene(row)),
    Filter("with a mixed site", lambda _, row: bool(row.track and row.track.mixed)),
    Filter("with a read that disagrees or failed", lambda _, row: row.has_troubles),
    Filter("with a large change", lambda _, row: bool(row.track and row.track.large)),
    Filter("wholly covered", lambda _, row: row.coverage == 1),
    Filter("partly covered", lambda _, row: row.identity is not None and row.coverage < 1),
    Filter("failed or not aligned", lambda _, row: row.identity is None),
)
ORDERS = (
    Order("by name", _by_name),
    Order("gravest effect first", _by_gravity),
    Order("most changes first", lambda _, row: (-len(row.changes),)),
    Order("fewest changes first", lambda _, row: (row.identity is None, len(row.changes), -row.coverage)),
    Order("least covered first", lambda _, row: (row.coverage,)),
    Order("like changes together", lambda _, row: (row.identity is None, list(row.places[:_COMPARED_CHANGES]))),
)


def change_filters(table: SampleTable, change: Change) -> list[Filter]:
    """The samples that have it, those known not to, and those that cannot tell."""
    name, along = name_of(change), table.along(change)

    def has(row: Row) -> bool:
        return row.find(change, along) is not None

    def knows(row: Row) -> bool:
        return row.track is not None and row.track.knows(along)

    return [
        Filter(f"with {name}", lambda _, row: has(row)),
        Filter(f"without {name}", lambda _, row: knows(row) and not has(row)),
        Filter(f"unknown at {name}", lambda _, row: not (knows(row) or has(row))),
    ]


def text_filter(text: str) -> Filter:
    """The samples with this in their name, their result or a protein change, or with a change in this feature."""
    wanted = text.casefold()

    def names(change: Change) -> bool:
        return any(wanted in each.casefold() for each in change.protein) or text in change.features

    return Filter(
        f"matching {text}",
        lambda name, row: wanted in name.casefold() or wanted in row.result.casefold() or any(map(names, row.changes)),
    )


class Selection:
    """The chosen change is the gravest of the chosen sample, until the user picks one, which then stays `pinned`."""

    def __init__(self, session: Session) -> None:
        self._session = session
        self.filter: Filter | None = None
        self.order: Order | None = None
        self.pinned: Change | None = None
        self.number = 0
        self._table: SampleTable | None = None
        self._made_from: object = None
        self._numbers: list[int] = []
        self._lines: dict[int, int] = {}

    @property
    def table(self) -> SampleTable | None:
        """Other samples, or another reference, leave nothing to be pinned or filtered."""
        table, last = self._session.sample_table, self._table
        if table is not last:
            self._table, self.pinned, self.filter = table, None, None
            self.number = self.number if table and last and table.listed is last.listed else 0
        return table

    @property
    def numbers(self) -> list[int]:
        """Those of the listed samples. One that is not compared yet comes last, and passes no filter."""
        table = self.table
        if table is None:
            return []
        is_plain = not (self.filter or self.order)
        done = len(table.listed) if is_plain else len(table.rows)
        if self._made_from != (key := (table, self.filter, self.order, done)):
            self._made_from, numbers, chosen, order = key, list(range(done)), self.filter, self.order
            if chosen:
                numbers = [at for at in numbers if chosen.passes(table.listed[at].name, table.rows[at])]
            if order:
                numbers.sort(key=lambda at: order.key(table.listed[at].name, table.rows[at]))
            self._numbers = numbers if chosen else [*numbers, *range(done, len(table.listed))]
            self._lines = {number: line for line, number in enumerate(self._numbers)}
            if self._numbers and self.number not in self._lines:
                self.number = self._numbers[0]
        return self._numbers

    @property
    def line(self) -> int | None:
        """Where in the list the chosen sample is."""
        return self._lines.get(self.number) if self.numbers else None

    @property
    def row(self) -> Row | None:
        table = self.table
        return table.rows[self.number] if table and self.line is not None and self.number < len(table.rows) else None

    @property
    def change(self) -> Change | None:
        row = self.row
        return self.pinned or (row.changes[row.gravest] if row and row.changes else None)

    def go(self, line: int) -> None:
        if numbers := self.numbers:
            self.number = numbers[max(0, min(line, len(numbers) - 1))]

    def change_index(self) -> tuple[int, bool]:
        """Which of the chosen sample's changes is the chosen one; or else the last before it, with False."""
        table, row, change = self.table, self.row, self.change
        if not (table and row and change):
            return -1, False
        at = row.find(change, table.along(change))
        return (bisect_right(row.places, table.along(change)) - 1, False) if at is None else (at, True)

    def step_change(self, count: int) -> bool:
        """Pin another change of the chosen sample, or its last that way. False if it has none further."""
        row, (at, is_on) = self.row, self.change_index()
        if not (row and row.changes):
            return False
        wanted = max(0, min(at + count + (count < 0 and not is_on), len(row.changes) - 1))
        has_moved = wanted > at if count > 0 else wanted < at + (not is_on)
        if has_moved or is_on:
            self.pinned = row.changes[wanted]
        return has_moved

    def pin_near(self, start: int, end: int) -> None:
        """The chosen sample's gravest change between two places of the axis, if it has one."""
        if row := self.row:
            near = row.changes[bisect_left(row.places, start) : bisect_left(row.places, end)]
            self.pinned = min(near, key=gravity_of, default=None)

    def pin(self, change: Change) -> None:
        """Choose a change, and a sample that has it."""
        table, self.pinned = self.table, change
        if table and not self.change_index()[1]:
            done = (at for at in self.numbers if at < len(table.rows))
            holders = (at for at in done if table.rows[at].find(change, table.along(change)) is not None)
            self.number = next(holders, self.number)
