"""How the rows, or the columns, of a table are shared out among the pixels of a picture."""

from collections.abc import Iterable

import numpy as np

from nwtui.engines.descent import Scores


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

    def over(self, first: int, end: int) -> tuple[slice, Scores]:
        """The pixels that hold any of these lines, and where among the lines each one starts."""
        held = slice(int(np.searchsorted(self._ends, first, side="right")), int(np.searchsorted(self.starts, end)))
        return held, np.maximum(self.starts[held] - first, 0)
