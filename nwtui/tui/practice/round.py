"""A practice as the screen shows it: what is typed so far, where the cursor is, and the last thing that was said."""

from nwtui.core.moves import DIAG, LEFT, UP
from nwtui.core.problem import Problem
from nwtui.tui.practice.exercise import Feedback, Practice, Stage
from nwtui.tui.session.table.path import Place

MAX_TYPED = 8
_MOVES = {(-1, -1): DIAG, (-1, 0): UP, (0, -1): LEFT}
_NOTHING_SAID = Feedback(True, "")


class Round:
    def __init__(self, problem: Problem) -> None:
        self.practice = Practice(problem)
        self.typed, self.feedback = "", _NOTHING_SAID
        self.sums: list[str] = []
        # The corner holds 0, so it is never the end that a local alignment is asked for.
        self._pointed: Place = (0, 0)

    @property
    def cursor(self) -> Place:
        practice = self.practice
        if blank := practice.blank:
            return blank.row, blank.column
        return practice.trail[-1] if practice.trail else self._pointed

    @property
    def is_under_way(self) -> bool:
        return bool(self.practice.filled) and self.practice.stage is not Stage.DONE

    def write(self, character: str) -> bool:
        """Add a character to the answer.

        False if this is no part of an answer. Once an `i` has begun "inf", `n` and `f` are.
        """
        wanted = "0123456789+-−.,i" + ("nf" if "i" in self.typed else "")
        if self.practice.stage is not Stage.FILL or character not in wanted:
            return False
        self.typed = (self.typed + character)[:MAX_TYPED]
        return True

    def confirm(self) -> None:
        practice = self.practice
        if practice.stage is Stage.FILL:
            feedback, typed = practice.answer(self.typed), self.typed
            self._hear(feedback if feedback.right or not typed else Feedback(False, f"{typed}? {feedback.message}"))
        elif practice.stage is Stage.CHOOSE_END:
            self._hear(practice.choose_end(self._pointed))

    def point(self, row: int, column: int) -> None:
        """Choose a cell while looking for the end, or the next one while tracing back."""
        practice, problem = self.practice, self.practice.problem
        if practice.stage is Stage.CHOOSE_END:
            self._pointed = max(0, min(row, problem.n)), max(0, min(column, problem.m))
        elif practice.stage is Stage.TRACE:
            move = _MOVES.get((row - self.cursor[0], column - self.cursor[1]))
            wrong_way = Feedback(False, "A traceback goes one cell up, left or diagonally (d).")
            self._hear(wrong_way if move is None else practice.move(move))

    def ask_for_sums(self) -> None:
        self.sums = self.practice.sums()

    def reveal(self, whole_part: bool) -> None:
        (self.practice.reveal_part if whole_part else self.practice.reveal)()
        self._hear(_NOTHING_SAID)

    def _hear(self, feedback: Feedback) -> None:
        self.typed, self.feedback = "", feedback
        if feedback.right:
            self.sums = []
