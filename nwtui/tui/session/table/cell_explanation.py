"""Why a cell holds its value: every candidate's sum, and which of them win."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

from nwtui.core.ambiguity import is_unknown
from nwtui.core.moves import DIAG, LEFT, UP, Move
from nwtui.core.problem import Problem
from nwtui.core.table import UNREACHABLE, Cell, reachable

CellSource = Callable[[int, int], Cell | None]


class Candidate(NamedTuple):
    """One of the sums that compete for a cell.

    `start` comes from the move's source cell. A local alignment's fresh start has no move.
    """

    move: Move | None
    start: int
    reason: str
    points: int

    @property
    def total(self) -> int:
        return self.start + self.points


@dataclass(frozen=True)
class Explanation:
    """Why a cell holds its value.

    `layers` holds the best score by each move, and `winners` the moves that give `value`, in tie order.
    """

    value: int
    candidates: list[Candidate]
    layers: tuple[int, int, int]
    winners: list[Move]

    def wins(self, candidate: Candidate) -> bool:
        return candidate.total == self.value


def layers_of(problem: Problem, cells: CellSource, row: int, column: int) -> tuple[int, int, int] | None:
    """The best score of a path into the cell by each move; None while a cell is not loaded."""
    cell = cells(row, column)
    if cell is None:
        return None
    if not (row and column and reachable(cell.best)):
        return UNREACHABLE, cell.up, cell.left
    corner = cells(row - 1, column - 1)
    return None if corner is None else (corner.best + problem.pair_score(row, column), cell.up, cell.left)


def winners_of(problem: Problem, value: int, layers: tuple[int, int, int]) -> list[Move]:
    """The cell's arrows. A local zero has none, since an alignment starts there."""
    if not reachable(value) or (problem.mode.local and value == 0):
        return []
    return [move for move in problem.options.ties if layers[move] == value]


def explain(problem: Problem, cells: CellSource, row: int, column: int) -> Explanation | None:
    cell, layers = cells(row, column), layers_of(problem, cells, row, column)
    if cell is None or layers is None:
        return None
    candidates = []
    for move in Move:
        if not reachable(layers[move]):
            continue
        source = cells(*move.source(row, column))
        if source is None:
            return None
        candidates += _candidates(problem, move, source, row, column)
    if problem.mode.local and row and column and reachable(cell.best):
        candidates.append(Candidate(None, 0, "restart", 0))
    return Explanation(cell.best, candidates, layers, winners_of(problem, cell.best, layers))


def _candidates(problem: Problem, move: Move, source: Cell, row: int, column: int) -> list[Candidate]:
    if move == DIAG:
        reason = "match" if problem.is_match(row, column) else "mismatch"
        if problem.substitution.ambiguous and is_unknown(problem.a.letters[row - 1], problem.b.letters[column - 1]):
            reason = "unknown"
        return [Candidate(move, source.best, reason, problem.pair_score(row, column))]
    if problem.is_free(move, row, column):
        return [Candidate(move, source.best, "free end", 0)]
    opening, extension = problem.gap_scores(move, row, column)
    if not problem.scoring.affine:
        return [Candidate(move, source.best, "gap", opening)]
    in_gap = {UP: source.up, LEFT: source.left}[move]
    both = [Candidate(move, source.best, "opens", opening), Candidate(move, in_gap, "extends", extension)]
    return [candidate for candidate in both if reachable(candidate.start)]
