"""The margin of each column: the points lost by the best alignment that lacks it (Mevissen and Vingron, 1996).

An alignment lacks a pair if it does anything else with that letter of A: pairs it elsewhere, sets it against a gap
or, in local mode, leaves it out. It lacks a gap column if it pairs that column's letter with any other.
"""

import numpy as np
from numpy.typing import NDArray

from nwtui.analysis.trust.near_optimal import FilledStrip, NearOptimalRegion
from nwtui.core.alignment import Alignment
from nwtui.core.cigar import RUN
from nwtui.core.monitor import SILENT, Monitor
from nwtui.core.moves import DIAG, LEFT, MOVE_OF_OPERATION, UP
from nwtui.core.numbers import Number
from nwtui.core.problem import Problem
from nwtui.core.table import UNREACHABLE
from nwtui.engines.tables.descent import Scores

UNPAIRED = -1


def scaled_cap(problem: Problem) -> int:
    """Twice the dearest single column: to leave a path and rejoin it takes two gaps."""
    return 2 * (problem.substitution.largest or problem.substitution.scale)


class Margins:
    """`values` has one for each column of an optimal alignment. `cap` stands for that much or more."""

    def __init__(self, alignment: Alignment, monitor: Monitor = SILENT) -> None:
        problem = alignment.problem
        self.alignment, self.cap = alignment, problem.unscale(depth := scaled_cap(problem))
        self.region = NearOptimalRegion(problem, alignment.scaled_score, depth, monitor)
        # Each column's move, and the cell that it leaves.
        self.moves = _moves(alignment.cigar)
        is_pair, takes_a, takes_b = self.moves == DIAG, self.moves != LEFT, self.moves != UP
        self.rows = alignment.start[0] + np.cumsum(takes_a) - takes_a
        self.columns = alignment.start[1] + np.cumsum(takes_b) - takes_b
        # For each letter of A, its partner; and for each letter, the best score of a path that treats it otherwise.
        self.partners = np.full(problem.n, UNPAIRED)
        self.partners[self.rows[is_pair]] = self.columns[is_pair]
        self._rivals_a, self._rivals_b = np.full(problem.n, UNREACHABLE), np.full(problem.m, UNREACHABLE)
        # The best local paths that end, and that start, in each row.
        self.ends, self.starts = np.zeros((2, (problem.n + 1) * problem.mode.local), np.int64)

        if problem.n and problem.m and alignment.cigar:
            for strip in self.region.strips(monitor):
                self._take_rivals(self.region.filled(strip, monitor))
        if problem.mode.local:
            before, after = np.maximum.accumulate(self.ends)[:-1], np.maximum.accumulate(self.starts[::-1])[-2::-1]
            left_out = np.maximum(before, after)
            np.maximum(self._rivals_a, left_out, out=self._rivals_a, where=self.partners != UNPAIRED)
        rivals = np.empty(len(self.moves), np.int64)
        rivals[takes_a], rivals[~takes_a] = self._rivals_a[self.rows[takes_a]], self._rivals_b[self.columns[~takes_a]]
        self.scaled = alignment.scaled_score - np.maximum(rivals, alignment.scaled_score - depth)

    @property
    def values(self) -> list[Number]:
        problem, scaled = self.alignment.problem, self.scaled.tolist()
        unscaled = {margin: problem.unscale(margin) for margin in set(scaled)}
        return [unscaled[margin] for margin in scaled]

    def column_that_pairs(self, letter_of_a: int, letter_of_b: int) -> int | None:
        if self.partners[letter_of_a] != letter_of_b:
            return None
        return int(np.searchsorted(self.rows, letter_of_a, side="right")) - 1

    def other_pairs(self, strip: FilledStrip) -> Scores:
        """`by_pair`, without the alignment's own pairs."""
        through = strip.by_pair()
        (height, width), (top, first, *_) = through.shape, strip.forward
        own = self.partners[top : top + height] - first
        rows = np.flatnonzero((own >= 0) & (own < width))
        through[rows, own[rows]] = UNREACHABLE
        return through

    def _take_rivals(self, strip: FilledStrip) -> None:
        pairs, (top, first, *_) = self.other_pairs(strip), strip.forward
        rows, columns = slice(top, top + pairs.shape[0]), slice(first, first + pairs.shape[1])
        gaps = np.where(self.partners[rows] == UNPAIRED, UNREACHABLE, strip.by_up().max(axis=1))
        self._rivals_a[rows] = np.maximum(pairs.max(axis=1, initial=UNREACHABLE), gaps)
        self._rivals_b[columns] = np.maximum(self._rivals_b[columns], pairs.max(axis=0))
        if strip.problem.mode.local:
            self.ends[rows.start + 1 : rows.stop + 1] = strip.forward.best[1:].max(axis=1)
            self.starts[rows] = strip.backward.best[:0:-1].max(axis=1)


def _moves(cigar: str) -> NDArray[np.int8]:
    runs = RUN.findall(cigar)
    moves = np.frombuffer(bytes([MOVE_OF_OPERATION[operation] for _, operation in runs]), np.int8)
    return np.repeat(moves, np.array([int(digits) for digits, _ in runs], np.int64))
