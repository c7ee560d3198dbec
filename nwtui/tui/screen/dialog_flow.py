"""Asking questions in turn over a layout, and the two dialogs that come from its keys: the help and the palette."""

from collections.abc import Callable
from functools import partial
from typing import TypeVar

from textual.screen import Screen

from nwtui.tui.dialogs.menu import Entry, Menu
from nwtui.tui.dialogs.pages import HelpPage
from nwtui.tui.screen.base import Layout

T = TypeVar("T")


class DialogFlow:
    def __init__(self, main: Layout) -> None:
        self._main, self._session, self._palette = main, main.session, main.palette

    def _ask(self, dialog: Screen[T | None], then: Callable[[T], object] = lambda _: None) -> None:
        def answered(answer: T | None) -> None:
            if answer is not None:
                then(answer)
            self._main.redraw()

        self._main.app.push_screen(dialog, answered)

    def help(self) -> None:
        self._ask(HelpPage(self._main.KEYS, self._palette))

    def palette(self) -> None:
        main = self._main
        entries = [
            Entry(label, keys.replace(" ", "  "), action, words) for keys, action, label, words, _ in main.commands()
        ]
        self._ask(Menu("Commands", entries), partial(main.call_next, main.action_perform))
