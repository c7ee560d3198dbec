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

    @classmethod
    def at_depth(cls, stretches: Iterable[Interval], depth: int) -> "Intervals":
        """What at least `depth` of these stretches hold."""
        ordered = sorted(stretches)
        ends = sorted(end for _, end in ordered)
        return cls((start, end) for (start, _), end in zip(ordered[depth - 1 :], ends, strict=False) if start < end)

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

    def holds(self, start: int, end: int) -> bool:
        """Whether they have any part between these two places."""
        number = bisect_right(self._ends, start)
        return number < len(self._starts) and self._starts[number] < end

    def touching(self, start: int, end: int) -> list[Interval]:
        """Those with a part between these two places, whole."""
        held = slice(bisect_right(self._ends, start), bisect_left(self._starts, end))
        return list(zip(self._starts[held], self._ends[held], strict=True))

    def gaps(self, start: int, end: int) -> list[Interval]:
        """What they leave out between these two places."""
        edges = [start, *(edge for interval in self.within(start, end) for edge in interval), end]
        return [(first, last) for first, last in zip(edges[::2], edges[1::2], strict=True) if first < last]

    def count(self, start: int, end: int) -> int:
        return sum(last - first for first, last in self.within(start, end))


def pieces_of(start: int, size: int, length: int) -> list[Interval]:
    """A stretch of a record, in two parts if it runs across the origin."""
    return [(start, start + size)] if start + size <= length else [(start, length), (0, start + size - length)]
