"""Follows a protein through the three frames of one strand of DNA, to find where its reading changes frame."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from heapq import nlargest
from itertools import pairwise
from math import log
from typing import NamedTuple

from nwtui.analysis.diff.intervals import Interval
from nwtui.analysis.diff.parameters import PARAMETERS


class Shift(NamedTuple):
    """X stands from `start` to `end` of a stitched translation, where the DNA has `gained` bases, or lost them.

    It `is_sure` if it can only be a frameshift at just that place: not an intron, a miscall or a chance match.
    """

    start: int
    end: int
    gained: int
    is_sure: bool


class Stitched(NamedTuple):
    """A translation that begins in `frame`, and after each of its `shifts` goes on in the frame that fits there."""

    letters: str
    frame: int
    shifts: list[Shift]


class _Anchor(NamedTuple):
    """`size` amino acids from this `row` of the protein, which the DNA encodes from this `base`."""

    base: int
    row: int
    size: int

    @property
    def frame(self) -> int:
        return self.base % 3

    @property
    def diagonal(self) -> int:
        return self.base - 3 * self.row

    @property
    def end(self) -> "_Anchor":
        return self.without(self.size)

    def without(self, first: int) -> "_Anchor":
        return _Anchor(self.base + 3 * first, self.row + first, self.size - first)

    def after(self, before: "_Anchor", spare: int = 0) -> "_Anchor":
        """Its part that follows another in both sequences, and leaves `spare` amino acids between them."""
        end = before.end
        return self.without(max(0, end.row + spare - self.row, (end.base - self.base + 2) // 3))


class _Link(NamedTuple):
    evidence: float
    anchor: _Anchor
    before: "_Link | None"


def stitched(protein: str, bases: str, frames: Sequence[str], window: Interval) -> Stitched | None:
    """None if one frame serves throughout. `frames` translate `bases`, of which the `window` is searched."""
    chain = _heaviest_chain(sorted(_anchors(protein, frames, window)))
    letters, shifts, start = "", [], 0
    for before, anchor in pairwise(chain):
        if anchor.frame == before.frame:
            continue
        left, right = before.end, anchor.after(before, spare=1)
        letters += frames[left.frame][start : left.base // 3]
        lost, gained, margin = right.row - left.row, right.diagonal - left.diagonal, PARAMETERS.neighbourhood
        is_sure = (
            min(lost, (right.base - left.base) // 3) <= 1
            and gained < PARAMETERS.shortest_intron
            and before.size >= PARAMETERS.frame_kmer
            and "N" not in bases[max(left.base - margin, 0) : right.base + margin]
        )
        shifts.append(Shift(len(letters), len(letters) + lost, gained, is_sure))
        letters, start = letters + "X" * lost, right.base // 3
    return Stitched(letters + frames[chain[-1].frame][start:], chain[0].frame, shifts) if shifts else None


def _anchors(protein: str, frames: Sequence[str], window: Interval) -> Iterator[_Anchor]:
    """The exact matches that hold a k-mer, or that begin the protein."""
    k, rows = PARAMETERS.frame_kmer, defaultdict(list)
    for row in range(1, len(protein) - k + 1):
        rows[protein[row : row + k]].append(row)
    for frame, letters in enumerate(frames):
        first = max(window[0] // 3, 0)
        for column in range(first, min(window[1] // 3, len(letters))):
            for row in (0, *rows.get(letters[column : column + k], ())[: PARAMETERS.most_hits]):
                if row and column > first and protein[row - 1] == letters[column - 1] != "X":
                    continue
                size, most = 0, min(len(protein) - row, len(letters) - column)
                while size < most and protein[row + size] == letters[column + size] != "X":
                    size += 1
                if size >= (k if row else 1):
                    yield _Anchor(3 * column + frame, row, size)


def _heaviest_chain(anchors: list[_Anchor]) -> list[_Anchor]:
    heaviest: list[_Link] = []
    for anchor in anchors:
        # A protein's start must lie somewhere, so its first letter says as much as a k-mer.
        size = anchor.size if anchor.row else anchor.size + PARAMETERS.frame_kmer - 1
        links = [_Link(PARAMETERS.residue_evidence * size, anchor, None)]
        links += [
            _Link(link.evidence + _gain(link.anchor, anchor), anchor, link)
            for link in heaviest
            if anchor.after(link.anchor, spare=1).size > 0
        ]
        best = max(links, key=lambda link: link.evidence)
        heaviest = nlargest(PARAMETERS.predecessors, [*heaviest, best], key=lambda link: link.evidence)
    chain, last = [], next(iter(heaviest), None)
    while last:
        chain.append(last.anchor)
        last = last.before
    return chain[::-1]


def _gain(before: _Anchor, anchor: _Anchor) -> float:
    """The evidence that an anchor adds. The further it lies from where the last one leads, the likelier is chance."""
    rest, jump = anchor.after(before), abs(anchor.diagonal - before.diagonal)
    cost = 2 * log(jump) if jump else 0
    if jump % 3:
        skipped = min(rest.row - before.end.row, (rest.base - before.end.base) // 3)
        cost += PARAMETERS.margin + 2 * log(1 + skipped)
    return PARAMETERS.residue_evidence * rest.size - cost
