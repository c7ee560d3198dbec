"""A sample's changes along the whole reference, kept so that drawing them takes no longer for a genome."""

from array import array
from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import accumulate
from typing import NamedTuple

from nwtui.analysis.diff.annotation.record import Record
from nwtui.analysis.diff.intervals import Interval, Intervals, pieces_of
from nwtui.analysis.diff.result import EFFECTS, Comparison

# An event of this many letters is drawn at its length, as a structural variant.
LARGE = 50
# The effects that break a gene, and those that change a protein at all.
BREAKING = frozenset(EFFECTS[: EFFECTS.index("inframe_deletion")])
CODING = frozenset(EFFECTS[: EFFECTS.index("missense") + 1])


class Site(NamedTuple):
    """A 0-based position in a record of the reference."""

    a_id: str
    position: int


class Axis:
    """Records laid end to end. A place `along` it counts from 0."""

    def __init__(self, records: list[Record]) -> None:
        self.records = records
        *self.starts, self.length = accumulate((len(record.sequence) for record in records), initial=0)
        self.shifts = {
            record.id: start - record.sequence.offset for record, start in zip(records, self.starts, strict=True)
        }
        self._lengths = {record.id: record.sequence.record_length for record in records}

    def along(self, site: Site) -> int:
        return self.shifts.get(site.a_id, 0) + site.position

    def site(self, along: int) -> Site:
        record = self.records[max(bisect_right(self.starts, along) - 1, 0)]
        return Site(record.id, along - self.shifts[record.id])

    def stretches(self, a_id: str, start: int, size: int) -> list[Interval]:
        """A stretch of a record, in two parts if it runs across the origin."""
        shift = self.shifts[a_id]
        return [(shift + first, shift + last) for first, last in pieces_of(start, size, self._lengths[a_id])]


class Scale:
    """From places along an axis to `width` cells of the screen, and back."""

    def __init__(self, axis: Axis, width: int) -> None:
        self.axis, self.length = axis, max(axis.length, 1)
        self.width = max(1, min(width, self.length))

    def cell(self, along: int) -> int:
        return max(0, min(along * self.width // self.length, self.width - 1))

    def cells(self, start: int, end: int) -> range:
        return range(self.cell(start), self.cell(max(start, end - 1)) + 1)

    def start_of(self, cell: int) -> int:
        """The first place in a cell."""
        return -(-cell * self.length // self.width)

    def counts(self, places: Sequence[int]) -> Iterator[tuple[int, int]]:
        """Each cell that holds any of these ordered places, and how many."""
        at = 0
        while at < len(places):
            cell = self.cell(places[at])
            end = bisect_left(places, self.start_of(cell + 1), at) if cell + 1 < self.width else len(places)
            yield cell, end - at
            at = end

    def shares(self, stretches: Intervals) -> dict[int, float]:
        """How much of each cell lies in these stretches, for the cells that have any."""
        letters: dict[int, int] = defaultdict(int)
        for start, end in stretches:
            for cell in self.cells(start, end):
                letters[cell] += min(end, self.start_of(cell + 1)) - max(start, self.start_of(cell))
        return {cell: count / (self.start_of(cell + 1) - self.start_of(cell)) for cell, count in letters.items()}


class LargeEvent(NamedTuple):
    """It lies on `stretches` of the axis. It has `lost` letters of the reference, and `gained` others."""

    kind: str
    stretches: list[Interval]
    lost: int
    gained: int
    breaks_gene: bool


class Track:
    """Places along an axis, in order. `small` has every change that is not `large`, and the other arrays pick some out.

    A record of the axis of which the comparison says nothing is `uncovered`.
    """

    def __init__(self, axis: Axis, comparison: Comparison) -> None:
        self.small, self.indels, self.coding, self.stops, self.breaks = (array("q") for _ in range(5))
        self.large: list[LargeEvent] = []
        for found in comparison.differences:
            along = axis.shifts[found.a_id] + found.a_start
            if found.kind != "substitution" and (found.size >= LARGE or found.is_rearrangement):
                stretches = axis.stretches(found.a_id, found.a_start, len(found.ref))
                kind = "intron" if found.effect == "spliced" else found.kind
                self.large.append(LargeEvent(kind, stretches, len(found.ref), len(found.alt), found.effect in BREAKING))
                continue
            self.small.append(along)
            if found.kind != "substitution":
                self.indels.append(along)
            if found.effect in BREAKING:
                (self.stops if found.effect == "stop_gained" else self.breaks).append(along)
            elif found.effect in CODING:
                self.coding.append(along)
        self.mixed = sorted(axis.along(Site(site.a_id, site.a_start)) for site in comparison.mixed)
        conflicts = (stretch for stretch in comparison.unknown if stretch.reason == "conflict")
        self.conflicts = sorted(axis.along(Site(stretch.a_id, stretch.a_start)) for stretch in conflicts)
        unknown: dict[str, list[Interval]] = defaultdict(list)
        for stretch in comparison.unknown:
            unknown[stretch.kind] += axis.stretches(stretch.a_id, stretch.a_start, stretch.a_end - stretch.a_start)
        told = {each.a_id for each in comparison.segments}
        for record, start in zip(axis.records, axis.starts, strict=True):
            if record.id not in told:
                unknown["uncovered"].append((start, start + len(record.sequence)))
        self.uncovered, self.uncertain = Intervals(unknown["uncovered"]), Intervals(unknown["uncertain"])

    def knows(self, along: int) -> bool:
        return not (self.uncovered.touching(along, along + 1) or self.uncertain.touching(along, along + 1))
