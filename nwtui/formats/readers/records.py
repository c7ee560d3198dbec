"""Entries become sequences, or bad records that a caller can name and pass over."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from nwtui.core.sequence import MAX_LENGTH, Sequence
from nwtui.formats.names import printable, shortened
from nwtui.formats.readers.detect import entries
from nwtui.formats.readers.entry import TOO_LONG
from nwtui.formats.readers.letters import Unreadable, clean_letters

MAX_TITLE = 2000


class BadRecord(NamedTuple):
    """`number` counts records from 1. `message` names the file, the line, the record and the cause."""

    id: str
    number: int
    message: str


Record = Sequence | BadRecord


def records_in(
    blocks: Iterator[str],
    label: str,
    name: str,
    symbols: str | None,
    notify: Callable[[int, str], None],
    keep_gaps: bool = False,
) -> Iterator[Record]:
    """`name` is the id of a record that has none. `notify` gets a record's number, or 0 for the file, and a notice."""
    number = 0

    def notify_record(message: str) -> None:
        notify(number, message)

    for number, (title, body, line, fault) in enumerate(entries(blocks, label, notify_record), 1):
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
                    yield Sequence(identifier, letters, words[1].rstrip() if words and len(words) > 1 else "")
                    continue
                else:
                    fault, line = TOO_LONG, max(line - 1, 1)
        else:
            line = max(line - 1, 1)
        subject = "the text" if title is None else f"record {shortened(identifier, 60)}"
        yield BadRecord(identifier, number, f"{label}, line {line}: {subject} {fault}")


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
