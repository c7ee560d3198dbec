"""The four channels of a trace as rows of characters, `PITCH` cells to a base.

Each cell is a character and the number of its channel in "ACGT", as the bases read on the reference's strand.
"""

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

from nwtui.core.sequence import Sequence
from nwtui.core.trace import BASES
from nwtui.tui.compare.pileup import PITCH

Picture = list[list[tuple[str, int]]]

# Signal below this share of the tallest peak is not drawn, so that four baselines do not hide a small peak.
_FLOOR = 0.06
# A peak of this share of the tallest is more than noise.
_SECOND_PEAK = 0.15
# The scale is that of the peaks this many bases to each side too, so that it holds still and noise stays small.
_SCALE_REACH = 15
# The bit of each dot of a braille character, by its row from the top and its column.
_DOTS = np.array([(0x01, 0x08), (0x02, 0x10), (0x04, 0x20), (0x40, 0x80)])
_BRAILLE = [" ", *(chr(0x2800 + bits) for bits in range(1, 256))]


class Peaks:
    """The signal under the bases of `read` that have these `indexes`; None stands for a column with no base."""

    def __init__(self, read: Sequence, indexes: list[int | None]) -> None:
        assert read.trace is not None
        self._peaks, self._step = np.asarray(read.trace.peaks, np.int64), -1 if read.minus else 1
        self._channels = [np.asarray(channel) for channel in read.trace.channels[:: self._step]]
        self._positions = np.array([-1 if index is None else read.position(index) - 1 for index in indexes])
        self._tallest, held = 1.0, self._positions[self._positions >= 0]
        if held.size:
            around = np.arange(held.min() - _SCALE_REACH, held.max() + _SCALE_REACH)
            heights = np.sort(self._signal(self._scans(around)).max(axis=0))
            # A dye blob is cut off, and does not flatten the rest.
            self._tallest = max(1.1 * heights[len(heights) * 9 // 10], 1)

    def _scans(self, positions: NDArray[np.int64]) -> NDArray[np.int64]:
        return self._peaks.take(positions, mode="clip")

    def _signal(self, scans: NDArray[np.int64]) -> NDArray[np.float64]:
        return np.array([channel.take(scans, mode="clip") for channel in self._channels], float)

    def _shares(self, offsets: NDArray[np.float64]) -> NDArray[np.float64]:
        """By channel, at each of these distances from each base's peak toward the next (+1) or the previous (-1)."""
        positions = self._positions[:, None]
        own, other = self._scans(positions), self._scans(positions + np.where(offsets > 0, self._step, -self._step))
        signal = self._signal(np.rint(own + abs(offsets) * (other - own)).astype(np.int64))
        return np.where(positions >= 0, signal / self._tallest, 0).clip(0, 1).reshape(len(BASES), -1)

    def curves(self, height: int) -> Picture:
        """In braille. A character that two curves cross has the colour of the lower, which has no other to show it."""
        shares = self._shares((np.arange(2 * PITCH) + 0.5) / (2 * PITCH) - 0.5)
        levels = np.minimum((shares * 4 * height).astype(int), 4 * height - 1)
        # A column of dots reaches half way to each of its neighbours.
        beside = np.pad(levels, ((0, 0), (1, 1)), "edge")
        low = np.minimum(levels, (np.minimum(beside[:, :-2], beside[:, 2:]) + levels) // 2 + 1)
        high = np.maximum(levels, (np.maximum(beside[:, :-2], beside[:, 2:]) + levels) // 2)
        dots = np.arange(4 * height)[::-1, None, None]
        is_set = ((low <= dots) & (dots <= high) & (shares >= _FLOOR)).reshape(height, 4, len(BASES), -1, 2)
        bits = (is_set.any(axis=2) * _DOTS[:, None]).sum(axis=(1, 3))
        peaks = sliding_window_view(np.pad(shares, ((0, 0), (PITCH, PITCH))), 2 * PITCH + 1, axis=1).max(axis=2)
        # The lowest real peak comes first, and noise last.
        ranks = np.where(peaks >= _SECOND_PEAK, peaks, 2 - peaks).reshape(len(BASES), -1, 2)
        owners = np.where(is_set.any(axis=1), ranks, np.inf).min(axis=3).argmin(axis=1)
        return [
            list(zip(map(_BRAILLE.__getitem__, row), inks, strict=True))
            for row, inks in zip(bits.tolist(), owners.tolist(), strict=True)
        ]

    def letters(self, height: int) -> Picture:
        """With no braille: each channel's letter at the height of its peak, on a stalk, and a lesser one beside it."""
        picture = [[(" ", 0)] * (PITCH * len(self._positions)) for _ in range(height)]
        for at, shares in enumerate(self._shares(np.zeros(1)).T.tolist()):
            tallest = sorted(range(len(shares)), key=lambda channel: -shares[channel])
            for x, channel in zip((1, 2), tallest, strict=False):
                if shares[channel] >= max(_FLOOR, _SECOND_PEAK * max(shares)):
                    top = height - 1 - min(int(shares[channel] * height), height - 1)
                    letter = BASES[channel] if x == 1 else BASES[channel].lower()
                    for y in range(top, height):
                        picture[y][PITCH * at + x] = letter if y == top else "│", channel
        return picture
