"""How the rows, or the columns, of a table are shared out among the pixels of a picture."""

from collections.abc import Iterable

import numpy as np
from numpy.typing import NDArray

from nwtui.core.alignment import Alignment
from nwtui.core.problem import Problem
from nwtui.core.sequence import Sequence
from nwtui.engines.tables.descent import Scores

Mask = NDArray[np.bool_]
# The rows of some cells, and their columns.
CellArrays = tuple[Scores, Scores]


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
    """Spread the marks that were set by `Pixels.of` to all the pixels of their cells."""
    spread: Mask = marked[np.ix_(rows.of(rows.starts), columns.of(columns.starts))]
    return spread


def paired_pixels(problem: Problem, alignments: Iterable[Alignment], rows: Pixels, columns: Pixels) -> Mask:
    return marked_pixels(paired_cell_arrays(problem, alignments), rows, columns)


def paired_cell_arrays(problem: Problem, alignments: Iterable[Alignment]) -> CellArrays:
    """Where these alignments pair letters in this problem's table. Each may be of any strand, rotation or stretch."""
    downs, acrosses = [np.zeros(0, np.int64)], [np.zeros(0, np.int64)]
    for alignment in alignments:
        runs = [run[1:] for run in alignment.runs if run.operation in "=X"]
        lengths, rows, columns = np.array(runs, np.int64).reshape(-1, 3).T
        along = np.arange(lengths.sum()) - np.repeat(np.cumsum(lengths) - lengths, lengths)
        downs.append(_lines_in(problem.a, alignment.problem.a, np.repeat(rows, lengths) + along))
        acrosses.append(_lines_in(problem.b, alignment.problem.b, np.repeat(columns, lengths) + along))
    return np.concatenate(downs), np.concatenate(acrosses)


def marked_pixels(cells: CellArrays, rows: Pixels, columns: Pixels) -> Mask:
    down, across = cells
    marked, shown = np.zeros((len(rows), len(columns)), bool), rows.holds(down) & columns.holds(across)
    marked[rows.of(down[shown]), columns.of(across[shown])] = True
    return magnified(marked, rows, columns)


def _lines_in(target: Sequence, source: Sequence, indexes: Scores) -> Scores:
    """The lines of `target`'s table that hold these letters of `source`, which is a part of the same record."""
    in_record = source.offset + (len(source) - 1 - indexes if source.minus else indexes)
    along = (in_record - target.offset) % max(target.record_length, 1)
    return len(target) - along if target.minus else along + 1
