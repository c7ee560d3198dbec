"""Chains: anchors in the same order in both sequences. The same search links anchors to chains and chains to a path."""

from bisect import insort
from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate, pairwise
from math import inf, log
from typing import NamedTuple, TypeVar

from nwtui.analysis.diff.intervals import Interval
from nwtui.analysis.diff.parameters import PARAMETERS


class Anchor(NamedTuple):
    """Two stretches of one length that match but for substitutions. `weight` is its evidence.

    Positions in the sample count along the strand that matches.
    """

    a_start: int
    a_end: int
    b_start: int
    b_end: int
    weight: float

    @property
    def length(self) -> int:
        return self.a_end - self.a_start

    def part(self, skipped: int, length: int) -> "Anchor":
        """So many of its letters, after skipping so many."""
        a, b = self.a_start + skipped, self.b_start + skipped
        return Anchor(a, a + length, b, b + length, self.weight * length / self.length)


class Chain(NamedTuple):
    """Anchors on one strand of one record, which is given by its number. They do not overlap."""

    a_start: int
    a_end: int
    b_start: int
    b_end: int
    weight: float
    record: int
    minus: bool
    anchors: list[Anchor]

    @classmethod
    def of(cls, record: int, minus: bool, anchors: Iterable[Anchor]) -> "Chain":
        """Where two anchors overlap, the lighter gives way."""
        kept: list[Anchor] = []
        for anchor in anchors:
            while kept and (overlap := max(kept[-1].a_end - anchor.a_start, kept[-1].b_end - anchor.b_start)) > 0:
                if kept[-1].weight >= anchor.weight:
                    anchor = anchor.part(overlap, anchor.length - overlap)
                    break
                last = kept.pop()
                if last.length > overlap:
                    kept.append(last.part(0, last.length - overlap))
            if anchor.b_end > anchor.b_start:
                kept.append(anchor)
        first, last = kept[0], kept[-1]
        weight = first.weight
        for before, after in pairwise(kept):
            weight += after.weight - _cost(after.a_start - before.a_end, after.b_start - before.b_end)
        return cls(first.a_start, last.a_end, first.b_start, last.b_end, weight, record, minus, kept)

    def on_plus(self, length: int) -> Interval:
        """Where it lies in a sample of this length, as that was read."""
        return (length - self.b_end, length - self.b_start) if self.minus else (self.b_start, self.b_end)

    def matched_rows(self) -> Iterator[Interval]:
        """Its rows, but for those that it jumps."""
        start = self.a_start
        for before, after in pairwise(self.anchors):
            if after.a_start - before.a_end > after.b_start - before.b_end + PARAMETERS.least_piece or (
                after.a_start - before.a_end > PARAMETERS.extension_window
            ):
                yield start, before.a_end
                start = after.a_start
        yield start, self.a_end

    def within(self, rows: Interval, columns: Interval) -> "Chain | None":
        """Its part in this rectangle, if it has one."""
        (top, bottom), (left, right) = rows, columns
        if top <= self.a_start and self.a_end <= bottom and left <= self.b_start and self.b_end <= right:
            return self
        parts = []
        for anchor in self.anchors:
            skipped = max(top - anchor.a_start, left - anchor.b_start, 0)
            length = min(anchor.length, bottom - anchor.a_start, right - anchor.b_start) - skipped
            if length > 0:
                parts.append(anchor.part(skipped, length))
        return Chain.of(self.record, self.minus, parts) if parts else None

    def trimmed(self) -> "Chain":
        """Without the outermost anchors that add too little to be told from chance."""
        anchors = self.anchors
        first = _outliers(anchors)
        mirrored = (Anchor(-a_end, -a, -b_end, -b, weight) for a, a_end, b, b_end, weight in reversed(anchors[first:]))
        last = len(anchors) - _outliers(mirrored)
        return self if (first, last) == (0, len(anchors)) else Chain.of(self.record, self.minus, anchors[first:last])

    def shifted(self, rows: int) -> "Chain":
        """So much further along the reference."""
        anchors = [Anchor(a + rows, a_end + rows, b, b_end, weight) for a, a_end, b, b_end, weight in self.anchors]
        return self._replace(a_start=self.a_start + rows, a_end=self.a_end + rows, anchors=anchors)


_Link = TypeVar("_Link", Anchor, Chain)


def chains_of(record: int, minus: bool, anchors: list[Anchor]) -> Iterator[Chain]:
    """Chains that use each anchor once, the heaviest first."""
    for linked in _linked(anchors, PARAMETERS.chain_gap):
        yield from (Chain.of(record, minus, part) for part in _without_stragglers(linked))


def _without_stragglers(anchors: list[Anchor]) -> list[list[Anchor]]:
    """Light anchors far beyond either end become chains of their own, since a heavier chain may belong between."""
    totals = list(accumulate(anchor.weight for anchor in anchors))
    cuts = [
        number
        for number, (before, after) in enumerate(pairwise(anchors), 1)
        if after.b_start - before.b_end > PARAMETERS.shadow * min(totals[number - 1], totals[-1] - totals[number - 1])
    ]
    return [anchors[first:last] for first, last in pairwise([0, *cuts, len(anchors)])]


def heaviest_path(chains: Sequence[Chain]) -> list[Chain]:
    """The chains, of one record and strand, that are heaviest together in the order of both sequences."""
    return next(_linked(chains, inf))


def joined(path: list[Chain]) -> Chain:
    """The chains of a path as one."""
    if len(path) == 1:
        return path[0]
    return Chain.of(path[0].record, path[0].minus, (anchor for chain in path for anchor in chain.anchors))


def _linked(links: Sequence[_Link], longest_gap: float) -> Iterator[list[_Link]]:
    """Runs of links that rise in both sequences, the heaviest first. No link is in two."""
    ordered = sorted(links, key=lambda link: (link.b_start, link.a_start))
    totals: list[float] = []
    previous: list[int] = []
    # The links that a later one may follow: minus their total, so that the heaviest sorts first, and where they end.
    open_ends: list[tuple[float, int, int, int]] = []
    densities = [link.weight / (link.b_end - link.b_start) for link in ordered]
    most = PARAMETERS.predecessors
    for number, link in enumerate(ordered):
        a_start, a_end, b_start, b_end, weight = link[:5]
        if longest_gap < inf:
            open_ends = [end for end in open_ends if b_start - end[2] <= longest_gap][:most]
        elif len(open_ends) > 3 * most:
            open_ends[most:] = [end for end in open_ends[most:] if end[3] >= number - most]
        best, best_previous = weight, -1
        for negative, last_a, last_b, earlier in open_ends:
            if weight - negative <= best:
                break
            if last_a < a_end and last_b < b_end and a_start - last_a <= longest_gap:
                overlap = max(last_a - a_start, last_b - b_start, 0)
                if overlap >= ordered[earlier].b_end - ordered[earlier].b_start:
                    continue
                # Where they overlap, the better match counts.
                gain = weight - overlap * min(densities[earlier], densities[number])
                total = gain - negative - _cost(a_start + overlap - last_a, b_start + overlap - last_b)
                if total > best:
                    best, best_previous = total, earlier
        totals.append(best)
        previous.append(best_previous)
        insort(open_ends, (-best, a_end, b_end, number))
    used = [False] * len(ordered)
    for number in sorted(range(len(ordered)), key=totals.__getitem__, reverse=True):
        run = []
        while number >= 0 and not used[number]:
            run.append(ordered[number])
            used[number], number = True, previous[number]
        if run:
            yield run[::-1]


def _outliers(anchors: Iterable[Anchor]) -> int:
    """How many of the first anchors together add less than the margin to those after them."""
    count, gain = 0, 0.0
    for number, (anchor, following) in enumerate(pairwise(anchors), 1):
        gain += anchor.weight - _cost(following.a_start - anchor.a_end, following.b_start - anchor.b_end)
        if gain < PARAMETERS.margin:
            count, gain = number, 0
        elif gain > PARAMETERS.least_aligned:
            break
    return count


def _cost(rows: int, columns: int) -> float:
    """The evidence that it takes to skip so many letters of each: chance had that much room to match."""
    shift = abs(rows - columns)
    cost = log(1 + min(rows, columns))
    if shift:
        cost += PARAMETERS.shift_cost + log(shift) + PARAMETERS.flank_share * max(shift - PARAMETERS.free_jump, 0)
    return cost
