"""Entries become sequences, or bad records that a caller can name and pass over."""

from collections.abc import Callable, Iterator
from itertools import compress
from typing import NamedTuple

from nwtui.core.sequence import MAX_LENGTH, Sequence
from nwtui.formats.names import printable, shortened
from nwtui.formats.readers.detect import entries
from nwtui.formats.readers.entry import TOO_LONG, Input
from nwtui.formats.readers.letters import Unreadable, clean_letters

MAX_TITLE = 2000


class BadRecord(NamedTuple):
    """`number` counts records from 1. `message` names the file, the line, the record and the cause."""

    id: str
    number: int
    message: str


Record = Sequence | BadRecord


def records_in(
    source: Input,
    name: str,
    symbols: str | None,
    notify: Callable[[int, str], None],
    keep_gaps: bool = False,
) -> Iterator[Record]:
    """`name` is the id of a record that has none. `notify` gets a record's number, or 0 for the file, and a notice."""
    number = 0

    def notify_record(message: str) -> None:
        notify(number, message)

    for number, entry in enumerate(entries(source._replace(notify=notify_record)), 1):
        title, body, line, fault = entry[:4]
        words = printable(title[:MAX_TITLE]).split(None, 1) if title else None
        identifier = words[0] if words else name if number == 1 else f"{name}_{number}"
        if fault is None:
            try:
                letters = clean_letters(body, symbols, notify_record, title is None, keep_gaps)
            except Unreadable as unreadable:
                fault, line = unreadable.reason, line + unreadable.line
            else:
                if title is None and not letters:
                    fault = "holds no letters"
                elif len(letters) <= MAX_LENGTH:
                    if title is None and _has_uneven_lines(body):
                        notify_record("joined its lines into one sequence; a '>name' line starts a separate one")
                    description = words[1].rstrip() if words and len(words) > 1 else ""
                    qualities = entry.qualities and _qualities_of(letters, body, entry.qualities)
                    yield Sequence(
                        identifier,
                        letters,
                        description,
                        qualities=qualities,
                        circular=entry.circular,
                        annotation=entry.annotation,
                    )
                    continue
                else:
                    fault, line = TOO_LONG, max(line - 1, 1)
        else:
            line = max(line - 1, 1)
        subject = "the text" if title is None else f"record {shortened(identifier, 60)}"
        yield BadRecord(identifier, number, f"{source.label}, line {line}: {subject} {fault}")


def _qualities_of(letters: str, body: str, qualities: bytes) -> bytes | None:
    """Without those of the gaps and other marks that were dropped from the body."""
    if len(qualities) != len(letters) and len(qualities) == len(written := body.replace("\n", "")):
        qualities = bytes(compress(qualities, map(str.isalpha, written)))
    return qualities if len(qualities) == len(letters) else None


def _has_uneven_lines(body: str) -> bool:
    """Whether a bare text may be one sequence a line, and not one sequence wrapped."""
    lines = body[:10_000].split("\n")
    if any(character.isdigit() for character in set(body[:10_000])):
        return False
    lines = [line for line in lines if not line.startswith((";", "#", "```"))]
    lengths = [length for line in lines if (length := len("".join(line.split())))]
    if len(lengths) == 2:
        return lengths[0] % 10 != 0 or lengths[1] >= lengths[0]
    return len(set(lengths[:-1])) > 1
