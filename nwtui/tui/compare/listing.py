"""The list of differences as the user has sorted and filtered it, and the cursor's place in it."""

from bisect import bisect_right
from collections import Counter
from typing import NamedTuple

from nwtui.analysis.diff.result import DIFFERENCE_KINDS, Difference
from nwtui.tui.session.cursor import Cursor
from nwtui.tui.session.findings import Finding, Findings
from nwtui.tui.session.table.path import Place


class Filter(NamedTuple):
    """`by` is "all", "protein", "unknown", or else "kind" or "feature" with its `name`."""

    by: str
    name: str = ""

    @property
    def label(self) -> str:
        labels = {"all": "all differences", "protein": "protein changes", "unknown": "unknown stretches"}
        return labels.get(self.by) or (f"{self.name}s" if self.by == "kind" else f"in {self.name}")


ALL, UNKNOWN = Filter("all"), Filter("unknown")


def _filters_passed(row: Finding) -> list[Filter]:
    found = row.event
    if not isinstance(found, Difference):
        return [UNKNOWN]
    features = [Filter("feature", name) for name in found.features]
    return [ALL, *[Filter("protein")] * bool(found.protein), Filter("kind", found.kind), *features]


def filters(findings: Findings) -> list[tuple[Filter, int]]:
    """Those that let something through, and how much."""
    counts = Counter(each for row in findings.differences + findings.unknown for each in _filters_passed(row))
    general = [Filter("protein"), *(Filter("kind", kind) for kind in DIFFERENCE_KINDS), UNKNOWN]
    offered = [ALL, *filter(counts.get, general), *(each for each in counts if each.by == "feature")]
    return [(each, counts[each]) for each in offered]


class Spot(NamedTuple):
    """The cursor is on this row, or else somewhere after it in A. Before them all, `number` is -1."""

    number: int
    is_on: bool


class Listing:
    """The order and the filter outlast a change of sample."""

    def __init__(self) -> None:
        self.by_size, self.filter = False, ALL
        self._made_from: object = None
        self._rows: list[Finding] = []
        self._by_column: list[int] = []
        self._by_position: list[int] = []
        # Rows may share a column, so the one that was gone to is remembered while the cursor stays.
        self._chosen: tuple[Place, int] | None = None

    def rows(self, findings: Findings) -> list[Finding]:
        if self._made_from != (findings, self.by_size, self.filter):
            self._made_from, self._chosen = (findings, self.by_size, self.filter), None
            rows = findings.differences
            if self.filter != ALL:
                rows = [row for row in rows + findings.unknown if self.filter in _filters_passed(row)]
            self._rows = rows = sorted(rows, key=lambda row: -row.size) if self.by_size else rows
            self._by_column = sorted(range(len(rows)), key=lambda number: rows[number].columns.start)
            self._by_position = sorted(range(len(rows)), key=lambda number: rows[number].event.a_start)
        return self._rows

    def spot(self, findings: Findings, cell: Place) -> Spot:
        rows, column = self.rows(findings), max(findings.path.nearest(cell), 1)
        if self._chosen and self._chosen[0] == cell:
            return Spot(self._chosen[1], True)
        if not rows or not findings.path.length:
            return Spot(-1, False)
        before = bisect_right(self._by_column, column, key=lambda number: rows[number].columns.start)
        if before and column in rows[self._by_column[before - 1]].columns:
            return Spot(self._by_column[before - 1], True)
        place = findings.place_in_a(column)
        before = bisect_right(self._by_position, place, key=lambda number: rows[number].event.a_start)
        return Spot(self._by_position[before - 1] if before else -1, False)

    def go(self, findings: Findings, cursor: Cursor, number: int) -> None:
        if rows := self.rows(findings):
            number = max(0, min(number, len(rows) - 1))
            cursor.go(*findings.path.place(rows[number].columns[0]))
            self._chosen = cursor.cell, number

    def step(self, findings: Findings, cursor: Cursor, count: int) -> bool:
        """False if there is no row that way."""
        number, is_on = self.spot(findings, cursor.cell)
        if count < 0 and not is_on:
            number += 1
        if not (number + 1 < len(self._rows) if count > 0 else number > 0):
            return False
        self.go(findings, cursor, number + count)
        return True
