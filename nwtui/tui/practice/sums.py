"""The values that a student is asked for, in order, and the sums that compete for each."""

from typing import NamedTuple

from nwtui.analysis.exercise import BEST, Exercise
from nwtui.core.moves import DIAG, LEFT, UP
from nwtui.core.table import reachable
from nwtui.tui.session.table.cell_explanation import Candidate, explain
from nwtui.tui.session.table.fill_replay import Replay

# The reason of a candidate that takes over the value of one of its own cell's gap layers.
FROM_LAYER = "layer"


class Blank(NamedTuple):
    layer: str
    row: int
    column: int

    @property
    def on_border(self) -> bool:
        return not (self.row and self.column)


def blanks_in_order(exercise: Exercise) -> list[Blank]:
    """The cells as the fill is replayed. A cell's gap layers come before its best, which is chosen from them."""
    n, m = exercise.problem.n, exercise.problem.m
    replay = Replay(n, m)
    places = [(row, column) for row in range(n + 1) for column in range(m + 1)]
    places.sort(key=lambda place: replay.step_of(*place))
    return [Blank(layer, *place) for place in places for layer in (*exercise.layers[1:], BEST)]


def candidates_for(exercise: Exercise, blank: Blank) -> list[Candidate]:
    """The sums that compete for a blank.

    There are none in the corner, on a local table's borders, and where a layer has no value.
    """
    explanation = explain(exercise.problem, exercise.table.cell, blank.row, blank.column)
    assert explanation is not None
    candidates = explanation.candidates
    if blank.layer != BEST:
        return [found for found in candidates if found.move is not None and found.move.word == blank.layer]
    if not exercise.problem.scoring.affine:
        return candidates
    gaps = [Candidate(move, explanation.layers[move], FROM_LAYER, 0) for move in (UP, LEFT)]
    return [
        *(found for found in candidates if found.move == DIAG),
        *(gap for gap in gaps if reachable(gap.start)),
        *(found for found in candidates if found.move is None),
    ]


def written_sums(exercise: Exercise, blank: Blank) -> list[str]:
    """A line for each sum. Adding them up and choosing among them is left to the student."""

    def line(candidate: Candidate) -> str:
        move, start, reason, points = candidate
        if move is None:
            return "start afresh: 0"
        if reason == FROM_LAYER:
            return f"this cell of {move.word}: {exercise.written(start)}"
        source = {"opens": f"{move.word}, in best", "extends": f"{move.word}, in {move.word}"}.get(reason, move.word)
        sign = "-" if points < 0 else "+"
        return f"{source}: {exercise.written(start)} {sign} {exercise.written(abs(points))} ({reason})"

    return [line(candidate) for candidate in candidates_for(exercise, blank)] or [rule_without_sums(exercise, blank)]


def rule_without_sums(exercise: Exercise, blank: Blank) -> str:
    if blank.layer != BEST:
        if exercise.problem.mode.local:
            return "No local alignment ends in a gap on a border, so no number fits here."
        return f"No path comes here by a move {blank.layer}, so no number fits here."
    if exercise.problem.mode.local:
        return "A local alignment may start anywhere, with nothing paid for the letters before it."
    return "No letters are aligned yet, so nothing is gained or lost."
