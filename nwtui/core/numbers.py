"""Exact decimals: how they are read, and how they are handed back."""

import re
from decimal import Decimal
from fractions import Fraction

Number = int | float
NumberLike = int | float | str | Fraction | Decimal

MAX_DECIMALS = 9
_DECIMAL = re.compile(r"[+-]?([0-9]{1,30}\.?[0-9]{0,30}|\.[0-9]{1,30})([eE][+-]?[0-9]{1,2})?")
_TYPOGRAPHY = str.maketrans({",": ".", "−": "-", "–": "-", "‐": "-", "‑": "-", "‒": "-", "—": "-"})
_SIZE = re.compile(r"([0-9]{1,18}(?:\.[0-9]+)?)\s*([kmgt]?)(?:i?b)?")


def parse_decimal(value: NumberLike) -> Fraction:
    """Read `0.5`, `0,5` or `−1` exactly. A float means the decimal that it prints as."""
    if isinstance(value, Fraction):
        number = value
    else:
        text = str(value).strip().translate(_TYPOGRAPHY)
        if not _DECIMAL.fullmatch(text):
            raise ValueError(f"{str(value)[:40]!r} is not a number")
        number = Fraction(text)
    if 10**MAX_DECIMALS % number.denominator:
        raise ValueError(f"{value} has more than {MAX_DECIMALS} decimal places")
    return number


def to_number(value: Fraction) -> Number:
    """An int where the value is whole, else the nearest float."""
    return value.numerator if value.denominator == 1 else float(value)


def format_number(value: Number | Fraction, signed: bool = False) -> str:
    """Plain decimal notation, never an exponent. `signed` puts + before a positive value."""
    if isinstance(value, Fraction):
        value = to_number(value)
    text = str(value) if isinstance(value, int) else format(Decimal(repr(value)).normalize(), "f")
    return "+" + text if signed and value > 0 else text


def plural(noun: str, count: int) -> str:
    """The noun as it follows this count: "1 pair", but "0 pairs"."""
    return noun if count == 1 else noun + "s"


def parse_size(value: int | str) -> int:
    """Bytes from `500M`, `1.5 GB` or a bare count. Units are powers of 1024."""
    found = _SIZE.fullmatch(str(value).strip().lower().replace(",", "."))
    if not found:
        raise ValueError(f"{str(value)[:40]!r} is not a size such as 500M or 2G")
    return int(Fraction(found[1]) * 1024 ** " kmgt".index(found[2] or " "))


def format_size(size: float) -> str:
    for unit in ("bytes", "kB", "MB"):
        if size < 1000:
            return f"{size:.3g} {unit}"
        size /= 1024
    return f"{size:,.1f} GB"
