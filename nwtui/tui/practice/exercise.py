"""A student fills an empty table and traces it back. Nothing here shows a value or a move before it is answered."""

from collections import Counter
from dataclasses import replace
from enum import Enum
from fractions import Fraction
from typing import NamedTuple

from nwtui.analysis.exercise import BEST, MINUS_INFINITY, Exercise
from nwtui.analysis.exercise_pairs import make_exercises
from nwtui.core.alignment import Alignment
from nwtui.core.moves import DIAG, Move
from nwtui.core.numbers import parse_decimal
from nwtui.core.problem import Problem
from nwtui.core.table import UNREACHABLE, reachable
from nwtui.core.traceback import optimal_moves
from nwtui.tui.practice.hints import hint
from nwtui.tui.practice.sums import Blank, blanks_in_order, written_sums
from nwtui.tui.session.table.path import Place


class Stage(Enum):
    FILL = "fill the table"
    # Only in local mode, where an alignment may end in any cell.
    CHOOSE_END = "find the end"
    TRACE = "trace back"
    DONE = "done"


class Outcome(Enum):
    UNAIDED = "right at once"
    HELPED = "with help"
    REVEALED = "shown"


class Feedback(NamedTuple):
    right: bool
    message: str


RIGHT = Feedback(True, "Right.")


class Practice:
    """One table to fill and trace back, with what the student has answered so far.

    Raises UsageError for a pair that is too large or empty. Each answering method belongs to one stage.
    """

    def __init__(self, problem: Problem) -> None:
        self._exercise = exercise = Exercise(problem)
        self.problem, self.layers = exercise.problem, exercise.layers
        self._blanks = blanks_in_order(exercise)
        self.filled: dict[Blank, Outcome] = {}
        # The cells that the student's traceback has come to, from the end, and how each was found.
        self.trail: list[Place] = []
        self._moves: list[Move] = []
        self._traced: list[Outcome] = []
        self._helped = False

    @property
    def stage(self) -> Stage:
        if self.blank:
            return Stage.FILL
        if not self.trail:
            return Stage.CHOOSE_END if self._exercise.optimal.ends else Stage.DONE
        return Stage.TRACE if self._right_moves() else Stage.DONE

    @property
    def blank(self) -> Blank | None:
        """The value that is asked for, while the table is being filled."""
        return self._blanks[len(self.filled)] if len(self.filled) < len(self._blanks) else None

    @property
    def progress(self) -> tuple[int, int]:
        """How many values are filled in, of how many."""
        return len(self.filled), len(self._blanks)

    @property
    def aligned(self) -> tuple[str, str]:
        """The two rows of as much of the alignment as has been traced."""
        return self._alignment().aligned

    def shown(self, layer: str, row: int, column: int) -> str | None:
        """A cell's value as written, or None while it is empty."""
        if Blank(layer, row, column) not in self.filled:
            return None
        return self._exercise.written(self._exercise.value(layer, row, column))

    def question(self) -> str:
        if blank := self.blank:
            layer, row, column = blank
            name = layer if len(self.layers) > 1 else "cell"
            if blank.on_border:
                infinity = "" if layer == BEST else f" Type {MINUS_INFINITY} if it has no value."
                return f"What is {name} ({row}, {column})?{infinity}"
            a, b = self.problem.a.letters[row - 1], self.problem.b.letters[column - 1]
            return f"What is {name} ({row}, {column}), for {a} and {b}?"
        if self.stage is Stage.CHOOSE_END:
            return "In which cell does the best local alignment end?"
        if self.stage is Stage.TRACE:
            return f"Which way does the path go from {self.trail[-1]}: diag, up or left?"
        if not self.trail:
            return "No cell is above 0, so there is no local alignment."
        return f"Your alignment is optimal, and scores {self._exercise.written(self._alignment().scaled_score)}."

    def answer(self, text: str) -> Feedback:
        """Check a value for the present blank. Text that is no number is not counted as a mistake."""
        blank = self.blank
        assert blank is not None
        try:
            typed = self._scaled(text)
        except ValueError:
            return Feedback(False, "Type a number" + (f", or {MINUS_INFINITY}." if len(self.layers) > 1 else "."))
        value = self._exercise.value(*blank)
        if typed != (value if reachable(value) else UNREACHABLE):
            return self._wrong(hint(self._exercise, blank, typed))
        self._fill(self._outcome())
        return RIGHT

    def choose_end(self, place: Place) -> Feedback:
        assert self.stage is Stage.CHOOSE_END
        if self._exercise.value(BEST, *place) != self._exercise.optimal.score:
            return self._wrong("A local alignment may end anywhere, so it ends where no cell is higher.")
        self._trace(place, self._outcome())
        return RIGHT

    def move(self, move: Move) -> Feedback:
        """Check a move of the traceback.

        Any move that keeps the alignment optimal is right. A wrong one is not made.
        """
        assert self.stage is Stage.TRACE
        if min(move.source(*self.trail[-1])) < 0:
            return Feedback(False, "That way leaves the table.")
        if move in self._right_moves():
            self._step(move, self._outcome())
            return RIGHT
        if move in optimal_moves(self._exercise.table, *self.trail[-1]):
            return self._wrong("The path is in a gap's table here: was that gap opened from best, or extended?")
        return self._wrong("The value did not come that way. Which sum gives it?")

    def sums(self) -> list[str]:
        """The sums of the present cell, not added up. Asking counts as help."""
        if self.blank:
            blanks = [self.blank]
        elif self.stage is Stage.TRACE:
            blanks = [Blank(BEST, *self.trail[-1])]
            if len(self.layers) > 1 and self._last_move != DIAG:
                # Whether the path is still in its gap is decided by the cell that it has just left.
                blanks.insert(0, Blank(self._last_move.word, *self.trail[-2]))
        else:
            return []
        self._helped = True
        if len(blanks) == 1:
            return written_sums(self._exercise, blanks[0])
        return [
            f"{blank.layer} ({blank.row}, {blank.column}): {'; '.join(written_sums(self._exercise, blank))}"
            for blank in blanks
        ]

    def reveal(self) -> None:
        """Give the present answer, and go on."""
        if self.stage is Stage.FILL:
            self._fill(Outcome.REVEALED)
        elif self.stage is Stage.CHOOSE_END:
            self._trace(self._exercise.optimal.ends[0], Outcome.REVEALED)
        elif self.stage is Stage.TRACE:
            self._step(self._right_moves()[0], Outcome.REVEALED)

    def reveal_part(self) -> None:
        """Give the rest of the borders, or else of the present stage."""

        def part() -> tuple[Stage, bool]:
            return self.stage, bool(self.blank and self.blank.on_border)

        present = part()
        while part() == present and self.stage is not Stage.DONE:
            self.reveal()

    def tally(self) -> list[str]:
        """The results, as in "Table: 40 of 42 right at once, 2 with help", and the same for the traceback."""
        lines = []
        for name, outcomes in (("Table", list(self.filled.values())), ("Traceback", self._traced)):
            counts = Counter(outcomes)
            unaided = f"{name}: {counts.pop(Outcome.UNAIDED, 0):,} of {len(outcomes):,} {Outcome.UNAIDED.value}"
            if outcomes:
                lines.append(
                    ", ".join([unaided, *(f"{counts[kind]:,} {kind.value}" for kind in Outcome if counts[kind])])
                )
        return lines

    def _scaled(self, text: str) -> Fraction | int:
        word = text.strip().lower().lstrip("-−")
        if word and ("infinity".startswith(word) or word == "∞"):
            return UNREACHABLE
        return parse_decimal(text) * self.problem.substitution.scale

    def _wrong(self, message: str) -> Feedback:
        self._helped = True
        return Feedback(False, message)

    def _outcome(self) -> Outcome:
        return Outcome.HELPED if self._helped else Outcome.UNAIDED

    def _fill(self, outcome: Outcome) -> None:
        self.filled[self._blanks[len(self.filled)]] = outcome
        self._helped = False
        if self.blank is None and not self.problem.mode.local:
            self.trail.append((self.problem.n, self.problem.m))

    def _step(self, move: Move, outcome: Outcome) -> None:
        self._moves.append(move)
        self._trace(move.source(*self.trail[-1]), outcome)

    def _trace(self, place: Place, outcome: Outcome) -> None:
        self.trail.append(place)
        self._traced.append(outcome)
        self._helped = False

    @property
    def _last_move(self) -> Move:
        return self._moves[-1] if self._moves else DIAG

    def _right_moves(self) -> list[Move]:
        return optimal_moves(self._exercise.table, *self.trail[-1], self._last_move)

    def _alignment(self) -> Alignment:
        return Alignment.from_moves(self.problem, reversed(self._moves), self.trail[-1] if self.trail else (0, 0))


def new_pair(like: Problem, seed: int) -> Problem:
    """Another pair to practise on, with this one's scoring and kind of letters. UsageError if the scoring has none."""
    options = replace(like.options, alphabet=like.alphabet, strand="plus", circular=None, band=None, trim=False)
    problems = [exercise.problem for exercise in make_exercises(options, count=2, seed=seed)]
    return next(new for new in problems if (new.a.letters, new.b.letters) != (like.a.letters, like.b.letters))
