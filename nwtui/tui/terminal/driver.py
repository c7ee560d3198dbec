"""Textual's driver for Linux and macOS, made fit for a remote terminal."""

import codecs
import os
import select
from functools import partial

from textual.drivers import linux_driver

from nwtui.tui.terminal.screen_diff import ScreenDiff

PASTE_START, PASTE_END = b"\x1b[200~", b"\x1b[201~"
# Nobody types this much between two reads, and a paste has no longer pause than this.
MIN_UNMARKED_PASTE = 200
PASTE_PAUSE_SECONDS = 0.15


class InputDecoder:
    """Survives bytes that are not UTF-8, and marks a paste that the terminal did not."""

    def __init__(self, keyboard: int) -> None:
        self._keyboard = keyboard
        self._decode = codecs.getincrementaldecoder("utf-8")(errors="replace").decode
        self._in_paste, self._tail = False, b""

    def decode(self, data: bytes, final: bool = False) -> str:
        is_bulk = not self._in_paste and len(data) >= MIN_UNMARKED_PASTE and b"\x1b" not in self._tail + data
        # A key that is held down while the link stalls also comes in bulk, but with no variety.
        if is_bulk and len(set(data)) > 2:
            data = PASTE_START + data + self._rest_of_paste() + PASTE_END
        recent = self._tail + data
        if PASTE_START in recent or PASTE_END in recent:
            self._in_paste = recent.rfind(PASTE_START) > recent.rfind(PASTE_END)
        # Only a marker that is cut in two need be carried over.
        last = recent[recent.rfind(b"\x1b") :]
        self._tail = last if last in (PASTE_START[: len(last)], PASTE_END[: len(last)]) and last[-1:] != b"~" else b""
        return self._decode(data, final)

    def _rest_of_paste(self) -> bytes:
        rest = bytearray()
        while select.select([self._keyboard], [], [], PASTE_PAUSE_SECONDS)[0]:
            if not (more := os.read(self._keyboard, 1 << 16)):
                break
            rest += more
        return bytes(rest)


class RemoteDriver(linux_driver.LinuxDriver):
    screen_diff = ScreenDiff()

    def start_application_mode(self) -> None:
        # Textual has no setting for its decoder, so this stands in for the function that makes it.
        vars(linux_driver)["getincrementaldecoder"] = lambda encoding: partial(InputDecoder, self.fileno)
        self.screen_diff = ScreenDiff()
        super().start_application_mode()

    def write(self, data: str) -> None:
        if reduced := self.screen_diff.reduce(data):
            super().write(reduced)
