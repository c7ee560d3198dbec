"""A table in which pairs of letters can be barred, for the next best alignment that shares none with the last.

Barring a pair lowers only the cells that owed their score to it (Waterman and Eggert, 1987). So the tiles that hold
barred pairs are filled again, and after them only those whose edges have changed.
"""

from bisect import bisect_left
from collections.abc import Iterable
from heapq import heapify, heappop, heappush

from nwtui.core.alignment import Alignment
from nwtui.core.monitor import Monitor, SeriesMonitor
from nwtui.core.moves import LEFT
from nwtui.core.problem import Problem
from nwtui.core.table import CellIndex, Peak, border_cell
from nwtui.core.traceback import walk_back
from nwtui.engines.block import NO_PEAK, Block, Edge, Filled, Layers
from nwtui.engines.dispatch import chosen_filler
from nwtui.engines.runtime.long_job_notice import warn_if_long
from nwtui.engines.tables.checkpoints import CheckpointedTable, Tile
from nwtui.engines.tables.memory import EDGE_BYTES


class WatermanEggertTable(CheckpointedTable):
    """A filled table in which pairs can be barred, for local mode or with the start of A free.

    In the second case, an alignment ends anywhere in the last column.
    """

    def __init__(self, problem: Problem, monitor: Monitor) -> None:
        self.barred: set[CellIndex] = set()
        self._engine = chosen_filler(problem, monitor)
        super().__init__(problem, self._engine._replace(fill=self._fill_block))
        self._in_order: list[CellIndex] = []
        # Peaks are kept as the gain over pairing nothing, so that in either mode only one above 0 counts.
        self._unpaired_score = border_cell(problem, 0, problem.m).best
        warn_if_long(problem, problem.cells / self._engine.cells_per_second, monitor)
        self.fill(monitor)

    @property
    def held_bytes(self) -> int:
        assert self._root is not None
        return EDGE_BYTES * sum(tile.height + tile.width for tile in self._root.tiles.values())

    @property
    def has_alignment(self) -> bool:
        """Whether any alignment is left that beats pairing nothing."""
        return self._local_peak().score > 0

    @property
    def peak(self) -> Peak:
        """The end of the best alignment left. Of equal ones, it is that which ends first in A, and then in B."""
        gain, row, column = self._local_peak()
        return Peak(gain + self._unpaired_score, row, column)

    def best_alignment(self, monitor: Monitor) -> Alignment:
        """The best alignment left, without the overhang of A, which may be millions of letters long."""
        score, row, column = self.peak
        moves, (row, column) = walk_back(self, row, column, monitor)
        if not self.problem.mode.local:
            moves, column = moves + [LEFT] * column, 0
        return Alignment.from_moves(self.problem, reversed(moves), (row, column), score)

    def bar(self, cells: Iterable[CellIndex], monitor: Monitor) -> None:
        """Forbid diagonal moves into these cells, and refill the tiles that change."""
        grid, fresh = self._root, set(cells) - self.barred
        assert grid is not None
        self.barred |= fresh
        self._in_order = sorted([*self._in_order, *fresh])
        self._recent = None
        for cache in self._caches:
            cache.clear()

        queue = list(stale := {grid.tile_of(*cell) for cell in fresh})
        heapify(queue)

        def pass_on(tile: Tile, side: str, edge: Edge) -> None:
            if (block := grid.tiles.get(tile)) and not _is_same(getattr(block, side), edge):
                grid.tiles[tile] = block._replace(**{side: edge})  # type: ignore[arg-type]
                if tile not in stale:
                    stale.add(tile)
                    heappush(queue, tile)

        while queue:
            down, across = tile = heappop(queue)
            inner = SeriesMonitor(monitor, "Refilling the table", grid.tiles[tile].top / self.problem.n)
            bottom_edge, right_edge, grid.peaks[tile] = self._fill_block(self.problem, grid.tiles[tile], None, inner)
            pass_on((down + 1, across), "top_edge", bottom_edge)
            pass_on((down, across + 1), "left_edge", right_edge)

    def _fill_block(self, problem: Problem, block: Block, layers: Layers | None, monitor: Monitor) -> Filled:
        top, left, right = block.top, block.left, block.left + block.width
        first, end = (bisect_left(self._in_order, (row + 1, 0)) for row in (top, top + block.height))
        barred = [cell for cell in self._in_order[first:end] if left < cell[1] <= right]
        filled = self._engine.fill(problem, block._replace(barred=barred), layers, monitor)
        if problem.mode.local or right < problem.m:
            return filled
        ends = filled.right_edge.best[1:]
        gain = (best := max(ends)) - self._unpaired_score
        return filled._replace(peak=Peak(gain, top + 1 + ends.index(best), right) if gain > 0 else NO_PEAK)


def _is_same(old: Edge, new: Edge) -> bool:
    return old.best == new.best and old.onward[1:] == new.onward[1:]
