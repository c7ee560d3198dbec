"""Sets of positions, kept as 0-based, half-open stretches."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator

Interval = tuple[int, int]


class Intervals:
    """Merged where they touch, and in order."""

    def __init__(self, stretches: Iterable[Interval]) -> None:
        self._starts: list[int] = []
        self._ends: list[int] = []
        for start, end in sorted(stretches):
            if self._ends and start <= self._ends[-1]:
                self._ends[-1] = max(end, self._ends[-1])
            elif start < end:
                self._starts.append(start)
                self._ends.append(end)

    def __iter__(self) -> Iterator[Interval]:
        return zip(self._starts, self._ends, strict=True)

    def __bool__(self) -> bool:
        return bool(self._starts)

    def without(self, others: Iterable[Interval]) -> "Intervals":
        holes = others if isinstance(others, Intervals) else Intervals(others)
        left = []
        for start, end in self:
            for first, last in holes.within(start, end):
                left.append((start, first))
                start = last
            left.append((start, end))
        return Intervals(left)

    def within(self, start: int, end: int) -> list[Interval]:
        """Their parts between these two places."""
        held = range(bisect_right(self._ends, start), bisect_left(self._starts, end))
        return [(max(self._starts[index], start), min(self._ends[index], end)) for index in held]

    def count(self, start: int, end: int) -> int:
        return sum(last - first for first, last in self.within(start, end))


def pieces_of(start: int, size: int, length: int) -> list[Interval]:
    """A stretch of a record, in two parts if it runs across the origin."""
    return [(start, start + size)] if start + size <= length else [(start, length), (0, start + size - length)]
