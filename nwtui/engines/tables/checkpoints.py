"""A table that keeps only the edges of its tiles, and recomputes a tile when it is read.

A tile is a leaf, stored whole while it is in use, or a finer grid of tiles. Recomputing starts from
true edges, so it gives the true table, and with it the same tie-breaking as a dense one.
"""

from array import array
from collections.abc import Callable, Iterator
from itertools import groupby

from nwtui.core.cache import BoundedCache
from nwtui.core.monitor import SILENT, Monitor
from nwtui.core.problem import Problem
from nwtui.core.table import OUTSIDE, UNREACHABLE, Cell, Patch, Peak, Table, border_cell
from nwtui.engines.block import NO_PEAK, Block, Edge, Filled, Filler, better_peak, scores, whole_table
from nwtui.engines.tables.dense import DenseBlock
from nwtui.engines.tables.memory import CACHED_GRIDS, plan_tiles

OVERVIEW_SAMPLES = 1024
AT_HAND_SECONDS = 0.05

Tile = tuple[int, int]
RowSink = Callable[[int, int, Edge], None]


class _CancelOnly(Monitor):
    """A tile's progress says nothing of the table's, but a cancel must still reach it."""

    def __init__(self, outer: Monitor) -> None:
        self._outer = outer
        self.report: tuple[str, float | None] = ("Recomputing a tile", None)

    def tick(self, stage: str, fraction: float | None = None) -> None:
        self._outer.tick(*self.report)

    def notice(self, message: str) -> None:
        self._outer.notice(message)


class Grid:
    """One level of checkpoints over a block. Tiles that miss the band are left out."""

    def __init__(self, block: Block, side: int, level: int) -> None:
        self.block, self.side, self.level = block, side, level
        self.tiles: dict[Tile, Block] = {}
        self.peaks: dict[Tile, Peak] = {}
        # Where a fill that was cancelled carries on: the rows that are done, and their last edge.
        self._finished = 0, block.top_edge

    def tile_of(self, row: int, column: int) -> Tile:
        return (row - 1 - self.block.top) // self.side, (column - 1 - self.block.left) // self.side

    def fill(self, problem: Problem, fill_tile: Callable[[Block], Filled]) -> Iterator[int]:
        """Fill the tiles, and yield the last finished row after each row of them."""
        block, side = self.block, self.side
        done, frontier = self._finished[0], self._finished[1].copy()
        for top in range(done, block.height, side):
            bottom = min(top + side, block.height)
            first, last = 0, block.width
            if band := problem.band:
                first = max(first, band.columns(block.top + top + 1)[0] - 1 - block.left) // side * side
                last = min(last, band.columns(block.top + bottom)[1] - block.left)
            left_edge = block.left_edge.part(top, bottom)
            if first:
                left_edge = Edge(*(scores(bottom - top + 1, UNREACHABLE) for _ in range(2)))
            corner = frontier.best[min(first, block.width)]
            frontier.best[0] = block.left_edge.best[bottom]
            for left in range(first, last, side):
                right = min(left + side, block.width)
                top_edge = frontier.part(left, right)
                top_edge.best[0] = left_edge.best[0] = corner
                corner = top_edge.best[-1]
                tile = Block(block.top + top, block.left + left, top_edge, left_edge)
                bottom_edge, left_edge, peak = fill_tile(tile)
                self.tiles[top // side, left // side] = tile
                if peak.score:
                    self.peaks[top // side, left // side] = peak
                frontier.best[left : right + 1] = bottom_edge.best
                frontier.onward[left + 1 : right + 1] = bottom_edge.onward[1:]
            if self.level == 0:
                self._finished = bottom, frontier.copy()
            yield block.top + bottom


class CheckpointedTable(Table):
    """A table too large to store, which keeps the edges of its tiles and the few tiles last read."""

    def __init__(self, problem: Problem, filler: Filler, overview: bool = False) -> None:
        """With `overview`, the fill also keeps a coarse sample, so that the widest windows cost nothing."""
        super().__init__(problem)
        self._filler = filler
        self._plan = plan_tiles(problem, filler)
        self._root: Grid | None = None
        capacities = [CACHED_GRIDS] * (len(self._plan.sides) - 1) + [self._plan.cached_leaves]
        self._caches = [BoundedCache[Tile, Grid | DenseBlock](capacity) for capacity in capacities]
        self._recent: DenseBlock | None = None
        self._overview: dict[int, array[int]] = {}
        self._stride = 0
        if overview:
            self._stride = max(filler.leaf, 1 << (max(problem.n, problem.m) // OVERVIEW_SAMPLES).bit_length())

    def fill(self, monitor: Monitor = SILENT) -> None:
        problem, stride, inner = self.problem, self._stride, _CancelOnly(monitor)

        def fill_tile(tile: Block) -> Filled:
            done = tile.top if problem.band else tile.top + tile.height * tile.left / problem.m
            inner.report = ("Filling the table", done / problem.n)
            inner.tick("")
            sampled = range(tile.top // stride * stride + stride, tile.top + tile.height + 1, stride) if stride else ()
            return self._fill_in_strips(tile, list(sampled), self._keep_in_overview, inner)

        self._root = self._root or Grid(whole_table(problem), self._plan.sides[0], 0)
        for row in self._root.fill(problem, fill_tile):
            self.rows_ready = row

    def _inner_cell(self, row: int, column: int, monitor: Monitor) -> Cell:
        if self.problem.band and not self.problem.band.holds(row, column):
            return OUTSIDE
        return self._leaf(row, column, monitor).cell(row, column)

    def patch(self, row: int, column: int, monitor: Monitor = SILENT) -> Patch:
        return self._leaf(row, column, monitor).as_patch()

    def _leaf(self, row: int, column: int, monitor: Monitor) -> DenseBlock:
        leaf = self._recent
        if not (leaf and leaf.holds(row, column)):
            node: Grid | DenseBlock | None = self._root
            while isinstance(node, Grid):
                node = self._child(node, node.tile_of(row, column), monitor)
            assert node is not None
            leaf = self._recent = node
        return leaf

    def is_at_hand(self, row: int, column: int) -> bool:
        if row > self.rows_ready:
            return False
        if not (row and column) or (self.problem.band and not self.problem.band.holds(row, column)):
            return True
        node: Grid | DenseBlock | None = self._root
        while isinstance(node, Grid) and node.side**2 > AT_HAND_SECONDS * self._filler.cells_per_second:
            tile = node.tiles[node.tile_of(row, column)]
            node = self._caches[node.level].get((tile.top, tile.left))
        return node is not None

    def _local_peak(self) -> Peak:
        assert self._root is not None
        return min(self._root.peaks.values(), key=lambda peak: (-peak.score, peak.row, peak.column), default=NO_PEAK)

    def local_peaks(self, monitor: Monitor = SILENT) -> list[tuple[int, int]]:
        score = self.peak.score

        def search(node: Grid | DenseBlock) -> Iterator[tuple[int, int]]:
            if isinstance(node, DenseBlock):
                yield from node.cells_holding(score)
                return
            for tile, peak in node.peaks.items():
                if peak.score == score:
                    yield from search(self._child(node, tile, monitor))

        assert self._root is not None
        return sorted(search(self._root))

    def window(
        self, top: int, left: int, height: int, width: int, step: int = 1, monitor: Monitor = SILENT
    ) -> list[list[int]]:
        if step == 1 or self._root is None:
            return super().window(top, left, height, width, step, monitor)
        rows, columns = self._clip(top, left, height, width, step)
        values = {row: [UNREACHABLE] * len(columns) for row in rows}
        inner_rows, inner_columns = rows[top == 0 :], columns[left == 0 :]

        def keep(row: int, edge_left: int, edge: Edge) -> None:
            first = max(0, (edge_left - left) // step + 1)
            found = edge.best[left + first * step - edge_left :: step][: len(columns) - first]
            values[row][first : first + len(found)] = found

        stride = self._stride
        if stride and not (step % stride or top % stride or left % stride):
            for row in inner_rows:
                if row in self._overview:
                    values[row] = list(self._overview[row][left // stride :: step // stride][: len(columns)])
        elif inner_rows and inner_columns:
            self._sample(self._root, inner_rows, inner_columns, keep, _CancelOnly(monitor))
        for row, line in values.items():
            for index, column in enumerate(columns if row == 0 else columns[: left == 0]):
                line[index] = border_cell(self.problem, row, column).best
        return list(values.values())

    def _sample(self, grid: Grid, rows: range, columns: range, keep: RowSink, monitor: Monitor) -> None:
        """Pass each of these rows to `keep`, a tile's width at a time."""
        row_groups = _group(rows, lambda row: grid.tile_of(row, 0)[0])
        column_groups = _group(columns, lambda column: grid.tile_of(0, column)[1])
        # A small window is likely to be scrolled, so it is worth building the finer level under it.
        descend = len(row_groups) * len(column_groups) <= CACHED_GRIDS and grid.level + 1 < len(self._plan.sides)
        for tile_row, its_rows in row_groups:
            for tile_column, its_columns in column_groups:
                tile = grid.tiles.get((tile_row, tile_column))
                if tile is None:
                    continue
                if descend:
                    finer = self._child(grid, (tile_row, tile_column), monitor)
                    assert isinstance(finer, Grid)
                    self._sample(finer, its_rows, its_columns, keep, monitor)
                else:
                    monitor.tick("")
                    top_edge = tile.top_edge.part(0, its_columns[-1] - tile.left)
                    left_edge = tile.left_edge.part(0, its_rows[-1] - tile.top)
                    self._fill_in_strips(Block(tile.top, tile.left, top_edge, left_edge), list(its_rows), keep, monitor)

    def _fill_in_strips(self, tile: Block, rows: list[int], keep: RowSink, monitor: Monitor) -> Filled:
        """Fill a tile, stopping at each of `rows` to pass that row to `keep`."""
        top, edge, peak = tile.top, tile.top_edge, NO_PEAK
        right_edge = edge.part(tile.width, tile.width)
        wanted = set(rows)
        for bottom in sorted(wanted | {tile.top + tile.height}):
            strip = Block(top, tile.left, edge, tile.left_edge.part(top - tile.top, bottom - tile.top))
            edge, strip_right, strip_peak = self._filler.fill(self.problem, strip, None, monitor)
            right_edge.append(strip_right)
            top, peak = bottom, better_peak(peak, strip_peak)
            if bottom in wanted:
                keep(bottom, tile.left, edge)
        return Filled(edge, right_edge, peak)

    def _keep_in_overview(self, row: int, left: int, edge: Edge) -> None:
        stride = self._stride
        if row not in self._overview:
            self._overview[row] = scores(self.problem.m // stride + 1, UNREACHABLE)
        first = left // stride + 1
        found = edge.best[first * stride - left :: stride]
        self._overview[row][first : first + len(found)] = found

    def _child(self, grid: Grid, tile: Tile, monitor: Monitor) -> Grid | DenseBlock:
        block, level = grid.tiles[tile], grid.level
        cache, key, sides = self._caches[level], (block.top, block.left), self._plan.sides
        is_leaf = level + 1 == len(sides)
        child = cache.get(key)
        if child is None:
            problem, inner = self.problem, _CancelOnly(monitor)
            if is_leaf:
                child = DenseBlock(problem, block, self._filler, inner)
            else:
                child = Grid(block, sides[level + 1], level + 1)
                for _ in child.fill(problem, lambda part: self._filler.fill(problem, part, None, inner)):
                    inner.tick("")
        cache.put(key, child)
        return child


def _group(indices: range, tile_index: Callable[[int], int]) -> list[tuple[int, range]]:
    groups = [(tile, list(members)) for tile, members in groupby(indices, tile_index)]
    return [(tile, range(members[0], members[-1] + 1, indices.step)) for tile, members in groups]
