"""What a sheet and its key say, in every format."""

from nwtui.analysis.exercise import MINUS_INFINITY
from nwtui.core.alignment import Alignment
from nwtui.core.numbers import format_number, plural
from nwtui.core.problem import Problem
from nwtui.core.sequence import Sequence
from nwtui.formats.names import printable
from nwtui.formats.writers.worksheet.page import Answers

LAYER_TITLES = {
    "best": "best: of all paths",
    "up": "up: paths that end with a letter of A against a gap",
    "left": "left: paths that end with a letter of B against a gap",
}
_FREE_EDGES = {
    "a-start": "down the first column",
    "a-end": "down the last column",
    "b-start": "along the top row",
    "b-end": "along the bottom row",
}


def facts(problem: Problem) -> dict[str, str]:
    return {
        "A (down)": _letters(problem.a),
        "B (across)": _letters(problem.b),
        "Mode": problem.mode.describe(),
        "Scoring": printable(problem.scoring.describe()),
    }


def rule_lines(problem: Problem) -> list[str]:
    """The recurrence with this scoring's numbers in it, and then what holds at the edges."""
    scoring, mode = problem.scoring, problem.mode
    opening, extension = (format_number(-gap) for gap in (scoring.gap_open, scoring.gap_extend))
    floor = ", 0" if mode.local else ""
    edges = ["The top row and the first column hold 0." if mode.local else "The top left cell holds 0."]
    if scoring.affine:
        lines = [
            f"up = max(best above - {opening}, up above - {extension})",
            f"left = max(best to the left - {opening}, left to the left - {extension})",
            f"best = max(best on the diagonal + pair score, up, left{floor})",
        ]
        lacking = "Up and left are {0} there." if mode.local else "Up is {0} in the top row, left in the first column."
        edges = [edges[0].replace(".", " in best."), lacking.format(MINUS_INFINITY)]
    else:
        lines = [f"cell = max(diagonal + pair score, above - {opening}, left - {opening}{floor})"]
    if free := [_FREE_EDGES[end] for end in mode.free_ends]:
        where = f"{', '.join(free[:-1])} and {free[-1]}" if len(free) > 1 else free[0]
        edges.append(f"Gaps are free {where}.")
    return [*lines, " ".join(edges)]


def task(problem: Problem) -> str:
    tables = "the three tables, cell by cell" if problem.scoring.affine else "the table"
    path = "a highest cell to the first 0" if problem.mode.local else "the bottom right to the top left"
    return f"Fill in {tables}, trace back from {path}, and write down the score and an optimal alignment."


def pair_score_rows(problem: Problem) -> list[list[str]]:
    """The scores of A's letters against B's, under a row of headings. Empty where match and mismatch say it all."""
    a, b = problem.a.letters, problem.b.letters
    if not (problem.scoring.matrix or problem.substitution.ambiguous or len(set(a + b)) > problem.substitution.size):
        return []
    down, across = sorted(set(a)), sorted(set(b))

    def score(x: str, y: str) -> str:
        return format_number(problem.unscale(problem.pair_score(a.index(x) + 1, b.index(y) + 1)))

    return [["", *across], *([x, *(score(x, y) for y in across)] for x in down)]


def outcome(answers: Answers) -> str:
    if not answers.total:
        return "Score 0. No pair of letters scores above 0, so there is no local alignment."
    listed = f"; these are the first {len(answers.alignments)}" if len(answers.alignments) < answers.total else ""
    noun = plural("alignment", answers.total)
    return f"Score {format_number(answers.score)}, reached by {answers.total:,} optimal {noun}{listed}."


def legend(problem: Problem, arrows: str, path_mark: str) -> str:
    """`arrows` are the signs for the diagonal, above and left."""
    diagonal, above, left = tuple(arrows)
    if not problem.scoring.affine:
        return f"From: {diagonal} the diagonal, {above} above, {left} the left. Optimal paths are {path_mark}."
    return (
        f"In best, from: {diagonal} the diagonal, {above} table up, {left} table left. "
        f"In those: o opened from best, e extended. Optimal paths are {path_mark}."
    )


def alignment_lines(alignment: Alignment) -> list[str]:
    """A local alignment also says which rows and columns of the table it covers."""
    lines = str(alignment).split("\n")
    if alignment.problem.mode.local:
        for line, side in ((0, 0), (2, 1)):
            lines[line] += f"  {alignment.start[side] + 1}-{alignment.end[side]}"
    return lines


def _letters(sequence: Sequence) -> str:
    return sequence.letters + (" (reverse complement)" if sequence.minus else "")
