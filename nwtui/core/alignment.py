"""One alignment: a path through the table, kept as run lengths apart from the sequences."""

from bisect import bisect_right
from collections.abc import Callable, Iterable, Iterator
from functools import cached_property
from itertools import groupby
from typing import TYPE_CHECKING

from nwtui.core.ambiguity import relabelled
from nwtui.core.cigar import RUN, lengths_of
from nwtui.core.errors import NwtuiError
from nwtui.core.moves import DIAG, UP, Move
from nwtui.core.numbers import Number
from nwtui.core.problem import Problem
from nwtui.core.sequence import Sequence
from nwtui.core.statistics import Run, Statistics, is_overhang, pair_scores, tally, unknown_columns

if TYPE_CHECKING:
    from nwtui.core.findings import DotPlot, Significance


class Alignment:
    """The result of `nwtui.align`.

    Public: `score`, `aligned`, `cigar`, `stats`, `exact`, `mode`, `alphabet`, `strand`, `notices`,
    `a_start`, `a_end`, `b_start` and `b_end` (0-based, half-open, on the plus strand of the record;
    across the origin of a circle, `a_end` is no greater than `a_start`), and the methods `a_to_b` and `b_to_a`.
    `margins` with `margin_cap`, `hits`, `significance` and `dot_plot` are None unless they were asked for.
    The other attributes serve nwtui itself and may change.
    """

    margins: list[Number] | None = None
    margin_cap: Number | None = None
    hits: "list[Alignment] | None" = None
    significance: "Significance | None" = None
    dot_plot: "DotPlot | None" = None
    # The API sets it, so that advice costs nothing until `notices` is read.
    adviser: "Callable[[Alignment], list[str]] | None" = None

    def __init__(
        self,
        problem: Problem,
        cigar: str,
        start: tuple[int, int],
        scaled_score: int | None,
        exact: bool = True,
    ) -> None:
        """The path leaves cell `start`. With no `scaled_score`, the columns are added up."""
        if problem.substitution.ambiguous:
            cigar = relabelled(cigar, problem.a.letters, problem.b.letters, start)
        if problem.options.trim:
            cigar, start = without_overhangs(problem, cigar, start)
        self.problem, self.cigar, self.start, self.exact = problem, cigar, start, exact
        if scaled_score is not None:
            self.scaled_score = scaled_score

    @cached_property
    def scaled_score(self) -> int:
        return tally(self.problem, self.runs)[1]

    @classmethod
    def from_moves(
        cls,
        problem: Problem,
        moves: Iterable[Move],
        start: tuple[int, int] = (0, 0),
        scaled_score: int | None = None,
        exact: bool = True,
    ) -> "Alignment":
        """From the moves of its columns, first to last."""

        def operations() -> Iterator[str]:
            (row, column), a, b = start, problem.codes_a, problem.codes_b
            for move in moves:
                if move == DIAG:
                    yield "=" if a[row] == b[column] else "X"
                    row, column = row + 1, column + 1
                elif move == UP:
                    row += 1
                    yield "D"
                else:
                    column += 1
                    yield "I"

        cigar = "".join(f"{len(list(run))}{operation}" for operation, run in groupby(operations()))
        return cls(problem, cigar, start, scaled_score, exact)

    @property
    def score(self) -> Number:
        return self.problem.unscale(self.scaled_score)

    @property
    def mode(self) -> str:
        return self.problem.mode.name

    @property
    def alphabet(self) -> str:
        return self.problem.alphabet

    @property
    def strand(self) -> str:
        return "minus" if self.problem.b.minus else "plus"

    @property
    def notices(self) -> list[str]:
        return self.problem.notices + (self.adviser(self) if self.adviser else [])

    @cached_property
    def runs(self) -> list[Run]:
        runs = []
        row, column = self.start
        for digits, operation in RUN.findall(self.cigar):
            length = int(digits)
            # As `Run(...)` and its `end`, without the two calls in Python that a genome would make 100,000 times.
            runs.append(tuple.__new__(Run, (operation, length, row, column)))
            if operation != "I":
                row += length
            if operation != "D":
                column += length
        return runs

    @cached_property
    def end(self) -> tuple[int, int]:
        """The cell in which the path ends."""
        rows, columns = lengths_of(self.cigar)
        return self.start[0] + rows, self.start[1] + columns

    @property
    def a_start(self) -> int:
        return self.problem.a.span(self.start[0], self.end[0])[0]

    @property
    def a_end(self) -> int:
        return self.problem.a.span(self.start[0], self.end[0])[1]

    @property
    def b_start(self) -> int:
        return self.problem.b.span(self.start[1], self.end[1])[0]

    @property
    def b_end(self) -> int:
        return self.problem.b.span(self.start[1], self.end[1])[1]

    def a_to_b(self, position: int) -> int | None:
        """The position in B of the letter that is paired with this one of A, or None if none is.

        Positions are 0-based, on the plus strand of the record. One outside the record raises `NwtuiError`.

        >>> import nwtui
        >>> result = nwtui.align("ATGCT", "AGCT")
        >>> [result.a_to_b(position) for position in range(5)]
        [0, None, 1, 2, 3]
        """
        return self._partner(position, self.problem.a, self.problem.b, side=0)

    def b_to_a(self, position: int) -> int | None:
        """The way back from `a_to_b`."""
        return self._partner(position, self.problem.b, self.problem.a, side=1)

    def _partner(self, position: int, own: Sequence, other: Sequence, side: int) -> int | None:
        if not 0 <= position < own.record_length:
            raise NwtuiError(f"{own.id} has no position {position}; it has {own.record_length:,} letters, from 0")
        index = own.index(position)
        if index is None or not self.start[side] <= index < self.end[side]:
            return None
        run = self.runs[bisect_right(self.runs, index, key=lambda run: run.end[side])]
        if run.operation in "DI":
            return None
        return other.position(index + run.end[1 - side] - run.end[side]) - 1

    @cached_property
    def aligned(self) -> tuple[str, str]:
        """A and B with `-` for gaps, column for column."""
        a, b = self.problem.a.letters, self.problem.b.letters
        return (
            "".join(["-" * length if kind == "I" else a[row : row + length] for kind, length, row, _ in self.runs]),
            "".join(["-" * length if kind == "D" else b[col : col + length] for kind, length, _, col in self.runs]),
        )

    @cached_property
    def markers(self) -> str:
        """The middle line: `|` a match, `:` a mismatch that scores above 0, `*` another, `?` unknown, space a gap."""
        return "".join(
            self._unequal_markers(run) if run.operation == "X" else ("|" if run.operation == "=" else " ") * run.length
            for run in self.runs
        )

    def _unequal_markers(self, run: Run) -> str:
        markers = [":" if score > 0 else "*" for score in pair_scores(self.problem, run)]
        if self.problem.substitution.ambiguous:
            unknown = unknown_columns(self.problem, run)
            markers = ["?" if wild else marker for marker, wild in zip(markers, unknown, strict=True)]
        return "".join(markers)

    @cached_property
    def stats(self) -> Statistics:
        return tally(self.problem, self.runs)[0]

    def _identity(self) -> tuple[object, ...]:
        problem = self.problem
        return self.score, self.cigar, self.start, problem.a.letters, problem.b.letters

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Alignment) and self._identity() == other._identity()

    def __hash__(self) -> int:
        return hash(self._identity())

    def __repr__(self) -> str:
        cigar = self.cigar if len(self.cigar) <= 60 else self.cigar[:57] + "..."
        return f"<Alignment {self.mode}, score {self.score}, cigar {cigar}>"

    def __str__(self) -> str:
        return "\n".join((self.aligned[0], self.markers, self.aligned[1]))


def without_overhangs(problem: Problem, cigar: str, start: tuple[int, int]) -> tuple[str, tuple[int, int]]:
    """The CIGAR and first cell of what lies between the free overhangs."""
    if problem.mode.local or not cigar:
        return cigar, start
    found = RUN.match(cigar)
    assert found is not None
    if is_overhang(problem, first := Run(found[2], int(found[1]), *start)):
        cigar, start = cigar[found.end() :], first.end
    if cigar.endswith(("D", "I")):
        before = cigar[:-1].rstrip("0123456789")
        # The path may have been trimmed before, and so need not end in the corner.
        rows, columns = lengths_of(before)
        if is_overhang(problem, Run(cigar[-1], int(cigar[len(before) : -1]), start[0] + rows, start[1] + columns)):
            cigar = before
    return cigar, start
