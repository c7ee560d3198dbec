"""The reader of FASTQ, wrapped or not. Qualities are Phred+33."""

from collections.abc import Iterator

from nwtui.core.errors import DataError
from nwtui.core.sequence import MAX_LENGTH
from nwtui.formats.names import quoted
from nwtui.formats.readers.entry import TOO_LONG, Entry, Input
from nwtui.formats.readers.splitting import split_lines

# The longest read and its qualities, wrapped at 50 letters.
MAX_LINES = 2 * MAX_LENGTH // 50 + 100
MAX_QUALITY = 93

_NO_QUALITY = 255
_TO_PHRED = bytes(code - 33 if 0 <= code - 33 <= MAX_QUALITY else _NO_QUALITY for code in range(256))


def phred_values(line: str) -> bytes | None:
    """The Phred values of a quality line. None if it is empty, or a character stands for no quality."""
    values = line.encode().translate(_TO_PHRED) if line.isascii() else b""
    return values if values and _NO_QUALITY not in values else None


def entries(source: Input) -> Iterator[Entry]:
    """An entry for each read, with its qualities."""
    label = source.label
    title: str | None = None
    body: list[str] = []
    quality_lines: list[str] = []
    start = letters = qualities = 0
    in_qualities = False
    for number, line in enumerate(split_lines(source.blocks, label), 1):
        line = line.strip()
        if number - start > MAX_LINES:
            raise DataError(f"{label}, line {number}: no FASTQ record has ended in {MAX_LINES:,} lines")
        if title is not None and in_qualities:
            # A quality line may start with @ too, so only one that cannot belong here is taken for a header.
            cut_short = line[:1] == "@" and qualities > 0 and not _fits(line, quality_lines, letters - qualities, body)
            if not cut_short:
                qualities += len(line)
                quality_lines.append(line)
                if qualities < letters:
                    continue
            values = phred_values("".join(quality_lines))
            yield Entry(title, "\n".join(body), start + 1, _quality_fault(letters, qualities), values)
            title, quality_lines = None, []
            if not cut_short:
                continue
        if title is None:
            if line[:1] == "@":
                title, body, start, letters, qualities, in_qualities = line[1:], [], number, 0, 0, False
            elif line:
                raise DataError(f"{label}, line {number}: a FASTQ record starts with '@', not with {quoted(line)}")
        elif line[:1] == "+":
            in_qualities = True
            if not letters:
                yield Entry(title, "", start + 1)
                title = None
        elif line[:1] == "@":
            yield Entry(title, "", start + 1, "has no '+' line")
            title, body, start, letters = line[1:], [], number, 0
        else:
            body.append(line)
            letters += len(line)
            if letters > MAX_LENGTH:
                raise DataError(f"{label}, line {start}: record {quoted(title)} {TOO_LONG}")
    if title is not None:
        yield Entry(title, "", start + 1, "is cut short: the file ends before its qualities do")


def _fits(line: str, earlier: list[str], wanted: int, body: list[str]) -> bool:
    """Whether a line can go on with the qualities. Under unwrapped letters, it must also keep to their width."""
    width = len(earlier[0])
    return len(line) <= wanted and (len(body) > 1 or len(line) == min(width, wanted))


def _quality_fault(letters: int, qualities: int) -> str | None:
    return None if letters == qualities else f"has {letters:,} letters but {qualities:,} quality values"
