"""The recurrence as a plain double loop: the one to read, and the one that checks the others.

    up[i][j]   = max(best[i-1][j] + open, up[i-1][j] + extend)
    left[i][j] = max(best[i][j-1] + open, left[i][j-1] + extend)
    best[i][j] = max(best[i-1][j-1] + score(A[i], B[j]), up[i][j], left[i][j]), and at least 0 if local

Linear gaps are the case open == extend.
"""

from nwtui.core.monitor import Monitor
from nwtui.core.moves import LEFT, UP
from nwtui.core.problem import Problem
from nwtui.core.table import UNREACHABLE, Peak
from nwtui.engines.block import NO_PEAK, Block, Filled, Filler, Layers


def fill(problem: Problem, block: Block, layers: Layers | None, monitor: Monitor) -> Filled:
    width, local, band = block.width, problem.mode.local, problem.band
    size, pair_scores = problem.substitution.size, problem.substitution.scores
    letters_b = problem.codes_b[block.left : block.left + width]
    up_gaps = [problem.gap_scores(UP, block.top, block.left + j) for j in range(width + 1)]
    above, ups = bottom = block.top_edge.copy()
    right = block.left_edge.copy()
    right.best[0] = above[width]
    peak, barred = NO_PEAK, set(block.barred)

    for i in range(1, block.height + 1):
        monitor.tick("Filling the table")
        row = block.top + i
        letter = problem.codes_a[row - 1]
        scores_of_letter = pair_scores[letter * size : (letter + 1) * size]
        left_open, left_extend = problem.gap_scores(LEFT, row, block.left)
        first, last = band.columns(row) if band else (0, problem.m)
        corner, above[0], left = above[0], right.best[i], right.onward[i]

        for j in range(1, width + 1):
            if not first <= block.left + j <= last:
                corner, above[j], ups[j], left = above[j], UNREACHABLE, UNREACHABLE, UNREACHABLE
                continue
            if barred and (row, block.left + j) in barred:
                corner = UNREACHABLE
            up = ups[j]
            best = max(corner + scores_of_letter[letters_b[j - 1]], up, left)
            if local:
                best = max(best, 0)
                if best > peak.score:
                    peak = Peak(best, row, block.left + j)
            if layers:
                at = (i - 1) * width + j - 1
                layers.best[at], layers.up[at], layers.left[at] = best, up, left
            corner, above[j] = above[j], best
            up_open, up_extend = up_gaps[j]
            ups[j] = max(best + up_open, up + up_extend)
            left = max(best + left_open, left + left_extend)

        right.best[i], right.onward[i] = above[width], left
    return Filled(bottom, right, peak)


FILLER = Filler(fill, leaf=256, cells_per_second=1.2e6, dense_cells=1 << 20)
