"""Turns a reader's entries into sequences, or into bad records that a caller can name and pass over."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import chain, compress
from typing import NamedTuple

from nwtui.core.alphabet import holds_inosine
from nwtui.core.sequence import MAX_LENGTH, Sequence
from nwtui.core.trace import NO_SIGNAL
from nwtui.formats.names import printable, shortened
from nwtui.formats.readers.detect import entries
from nwtui.formats.readers.entry import TOO_LONG_TO_HOLD, Entry, Input, Unreadable
from nwtui.formats.readers.letters.cleaning import clean_letters

MAX_TITLE = 2000
_INOSINE = "beside DNA or RNA, its I is read as inosine, an unknown base; if it is a protein, give --alphabet protein"


class BadRecord(NamedTuple):
    """A record that cannot be used. `number` counts from 1, and `message` names the file, the line and the cause."""

    id: str
    number: int
    message: str


class LongRecord:
    """A record too long to hold. It stands in for a `Sequence` until the stretch that was asked for is taken."""

    def __init__(self, id: str, length: int, stretch: Callable[[int, int], Sequence]) -> None:
        self.id, self._length, self.stretch = id, length, stretch

    def __len__(self) -> int:
        return self._length


Record = Sequence | LongRecord | BadRecord


def records_in(source: Input, name: str, notify: Callable[[int, str], None]) -> Iterator[Record]:
    """Each record of the input, in order.

    `name` is the id of a record that has none. `notify` gets a record's number, or 0 for the file, and a notice.
    """
    number = 0

    def notify_record(message: str) -> None:
        notify(number, message)

    # A reader speaks before it yields the entry concerned, so what it says goes for the file.
    for number, entry in enumerate(entries(source._replace(notify=lambda message: notify(0, message))), 1):
        identifier, description = split_title(entry.title or "")
        if not identifier:
            identifier = name if number == 1 else "B" if number == 2 and source.wants == "pair" else f"{name}_{number}"
        try:
            yield _record(entry, identifier, description, source, notify_record)
        except Unreadable as unreadable:
            subject = "the text" if entry.title is None else f"record {shortened(identifier, 60)}"
            line = max(entry.line + unreadable.line, 1)
            yield BadRecord(identifier, number, f"{source.label}, line {line}: {subject} {unreadable.reason}")


def split_title(title: str) -> tuple[str, str]:
    """The id and the description in a header line."""
    identifier, _, description = printable(title[:MAX_TITLE]).strip().partition(" ")
    return identifier, description.lstrip()


def _record(
    entry: Entry, identifier: str, description: str, source: Input, notify: Callable[[str], None]
) -> Sequence | LongRecord:
    title, body, _, fault, qualities, circular, annotation, rest, is_free_text, trace = entry
    if fault or (rest and not source.stretches):
        raise Unreadable(fault or TOO_LONG_TO_HOLD, -1)
    letters = ""
    if not rest:
        # With a stated alphabet or matrix, nothing needs guessing.
        symbols, bare = source.symbols, title is None
        expects_notation = symbols == "" and (bare or is_free_text)
        letters = clean_letters(body, symbols, notify, bare, source.keep_gaps, True, expects_notation)
        if "I" in letters and symbols == "" and holds_inosine(letters):
            notify(_INOSINE)
    if qualities and len(qualities) != len(letters):
        qualities = _qualities_of(letters, body, qualities)
    # By position, which is quicker for each of millions of reads.
    sequence = Sequence(identifier, letters, description, 0, 0, False, qualities, circular, annotation)
    if trace:
        sequence.trace = trace if len(trace.peaks) == len(letters) else NO_SIGNAL
    if rest:
        return _long_record(sequence, _letters_in_pieces(entry, source, notify), source)
    if title is None and not letters:
        raise Unreadable("holds no letters")
    if len(letters) > MAX_LENGTH and not source.stretches:
        raise Unreadable(TOO_LONG_TO_HOLD, -1)
    return sequence


def _qualities_of(letters: str, body: str, qualities: bytes) -> bytes | None:
    """The qualities of the letters, without those of the gaps and other marks that were dropped."""
    if len(qualities) == len(written := body.replace("\n", "")):
        qualities = bytes(compress(qualities, map(str.isalpha, written)))
    return qualities if len(qualities) == len(letters) else None


def _letters_in_pieces(entry: Entry, source: Input, notify: Callable[[str], None]) -> Iterator[str]:
    """The letters of a long record, cleaned a few whole lines at a time."""
    lines_before, carried = 0, ""
    for fragment in chain([entry.body], entry.rest or (), [None]):
        text = carried + (fragment or "")
        cut = len(text) if fragment is None else text.rfind("\n", -4096, len(text.rstrip())) + 1 or len(text)
        text, carried = text[:cut], text[cut:]
        try:
            is_bare = entry.title is None and not lines_before
            yield clean_letters(text, source.symbols, notify, is_bare, source.keep_gaps, is_end=fragment is None)
        except Unreadable as unreadable:
            raise Unreadable(unreadable.reason, lines_before + unreadable.line) from None
        lines_before += text.count("\n")


def _long_record(empty: Sequence, pieces: Iterator[str], source: Input) -> LongRecord:
    """A record that holds only the wanted stretches, and of those no more than a sequence may."""
    ends: dict[int, int] = {}
    for first, last in source.stretches:
        ends[first - 1] = max(ends.get(first - 1, 0), min(last or first + MAX_LENGTH, first + MAX_LENGTH))
    kept: dict[int, list[str]] = {start: [] for start in ends}
    length = 0
    for letters in pieces:
        for start, end in ends.items():
            if start < length + len(letters) and length < end:
                kept[start].append(letters[max(start - length, 0) : end - length])
        length += len(letters)

    def stretch(start: int, end: int) -> Sequence:
        return replace(empty, letters="".join(kept[start])[: end - start], offset=start, trailing=length - end)

    return LongRecord(empty.id, length, stretch)
