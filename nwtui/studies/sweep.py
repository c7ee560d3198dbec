"""How an alignment changes as one scoring value runs through a range."""

import re
from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple

from nwtui.api import make_problem
from nwtui.core.errors import UsageError, flag
from nwtui.core.monitor import Monitor
from nwtui.core.numbers import format_number, parse_decimal
from nwtui.core.options import Options, Settings, resolve
from nwtui.core.problem import Problem
from nwtui.core.sequence import Sequence
from nwtui.engines.dispatch import best_alignment
from nwtui.studies.part import Part

MAX_VALUES = 1000
# From, to and step.
DEFAULT_RANGES = {
    "gap": ("-1", "-5", "0.5"),
    "gap_open": ("-2", "-18", "2"),
    "gap_extend": ("-0.5", "-4", "0.5"),
    "match": ("1", "5", "0.5"),
    "mismatch": ("-1", "-5", "0.5"),
}


class Sweep(NamedTuple):
    """`options` has an entry for each of the `values`. `settings` are those of the first."""

    variable: str
    values: list[Fraction]
    options: list[Options]
    settings: Settings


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


def plan_sweep(
    options: Options,
    alphabet: str,
    variable: str = "gap",
    start: str | None = None,
    stop: str | None = None,
    step: str | None = None,
) -> Sweep:
    """A default range drops the values that would make an extension dearer than an opening; a chosen one fails."""
    variable = variable.strip().lower().replace("-", "_")
    if variable not in DEFAULT_RANGES:
        choices = ", ".join(DEFAULT_RANGES).replace("_", "-")
        raise UsageError(f"--vary: {variable[:40]!r} is not one of {choices}", "vary")
    if not variable.startswith("gap") and (matrix := resolve(options, alphabet).scoring.matrix):
        raise UsageError(f"letters are scored by {matrix.name}, which has no single {variable} score to vary", "vary")
    values, refusal = [], None
    for value in _values(variable, start, stop, step):
        try:
            resolve(_with_value(options, variable, value), alphabet)
            values.append(value)
        except UsageError as error:
            refusal = refusal or UsageError(f"at {flag(variable)} {format_number(value)}, {error}", "from")
    if refusal and (start is not None or stop is not None or not values):
        raise refusal
    varied = [_with_value(options, variable, value) for value in values]
    return Sweep(variable, values, varied, resolve(varied[0], alphabet))


def sweep_pair(a: Sequence, b: Sequence, sweep: Sweep, monitor: Monitor, choose_strand: bool = True) -> Iterator[Row]:
    """Without `choose_strand`, B is taken as it comes."""
    before = None
    for index, (value, options) in enumerate(zip(sweep.values, sweep.options, strict=True)):
        part = Part(monitor, "Sweeping", index / len(sweep.values))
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


def _values(variable: str, start: str | None, stop: str | None, step: str | None) -> list[Fraction]:
    numbers = []
    for name, given, usual in zip(("from", "to", "step"), (start, stop, step), DEFAULT_RANGES[variable], strict=True):
        try:
            numbers.append(parse_decimal(usual if given is None else given))
        except ValueError as error:
            raise UsageError(f"--{name}: {error}", name) from None
    first, last = (-abs(number) if variable.startswith("gap") else number for number in numbers[:2])
    stride = abs(numbers[2])
    if not stride:
        raise UsageError("--step may not be 0", "step")
    count = abs(last - first) // stride + 1
    if count > MAX_VALUES:
        raise UsageError(f"--step {format_number(stride)} makes {count:,} values; the limit is {MAX_VALUES:,}", "step")
    return [first + index * (stride if last > first else -stride) for index in range(count)]


def _with_value(options: Options, variable: str, value: Fraction) -> Options:
    if variable == "gap":
        return replace(options, gap=value, gap_open=None, gap_extend=None)
    if variable.startswith("gap") and options.gap is not None:
        options = replace(options, gap=None, gap_open=options.gap, gap_extend=options.gap)
    return replace(options, **{variable: value})  # type: ignore[arg-type]
