"""A table, or one block of it, with every cell stored."""

from collections.abc import Iterator

from nwtui.core.monitor import SILENT, Monitor
from nwtui.core.problem import Problem
from nwtui.core.table import Cell, Patch, Peak, Table
from nwtui.engines.block import NO_PEAK, Block, Filler, Layers, whole_table

BYTES_PER_CELL = 24


class DenseBlock:
    """One block with all three layers of every cell, filled as it is made."""

    def __init__(self, problem: Problem, block: Block, filler: Filler, monitor: Monitor) -> None:
        self.top, self.left, self.height, self.width = block.top, block.left, block.height, block.width
        self.layers = Layers.unreached(block)
        self.peak = filler.fill(problem, block, self.layers, monitor).peak

    def holds(self, row: int, column: int) -> bool:
        return 0 < row - self.top <= self.height and 0 < column - self.left <= self.width

    def cell(self, row: int, column: int) -> Cell:
        at = (row - self.top - 1) * self.width + column - self.left - 1
        best, up, left = self.layers
        return Cell(best[at], up[at], left[at])

    def as_patch(self) -> Patch:
        return Patch(self.top, self.left, self.width, self.layers)

    def cells_holding(self, score: int) -> Iterator[tuple[int, int]]:
        at = -1
        for _ in range(self.layers.best.count(score)):
            at = self.layers.best.index(score, at + 1)
            yield self.top + 1 + at // self.width, self.left + 1 + at % self.width


class DenseTable(Table):
    """A table small enough to be stored as one block."""

    def __init__(self, problem: Problem, filler: Filler) -> None:
        super().__init__(problem)
        self._filler = filler
        self._cells: DenseBlock | None = None

    def fill(self, monitor: Monitor = SILENT) -> None:
        problem = self.problem
        if problem.n and problem.m:
            self._cells = DenseBlock(problem, whole_table(problem), self._filler, monitor)
        self.rows_ready = problem.n

    def _inner_cell(self, row: int, column: int, monitor: Monitor) -> Cell:
        assert self._cells is not None
        return self._cells.cell(row, column)

    def patch(self, row: int, column: int, monitor: Monitor = SILENT) -> Patch:
        assert self._cells is not None
        return self._cells.as_patch()

    def _local_peak(self) -> Peak:
        return self._cells.peak if self._cells else NO_PEAK

    def local_peaks(self, monitor: Monitor = SILENT) -> list[tuple[int, int]]:
        score = self.peak.score
        return list(self._cells.cells_holding(score)) if self._cells and score else []
