"""What a worksheet's formats are given. A sheet has no `Answers`, so nothing on it can depend on them."""

from itertools import islice
from typing import NamedTuple

from nwtui.analysis.exercise import BEST, Exercise
from nwtui.core.alignment import Alignment
from nwtui.core.moves import DIAG, LEFT, MOVE_OF_OPERATION, UP
from nwtui.core.numbers import Number
from nwtui.core.problem import Problem
from nwtui.core.table import reachable
from nwtui.core.traceback import optimal_moves
from nwtui.formats.writers.figures.score_table import DIRECTION_LETTERS

# Twenty letters in a run can tie in more ways than anyone would read.
MAX_LISTED = 200


class Entry(NamedTuple):
    """A cell of a key. Its `sources` are D, V and H in best; in a gap layer, o for opened and e for extended."""

    value: Number | None
    text: str
    sources: str
    on_path: bool


class Answers(NamedTuple):
    score: Number
    tables: dict[str, list[list[Entry]]]
    alignments: list[Alignment]
    total: int


class Page(NamedTuple):
    title: str
    problem: Problem
    layers: tuple[str, ...]
    answers: Answers | None


def answers_to(exercise: Exercise) -> Answers:
    problem, optimal = exercise.problem, exercise.optimal
    alignments = list(islice(optimal, MAX_LISTED))
    on_paths = {cell for alignment in alignments for cell in _cells_of(alignment)}

    def entry(layer: str, row: int, column: int) -> Entry:
        value = exercise.value(layer, row, column)
        if not reachable(value):
            return Entry(None, exercise.written(value), "", False)
        sources = _sources(exercise, layer, row, column)
        return Entry(problem.unscale(value), exercise.written(value), sources, (layer, row, column) in on_paths)

    rows, columns = range(problem.n + 1), range(problem.m + 1)
    tables = {layer: [[entry(layer, row, column) for column in columns] for row in rows] for layer in exercise.layers}
    return Answers(problem.unscale(optimal.score), tables, alignments, optimal.count())


def _sources(exercise: Exercise, layer: str, row: int, column: int) -> str:
    if layer == BEST:
        return "".join(DIRECTION_LETTERS[move] for move in optimal_moves(exercise.table, row, column))
    move = UP if layer == UP.word else LEFT
    opening, extension = exercise.problem.gap_scores(move, row, column)
    value, source = exercise.value(layer, row, column), move.source(row, column)
    opens = exercise.value(BEST, *source) + opening == value
    extends = exercise.value(layer, *source) + extension == value
    return ("o" if opens else "") + ("e" if extends else "")


def _cells_of(alignment: Alignment) -> list[tuple[str, int, int]]:
    """Each cell of the path, by layer. Inside an affine gap the path does not pass through best."""
    affine = alignment.problem.scoring.affine
    cells = [(BEST, *alignment.start)]
    for operation, length, row, column in alignment.runs:
        move = MOVE_OF_OPERATION[operation]
        layer = move.word if affine and move != DIAG else BEST
        for _ in range(length):
            row, column = row + (move != LEFT), column + (move != UP)
            cells.append((layer, row, column))
        cells.append((BEST, row, column))
    return cells
