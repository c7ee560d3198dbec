"""One pair aligned at each value of a sweep, and what changes from one value to the next."""

import re
from collections.abc import Iterator
from fractions import Fraction
from typing import NamedTuple

from nwtui.core.monitor import Monitor, SeriesMonitor
from nwtui.core.problem import Problem
from nwtui.core.sequence import Sequence
from nwtui.engines.dispatch import best_alignment
from nwtui.engines.placement import make_problem
from nwtui.sweep.plan import Sweep


class Row(NamedTuple):
    """One value's result, added up over the pairs. Changes are from the value before; a set has no `cigar`."""

    value: Fraction
    pairs: int = 0
    score: Fraction = Fraction(0)
    matches: int = 0
    mismatches: int = 0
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
        return self.matches + self.differing_columns

    @property
    def identity(self) -> float:
        return self.matches / self.length if self.length else 0.0


class Path(NamedTuple):
    cigar: str
    row: int
    column: int
    minus: bool


def sweep_pair(a: Sequence, b: Sequence, sweep: Sweep, monitor: Monitor, choose_strand: bool = True) -> Iterator[Row]:
    """Without `choose_strand`, B is taken as it comes."""
    before = None
    for index, (value, options) in enumerate(zip(sweep.values, sweep.options, strict=True)):
        part = SeriesMonitor(monitor, "Sweeping", index / len(sweep.values))
        alignment = best_alignment(make_problem(a, b, options, part) if choose_strand else Problem(a, b, options), part)
        for notice in alignment.notices:
            monitor.notice(notice)
        stats, path = alignment.stats, Path(alignment.cigar, *alignment.start, alignment.problem.b.minus)
        changed = before is not None and path != before
        yield Row(
            value,
            1,
            Fraction(alignment.scaled_score, alignment.problem.substitution.scale),
            *(stats.matches, stats.mismatches, stats.gaps, stats.gap_opens),
            changed_pairs=int(changed),
            changed_columns=new_columns(before, path) if before and changed else 0,
            unproven_pairs=int(not alignment.exact),
            cigar=alignment.cigar,
        )
        before = path


def new_columns(before: Path, after: Path) -> int:
    """How many columns of `after` are no step of `before`."""
    earlier = iter(()) if before.minus != after.minus else _stretches(before)
    old = next(earlier, None)
    count = 0
    for first, last, kind, line in _stretches(after):
        fresh = last - first
        while old and old[0] < last:
            if old[2:] == (kind, line):
                fresh -= max(0, min(last, old[1]) - max(first, old[0]))
            if old[1] > last:
                break
            old = next(earlier, None)
        count += fresh // 2 if kind == "M" else fresh
    return count


def _stretches(path: Path) -> Iterator[tuple[int, int, str, int]]:
    """Each run's first and last anti-diagonal, its direction, and the diagonal, column or row that it follows."""
    cigar, row, column, _ = path
    for digits, operation in re.findall(r"(\d+)(\D)", cigar):
        first, kind = row + column, "M" if operation in "=X" else operation
        row, column = row + int(digits) * (kind != "I"), column + int(digits) * (kind != "D")
        yield first, row + column, kind, {"M": column - row, "D": column, "I": row}[kind]
