"""One record of a sample with its result: what it knows of the reference, and how surely."""

from collections import defaultdict
from collections.abc import Mapping
from functools import cached_property

from nwtui.analysis.diff.annotation.record import Record
from nwtui.analysis.diff.intervals import Interval, Intervals, pieces_of
from nwtui.analysis.diff.parameters import PARAMETERS
from nwtui.analysis.diff.projection import Projection
from nwtui.analysis.diff.result import Comparison, Difference
from nwtui.core.sequence import Sequence


class Part:
    """A contig, segment or read, and its `comparison` with the reference's `records`, not yet annotated.

    `doubtful` are differences that the read shows too weakly to stand alone, and whose stretches are uncertain.
    It is `revised` once the comparison's identity and coverage no longer follow from its lists.
    """

    def __init__(self, records: Mapping[str, Record], sequence: Sequence, comparison: Comparison) -> None:
        self.records, self.sequence, self.comparison = records, sequence, comparison
        self.doubtful: list[Difference] = []
        self.revised = False

    @cached_property
    def projection(self) -> Projection:
        return Projection(self.comparison.segments)

    def stretches(self, kind: str) -> dict[str, list[Interval]]:
        """Its unknown stretches of one kind, by record."""
        found = defaultdict(list)
        for stretch in self.comparison.unknown:
            if stretch.kind == kind:
                found[stretch.a_id].append((stretch.a_start, stretch.a_end))
        return found

    @cached_property
    def covered(self) -> dict[str, Intervals]:
        """What it reaches of each record on which it lies."""
        uncovered = self.stretches("uncovered")
        names = dict.fromkeys(segment.a_id for segment in self.comparison.segments)
        return {name: Intervals([extent_of(self.records[name])]).without(uncovered[name]) for name in names}

    @cached_property
    def known(self) -> dict[str, Intervals]:
        uncertain = self.stretches("uncertain")
        return {name: covered.without(uncertain[name]) for name, covered in self.covered.items()}

    def quality_at(self, b_start: int, b_end: int) -> float:
        """The mean Phred quality of a site or of its neighbourhood, whichever is lower.

        An empty site is the two bases beside it. A record without qualities counts as good.
        """
        qualities = self.sequence.qualities
        if not qualities:
            return PARAMETERS.good_quality
        start, end = b_start - self.sequence.offset, b_end - self.sequence.offset
        if start >= end:
            start, end = start - 1, start + 1
        reach = PARAMETERS.neighbourhood
        own, around = qualities[max(start, 0) : end], qualities[max(start - reach, 0) : end + reach]
        return min(sum(own) / len(own), sum(around) / len(around))

    def quality_facing(self, a_id: str, site: list[Interval]) -> float:
        """`quality_at` for the bases that face a site of the reference."""
        if not self.sequence.qualities:
            return PARAMETERS.good_quality
        ends = [self.projection.b_near(a_id, position) for position in (site[0][0], site[-1][1] - 1)]
        first, last = sorted(self.sequence.offset if end is None else end for end in ends)
        return self.quality_at(first, last + 1)


def extent_of(record: Record) -> Interval:
    """The positions of a record that are compared, which `--a-range` narrows."""
    return record.sequence.span(0, len(record.sequence))


def span_of(difference: Difference, record: Record) -> list[Interval]:
    """The letters of the reference that a difference changes."""
    return pieces_of(difference.a_start, len(difference.ref), record.sequence.record_length)


def site_of(difference: Difference, record: Record) -> list[Interval]:
    """What a read must know to refute a difference. For a gap, that is its whole repeat and a letter on each side."""
    if difference.ref and difference.alt:
        return span_of(difference, record)
    return widened(difference.a_start, len(difference.ref) + difference.shift_range, 1, record)


def widened(start: int, size: int, margin: int, record: Record) -> list[Interval]:
    """A stretch with `margin` more letters on each side, as far as the record has them."""
    length = record.sequence.record_length
    if record.circular:
        return pieces_of((start - margin) % length, min(size + 2 * margin, length), length)
    first, last = extent_of(record)
    return [(max(start - margin, first), min(start + size + margin, last))]
