"""Reading sequences: from a file, a pipe, an argument or pasted text, in any format that `readers` knows.

`symbols` is `Options.symbols`: what a sequence may hold beside letters.
"""

import os
import re
from array import array
from collections import defaultdict
from collections.abc import Callable, Iterator
from functools import cached_property, partial
from itertools import islice
from typing import Any, NamedTuple

from nwtui.core.alphabet import spells_three_letter_codes
from nwtui.core.errors import DataError, UsageError
from nwtui.core.monitor import SILENT, Monitor
from nwtui.core.sequence import Sequence, is_letter
from nwtui.formats.names import printable, quoted, shortened
from nwtui.formats.readers.detect import is_json, with_head
from nwtui.formats.readers.entry import Input, Stretch, Wanted
from nwtui.formats.readers.letters.cleaning import may_hold_notation
from nwtui.formats.readers.records import BadRecord, Record, records_in
from nwtui.formats.readers.source import STANDARD_INPUT, ArchiveMember, label_of, open_input, plain_text
from nwtui.formats.selection import Pick, apply_range, choose, parse_range

__all__ = [
    "BadRecord",
    "Pair",
    "Pick",
    "apply_range",
    "holds_pair",
    "is_file",
    "missing_file",
    "parse_text",
    "read_pair",
    "read_records",
    "read_sequence",
]

_EXTENSION = r"(?i)\.(?:f[a-z]{1,4}|gb[a-z]{0,2}|embl|txt|seq|json|aln|ab1|dna|[ct]sv|xlsx?|gz|bz2|xz|zst)$"
_BESIDE_A_LABEL = (
    r"""-5['′’]|[\t,;:=|"“ ](?:5['′’]|[ACGTUacgtu-]{10}|[A-Z]{20}|(?:[ACGTU]{3} ){2})|"""
    r"^[ACGTU]{10,}+(?:[\t,;]| .*[\d=])"
)
_MAX_LISTED_FILES = 10_000
NO_PICK = Pick()


class Pair(NamedTuple):
    """Sequences A and B, with notices. `keywords` are the settings of a saved result; other sources have none."""

    a: Sequence
    b: Sequence
    notices: list[str]
    keywords: dict[str, Any]


def is_file(argument: str) -> bool:
    """Whether an argument names a file or standard input, and so is not typed text."""
    return argument == STANDARD_INPUT or isinstance(argument, ArchiveMember) or os.path.lexists(argument)


def read_records(
    argument: str,
    name: str = "A",
    symbols: str | None = "",
    notify: Callable[[str], None] = SILENT.notice,
    monitor: Monitor = SILENT,
    stretch: str | None = None,
    wants: Wanted = "all",
) -> Iterator[Sequence | BadRecord]:
    """Every record, or this `stretch` of each, in constant memory.

    Each kind of notice comes once. Damage that ends the file is raised. `wants` only settles whether lines with no
    header are a list.
    """
    source = _Source(argument, name, symbols, monitor)
    option = f"{name.lower()}_range"
    stretches = () if stretch is None else (parse_range(stretch, option),)
    said: set[str] = set()

    def notify_once(number: int, message: str) -> None:
        if message not in said:
            said.add(message)
            where = f" (first in record {number})" if number > 1 else ""
            notify(f"{source.label}: {message}{where}")

    def stream() -> Iterator[Sequence | BadRecord]:
        number = 0
        for number, record in enumerate(source.records(notify_once, stretches, wants), 1):
            while source.notices:
                notify_once(0, source.notices.pop())
            if (stretch is None and isinstance(record, Sequence)) or isinstance(record, BadRecord):
                yield record
                continue
            try:
                yield apply_range(record, stretch, option)
            except UsageError as error:
                yield BadRecord(record.id, number, f"{source.label}: {error}")
        if not number:
            raise DataError(f"{source.label} is empty")

    return stream()


def holds_pair(argument: str, symbols: str | None = "") -> bool:
    """Whether `read_pair` finds two records in this argument alone. It reads the argument, so that is no pipe."""
    records = _Source(argument, "A", symbols, SILENT).records(lambda *_: None, ((1, 1),), "pair")
    return len(list(islice(records, 2))) == 2


def read_sequence(
    argument: str, name: str = "A", pick: Pick = NO_PICK, symbols: str | None = "", monitor: Monitor = SILENT
) -> tuple[Sequence, list[str]]:
    """One record of a file, of `-` or of the argument's own text, and notices. `name` is A or B."""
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
    """A and B from two arguments. With no `b`, both come from `a`: its first two records, or a saved result."""
    for pick, option in zip(picks, ("a_range", "b_range"), strict=True):
        if pick.stretch is not None:
            parse_range(pick.stretch, option)
    source = _Source(a, "A", symbols, monitor, keep_gaps)
    if b is None and not (is_file(a) or _is_pasted(a, symbols)):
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
    text: str, name: str = "A", symbols: str | None = "", monitor: Monitor = SILENT, may_be_pair: bool = False
) -> tuple[list[Sequence], list[str]]:
    """The records of text that was typed or pasted for one sequence, and notices. Blank text has none.

    If it `may_be_pair`, two lines with no header are two sequences.
    """
    label, sequences = f"sequence {name}", []
    notices: dict[str, None] = {}

    def notify(_: int, message: str) -> None:
        notices[f"{label}: {message}"] = None

    text = plain_text(text)
    is_pair = may_be_pair and re.fullmatch(r"\s*+(?:\S.*+\s*+){2}", text)
    source = Input(iter([text]), label, symbols=symbols, is_typed=True, wants="pair" if is_pair else "one")
    for record in records_in(source, name, notify):
        monitor.tick("Reading")
        if isinstance(record, BadRecord):
            raise DataError(record.message)
        sequences.append(apply_range(record, None, ""))
    return sequences, list(notices)


def missing_file(path: str, otherwise: str = "") -> DataError:
    """The error for a file that does not exist, with the name that was probably meant."""
    from difflib import get_close_matches

    folder, name = os.path.split(path)
    try:
        close = get_close_matches(name[:255], os.listdir(folder or ".")[:_MAX_LISTED_FILES], n=1, cutoff=0.75)
    except (OSError, ValueError):
        close = []
    hint = f"; did you mean {printable(os.path.join(folder, close[0]))}?" if close else otherwise
    return DataError(f"{printable(shortened(path, 200))}: no such file{hint}")


class _Source:
    """What one argument stands for: a file, standard input, or typed text."""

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
        if not _is_pasted(text, symbols):
            _check_literal(text, symbols, keep_gaps)
            if namesake := _namesake(argument):
                self.notices.append(f"taken as typed letters, not as the file {printable(namesake)}")
            if symbols is None or not _may_be_more_than_letters(text.strip()):
                # Under a header, it is spared the checks that a bare text gets, and the time that they take to load.
                text = f">{name}\n{''.join(text.split())}" if text.strip() else ""
        self.label = f"sequence {name}"
        self.input = Input(iter([text]), self.label, is_typed=True)

    @cached_property
    def input(self) -> Input:
        """The opened file. It is opened only when its turn comes, since one writer may feed two pipes in order."""
        return open_input(self._argument, self._monitor, self.notices.append)

    def records(
        self, notify: Callable[[int, str], None], stretches: tuple[Stretch, ...], wants: Wanted = "all"
    ) -> Iterator[Record]:
        """The records. With `stretches`, one may be a `LongRecord`, of which only those can be had."""

        def read(source: Input) -> Iterator[Record]:
            source = source._replace(symbols=self.symbols, keep_gaps=self.keep_gaps)
            return records_in(source._replace(wants=wants, stretches=stretches), self.name, notify)

        path = self._argument
        if stretches and os.path.isfile(path) and os.path.isfile(path + ".fai"):
            from nwtui.formats.readers.sequences.fasta_index import indexed_records

            return indexed_records(
                path, lambda: read(open_input(path, self._monitor, SILENT.notice)), partial(notify, 0)
            )
        return read(self.input)

    def choose(self, picks: dict[str, Pick]) -> tuple[list[Sequence], list[str]]:
        """One sequence for each pick, in one pass. Only the chosen records' notices count."""
        # Each kind of notice has the numbers of its records; 0 stands for the file.
        concerned: dict[str, array[int]] = defaultdict(lambda: array("q"))

        def notify(number: int, message: str) -> None:
            concerned[message].append(number)

        stretches = tuple(parse_range(pick.stretch or "1-", f"{name.lower()}_range") for name, pick in picks.items())
        has_range = any(pick.stretch for pick in picks.values())
        names_record = any(pick.record is not None for pick in picks.values())
        wants: Wanted = "pair" if len(picks) == 2 else "all" if names_record else "one"
        records = self.records(notify, stretches if has_range else (), wants)
        sequences, chosen, notices = choose(records, picks, self.label)
        notices += [message for message, numbers in concerned.items() if any(one in numbers for one in (0, *chosen))]
        return sequences, [f"{self.label}: {notice}" for notice in dict.fromkeys(self.notices + notices)]


def _is_pasted(text: str, symbols: str | None) -> bool:
    """Whether an argument has the marks of copied text, which no file name has."""
    if text.isalpha():
        return False
    if "\n" in text.strip() or re.match(r"\s*(?:>|[35]['′’]|1 +[A-Z]{4}|[0-9]+\s+[A-Za-z]{10}|/translation=)", text):
        return True
    if symbols is None or re.search(_EXTENSION, text):
        return False
    from nwtui.formats.readers.letters.notation import MODIFICATION, has_notation

    label = re.search(_BESIDE_A_LABEL, text)
    has_label = label is not None and "/" not in re.sub(MODIFICATION, "", text[: label.start()])
    return has_label or has_notation(text)


def _may_be_more_than_letters(text: str) -> bool:
    """Whether typed letters are several words, may be a notation, or are bases with something else about them."""
    if not text.replace(" ", "").isalpha():
        return False
    if " " in text or may_hold_notation(text) or spells_three_letter_codes(text):
        return True
    return bool(text.upper().strip("ACGTUN") and re.search("(?i)[ACGTU]{10}", text))


def _namesake(argument: str) -> str | None:
    """A file whose name is the argument and an extension."""
    try:
        with os.scandir() as files:
            names = [file.name for file in islice(files, _MAX_LISTED_FILES) if file.name.partition(".")[0] == argument]
    except OSError:
        return None
    return min(names, default=None) if argument else None


def _check_literal(text: str, symbols: str | None, keep_gaps: bool) -> None:
    if ("/" in text or "\\" in text or re.search(_EXTENSION, text)) and (symbols is not None or " " not in text):
        raise missing_file(text)
    # `AC-GT` has a gap, while `my-seq` names a file.
    gapped = keep_gaps or symbols is None or text.isupper() or not text.strip("acgtun- ")
    for index, character in enumerate(text):
        if not (is_letter(character, symbols) or character.isspace() or (character == "-" and gapped)):
            stray = f", and it is no sequence either: {character!r} at position {index + 1} is not a letter"
            raise missing_file(text, "" if character == "." else stray)
