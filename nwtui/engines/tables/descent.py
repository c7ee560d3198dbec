"""Filling the table a stretch of rows at a time, between columns that the caller narrows as it learns more.

A value is that of the best path which keeps to the columns given so far, so it is never above the true one.
Such edges are those of a real table, with a stepped outline, and every engine can fill on from them.
"""

from array import array
from contextlib import suppress
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from nwtui.core.monitor import Monitor
from nwtui.core.moves import LEFT, UP
from nwtui.core.problem import Problem
from nwtui.core.table import UNREACHABLE
from nwtui.engines.block import Block, Edge, Filler, Layers, scores

Scores = NDArray[np.int64]

# The rows of one block: enough to repay the call, and few enough to follow the diagonals and keep its edges small.
LEAST_ROWS, MOST_ROWS = 2048, 65536


class Frontier(NamedTuple):
    """The cells of a row from column `first`, as in an `Edge`. Here `onward[0]` counts too."""

    row: int
    first: int
    best: Scores
    onward: Scores

    @property
    def last(self) -> int:
        return self.first + len(self.best) - 1


class Cells(NamedTuple):
    """The three layers from cell (top, first), edges included. The top row's `up` is not known."""

    top: int
    first: int
    best: Scores
    up: Scores
    left: Scores


class Descent:
    """A fill of one table from the top, which keeps only its last row: the frontier."""

    def __init__(self, problem: Problem, filler: Filler, diagonals: tuple[int, int]) -> None:
        """No path that matters leaves these values of `column - row`."""
        self.problem, self._filler, self._diagonals = problem, filler, diagonals
        self._lowest = 0 if problem.mode.local else UNREACHABLE
        self._spare: list[Layers] = []

    def origin(self) -> Frontier:
        return Frontier(0, 0, np.zeros(1, np.int64), np.full(1, self.problem.gap_scores(UP, 0, 0)[0], np.int64))

    def between(self, frontier: Frontier, first: int, last: int) -> Frontier:
        """The frontier in just these columns. Those past its end are reached by a gap along its row."""
        row, start, best, onward = frontier
        if last > frontier.last:
            extension = self.problem.gap_scores(LEFT, row, last)[1]
            more = self._left_of_next(frontier)[-1] + extension * np.arange(last - frontier.last)
            more = np.maximum(more, self._lowest)
            best, onward = np.append(best, more), np.append(onward, more + self.problem.substitution.gap_open)
            onward[-1] = best[-1] + self.problem.gap_scores(UP, row, last)[0]
        kept = slice(first - start, last - start + 1)
        return Frontier(row, first, best[kept].copy(), onward[kept].copy())

    def down_to(self, frontier: Frontier, row: int, last: int, monitor: Monitor) -> tuple[Frontier, int]:
        """The frontier at a later row, up to column `last`, and in local mode the best score on the way."""
        (low, high), peak = self._diagonals, 0
        rows = min(max((high - low) // 2, LEAST_ROWS), MOST_ROWS)
        while frontier.row < row:
            bottom = min(frontier.row + rows, row)
            first = min(max(frontier.first, frontier.row + low), last)
            frontier = self.between(frontier, first, max(min(last, bottom + high), first))
            block = self._block(frontier, bottom)
            best, onward = np.array([block.left_edge.best[-1]]), np.zeros(1, np.int64)
            if block.width:
                filled = self._filler.fill(self.problem, block, None, monitor)
                best, onward = (np.frombuffer(line, np.int64) for line in filled.bottom_edge)
                peak = max(peak, filled.peak.score)
            opening, extension = self.problem.gap_scores(UP, bottom, first)
            best[0] = block.left_edge.best[-1]
            onward[0] = max(best[0] + opening, frontier.onward[0] + extension * block.height)
            frontier = Frontier(bottom, first, best, onward)
        return frontier, peak

    def cells(self, frontier: Frontier, row: int, monitor: Monitor) -> Cells:
        """Every cell from the frontier down to this row."""
        block = self._block(frontier, row)
        best, up, left = stored = np.empty((3, block.height + 1, block.width + 1), np.int64)
        if block.width:
            layers = self._spare_layers(count := block.height * block.width)
            self._filler.fill(self.problem, block, layers, monitor)
            for whole, layer in zip(stored, layers, strict=True):
                whole[1:, 1:] = np.frombuffer(layer, np.int64, count).reshape(block.height, block.width)
            self._spare.append(layers)
        best[0], best[:, 0] = frontier.best, block.left_edge.best
        up[0], up[1:, 0] = UNREACHABLE, self._first_ups(frontier, row)
        left[:, 0], left[0, 1:] = UNREACHABLE, self._left_of_next(frontier)[:-1]
        return Cells(frontier.row, frontier.first, best, up, left)

    def _spare_layers(self, count: int) -> Layers:
        """Fresh memory would take longer to touch than to fill. No two threads get the same."""
        with suppress(IndexError):
            if len((layers := self._spare.pop()).best) >= count:
                return layers
        return Layers(scores(count), scores(count), scores(count))

    def _left_of_next(self, frontier: Frontier) -> Scores:
        """For each cell, the `left` of the one after it."""
        opening, extension = self.problem.gap_scores(LEFT, frontier.row, frontier.first)
        slope = extension * np.arange(len(frontier.best))
        lefts: Scores = np.maximum.accumulate(frontier.best - slope) + slope + opening
        return lefts

    def _first_ups(self, frontier: Frontier, bottom: int) -> Scores:
        """The `up` of the cells under the frontier's first, which only a gap can reach."""
        extension = self.problem.gap_scores(UP, bottom, frontier.first)[1]
        ups: Scores = frontier.onward[0] + extension * np.arange(bottom - frontier.row)
        return ups

    def _block(self, frontier: Frontier, bottom: int) -> Block:
        best = np.concatenate((frontier.best[:1], np.maximum(self._first_ups(frontier, bottom), self._lowest)))
        onward = best + self.problem.substitution.gap_open
        onward[-1] = best[-1] + self.problem.gap_scores(LEFT, bottom, frontier.first)[0]
        return Block(frontier.row, frontier.first, _edge(frontier.best, frontier.onward), _edge(best, onward))


def _edge(best: Scores, onward: Scores) -> Edge:
    return Edge(array("q", best.tobytes()), array("q", onward.tobytes()))
