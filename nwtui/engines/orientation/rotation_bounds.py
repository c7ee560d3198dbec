"""The most that B can score against any of a range of rotations of A.

Rotations `first` to `last` are the stretches of n letters that start in those rows of the doubled A. A bound lets
the path start in any of those rows, and end n rows below any of them.
"""

from array import array
from dataclasses import replace
from functools import cached_property
from itertools import pairwise

from nwtui.core.bounds import reachable_diagonals, total_gain
from nwtui.core.monitor import Monitor
from nwtui.core.problem import Problem
from nwtui.core.sequence import Sequence
from nwtui.core.table import UNREACHABLE
from nwtui.engines.block import Block, Edge, Filled
from nwtui.engines.dispatch import chosen_filler, score_at_least

_STRIPE_ROWS = 4096


class RotationBounds:
    """Upper bounds on the score over a range of rotations, for one problem."""

    def __init__(self, problem: Problem) -> None:
        self._problem, self._mode = problem, problem.mode
        self._open, self._extend = problem.substitution.gap_open, problem.substitution.gap_extend

    def loose_problem(self, first: int, last: int) -> Problem:
        """The problem whose score bounds the range: A's ends are free in it, and all ends if one of B's is."""
        mode = self._mode
        return self._window(first, last, "local" if mode.local or mode.b_start or mode.b_end else "fitting")

    def above(self, first: int, last: int, best: int, monitor: Monitor) -> int:
        """A bound for the range: no rotation scores more than both it and `best`."""
        problem, mode = self._problem, self._mode
        low, high = reachable_diagonals(problem, best, self.gain)
        frees_b = mode.b_start or mode.b_end
        loose_is_tight = mode.local or ((mode.a_start or mode.a_end) and not frees_b)
        # The engines narrow a wide window far better than the diagonals do.
        if loose_is_tight or last - first > high - low:
            found = score_at_least(self.loose_problem(first, last), best + 1, monitor)
            return best if found is None else found
        bound = self._filled(first, last, low, high, 0, monitor)
        if bound > best and self._extend and not mode.free_ends:
            bound = min(bound, self._filled(first, last, low, high, self._extend, monitor))
        return bound

    @property
    def b_may_overlap(self) -> bool:
        """Whether B could pair more letters than one turn has, and is charged for those that it does not pair."""
        mode = self._mode
        return self._problem.m > self._problem.n and not (mode.local or mode.b_start or mode.b_end)

    def above_in_one_turn(self, first: int, last: int, best: int, monitor: Monitor) -> int:
        """A bound as from `above`, but with a charge for the letters that such a B pairs beyond one turn."""
        low, high = reachable_diagonals(self._problem, best, self.gain)
        if last - first > high - low:
            return self.above(first, last, best, monitor)
        # An extra letter gains at most a match, and saves a gap letter.
        price = max(self._problem.substitution.highest, 0) - self._extend
        return self._filled(first, last, low, high, price, monitor)

    def _window(self, first: int, last: int, mode: str) -> Problem:
        problem = self._problem
        options = replace(problem.options, mode=mode, free_ends=None, hits=None, min_score=None)
        options = replace(options, alphabet=problem.alphabet, band=None, circular=False, trim=True)
        letters = problem.a.letters[first:] + problem.a.letters[:last]
        return Problem(Sequence(problem.a.id, letters), problem.b, options)

    @cached_property
    def gain(self) -> int:
        """The score if every letter of A met its best partner, which no rotation exceeds."""
        return total_gain(self._problem)

    @cached_property
    def _doubled(self) -> dict[bool, Problem]:
        return {local: self._window(0, self._problem.n - 1, "local" if local else "global") for local in (False, True)}

    def _filled(self, first: int, last: int, low: int, high: int, price: int, monitor: Monitor) -> int:
        """The bound from a fill of the diagonals `low` to `high` of every rotation in the range.

        A true rotation leaves `last - first` letters of the window unused. So a `price` may be added for each
        such letter and then taken off again (a Lagrange multiplier). That keeps a short B from escaping the gap that
        closes the circle, and a long B from pairing more than one turn. With a free end of A it may not be negative.
        """
        n, m, mode = self._problem.n, self._problem.m, self._mode

        def start_in(row: int) -> int:
            beyond = 0 if mode.a_start or row <= last else self._gap(row - last)
            return price * (min(row, last) - first) + beyond

        bound = UNREACHABLE
        left, edge = 0, self._edge([0])
        borders = sorted({*range(first, last + n, _STRIPE_ROWS), last, first + n, last + n})
        for top, bottom in pairwise(borders):
            # Where an end of B is free, the path may start or end in any cell of those rows, as a local one does.
            may_start, may_end = mode.b_start and bottom <= last, mode.b_end and top >= first + n
            next_left = min(max(top - last + low - 1, left), m - 1)
            right = max(min(bottom - first + high + 1, m), next_left + 1)
            edge = self._continued(edge, right - left + 1).part(next_left - left, right - left)
            left = next_left
            rows = range(top, bottom + 1)
            side = [edge.best[0] + self._gap(row - top) if left else start_in(row) for row in rows]
            block = Block(top, left, edge, self._edge(side))
            filled = self._fill(block, may_start or may_end, monitor)
            edge = filled.bottom_edge
            edge.best[0] = max(side[-1], 0) if may_start or may_end else side[-1]
            if may_end:
                bound = max(bound, filled.peak.score, *block.top_edge.best, *side)
            if right == m:
                ends = zip(rows, (block.top_edge.best[-1], *filled.right_edge.best[1:]), strict=True)
                allowed = ((row, score) for row, score in ends if mode.a_end or row >= first + n)
                bound = max([bound, *(score + price * (last + n - max(row, first + n)) for row, score in allowed)])
        return bound - price * (last - first)

    def _fill(self, block: Block, local: bool, monitor: Monitor) -> Filled:
        if local:
            top, left = (self._raised(edge) for edge in (block.top_edge, block.left_edge))
            block = block._replace(top_edge=top, left_edge=left)
        problem = self._doubled[local]
        return chosen_filler(problem, monitor).fill(problem, block, None, monitor)

    def _gap(self, length: int) -> int:
        return self._open + (length - 1) * self._extend if length else 0

    def _edge(self, best: list[int]) -> Edge:
        return Edge(array("q", best), array("q", [score + self._open for score in best]))

    def _continued(self, edge: Edge, length: int) -> Edge:
        """The edge, run on by a gap to at least this length."""
        longer = edge.copy()
        longer.append(self._edge([edge.best[-1] + self._gap(step) for step in range(length - len(edge.best) + 1)]))
        return longer

    def _raised(self, edge: Edge) -> Edge:
        best = array("q", [max(score, 0) for score in edge.best])
        return Edge(best, array("q", [max(score, self._open) for score in edge.onward]))
