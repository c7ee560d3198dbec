"""What is known of each pair of a chunk, as columns."""

from dataclasses import dataclass, field
from fractions import Fraction
from math import ceil
from typing import Self

import numpy as np
from numpy.typing import NDArray

from nwtui.core.alignment import Alignment
from nwtui.core.alphabet import ALPHABETS
from nwtui.core.errors import NwtuiError
from nwtui.core.options import Options
from nwtui.core.problem import Problem
from nwtui.engines.bulk.packed_records import Integers, Mask
from nwtui.engines.bulk.pair_chunks import Chunk
from nwtui.engines.lanes.driver import PAIR, Pairs

_STATISTICS = ("matches", "mismatches", "similar", "gaps", "gap_opens")


@dataclass
class Results:
    """Pairs that are not `done` have their reason in `failures`. Without `cigars`, only the scores are known.

    `pairs` has the fields of the lanes' `Pair`, with scores multiplied by `scale`, which is the same for
    every alphabet. `alphabets` are indices into ALPHABETS.
    """

    chunk: Chunk
    pairs: Pairs
    minus: Mask
    exact: Mask
    alphabets: Integers
    cigars: NDArray[np.object_] | None
    scale: int = 1
    failures: dict[int, NwtuiError] = field(default_factory=dict)

    @classmethod
    def blank(cls, chunk: Chunk, traced: bool, minus: bool) -> Self:
        size = chunk.size
        pairs = np.zeros(size, PAIR)
        pairs["n"], pairs["m"] = chunk.a.lengths[chunk.i], chunk.b.lengths[chunk.j]
        cigars = np.empty(size, object) if traced else None
        return cls(chunk, pairs, np.full(size, minus), np.ones(size, bool), np.zeros(size, np.int64), cigars)

    @property
    def scores(self) -> Integers:
        return self.pairs["score"]

    def reaching(self, score: Fraction) -> Mask:
        return self.scores >= ceil(score * self.scale)

    def part(self, chosen: Integers) -> "Results":
        cigars = None if self.cigars is None else self.cigars[chosen]
        columns = self.pairs[chosen], self.minus[chosen], self.exact[chosen], self.alphabets[chosen]
        return Results(self.chunk.part(chosen), *columns, cigars, self.scale)

    def succeeded(self) -> "Results":
        return self.part(np.flatnonzero(self.pairs["done"])) if self.failures else self

    def take_better(self, other: "Results") -> None:
        """`other` wins ties."""
        better = other.scores >= self.scores
        for name in ("pairs", "minus", "exact", "alphabets", *["cigars"] * (self.cigars is not None)):
            getattr(self, name)[better] = getattr(other, name)[better]
        self.failures.update(other.failures)
        self.pairs["done"][list(self.failures)] = 0

    def put_score(self, index: int, problem: Problem, score: int, exact: bool) -> None:
        pair = self.pairs[index]
        pair["score"], pair["done"], self.scale = score, 1, problem.substitution.scale
        self.exact[index], self.alphabets[index] = exact, ALPHABETS.index(problem.alphabet)

    def put_alignment(self, index: int, alignment: Alignment) -> None:
        assert self.cigars is not None
        self.put_score(index, alignment.problem, alignment.scaled_score, alignment.exact)
        pair, self.cigars[index] = self.pairs[index], alignment.cigar
        pair["start_row"], pair["start_column"] = alignment.start
        pair["end_row"], pair["end_column"] = alignment.end
        for name in _STATISTICS:
            pair[name] = getattr(alignment.stats, name)

    def problem(self, index: int, options: Options) -> Problem:
        a, b, i, j = self.chunk
        return Problem(a.records[i[index]], (b.minus if self.minus[index] else b).records[j[index]], options)

    def alignment(self, index: int, problem: Problem) -> Alignment | None:
        if self.cigars is None:
            return None
        pair = self.pairs[index]
        start = int(pair["start_row"]), int(pair["start_column"])
        return Alignment(problem, self.cigars[index], start, int(pair["score"]), bool(self.exact[index]))
