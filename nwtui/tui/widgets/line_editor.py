"""Editing one line of text."""

from typing import NamedTuple


class Edit(NamedTuple):
    """A line of text and its caret. With no `caret` the whole text is selected, so typing replaces it."""

    text: str
    caret: int | None = None

    def insert(self, typed: str) -> "Edit":
        if self.caret is None:
            return Edit(typed, len(typed))
        return Edit(self.text[: self.caret] + typed + self.text[self.caret :], self.caret + len(typed))

    def press(self, key: str) -> "Edit | None":
        """The line after a key, or None for a key that does no editing."""
        text, end = self.text, len(self.text)
        caret = end if self.caret is None else min(self.caret, end)
        if key == "ctrl+u" or (key == "delete" and self.caret is None):
            return Edit("", 0)
        if key == "backspace":
            return Edit(text[: max(caret - 1, 0)] + text[caret:], max(caret - 1, 0))
        if key == "delete":
            return Edit(text[:caret] + text[caret + 1 :], caret)
        places = {"left": caret - 1, "right": caret + 1, "home": 0, "ctrl+a": 0, "end": end, "ctrl+e": end}
        return Edit(text, max(0, min(places[key], end))) if key in places else None
