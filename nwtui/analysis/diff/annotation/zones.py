"""What lies at a place of a record, and what a difference there is if it changes no protein."""

from bisect import bisect_right
from collections.abc import Iterable
from typing import NamedTuple
from weakref import WeakKeyDictionary

from nwtui.analysis.diff.annotation.changes import broken_site
from nwtui.analysis.diff.annotation.record import Intron, Record, is_non_coding_gene, is_transcribed
from nwtui.analysis.diff.result import Consequence


class Zone(NamedTuple):
    """The positions up to `end` that lie in the same features, by their `numbers`, and in the same splice `sites`."""

    end: int
    numbers: list[int]
    names: list[str]
    effect: str
    sites: tuple[Consequence, ...]


_zones: WeakKeyDictionary[Record, dict[int, Zone]] = WeakKeyDictionary()


def zone_at(record: Record, place: int) -> Zone:
    zones, end = _zones.setdefault(record, {}), record.borders[bisect_right(record.borders, place)]
    if end not in zones:
        numbers, introns = record.features_at(place, 1), record.introns_at(place, place + 1)
        broken = [(record.features[intron.number].name, broken_site([intron], place, 1)) for intron in introns]
        sites = tuple([Consequence(name, effect) for name, effect in broken if effect])
        zones[end] = Zone(end, numbers, names_of(record, numbers), background(record, numbers, introns), sites)
    return zones[end]


def names_of(record: Record, numbers: Iterable[int]) -> list[str]:
    return list(dict.fromkeys([record.features[number].name for number in numbers]))


def background(record: Record, numbers: list[int], introns: list[Intron]) -> str:
    """The effect of a difference in these features and introns, unless it has one on a gene."""
    if introns:
        return "intron"
    if any(map(record.is_unread_gene, numbers)):
        return "unannotated"
    features = [record.features[number] for number in numbers]
    if not (record.is_annotated or any(map(is_non_coding_gene, features))):
        return "unannotated"
    return "non_coding" if any(map(is_transcribed, features)) else "intergenic"
