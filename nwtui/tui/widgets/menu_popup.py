"""One of the footer's menus, opened above it. It is drawn like a pane, and so opens as fast as a key acts."""

from collections.abc import Callable

from rich.cells import cell_len
from rich.segment import Segment
from textual import events

from nwtui.tui.actions.table import MENUS, Offer
from nwtui.tui.session.session import Session
from nwtui.tui.terminal.colours import REVERSE
from nwtui.tui.widgets.pane import Line, Pane, fit

ON_MARK = "✓"
# The frame, the padding, the pointer, the key and the mark of a switch.
_MARGINS = 11


class MenuPopup(Pane, can_focus=False):
    """The open menu.

    `menu` is the key of the menu that is open, or None. `perform` is called with the entry that the user takes.
    """

    NAME, PADDING = "", 0

    def __init__(self, session: Session, id: str, perform: Callable[[Offer], None]) -> None:
        super().__init__(session, id)
        self._perform = perform
        self.menu: str | None = None
        self.entries: dict[str, Offer] = {}
        self._row = self._first_shown = 0

    @property
    def is_active(self) -> bool:
        return True

    def open(self, menu: str, entries: dict[str, Offer]) -> None:
        """Open a menu, whose `entries` are by their key in it."""
        self.menu, self.entries, self._row = menu, entries, 0
        columns, rows = self.app.size
        width = min(columns, _MARGINS + max(cell_len(entry.label) for entry in entries.values()))
        self.styles.width, self.styles.height = width, min(len(entries) + 2, rows - 1)
        self.styles.offset = columns - width, -1
        self.display = True

    def close(self) -> None:
        self.menu, self.display = None, False

    def press(self, key: str) -> None:
        """Act on a key. One that is not in the menu does nothing, and leaves it open."""
        entries = list(self.entries.values())
        if key in ("up", "down"):
            self._row = (self._row + (1 if key == "down" else -1)) % len(entries)
        elif key == "escape":
            self.close()
        elif entry := entries[self._row] if key == "enter" else self.entries.get(key):
            self.close()
            self._perform(entry)

    def body(self, width: int, height: int) -> list[Line]:
        palette, lines = self.palette, []
        self._first_shown = first = max(0, self._row - height + 1)
        self.alias = MENUS.get(self.menu or "", "").capitalize()
        self.footnote = "↓ more" if first + height < len(self.entries) else "←→ menus  esc back"
        for row, (key, entry) in enumerate(self.entries.items()):
            is_chosen = row == self._row
            text = palette.strong if is_chosen else palette.text
            label = fit([Segment(f" {entry.label}", text)], width - 7, text)
            lines.append(
                [
                    Segment("▸" if is_chosen else " ", palette.accent),
                    Segment(f" {key} ", palette.accent + REVERSE if is_chosen else palette.accent),
                    *label,
                    Segment(f" {ON_MARK}" if entry.is_on else "", palette.path),
                ]
            )
        return lines[first:]

    def on_click(self, event: events.Click) -> None:
        event.stop()
        row = self._first_shown + event.y - 1
        if event.y > 0 and row < len(self.entries):
            self.press(list(self.entries)[row])
            self.announce()
