"""One pair aligned at each value of a sweep, and what changes from one value to the next."""

import re
from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple

from nwtui.core.monitor import Monitor, SeriesMonitor
from nwtui.core.sequence import Sequence
from nwtui.engines.dispatch import best_alignment
from nwtui.engines.orientation.placement import make_problem
from nwtui.sweep.plan import Sweep


class Row(NamedTuple):
    """One value's result, added up over the pairs. Changes are from the value before; a set has no `cigar`."""

    value: Fraction
    pairs: int = 0
    score: Fraction = Fraction(0)
    matches: int = 0
    mismatches: int = 0
    unknown: int = 0
    gaps: int = 0
    gap_opens: int = 0
    changed_pairs: int = 0
    changed_columns: int = 0
    unproven_pairs: int = 0
    cigar: str | None = None

    @property
    def differing_columns(self) -> int:
        return self.mismatches + self.gaps

    @property
    def length(self) -> int:
        return self.matches + self.unknown + self.differing_columns

    @property
    def identity(self) -> float:
        return self.matches / self.length if self.length else 0.0


class Path(NamedTuple):
    """A `circle` of that many letters is cut open after `cut` of them, and rows count from there."""

    cigar: str
    row: int
    column: int
    minus: bool
    cut: int = 0
    circle: int = 0


def sweep_pair(a: Sequence, b: Sequence, sweep: Sweep, monitor: Monitor, choose_strand: bool = True) -> Iterator[Row]:
    """Without `choose_strand`, B is taken as it comes."""
    before = None
    for index, (value, options) in enumerate(zip(sweep.values, sweep.options, strict=True)):
        part = SeriesMonitor(monitor, "Sweeping", index / len(sweep.values))
        problem = make_problem(a, b, options if choose_strand else replace(options, strand="plus"), part)
        alignment = best_alignment(problem, part)
        for notice in alignment.notices:
            monitor.notice(notice)
        stats, path = alignment.stats, Path(alignment.cigar, *alignment.start, problem.b.minus)
        if options.circular:
            path = path._replace(cut=problem.a.offset, circle=problem.n)
        changed = before is not None and path != before
        yield Row(
            value,
            1,
            Fraction(alignment.scaled_score, problem.substitution.scale),
            *(stats.matches, stats.mismatches, stats.unknown, stats.gaps, stats.gap_opens),
            changed_pairs=int(changed),
            changed_columns=new_columns(before, path) if before and changed else 0,
            unproven_pairs=int(not alignment.exact),
            cigar=alignment.cigar,
        )
        before = path


def new_columns(before: Path, after: Path) -> int:
    """How many columns of `after` are no step of `before`."""
    columns = sum(map(int, re.findall(r"\d+", after.cigar)))
    if before.minus != after.minus:
        return columns
    # Where a circle is cut elsewhere, the same letter of A lies so many rows on, or a whole turn less.
    shift = (after.cut - before.cut) % after.circle if after.circle else 0
    shifts = (shift, shift - after.circle) if shift else (0,)
    return columns - sum(_shared_columns(before, after._replace(row=after.row + rows)) for rows in shifts)


def _shared_columns(before: Path, after: Path) -> int:
    earlier = _stretches(before)
    old = next(earlier, None)
    count = 0
    for first, last, kind, line in _stretches(after):
        shared = 0
        while old and old[0] < last:
            if old[2:] == (kind, line):
                shared += max(0, min(last, old[1]) - max(first, old[0]))
            if old[1] > last:
                break
            old = next(earlier, None)
        count += shared // 2 if kind == "M" else shared
    return count


def _stretches(path: Path) -> Iterator[tuple[int, int, str, int]]:
    """Each run's first and last anti-diagonal, its direction, and the diagonal, column or row that it follows."""
    cigar, row, column = path[:3]
    for digits, operation in re.findall(r"(\d+)(\D)", cigar):
        first, kind = row + column, "M" if operation in "=X" else operation
        row, column = row + int(digits) * (kind != "I"), column + int(digits) * (kind != "D")
        yield first, row + column, kind, {"M": column - row, "D": column, "I": row}[kind]
