"""The values that a sweep tries, and the options at each."""

from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple

from nwtui.core.errors import UsageError, flag
from nwtui.core.numbers import format_number, parse_decimal
from nwtui.core.options import Options, Settings, resolve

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
