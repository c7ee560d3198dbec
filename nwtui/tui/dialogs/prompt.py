"""Asking for a line of text, or for a yes or no."""

from collections.abc import Callable
from typing import ClassVar, TypeVar

from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.widgets import Input, Static

from nwtui.core.errors import NwtuiError
from nwtui.tui.dialogs.base import Dialog, LineInput, as_content

T = TypeVar("T")


class Prompt(Dialog[T]):
    """A dialog that asks for a line of text. It stays open, with the text as typed, until `read` accepts it."""

    AUTO_FOCUS = "Input"

    def __init__(self, heading: str, note: str, read: Callable[[str], T], value: str = "", error: str = "") -> None:
        super().__init__(heading, "enter take  esc back")
        self._read, self._value = read, value
        self._note = Static(as_content(error or note), classes="error" if error else "note")

    def contents(self) -> ComposeResult:
        yield LineInput(self._value)
        yield self._note

    def on_input_submitted(self, event: Input.Submitted) -> None:
        try:
            self.finish(self._read(event.value))
        except NwtuiError as error:
            self._note.set_classes("error")
            self._note.update(as_content(str(error)))


class Confirm(Dialog[bool]):
    BINDINGS: ClassVar[list[BindingType]] = [Binding("y", "answer(True)"), Binding("n,enter", "answer(False)")]

    def __init__(self, heading: str, question: str) -> None:
        super().__init__(heading, "y yes  n no")
        self._question = question

    def contents(self) -> ComposeResult:
        yield Static(as_content(self._question))

    def action_answer(self, yes: bool) -> None:
        self.finish(yes)
