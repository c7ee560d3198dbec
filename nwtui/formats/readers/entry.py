"""A record as it stands in its file, and the cutting of text into pieces of bounded size."""

from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from nwtui.core.errors import DataError
from nwtui.core.features import Annotation
from nwtui.core.monitor import SILENT
from nwtui.core.sequence import MAX_LENGTH

# Room for the spaces, numbers and line ends around the longest sequence.
MAX_CHARACTERS = MAX_LENGTH * 3 // 2
TOO_LONG = f"is too long; the limit is {MAX_LENGTH:,} letters"


class Entry(NamedTuple):
    """`body` is the sequence as written, starting on `line`. `title` is None for a bare sequence.

    `fault` completes the sentence "the record ..." when it cannot be used.
    """

    title: str | None
    body: str
    line: int
    fault: str | None = None
    qualities: bytes | None = None
    circular: bool = False
    annotation: Annotation | None = None


class Input(NamedTuple):
    """What a format's reader is given: `blocks` of text, or else the `data` of a binary file.

    `label` names it in messages. `stem` is the file's name without its folder and extensions, if it has one.
    """

    blocks: Iterator[str]
    label: str
    stem: str = ""
    data: bytes = b""
    notify: Callable[[str], None] = SILENT.notice


def split_at(blocks: Iterable[str], marker: str, limit: int) -> Iterator[tuple[str, int, bool]]:
    """The pieces between markers, which hold one line end each, as (text, first line, whether it is whole).

    A piece that passes `limit` is reported at once with only its start, and the rest is passed over if the
    caller reads on. That keeps a small compressed file from filling the memory.
    """
    parts: list[str] = []
    size, line, lines_in_parts, carried = 0, 1, 0, ""
    for block in blocks:
        *ended, rest = (carried + block).split(marker)
        for piece in ended:
            if size <= limit:
                yield "".join([*parts, piece]) if parts else piece, line, True
            line += lines_in_parts + piece.count("\n") + 1
            parts, size, lines_in_parts = [], 0, 0
        # The marker may straddle two blocks.
        cut = max(0, len(rest) - len(marker) + 1)
        rest, carried = rest[:cut], rest[cut:]
        lines_in_parts += rest.count("\n")
        if size <= limit:
            parts.append(rest)
            size += len(rest)
            if size > limit:
                start, parts = "".join(parts[:3])[:4096], []
                yield start, line, False
    if size <= limit:
        yield "".join([*parts, carried]), line, True


def split_lines(blocks: Iterable[str], label: str) -> Iterator[str]:
    parts: list[str] = []
    size = 0
    for block in blocks:
        *lines, rest = block.split("\n")
        if lines:
            lines[0] = "".join([*parts, lines[0]])
            parts, size = [], 0
            yield from lines
        parts.append(rest)
        size += len(rest)
        if size > MAX_CHARACTERS:
            raise DataError(f"a line of {label} {TOO_LONG}")
    if size:
        yield "".join(parts)
