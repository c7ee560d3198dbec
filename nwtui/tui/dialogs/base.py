"""The box that every dialog is drawn in."""

from typing import ClassVar, TypeVar

from textual import events
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import Vertical
from textual.content import Content
from textual.screen import ModalScreen
from textual.widgets import Input

from nwtui.tui.widgets.pane import plain

T = TypeVar("T")


class Dialog(ModalScreen[T | None]):
    """A box over the screen, which ends with an answer of type T.

    Escape dismisses it with None. Titles are plain text.
    """

    DEFAULT_CSS = """
    Dialog {
        align: center middle;
        background: $background 60%;
        &:ansi { background: transparent; }
        #box {
            width: 74; max-width: 100%; height: auto; max-height: 100%; padding: 0 1;
            background: $background; border: round $primary;
            border-title-style: bold; border-subtitle-color: $text-muted;
        }
        Input, Input:focus {
            border: none; height: 1; padding: 0; background: $background; background-tint: transparent;
        }
        .note { color: $text-muted; height: auto; }
        .error { color: $error; height: auto; }
        * { scrollbar-size-vertical: 1; scrollbar-background: $background; }
    }
    """
    BINDINGS: ClassVar[list[BindingType]] = [Binding("escape", "close", priority=True)]

    def __init__(self, heading: str, hints: str) -> None:
        super().__init__()
        self.heading, self.hints = heading, hints

    def contents(self) -> ComposeResult:
        raise NotImplementedError

    def compose(self) -> ComposeResult:
        with Vertical(id="box") as box:
            box.border_title, box.border_subtitle = as_content(self.heading), as_content(self.hints)
            yield from self.contents()

    def finish(self, result: T | None) -> None:
        """Close with this answer. Keys that were already on their way must not dismiss it twice."""
        if self.is_current:
            self.dismiss(result)

    def action_close(self) -> None:
        self.finish(None)

    def on_paste(self, event: events.Paste) -> None:
        """With no line to take it, a paste goes to the screen below."""
        self.finish(None)
        self.app.post_message(events.Paste(event.text))


class LineInput(Input):
    """A line to type in. Its caret does not blink, and a paste of several lines is kept whole."""

    def __init__(self, value: str = "", placeholder: str = "") -> None:
        super().__init__(value, placeholder)
        self.cursor_blink = False

    def on_paste(self, event: events.Paste) -> None:
        event.text = plain(" ".join(event.text.splitlines())).strip()


def as_content(text: str) -> Content:
    return Content(plain(text))
