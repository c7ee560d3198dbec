"""What one sample has along one record of the reference: its differences, and what is unknown."""

from bisect import bisect_left
from collections.abc import Container
from functools import cached_property
from operator import attrgetter

from nwtui.analysis.diff.annotation.genes import letters_at
from nwtui.analysis.diff.annotation.record import Record
from nwtui.analysis.diff.intervals import Intervals
from nwtui.analysis.diff.parameters import PARAMETERS
from nwtui.analysis.diff.result import Difference, Segment, Unknown
from nwtui.core.alignment import Alignment
from nwtui.core.ambiguity import CODES, WILDCARDS
from nwtui.core.nucleotides import u_to_t

_MIXTURES = [code for code in CODES if code not in WILDCARDS]


class Variants:
    """`snps` are the substitutions of one base and `positions` theirs, in order. `others` are the other differences.

    `codes` has, by position, each IUPAC code of the sample that allows the reference's base, with its stretch.
    """

    def __init__(
        self, record: Record, differences: list[Difference], unknown: list[Unknown], segments: list[Segment]
    ) -> None:
        self.record, self.segments = record, segments
        self._all = sorted(differences, key=attrgetter("a_start"))
        self.snps = [found for found in self._all if found.kind == "substitution"]
        self.others = [found for found in self._all if found.kind != "substitution"]
        self.positions = [found.a_start for found in self.snps]
        self.unknown = Intervals((stretch.a_start, stretch.a_end) for stretch in unknown)
        self.codes: dict[int, tuple[str, Unknown]] = {}
        short = [
            stretch
            for stretch in unknown
            if stretch.reason == "ambiguous" and stretch.a_end - stretch.a_start <= PARAMETERS.longest_mixture
        ]
        alignments = {id(segment.alignment): segment.alignment for segment in segments} if short else {}
        for alignment in alignments.values():
            # Looking up a base of a long alignment takes long, and most samples have only N.
            if any(code in alignment.problem.b.letters for code in _MIXTURES):
                self._add_codes(alignment, short)

    def _add_codes(self, alignment: Alignment, stretches: list[Unknown]) -> None:
        sample = alignment.problem.b
        for stretch in stretches:
            for place in range(stretch.a_start, stretch.a_end):
                partner = alignment.a_to_b(place)
                index = None if partner is None else sample.index(partner)
                if index is not None and sample.letters[index] in _MIXTURES:
                    self.codes[place] = sample.letters[index], stretch

    @cached_property
    def _starts(self) -> list[int]:
        return [found.a_start for found in self._all]

    def _between(self, start: int, end: int) -> list[Difference]:
        return self._all[bisect_left(self._starts, start) : bisect_left(self._starts, end)]

    def is_in_doubt(self, gap: Difference) -> bool:
        """Whether so much differs around a gap that the alignment of bases may have misplaced it."""
        reach = PARAMETERS.short_shift
        near = self._between(gap.a_start - reach, gap.a_start + len(gap.ref) + reach)
        near = [found for found in near if found is not gap]
        return (
            bool(gap.ref and gap.alt)
            or len(near) >= PARAMETERS.crowd
            or any(len(found.ref) != len(found.alt) for found in near)
        )

    def letters(self, start: int, end: int, without: Container[int]) -> str:
        """The sample's letters along a stretch of the reference, but for the differences whose `id` is given."""
        letters = list(letters_at(self.record.sequence, start, end))
        for first, last in self.unknown.within(start, end):
            letters[first - start : last - start] = "N" * (last - first)
        for found in reversed(self._between(start, end)):
            if not found.is_rearrangement and id(found) not in without:
                first, last = found.a_start - start, min(found.a_start + len(found.ref), end) - start
                letters[first:last] = [""] * (last - first)
                letters[first] = u_to_t(found.alt) + letters[first]
        return "".join(letters)
