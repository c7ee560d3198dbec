"""What an alignment's columns hold, and what each kind of column adds to the score."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from nwtui.core.ambiguity import is_unknown
from nwtui.core.moves import MOVE_OF_OPERATION
from nwtui.core.numbers import Number
from nwtui.core.problem import Problem


class Run(NamedTuple):
    """`length` columns of one CIGAR operation (=, X, D or I) that leave cell (row, column)."""

    operation: str
    length: int
    row: int
    column: int

    @property
    def end(self) -> tuple[int, int]:
        operation, length, row, column = self
        return row + length * (operation != "I"), column + length * (operation != "D")


@dataclass(frozen=True)
class Statistics:
    """Counts of columns. The three kinds of points add up to the score.

    `similar` is the matches and the mismatches that score above 0. `gaps` and `gap_opens` include
    free overhangs, and `free_gaps` says how many of the `gaps` columns those are. With `ambiguity`,
    a pair that holds an N is neither a match nor a mismatch, but `unknown`; its points are the mismatches'.
    """

    length: int
    matches: int
    mismatches: int
    similar: int
    gaps: int
    gap_opens: int
    free_gaps: int
    match_points: Number
    mismatch_points: Number
    gap_points: Number
    unknown: int = 0

    @property
    def identity(self) -> float:
        return self.matches / self.length if self.length else 0.0

    @property
    def similarity(self) -> float:
        return self.similar / self.length if self.length else 0.0


def format_share(part: int, whole: int) -> str:
    """As in "3/7 (42.86%)"."""
    return f"{part}/{whole} ({format_percent(part, whole)})"


def format_percent(part: int, whole: int) -> str:
    """Only a whole share reads 100%."""
    percent = 100 * part / whole if whole else 0.0
    return f"{percent if part == whole else min(percent, 99.99):.2f}%"


def pair_scores(problem: Problem, run: Run) -> list[int]:
    """The scaled score of each column of a run of matches or mismatches."""
    _, length, row, column = run
    scores, size = problem.substitution.scores, problem.substitution.size
    pairs = zip(problem.codes_a[row : row + length], problem.codes_b[column : column + length], strict=True)
    return [scores[x * size + y] for x, y in pairs]


def _match_points(problem: Problem, run: Run) -> int:
    """A long run of equal letters is added up by counting each letter."""
    _, length, row, column = run
    scores, size, letters = problem.substitution.scores, problem.substitution.size, problem.codes_a[row : row + length]
    if length < 2 * size or not problem.codes_b.startswith(letters, column):
        return sum(pair_scores(problem, run))
    return sum([scores[code * size + code] * letters.count(code) for code in range(size)])


def unknown_columns(problem: Problem, run: Run) -> Iterator[bool]:
    """Whether each column of a run of pairs holds a wildcard."""
    _, length, row, column = run
    return map(is_unknown, problem.a.letters[row : row + length], problem.b.letters[column : column + length])


def is_overhang(problem: Problem, run: Run) -> bool:
    """Whether a run is a free end."""
    return run.operation in "DI" and problem.is_free(MOVE_OF_OPERATION[run.operation], *run.end)


def tally(problem: Problem, runs: list[Run]) -> tuple[Statistics, int]:
    """The statistics and the scaled score, from the columns alone."""
    substitution = problem.substitution
    uniform = None if substitution.ambiguous else substitution.uniform
    matches = mismatches = positive = gaps = gap_opens = free_gaps = unknown = 0
    match_points = mismatch_points = gap_points = 0
    for run in runs:
        length = run.length
        if run.operation == "=":
            matches += length
            match_points += uniform[0] * length if uniform else _match_points(problem, run)
        elif run.operation == "X":
            scores = [uniform[1]] * length if uniform else pair_scores(problem, run)
            if substitution.ambiguous:
                unknown += sum(unknown_columns(problem, run))
            mismatches += length
            mismatch_points += sum(scores)
            positive += sum([score > 0 for score in scores])
        else:
            gaps += length
            gap_opens += 1
            if is_overhang(problem, run):
                free_gaps += length
            else:
                gap_points += substitution.gap_open + (length - 1) * substitution.gap_extend
    statistics = Statistics(
        length=matches + mismatches + gaps,
        matches=matches,
        mismatches=mismatches - unknown,
        similar=matches + positive,
        gaps=gaps,
        gap_opens=gap_opens,
        free_gaps=free_gaps,
        match_points=problem.unscale(match_points),
        mismatch_points=problem.unscale(mismatch_points),
        gap_points=problem.unscale(gap_points),
        unknown=unknown,
    )
    return statistics, match_points + mismatch_points + gap_points
