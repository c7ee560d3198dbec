"""Asking where to go: a position that is typed, or one of the reference's features, which typing narrows down."""

import re
from collections.abc import Callable, Sequence
from functools import partial
from typing import TypeVar

from textual.app import ComposeResult
from textual.widgets import Static

from nwtui.core.errors import NwtuiError
from nwtui.tui.dialogs.base import as_content
from nwtui.tui.dialogs.menu import Entry, Menu

Place = TypeVar("Place")
# Finds a place, or raises the reason why there is none.
Finder = Callable[[], Place]


class GoTo(Menu[Finder[Place]]):
    """A dialog that ends with the way to a place.

    It stays open, with the text as typed, until that or the chosen feature leads to one.
    """

    def __init__(self, note: str, read: Callable[[str], Place], features: Sequence[Entry[Finder[Place]]]) -> None:
        super().__init__("Go to", features)
        self.input.placeholder, self.hints_for_none = "", "enter take  esc back"
        self._read, self._note = read, Static(as_content(note), classes="note")
        self.list.display = bool(features)

    def contents(self) -> ComposeResult:
        yield self.input
        yield self._note
        yield self.list

    @property
    def _other_lines(self) -> int:
        return 2

    def matching(self, typed: str) -> list[Entry[Finder[Place]]]:
        """The features that match.

        What is typed comes first if it names a place as it stands. For a name that none has, all are offered.
        """
        features = super().matching(typed)
        try:
            self._read(typed)
        except NwtuiError:
            if features or not (self.entries and re.fullmatch(r"[^\W\d]{2}[^:]*", typed.strip())):
                return features
            return [Entry(typed.strip(), "is none of A's features:", partial(self._read, typed)), *self.entries]
        named = [entry for entry in features if entry.label.lower() == typed.strip().lower()]
        as_typed: Entry[Finder[Place]] = Entry(
            typed.strip(), named[0].note if named else "", partial(self._read, typed)
        )
        return [as_typed, *(entry for entry in features if entry not in named[:1])]

    def choose(self, entry: Entry[Finder[Place]]) -> None:
        try:
            entry.value()
        except NwtuiError as error:
            self._note.set_classes("error")
            self._note.update(as_content(str(error)))
        else:
            self.finish(entry.value)

    def take_typed(self) -> None:
        self.choose(Entry("", "", partial(self._read, self.input.value)))
