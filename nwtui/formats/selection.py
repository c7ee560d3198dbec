"""Picks a record from a file by its id or number, and a range of positions from that record."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from nwtui.core.errors import DataError, UsageError, flag
from nwtui.core.sequence import MAX_LENGTH, Sequence
from nwtui.formats.names import quoted, shortened
from nwtui.formats.readers.entry import TOO_LONG_TO_HOLD, Stretch
from nwtui.formats.readers.records import BadRecord, LongRecord, Record

# How far past a chosen id to look for a second record of that name, in letters and records together.
LOOK_AHEAD = 2_000_000
_COST_OF_RECORD = 100
_NUMBER = r"([0-9]{1,3}(?:,[0-9]{3}){1,4}|[0-9][0-9_]{0,15})?"
_RANGE = rf"{_NUMBER}\s*(?:-|–|\.\.|:)\s*{_NUMBER}"


class Pick(NamedTuple):
    """Which record and range the user asked for, as typed: an id or a number from 1, and a range such as 101-400."""

    record: str | None = None
    stretch: str | None = None


class Search:
    """The search for one record, which is offered each in turn until it is `done`.

    An exact id wins over a number or a part of an id.
    """

    def __init__(self, wanted: str | None, label: str, option: str, default: int = 1) -> None:
        self.label, self.option, self.asked = label, option, wanted is not None
        self.wanted = None if wanted is None else "_".join(wanted.strip().removeprefix(">").split())
        self.ordinal = default
        if self.wanted is not None:
            self.ordinal = int(self.wanted) if re.fullmatch("[0-9]{1,18}", self.wanted) else 0
        self.seen, self.done, self.number = 0, False, 0
        self.notices: list[str] = []
        self._record: Record | None = None
        self._exact = self._numeric_ids = False
        self._budget = LOOK_AHEAD
        self._first_ids: list[str] = []

    def offer(self, record: Record) -> None:
        """Considers the next record."""
        self.seen += 1
        if self.seen <= 5:
            self._first_ids.append(shortened(record.id))
        self._numeric_ids |= self.asked and record.id.isdecimal()
        if self._exact:
            self._budget -= _COST_OF_RECORD + (LOOK_AHEAD if isinstance(record, BadRecord) else len(record))
        if record.id == self.wanted and not self._exact:
            self._record, self.number, self._exact, self.notices = record, self.seen, True, []
            if self.ordinal not in (0, self.seen):
                self.notices.append(f"took {self.wanted} as an id, which record {self.seen} has")
        elif not self.number and (self.seen == self.ordinal or self._is_alias(record.id)):
            self._record, self.number = record, self.seen
            self.done = bool(self.ordinal) and not self._numeric_ids
        elif not self.notices and (record.id == self.wanted if self._exact else self._is_alias(record.id)):
            self.notices.append(f"more than one record is named {self.wanted}; using the first, record {self.number}")
        self.done |= self._exact and (self._budget <= 0 or isinstance(self._record, BadRecord))

    def result(self) -> Sequence | LongRecord:
        """The record that was found. Raises if there is none, or it cannot be used."""
        record = self._record
        if record is None:
            raise DataError(self._not_found())
        if isinstance(record, BadRecord):
            raise DataError(record.message)
        if not len(record):
            raise DataError(f"{self.label}: record {shortened(record.id, 60)} has no letters")
        return record

    def _is_alias(self, identifier: str) -> bool:
        """Whether the wanted name is a part of the id that may stand for it.

        That is the accession of `sp|P69905|HBA_HUMAN`, `NC_005816.1` without its version, or the chain of `4HHB:B`.
        """
        if self.ordinal or not self.wanted or self.wanted not in identifier:
            return False
        is_chain = len(self.wanted) <= 4 and identifier.endswith(f":{self.wanted}")
        return is_chain or any(self.wanted in (part, part.rpartition(".")[0]) for part in identifier.split("|"))

    def _not_found(self) -> str:
        if not self.seen:
            return f"{self.label} is empty"
        if self.wanted is None:
            return f"{self.label} holds only one sequence; give a second as B, or put a '>name' line above each of two"
        listing = ", ".join(self._first_ids) + (", ..." if self.seen > len(self._first_ids) else "")
        return f"{flag(self.option)}: {self.label} has no record {quoted(self.wanted)}; it has {self.seen:,}: {listing}"


def choose(
    records: Iterable[Record], picks: dict[str, Pick], label: str
) -> tuple[list[Sequence], list[int], list[str]]:
    """A sequence for each pick, the numbers of their records, and notices about the choice. It takes one pass."""
    searches = [
        Search(pick.record, label, f"{name.lower()}_record", default)
        for default, (name, pick) in enumerate(picks.items(), 1)
    ]
    # When only one of two is named, the other must not fall on the same record.
    lone = [index for index, search in enumerate(searches) if not search.asked] if len(searches) == 2 else []
    spares = [Search(None, label, searches[index].option, 2 - index) for index in lone] if len(lone) == 1 else []
    more = _run(records, searches + spares)
    if spares and searches[0].number == searches[1].number:
        searches[lone[0]] = spares[0]
    sequences = [
        apply_range(search.result(), pick.stretch, f"{name.lower()}_range")
        for search, (name, pick) in zip(searches, picks.items(), strict=True)
    ]
    notices = [notice for search in searches for notice in search.notices]
    unasked = [(search, shortened(one.id)) for search, one in zip(searches, sequences, strict=True) if not search.asked]
    if len(unasked) == 2 and more:
        ids = " and ".join(name for _, name in unasked)
        notices.append(f"using the first two of several records, {ids} (--a-record and --b-record pick others)")
    elif len(unasked) == 1 and (more or len(searches) == 2):
        search, name = unasked[0]
        which = "first" if search.ordinal == 1 else "second"
        notices.append(f"using the {which} of several records, {name} ({flag(search.option)} picks another)")
    return sequences, [search.number for search in searches], notices


def _run(records: Iterable[Record], searches: list[Search]) -> bool:
    """Offers records until every search is done. Returns whether more follow those that were taken by default."""
    records = iter(records)
    try:
        for record in records:
            for search in searches:
                if not search.done:
                    search.offer(record)
            if all(search.done for search in searches):
                if isinstance(record, BadRecord) or all(search.asked for search in searches):
                    return False
                return next(records, None) is not None
    except DataError as damage:
        # Damage further on does not touch records that were read whole.
        if not all(search.number for search in searches):
            raise
        searches[0].notices.append(f"ignored a fault after the chosen record: {damage}")
    return False


def apply_range(sequence: Sequence | LongRecord, stretch: str | None, option: str) -> Sequence:
    """The part of a record that a range such as 101-400 names, or all of it. `option` is named in errors."""
    if stretch is None:
        if len(sequence) > MAX_LENGTH:
            raise DataError(f"record {shortened(sequence.id, 60)} {TOO_LONG_TO_HOLD}")
        return sequence if isinstance(sequence, Sequence) else sequence.stretch(0, len(sequence))
    first, last = parse_range(stretch, option)
    last = last or len(sequence)
    if max(first, last) > len(sequence):
        raise UsageError(
            f"{flag(option)} {stretch.strip()} runs past the end of {shortened(sequence.id)}, "
            f"which has {len(sequence):,} letters",
            option,
        )
    if last - first >= MAX_LENGTH:
        size = f"{last - first + 1:,} letters; the limit is {MAX_LENGTH:,}"
        raise UsageError(f"{flag(option)} {stretch.strip()} takes {size}", option)
    return sequence.stretch(first - 1, last)


def parse_range(stretch: str, option: str) -> Stretch:
    """The first and last position of a typed range, from 1 and inclusive. A missing last is None."""
    found = re.fullmatch(_RANGE, stretch.strip())
    if not found or not any(found.groups()):
        raise UsageError(f"{flag(option)}: {quoted(stretch)} is not a range such as 101-400, 101- or -400", option)
    first, last = (int(re.sub("[,_]", "", number)) if number else None for number in found.groups())
    if first == 0 or last == 0:
        raise UsageError(f"{flag(option)}: positions count from 1", option)
    if first and last and first > last:
        hint = "; --strand minus aligns the other strand of B"
        raise UsageError(f"{flag(option)}: {first} comes after {last}{hint}", option)
    return first or 1, last
