"""From a wrong value to the likely slip: the cell is worked out again with each slip, to see which gives that value.

No hint holds a number, so none can give the right one away.
"""

from collections.abc import Iterator
from fractions import Fraction

from nwtui.analysis.exercise import BEST, Exercise
from nwtui.core.moves import DIAG, Move
from nwtui.core.table import reachable
from nwtui.tui.practice.sums import Blank, candidates_for, rule_without_sums
from nwtui.tui.session.table.cell_explanation import Candidate

HINTS = {
    "has a value": "A path does lead here, so this cell holds a number.",
    "local floor": "In local mode an alignment may start afresh, so no cell is negative.",
    "floor in a gap layer": "Only best starts afresh; up and left may be negative.",
    "charged free end": "This edge is a free end: a gap along it costs nothing.",
    "gap sign": "Mind the gap's sign: a gap lowers the score.",
    "match for mismatch": "Compare the two letters: they differ, so this is no match.",
    "mismatch for match": "Compare the two letters: they match.",
    "pair score": "Look the pair up again: this row's letter against this column's, with its sign.",
    "opening for extending": "A gap that is already open pays only for extending.",
    "extending for opening": "A gap that comes from best is new, and pays for opening.",
    "opening and extending": "A gap's first letter pays for opening alone, with no extension on top.",
    "minimum": "That is the smallest sum; a cell takes the largest.",
    "losing sum": "That is one of the sums, but another is larger.",
    "wrong neighbour": "Check the neighbours: a pair adds to the diagonal one, a gap to the one above or to the left.",
    "unpaid gap": "A step down or across is a gap, and here it has to be paid for.",
}
NO_KNOWN_SLIP = "Not that. Work out each sum again, and take the largest."
# Small scores often let several slips give one value.
MAX_HINTS = 2

_CHARGED = ("gap", "opens", "extends")


def hint(exercise: Exercise, blank: Blank, typed: Fraction | int) -> str:
    """A sentence on the likely slip behind the wrong value `typed`, which is scaled as the table is."""
    if not candidates_for(exercise, blank):
        return rule_without_sums(exercise, blank)
    return " Or: ".join(HINTS[slip] for slip in likely_slips(exercise, blank, typed)[:MAX_HINTS]) or NO_KNOWN_SLIP


def likely_slips(exercise: Exercise, blank: Blank, typed: Fraction | int) -> list[str]:
    """Keys of HINTS, the likeliest first."""
    if not reachable(int(typed)):
        return ["has a value"]
    if exercise.problem.mode.local and blank.layer == BEST and typed < 0:
        return ["local floor"]
    slips = {slip for slip, value in _slipped_values(exercise, blank) if value == typed}
    if "minimum" in slips:
        slips.discard("losing sum")
    return [slip for slip in HINTS if slip in slips]


def _slipped_values(exercise: Exercise, blank: Blank) -> Iterator[tuple[str, int]]:
    problem, candidates = exercise.problem, candidates_for(exercise, blank)
    opening, extension = problem.substitution.gap_open, problem.substitution.gap_extend
    totals = [candidate.total for candidate in candidates]

    def scored(**points: int) -> int:
        """The cell's value if the sums with these reasons added these points."""
        return max(found.start + points.get(found.reason.replace(" ", "_"), found.points) for found in candidates)

    if problem.mode.local and blank.layer != BEST:
        yield "floor in a gap layer", 0
    yield "charged free end", scored(free_end=opening)
    yield "charged free end", scored(free_end=extension)
    yield "gap sign", scored(gap=-opening, opens=-opening, extends=-extension)
    yield "opening for extending", scored(extends=opening)
    yield "extending for opening", scored(opens=extension)
    yield "opening and extending", scored(opens=opening + extension)
    yield "unpaid gap", scored(gap=0, opens=0, extends=0)
    yield "minimum", min(totals)
    yield from (("losing sum", total) for total in totals)
    if blank.on_border:
        return
    if blank.layer == BEST:
        for slip, points in _wrong_pair_scores(exercise, blank):
            yield slip, scored(match=points, mismatch=points)
    for candidate in candidates:
        others = [found.total for found in candidates if found is not candidate]
        for start in _wrong_starts(exercise, blank, candidate):
            yield "wrong neighbour", max([start + candidate.points, *others])


def _wrong_pair_scores(exercise: Exercise, blank: Blank) -> Iterator[tuple[str, int]]:
    problem, (_, row, column) = exercise.problem, blank
    scoring, scale = problem.scoring, problem.substitution.scale
    if scoring.match is not None and scoring.mismatch is not None:
        if problem.is_match(row, column):
            yield "mismatch for match", int(scoring.mismatch * scale)
        else:
            yield "match for mismatch", int(scoring.match * scale)
        return
    yield "pair score", -problem.pair_score(row, column)
    # The letter beside the right one, or the matrix read the other way round.
    for near_row, near_column in ((row - 1, column), (row + 1, column), (row, column - 1), (row, column + 1)):
        if 0 < near_row <= problem.n and 0 < near_column <= problem.m:
            yield "pair score", problem.pair_score(near_row, near_column)
    matrix, a, b = scoring.matrix, problem.a.letters[row - 1], problem.b.letters[column - 1]
    if matrix and b in matrix.rows and a in matrix.columns:
        yield "pair score", int(matrix.score(b, a) * scale)


def _wrong_starts(exercise: Exercise, blank: Blank, candidate: Candidate) -> list[int]:
    """What the two neighbours hold that this sum does not start from."""
    if candidate.move != DIAG and candidate.reason not in _CHARGED:
        return []
    layer = blank.layer if candidate.reason == "extends" else BEST
    wrong = [move for move in Move if move != candidate.move]
    return [exercise.value(layer, *move.source(blank.row, blank.column)) for move in wrong]
