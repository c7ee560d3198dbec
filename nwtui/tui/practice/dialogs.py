"""The dialogs of the practice screen."""

from nwtui.core.problem import Problem
from nwtui.tui.dialogs.pages import substitution_page
from nwtui.tui.screen.base import Layout
from nwtui.tui.screen.shared_dialogs import SharedDialogs
from nwtui.tui.session.table.path import Place


class PracticeDialogs(SharedDialogs):
    def __init__(self, main: Layout, problem: Problem, cursor: Place) -> None:
        super().__init__(main)
        self._problem, self._cursor = problem, cursor

    def substitution(self) -> None:
        self._ask(substitution_page(self._problem, self._cursor, self._palette))
