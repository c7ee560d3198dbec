"""The four channels of a trace as rows of characters, `PITCH` cells to a base.

Each cell is a character and the number of its channel in "ACGT", as the bases read on the reference's strand.
"""

from collections.abc import Sequence as Signal
from itertools import pairwise

from nwtui.core.sequence import Sequence
from nwtui.core.trace import BASES

PITCH = 3
Picture = list[list[tuple[str, int]]]

# Signal below this share of the tallest peak is not drawn, so that four baselines do not hide a small peak.
_FLOOR = 0.06
# A peak of this share of the tallest is more than noise.
_SECOND_PEAK = 0.15
# The scale is that of the peaks this many bases to each side too, so that it holds still and noise stays small.
_SCALE_REACH = 15
# The bit of each dot of a braille character, by its column and its row from the top.
_DOTS = ((0x01, 0x02, 0x04, 0x40), (0x08, 0x10, 0x20, 0x80))


class Peaks:
    """The signal under the bases of `read` that have these `indexes`; None stands for a column with no base."""

    def __init__(self, read: Sequence, indexes: list[int | None]) -> None:
        assert read.trace is not None
        self._peaks, self._step = read.trace.peaks, -1 if read.minus else 1
        self._channels: tuple[Signal[int], ...] = read.trace.channels[:: self._step]
        self._last_scan = min(map(len, self._channels)) - 1
        self._positions = [None if index is None else read.position(index) - 1 for index in indexes]
        held = [position for position in self._positions if position is not None]
        around = range(min(held) - _SCALE_REACH, max(held) + _SCALE_REACH) if held else ()
        heights = sorted(max(self._signal(self._scan(position))) for position in around)
        # A dye blob is cut off, and does not flatten the rest.
        self._tallest = max(1.1 * heights[len(heights) * 9 // 10], 1) if heights else 1

    def _scan(self, position: int) -> int:
        return self._peaks[max(0, min(position, len(self._peaks) - 1))]

    def _signal(self, scan: float) -> list[int]:
        at = max(0, min(round(scan), self._last_scan))
        return [channel[at] for channel in self._channels]

    def _shares(self, position: int, offset: float) -> list[float]:
        """Of each channel, this far from a base's peak toward the next (+1) or the previous (-1) on the screen."""
        own, other = self._scan(position), self._scan(position + (self._step if offset > 0 else -self._step))
        return [min(value / self._tallest, 1) for value in self._signal(own + abs(offset) * (other - own))]

    def curves(self, height: int) -> Picture:
        """In braille. A character that two curves cross has the colour of the lower, which has no other to show it."""
        width, dots = PITCH * len(self._positions), 4 * height
        offsets = [(dot + 0.5) / (2 * PITCH) - 0.5 for dot in range(2 * PITCH)]
        samples = [
            [0.0] * len(BASES) if position is None else self._shares(position, offset)
            for position in self._positions
            for offset in offsets
        ]
        bits = [[0] * width for _ in range(height)]
        owners: list[list[tuple[float, int]]] = [[(2, 0)] * width for _ in range(height)]
        for channel, shares in enumerate(zip(*samples, strict=True)):
            levels = [min(int(share * dots), dots - 1) for share in shares]
            for x, ((before, level), (_, after)) in enumerate(pairwise(pairwise([levels[0], *levels, levels[-1]]))):
                if shares[x] < _FLOOR:
                    continue
                peak = max(shares[max(x - PITCH, 0) : x + PITCH + 1])
                for y in range(
                    min(level, (min(before, after) + level) // 2 + 1), max(level, (max(before, after) + level) // 2) + 1
                ):
                    row, down = divmod(dots - 1 - y, 4)
                    bits[row][x // 2] |= _DOTS[x % 2][down]
                    owners[row][x // 2] = min(owners[row][x // 2], (_rank(peak), channel))
        return [
            [(chr(0x2800 + each) if each else " ", owner[1]) for each, owner in zip(*row, strict=True)]
            for row in zip(bits, owners, strict=True)
        ]

    def letters(self, height: int) -> Picture:
        """With no braille: each channel's letter at the height of its peak, on a stalk, and a lesser one beside it."""
        picture = [[(" ", 0)] * (PITCH * len(self._positions)) for _ in range(height)]
        for at, position in enumerate(self._positions):
            shares = [] if position is None else self._shares(position, 0)
            tallest = sorted(range(len(shares)), key=lambda channel: -shares[channel])
            for x, channel in zip((1, 2), tallest, strict=False):
                if shares[channel] >= max(_FLOOR, _SECOND_PEAK * max(shares)):
                    top = height - 1 - min(int(shares[channel] * height), height - 1)
                    letter = BASES[channel] if x == 1 else BASES[channel].lower()
                    for y in range(top, height):
                        picture[y][PITCH * at + x] = letter if y == top else "│", channel
        return picture


def _rank(peak: float) -> float:
    """The lowest real peak comes first, and noise last."""
    return peak if peak >= _SECOND_PEAK else 1.5 - peak
