"""Walking a filled table back from its end, by the tie rule."""

from nwtui.core.alignment import Alignment
from nwtui.core.bounds import band_is_proven
from nwtui.core.monitor import SILENT, Monitor
from nwtui.core.moves import DIAG, LEFT, UP, Move, tie_winners
from nwtui.core.table import UNREACHABLE, Patch, Table

TICK_STEPS = 4096


def candidates(table: Table, row: int, column: int, monitor: Monitor = SILENT) -> list[int]:
    """The best score of a path into this cell by each move, indexed by `Move`."""
    cell = table.cell(row, column, monitor)
    diagonal = UNREACHABLE
    if row and column and (row, column) not in table.barred:
        diagonal = table.cell(row - 1, column - 1, monitor).best + table.problem.pair_score(row, column)
    return [diagonal, cell.up, cell.left]


def optimal_moves(table: Table, row: int, column: int, after: Move = DIAG, monitor: Monitor = SILENT) -> list[Move]:
    """The moves out of this cell that keep a traceback optimal, in tie order; none where it stops.

    `after` is the move by which the traceback came here (DIAG at its first cell). Staying in that
    gap saves a second opening, so with affine gaps the winner may not be the cell's own best.
    """
    problem = table.problem
    if row == column == 0 or (problem.mode.local and table.cell(row, column, monitor).best == 0):
        return []
    scores = candidates(table, row, column, monitor)
    if after != DIAG:
        opening, extension = problem.gap_scores(after, row, column)
        scores[after] += extension - opening
    best = max(scores)
    return [move for move in problem.options.ties if scores[move] == best]


def trace(table: Table, monitor: Monitor = SILENT) -> Alignment:
    problem = table.problem
    score, row, column = table.peak
    moves, (row, column) = walk_back(table, row, column, monitor)
    if not problem.mode.local:
        moves += [UP] * row + [LEFT] * column
        row = column = 0
    return Alignment.from_moves(problem, reversed(moves), (row, column), score, band_is_proven(problem, score))


def walk_back(table: Table, row: int, column: int, monitor: Monitor) -> tuple[list[Move], tuple[int, int]]:
    """The moves from this cell, last first, as far as a border or a local start; and the cell where they stop."""
    distance = row + column
    moves: list[Move] = []
    move = DIAG
    while row and column and (choices := optimal_moves(table, row, column, move, monitor)):
        moves.append(choices[0])
        row, column = choices[0].source(row, column)
        if row and column:
            row, column = _cross_patch(table, table.patch(row, column, monitor), row, column, moves)
        move = moves[-1]
        monitor.tick("Tracing back", 1 - (row + column) / distance)
    return moves, (row, column)


def _cross_patch(table: Table, patch: Patch, row: int, column: int, moves: list[Move]) -> tuple[int, int]:
    """Add the first of `optimal_moves`, ten times as fast, for as long as no edge or free end is involved."""
    problem, barred = table.problem, table.barred
    if problem.is_free(UP, row, column) or problem.is_free(LEFT, row, column):
        return row, column
    substitution, a, b, local = problem.substitution, problem.codes_a, problem.codes_b, problem.mode.local
    scores, size, refund = substitution.scores, substitution.size, substitution.gap_extend - substitution.gap_open
    top, left, width, (bests, ups, lefts) = patch
    winners, move = tie_winners(problem.options.ties), moves[-1]
    while row > top + 1 and column > left + 1:
        at = (row - top - 1) * width + column - left - 1
        if local and bests[at] == 0:
            break
        by_diag = bests[at - width - 1] + scores[a[row - 1] * size + b[column - 1]]
        if barred and (row, column) in barred:
            by_diag = UNREACHABLE
        by_up = ups[at] + refund if move is UP else ups[at]
        by_left = lefts[at] + refund if move is LEFT else lefts[at]
        best = max(by_diag, by_up, by_left)
        move = winners[(by_diag == best) + 2 * (by_up == best) + 4 * (by_left == best)]
        moves.append(move)
        row, column = row - (move is not LEFT), column - (move is not UP)
    return row, column
