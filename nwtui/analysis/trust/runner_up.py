"""The alignment behind a margin: the best one that lacks a given column."""

from collections.abc import Iterator
from typing import NamedTuple

from nwtui.analysis.trust.margins import Margins
from nwtui.analysis.trust.near_optimal import FilledStrip, NearOptimalRegion
from nwtui.core.alignment import Alignment
from nwtui.core.monitor import SILENT, Monitor
from nwtui.core.moves import DIAG, LEFT, UP, Move
from nwtui.core.table import UNREACHABLE, CellIndex
from nwtui.engines.tables.descent import Cells


class _Rival(NamedTuple):
    """The best path to `before`, one move, and the best path on from `after`. A local one may have just one part."""

    score: int
    before: CellIndex | None
    move: Move | None
    after: CellIndex | None


def runner_up(margins: Margins, index: int, monitor: Monitor = SILENT) -> Alignment | None:
    """For column `index`, from 0. It loses that column's margin, and is None if that is the cap.

    On either side it follows the alignment itself from the nearest pair that they share.
    """
    alignment, region, problem = margins.alignment, margins.region, margins.alignment.problem
    score = alignment.scaled_score - int(margins.scaled[index])
    if score < region.floor:
        return None
    own_moves = list(map(Move, margins.moves.tolist()))
    rivals = _rivals(margins, own_moves[index], int(margins.rows[index]), int(margins.columns[index]), monitor)
    _, before, move, after = next(rival for rival in rivals if rival.score == score)

    start = before or after or (0, 0)
    moves = [] if move is None else [move]
    for step, start in _walk(region, before, move, False, monitor):
        moves.append(step)
        if step == DIAG and (shared := margins.column_that_pairs(*start)) is not None:
            moves += reversed(own_moves[:shared])
            start = alignment.start
            break
    moves.reverse()
    for step, (row, column) in _walk(region, after, move, True, monitor):
        moves.append(step)
        if step == DIAG and (shared := margins.column_that_pairs(row - 1, column - 1)) is not None:
            moves += own_moves[shared + 1 :]
            break
    return Alignment.from_moves(problem, moves, start)


def _rivals(margins: Margins, move: Move, row: int, column: int, monitor: Monitor) -> Iterator[_Rival]:
    """The best path for each way of doing without the column that leaves this cell by this move."""
    region = margins.region
    if move == LEFT:
        for strip in region.strips(monitor):
            if strip.first <= column < strip.last:
                through = margins.other_pairs(region.filled(strip, monitor))[:, column - strip.first]
                found = strip.top + int(through.argmax())
                yield _Rival(int(through.max()), (found, column), DIAG, (found + 1, column + 1))
        return
    if move == DIAG and region.problem.mode.local:
        yield from _without_letter(margins, row, monitor)
    filled = _strip_below(region, row, monitor)
    top, first, *_ = filled.forward
    alternatives = {DIAG: margins.other_pairs(filled)}
    if move == DIAG:
        alternatives[UP] = filled.by_up()
    for other, moves in alternatives.items():
        if len(through := moves[row - top]):
            found = first + int(through.argmax())
            yield _Rival(int(through.max()), (row, found), other, (row + 1, found + (other == DIAG)))


def _without_letter(margins: Margins, letter: int, monitor: Monitor) -> Iterator[_Rival]:
    """The local alignments that leave out this letter of A: the empty one, the best before it, and the best after."""
    region, problem = margins.region, margins.alignment.problem
    yield _Rival(0, None, None, None)
    row = int(margins.ends[: letter + 1].argmax())
    if margins.ends[row]:
        top, first, best, *_ = _strip_below(region, row - 1, monitor).forward
        yield _Rival(int(margins.ends[row]), (row, first + int(best[row - top].argmax())), None, None)
    row = letter + 1 + int(margins.starts[letter + 1 :].argmax())
    if margins.starts[row]:
        top, first, best, *_ = _strip_below(region, row, monitor).backward
        column = problem.m - first - int(best[problem.n - row - top].argmax())
        yield _Rival(int(margins.starts[row]), None, None, (row, column))


def _strip_below(region: NearOptimalRegion, row: int, monitor: Monitor) -> FilledStrip:
    """The one with the moves from this row to the next."""
    strip = next(strip for strip in region.strips(monitor, range(row, row + 1)) if strip.bottom > row)
    return region.filled(strip, monitor)


def _walk(
    region: NearOptimalRegion, cell: CellIndex | None, last: Move | None, onwards: bool, monitor: Monitor
) -> Iterator[tuple[Move, CellIndex]]:
    """A traceback from a cell to the table's start, or `onwards` to its end: each move, and the cell it reaches."""
    if cell is None:
        return
    problem = (region.backward if onwards else region.forward).problem

    def mirrored(row: int, column: int) -> CellIndex:
        return (problem.n - row, problem.m - column) if onwards else (row, column)

    row, column = mirrored(*cell)
    cells: Cells | None = None
    while row:
        if cells is None or row == cells.top:
            strip = _strip_below(region, problem.n - row if onwards else row - 1, monitor)
            cells = strip.backward if onwards else strip.forward
        y, x = row - cells.top, column - cells.first
        if problem.mode.local and cells.best[y, x] == 0:
            return
        by_pair = cells.best[y - 1, x - 1] + problem.pair_score(row, column) if x else UNREACHABLE
        scores = [by_pair, cells.up[y, x], cells.left[y, x]]
        if last is not None and last != DIAG:
            opening, extension = problem.gap_scores(last, row, column)
            scores[last] += extension - opening
        last = max(problem.options.ties, key=scores.__getitem__)
        row, column = last.source(row, column)
        yield last, mirrored(row, column)
    if not problem.mode.local:
        yield from ((LEFT, mirrored(0, reached)) for reached in reversed(range(column)))
