"""The mixed sites of a sample, from those of its reads."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace

from nwtui.analysis.diff.annotation.record import Record
from nwtui.analysis.diff.intervals import Intervals
from nwtui.analysis.diff.parameters import PARAMETERS
from nwtui.analysis.diff.part import Part, site_of, widened
from nwtui.analysis.diff.result import Mixed


def pooled_sites(record: Record, parts: list[Part], known: Intervals) -> list[Mixed]:
    """In the record's order. `known` is what any read shows clearly."""
    alike: dict[tuple[int, str, str], list[Mixed]] = defaultdict(list)
    for part in parts:
        for site in part.comparison.mixed:
            if site.a_id == record.id and site.kind != "unresolved":
                alike[site.a_start, site.ref, site.alt].append(site)
    sites = [_mean(same[0], same) for same in alike.values()]
    sites = [site for site in sites if not _is_overruled(site, parts)]
    indels = Intervals(piece for site in sites if site.kind != "substitution" for piece in site_of(site, record))
    sites += _unresolved(record, [part for part in parts if not _is_explained(part, parts, record, indels)], known)
    return sorted(sites, key=lambda site: (site.a_start, site.kind == "unresolved"))


def _mean(site: Mixed, same: list[Mixed]) -> Mixed:
    reads = list(dict.fromkeys(read for one in same for read in one.reads))
    return replace(site, share=round(sum(one.share for one in same) / len(same), 2), reads=reads)


def _is_overruled(site: Mixed, parts: list[Part]) -> bool:
    """Whether the one read with a double peak is past its best there, and a clearly better trace has a single peak."""
    if site.kind != "substitution" or len(site.reads) > 1:
        return False
    stretch = site.a_start, site.a_end
    own = next(part for part in parts if part.sequence.id == site.reads[0])
    quality = own.mean_quality(*own.bases_facing(site.a_id, *stretch), PARAMETERS.neighbourhood)
    others = (part for part in parts if part.sequence.trace and part.known[site.a_id].count(*stretch))
    return quality < PARAMETERS.sure_quality and any(
        part.quality_facing(site.a_id, [stretch]) >= quality + PARAMETERS.better_by for part in others
    )


def _is_explained(part: Part, parts: list[Part], record: Record, indels: Intervals) -> bool:
    """Whether another read names the indel at which this one turns mixed, or reads clearly through that place.

    Templates that differ would turn both reads mixed, so in the second case the fault is the reaction's.
    """
    if part.onset is None or part.onset[0] != record.id:
        return False
    around = widened(part.onset[1], 1, PARAMETERS.neighbourhood, record)
    if any(indels.within(*piece) for piece in around):
        return True
    size = sum(end - start for start, end in around)
    traces = [other for other in parts if other is not part and other.sequence.trace]
    return any(sum(other.known[record.id].count(*piece) for piece in around) == size for other in traces)


def _unresolved(record: Record, parts: list[Part], known: Intervals) -> Iterator[Mixed]:
    """What is left of the mixed tails once the other reads have had their say. The turning points always stay."""
    tails = [site for part in parts for site in part.comparison.mixed if site.kind == "unresolved"]
    tails = [site for site in tails if site.a_id == record.id]
    whole = Intervals((site.a_start, site.a_end) for site in tails)
    onsets = [(part.onset[1], part.onset[1] + 1) for part in parts if part.onset and part.onset[0] == record.id]
    left = Intervals([*whole.without(known), *(piece for onset in onsets for piece in whole.within(*onset))])
    for start, end in whole:
        same = [site for site in tails if start <= site.a_start < end]
        pieces = left.within(start, end)
        # Where other reads know most of a tail, the gaps in them are no finding.
        if turning := [piece for piece in pieces if any(piece[0] <= onset < piece[1] for onset, _ in onsets)]:
            pieces = turning
        for first, last in pieces:
            yield replace(_mean(same[0], same), a_start=first, a_end=last)
