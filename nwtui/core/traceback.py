"""Walking a filled table back from its end, by the tie rule."""

from nwtui.core.alignment import Alignment
from nwtui.core.bounds import band_is_proven
from nwtui.core.monitor import SILENT, Monitor
from nwtui.core.moves import DIAG, Move
from nwtui.core.table import UNREACHABLE, Table

TICK_STEPS = 4096


def candidates(table: Table, row: int, column: int, monitor: Monitor = SILENT) -> list[int]:
    """The best score of a path into this cell by each move, indexed by `Move`."""
    cell = table.cell(row, column, monitor)
    diagonal = UNREACHABLE
    if row and column:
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
    distance = row + column
    moves: list[Move] = []
    move = DIAG
    while choices := optimal_moves(table, row, column, move, monitor):
        move = choices[0]
        moves.append(move)
        row, column = move.source(row, column)
        if len(moves) % TICK_STEPS == 0:
            monitor.tick("Tracing back", 1 - (row + column) / distance)
    return Alignment.from_moves(problem, reversed(moves), (row, column), score, band_is_proven(problem, score))
