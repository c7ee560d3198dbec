"""The recurrence in NumPy, an anti-diagonal at a time: no cell of one needs another of the same."""

import numpy as np
from numpy.typing import NDArray

from nwtui.core.monitor import Monitor
from nwtui.core.moves import LEFT, UP
from nwtui.core.problem import Problem
from nwtui.core.table import UNREACHABLE, Peak
from nwtui.engines.block import NO_PEAK, Block, Filled, Filler, Layers, better_peak, scores

TICK_DIAGONALS = 256


def fill(problem: Problem, block: Block, layers: Layers | None, monitor: Monitor) -> Filled:
    """Anti-diagonal k holds the cells with i + j == k.

    Arrays are indexed by row i, or by `width - j` for columns, so that each anti-diagonal is a slice.
    """
    height, width, substitution = block.height, block.width, problem.substitution
    opening, extension = substitution.gap_open, substitution.gap_extend
    pair_scores = np.frombuffer(substitution.scores, np.int64)
    rows = np.frombuffer(problem.codes_a, np.uint8, height, block.top).astype(np.intp) * substitution.size
    columns = np.frombuffer(problem.codes_b, np.uint8, width, block.left)[::-1].astype(np.intp)
    free_column = problem.is_free(UP, block.top, block.left + width)
    free_row = problem.is_free(LEFT, block.top + height, block.left)
    local, band = problem.mode.local, problem.band

    top_best, left_best = block.top_edge.best, block.left_edge.best
    bottom, right = block.top_edge.copy(), block.left_edge.copy()
    ups, lefts = np.array(block.top_edge.onward[::-1]), np.frombuffer(right.onward, np.int64)
    bottom.best[:], right.best[:] = scores(width + 1, UNREACHABLE), scores(height + 1, UNREACHABLE)
    bottom.best[0], right.best[0] = left_best[height], top_best[width]
    stored = [np.frombuffer(layer, np.int64) for layer in layers or ()]
    older, old, new = (np.full(height + 1, UNREACHABLE) for _ in range(3))
    older[0], old[0], old[1] = top_best[0], top_best[1], left_best[1]
    peak = NO_PEAK
    barred_rows: dict[int, list[int]] = {}
    for row, column in block.barred:
        barred_rows.setdefault(row - block.top + column - block.left, []).append(row - block.top)

    for k in range(2, height + width + 1):
        if k % TICK_DIAGONALS == 0:
            monitor.tick("Filling the table")
        first, last = max(1, k - width), min(height, k - 1)
        if band:
            first, last = _clip_to_band(problem, block, k, first, last, new, ups, lefts)
        if first <= last:
            here = slice(first, last + 1)
            across = slice(width - k + first, width - k + last + 1)
            best, up, left = new[here], ups[across], lefts[here]
            np.add(older[first - 1 : last], pair_scores[rows[first - 1 : last] + columns[across]], out=best)
            if k in barred_rows:
                new[barred_rows[k]] = UNREACHABLE
            np.maximum(best, up, out=best)
            np.maximum(best, left, out=best)
            if local:
                np.maximum(best, 0, out=best)
                i = first + int(best.argmax())
                if new[i] >= max(peak.score, 1):
                    peak = better_peak(peak, Peak(int(new[i]), block.top + i, block.left + k - i))
            if stored:
                start, stride = (first - 1) * width + k - first - 1, max(width - 1, 1)
                cells = slice(start, start + (last - first) * stride + 1, stride)
                stored[0][cells], stored[1][cells], stored[2][cells] = best, up, left
            if opening == extension:
                np.add(best, opening, out=up)
                left[:] = up
            else:
                opened = best + opening
                np.maximum(up + extension, opened, out=up)
                np.maximum(left + extension, opened, out=left)
            if k - first == width:
                right.best[first] = best[0]
                if free_column:
                    up[0] = best[0]
            if last == height:
                bottom.best[k - height] = best[-1]
                if free_row:
                    left[-1] = best[-1]
        if k <= width:
            new[0] = top_best[k]
        if k <= height:
            new[k] = left_best[k]
        older, old, new = old, new, older

    np.frombuffer(bottom.onward, np.int64)[:] = ups[::-1]
    return Filled(bottom, right._replace(onward=right.onward[:]), peak)


def _clip_to_band(
    problem: Problem,
    block: Block,
    k: int,
    first: int,
    last: int,
    new: NDArray[np.int64],
    ups: NDArray[np.int64],
    lefts: NDArray[np.int64],
) -> tuple[int, int]:
    """The rows of anti-diagonal k inside the band. The cells just outside it are made unreachable."""
    band = problem.band
    assert band is not None
    centre = 2 * (block.top + block.left + k) * band.n
    low = (centre - band.reach) // (2 * (band.n + band.m)) + 1 - block.top
    high = low + band.width - 1
    for i in (low - 1, high + 1):
        if first <= i <= last:
            new[i] = lefts[i] = ups[block.width - k + i] = UNREACHABLE
    return max(first, low), min(last, high)


FILLER = Filler(fill, leaf=1024, cells_per_second=5e7, dense_cells=1_200_000)
