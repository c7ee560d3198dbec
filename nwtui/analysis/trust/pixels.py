"""How the rows, or the columns, of a table are shared out among the pixels of a picture."""

from collections.abc import Iterable

import numpy as np
from numpy.typing import NDArray

from nwtui.analysis.trust.hits import paired_cells
from nwtui.core.alignment import Alignment
from nwtui.core.problem import Problem
from nwtui.engines.descent import Scores

Mask = NDArray[np.bool_]


class Pixels:
    """Pixel k holds the lines from `starts[k]` up to the next start, or to `end`. Magnified, a start repeats."""

    def __init__(self, starts: Iterable[int], end: int) -> None:
        self.starts = np.fromiter(starts, np.int64)
        self.first, self.end = int(self.starts[0]), max(end, int(self.starts[-1]) + 1)
        self.scale = (self.end - self.first) / len(self.starts)
        self._ends = np.maximum(np.append(self.starts[1:], self.end), self.starts + 1)
        self.middles = (self.starts + self._ends - 1) // 2

    @classmethod
    def evenly(cls, first: int, end: int, count: int) -> "Pixels":
        return cls((first + k * (end - first) // count for k in range(count)), end)

    def __len__(self) -> int:
        return len(self.starts)

    def of(self, lines: Scores) -> Scores:
        """The last pixel that holds each of these lines."""
        return np.searchsorted(self.starts, lines, side="right") - 1

    def holds(self, lines: Scores) -> Mask:
        return (lines >= self.first) & (lines < self.end)

    def over(self, first: int, end: int) -> tuple[slice, Scores]:
        """The pixels that hold any of these lines, and where among the lines each one starts."""
        held = slice(int(np.searchsorted(self._ends, first, side="right")), int(np.searchsorted(self.starts, end)))
        return held, np.maximum(self.starts[held] - first, 0)


def magnified(marked: Mask, rows: Pixels, columns: Pixels) -> Mask:
    """Spread the marks that were placed by `Pixels.of` to all the pixels of their cells."""
    spread: Mask = marked[np.ix_(rows.of(rows.starts), columns.of(columns.starts))]
    return spread


def paired_pixels(problem: Problem, alignments: Iterable[Alignment], rows: Pixels, columns: Pixels) -> Mask:
    """Where these alignments pair letters in this problem's table. One may be of another strand or rotation."""
    marked = np.zeros((len(rows), len(columns)), bool)
    for alignment in alignments:
        cells = np.array(list(paired_cells(alignment)), np.int64).reshape(-1, 2)
        down = (cells[:, 0] - 1 + alignment.problem.a.offset - problem.a.offset) % max(problem.n, 1) + 1
        across = cells[:, 1] if alignment.problem.b.minus == problem.b.minus else problem.m + 1 - cells[:, 1]
        shown = rows.holds(down) & columns.holds(across)
        marked[rows.of(down[shown]), columns.of(across[shown])] = True
    return magnified(marked, rows, columns)
