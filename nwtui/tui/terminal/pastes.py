"""Reading the keyboard's bytes, and telling a paste from keys where the terminal does not mark it."""

import codecs
import os
import re
import select
from itertools import groupby

PASTE_START, PASTE_END = b"\x1b[200~", b"\x1b[201~"
# Nobody types this much between two reads, and a paste has no longer pause than this.
MIN_UNMARKED_PASTE = 200
PASTE_PAUSE_SECONDS = 0.15
MIN_CHANGES_OF_LETTER = 12

_RECORD = re.compile(rb"\s*[>@][^>\r\n][^\r\n]*[\r\n]+\S")
_NUMBERED_BLOCKS = re.compile(rb"\s*\d+ +[A-Za-z]{10} ")
_LETTERS = re.compile(rb"[A-Z*\- \r\n]+|[acgtun \r\n]+|[a-z*]{30,}[a-z*\r\n]*")
_LINE_OF_LETTERS = re.compile(rb"\S{3,}[\r\n]*")


def is_paste(data: bytes) -> bool:
    """Whether bytes that came at once are a paste.

    Keys also come several at once when a link stalls, so a short paste has to look like a sequence.
    """
    changes = sum(1 for _ in groupby(data))
    if len(data) >= MIN_UNMARKED_PASTE:
        # A key that is held down comes in bulk too, but with no variety.
        return len(set(data)) > 2
    if _LETTERS.fullmatch(data):
        return changes >= MIN_CHANGES_OF_LETTER or len(_LINE_OF_LETTERS.findall(data)) > 2
    return bool(_RECORD.match(data) or _NUMBERED_BLOCKS.match(data))


class InputDecoder:
    """Survives bytes that are not UTF-8, and marks a paste. It raises EOFError once the terminal has gone."""

    def __init__(self, keyboard: int) -> None:
        self._keyboard = keyboard
        self._decode = codecs.getincrementaldecoder("utf-8")(errors="replace").decode
        self._in_paste, self._tail = False, b""

    def decode(self, data: bytes, final: bool = False) -> str:
        if not data:
            raise EOFError
        if not self._in_paste and b"\x1b" not in self._tail + data and is_paste(data):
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
