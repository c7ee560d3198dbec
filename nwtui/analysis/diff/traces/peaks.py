"""What the peaks of a trace show, whatever the reference: double peaks, a turn to mixed signal, and sharp calls.

Positions are those of the read's whole record, and bases are as the instrument read them.
"""

from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from nwtui.analysis.diff.parameters import PARAMETERS
from nwtui.core.sequence import Sequence
from nwtui.core.trace import BASES

Floats = NDArray[np.float64]
# In scans. It bounds the work for a file whose calls lie absurdly far apart.
_MAX_REACH = 16


class DoublePeak(NamedTuple):
    """The `second` base has this `share` of the two peaks' heights."""

    position: int
    first: str
    second: str
    share: float


class Peaks:
    """`heights[base, position]` is the signal at each call. `second` is the share of the next highest true peak there.

    A true peak has its apex at the call. The flank of a neighbour's peak has none, and is no second template.
    """

    def __init__(self, sequence: Sequence) -> None:
        trace = sequence.trace
        assert trace is not None and not sequence.minus
        self._signal = np.maximum(np.array(trace.channels), 0)
        last = self._signal.shape[1] - 1
        self._scans = np.minimum(np.array(trace.peaks, np.intp), last)
        self.length = len(self._scans)
        spacing = (int(self._scans[-1]) - int(self._scans[0])) / max(self.length - 1, 1)
        reach = min(max(round(spacing * PARAMETERS.apex_drift), 1), _MAX_REACH)
        windows = self._signal.take(np.arange(-reach, reach + 1)[:, None] + self._scans, axis=1, mode="clip")
        self.heights: Floats = windows[:, reach].astype(float)
        highest = windows[:, 1:-1].max(axis=1)
        self._apexes = np.where(highest > np.maximum(windows[:, 0], windows[:, -1]), highest, 0)
        columns = np.arange(self.length)
        self._first_base = self.heights.argmax(axis=0)
        self._first = np.maximum(highest[self._first_base, columns], 1.0)
        others = self._apexes.copy()
        others[self._first_base, columns] = 0
        self._second_base, self._second = others.argmax(axis=0), others.max(axis=0)
        self.second: Floats = self._second / (self._first + self._second)
        ranked = np.sort(self.heights, axis=0)
        # As `second`, but of any signal: that of noise and of blurred neighbours too.
        self._impurity: Floats = (ranked[2] + 0.5) / (ranked[2] + ranked[3] + 1)
        self._qualities = self._estimated_qualities()
        self._own = slice(sequence.offset, sequence.offset + len(sequence))
        if sequence.qualities:
            self._qualities[self._own] = np.frombuffer(sequence.qualities, np.uint8)

    @property
    def qualities(self) -> bytes:
        """Those of the sequence's letters: its own, or else an estimate."""
        return self._qualities[self._own].tobytes()

    @cached_property
    def shares(self) -> Floats:
        """Each base's share of the signal at each call."""
        shares: Floats = self.heights / np.maximum(self.heights.sum(axis=0), 1)
        return shares

    def double_peaks(self, min_share: float, end: int) -> list[DoublePeak]:
        """Those before `end` that stand well above the noise of good signal."""
        found = []
        is_good = _means_around(self._qualities[:end] >= PARAMETERS.good_quality, PARAMETERS.noise_window) >= 0.5
        for position in np.flatnonzero((self.second[:end] >= min_share) & is_good).tolist():
            if not self._stands_out(position, end):
                continue
            first, second = self._first_base[position], self._second_base[position]
            # Where a weak base lets the noise through, the two together fall short of a peak.
            is_full = self._first[position] + self._second[position] >= self._least_height(position)
            is_resolved = self._is_resolved(position, second, may_join=self._is_plain(position))
            if is_full and self._apexes[first, position] and is_resolved:
                found.append(DoublePeak(position, BASES[first], BASES[second], float(self.second[position])))
        return found

    def impure_calls(self, min_share: float) -> list[int]:
        """The positions with a second peak that is too tall to be passed over, be it noise or a second template."""
        positions: list[int] = np.flatnonzero(self.second >= max(min_share, PARAMETERS.tall_second_peak)).tolist()
        return positions

    def _stands_out(self, position: int, end: int) -> bool:
        def around(reach: int) -> slice:
            return slice(max(position - reach, 0), min(position + reach + 1, end))

        near, tolerable = around(PARAMETERS.noise_window), min(self.second[position], 0.5) / PARAMETERS.above_noise
        if _quantile(self._impurity[near], PARAMETERS.noise_quantile) > tolerable:
            return False
        # Spikes of noise come in every size, while a second template gives peaks of one size or none.
        others = self.second[around(PARAMETERS.spike_window)]
        spikes = (others > tolerable) & (others < PARAMETERS.like_peak * self.second[position])
        return bool(spikes.mean() <= PARAMETERS.spike_share)

    def _least_height(self, position: int) -> float:
        reach = PARAMETERS.neighbourhood
        return PARAMETERS.full_peak * _quantile(self._first[max(position - reach, 0) : position + reach + 1], 0.5)

    def _is_plain(self, position: int) -> bool:
        """Whether a second peak is so tall, and the calls around it so sure, that it is no blob and no blur."""
        around = self._qualities[max(position - PARAMETERS.neighbourhood, 0) : position + PARAMETERS.neighbourhood + 1]
        return bool(self.second[position] >= PARAMETERS.impure) and _quantile(around, 0.25) >= PARAMETERS.sure_quality

    def _is_resolved(self, position: int, base: int, may_join: bool = False) -> bool:
        """Whether a channel has a peak of its own at a call, with a valley before each neighbouring call.

        If it `may_join` a neighbour of the same base, it needs no valley on that side.
        """
        apex, scans = self._apexes[base, position], self._scans
        if not apex or not 0 < position < self.length - 1:
            return False
        neighbours = [at for at in (position - 1, position + 1) if not (may_join and self._first_base[at] == base)]
        sides = (sorted((scans[neighbour], scans[position])) for neighbour in neighbours)
        return all(self._signal[base, start : end + 1].min() <= PARAMETERS.valley * apex for start, end in sides)

    def share_of(self, base: str, position: int) -> float:
        return float(self.shares[BASES.index(base), position])

    def is_faint(self, position: int) -> bool:
        """Whether a call has less than a full peak, or shares its signal with another base."""
        return bool(
            self._first[position] < self._least_height(position) or self._impurity[position] >= PARAMETERS.impure
        )

    def is_sharp(self, position: int) -> bool:
        """Whether a call is a full, resolved peak among others that are resolved."""
        near = range(position - PARAMETERS.sharp_neighbours, position + PARAMETERS.sharp_neighbours + 1)
        if near.start < 0 or near.stop > self.length or self.is_faint(position):
            return False
        return all(
            self._impurity[at] < PARAMETERS.impure and self._is_resolved(at, self._first_base[at]) for at in near
        )

    def onset(self, min_share: float) -> int | None:
        """The position at which clean signal turns at once into double peaks that last to the end of the read."""
        size = PARAMETERS.onset_window
        if self.length < 2 * size:
            return None
        means = _window_means(self.second, size)
        before, after = means[:-size], means[size:]
        strengths, impurities = _window_means(self.heights.sum(axis=0), size), _window_means(self._impurity, size)
        # Two unrelated templates have the same base at a quarter of their positions.
        floor = PARAMETERS.onset_share * min_share
        is_step = (after >= floor) & (after >= PARAMETERS.onset_step * before)
        is_step &= impurities[size:] >= PARAMETERS.onset_step * impurities[:-size]
        # Past the end of a PCR product there is only noise, and far less of it.
        is_step &= strengths[size:] >= PARAMETERS.full_peak * strengths[:-size]
        for start in _strongest_of_each_run(is_step, after - before):
            level = after[start]
            middle = before[start] + PARAMETERS.onset_lasting * (level - before[start])
            position = start + int(np.cumsum(middle - self.second[start : start + 2 * size]).argmax()) + 1
            position = self._first_of_tail(position, level)
            lasts = impurities[start + size :].min() >= PARAMETERS.onset_lasting * level
            head = self._qualities[max(position - size, 0) : position]
            if lasts and len(head) and head.mean() >= PARAMETERS.good_quality:
                return position
        return None

    def _first_of_tail(self, position: int, level: float) -> int:
        """The templates may agree by chance for a few bases after their first double peak."""
        while True:
            start = max(position - PARAMETERS.neighbourhood, 0)
            doubles = np.flatnonzero(self.second[start:position] >= level)
            if not len(doubles):
                return position
            position = start + int(doubles[0])

    def _estimated_qualities(self) -> NDArray[np.uint8]:
        """Phred values from the impurity of each call and of its neighbourhood."""
        around = _means_around(self._impurity, PARAMETERS.neighbourhood)
        worst = np.maximum(self._impurity / PARAMETERS.impure, around / PARAMETERS.noisy)
        qualities = PARAMETERS.pure_quality - (PARAMETERS.pure_quality - PARAMETERS.impure_quality) * worst
        return np.array(np.maximum(qualities, 0), np.uint8)


def _quantile(values: NDArray[Any], share: float) -> float:
    """For a few dozen values this is many times quicker than NumPy's."""
    return float(sorted(values.tolist())[int(share * len(values))])


def _window_means(values: Floats, size: int) -> Floats:
    """The mean of `values[k : k + size]` for each k."""
    sums = np.concatenate(([0], np.cumsum(values)))
    means: Floats = (sums[size:] - sums[:-size]) / size
    return means


def _means_around(values: NDArray[Any], reach: int) -> Floats:
    """The mean of each value and `reach` more on each side. The ends repeat."""
    return _window_means(values.take(np.arange(-reach, len(values) + reach), mode="clip"), 2 * reach + 1)


def _strongest_of_each_run(flags: NDArray[np.bool_], strengths: Floats) -> list[int]:
    places = np.flatnonzero(flags)
    runs = np.split(places, np.flatnonzero(np.diff(places) > 1) + 1) if len(places) else []
    return [int(run[strengths[run].argmax()]) for run in runs]
