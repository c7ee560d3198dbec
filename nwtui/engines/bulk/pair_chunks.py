"""Pairs of records, in pieces that one worker does in a fraction of a second."""

from collections.abc import Iterable, Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from nwtui.core.options import Options
from nwtui.engines.bulk.packed_records import Block, Integers, Mask

MAX_PAIRS = 8192
_CELLS = {"basic": 1e6, "diagonal": 1e7, "numba": 1e8}
_VECTOR_CELLS = 2e8


class Chunk(NamedTuple):
    """Pair k is record `i[k]` of block `a` against record `j[k]` of block `b`."""

    a: Block
    b: Block
    i: Integers
    j: Integers

    @property
    def size(self) -> int:
        return len(self.i)

    @property
    def swapped(self) -> "Chunk":
        return Chunk(self.b, self.a, self.j, self.i)

    def part(self, chosen: Integers | Mask | slice) -> "Chunk":
        return Chunk(self.a, self.b, self.i[chosen], self.j[chosen])


def cut(chunks: Iterable[Chunk], options: Options, share: float = 1) -> Iterator[Chunk]:
    """The same pairs, with no chunk empty and none over twice `share` of the usual work."""
    limit = share * _CELLS.get(options.engine, _VECTOR_CELLS)
    for chunk in chunks:
        if chunk.size:
            cells = chunk.a.lengths[chunk.i].astype(float) * chunk.b.lengths[chunk.j]
            work = cells / limit + 1 / MAX_PAIRS
            total = work.sum()
            piece = (np.cumsum(work) - work) // (total / np.ceil(total / 2))
            for start, stop in pairwise([0, *np.flatnonzero(np.diff(piece)) + 1, chunk.size]):
                yield chunk.part(slice(start, stop))
