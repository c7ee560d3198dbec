"""Which pairs a job holds, numbered in output order."""

from bisect import bisect_right
from collections.abc import Callable, Iterable, Iterator
from typing import Literal, TypeVar

import numpy as np

from nwtui.engines.bulk.packed_records import Block, Integers
from nwtui.engines.bulk.pair_chunks import MAX_PAIRS, Chunk

# Record i of A meets every j of B; those after i; all but i; or just i.
Layout = Literal["cross", "later", "others", "paired"]
_Rows = TypeVar("_Rows", int, Integers)


class Plan:
    """The pairs of a layout are numbered from 0, by A and then by B. `columns` is the count of B's records."""

    def __init__(self, layout: Layout, columns: int) -> None:
        self.layout, self.columns = layout, columns
        self.start, self.stop = 0, 1 << 62

    def pairs_before(self, row: _Rows) -> _Rows:
        """How many pairs the first `row` records of A are in."""
        if self.layout == "later":
            return row * self.columns - row * (row + 1) // 2
        return row * {"cross": self.columns, "others": self.columns - 1, "paired": 1}[self.layout]

    def numbers(self, chunk: Chunk) -> Integers:
        rows, columns = chunk.i + chunk.a.first, chunk.j + chunk.b.first
        if self.layout == "later":
            columns -= rows + 1
        elif self.layout == "others":
            columns -= columns > rows
        return rows if self.layout == "paired" else self.pairs_before(rows) + columns

    def take_shard(self, shard: int, shards: int, rows: int, whole_rows: bool) -> None:
        """Keep only part `shard`, from 1, of `shards` consecutive parts of equal size."""
        units = rows if whole_rows else self.pairs_before(rows)
        self.start, self.stop = (units * part // shards for part in (shard - 1, shard))
        if whole_rows:
            self.start, self.stop = self.pairs_before(self.start), self.pairs_before(self.stop)

    def crossed(self, a: Block, blocks_b: Callable[[], Iterable[Block]], several: bool) -> Iterator[Chunk]:
        """One block of A against B. If B is `several` blocks, the output order allows only a row at a time."""
        ends = range(a.first + 1, a.first + len(a) + 1)
        first, last = (bisect_right(ends, number, key=self.pairs_before) for number in (self.start, self.stop - 1))
        last = min(last + 1, len(a))
        height = 1 if several else max(1, MAX_PAIRS // self.columns)
        for top in range(first, last, height):
            rows = np.arange(top, min(top + height, last))
            for b in blocks_b():
                yield self._wanted(Chunk(a, b, rows.repeat(len(b)), np.tile(np.arange(len(b)), len(rows))))

    def paired(self, a: Block, b: Block) -> Chunk:
        """The records that both blocks have a number for."""
        shared = np.arange(max(a.first, b.first), min(a.first + len(a), b.first + len(b)))
        return self._wanted(Chunk(a, b, shared - a.first, shared - b.first))

    def _wanted(self, chunk: Chunk) -> Chunk:
        a, b, i, j = chunk
        numbers = self.numbers(chunk)
        wanted = a.good[i] & b.good[j] & (self.start <= numbers) & (numbers < self.stop)
        if self.layout == "later":
            wanted &= j + b.first > i + a.first
        elif self.layout == "others":
            wanted &= j + b.first != i + a.first
        return chunk.part(wanted)
