"""The practice screen. It covers the Learn screen whole, since every pane of that holds a part of the answer."""

import random
from collections.abc import Callable
from typing import TYPE_CHECKING

from textual import events
from textual.app import ComposeResult
from textual.geometry import Region, Size

from nwtui.analysis.exercise import MAX_LETTERS
from nwtui.core.problem import Problem
from nwtui.tui.practice import keys
from nwtui.tui.practice.exercise import Stage, new_pair
from nwtui.tui.practice.panes import PracticeTablePane, QuestionPane
from nwtui.tui.practice.round import Round
from nwtui.tui.screen.base import Layout
from nwtui.tui.session.inputs.inputs import Slot
from nwtui.tui.session.session import Session
from nwtui.tui.widgets.board import Board

if TYPE_CHECKING:
    from nwtui.tui.screen.shared_dialogs import SharedDialogs

MIN_QUESTION_WIDTH, MAX_QUESTION_WIDTH = 33, 52
MIN_QUESTION_HEIGHT, MAX_QUESTION_HEIGHT = 7, 14
_HINTS = {Stage.FILL: keys.FILLING, Stage.CHOOSE_END: keys.CHOOSING, Stage.TRACE: keys.TRACING, Stage.DONE: keys.DONE}


def find_pair(session: Session, like: Problem, then: Callable[[Problem], None]) -> None:
    seed = random.randrange(1 << 30)
    session.jobs.start("load", "Choosing a pair", lambda _: new_pair(like, seed), then)


class PracticeScreen(Layout):
    KEYS, HOME = keys.KEYS, "question"

    def __init__(self, session: Session, problem: Problem) -> None:
        """Raises UsageError for a pair that is too large or empty."""
        self._table, self._question = PracticeTablePane(session, "table"), QuestionPane(session, "question")
        self._begin(problem)
        super().__init__(session, (self._table, self._question))
        self.footer.advises = False
        self._board = Board(self._regions, self._table, self._question)
        self._table_size = self._table.needed_size()

    def _begin(self, problem: Problem) -> None:
        self._problem = problem
        self.round = self._table.round = self._question.round = Round(problem)

    def compose(self) -> ComposeResult:
        yield self._board
        yield self.footer

    def _regions(self, size: Size) -> dict[str, Region]:
        """The question stands beside the table, or under it if more of the table is then in view."""
        width, height = self._table_size
        beside = size.width - max(MIN_QUESTION_WIDTH, min(size.width - width, size.width * 2 // 5, MAX_QUESTION_WIDTH))
        above = size.height - max(MIN_QUESTION_HEIGHT, min(size.height - height, MAX_QUESTION_HEIGHT))
        splits = size.region.split_vertical(max(0, beside)), size.region.split_horizontal(max(0, above))
        table, question = max(splits, key=lambda split: min(split[0].width, width) * min(split[0].height, height))
        return {"table": table, "question": question}

    def fold(self, focus: str | None = None) -> None:
        if (size := self._table.needed_size()) != self._table_size:
            self._table_size = size
            self._board.rearrange()

    def hints(self) -> str:
        return _HINTS[self.round.practice.stage]

    @property
    def dialogs(self) -> "SharedDialogs":
        from nwtui.tui.practice.dialogs import PracticeDialogs

        return PracticeDialogs(self, self.round.practice.problem, self.round.cursor)

    def on_paste(self, event: events.Paste) -> None:
        event.prevent_default()
        if not all(map(self.round.write, event.text.strip())):
            self.session.say("Only a number can be pasted here; esc leaves the practice")
        self.redraw()

    def action_confirm(self) -> None:
        if self.round.practice.stage is Stage.DONE:
            self.action_new_pair()
        else:
            self.round.confirm()

    def action_move(self, down: int, across: int) -> None:
        row, column = self.round.cursor
        self.round.point(row + down, column + across)

    def action_sums(self) -> None:
        self.round.ask_for_sums()

    def action_reveal(self) -> None:
        self.round.reveal(whole_part=False)

    def action_reveal_part(self) -> None:
        self.round.reveal(whole_part=True)

    def action_new_pair(self) -> None:
        find_pair(self.session, self._problem, self._begin)

    def action_back(self) -> None:
        """A new pair comes along if it can take the place of a small one, to be looked at with its arrows."""
        session, problem = self.session, self._problem
        if session.cancel():
            return
        if problem is not self.cursor.problem and all(
            len(slot.letters) <= MAX_LETTERS for slot in session.inputs.slots
        ):
            inputs = session.inputs.with_slot(0, Slot(problem.a.letters)).with_slot(1, Slot(problem.b.letters))
            session.change(inputs.with_keywords(strand=None, circular=None, band=None))
        self.app.pop_screen()
