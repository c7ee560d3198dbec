"""Stretches in words: their positions, and the lines that say what is unknown of a sample."""

from collections.abc import Iterator

from nwtui.analysis.diff.reference import Reference
from nwtui.analysis.diff.result import Comparison, Unknown
from nwtui.core.alphabet import UNITS
from nwtui.formats.names import printable, shortened

_LISTED = 6
_WIDEST_NAME = 32
_TITLES = ("Not covered", "Uncertain", "In repeats, so uncertain", "Unaligned")


def range_of(start: int, end: int) -> str:
    """A 0-based, half-open stretch as people count it."""
    return f"{end:,}" if end == start + 1 else f"{start + 1:,}-{end:,}"


def record_name(name: str) -> str:
    return printable(shortened(name, _WIDEST_NAME))


def unknown_lines(comparison: Comparison, reference: Reference) -> Iterator[str]:
    """A line for each kind of unknown stretch, with the total. Of many, it lists the longest."""
    by_title: dict[str, list[Unknown]] = {title: [] for title in _TITLES}
    for stretch in comparison.unknown:
        kind = {"uncovered": 0, "uncertain": 2 if stretch.reason == "repeat" else 1, "unaligned": 3}[stretch.kind]
        by_title[_TITLES[kind]].append(stretch)
    placed = {segment.b_id for segment in comparison.segments}
    for title, stretches in by_title.items():
        if not stretches:
            continue
        longest = sorted(stretches, key=lambda stretch: -_size(stretch))[:_LISTED]
        if title == "Unaligned":
            longest.sort(key=lambda stretch: (stretch.b_id, stretch.b_start))
            places = [_in_sample(stretch, comparison.b_id, placed) for stretch in longest]
        else:
            longest.sort(key=lambda stretch: (reference.numbers[stretch.a_id], stretch.a_start))
            places = [_in_reference(stretch, reference) for stretch in longest]
        more = f" and {len(stretches) - _LISTED:,} shorter" if len(stretches) > _LISTED else ""
        whose = " of the sample" if title == "Unaligned" else ""
        total = sum(map(_size, stretches))
        yield f"{title}: {total:,} {UNITS[reference.alphabet]}{whose} at {', '.join(places)}{more}"


def _size(stretch: Unknown) -> int:
    return stretch.a_end - stretch.a_start + (stretch.b_end or 0) - (stretch.b_start or 0)


def _in_reference(stretch: Unknown, reference: Reference) -> str:
    if len(reference.records) == 1 or reference.choices.best_record:
        return range_of(stretch.a_start, stretch.a_end)
    if _size(stretch) == len(reference.records[stretch.a_id].letters):
        return f"{record_name(stretch.a_id)} (all)"
    return f"{record_name(stretch.a_id)}:{range_of(stretch.a_start, stretch.a_end)}"


def _in_sample(stretch: Unknown, sample: str, placed: set[str]) -> str:
    if stretch.b_id not in placed:
        return f"{record_name(stretch.b_id)} (all)"
    positions = range_of(stretch.b_start or 0, stretch.b_end or 0)
    return positions if placed == {sample} else f"{record_name(stretch.b_id)}:{positions}"
