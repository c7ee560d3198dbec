"""The score table as everything outside the engines sees it.

Each cell has three layers: `best` over all paths into it, and `up` and `left`, the best that end in
that kind of gap. Free ends are part of the table: moves along a free border add nothing, so the
bottom right cell holds the score in every mode but local.
"""

from abc import ABC, abstractmethod
from collections.abc import Sequence, Set
from typing import NamedTuple

from nwtui.core.monitor import SILENT, Monitor
from nwtui.core.moves import LEFT, UP
from nwtui.core.problem import Problem

# No path leads here: a layer that a border lacks, or a cell outside the band.
UNREACHABLE = -(1 << 62)


# The row and the column of a cell.
CellIndex = tuple[int, int]


class Cell(NamedTuple):
    best: int
    up: int
    left: int


class Peak(NamedTuple):
    """Where the alignment ends, and its score."""

    score: int
    row: int
    column: int


class Patch(NamedTuple):
    """The three layers, row after row, of stored cells below row `top` and to the right of column `left`."""

    top: int
    left: int
    width: int
    layers: tuple[Sequence[int], Sequence[int], Sequence[int]]


OUTSIDE = Cell(UNREACHABLE, UNREACHABLE, UNREACHABLE)


def reachable(value: int) -> bool:
    """Use this, not equality: sums that start from UNREACHABLE drift a little."""
    return value > UNREACHABLE // 2


def border_cell(problem: Problem, row: int, column: int) -> Cell:
    """A cell of row 0 or column 0."""
    if problem.band and not problem.band.holds(row, column):
        return OUTSIDE
    if problem.mode.local or row == column:
        return Cell(0, UNREACHABLE, UNREACHABLE)
    opening, extension = problem.gap_scores(UP if row else LEFT, row, column)
    score = opening + (row + column - 1) * extension
    return Cell(score, score, UNREACHABLE) if row else Cell(score, UNREACHABLE, score)


class Table(ABC):
    """True values anywhere, whether they are stored or recomputed.

    One thread may `fill` while others read rows up to `rows_ready`.
    """

    # The cells that no diagonal move may enter.
    barred: Set[tuple[int, int]] = frozenset()

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.rows_ready = 0

    @property
    def complete(self) -> bool:
        return self.rows_ready == self.problem.n

    @abstractmethod
    def fill(self, monitor: Monitor = SILENT) -> None:
        """Compute the table, from the top down."""

    @abstractmethod
    def _inner_cell(self, row: int, column: int, monitor: Monitor) -> Cell: ...

    @abstractmethod
    def patch(self, row: int, column: int, monitor: Monitor = SILENT) -> Patch:
        """The stored cells around this one, which is inside the band and off the borders."""

    @abstractmethod
    def _local_peak(self) -> Peak: ...

    @abstractmethod
    def local_peaks(self, monitor: Monitor = SILENT) -> list[tuple[int, int]]:
        """Every cell that holds a local table's best score, if that is above 0, by row and then column."""

    def is_at_hand(self, row: int, column: int) -> bool:
        """Whether `cell` would answer within a few milliseconds. If not, ask from a worker thread."""
        return row <= self.rows_ready

    @property
    def peak(self) -> Peak:
        problem = self.problem
        if problem.mode.local:
            return self._local_peak()
        return Peak(self.cell(problem.n, problem.m).best, problem.n, problem.m)

    def cell(self, row: int, column: int, monitor: Monitor = SILENT) -> Cell:
        if row and column:
            return self._inner_cell(row, column, monitor)
        return border_cell(self.problem, row, column)

    def window(
        self, top: int, left: int, height: int, width: int, step: int = 1, monitor: Monitor = SILENT
    ) -> list[list[int]]:
        """`best` of every `step`-th cell from (top, left), clipped to the table and to the rows that are ready.

        A large table answers soonest when `step` is a power of two that divides `top` and `left`.
        """
        rows, columns = self._clip(top, left, height, width, step)
        return [[self.cell(row, column, monitor).best for column in columns] for row in rows]

    def _clip(self, top: int, left: int, height: int, width: int, step: int) -> tuple[range, range]:
        rows = range(top, min(top + height * step, self.rows_ready + 1), step)
        return rows, range(left, min(left + width * step, self.problem.m + 1), step)
