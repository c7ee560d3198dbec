"""What is known of each pair of a chunk, as columns."""

from dataclasses import dataclass, field
from fractions import Fraction
from math import ceil
from typing import Self

import numpy as np
from numpy.typing import NDArray

from nwtui.core.alignment import Alignment
from nwtui.core.alphabet import ALPHABETS
from nwtui.core.ambiguity import CODES
from nwtui.core.errors import NwtuiError
from nwtui.core.modes import Mode
from nwtui.core.numbers import Number
from nwtui.core.options import Options
from nwtui.core.problem import Problem
from nwtui.core.substitution import Substitution
from nwtui.engines.bulk.packed_records import Integers, Mask
from nwtui.engines.bulk.pair_chunks import Chunk
from nwtui.engines.lanes.driver import PAIR, Pairs

_STATISTICS = ("matches", "mismatches", "similar", "gaps", "gap_opens")


@dataclass
class Results:
    """Pairs that are not `done` have their reason in `failures`. Without `cigars`, only the scores are known.

    `pairs` has the fields of the lanes' `Pair`, with scores multiplied by `scale`, which is the same for
    every alphabet. `alphabets` are indices into ALPHABETS. A circular A is cut open after `cuts` letters.
    """

    chunk: Chunk
    pairs: Pairs
    minus: Mask
    exact: Mask
    alphabets: Integers
    cuts: Integers
    cigars: NDArray[np.object_] | None
    scale: int = 1
    failures: dict[int, NwtuiError] = field(default_factory=dict)

    @classmethod
    def blank(cls, chunk: Chunk, traced: bool, minus: bool) -> Self:
        size = chunk.size
        pairs = np.zeros(size, PAIR)
        pairs["n"], pairs["m"] = chunk.a.lengths[chunk.i], chunk.b.lengths[chunk.j]
        cigars = np.empty(size, object) if traced else None
        alphabets, cuts = np.zeros((2, size), np.int64)
        return cls(chunk, pairs, np.full(size, minus), np.ones(size, bool), alphabets, cuts, cigars)

    @property
    def scores(self) -> Integers:
        return self.pairs["score"]

    @property
    def paired(self) -> Integers:
        """The columns that hold two letters: matches, mismatches and unknown ones."""
        pairs = self.pairs
        letters = pairs["end_row"] - pairs["start_row"] + pairs["end_column"] - pairs["start_column"]
        paired: Integers = (letters - pairs["gaps"]) // 2
        return paired

    @property
    def lengths(self) -> Integers:
        lengths: Integers = self.paired + self.pairs["gaps"]
        return lengths

    @property
    def b_span(self) -> Integers:
        """Two rows: where each alignment starts and ends on the plus strand of B."""
        start, end, m = (self.pairs[name] for name in ("start_column", "end_column", "m"))
        return np.where(self.minus, [m - end, m - start], [start, end])

    def unscaled(self, score: int) -> Number:
        return score / self.scale if score % self.scale else score // self.scale

    def reaching(self, score: Fraction) -> Mask:
        return self.scores >= ceil(score * self.scale)

    def part(self, chosen: Integers) -> "Results":
        cigars = None if self.cigars is None else self.cigars[chosen]
        columns = self.pairs[chosen], self.minus[chosen], self.exact[chosen], self.alphabets[chosen], self.cuts[chosen]
        return Results(self.chunk.part(chosen), *columns, cigars, self.scale)

    def succeeded(self) -> "Results":
        return self.part(np.flatnonzero(self.pairs["done"])) if self.failures else self

    def take_better(self, other: "Results") -> None:
        """`other` wins ties."""
        better = other.scores >= self.scores
        for name in ("pairs", "minus", "exact", "alphabets", "cuts", "cigars"):
            if (column := getattr(self, name)) is not None:
                column[better] = getattr(other, name)[better]
        self.failures.update(other.failures)
        self.pairs["done"][list(self.failures)] = 0

    def put_score(self, index: int, problem: Problem, score: int, exact: bool) -> None:
        pair = self.pairs[index]
        pair["score"], pair["done"], self.scale = score, 1, problem.substitution.scale
        self.exact[index], self.alphabets[index] = exact, ALPHABETS.index(problem.alphabet)
        self.cuts[index] = problem.a.offset if problem.options.circular else 0

    def put_alignment(self, index: int, alignment: Alignment) -> None:
        assert self.cigars is not None
        self.put_score(index, alignment.problem, alignment.scaled_score, alignment.exact)
        pair, self.cigars[index] = self.pairs[index], alignment.cigar
        pair["start_row"], pair["start_column"] = alignment.start
        pair["end_row"], pair["end_column"] = alignment.end
        for name in _STATISTICS:
            pair[name] = getattr(alignment.stats, name)

    def amend(self, chosen: Integers, substitution: Substitution, mode: Mode, options: Options) -> None:
        """The lanes give the right path, but take equal letters for matches and keep the overhangs."""
        if self.cigars is None:
            return
        a, b, i, j = self.chunk
        chosen = chosen[self.pairs["done"][chosen] != 0]
        one_by_one = np.zeros(len(chosen), bool)
        if substitution.ambiguous:
            for code in set(CODES).intersection(substitution.letters):
                one_by_one |= a.holding(code)[i[chosen]] | b.holding(code)[j[chosen]]
                if self.minus.any():
                    one_by_one |= b.minus.holding(code)[j[chosen]]
        if options.trim:
            one_by_one |= self.paired[chosen] == 0
            self.clip_overhangs(chosen[~one_by_one], mode)
        for index in chosen[one_by_one].tolist():
            alignment = self.alignment(index, self.problem(index, options))
            assert alignment is not None
            self.put_alignment(index, alignment)

    def clip_overhangs(self, chosen: Integers, mode: Mode) -> None:
        """What `trim` does to an alignment, for those that pair some letters."""
        assert self.cigars is not None
        if not mode.free_ends or not len(chosen):
            return
        cigars = self.cigars[chosen].tolist()
        for gap, cut, is_free, moved, step, across, border in (
            ("D", _cut_first_gaps, mode.a_start, "start_row", 1, "start_column", 0),
            ("I", _cut_first_gaps, mode.b_start, "start_column", 1, "start_row", 0),
            ("D", _cut_last_gaps, mode.a_end, "end_row", -1, "end_column", self.pairs["m"]),
            ("I", _cut_last_gaps, mode.b_end, "end_column", -1, "end_row", self.pairs["n"]),
        ):
            if is_free:
                # A gap is free only along the table's border.
                on_border = np.flatnonzero((self.pairs[across] == border)[chosen])
                lengths = np.array(cut(cigars, on_border.tolist(), gap))
                self.pairs[moved][chosen] += step * lengths
                self.pairs["gaps"][chosen] -= lengths
                self.pairs["gap_opens"][chosen] -= lengths > 0
        self.cigars[chosen] = cigars

    def problem(self, index: int, options: Options) -> Problem:
        a, b, i, j = self.chunk
        reference, cut = a.records[i[index]], int(self.cuts[index])
        return Problem(
            reference.rotated(cut) if cut else reference,
            (b.minus if self.minus[index] else b).records[j[index]],
            options,
        )

    def alignment(self, index: int, problem: Problem) -> Alignment | None:
        if self.cigars is None:
            return None
        pair = self.pairs[index]
        start = int(pair["start_row"]), int(pair["start_column"])
        return Alignment(problem, self.cigars[index], start, int(pair["score"]), bool(self.exact[index]))


def _cut_first_gaps(cigars: list[str], among: list[int], gap: str) -> list[int]:
    """Takes a leading run of this kind off these CIGARs, and returns what each has lost."""
    lengths = [0] * len(cigars)
    for index in among:
        digits, _, rest = cigars[index].partition(gap)
        if digits.isdigit():
            cigars[index], lengths[index] = rest, int(digits)
    return lengths


def _cut_last_gaps(cigars: list[str], among: list[int], gap: str) -> list[int]:
    lengths = [0] * len(cigars)
    for index in among:
        if (cigar := cigars[index])[-1] == gap:
            cigars[index] = rest = cigar[:-1].rstrip("0123456789")
            lengths[index] = int(cigar[len(rest) : -1])
    return lengths
