"""The letters that are still free for further pieces."""

from collections import defaultdict

from nwtui.analysis.diff.annotation.record import Record
from nwtui.analysis.diff.intervals import Interval, Intervals
from nwtui.analysis.diff.mapping.chains import Chain
from nwtui.analysis.diff.mapping.paths import unrolled
from nwtui.analysis.diff.mapping.search import is_beyond_chance
from nwtui.analysis.diff.variants.pieces import Piece


class FreeSpace:
    """What no piece has yet, of the sample and of each record. `lows` has the first row of each circle."""

    def __init__(self, records: list[Record], length: int, lows: dict[int, int]) -> None:
        self._records, self._length, self._lows = records, length, lows
        self._columns = Intervals(())
        self._rows: dict[int, Intervals] = defaultdict(lambda: Intervals(()))

    def unrolled(self, chains: list[Chain]) -> list[Chain]:
        parts = [chain for chain in chains if chain.record not in self._lows]
        for record, low in self._lows.items():
            parts += unrolled([chain for chain in chains if chain.record == record], low, self._size(record))
        return parts

    def take(self, record: int, piece: Piece) -> None:
        offset, size = piece.record.sequence.offset, self._size(record)
        turns = (-size, 0, size) if record in self._lows else (0,)
        rows = [
            (start - offset + k, end - offset + k) for start, end in piece.paired_positions(loosely=True) for k in turns
        ]
        self._rows[record] = Intervals([*self._rows[record], *rows])
        self._columns = Intervals([*self._columns, *piece.paired_columns()])

    def sort(
        self, chains: list[Chain], cells: int
    ) -> dict[tuple[tuple[int, Interval], tuple[bool, Interval]], list[Chain]]:
        """The credible parts of chains that lie in free rectangles, by their record and rows, strand and columns."""
        groups = defaultdict(list)
        free_columns = Intervals(self._columns.gaps(0, self._length))
        free_rows = {}
        for chain in chains:
            for start, end in free_columns.touching(*chain.on_plus(self._length)):
                if chain.record not in free_rows:
                    low = self._lows.get(chain.record, 0)
                    free_rows[chain.record] = Intervals(
                        self._rows[chain.record].gaps(low, low + self._size(chain.record))
                    )
                columns = (self._length - end, self._length - start) if chain.minus else (start, end)
                held = chain.within((chain.a_start, chain.a_end), columns)
                for rows in free_rows[chain.record].touching(held.a_start, held.a_end) if held else ():
                    part = held and held.within(rows, columns)
                    if part and is_beyond_chance(part.weight, cells):
                        groups[(chain.record, rows), (chain.minus, columns)].append(part)
        return groups

    def _size(self, record: int) -> int:
        return len(self._records[record].letters)
