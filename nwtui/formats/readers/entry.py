"""What a format's reader is given, and what it yields: a record as it stands in its file."""

from collections.abc import Callable, Iterator
from typing import Literal, NamedTuple

from nwtui.core.features import Annotation
from nwtui.core.monitor import SILENT
from nwtui.core.sequence import MAX_LENGTH
from nwtui.core.trace import Trace

# Room for the spaces, numbers and line ends around the longest sequence.
MAX_CHARACTERS = MAX_LENGTH * 3 // 2
# For a format whose lines are all held, since a short line costs far more than its characters.
MAX_LINES = 3_000_000
# When only stretches are wanted, a record longer than this is never held whole.
HELD_FOR_A_STRETCH = 1 << 20
TOO_LONG = f"is too long; the limit is {MAX_LENGTH:,} letters"
TOO_LONG_TO_HOLD = f"{TOO_LONG}, but --a-range or --b-range can take a stretch of it"

# The first and last position, from 1. None is the record's end.
Stretch = tuple[int, int | None]
# How many sequences the caller takes from an input, which settles what lines with no header are.
Wanted = Literal["one", "pair", "all"]


class Input(NamedTuple):
    """What a reader is given: `blocks` of text, or else the `data` of a binary file.

    `label` names it in messages. `stem` is the file's name without its folder and extensions, if it has one.
    `symbols` is `Options.symbols`. The rest tells what the caller is after: how many sequences it `wants`, rows with
    their gaps, or only some `stretches` of a record.
    """

    blocks: Iterator[str]
    label: str
    stem: str = ""
    data: bytes = b""
    notify: Callable[[str], None] = SILENT.notice
    symbols: str | None = ""
    is_typed: bool = False
    wants: Wanted = "all"
    keep_gaps: bool = False
    stretches: tuple[Stretch, ...] = ()

    @property
    def held_characters(self) -> int:
        """How much of one record's text to hold at once."""
        return HELD_FOR_A_STRETCH if self.stretches and (1, None) not in self.stretches else MAX_CHARACTERS


class Entry(NamedTuple):
    """A record as it stands in its file: `body` is its sequence as written, starting on `line`.

    `title` is None for a bare sequence. That, and a named one that `is_free_text`, may well be in a notation.
    `fault` completes the sentence "the record ..." when it cannot be used.
    `rest` is what follows a body that was too long to hold. It can be read until the next entry is asked for.
    """

    title: str | None
    body: str
    line: int
    fault: str | None = None
    qualities: bytes | None = None
    circular: bool = False
    annotation: Annotation | None = None
    rest: Iterator[str] | None = None
    is_free_text: bool = False
    trace: Trace | None = None


class Unreadable(Exception):
    """A fault in one record. `reason` completes "the record ..."; `line` counts from the body's first, which is 0."""

    def __init__(self, reason: str, line: int = 0) -> None:
        self.reason, self.line = reason, line
