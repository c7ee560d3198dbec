"""Aligning along a chain: the table is cut inside exact matches, and each piece between two cuts is solved exactly."""

from collections.abc import Iterator
from itertools import pairwise
from math import isqrt

import numpy as np
from numpy.typing import NDArray

from nwtui.analysis.diff.intervals import Intervals
from nwtui.analysis.diff.mapping.extension import Cell, extension
from nwtui.analysis.diff.mapping.index import Integers
from nwtui.analysis.diff.mapping.search import Search
from nwtui.analysis.diff.parameters import PARAMETERS
from nwtui.core.alignment import Alignment
from nwtui.core.cigar import joined
from nwtui.core.monitor import Monitor, SeriesMonitor
from nwtui.core.nucleotides import u_to_t
from nwtui.core.problem import Problem
from nwtui.engines.dispatch import best_cigar
from nwtui.engines.kernel_wait import expect_cells

# A first row, a first column and a length.
Diagonal = tuple[int, int, int]


class _Columns:
    """The columns of some diagonals, numbered through, with one column that pairs nothing after each diagonal.

    `unequal` has the numbers of those, and of the mismatches; `a` and `b` have the two codes of each.
    """

    def __init__(self, codes_a: bytes, codes_b: bytes, diagonals: list[Diagonal]) -> None:
        a = np.frombuffer(b"\0".join([*(codes_a[row : row + size] for row, _, size in diagonals), b""]), np.uint8)
        b = np.frombuffer(b"\1".join([*(codes_b[left : left + size] for _, left, size in diagonals), b""]), np.uint8)
        self.ends = np.cumsum([size + 1 for _, _, size in diagonals], dtype=np.int64) - 1
        self.unequal = np.flatnonzero(a != b)
        self.a, self.b = a[self.unequal], b[self.unequal]
        self.is_end = np.zeros(len(self.unequal), bool)
        self.is_end[np.searchsorted(self.unequal, self.ends)] = True
        self.matches_before: Integers = np.diff(self.unequal, prepend=-1) - 1


def is_near_copy(a: str, b: str, diagonals: list[Diagonal]) -> bool:
    """Whether enough of the diagonals' letters lie in long exact matches."""
    columns = _Columns(a.encode("ascii", "replace"), b.encode("ascii", "replace"), diagonals)
    runs = columns.matches_before
    long = min(PARAMETERS.near_copy_match, PARAMETERS.near_copy_share * min(len(a), len(b)))
    return bool(runs[runs >= long].sum() >= PARAMETERS.near_copy_share * runs.sum())


def stitched(problem: Problem, diagonals: list[Diagonal], search: Search, monitor: Monitor) -> Alignment:
    """The best global alignment that passes through the exact matches on these diagonals."""
    arrays = _tandem_arrays(problem, diagonals)
    cores = _cores(problem, _outside(diagonals, arrays))
    starts = [*((row, column) for row, column, _ in cores), (problem.n, problem.m)]
    ends = [(0, 0), *((row + size, column + size) for row, column, size in cores)]
    cells = [(end[0] - start[0]) * (end[1] - start[1]) for start, end in zip(ends, starts, strict=True)]
    small = [count for count in cells if count <= PARAMETERS.fill_cells]
    expect_cells(sum(small), problem.options, monitor, letters=sum(2 * isqrt(count) for count in small))
    cigars = []
    for start, end, along in zip(ends, starts, [*ungapped_cigars(problem, cores), ""], strict=True):
        progress = SeriesMonitor(monitor, "Aligning", start[1] / problem.m)
        most = PARAMETERS.search_cells if arrays.holds(start[1], end[1]) else PARAMETERS.fill_cells
        cigars += [*_between(problem, start, end, most, search, progress), along]
    return Alignment(problem, joined(cigars), (0, 0), None, exact=not cores and cells[0] <= PARAMETERS.fill_cells)


def _tandem_arrays(problem: Problem, diagonals: list[Diagonal]) -> Intervals:
    """The columns on which the diagonals before and after a gap both match. Only the table can say where it lies."""
    a, b = np.frombuffer(problem.codes_a, np.uint8), np.frombuffer(problem.codes_b, np.uint8)
    arrays = []
    for (row, column, size), (next_row, next_column, _) in pairwise(diagonals):
        if abs(next_row - next_column - row + column) >= PARAMETERS.cut_margin:
            onward = _ungapped_reach(a[row + size :], b[column + size :])
            backward = _ungapped_reach(a[:next_row][::-1], b[:next_column][::-1])
            if max(onward, backward) > PARAMETERS.cut_margin:
                arrays.append((column + size - backward, next_column + onward))
    longest = isqrt(PARAMETERS.search_cells) // 2
    return Intervals((start, end) for start, end in Intervals(arrays) if end - start <= longest)


def _ungapped_reach(a: NDArray[np.uint8], b: NDArray[np.uint8]) -> int:
    """For how many letters the two are related with no gap, as X-drop finds it."""
    size = PARAMETERS.short_event
    while True:
        size = min(size, len(a), len(b))
        scores = np.append(0, np.cumsum(np.where(a[:size] == b[:size], 1, -2)))
        dropped = np.maximum.accumulate(scores) - scores > PARAMETERS.replacement_drop
        if dropped.any() or size == min(len(a), len(b)):
            return int(scores[: dropped.argmax() or None].argmax())
        size *= 8


def _outside(diagonals: list[Diagonal], columns: Intervals) -> list[Diagonal]:
    if not columns:
        return diagonals
    return [
        (row + start - column, start, end - start)
        for row, column, size in diagonals
        for start, end in columns.gaps(column, column + size)
    ]


def _cores(problem: Problem, diagonals: list[Diagonal]) -> list[Diagonal]:
    """The parts of the diagonals in which no gaps could do better, less a margin at each end.

    Between two long exact matches, another path needs two gaps. It cannot pay where the mismatches cost less.
    """
    substitution, margin = problem.substitution, PARAMETERS.cut_margin
    if not diagonals or substitution.size < 2:
        return diagonals
    columns = _Columns(problem.codes_a, problem.codes_b, diagonals)
    scores = np.reshape(substitution.scores, (substitution.size, substitution.size))
    losses = scores.max(axis=0).clip(0)[columns.b] - scores[columns.a, columns.b]
    two_gaps = max(-2 * substitution.gap_open, 1)
    losses[columns.is_end] = two_gaps
    # A cluster is unequal columns with no long exact match between them.
    opens = columns.matches_before >= PARAMETERS.cut_match
    opens[0] = True
    firsts = np.flatnonzero(opens)
    lasts = np.append(firsts[1:], len(opens)) - 1
    dear = np.add.reduceat(losses, firsts) >= two_gaps
    starts = np.append(0, columns.unequal[lasts[dear]][:-1] + 1) + margin
    sizes = columns.unequal[firsts[dear]] - margin - starts
    starts, sizes = starts[sizes >= margin], sizes[sizes >= margin]
    which = np.searchsorted(columns.ends, starts)
    rows, lefts, lengths = np.array(diagonals)[which].T
    along = starts - (columns.ends[which] - lengths)
    return list(zip((rows + along).tolist(), (lefts + along).tolist(), sizes.tolist(), strict=True))


def ungapped_cigars(problem: Problem, diagonals: list[Diagonal]) -> list[str]:
    """The CIGAR of each diagonal."""
    if not diagonals:
        return []
    columns = _Columns(problem.codes_a, problem.codes_b, diagonals)
    opens = (columns.matches_before > 0) | columns.is_end
    opens[1:] |= columns.is_end[:-1]
    opens[0] = True
    firsts = np.flatnonzero(opens)
    mismatches = np.diff(firsts, append=len(opens)) * ~columns.is_end[firsts]
    runs = zip(columns.matches_before[firsts].tolist(), mismatches.tolist(), strict=True)
    text = "".join([(f"{same}=" if same else "") + (f"{other}X" if other else ",") for same, other in runs])
    return text.split(",")[:-1]


def _between(
    problem: Problem, start: Cell, end: Cell, most_cells: int, search: Search, monitor: Monitor
) -> Iterator[str]:
    """CIGARs from one cell to another. A large table is entered from both corners, as far as they are related."""
    (top, left), (bottom, right) = start, end
    cells = [start, end]
    if (bottom - top) * (right - left) > most_cells:
        a = u_to_t(problem.a.letters[top:bottom], problem.alphabet)
        b = u_to_t(problem.b.letters[left:right], problem.alphabet)
        forward = extension(a, b, search)
        backward = extension(a[forward[-1][0] :][::-1], b[forward[-1][1] :][::-1], search)
        cells = [(top + row, left + column) for row, column in forward]
        cells += [(bottom - row, right - column) for row, column in reversed(backward)]
    for (top, left), (bottom, right) in pairwise(cells):
        rows, columns = bottom - top, right - left
        if problem.codes_a[top:bottom] == problem.codes_b[left:right]:
            yield f"{rows}=" if rows else ""
        elif rows and columns and (rows * columns <= most_cells or not search.nucleic):
            yield best_cigar(problem.part((top, left, bottom, right), local=False), monitor)
        else:
            yield from (f"{size}{operation}" for size, operation in ((rows, "D"), (columns, "I")) if size)
