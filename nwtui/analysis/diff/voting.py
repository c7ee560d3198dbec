"""Which differences stand where several parts of a sample know the same site."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from nwtui.analysis.diff.annotation.record import Record
from nwtui.analysis.diff.intervals import Interval, Intervals
from nwtui.analysis.diff.parameters import PARAMETERS
from nwtui.analysis.diff.part import Part, site_of, span_of
from nwtui.analysis.diff.result import Difference
from nwtui.core.nucleotides import WILDCARD_OF, u_to_t

_BIN = 1024


class _Call(NamedTuple):
    """A difference as one part shows it."""

    part: Part
    difference: Difference
    is_doubtful: bool

    @property
    def quality(self) -> float:
        return self.part.quality_at(self.difference.b_start, self.difference.b_end)


class Vote:
    """Is given the differences that the parts have on one record, and then counts them."""

    def __init__(self) -> None:
        self._sure: list[tuple[Part, list[Difference]]] = []
        self._doubtful: list[_Call] = []

    def add(self, part: Part, differences: list[Difference], doubtful: list[Difference]) -> None:
        self._sure.append((part, differences))
        self._doubtful += [_Call(part, difference, True) for difference in doubtful]

    def count(self, record: Record, parts: list[Part]) -> tuple[list[Difference], list[Interval]]:
        """The differences that stand, in the record's order, and the stretches on which good parts disagree."""
        shared = _shared(record, parts)

        def is_contested(found: Difference) -> bool:
            if found.kind == "substitution":
                return shared.holds(found.a_start, found.a_end)
            return any(shared.holds(*piece) for piece in site_of(found, record))

        differences, contested = [], []
        for part, sure in self._sure:
            for found in sure:
                if shared and is_contested(found):
                    contested.append(_Call(part, found, False))
                else:
                    differences.append(found)
        contested += [call for call in self._doubtful if is_contested(call.difference)]
        conflicts: list[Interval] = []
        witnesses, taken = _Witnesses(record, parts if contested else []), _Taken()
        # A read that ends inside a large event shows a piece of it as something smaller, so the larger goes first.
        for calls in sorted(_alleles(contested, record), key=_precedence):
            difference = _combined(calls, record)
            if not difference.is_rearrangement:
                if not _is_called(calls) or taken.overlaps(difference, record):
                    continue
                if not difference.nested and (outcome := _outcome(calls, witnesses, record)) != "stands":
                    conflicts += site_of(difference, record) if outcome == "conflict" else []
                    continue
                taken.add(difference, record)
            differences.append(difference)
        differences.sort(key=lambda found: (found.a_start, bool(found.ref), found.nested))
        return differences, conflicts


def _shared(record: Record, parts: list[Part]) -> Intervals:
    """What more than one part reaches."""
    return Intervals.at_depth((stretch for part in parts for stretch in part.covered[record.id]), 2)


def _alleles(calls: list[_Call], record: Record) -> Iterator[list[_Call]]:
    """The calls that show the same difference. New letters may have the wildcard where a read is poor."""
    alike: dict[tuple[object, ...], list[list[_Call]]] = defaultdict(list)
    for call in calls:
        found = call.difference
        if found.is_rearrangement:
            alleles = alike[found.kind, found.a_start, found.a_end, found.to]
            same = next(iter(alleles), None)
        else:
            alleles = alike[found.a_start, len(found.ref), len(found.alt)]
            same = next((one for one in alleles if _agree(one[0].difference.alt, found.alt, record.alphabet)), None)
        if same is None:
            alleles.append([call])
        else:
            same.append(call)
    return (allele for alleles in alike.values() for allele in alleles)


def _agree(first: str, second: str, alphabet: str) -> bool:
    first, second, wildcard = u_to_t(first, alphabet), u_to_t(second, alphabet), WILDCARD_OF.get(alphabet)
    return first == second or all(x == y or wildcard in (x, y) for x, y in zip(first, second, strict=True))


def _precedence(calls: list[_Call]) -> tuple[bool, int]:
    return not any(call.difference.nested for call in calls), -len(calls[0].difference.ref)


def _combined(calls: list[_Call], record: Record) -> Difference:
    """The difference as its best read shows it, with the letters that only the others know."""
    best = max(calls, key=lambda call: (call.difference.nested, not call.is_doubtful, call.quality)).difference
    alt, wildcard = best.alt, WILDCARD_OF.get(record.alphabet)
    for call in calls if wildcard and wildcard in alt and not best.is_rearrangement else ():
        alt = "".join(y if x == wildcard else x for x, y in zip(alt, call.difference.alt, strict=True))
    return replace(best, alt=alt, reads=list(dict.fromkeys(call.difference.b_id for call in calls)))


def _is_called(calls: list[_Call]) -> bool:
    """Doubtful calls confirm each other only from opposite strands, since one primer's reads err alike."""
    if not all(call.is_doubtful for call in calls):
        return True
    return len({call.part.comparison.strand for call in calls}) > 1


def _outcome(calls: list[_Call], witnesses: "_Witnesses", record: Record) -> str:
    """Whether a difference "stands", is "overruled" or is in "conflict". The qualities of each side add up."""
    site, showing = site_of(calls[0].difference, record), {call.part for call in calls}
    support, against = sum(call.quality for call in calls), 0.0
    for part in witnesses.of(site):
        if part not in showing:
            against += part.quality_facing(record.id, site)
            if _overrules(against, support):
                return "overruled"
    return "stands" if not against or _overrules(support, against) else "conflict"


def _overrules(quality: float, other: float) -> bool:
    if other < PARAMETERS.good_quality and quality >= other + PARAMETERS.better_by:
        return True
    return quality >= PARAMETERS.outnumbered * other


class _Witnesses:
    """Finds the parts that know a site."""

    def __init__(self, record: Record, parts: list[Part]) -> None:
        self._name = record.id
        self._bins: dict[int, dict[Part, None]] = defaultdict(dict)
        for part in parts:
            for start, end in part.covered[record.id]:
                for index in range(start // _BIN, (end - 1) // _BIN + 1):
                    self._bins[index][part] = None

    def of(self, site: list[Interval]) -> Iterator[Part]:
        """Those that know all of it, or of a long one more than a read's end could match by chance."""
        needed = min(sum(end - start for start, end in site), PARAMETERS.refuting_letters)
        seen = set()
        for start, end in site:
            for index in range(start // _BIN, (end - 1) // _BIN + 1):
                for part in self._bins.get(index, ()):
                    if part not in seen:
                        seen.add(part)
                        if sum(part.known[self._name].count(*piece) for piece in site) >= needed:
                            yield part


class _Taken:
    """The letters that the differences which stand have changed."""

    def __init__(self) -> None:
        self._bins: dict[int, list[Interval]] = defaultdict(list)

    def add(self, difference: Difference, record: Record) -> None:
        for start, end in span_of(difference, record):
            for index in range(start // _BIN, end // _BIN + 1):
                self._bins[index].append((start, end))

    def overlaps(self, difference: Difference, record: Record) -> bool:
        return any(
            first < end and start < last
            for start, end in span_of(difference, record)
            for index in range(start // _BIN, end // _BIN + 1)
            for first, last in self._bins.get(index, ())
        )
