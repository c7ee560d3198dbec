"""A sample's differences as VCF's alleles: normalised, padded, never overlapping, and symbolic where very large."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from nwtui.analysis.diff.annotation.record import Record
from nwtui.analysis.diff.intervals import pieces_of
from nwtui.analysis.diff.letters import common_prefix
from nwtui.analysis.diff.parameters import PARAMETERS
from nwtui.analysis.diff.reference import Reference
from nwtui.analysis.diff.result import Comparison, Difference
from nwtui.core.nucleotides import u_to_t

NOT_A_BASE = re.compile("[^ACGT]")


class Site(NamedTuple):
    """A line of the file. It changes `start` to `end`, which leaves out the base that pads a gap.

    A line with a `symbol`, such as "<DEL>", or with `new` letters for one, holds no other allele.
    """

    record: int
    position: int
    padded: bool
    ref: str
    start: int
    end: int
    symbol: str = ""
    new: str = ""


class _Change(NamedTuple):
    """`alt` stands for the letters from `start` to `end` of what is compared of a record."""

    record: int
    start: int
    end: int
    alt: str
    difference: Difference


def alleles(
    comparison: Comparison, reference: Reference, records: list[Record]
) -> Iterator[tuple[Site, str, Difference]]:
    """Each line that the sample has an allele on. `records` are the reference's, in order."""
    changes = [change for found in comparison.differences for change in _changes(found, reference)]
    along = -1 if comparison.strand == "minus" else 1
    changes.sort(key=lambda change: (change.difference.nested, *change[:3], along * change.difference.b_start))
    placed: list[_Change] = []
    for change in changes:
        letters = records[change.record].letters
        floor = placed[-1].end if placed and _are_beside(placed[-1], change) else 0
        change = _normalised(letters, change, floor)
        while placed and _are_beside(placed[-1], change) and _clash(placed[-1], change):
            before = placed.pop()
            alt = before.alt + letters[before.end : change.start] + change.alt
            change = _normalised(letters, before._replace(end=change.end, alt=alt), 0)
        if change.start < change.end or change.alt:
            placed.append(change)
    return (_as_line(change, records[change.record]) for change in placed)


def _changes(found: Difference, reference: Reference) -> Iterator[_Change]:
    """VCF has no circles and no moves. An event across the origin is two, and a move a deletion and an insertion."""
    a, alt = reference.records[found.a_id].sequence, u_to_t(found.alt)
    if found.to:
        place = found.to.a_start - reference.records[found.to.a_id].sequence.offset
        yield _Change(reference.numbers[found.to.a_id], place, place, alt, found)
        alt = ""
    for start, end in pieces_of(found.a_start, len(found.ref), a.record_length):
        yield _Change(reference.numbers[found.a_id], start - a.offset, end - a.offset, alt, found)
        alt = ""


def _are_beside(before: _Change, after: _Change) -> bool:
    """Whether both are applied to the same letters. An inversion or a move already holds what is nested in it."""
    return before.record == after.record and not after.difference.nested


def _clash(before: _Change, after: _Change) -> bool:
    """Whether their lines would claim the same base. A gap may be padded with the base of a substitution before it."""
    if after.start > before.end:
        return False
    is_gap = [change.start == change.end or not change.alt for change in (before, after)]
    return (is_gap[0] and before.start == 0) or (is_gap[1] and (before.end - before.start, len(before.alt)) != (1, 1))


def _normalised(letters: str, change: _Change, floor: int) -> _Change:
    """Trimmed, and a gap moved left as far as `floor`. A part of an event, or a gap at an end, may not be so yet."""
    _, start, end, alt, difference = change
    if difference.kind == "inversion" and difference.size >= PARAMETERS.symbolic_event:
        return change
    same = common_prefix(letters[start:end][::-1], alt[::-1])
    end, alt = end - same, alt[: len(alt) - same]
    same = common_prefix(letters[start:end], alt)
    start, alt = start + same, alt[same:]
    while (
        start > floor and bool(alt) == (start == end) and letters[start - 1] == (alt[-1] if alt else letters[end - 1])
    ):
        start, end, alt = start - 1, end - 1, alt and letters[start - 1] + alt[:-1]
    return change._replace(start=start, end=end, alt=alt)


def _as_line(change: _Change, record: Record) -> tuple[Site, str, Difference]:
    number, start, end, alt, difference = change
    letters, offset, first = record.letters, record.sequence.offset, start
    ref, padded, symbol, new = letters[start:end], start == end or not alt, "", ""
    is_inversion = difference.kind == "inversion" and difference.size >= PARAMETERS.symbolic_event
    if is_inversion or max(len(ref), len(alt)) >= PARAMETERS.symbolic_event:
        symbol = "<INV>" if is_inversion else "<DELINS>" if ref and alt else "<DEL>" if ref else "<INS>"
        first, padded, new = max(start - 1, 0), True, "" if is_inversion else NOT_A_BASE.sub("N", alt)
        ref = letters[first]
    elif padded and start:
        first, ref, alt = start - 1, letters[start - 1] + ref, letters[start - 1] + alt
    elif padded:
        ref, alt = letters[: end + 1], alt + letters[end : end + 1]
    ref = NOT_A_BASE.sub("N", ref)
    site = Site(number, offset + first + 1, padded, ref, offset + start, offset + end, symbol, new)
    return site, symbol or NOT_A_BASE.sub("N", alt), difference
