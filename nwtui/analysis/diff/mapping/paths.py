"""Choosing among a sample's chains: its main path, and whether a chain could as well lie elsewhere."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from nwtui.analysis.diff.mapping.anchors import is_shadowed
from nwtui.analysis.diff.mapping.chains import Chain, heaviest_path, joined
from nwtui.analysis.diff.mapping.search import is_beyond_chance
from nwtui.analysis.diff.parameters import PARAMETERS


class Path(NamedTuple):
    """The `chains` of one collinear piece, and the same as one. On a circle its rows count on past the origin.

    If it lies in a repeat, `rivals` are the chains to the other copies.
    """

    whole: Chain
    chains: list[Chain]
    rivals: list[Chain]


class ChainSet:
    """The chains of a sample of `length` letters, on records of these `sizes`.

    Chains that `are_hits` of local alignments are known to be credible.
    """

    def __init__(self, chains: list[Chain], length: int, sizes: list[int], cells: int, are_hits: bool = False) -> None:
        self.length, self._sizes, self.are_hits = length, sizes, are_hits
        by_weight = sorted(chains, key=lambda chain: -chain.weight)
        credible = sum(is_beyond_chance(chain.weight, cells) for chain in chains)
        self.chains = by_weight[: credible + PARAMETERS.light_chains]
        self.credible = by_weight[:credible]
        spans = np.array([chain.on_plus(length) for chain in self.chains], np.int64).reshape(-1, 2)
        self._starts, self._ends = spans.T
        weights = np.array([chain.weight for chain in self.chains], np.int64).clip(1)
        hidden = is_shadowed(self._starts, self._ends, weights)
        self.prominent = [chain for chain, is_hidden in zip(self.chains, hidden, strict=True) if not is_hidden]

    def paths(self, circles: set[int]) -> Iterator[Path]:
        """The heaviest path on each strand of each record. It may run across the origin of these `circles`."""
        groups = defaultdict(list)
        for chain in self.prominent:
            groups[chain.record, chain.minus].append(chain)
        for (record, _), chains in groups.items():
            lows = _starts_before_origin(chains) if record in circles else []
            frames = [chains, *(unrolled(chains, low, self._sizes[record]) for low in lows)]
            yield max(map(self.path, frames), key=lambda path: path.whole.weight)

    def circles_shown(self) -> set[int]:
        """The records from whose end the sample runs straight into their start. A terminal repeat overlaps itself."""
        skips = [
            min(PARAMETERS.origin_skip * self._sizes[chain.record], PARAMETERS.chain_gap) for chain in self.credible
        ]
        starts = [chain for chain, skip in zip(self.credible, skips, strict=True) if chain.a_start <= skip]
        return {
            end.record
            for end, skip in zip(self.credible, skips, strict=True)
            if self._sizes[end.record] - end.a_end <= skip
            for start in starts
            if (start.record, start.minus) == (end.record, end.minus)
            and start.a_start + self._sizes[end.record] - end.a_end <= skip
            and -PARAMETERS.cut_match < start.b_start - end.b_end <= PARAMETERS.chain_gap
        }

    def path(self, chains: list[Chain]) -> Path:
        """The heaviest path through chains of one record and strand. It does not jump to a repeat at either end."""
        path = heaviest_path(chains)
        while len(path) > 1 and self._is_adrift(path[0], path[0], path[1]):
            del path[0]
        while len(path) > 1 and self._is_adrift(path[-1], path[-2], path[-1]):
            del path[-1]
        if len(chains) > len(path):
            path = _with_flanks(path, [chain for chain in chains if chain.weight >= PARAMETERS.cut_kmer])
        copies: list[Chain] = []
        for chain in sorted(path, key=lambda chain: -chain.weight):
            if not (rivals := list(self._rivals(chain))):
                return Path(joined(path).trimmed(), path, [])
            copies += rivals
        return Path(joined(path).trimmed(), path, copies)

    def enclosed_weight(self, path: Path) -> float:
        """The weight of the chains that would be inversions inside a path."""
        whole, size = path.whole, self._sizes[path.whole.record]
        left, right = whole.on_plus(self.length)
        weight = 0.0
        for chain in self.prominent:
            if chain.record == whole.record and chain.minus != whole.minus:
                row = whole.a_start + (chain.a_start - whole.a_start) % size
                start, end = chain.on_plus(self.length)
                if left < start and end < right and row + chain.a_end - chain.a_start < whole.a_end:
                    weight += chain.weight
        return weight

    def _is_adrift(self, end: Chain, before: Chain, after: Chain) -> bool:
        jump = max(after.a_start - before.a_end, after.b_start - before.b_end)
        return jump > end.b_end - end.b_start and any(self._rivals(end))

    def _rivals(self, chain: Chain) -> Iterator[Chain]:
        """The other places where its letters match about as well."""
        start, end = chain.on_plus(self.length)
        shared = np.minimum(self._ends, end) - np.maximum(self._starts, start)
        least = max(PARAMETERS.rival_share * (end - start), end - start - PARAMETERS.unique_flank)
        for number in np.flatnonzero(shared >= least).tolist():
            other, size = self.chains[number], self._sizes[chain.record]
            if other is chain:
                continue
            columns = (self.length - end, self.length - start) if other.minus else (start, end)
            rival = other.within((other.a_start, other.a_end), columns)
            if rival and rival.weight >= PARAMETERS.rival_share * chain.weight:
                is_itself = (rival.record, rival.minus) == (chain.record, chain.minus) and (
                    _diagonals(rival, size) & _diagonals(chain, size)
                )
                if not is_itself:
                    yield rival


def _with_flanks(path: list[Chain], chains: list[Chain]) -> list[Chain]:
    """The path, but with an insertion for a jump where the sample's end fits just at the far side of that jump.

    What is inserted is then a copy, such as a second promoter, that outweighed the true flank.
    """
    near, far = PARAMETERS.least_piece, PARAMETERS.inserted_copy
    for flank in chains:
        first, last = path[0], path[-1]
        is_before = first.b_start - far <= flank.b_end <= first.b_start + near and first.a_start < flank.a_start
        is_after = last.b_end - near <= flank.b_start <= last.b_end + far and flank.a_end < last.a_end
        for before, after in pairwise(joined(path).anchors) if is_before or is_after else ():
            if after.a_start - before.a_end <= near:
                continue
            if is_before and abs(after.a_start - flank.a_end) <= near and after.b_start - flank.b_end <= far:
                parts = (chain.within((after.a_start, last.a_end), (after.b_start, last.b_end)) for chain in path)
                path = [flank, *filter(None, parts)]
                break
            if is_after and abs(flank.a_start - before.a_end) <= near and flank.b_start - before.b_end <= far:
                parts = (chain.within((first.a_start, before.a_end), (first.b_start, before.b_end)) for chain in path)
                path = [*filter(None, parts), flank]
                break
    return path


def _starts_before_origin(chains: list[Chain]) -> list[int]:
    """Rows at which the sample may begin, if it then runs across the origin to another chain."""
    heaviest = chains[0]
    earlier = sorted((chain for chain in chains if chain.b_start < heaviest.b_start), key=lambda c: c.b_start)
    likely = [chain for chain in earlier if chain.weight >= PARAMETERS.least_piece]
    return [
        first.a_start
        for first in {id(chain): chain for chain in (*earlier[:1], *likely[:2], heaviest)}.values()
        if any(chain.a_start < first.a_start and chain.b_end > first.b_end for chain in chains)
    ]


def unrolled(chains: list[Chain], low: int, size: int) -> list[Chain]:
    """Chains on a circle of this size, with their rows counted from `low` to one turn later."""
    parts = []
    for chain in chains:
        for shift in (-size, 0, size):
            part = None
            if chain.a_start + shift < low + size and low < chain.a_end + shift:
                part = chain.within((low - shift, low + size - shift), (chain.b_start, chain.b_end))
            if part:
                parts.append(part.shifted(shift) if shift else part)
    return parts


def _diagonals(chain: Chain, size: int) -> set[int]:
    return {(anchor.a_start - anchor.b_start) % size for anchor in chain.anchors}
