"""The practice screen. It covers the Learn screen whole, since every pane of that holds a part of the answer."""

import random
from collections.abc import Callable
from functools import partial

from textual import events
from textual.app import ComposeResult
from textual.geometry import Region, Size

from nwtui.analysis.exercise import MAX_LETTERS
from nwtui.core.problem import Problem
from nwtui.tui.actions.table import Action, Hint, Offers, hint
from nwtui.tui.practice.exercise import Stage, new_pair
from nwtui.tui.practice.panes import LEGEND, PracticeTablePane, QuestionPane
from nwtui.tui.practice.round import Round
from nwtui.tui.screen.result import HelpedLayout
from nwtui.tui.session.inputs.inputs import Slot
from nwtui.tui.session.session import Session
from nwtui.tui.widgets.board import Board

MIN_QUESTION_WIDTH, MAX_QUESTION_WIDTH = 33, 52
MIN_QUESTION_HEIGHT, MAX_QUESTION_HEIGHT = 7, 14
_SUMS, _SHOW, _LEAVE = hint("hint", Action.SUMS), hint("answer", Action.NEXT), hint("leave", Action.BACK)
_REST, _NEW = hint("answer the rest", Action.LAST), hint("new pair", Action.PRACTISE)
_HINTS = {
    Stage.FILL: [hint("check", Action.CONFIRM), _SUMS, _SHOW, _REST, _NEW, _LEAVE],
    Stage.CHOOSE_END: [Hint("←↓↑→", "move"), hint("this cell", Action.CONFIRM), _SHOW, _NEW, _LEAVE],
    Stage.TRACE: [Hint("d↑←", "move"), _SUMS, _SHOW, _REST, _LEAVE],
    Stage.DONE: [hint("new pair", Action.CONFIRM), hint("explore this pair", Action.BACK)],
}


def find_pair(session: Session, like: Problem, then: Callable[[Problem], None]) -> None:
    seed = random.randrange(1 << 30)
    session.jobs.start("load", "Choosing a pair", lambda _: new_pair(like, seed), then)


class PracticeScreen(HelpedLayout):
    HOME, LEGEND = "question", LEGEND

    def __init__(self, session: Session, round: Round, on_leaving: Callable[[Round], None]) -> None:
        self._on_leaving = on_leaving
        self._table, self._question = PracticeTablePane(session, "table"), QuestionPane(session, "question")
        self._show(round)
        super().__init__(session, (self._table, self._question))
        self.footer.advises = False
        self._board = Board(self._regions, self._table, self._question)
        self._table_size = self._table.needed_size()

    def _show(self, round: Round) -> None:
        self.round = self._table.round = self._question.round = round

    def compose_panes(self) -> ComposeResult:
        yield self._board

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

    def hints(self) -> list[Hint]:
        return _HINTS[self.round.practice.stage]

    def offers(self) -> Offers:
        round = self.round
        return [
            *super().offers(),
            Action.CONFIRM.does(self._confirm, "Check the answer"),
            Action.SUMS.does(round.ask_for_sums),
            Action.NEXT.does(partial(round.reveal, whole_part=False), "Show this answer"),
            Action.LAST.does(partial(round.reveal, whole_part=True), "Show the rest of the borders, table or path"),
            Action.DIAGONAL.does(partial(self.move, -1, -1)),
            Action.PRACTISE.does(self._new_pair, "Practise on a new pair"),
            Action.SUBSTITUTION.does(lambda: self.help_dialogs.substitution(round.practice.problem, round.cursor)),
            Action.BACK.does(self.go_back, "Leave the practice; your answers are kept"),
        ]

    def on_paste(self, event: events.Paste) -> None:
        if not all(map(self.round.write, event.text.strip())):
            self.session.say("Only a number can be pasted here; esc leaves the practice")
        self.redraw()

    def _confirm(self) -> None:
        if self.round.practice.stage is Stage.DONE:
            self._new_pair()
        else:
            self.round.confirm()

    def move(self, down: int, across: int) -> None:
        row, column = self.round.cursor
        self.round.point(row + down, column + across)

    def _new_pair(self) -> None:
        find_pair(self.session, self.round.practice.problem, lambda problem: self._show(Round(problem)))

    def go_back(self) -> None:
        """Leave the practice.

        A new pair comes along if it can take the place of a small one, to be looked at with its arrows.
        """
        session, problem, shown = self.session, self.round.practice.problem, self.cursor.problem
        if "load" in session.jobs.running and session.cancel():
            return
        is_new = (problem.a.letters, problem.b.letters) != (shown.a.letters, shown.b.letters)
        if is_new and all(len(slot.letters) <= MAX_LETTERS for slot in session.inputs.slots):
            inputs = session.inputs.with_slot(0, Slot(problem.a.letters)).with_slot(1, Slot(problem.b.letters))
            session.change(inputs.with_keywords(strand=None, circular=None, band=None))
        self._on_leaving(self.round)
        self.app.pop_screen()
