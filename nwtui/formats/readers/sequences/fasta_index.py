"""A stretch of a FASTA file, plain or bgzip, found through the .fai index beside it. No index is ever written.

pyfaidx and pysam trust an index that no longer fits its file, and write beside the file what they find missing.
"""

import gzip
import os
import re
import struct
import zlib
from bisect import bisect_right
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from typing import BinaryIO, NamedTuple

from nwtui.core.errors import DataError
from nwtui.core.sequence import Sequence
from nwtui.formats.names import printable
from nwtui.formats.readers.records import MAX_TITLE, BadRecord, LongRecord, Record, split_title

_BGZF_HEADER = struct.Struct("<4s8x2s2xH")
_BGZF_MARKS = (b"\x1f\x8b\x08\x04", b"BC")
# How much of a record's start is searched for gaps, which an index counts as letters.
_GAP_SAMPLE = 1 << 16


class _UnusableIndex(Exception):
    """The index does not describe the file as it is now, or the file needs more cleaning than an index allows for."""


class _Row(NamedTuple):
    name: str
    length: int
    offset: int
    line_letters: int
    line_bytes: int

    def offset_of(self, index: int) -> int:
        """Where a letter is in the uncompressed file."""
        lines, column = divmod(index, self.line_letters or 1)
        return self.offset + lines * self.line_bytes + column

    @property
    def end(self) -> int:
        return self.offset_of(self.length - 1) + 1 if self.length else self.offset


def indexed_records(
    path: str, read_through: Callable[[], Iterator[Record]], notify: Callable[[str], None]
) -> Iterator[Record]:
    """The records that the index lists. If it does not fit its file, they come from `read_through`, with a notice."""
    notice = "read it from the start, since its .fai index is out of date or counts more than letters"
    try:
        file, rows = _checked_index(path)
    except _UnusableIndex:
        notify(notice)
        return read_through()
    # Stretches are mostly taken in the file's order, so one pass serves them all.
    passing: Iterator[tuple[int, Record]] = iter([])

    def stretch(number: int, start: int, end: int) -> Sequence:
        nonlocal passing
        with suppress(_UnusableIndex):
            return _stretch(file, rows[number], start, end)
        notify(notice)
        record = next((record for index, record in passing if index == number), None)
        if record is None:
            passing = enumerate(read_through())
            record = next((record for index, record in passing if index == number), None)
        if isinstance(record, BadRecord):
            raise DataError(record.message)
        if record is None or record.id != split_title(rows[number].name)[0] or len(record) < end:
            raise DataError(f"{printable(path)}.fai does not fit its file; delete it, or run `samtools faidx` again")
        return record.stretch(start, end)

    return (LongRecord(split_title(row.name)[0], row.length, partial(stretch, n)) for n, row in enumerate(rows))


def _checked_index(path: str) -> tuple["_SeekableText", list[_Row]]:
    """The file and the rows of its index. Nearly any edit moves the last record, so that one is checked at once."""
    try:
        with open(path + ".fai", encoding="utf-8") as index:
            rows = [_Row(name, *map(int, numbers)) for name, *numbers in map(str.split, index)]
        file, last = _SeekableText(path), rows[-1]
    except (OSError, ValueError, TypeError, IndexError, struct.error):
        raise _UnusableIndex from None
    if not all(0 <= min(row[1:]) <= max(row[1:]) < 1 << 60 and row.line_bytes - row.line_letters <= 2 for row in rows):
        raise _UnusableIndex
    file.title_of(last)
    if not re.fullmatch(rb"[A-Za-z\n]\s*", file.read(last.end - 1, 4096)):
        raise _UnusableIndex
    return file, rows


def _stretch(file: "_SeekableText", row: _Row, start: int, end: int) -> Sequence:
    """A stretch of a record. It is checked against the index, since the dates of copied files say nothing."""
    identifier, description = split_title(file.title_of(row))
    written = file.read(row.offset_of(start), row.offset_of(end - 1) + 1 - row.offset_of(start))
    letters = written.translate(None, b"\r\n")
    line_ends = written[row.line_bytes - 1 - start % (row.line_letters or 1) :: row.line_bytes or 1]
    is_laid_out = len(letters) == end - start and letters.isalpha() and not line_ends.strip(b"\n")
    ends_in_place = re.match(rb"[A-Za-z](?:\s+>|\s*\Z)", file.read(row.end - 1, 256))
    opening = file.read(row.offset, min(row.end - row.offset, _GAP_SAMPLE))
    if not (is_laid_out and ends_in_place) or b"-" in opening or b"." in opening:
        raise _UnusableIndex
    return Sequence(identifier, letters.upper().decode(), description, start, row.length - end)


class _SeekableText:
    """A plain or bgzip file, by its uncompressed offsets."""

    def __init__(self, path: str) -> None:
        self._path = path
        with open(path, "rb") as file:
            is_compressed = file.read(2) == b"\x1f\x8b"
            # For each block, where it starts uncompressed and in the file.
            self._blocks = _bgzip_blocks(file, path + ".gzi") if is_compressed else []

    def read(self, offset: int, size: int) -> bytes:
        try:
            with open(self._path, "rb") as file:
                if not self._blocks:
                    file.seek(offset)
                    return file.read(size)
                start, place = self._blocks[bisect_right(self._blocks, offset, key=lambda block: block[0]) - 1]
                file.seek(place)
                with gzip.open(file) as text:
                    text.seek(offset - start)
                    return text.read(size)
        except (OSError, EOFError, ValueError, OverflowError, zlib.error):
            raise _UnusableIndex from None

    def title_of(self, row: _Row) -> str:
        start = max(row.offset - 16 * MAX_TITLE, 0)
        before = self.read(start, row.offset - start).decode(errors="replace")
        header = before[:-1].rpartition("\n")[2]
        if not (before.endswith("\n") and header.startswith(">") and header[1:].split()[:1] == [row.name]):
            raise _UnusableIndex
        return header[1:]


def _bgzip_blocks(file: BinaryIO, gzi_path: str) -> list[tuple[int, int]]:
    """Where each block starts, uncompressed and in the file: from the .gzi index, or else from the blocks' sizes."""
    blocks = [(0, 0)]
    if os.path.isfile(gzi_path):
        with open(gzi_path, "rb") as gzi:
            return blocks + [(start, place) for place, start in struct.iter_unpack("<QQ", gzi.read()[8:])]
    file.seek(0)
    while header := file.read(_BGZF_HEADER.size):
        *marks, size = _BGZF_HEADER.unpack(header)
        if tuple(marks) != _BGZF_MARKS or size < _BGZF_HEADER.size:
            raise _UnusableIndex
        start, place = blocks[-1]
        file.seek(place + size + 1 - 4)
        blocks.append((start + int.from_bytes(file.read(4), "little"), place + size + 1))
    return blocks
