"""Asking questions in turn over a screen."""

from collections.abc import Callable
from typing import TypeVar

from textual.screen import Screen

from nwtui.tui.screen.base import Layout

T = TypeVar("T")


class DialogFlow:
    """Dialogs over a screen. Each public method of a subclass opens one, and acts on its answer."""

    def __init__(self, main: Layout) -> None:
        self._main, self._session, self._palette = main, main.session, main.palette

    def _ask(self, dialog: Screen[T | None], then: Callable[[T], object] = lambda _: None) -> None:
        def answered(answer: T | None) -> None:
            if answer is not None:
                then(answer)
            self._main.redraw()

        self._main.app.push_screen(dialog, answered)
