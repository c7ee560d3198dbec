"""Which letter of a sample's record faces which letter of the reference."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import pairwise
from typing import NamedTuple

from nwtui.analysis.diff.intervals import Intervals
from nwtui.analysis.diff.result import Segment
from nwtui.core.alignment import Alignment
from nwtui.core.sequence import Sequence


class Block(NamedTuple):
    """`size` pairs with no gap between them. Both starts count along the plus strand of their record."""

    a_id: str
    a_start: int
    b_start: int
    size: int
    minus: bool

    def b_of(self, a_position: int) -> int:
        along = a_position - self.a_start
        return self.b_start + (self.size - 1 - along if self.minus else along)

    def a_of(self, b_position: int) -> int:
        along = b_position - self.b_start
        return self.a_start + (self.size - 1 - along if self.minus else along)


class Projection:
    """The `blocks` of one record's segments, in that record's order."""

    def __init__(self, segments: Iterable[Segment]) -> None:
        alignments = {id(segment.alignment): (segment.a_id, segment.alignment) for segment in segments}
        blocks = [block for a_id, alignment in alignments.values() for block in _blocks(a_id, alignment)]
        self.blocks = sorted(blocks, key=lambda block: block.b_start)
        self._on: dict[str, list[Block]] = defaultdict(list)
        for block in sorted(blocks):
            self._on[block.a_id].append(block)

    def block_near(self, a_id: str, a_position: int) -> Block | None:
        """The block that holds a position of the reference, or else the last before it, or the first."""
        blocks = self._on[a_id]
        index = bisect_right(blocks, a_position, key=lambda block: block.a_start)
        return blocks[max(index - 1, 0)] if blocks else None

    def b_near(self, a_id: str, a_position: int) -> int | None:
        """The position that faces this one of the reference. In a deletion it is that of a letter beside it."""
        block = self.block_near(a_id, a_position)
        if block is None:
            return None
        return block.b_of(min(max(a_position, block.a_start), block.a_start + block.size - 1))

    def block_at(self, b_position: int) -> Block | None:
        index = bisect_right(self.blocks, b_position, key=lambda block: block.b_start) - 1
        if index < 0 or b_position >= self.blocks[index].b_start + self.blocks[index].size:
            return None
        return self.blocks[index]

    def facing(self, stretches: Intervals) -> Iterator[tuple[str, int, int]]:
        """The stretches of the reference that these stretches of the sample's record are paired with."""
        for block in self.blocks:
            for start, end in stretches.within(block.b_start, block.b_start + block.size):
                first, last = sorted((block.a_of(start), block.a_of(end - 1)))
                yield block.a_id, first, last + 1


def _blocks(a_id: str, alignment: Alignment) -> Iterator[Block]:
    a, b = alignment.problem.a, alignment.problem.b
    for row, column, size in _diagonals(alignment):
        cuts = {0, size, _origin(a) - row, _origin(b) - column}
        starts = sorted(cut for cut in cuts if 0 <= cut <= size)
        for start, end in pairwise(starts):
            a_start, b_start = a.span(row + start, row + end)[0], b.span(column + start, column + end)[0]
            yield Block(a_id, a_start, b_start, end - start, a.minus != b.minus)


def _diagonals(alignment: Alignment) -> Iterator[tuple[int, int, int]]:
    """The first row and column and the length of each stretch of matches and mismatches."""
    row = column = size = 0
    for run in alignment.runs:
        if run.operation in "=X":
            if not size:
                row, column = run.row, run.column
            size += run.length
        elif size:
            yield row, column, size
            size = 0
    if size:
        yield row, column, size


def _origin(sequence: Sequence) -> int:
    """The index in `letters` before which the record's two ends meet, or 0 if they do not."""
    if not sequence.crosses_origin:
        return 0
    return -sequence.trailing if sequence.minus else len(sequence) + sequence.trailing
