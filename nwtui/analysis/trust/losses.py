"""What the best path through each cell would lose, for a picture of any part of the table."""

import numpy as np

from nwtui.analysis.trust.near_optimal import NearOptimalRegion, reversed_problem
from nwtui.analysis.trust.pixels import Pixels
from nwtui.core.monitor import SILENT, Monitor
from nwtui.core.moves import LEFT, UP
from nwtui.core.table import Table
from nwtui.engines.dispatch import filled_table
from nwtui.engines.tables.descent import Scores

# Samples may lie this much closer than the pixels of the coarser side, which bounds their number.
MAX_OVERSAMPLING = 8


class Losses:
    def __init__(self, region: NearOptimalRegion, table: Table, monitor: Monitor = SILENT) -> None:
        """`table` is the problem's own, and complete. This fills that of the reversed sequences."""
        self._region, self._forward = region, table
        self._backward = filled_table(reversed_problem(region.problem), monitor)

    def at(self, row: int, column: int, monitor: Monitor = SILENT) -> int:
        """Exact, and scaled as the table is."""
        problem = self._region.problem
        to_here = self._forward.cell(row, column, monitor)
        from_here = self._backward.cell(problem.n - row, problem.m - column, monitor)
        best = to_here.best + from_here.best
        for move in (UP, LEFT):
            opening, extension = problem.gap_scores(move, row, column)
            best = max(best, to_here[move] + from_here[move] + extension - opening)
        return self._region.score - best

    def picture(self, rows: Pixels, columns: Pixels, monitor: Monitor = SILENT) -> Scores:
        """The scaled loss of each pixel.

        One of many cells has the least of theirs if the region touches it, and else that of a cell near its middle.
        """
        if max(rows.scale, columns.scale) <= 1:
            down, across = rows.starts.tolist(), columns.starts.tolist()
            exact = {(row, column): self.at(row, column, monitor) for row in set(down) for column in set(across)}
            return np.array([[exact[row, column] for column in across] for row in down], np.int64)
        through = self._sampled(rows, columns, monitor)
        self._add_region(through, rows, columns, monitor)
        return self._region.score - through

    def _sampled(self, rows: Pixels, columns: Pixels, monitor: Monitor) -> Scores:
        problem = self._region.problem
        fine, coarse = sorted((rows.scale, columns.scale))
        step = 1 << max(0, int(max(fine, coarse / MAX_OVERSAMPLING)).bit_length() - 1)
        ys, xs = ((side.middles - side.first) // step for side in (rows, columns))
        height, width = int(ys[-1]) + 1, int(xs[-1]) + 1
        bottom, right = rows.first + (height - 1) * step, columns.first + (width - 1) * step
        to_here = self._forward.window(rows.first, columns.first, height, width, step, monitor)
        from_here = self._backward.window(problem.n - bottom, problem.m - right, height, width, step, monitor)
        through: Scores = np.add(to_here, np.flip(from_here))[np.ix_(ys, xs)]
        return through

    def _add_region(self, through: Scores, rows: Pixels, columns: Pixels, monitor: Monitor) -> None:
        region = self._region
        for strip in region.strips(monitor, range(rows.first, rows.end)):
            ys, down = rows.over(strip.top, strip.bottom + 1)
            xs, across = columns.over(strip.first, strip.last + 1)
            if len(down) and len(across):
                cells = region.filled(strip, monitor).by_cell()[: rows.end - strip.top, : columns.end - strip.first]
                best = np.maximum.reduceat(np.maximum.reduceat(cells, down, axis=0), across, axis=1)
                np.maximum(through[ys, xs], best, out=through[ys, xs], where=best >= region.floor)
