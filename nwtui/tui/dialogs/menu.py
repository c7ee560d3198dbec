"""A list to choose from, which typing narrows down."""

import re
from collections.abc import Sequence
from typing import ClassVar, Generic, NamedTuple, TypeVar

from rich.cells import cell_len, set_cell_size
from textual import events
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.content import Content
from textual.widgets import Input, OptionList, Static

from nwtui.tui.dialogs.base import Dialog, LineInput
from nwtui.tui.widgets.pane import clip, plain

MAX_SHOWN = 300
MAX_LABEL = 52
MAX_LINES = 24
# The margins, the frame and the line that is typed in.
_BOX_LINES = 7

T = TypeVar("T")


class Entry(NamedTuple, Generic[T]):
    """A line of a menu.

    `words` are not shown, but find it too. `keys` stand before the label. A rare entry is listed when sought.
    """

    label: str
    note: str
    value: T
    words: str = ""
    keys: str = ""
    is_rare: bool = False


class _Filter(LineInput):
    """A paste of several lines is no word to look for, and goes on to the dialog."""

    def on_paste(self, event: events.Paste) -> None:
        if len(event.text.strip().splitlines()) > 1:
            event.prevent_default()


class Menu(Dialog[T]):
    """A dialog that ends with the value of the chosen entry."""

    DEFAULT_CSS = """
    Menu { align: center top; #box { margin-top: 1; } }
    Menu OptionList {
        border: none; padding: 0; margin-top: 1; height: auto;
        background: $background; text-wrap: nowrap; text-overflow: ellipsis;
        & > .option-list--option-highlighted { color: $primary; background: $panel; text-style: bold; }
    }
    Menu.table { #box { width: 80; } OptionList { margin-top: 0; } .note { margin-top: 1; text-wrap: nowrap; } }
    """
    AUTO_FOCUS = "Input"
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding(key, f"highlight({lines})")
        for key, lines in (("up", -1), ("down", 1), ("pageup", -15), ("pagedown", 15))
    ]

    def __init__(self, heading: str, entries: Sequence[Entry[T]], current: T | None = None, columns: str = "") -> None:
        """With `columns` for a heading, the labels are the lines of a table, and take the whole width."""
        super().__init__(heading, "↑↓ choose  enter take  esc back")
        self.hints_for_none = "nothing matches"
        self.entries, self.current, self._columns = entries, current, columns
        self.shown: list[Entry[T]] = []
        self.input, self.list = _Filter(placeholder="type to narrow the list"), OptionList()
        self._label_width = self._keys_width = 0
        self.list.can_focus = False

    def contents(self) -> ComposeResult:
        yield self.input
        if self._columns:
            self.add_class("table")
            yield Static(Content(f"  {self._columns}"), classes="note")
        yield self.list

    def on_mount(self) -> None:
        self.show("")

    def matching(self, typed: str) -> list[Entry[T]]:
        """Entries with every typed word: first those whose label begins with it, then those whose label has it."""
        typed = typed.lower().strip()
        words = typed.split()
        if not words:
            return [entry for entry in self.entries if not entry.is_rare]

        def rank(entry: Entry[T]) -> tuple[bool, ...]:
            label = entry.label.lower()
            if label.startswith(typed):
                return ()
            starts = [re.search(rf"(?<!\w){re.escape(typed)}", text) for text in (label, entry.words)]
            return tuple(start is None for start in starts)

        texts = (f"{entry.label} {entry.note} {entry.words}".lower() for entry in self.entries)
        found = [entry for entry, text in zip(self.entries, texts, strict=True) if all(word in text for word in words)]
        return sorted(found, key=rank)

    def show(self, typed: str) -> None:
        found = self.matching(typed)
        self.shown = shown = found[:MAX_SHOWN]
        widest = max((cell_len(plain(entry.label)) for entry in shown), default=0)
        self._label_width = widest if self._columns else min(MAX_LABEL, widest)
        self._keys_width = max((len(entry.keys) for entry in shown), default=0)
        self._fit_list()
        self.list.set_options(map(self._line, shown))
        self._highlight(next((at for at, entry in enumerate(shown) if entry.value == self.current and not typed), 0))
        rest = f"{len(found) - len(shown):,} more: type to find them" if found[MAX_SHOWN:] else self.hints
        self.query_one("#box").border_subtitle = Content(rest if found else self.hints_for_none)

    @property
    def _other_lines(self) -> int:
        """How many lines of the box a subclass takes."""
        return 0

    def _fit_list(self) -> None:
        self.list.styles.max_height = max(3, min(self.app.size.height - _BOX_LINES - self._other_lines, MAX_LINES))

    def on_resize(self) -> None:
        self._fit_list()

    def _line(self, entry: Entry[T], highlighted: bool = False) -> Content:
        """The highlight has a pointer too, for a screen with no colour."""
        label = set_cell_size(clip(entry.label, self._label_width), self._label_width + 2)
        keys = f"{entry.keys:<{self._keys_width + 2}}" if self._keys_width else ""
        note = clip(entry.note, 80), "" if highlighted else "dim"
        return Content.assemble("▸ " if highlighted else "  ", (keys, "bold $primary"), label, note)

    def _highlight(self, at: int) -> None:
        for line in (self.list.highlighted, at):
            if line is not None and line < len(self.shown):
                self.list.replace_option_prompt_at_index(line, self._line(self.shown[line], line == at))
        self.list.highlighted = at

    def choose(self, entry: Entry[T]) -> None:
        self.finish(entry.value)

    def action_highlight(self, lines: int) -> None:
        if self.shown:
            at = (self.list.highlighted or 0) + lines
            self._highlight(at % len(self.shown) if abs(lines) == 1 else max(0, min(at, len(self.shown) - 1)))

    def on_input_changed(self, event: Input.Changed) -> None:
        self.show(event.value)

    def on_input_submitted(self) -> None:
        if self.shown:
            self.choose(self.shown[self.list.highlighted or 0])
        else:
            self.take_typed()

    def take_typed(self) -> None:
        """What enter does when nothing is listed."""

    def on_option_list_option_selected(self, event: OptionList.OptionSelected) -> None:
        self.choose(self.shown[event.option_index])
