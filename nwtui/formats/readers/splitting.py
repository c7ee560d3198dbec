"""Cutting a stream of text into records or lines of bounded size, so that no file can fill the memory."""

from collections import deque
from collections.abc import Iterable, Iterator

from nwtui.core.errors import DataError
from nwtui.formats.readers.entry import MAX_CHARACTERS, TOO_LONG


def split_at(blocks: Iterable[str], marker: str, limit: int) -> Iterator[tuple[str, int, Iterator[str] | None]]:
    """The pieces between markers, which hold one line end each, as (text, first line, rest).

    A piece that passes `limit` is reported at once, with an iterator over its rest. What the caller leaves of that is
    passed over if it reads on.
    """
    fragments = _fragments(blocks, marker)
    line = 1

    def rest() -> Iterator[str]:
        nonlocal line
        for fragment, is_last in fragments:
            line += fragment.count("\n")
            yield fragment
            if is_last:
                return

    for text, is_whole in fragments:
        if not is_whole:
            parts, size = [text], len(text)
            while not is_whole and size <= limit:
                text, is_whole = next(fragments)
                parts.append(text)
                size += len(text)
            text = "".join(parts)
            del parts
        if is_whole:
            yield text, line, None
        else:
            remainder = rest()
            yield text, line, remainder
            deque(remainder, maxlen=0)
        line += text.count("\n") + 1


def _fragments(blocks: Iterable[str], marker: str) -> Iterator[tuple[str, bool]]:
    """The text between markers, and whether each fragment ends its piece."""
    carried = ""
    for block in blocks:
        *ended, rest = (carried + block).split(marker)
        for piece in ended:
            yield piece, True
        # The marker may straddle two blocks.
        cut = max(0, len(rest) - len(marker) + 1)
        carried = rest[cut:]
        yield rest[:cut], False
    yield carried, True


def split_lines(blocks: Iterable[str], label: str) -> Iterator[str]:
    """The lines of the text, without their ends. A line longer than any sequence is refused."""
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


def bounded(blocks: Iterable[str], limit: int, complaint: str) -> Iterator[str]:
    """The same blocks, until they pass `limit` characters and `complaint` is raised."""
    size = 0
    for block in blocks:
        size += len(block)
        if size > limit:
            raise DataError(f"{complaint}; the limit is {limit:,} characters")
        yield block
