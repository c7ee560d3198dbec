"""The one job that every engine does: fill a rectangle of the table from its top and left edges."""

from array import array
from collections.abc import Callable, Sequence
from typing import NamedTuple

from nwtui.core.monitor import Monitor
from nwtui.core.moves import LEFT, UP, Move
from nwtui.core.problem import Problem
from nwtui.core.table import UNREACHABLE, Peak

NO_PEAK = Peak(0, 0, 0)


def scores(count: int, value: int = 0) -> "array[int]":
    return array("q", [value]) * count


class Edge(NamedTuple):
    """A line of cells, from the corner that it shares with the other edge.

    `onward[k]` is the gap layer of the next cell beyond `best[k]`: the `up` of the cell below a row,
    or the `left` of the cell to the right of a column. `onward[0]` is never read.
    """

    best: "array[int]"
    onward: "array[int]"

    def copy(self) -> "Edge":
        return Edge(self.best[:], self.onward[:])

    def part(self, start: int, end: int) -> "Edge":
        """Cells `start` to `end`, both included."""
        return Edge(self.best[start : end + 1], self.onward[start : end + 1])

    def append(self, following: "Edge") -> None:
        """Add an edge that starts at this one's last cell."""
        self.best.extend(following.best[1:])
        self.onward.extend(following.onward[1:])


class Block(NamedTuple):
    """The cells below row `top` and to the right of column `left`, as far as the edges reach.

    No diagonal move may enter the `barred` ones, which are (row, column) of the table, in order.
    """

    top: int
    left: int
    top_edge: Edge
    left_edge: Edge
    barred: Sequence[tuple[int, int]] = ()

    @property
    def height(self) -> int:
        return len(self.left_edge.best) - 1

    @property
    def width(self) -> int:
        return len(self.top_edge.best) - 1


class Layers(NamedTuple):
    """A block's own cells, row after row."""

    best: "array[int]"
    up: "array[int]"
    left: "array[int]"

    @classmethod
    def unreached(cls, block: Block) -> "Layers":
        return cls(*(scores(block.height * block.width, UNREACHABLE) for _ in range(3)))


class Filled(NamedTuple):
    """`peak` is a local block's best cell above 0, with the lowest row and then column."""

    bottom_edge: Edge
    right_edge: Edge
    peak: Peak


class Filler(NamedTuple):
    """`fill` writes the cells into the layers if it is given any.

    It stores a table of `dense_cells` whole, and larger ones in blocks of `leaf` by `leaf`. It fills
    about `cells_per_second`.
    """

    fill: Callable[[Problem, Block, Layers | None, Monitor], Filled]
    leaf: int
    cells_per_second: float
    dense_cells: int = 1 << 16


def better_peak(first: Peak, second: Peak) -> Peak:
    return min(first, second, key=lambda peak: (-peak.score, peak.row, peak.column))


def border_edge(problem: Problem, move: Move, start: int, end: int) -> Edge:
    """Cells `start` to `end` of column 0 (UP) or row 0 (LEFT)."""
    count = end - start + 1
    opening, extension = (0, 0) if problem.mode.local else problem.gap_scores(move, 0, 0)
    first = opening + (start - 1) * extension

    def ramp(value: int) -> "array[int]":
        return array("q", range(value, value + count * extension, extension)) if extension else scores(count, value)

    edge = Edge(ramp(first), ramp(first + problem.substitution.gap_open))
    if start == 0:
        edge.best[0] = 0
    last = (end, 0) if move == UP else (0, end)
    edge.onward[-1] = edge.best[-1] + problem.gap_scores(LEFT if move == UP else UP, *last)[0]
    if band := problem.band:
        held = band.reach // (2 * band.m) if move == UP else band.columns(0)[1]
        inside = min(count, max(0, held - start + 1))
        for line in edge:
            line[inside:] = scores(count - inside, UNREACHABLE)
    return edge


def whole_table(problem: Problem) -> Block:
    return Block(0, 0, border_edge(problem, LEFT, 0, problem.m), border_edge(problem, UP, 0, problem.n))
