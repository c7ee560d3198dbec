"""Reading sequences: from a file, a pipe, an argument or pasted text, in any format that `readers` knows.

`symbols` is `Options.symbols`: what a sequence may hold beside letters.
"""

import os
import re
from array import array
from collections import defaultdict
from collections.abc import Callable, Iterator
from functools import cached_property
from typing import Any, NamedTuple

from nwtui.core.errors import DataError, UsageError
from nwtui.core.monitor import SILENT, Monitor
from nwtui.core.sequence import Sequence, is_letter
from nwtui.formats.names import printable, quoted, shortened
from nwtui.formats.readers.detect import is_json, with_head
from nwtui.formats.readers.entry import Input
from nwtui.formats.readers.records import BadRecord, Record, records_in
from nwtui.formats.readers.source import STANDARD_INPUT, label_of, open_input, plain_text
from nwtui.formats.selection import Pick, apply_range, choose, parse_range, select

__all__ = [
    "BadRecord",
    "Pair",
    "Pick",
    "apply_range",
    "is_file",
    "missing_file",
    "parse_text",
    "read_pair",
    "read_records",
    "read_sequence",
    "select",
]

_FILE_NAME = r"(?i)[/\\]|\.(?:f[a-z]{1,4}|gb[a-z]{0,2}|embl|txt|seq|json|aln|gz|bz2|xz|zst)$"
_USUAL_EXTENSIONS = (".fa", ".fasta", ".fna", ".faa", ".txt", ".gb")
NO_PICK = Pick()


class Pair(NamedTuple):
    """`keywords` are the settings of a saved result, for `make_options`; other sources have none."""

    a: Sequence
    b: Sequence
    notices: list[str]
    keywords: dict[str, Any]


def is_file(argument: str) -> bool:
    return argument == STANDARD_INPUT or os.path.lexists(argument)


def read_records(
    argument: str,
    name: str = "A",
    symbols: str | None = "",
    notify: Callable[[str], None] = SILENT.notice,
    monitor: Monitor = SILENT,
) -> Iterator[Record]:
    """Every record, in constant memory. Each kind of notice comes once. Damage that ends the file is raised."""
    source = _Source(argument, name, symbols, monitor)
    said: set[str] = set()

    def notify_once(number: int, message: str) -> None:
        if message not in said:
            said.add(message)
            notify(f"{source.label}: {message}" + f" (first in record {number})" * (number > 1))

    def stream() -> Iterator[Record]:
        records = records_in(source.input, source.name, symbols, notify_once)
        first = next(records, None)
        if first is None:
            raise DataError(f"{source.label} is empty")
        yield first
        yield from records

    return stream()


def read_sequence(
    argument: str, name: str = "A", pick: Pick = NO_PICK, symbols: str | None = "", monitor: Monitor = SILENT
) -> tuple[Sequence, list[str]]:
    """One record of a file or of `-`, or the argument itself. `name` is A or B."""
    (sequence,), notices = _Source(argument, name, symbols, monitor).choose({name: pick})
    return sequence, notices


def read_pair(
    a: str,
    b: str | None,
    picks: tuple[Pick, Pick] = (NO_PICK, NO_PICK),
    symbols: str | None = "",
    monitor: Monitor = SILENT,
    keep_gaps: bool = False,
) -> Pair:
    """With no `b`, both come from `a`: its first two records, or a saved result."""
    for pick, option in zip(picks, ("a_range", "b_range"), strict=True):
        if pick.stretch is not None:
            parse_range(pick.stretch, option)
    source = _Source(a, "A", symbols, monitor, keep_gaps)
    if b is None and not (is_file(a) or _is_pasted(a)):
        raise UsageError(f"{quoted(a)} is no file, and as typed letters it needs a second sequence, B")
    # A pipe can be read only once.
    if b is not None and (a != b or not is_file(a) or os.path.isfile(a)):
        other = _Source(b, "B", symbols, monitor, keep_gaps)
        (first,), notices = source.choose({"A": picks[0]})
        (second,), more_notices = other.choose({"B": picks[1]})
        return Pair(first, second, list(dict.fromkeys(notices + more_notices)), {})
    head, blocks = with_head(source.input.blocks)
    source.input = source.input._replace(blocks=blocks)
    if is_json(head) and not keep_gaps:
        from nwtui.formats.saved import parse_saved

        if picks != (NO_PICK, NO_PICK):
            raise UsageError(f"{source.label} is a saved result, whose records and ranges are already chosen")
        first, second, keywords = parse_saved(blocks, source.label)
        return Pair(first, second, [], keywords)
    (first, second), notices = source.choose({"A": picks[0], "B": picks[1]})
    return Pair(first, second, notices, {})


def parse_text(
    text: str, name: str = "A", symbols: str | None = "", monitor: Monitor = SILENT
) -> tuple[list[Sequence], list[str]]:
    """The records of typed or pasted text. Blank text has none."""
    label, sequences = f"sequence {name}", []
    notices: dict[str, None] = {}

    def notify(_: int, message: str) -> None:
        notices[f"{label}: {message}"] = None

    for record in records_in(Input(iter([plain_text(text)]), label), name, symbols, notify):
        monitor.tick("Reading")
        if isinstance(record, BadRecord):
            raise DataError(record.message)
        sequences.append(record)
    return sequences, list(notices)


def missing_file(path: str, otherwise: str = "") -> DataError:
    """With the name that was probably meant."""
    from difflib import get_close_matches

    folder, name = os.path.split(path)
    try:
        close = get_close_matches(name[:255], os.listdir(folder or ".")[:10_000], n=1, cutoff=0.75)
    except (OSError, ValueError):
        close = []
    hint = f"; did you mean {printable(os.path.join(folder, close[0]))}?" if close else otherwise
    return DataError(f"{printable(shortened(path, 200))}: no such file{hint}")


class _Source:
    """What one argument stands for."""

    def __init__(
        self, argument: str, name: str, symbols: str | None, monitor: Monitor, keep_gaps: bool = False
    ) -> None:
        self.symbols, self.keep_gaps, self.name = symbols, keep_gaps, name
        self._argument, self._monitor = argument, monitor
        self.notices: list[str] = []
        if is_file(argument):
            self.label = label_of(argument)
            return
        text = plain_text(argument)
        if not _is_pasted(text):
            _check_literal(text, symbols, keep_gaps)
            namesakes = (argument + extension for extension in _USUAL_EXTENSIONS)
            if namesake := next(filter(os.path.isfile, namesakes), None):
                self.notices.append(f"taken as typed letters, not as the file {printable(namesake)}")
            # Under a header, typed words are not suspected of being a title.
            text = f">{name}\n{''.join(text.split())}" if text.strip() else ""
        self.label = f"sequence {name}"
        self.input = Input(iter([text]), self.label)

    @cached_property
    def input(self) -> Input:
        """A file is opened only when its turn comes, since one writer may feed two pipes in order."""
        return open_input(self._argument, self._monitor)

    def choose(self, picks: dict[str, Pick]) -> tuple[list[Sequence], list[str]]:
        """One sequence for each pick, in one pass. Only the chosen records' notices count."""
        # Each kind of notice has the numbers of its records; 0 stands for the file.
        concerned: dict[str, array[int]] = defaultdict(lambda: array("q"))

        def notify(number: int, message: str) -> None:
            concerned[message].append(number)

        records = records_in(self.input, self.name, self.symbols, notify, self.keep_gaps)
        sequences, chosen, notices = choose(records, picks, self.label)
        notices += [message for message, numbers in concerned.items() if any(one in numbers for one in (0, *chosen))]
        return sequences, [f"{self.label}: {notice}" for notice in dict.fromkeys(self.notices + notices)]


def _is_pasted(text: str) -> bool:
    """Whether an argument has the marks of copied text, which no file name has."""
    return "\n" in text.strip() or bool(re.match(r"\s*(?:>|5['′’]|[0-9]+\s+[A-Za-z]{10})", text))


def _check_literal(text: str, symbols: str | None, keep_gaps: bool) -> None:
    if re.search(_FILE_NAME, text) and (symbols is not None or " " not in text):
        raise missing_file(text)
    # `AC-GT` has a gap, while `my-seq` names a file.
    gapped = keep_gaps or symbols is None or text.isupper() or not text.strip("acgtun- ")
    for index, character in enumerate(text):
        if not (is_letter(character, symbols) or character.isspace() or (character == "-" and gapped)):
            stray = f", and it is no sequence either: {character!r} at position {index + 1} is not a letter"
            raise missing_file(text, "" if character == "." else stray)
