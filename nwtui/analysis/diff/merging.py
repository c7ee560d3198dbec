"""One result from those of a sample's parts, be they a draft's contigs, a virus's segments or a clone's reads.

What any part knows is known. Where several know a site, `voting.py` decides what is there.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from itertools import pairwise

from nwtui.analysis.diff.annotation.record import Record
from nwtui.analysis.diff.intervals import Interval, Intervals
from nwtui.analysis.diff.part import Part, extent_of, site_of, span_of
from nwtui.analysis.diff.result import Comparison, Difference, Segment, Unknown, identity_of
from nwtui.analysis.diff.sample import Sample
from nwtui.analysis.diff.traces.pooling import pooled_sites
from nwtui.analysis.diff.voting import Vote

# Of several reasons for one uncertain stretch, the first is given.
_REASONS = ("mixed", "conflict", "repeat", "quality", "ambiguous")


def merge(records: Mapping[str, Record], sample: Sample, parts: list[Part]) -> Comparison:
    """The sample's result, not yet annotated. A grouped sample is held against all the `records`."""
    if not sample.grouped and not parts[0].revised:
        return parts[0].comparison
    lying_on: dict[str, list[Part]] = defaultdict(list)
    unaligned: dict[str, list[Unknown]] = defaultdict(list)
    for part in parts:
        for name in part.covered:
            lying_on[name].append(part)
        for stretch in part.comparison.unknown:
            if stretch.kind == "unaligned":
                unaligned[stretch.a_id].append(stretch)
    merged = Comparison(next(iter(records)), sample.id, aligned=bool(lying_on))
    merged.segments = [segment for part in parts for segment in part.comparison.segments]
    merged.notices = list(dict.fromkeys(notice for part in parts for notice in part.comparison.notices))
    merged.failed = [name for part in parts for name in part.comparison.failed]
    sorted_out = _by_record(parts)
    length = known = 0
    for name, record in records.items():
        unknown = unaligned[name]
        if sample.grouped or name in lying_on:
            unknown += _add_record(merged, record, lying_on[name], sorted_out[name])
            length += len(record.sequence)
            known += len(record.sequence) - sum(stretch.a_end - stretch.a_start for stretch in unknown)
        merged.unknown += sorted(unknown, key=lambda stretch: (stretch.a_start, stretch.a_end))
    if merged.aligned:
        merged.coverage, merged.identity = known / length, identity_of(merged.differences, known)
        _place(merged, records, parts)
    return merged


def _by_record(parts: list[Part]) -> dict[str, Vote]:
    votes: dict[str, Vote] = defaultdict(Vote)
    for part in parts:
        for name in part.covered:
            sure, doubtful = (
                [one for one in found if one.a_id == name] for found in (part.comparison.differences, part.doubtful)
            )
            votes[name].add(part, sure, doubtful)
    return votes


def _add_record(merged: Comparison, record: Record, parts: list[Part], vote: Vote) -> list[Unknown]:
    """Adds the differences on one record, and returns its uncovered and uncertain stretches."""
    differences, conflicts = vote.count(record, parts)
    known = Intervals(stretch for part in parts for stretch in part.known[record.id])
    sites = pooled_sites(record, parts, known) if any(part.comparison.mixed for part in parts) else []
    mixed = Intervals(piece for site in sites for piece in site_of(site, record))
    if mixed:
        # A read whose taller peak is the new base calls that.
        differences = [found for found in differences if not _is_called_at(found, mixed, record)]
    merged.differences += differences
    merged.mixed += sites
    covered = Intervals(stretch for part in parts for stretch in part.covered[record.id])
    # A difference makes its letters known, which matters only where they are not so already.
    unsure = Intervals([*conflicts, *known.gaps(*extent_of(record))])
    doubtful = [
        found for found in differences if found.a_end <= found.a_start or unsure.holds(found.a_start, found.a_end)
    ]
    changed = [piece for found in doubtful if not found.is_rearrangement for piece in span_of(found, record)]
    known = Intervals([*changed, *known])

    by_reason: dict[str, list[Interval]] = defaultdict(list)
    for part in parts:
        for stretch in part.comparison.unknown:
            if stretch.kind == "uncertain" and stretch.a_id == record.id:
                by_reason[stretch.reason or "ambiguous"].append((stretch.a_start, stretch.a_end))
    uncertain = {reason: Intervals(stretches).without(known) for reason, stretches in by_reason.items()}
    uncertain["conflict"] = Intervals(conflicts).without(changed)
    uncertain["mixed"] = Intervals([*uncertain.get("mixed", ()), *mixed.without(changed)])
    return list(_unknown(record, Intervals([*covered, *changed]), uncertain, merged.b_id))


def _is_called_at(difference: Difference, mixed: Intervals, record: Record) -> bool:
    """Whether a difference lies wholly in a mixed site."""
    return all(mixed.count(start, end) == end - start for start, end in site_of(difference, record))


def _unknown(record: Record, covered: Intervals, uncertain: dict[str, Intervals], b_id: str) -> Iterator[Unknown]:
    told: list[Interval] = []
    for reason in _REASONS:
        stretches = uncertain[reason].without(told) if reason in uncertain else ()
        told += stretches
        yield from (Unknown("uncertain", *stretch, a_id=record.id, b_id=b_id, reason=reason) for stretch in stretches)
    for stretch in Intervals([extent_of(record)]).without([*covered, *told]):
        yield Unknown("uncovered", *stretch, a_id=record.id, b_id=b_id)


def _place(merged: Comparison, records: Mapping[str, Record], parts: list[Part]) -> None:
    """Gives the result the record, strand, preset and alignment of most of the sample."""

    def size(segment: Segment) -> int:
        length = records[segment.a_id].sequence.record_length
        return (segment.a_end - segment.a_start) % length or length

    letters: dict[str, Counter[str]] = defaultdict(Counter)
    for part in parts:
        for segment in part.comparison.segments:
            letters["record"][segment.a_id] += size(segment)
            letters["strand"][segment.strand] += size(segment)
            letters["preset"][part.comparison.preset or ""] += size(segment)
    merged.a_id, merged.strand, preset = (letters[key].most_common(1)[0][0] for key in ("record", "strand", "preset"))
    merged.preset = preset or None
    merged.alignment = max((found for found in merged.segments if found.a_id == merged.a_id), key=size).alignment
    uncovered = [(found.a_start, found.a_end) for found in merged.unknown if _is_gap_in(found, merged.a_id)]
    merged.a_start, merged.a_end = _reach(records[merged.a_id], uncovered)


def _is_gap_in(stretch: Unknown, a_id: str) -> bool:
    return stretch.kind == "uncovered" and stretch.a_id == a_id


def _reach(record: Record, uncovered: list[Interval]) -> Interval:
    """From the first covered letter to the last. On a circle, that is all but the longest uncovered stretch."""
    covered = list(Intervals([extent_of(record)]).without(uncovered))
    start, end = covered[0][0], covered[-1][1]
    gaps = [(before[1], after[0]) for before, after in pairwise(covered)] if record.circular else []
    gap_start, gap_end = max(gaps, key=lambda gap: gap[1] - gap[0], default=(0, 0))
    if gap_end - gap_start > record.sequence.record_length - (end - start):
        return gap_end, gap_start
    return start, end
