"""Which differences stand where several parts of a sample know the same site."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import NamedTuple

from nwtui.analysis.diff.annotation.record import Record
from nwtui.analysis.diff.intervals import Interval, Intervals
from nwtui.analysis.diff.parameters import PARAMETERS
from nwtui.analysis.diff.part import Part, flanked, site_of, span_of, widened
from nwtui.analysis.diff.result import Difference
from nwtui.core.nucleotides import WILDCARD_OF, u_to_t

_BIN = 1024
_Shown = tuple[Part, list[Difference]]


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
        self._sure: list[_Shown] = []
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
        for part, sure in _without_fragments(self._sure, record):
            for found in sure:
                if shared and is_contested(found):
                    contested.append(_Call(part, found, False))
                else:
                    differences.append(found)
        contested += [call for call in self._doubtful if is_contested(call.difference)]
        conflicts: list[Interval] = []
        witnesses, taken, beside_events = _Witnesses(record, parts if contested else []), _Taken(), _Taken()
        # A read that ends in or just after an event shows a piece of it as something smaller, so the larger goes first.
        for calls in sorted(_alleles(contested, record), key=_precedence):
            difference = _combined(calls, record)
            if not difference.is_rearrangement:
                if not _is_called(calls) or taken.overlaps(span_of(difference, record)):
                    continue
                site, showing = site_of(difference, record), {call.part for call in calls}
                lacking = [] if difference.nested else [one for one in witnesses.of(difference) if one not in showing]
                if lacking and beside_events.overlaps(site) and not any(one.spans(difference) for one in showing):
                    continue
                if (outcome := _outcome(calls, lacking, site)) != "stands":
                    conflicts += site if outcome == "conflict" else []
                    continue
                taken.add(span_of(difference, record))
            if difference.kind != "substitution":
                beside_events.add(flanked(difference, record))
            differences.append(difference)
        differences.sort(key=lambda found: (found.a_start, bool(found.ref), found.nested))
        return differences, conflicts


def _shared(record: Record, parts: list[Part]) -> Intervals:
    """What more than one part reaches."""
    return Intervals.at_depth((stretch for part in parts for stretch in part.covered[record.id]), 2)


def _without_fragments(shown: list[_Shown], record: Record) -> Iterator[_Shown]:
    """Drops the inversion or move that a part makes of one breakpoint, where another part has the whole event."""
    calls = [_Call(part, found, False) for part, sure in shown for found in sure if found.is_rearrangement]
    wholes: list[_Call] = []
    fragments: dict[Part, list[Difference]] = defaultdict(list)
    for call in sorted(calls, key=lambda call: (call.part.ends_in(call.difference), -call.difference.size)):
        part, found, _ = call
        is_cut = part.ends_in(found)
        if is_cut and any(one.part is not part and _is_fragment(found, one.difference, record) for one in wholes):
            fragments[part].append(found)
        elif not is_cut or found.kind == "inversion":
            wholes.append(call)
    for part, sure in shown:
        if dropped := fragments.get(part):
            inside = Intervals(piece for found in dropped for piece in span_of(found, record))
            sure = [
                replace(found, nested=False) if inside.holds(found.a_start, found.a_start + 1) else found
                for found in sure
                if not any(found is fragment for fragment in dropped)
            ]
        yield part, sure


def _is_fragment(found: Difference, whole: Difference, record: Record) -> bool:
    """Whether it is another event than `whole`, but both comes from and lands at the places of that one."""
    if _identity(found) == _identity(whole):
        return False
    places = flanked(whole, record)
    if whole.to and whole.to.a_id == record.id:
        places += widened(whole.to.a_start, 0, PARAMETERS.solid_flank, record)
    near = Intervals(places)
    if found.to and not (found.to.a_id == record.id and near.holds(found.to.a_start - 1, found.to.a_start + 1)):
        return False
    return any(near.holds(*piece) for piece in span_of(found, record))


def _identity(rearrangement: Difference) -> tuple[object, ...]:
    return rearrangement.kind, rearrangement.a_start, rearrangement.a_end, rearrangement.to


def _alleles(calls: list[_Call], record: Record) -> Iterator[list[_Call]]:
    """The calls that show the same difference. New letters may have the wildcard where a read is poor."""
    alike: dict[tuple[object, ...], list[list[_Call]]] = defaultdict(list)
    for call in calls:
        found = call.difference
        if found.is_rearrangement:
            alleles = alike[_identity(found)]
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


def _precedence(calls: list[_Call]) -> tuple[bool, int, bool]:
    found = calls[0].difference
    return not any(call.difference.nested for call in calls), -found.size, found.kind == "substitution"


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


def _outcome(calls: list[_Call], lacking: list[Part], site: list[Interval]) -> str:
    """Whether a difference "stands", is "overruled" or is in "conflict". The qualities of each side add up."""
    support, against = sum(call.quality for call in calls), 0.0
    for part in lacking:
        against += part.quality_facing(calls[0].difference.a_id, site)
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
        self._record = record
        self._bins: dict[int, dict[Part, None]] = defaultdict(dict)
        for part in parts:
            for index in _bins_of(part.covered[record.id]):
                self._bins[index][part] = None

    def of(self, difference: Difference) -> Iterator[Part]:
        """Those that know all its site and span it, or know more of a long one than a sample with it could match."""
        site = site_of(difference, self._record)
        size, enough = sum(end - start for start, end in site), difference.shift_range + PARAMETERS.refuting_letters
        for part in dict.fromkeys(part for index in _bins_of(site) for part in self._bins.get(index, ())):
            known = sum(part.known[self._record.id].count(*piece) for piece in site)
            if known >= enough or (known == size and (difference.kind == "substitution" or part.spans(difference))):
                yield part


class _Taken:
    """Stretches that are added one by one."""

    def __init__(self) -> None:
        self._bins: dict[int, list[Interval]] = defaultdict(list)

    def add(self, stretches: list[Interval]) -> None:
        for index in _bins_of(stretches):
            self._bins[index] += stretches

    def overlaps(self, stretches: list[Interval]) -> bool:
        return any(
            first < end and start < last
            for index in _bins_of(stretches)
            for first, last in self._bins.get(index, ())
            for start, end in stretches
        )


def _bins_of(stretches: Iterable[Interval]) -> Iterator[int]:
    return (index for start, end in stretches for index in range(start // _BIN, end // _BIN + 1))
