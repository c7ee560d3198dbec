"""An alignment seen as a walk through the table, with look-ups that take no longer on a genome."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from itertools import accumulate

from nwtui.core.alignment import Alignment
from nwtui.core.moves import DIAG, MOVE_OF_OPERATION, Move

Place = tuple[int, int]

# The identity of fewer columns than this is noise.
MIN_PROFILE_WINDOW = 12


class Path:
    """An alignment as a walk through the table.

    Place 0 is the cell where the alignment starts, and its column k is the move into place k.
    """

    def __init__(self, alignment: Alignment) -> None:
        self.alignment, self.problem, self.runs = alignment, alignment.problem, alignment.runs
        self.run_starts = list(accumulate((run.length for run in self.runs), initial=0))
        self.length = self.run_starts[-1]
        self._fronts = [run.row + run.column for run in self.runs]
        # Worked out here, on the worker's thread, so that drawing never waits for them.
        self.aligned, self.markers, self.stats = alignment.aligned, alignment.markers, alignment.stats

    def run_of(self, index: int) -> int:
        """Which run holds column `index`."""
        return max(0, bisect_left(self.run_starts, index) - 1)

    def place(self, index: int) -> Place:
        if index == 0:
            return self.alignment.start
        at = self.run_of(index)
        operation, _, row, column = self.runs[at]
        taken = index - self.run_starts[at]
        return row + taken * (operation != "I"), column + taken * (operation != "D")

    def move(self, index: int) -> Move | None:
        """The move of column `index`; None beyond either end."""
        if not 0 < index <= self.length:
            return None
        return MOVE_OF_OPERATION[self.runs[self.run_of(index)].operation]

    def moves(self, start: int, end: int) -> Iterator[Move]:
        """The moves that lead from place `start` to place `end`."""
        for at in range(self.run_of(start + 1), self.run_of(end) + 1 if end > start else 0):
            count = min(end, self.run_starts[at + 1]) - max(start, self.run_starts[at])
            yield from [MOVE_OF_OPERATION[self.runs[at].operation]] * count

    def extends(self, index: int) -> bool:
        """Whether column `index` lengthens a gap that the column before it is part of."""
        return self.move(index) != DIAG and self.move(index) == self.move(index - 1)

    def points(self, index: int) -> int:
        """What column `index` adds to the scaled score."""
        move, place = self.move(index), self.place(index)
        assert move is not None
        if move == DIAG:
            return self.problem.pair_score(*place)
        return self.problem.gap_scores(move, *place)[self.extends(index)]

    def nearest(self, place: Place) -> int:
        """The last place of the path that is not past this cell's anti-diagonal."""
        front = place[0] + place[1]
        at = bisect_right(self._fronts, front) - 1
        if at < 0:
            return 0
        run = self.runs[at]
        return self.run_starts[at] + min(run.length, (front - self._fronts[at]) // (1 + (run.operation in "=X")))

    def index_of(self, place: Place) -> int | None:
        index = self.nearest(place)
        return index if self.place(index) == place else None

    def reaching(self, axis: int, line: int) -> int:
        """The first place in this row (axis 0) or column (axis 1) or past it; `length + 1` if there is none."""
        return bisect_left(range(self.length + 1), line, key=lambda index: self.place(index)[axis])

    def within(self, rows: range, columns: range) -> dict[Place, int]:
        """The path's cells in a rectangle, with their places."""
        first = max(self.reaching(0, rows.start), self.reaching(1, columns.start))
        last = min(self.reaching(0, rows.stop), self.reaching(1, columns.stop))
        return {self.place(index): index for index in range(first, last)}

    def difference(self, index: int, direction: int) -> int | None:
        """The first column of the next (+1) or previous (-1) mismatch or gap. A gap counts once."""
        column = index + direction
        while 0 < column <= self.length:
            at = self.run_of(column)
            operation, first = self.runs[at].operation, self.run_starts[at] + 1
            if operation == "X":
                return column
            if operation != "=" and (first - index) * direction > 0:
                return first
            column = self.run_starts[at + 1] + 1 if direction > 0 else first - 1
        return None

    def profile(self, bins: int) -> list[float]:
        """The identity around each of `bins` evenly spaced points."""
        size = min(self.length, max(MIN_PROFILE_WINDOW, -(-self.length // bins)))
        starts = ((self.length - size) * part // max(bins - 1, 1) for part in range(bins))
        return [self.markers.count("|", start, start + size) / size for start in starts]
