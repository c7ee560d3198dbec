"""The list of differences as the user has sorted and filtered it, and the cursor's place in it."""

from bisect import bisect_right
from collections import Counter
from typing import NamedTuple

from nwtui.analysis.diff.result import DIFFERENCE_KINDS, Mixed, Unknown
from nwtui.tui.session.findings import Event, Findings, Locus, size_of
from nwtui.tui.session.session import Session
from nwtui.tui.session.track import BREAKING, CODING, LARGE

_LABELS = {
    "all": "all differences",
    "breaking": "stops, frameshifts and lost genes",
    "protein": "protein changes",
    "large": f"changes of {LARGE} letters or more",
    "mixed": "mixed sites",
    "unknown": "unknown stretches",
}


class Filter(NamedTuple):
    """`by` is one of `_LABELS`, or else "kind", "record" or "feature" with its `name`."""

    by: str
    name: str = ""

    @property
    def label(self) -> str:
        return _LABELS.get(self.by) or {"kind": "{}s", "record": "on {}", "feature": "in {}"}[self.by].format(self.name)

    def passes(self, event: Event) -> bool:
        if isinstance(event, Unknown):
            return self in (ALL, UNKNOWN)
        match self.by:
            case "breaking":
                return event.effect in BREAKING
            case "protein":
                return event.effect in CODING or bool(event.protein)
            case "large":
                return event.kind != "substitution" and size_of(event) >= LARGE
            case "mixed":
                return isinstance(event, Mixed)
            case "kind":
                return event.kind == self.name
            case "record":
                return event.a_id == self.name
            case "feature":
                return self.name in event.features
        return self == ALL


ALL, UNKNOWN = Filter("all"), Filter("unknown")


def filters(findings: Findings) -> list[tuple[Filter, int]]:
    """Those that let something through, and how much."""
    events, comparison = findings.events, findings.comparison
    kinds, records = Counter(each.kind for each in events), Counter(each.a_id for each in events)
    features = Counter(name for each in events if not isinstance(each, Unknown) for name in each.features)
    counted = [
        *((each, sum(map(each.passes, events))) for each in map(Filter, ("breaking", "protein", "large", "mixed"))),
        *((Filter("kind", kind), kinds[kind]) for kind in DIFFERENCE_KINDS),
        (UNKNOWN, len(comparison.unknown)),
        *((Filter("record", name), count) for name, count in records.items() if len(findings.axis.records) > 1),
        *((Filter("feature", name), count) for name, count in features.items()),
    ]
    return [(ALL, len(events)), *((each, count) for each, count in counted if count)]


class Spot(NamedTuple):
    """The cursor is on this row, or else somewhere after it in A. Before them all, `number` is -1."""

    number: int
    is_on: bool


class Listing:
    """The order and the filter outlast a change of sample, but not of reference."""

    def __init__(self, session: Session) -> None:
        self._session, self.by_size, self.filter = session, False, ALL
        self._made_from: object = None
        self._first_record = session.findings.reference.first if session.findings else None
        self._in_order: list[Event] = []
        self._rows: list[Event] = []
        # The number in `_rows` of each of `_in_order`.
        self._numbers: range | list[int] = []
        # Rows may share a column or have none, so the one that was gone to is remembered while the cursor stays.
        self._chosen: tuple[Locus | None, int] | None = None

    def rows(self, findings: Findings) -> list[Event]:
        if findings.reference.first is not self._first_record:
            self._first_record, self.by_size, self.filter = findings.reference.first, False, ALL
        if self._made_from != (findings, self.by_size, self.filter):
            self._made_from, self._chosen = (findings, self.by_size, self.filter), None
            rows = findings.events
            if self.filter != ALL:
                rows = (
                    [*findings.comparison.unknown] if self.filter == UNKNOWN else list(filter(self.filter.passes, rows))
                )
            self._in_order, self._rows, self._numbers = rows, rows, range(len(rows))
            if self.by_size:
                sizes = [-size_of(row) for row in rows]
                order = sorted(range(len(rows)), key=sizes.__getitem__)
                self._rows, self._numbers = [rows[at] for at in order], sorted(range(len(rows)), key=order.__getitem__)
        return self._rows

    def spot(self, findings: Findings) -> Spot:
        self.rows(findings)
        locus = self._session.locus
        if self._chosen and self._chosen[0] == locus:
            return Spot(self._chosen[1], True)
        if locus is None:
            return Spot(-1, False)
        (a_id, position), is_inserted = locus.piece.site(locus.column), locus.is_inserted
        if is_inserted:
            record = locus.piece.record
            position = (position + 1) % record.sequence.record_length if record.circular else position + 1
        here = findings.reference.numbers[a_id], position, not is_inserted
        before = bisect_right(self._in_order, here, key=findings.order_of)
        if not before:
            return Spot(-1, False)
        event = self._in_order[before - 1]
        if event.kind == "insertion":
            is_on = is_inserted and event.a_start == position
        else:
            is_on = position < event.a_start + size_of(event) and event.kind not in ("inversion", "move", "unaligned")
        return Spot(self._numbers[before - 1], is_on and event.a_id == a_id)

    def go(self, findings: Findings, number: int) -> None:
        if rows := self.rows(findings):
            number = max(0, min(number, len(rows) - 1))
            if locus := findings.locus_of(rows[number]):
                self._session.go(locus)
            self._chosen = self._session.locus, number

    def step(self, findings: Findings, count: int) -> bool:
        """False if there is no row that way."""
        number, is_on = self.spot(findings)
        if count < 0 and not is_on:
            number += 1
        if not (number + 1 < len(self._rows) if count > 0 else number > 0):
            return False
        self.go(findings, number + count)
        return True
