"""One record of a sample with its result: what it knows of the reference, and how surely."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from functools import cached_property

from nwtui.analysis.diff.annotation.record import Record
from nwtui.analysis.diff.intervals import Interval, Intervals, pieces_of
from nwtui.analysis.diff.parameters import PARAMETERS
from nwtui.analysis.diff.projection import Projection
from nwtui.analysis.diff.result import Comparison, Difference, Mixed, Unknown
from nwtui.core.sequence import Sequence


class Part:
    """A contig, segment or read, and its `comparison` with the reference's `records`, not yet annotated.

    `qualities` are the sequence's, or those that its peaks suggest. `doubtful` are differences that the read shows too
    weakly to stand alone. `onset` is the record and position at which its trace turns mixed. It is `revised` once the
    comparison's identity and coverage no longer follow from its lists.
    """

    def __init__(
        self, records: Mapping[str, Record], sequence: Sequence, comparison: Comparison, qualities: bytes = b""
    ) -> None:
        self.records, self.sequence, self.comparison, self.qualities = records, sequence, comparison, qualities
        self.doubtful: list[Difference] = []
        self.onset: tuple[str, int] | None = None
        self.revised = False

    def mask(self, a_id: str, stretches: Iterable[Interval], reason: str) -> None:
        """Makes stretches of a record uncertain, and with them the differences that they leave in doubt."""
        masked, record = Intervals(stretches), self.records[a_id]
        if not masked:
            return

        def is_touched(found: Difference) -> bool:
            hidden = sum(masked.count(*piece) for piece in site_of(found, record))
            if is_short(found):
                return hidden > 0
            sure = max(len(found.ref) - hidden, abs(len(found.ref) - len(found.alt)))
            return sure < PARAMETERS.long_event and hidden > PARAMETERS.doubtful_share * len(found.ref)

        touched = [found for found in self.comparison.differences if found.a_id == a_id and is_touched(found)]
        self.remove(touched)
        self._add_uncertain(a_id, [*masked, *(piece for found in touched for piece in site_of(found, record))], reason)

    def doubt(self, differences: list[Difference]) -> None:
        """Makes the sites of these differences uncertain, unless another read confirms them."""
        self.remove(differences)
        self.doubtful += differences
        for found in differences:
            self._add_uncertain(found.a_id, site_of(found, self.records[found.a_id]), "quality")

    def remove(self, differences: list[Difference]) -> None:
        gone = set(map(id, differences))
        if gone:
            self.comparison.differences = [found for found in self.comparison.differences if id(found) not in gone]

    def _add_uncertain(self, a_id: str, stretches: list[Interval], reason: str) -> None:
        self.revised = True
        self.comparison.unknown += [Unknown("uncertain", *piece, a_id=a_id, reason=reason) for piece in stretches]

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
        """What it covers and is not uncertain of. It is asked for only once the read has been judged."""
        uncertain = self.stretches("uncertain")
        return {name: covered.without(uncertain[name]) for name, covered in self.covered.items()}

    def spans(self, difference: Difference) -> bool:
        """Whether it reaches solidly past both ends of a difference's site."""
        covered = self.covered[difference.a_id]
        return not any(covered.gaps(*piece) for piece in flanked(difference, self.records[difference.a_id]))

    def ends_in(self, rearrangement: Difference) -> bool:
        """Whether none of it aligns on one side of its own inversion or move."""
        segments = self.comparison.segments
        first, last = min(found.b_start for found in segments), max(found.b_end for found in segments)
        return rearrangement.b_start <= first or last <= rearrangement.b_end

    def quality_at(self, b_start: int, b_end: int) -> float:
        """The mean Phred quality of a site or of its neighbourhood, whichever is lower.

        An empty site is the two bases beside it. A record without qualities counts as good.
        """
        start, end = (b_start, b_end) if b_start < b_end else (b_start - 1, b_start + 1)
        return min(self.mean_quality(start, end), self.mean_quality(start, end, PARAMETERS.neighbourhood))

    def mean_quality(self, b_start: int, b_end: int, margin: int = 0) -> float:
        offset = self.sequence.offset
        qualities = self.qualities[max(b_start - margin - offset, 0) : b_end + margin - offset]
        return sum(qualities) / len(qualities) if qualities else PARAMETERS.good_quality

    def quality_facing(self, a_id: str, site: list[Interval]) -> float:
        """`quality_at` for the bases that face a site of the reference."""
        if not self.qualities:
            return PARAMETERS.good_quality
        return self.quality_at(*self.bases_facing(a_id, site[0][0], site[-1][1]))

    def bases_facing(self, a_id: str, a_start: int, a_end: int) -> Interval:
        """The stretch of its record that faces one of the reference, or lies nearest to it."""
        ends = [self.projection.b_near(a_id, position) for position in (a_start, a_end - 1)]
        first, last = sorted(self.sequence.offset if end is None else end for end in ends)
        return first, last + 1


def is_short(difference: Difference) -> bool:
    """Whether a few miscalls could have made it."""
    return difference.size < PARAMETERS.short_gap and not difference.nested


def extent_of(record: Record) -> Interval:
    """The positions of a record that are compared, which `--a-range` narrows."""
    return record.sequence.span(0, len(record.sequence))


def span_of(difference: Difference | Mixed, record: Record) -> list[Interval]:
    """The letters of the reference that a difference changes."""
    return pieces_of(difference.a_start, len(difference.ref), record.sequence.record_length)


def site_of(difference: Difference | Mixed, record: Record) -> list[Interval]:
    """What a read must know to refute a difference. For a gap, that is its whole repeat and a letter on each side."""
    if difference.kind == "unresolved":
        return [(difference.a_start, difference.a_end)]
    if difference.ref and difference.alt:
        return span_of(difference, record)
    return widened(difference.a_start, len(difference.ref) + difference.shift_range, 1, record)


def flanked(difference: Difference, record: Record) -> list[Interval]:
    """Wherever a difference could lie, with a flank on each side that is too long to match by chance."""
    return widened(difference.a_start, len(difference.ref) + difference.shift_range, PARAMETERS.solid_flank, record)


def widened(start: int, size: int, margin: int, record: Record) -> list[Interval]:
    """A stretch with `margin` more letters on each side, as far as the record has them."""
    length = record.sequence.record_length
    if record.circular:
        return pieces_of((start - margin) % length, min(size + 2 * margin, length), length)
    first, last = extent_of(record)
    return [(max(start - margin, first), min(start + size + margin, last))]
