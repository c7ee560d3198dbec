"""The near-optimal region: every path that loses less than a given depth against the best one.

The best path through a cell is the best way to it, from a forward fill, and the best way on, from a fill of the
reversed sequences. The two fills meet at a middle row, and show between which columns the region crosses it.
No path turns back, so each half then needs only its own side of those columns, and is halved in turn, as in
Hirschberg's algorithm. That takes about two fills of the table, and ends in narrow strips, whose cells are stored.
"""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from nwtui.core.bounds import reachable_diagonals, total_gain
from nwtui.core.monitor import Monitor, SeriesMonitor
from nwtui.core.moves import LEFT, UP
from nwtui.core.problem import Problem
from nwtui.core.sequence import Sequence
from nwtui.engines.dispatch import chosen_filler
from nwtui.engines.tables.descent import MOST_ROWS, Cells, Descent, Frontier, Scores
from nwtui.engines.tables.memory import table_budget, too_little_memory

STAGE = "Weighing other paths"
# A strip this small stays in the processor's cache. One that is far wider than high gains little from being halved.
STRIP_CELLS, FLAT_STRIP_CELLS, FLAT = 1 << 15, 1 << 19, 8
# A strip's layers and the sums made of them; a column of the frontiers in use; and a letter's margin.
BYTES_PER_CELL, BYTES_PER_COLUMN, BYTES_PER_LETTER = 128, 160, 80
_OTHER_END = {"a-start": "a-end", "a-end": "a-start", "b-start": "b-end", "b-end": "b-start"}


def reversed_problem(problem: Problem) -> Problem:
    """Its cell (n - row, m - column) holds the best way on from (row, column)."""
    a, b = (Sequence(each.id, each.letters[::-1]) for each in (problem.a, problem.b))
    options = replace(problem.options, mode="local", free_ends=None, hits=None, min_score=None)
    if not problem.mode.local:
        options = replace(options, mode=None, free_ends=frozenset(_OTHER_END[end] for end in problem.mode.free_ends))
    return Problem(a, b, options)


class Strip(NamedTuple):
    """Rows `top` to `bottom`, columns `first` to `last`. `below` is in the reversed problem's rows and columns."""

    top: int
    bottom: int
    first: int
    last: int
    above: Frontier
    below: Frontier


class FilledStrip(NamedTuple):
    """The score of the best path that takes each move: exact in the region, and never too high outside it.

    Entry [y, x] is the move out of cell (top + y, first + x).
    """

    problem: Problem
    forward: Cells
    backward: Cells

    def by_pair(self) -> Scores:
        problem, (top, first, best, _, _) = self.problem, self.forward
        height, width = best.shape
        scores = np.frombuffer(problem.substitution.scores, np.int64).reshape(problem.substitution.size, -1)
        a = np.frombuffer(problem.codes_a, np.uint8)[top : top + height - 1]
        b = np.frombuffer(problem.codes_b, np.uint8)[first : first + width - 1]
        through: Scores = scores.take(b, axis=1).take(a, axis=0)
        through += best[:-1, :-1]
        through += self.backward.best[-2::-1, -2::-1]
        return through

    def by_up(self) -> Scores:
        """Both fills hold the move itself, and both have opened its gap: together, an opening too many."""
        problem, (top, first, _, up, _) = self.problem, self.forward
        through: Scores = up[1:] + self.backward.up[:0:-1, ::-1]
        through -= problem.substitution.gap_open
        for x in {0, up.shape[1] - 1}:
            through[:, x] += problem.substitution.gap_open * problem.is_free(UP, top, first + x)
        return through

    def by_left(self) -> Scores:
        problem, (top, first, _, _, left) = self.problem, self.forward
        through: Scores = left[:, 1:] + self.backward.left[::-1, :0:-1]
        through -= problem.substitution.gap_open
        for y in {0, len(left) - 1}:
            through[y] += problem.substitution.gap_open * problem.is_free(LEFT, top + y, first)
        return through

    def by_cell(self) -> Scores:
        """Entry [y, x] is for the cell itself. A gap that runs through it is opened once, not on both sides."""
        through: Scores = self.forward.best + self.backward.best[::-1, ::-1]
        np.maximum(through[1:], self.by_up(), out=through[1:])
        np.maximum(through[:, 1:], self.by_left(), out=through[:, 1:])
        return through


class NearOptimalRegion:
    def __init__(self, problem: Problem, score: int, depth: int, monitor: Monitor) -> None:
        """`score` is the optimum. Both sequences have letters."""
        self.problem, self.score, self.floor = problem, score, score - depth + 1
        low, high = reachable_diagonals(problem, self.floor, total_gain(problem))
        widest = min(problem.m, 2 * (high - low) + MOST_ROWS)
        needed = BYTES_PER_COLUMN * widest + BYTES_PER_LETTER * (problem.n + problem.m)
        if needed > table_budget(problem):
            raise too_little_memory(problem, needed)
        self._budget = table_budget(problem) - needed
        filler, shift = chosen_filler(problem, monitor), problem.m - problem.n
        self.forward = Descent(problem, filler, (low, high))
        self.backward = Descent(reversed_problem(problem), filler, (shift - high, shift - low))
        self._flat_cells = min(FLAT_STRIP_CELLS, self._budget // 2 // BYTES_PER_CELL)
        self._kept: list[Strip] | None = None

    def strips(self, monitor: Monitor, rows: range | None = None) -> Iterator[Strip]:
        """Those that reach into these rows, from the top. All are kept from the first pass, if memory allows."""
        if self._kept is not None:
            yield from (strip for strip in self._kept if rows is None or _meets(strip, rows))
            return
        kept: list[Strip] | None = [] if rows is None else None
        room = self._budget // 4
        for strip in self._halves(self.forward.origin(), self.backward.origin(), rows, monitor):
            room -= 4 * strip.above.best.nbytes + 1000
            if room < 0:
                kept = None
            if kept is not None:
                kept.append(strip)
            yield strip
        self._kept = kept

    def filled(self, strip: Strip, monitor: Monitor) -> FilledStrip:
        inner = SeriesMonitor(monitor, STAGE, strip.top / self.problem.n)
        forward = self.forward.cells(strip.above, strip.bottom, inner)
        return FilledStrip(self.problem, forward, self.backward.cells(strip.below, self.problem.n - strip.top, inner))

    def _halves(self, above: Frontier, below: Frontier, rows: range | None, monitor: Monitor) -> Iterator[Strip]:
        n, m, forward, backward = self.problem.n, self.problem.m, self.forward, self.backward
        top, bottom, first, last, *_ = strip = Strip(
            above.row, n - below.row, above.first, m - below.first, above, below
        )
        if first > last or (rows is not None and not _meets(strip, rows)):
            return
        height, width = bottom - top, last - first + 1
        most_cells = self._flat_cells if width > FLAT * height else min(STRIP_CELLS, self._flat_cells)
        if height == 1 or height * width <= most_cells:
            above, below = forward.between(above, first, last), backward.between(below, m - last, m - first)
            yield strip._replace(above=above, below=below)
            return

        middle, inner = (top + bottom) // 2, SeriesMonitor(monitor, STAGE, top / n)
        from_above, best_end = forward.down_to(above, middle, last, inner)
        from_below, best_start = backward.down_to(below, n - middle, m - first, inner)
        crossing = self._crossing(from_above, from_below)
        # A local path may also end above the middle row, or start below it, in any column.
        local = self.problem.mode.local
        if local and best_end >= self.floor:
            yield from self._halves(above, from_below, rows, monitor)
        elif crossing:
            yield from self._halves(
                above, backward.between(from_below, m - crossing[-1], from_below.last), rows, monitor
            )
        if local and best_start >= self.floor:
            yield from self._halves(from_above, below, rows, monitor)
        elif crossing:
            yield from self._halves(forward.between(from_above, crossing[0], from_above.last), below, rows, monitor)

    def _crossing(self, above: Frontier, below: Frontier) -> range:
        """The columns in which the region may touch the row of these two frontiers."""
        m, substitution = self.problem.m, self.problem.substitution
        first, last = max(above.first, m - below.last), min(above.last, m - below.first)
        if first > last:
            return range(0)
        to_here = above.best[first - above.first : last - above.first + 1]
        from_here = below.best[m - last - below.first : m - first - below.first + 1][::-1]
        # Inside a gap, the sum has paid for opening it twice.
        inside = np.flatnonzero(to_here + from_here >= self.floor + substitution.gap_open - substitution.gap_extend)
        return range(first + int(inside[0]), first + int(inside[-1]) + 1) if len(inside) else range(0)


def _meets(strip: Strip, rows: range) -> bool:
    return strip.top < rows.stop and strip.bottom >= rows.start
