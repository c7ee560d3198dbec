"""What the alignment formats share: bounded text, rows gathered piece by piece, and one way to report damage."""

from collections.abc import Callable, Iterable, Iterator
from functools import wraps

from nwtui.core.errors import DataError
from nwtui.formats.names import printable, shortened
from nwtui.formats.readers.entry import MAX_CHARACTERS, MAX_LINES, Entry, Input
from nwtui.formats.readers.splitting import bounded, split_lines

Rows = list[tuple[str, str]]
RowReader = Callable[[list[str], Input], Iterable[tuple[str, str]]]


class Damaged(Exception):
    """A fault in an alignment file. The message says what is wrong, and where."""


def alignment_reader(format: str) -> Callable[[RowReader], Callable[[Input], Iterator[Entry]]]:
    """Makes a reader of a function from a file's lines to the name and the gapped letters of each row."""

    def decorate(read_rows: RowReader) -> Callable[[Input], Iterator[Entry]]:
        @wraps(read_rows)
        def entries(source: Input) -> Iterator[Entry]:
            try:
                rows = list(read_rows(_all_lines(source), source))
                if not rows:
                    raise Damaged("it ends too soon")
            except Damaged as damage:
                reason = printable(shortened(str(damage), 160))
                message = f"{source.label} starts like an alignment in {format} format, but is not one: {reason}"
                raise DataError(message) from None
            return (Entry("_".join(name.split()), letters, 1) for name, letters in rows)

        return entries

    return decorate


def _all_lines(source: Input) -> list[str]:
    complaint = f"{source.label} is too large for an alignment"
    lines = []
    for line in split_lines(bounded(source.blocks, MAX_CHARACTERS, complaint), source.label):
        lines.append(line)
        if len(lines) > MAX_LINES:
            raise DataError(f"{complaint}; the limit is {MAX_LINES:,} lines")
    return lines


def of_one_length(rows: Rows, stated: int | None = None) -> Rows:
    """The rows, if all have the same or the stated length. A file that was cut short shows as a shorter row."""
    for name, letters in rows:
        if len(letters) != (len(rows[0][1]) if stated is None else stated):
            other = f"the first has {len(rows[0][1]):,}" if stated is None else f"the header says {stated:,}"
            raise Damaged(f"row {shortened(name)} has {len(letters):,} columns, and {other}")
    return rows
