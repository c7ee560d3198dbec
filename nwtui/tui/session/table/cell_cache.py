"""The cells around the view, kept so that drawing never waits for a tile to be recomputed."""

from array import array
from bisect import bisect_left
from collections.abc import Iterable
from itertools import groupby

from nwtui.core.cache import BoundedCache
from nwtui.core.monitor import SILENT, Monitor
from nwtui.core.table import Cell, Table, border_cell
from nwtui.tui.session.table.path import Place

# Divides the side of any tile, so a patch lies in one tile and is ready all at once.
PATCH_SIDE = 16
MAX_PATCHES = 400

Patches = dict[Place, list[Cell]]


class CellCache:
    """A table's cells, kept in patches. Only `read` may be called from a worker."""

    def __init__(self, table: Table) -> None:
        self.table, self.problem = table, table.problem
        self._patches: BoundedCache[Place, list[Cell]] = BoundedCache(MAX_PATCHES)

    def get(self, row: int, column: int) -> Cell | None:
        """None if the cell has not been loaded."""
        if not (row and column):
            return border_cell(self.problem, row, column)
        patch = self._patches.get(((row - 1) // PATCH_SIDE, (column - 1) // PATCH_SIDE))
        return patch[(row - 1) % PATCH_SIDE * PATCH_SIDE + (column - 1) % PATCH_SIDE] if patch else None

    def load(self, rows: range, columns: range) -> list[Place]:
        """Load what is at hand of a rectangle and its sources. Returns the patches that need a worker."""
        slow = []
        for down in _patches_over(rows):
            if min((down + 1) * PATCH_SIDE, self.problem.n) > self.table.rows_ready:
                break
            for across in _patches_over(columns):
                key = down, across
                if patch := self._patches.get(key):
                    self._patches.put(key, patch)
                elif all(self.table.is_at_hand(*corner) for corner in self._corners(key)):
                    self.keep(self.read([key]))
                else:
                    slow.append(key)
        return slow

    def read(self, keys: Iterable[Place], monitor: Monitor = SILENT) -> Patches:
        cell, n, m = self.table.cell, self.problem.n, self.problem.m
        lines = range(1, PATCH_SIDE + 1)
        return {
            (down, across): [
                cell(min(down * PATCH_SIDE + row, n), min(across * PATCH_SIDE + column, m), monitor)
                for row in lines
                for column in lines
            ]
            for down, across in keys
        }

    def keep(self, patches: Patches) -> None:
        for key, patch in patches.items():
            self._patches.put(key, patch)

    def _corners(self, key: Place) -> list[Place]:
        """All four, since any of them may lie outside a band, where a cell is always at hand."""
        rows, columns = (
            (index * PATCH_SIDE + 1, min((index + 1) * PATCH_SIDE, last))
            for index, last in zip(key, (self.problem.n, self.problem.m), strict=True)
        )
        return [(row, column) for row in rows for column in columns]


def _patches_over(lines: range) -> range:
    return range(max(lines.start - 2, 0) // PATCH_SIDE, (lines.stop - 2) // PATCH_SIDE + 1)


class CellSet:
    """A set of cells.

    Millions of cells at eight bytes each. They must come by anti-diagonals, from the last one back.
    """

    def __init__(self, places: Iterable[Place]) -> None:
        self._keys = array("q")
        for _, front in groupby(places, sum):
            self._keys.extend(sorted({_key(*place) for place in front}))

    def __len__(self) -> int:
        return len(self._keys)

    def __contains__(self, place: Place) -> bool:
        key = _key(*place)
        at = bisect_left(self._keys, key)
        return at < len(self._keys) and self._keys[at] == key


def _key(row: int, column: int) -> int:
    return row - ((row + column) << 32)
