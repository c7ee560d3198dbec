"""A file picker: walk the folders, or type a path."""

import os
from contextlib import suppress
from typing import ClassVar

from textual.binding import Binding, BindingType

from nwtui.core.numbers import format_size
from nwtui.tui.dialogs.menu import Entry, Menu
from nwtui.tui.widgets.pane import plain


class FilePicker(Menu[str]):
    """A dialog that ends with a file's path.

    What is typed is a path: up to its last slash the folder to list, and after it a part of a name.
    """

    BINDINGS: ClassVar[list[BindingType]] = [Binding("tab", "complete", priority=True)]

    def __init__(self, heading: str, folder: str = "") -> None:
        super().__init__(heading, [])
        self.hints = "↑↓ choose  tab complete  enter take  esc back"
        self._start = os.path.join(folder, "")
        self.input.placeholder = "type a part of a name, or a path"
        self.input.select_on_focus = False
        self._listed: str | None = None

    def on_mount(self) -> None:
        self._type(self._start)

    def _type(self, path: str) -> None:
        self.input.value = plain(path)
        self.input.cursor_position = len(self.input.value)

    def _split(self, typed: str) -> tuple[str, str]:
        """A path from the root or the home folder may be typed straight after the folder that was offered."""
        rest = typed.removeprefix(self._start)
        return os.path.split(rest if rest.startswith((os.sep, "~" + os.sep)) else typed)

    def action_complete(self) -> None:
        """Complete the path as far as the names agree, and from there to the highlighted one."""
        folder, part = self._split(self.input.value)
        names = [entry.label for entry in self.matching(self.input.value) if entry.label != "../"]
        begun = [name for name in names if name.lower().startswith(part.lower())]
        shared = os.path.commonprefix(begun)  # noqa: RUF071 (names, letter by letter)
        if len(shared) <= len(part) and self.shown:
            shared = self.shown[self.list.highlighted or 0].label
        if shared and shared != "../":
            self._type(os.path.join(folder, shared))

    def matching(self, typed: str) -> list[Entry[str]]:
        folder, part = self._split(typed)
        if folder != self._listed:
            self._listed, self.entries = folder, _listing(os.path.expanduser(folder))
        found = [
            entry
            for entry in self.entries
            if part.lower() in entry.label.lower()
            and (entry.label[0] != "." or part[:1] == "." or entry.label == "../")
        ]
        return sorted(found, key=lambda entry: (entry.label != part, not entry.label.lower().startswith(part.lower())))

    def choose(self, entry: Entry[str]) -> None:
        if not os.path.isdir(entry.value):
            # A bare "-" would mean standard input.
            self.finish("./-" if entry.value == "-" else entry.value)
            return
        folder = os.path.normpath(entry.value)
        self._type("" if folder == "." else os.path.join(folder, ""))


def _listing(folder: str) -> list[Entry[str]]:
    """Folders and then files. Devices and pipes are left out, since reading one could wait for ever."""
    folders, files = [Entry("../", "", os.path.join(folder, ".."))], []
    try:
        with os.scandir(folder or ".") as found:
            items = sorted(found, key=lambda item: item.name.lower())
    except (OSError, ValueError):
        return []
    for item in items:
        path = os.path.join(folder, item.name)
        with suppress(OSError):
            if item.is_dir():
                folders.append(Entry(item.name + "/", "", path))
            elif item.is_file():
                files.append(Entry(item.name, format_size(item.stat().st_size), path))
    return folders + files
