"""What is asked of many samples together: how much of the genes each has read, and which changes all of them share."""

from collections import Counter, defaultdict

from nwtui.analysis.diff.annotation.record import Record
from nwtui.analysis.diff.intervals import Interval, Intervals
from nwtui.analysis.diff.part import extent_of, site_of
from nwtui.analysis.diff.reference import Reference
from nwtui.analysis.diff.result import Comparison, Difference

_Key = tuple[str, int, str, str]


class CodingBases:
    """Counts the coding bases that a sample leaves unknown. Where the reference has none, every base counts."""

    def __init__(self, reference: Reference) -> None:
        self._records = reference.records
        self.is_annotated = any(record.is_annotated for record in reference.records.values())
        self._coding: dict[str, Intervals] = {}

    def unread(self, comparison: Comparison) -> int:
        """A base with a double peak has been read."""
        doubles: dict[str, list[Interval]] = defaultdict(list)
        for site in comparison.mixed:
            if site.kind != "unresolved":
                doubles[site.a_id] += site_of(site, self._records[site.a_id])
        return sum(
            self._of(self._records[name]).count(*stretch)
            for name, unknown in _unknown_by_record(comparison).items()
            for stretch in unknown.without(doubles[name])
        )

    def _of(self, record: Record) -> Intervals:
        if record.id not in self._coding:
            genes = (
                found for number, found in enumerate(record.features) if found.kind == "CDS" or record.gene(number)
            )
            coding = [(start, end) for gene in genes for start, end, _ in gene.segments]
            self._coding[record.id] = Intervals(coding if self.is_annotated else [extent_of(record)])
        return self._coding[record.id]


class SharedChanges:
    """Is given each sample in turn, and keeps the differences that every sample which knows their site has."""

    def __init__(self, reference: Reference) -> None:
        self._records = reference.records
        self._differences: dict[str, dict[_Key, Difference]] = defaultdict(dict)
        self._holders: Counter[_Key] = Counter()
        self._seen: dict[str, Intervals] = {}
        self.samples = 0

    def add(self, comparison: Comparison) -> None:
        if comparison.identity is None:
            return
        self.samples += 1
        unknown, known = _unknown_by_record(comparison), {}
        for name in {segment.a_id for segment in comparison.segments}:
            known[name] = Intervals([extent_of(self._records[name])]).without(unknown.get(name, ()))
        own = {(found.a_id, found.a_start, found.ref, found.alt): found for found in comparison.differences}
        for name in known:
            for key, difference in list(self._differences[name].items()):
                if key not in own and self._is_in(difference, known):
                    del self._differences[name][key], self._holders[key]
        for key, difference in own.items():
            if key in self._holders or not self._is_in(difference, self._seen):
                self._differences[difference.a_id].setdefault(key, difference)
                self._holders[key] += 1
        for name, stretches in known.items():
            self._seen[name] = Intervals([*self._seen.get(name, ()), *stretches])

    def _is_in(self, difference: Difference, known: dict[str, Intervals]) -> bool:
        site = site_of(difference, self._records[difference.a_id])
        return difference.a_id in known and all(not known[difference.a_id].gaps(*piece) for piece in site)

    def found(self) -> list[tuple[Difference, int]]:
        """Each with the number of its samples, which is two or more and at least half of those that show anything."""
        least = max(2, self.samples / 2)
        shared = [(self._differences[key[0]][key], count) for key, count in self._holders.items() if count >= least]
        order = {name: number for number, name in enumerate(self._records)}
        return sorted(shared, key=lambda each: (order[each[0].a_id], each[0].a_start))


def _unknown_by_record(comparison: Comparison) -> dict[str, Intervals]:
    stretches: dict[str, list[Interval]] = defaultdict(list)
    for stretch in comparison.unknown:
        stretches[stretch.a_id].append((stretch.a_start, stretch.a_end))
    return {name: Intervals(found) for name, found in stretches.items()}
