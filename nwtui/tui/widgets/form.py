"""A pane of rows to choose among or type in. It has no blinking caret, so it writes nothing while idle."""

from rich.segment import Segment
from textual.message import Message

from nwtui.tui.actions.table import Hint
from nwtui.tui.terminal.colours import REVERSE, UNDERLINE
from nwtui.tui.widgets.line_editor import Edit
from nwtui.tui.widgets.pane import Line, Pane, clip, narrow, plain


class Form(Pane):
    row = 0
    caret: int | None = None

    class Browse(Message):
        """The user wants a list or a file for this row: "a", "b" or a scoring field's key."""

        def __init__(self, key: str) -> None:
            super().__init__()
            self.key = key

    class Finished(Message):
        """The user has entered the last row."""

    @property
    def row_count(self) -> int:
        raise NotImplementedError

    @property
    def hints(self) -> list[Hint]:
        raise NotImplementedError

    @property
    def takes_letters(self) -> bool:
        """Whether letters are text in the present row, and not keys."""
        return True

    def press(self, key: str, character: str | None) -> bool:
        """Give a key to the present row. False if it has no use for it."""
        raise NotImplementedError

    def select(self, row: int) -> None:
        self.row, self.caret = row % self.row_count, None

    def take(self, key: str, character: str | None) -> bool:
        """Act on a key. False if the form has no use for it."""
        if key in ("up", "down") and self.row_count > 1:
            self.select(self.row + (1 if key == "down" else -1))
            return True
        return self.press(key, character)

    def wheel(self, lines: int, sideways: bool) -> None:
        self.select(max(0, min(self.row + (1 if lines > 0 else -1), self.row_count - 1)))

    def on_blur(self) -> None:
        self.caret = None

    def edited(self, text: str, key: str, character: str | None) -> str | None:
        """The text after a key, with the caret moved; None if the key does no editing."""
        edit = Edit(text, self.caret)
        after = edit.insert(character) if character else edit.press(key)
        if after is None:
            return None
        self.caret = after.caret
        return after.text

    def text_field(self, text: str, hint: str, width: int, active: bool, wrong: bool) -> Line:
        palette = self.palette
        style = palette.alarm + UNDERLINE if wrong else palette.text
        if not text:
            return [Segment(" " if active else "", palette.accent + REVERSE), Segment(hint, palette.faint)]
        if not active or self.caret is None:
            return [Segment(clip(text, width), (style if wrong else palette.accent) + REVERSE if active else style)]
        caret = min(self.caret, len(text))
        start = max(0, caret - width + 1)
        shown, at = narrow(plain(text[start : start + width])) + " ", caret - start
        before, under, after = shown[:at], shown[at], shown[at + 1 : -1]
        return [Segment(before, style), Segment(under, palette.accent + REVERSE), Segment(after, style)]
