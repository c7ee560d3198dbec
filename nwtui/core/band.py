"""The user's band: the cells near the line from corner to corner."""

from fractions import Fraction
from typing import NamedTuple

from nwtui.core.numbers import format_number, parse_decimal


class BandRequest(NamedTuple):
    """Cells of each anti-diagonal: a count, or a percentage of the shorter sequence."""

    amount: Fraction
    percent: bool

    def __str__(self) -> str:
        return format_number(self.amount) + ("%" if self.percent else "")

    def for_table(self, n: int, m: int) -> "Band | None":
        """None if the band would leave nothing out."""
        asked = int(self.amount * min(n, m) / 100 if self.percent else self.amount)
        # One cell of each anti-diagonal is a staircase from corner to corner, so a path exists.
        band = Band(max(asked, 1), n, m)
        return None if band.holds(n, 0) and band.holds(0, m) else band


def parse_band(value: object) -> BandRequest:
    if isinstance(value, BandRequest):
        return value
    text = str(value).strip()
    percent = text.endswith("%")
    try:
        amount = parse_decimal(text.removesuffix("%"))
    except ValueError:
        amount = Fraction(-1)
    if amount < 0 or not (percent or amount.denominator == 1):
        raise ValueError(f"{text[:40]!r} is neither a number of cells (200) nor a percentage (40%)")
    return BandRequest(amount, percent)


class Band(NamedTuple):
    """Cell (i, j) lies `(i*m - j*n) / (n + m)` cells from the line, along its anti-diagonal."""

    width: int
    n: int
    m: int

    @property
    def reach(self) -> int:
        return self.width * (self.n + self.m)

    def holds(self, row: int, column: int) -> bool:
        if not (self.n and self.m):
            return True
        return -self.reach < 2 * (row * self.m - column * self.n) <= self.reach

    def columns(self, row: int) -> tuple[int, int]:
        """The first and last column of a row. Neither ever decreases from one row to the next."""
        centre, step = 2 * row * self.m, 2 * self.n
        return max(0, -((self.reach - centre) // step)), min(self.m, (centre + self.reach - 1) // step)

    def holds_diagonals(self, low: int, high: int) -> bool:
        """Whether it holds every cell with `low <= column - row <= high`, a range that takes in both corners."""
        n, m = self.n, self.m
        low, high = max(low, -n), min(high, m)
        corners = ((-low, 0), (n, n + low), (0, high), (m - high, m))
        return all(self.holds(*corner) for corner in corners)
