"""An index of the reference's minimisers, and the exact matches that it finds for a sample."""

from collections.abc import Iterator
from functools import cached_property
from itertools import accumulate

import numpy as np
from numpy.typing import NDArray

from nwtui.analysis.diff.intervals import Intervals
from nwtui.analysis.diff.parameters import PARAMETERS
from nwtui.core.monitor import Monitor

Integers = NDArray[np.int64]
_Words = NDArray[np.uint32]

# Pieces of this length keep the work in the processor's cache, and the hits of a tandem array within bounds.
CHUNK = 1 << 17
_NO_BASE = 4
_CODES = bytes("ACGT".find(chr(byte)) % (_NO_BASE + 1) for byte in range(256))
_NO_KMER = np.uint32(0xFFFFFFFF)
# Multiplying by an odd number shuffles the k-mers without merging any two.
_SHUFFLE = np.uint32(0x9E3779B1)


class KmerIndex:
    """All the records, end to end: record `i` starts at `starts[i]` of `codes`. Threads may share it."""

    def __init__(self, records: list[str], monitor: Monitor) -> None:
        self.starts = np.array([1, *(end + 1 for end in accumulate(len(letters) + 1 for letters in records))])
        self.codes = encode("-".join(["", *records, ""]))
        self.k, self.w = next((k, w) for most, k, w in PARAMETERS.minimiser_sizes if len(self.codes) <= most)
        entries = []
        for kmers, positions in self._minimisers(self.codes):
            monitor.tick("Indexing", positions[0] / len(self.codes) if len(positions) else None)
            complex_ = ~self._is_simple_repeat(kmers)
            entries.append(kmers[complex_].astype(np.uint64) << 32 | positions[complex_].astype(np.uint64))
        table = np.concatenate(entries)
        table.sort()
        kmers, self._positions = (table >> 32).astype(np.uint32), table.astype(np.uint32)
        firsts = np.flatnonzero(np.diff(kmers, prepend=~kmers[:1]))
        self._kmers, self._firsts = np.append(kmers[firsts], _NO_KMER), np.append(firsts, [len(kmers)] * 2)

    @cached_property
    def satellites(self) -> Intervals:
        """The long stretches that are made mostly of very frequent k-mers."""
        counts = np.diff(self._firsts)[:-1]
        positions = np.sort(self._positions[np.repeat(counts > PARAMETERS.frequent_kmer, counts)]).astype(np.int64)
        breaks = np.flatnonzero(np.diff(positions) > PARAMETERS.extension_window)
        starts, ends = np.append(positions[:1], positions[breaks + 1]), np.append(positions[breaks], positions[-1:])
        is_long = ends - starts >= PARAMETERS.large_event
        return Intervals(zip(starts[is_long].tolist(), (ends[is_long] + self.k).tolist(), strict=True))

    def hits(self, codes: NDArray[np.uint8], frequent: bool = True) -> Iterator[tuple[Integers, Integers]]:
        """Where shared minimisers start in the index and in these letters, for one piece of them after another."""
        skipped = len(self._positions) if frequent else PARAMETERS.frequent_kmer
        for kmers, positions in self._minimisers(codes):
            # In order, neighbouring searches touch the same memory.
            ordered = np.sort(kmers.astype(np.uint64) << 32 | positions.astype(np.uint64))
            which, in_index = self._look_up((ordered >> 32).astype(np.uint32), PARAMETERS.most_hits, skipped)
            yield in_index, ordered.astype(np.uint32)[which].astype(np.int64)

    def shared_kmers(self, letters: str) -> Integers:
        """For each record, how many of its minimisers are also those of these letters."""
        kmers = np.unique(np.concatenate([kmers for kmers, _ in self._minimisers(encode(letters))]))
        _, in_index = self._look_up(kmers, len(self._positions), len(self._positions))
        return np.bincount(self.record_at(in_index), minlength=len(self.starts) - 1)

    def record_at(self, positions: Integers) -> Integers:
        """The number of the record that holds each position."""
        return np.searchsorted(self.starts, positions, "right") - 1

    def _look_up(self, kmers: _Words, most: int, skipped: int) -> tuple[Integers, Integers]:
        """For each hit, which of the k-mers it is, and its position. A k-mer with over `skipped` hits gives none."""
        numbers = np.searchsorted(self._kmers, kmers)
        found = np.flatnonzero(self._kmers[numbers] == kmers)
        firsts = self._firsts[numbers[found]]
        counts = self._firsts[numbers[found] + 1] - firsts
        counts = np.minimum(counts, most) * (counts <= skipped)
        entries = np.repeat(firsts - (np.cumsum(counts) - counts), counts) + np.arange(counts.sum())
        return np.repeat(found, counts), self._positions[entries].astype(np.int64)

    def _minimisers(self, codes: NDArray[np.uint8]) -> Iterator[tuple[_Words, Integers]]:
        """Each k-mer of bases that is the least of some w in a row, and its position."""
        k, w = self.k, self.w
        for start in range(0, len(codes), CHUNK):
            low, high = max(start - w, 0), start + CHUNK
            kmers, is_whole = _kmers(codes[low : high + w + k], k)
            order = (kmers + 1) * _SHUFFLE
            order[~is_whole] = _NO_KMER
            edge = np.full(w - 1, _NO_KMER)
            least = _over_windows(np.maximum, _over_windows(np.minimum, np.concatenate([edge, order, edge]), w), w)
            chosen = np.flatnonzero(((least == order) & is_whole)[start - low : high - low]) + (start - low)
            yield kmers[chosen], chosen + low

    def _is_simple_repeat(self, kmers: _Words) -> NDArray[np.bool_]:
        """Unrelated sequences share poly-A and repeats of two or three bases."""
        simple = np.zeros(len(kmers), bool)
        for period in (2, 3):
            simple |= (kmers ^ (kmers >> 2 * period)) & ((1 << 2 * (self.k - period)) - 1) == 0
        return simple


def encode(letters: str) -> NDArray[np.uint8]:
    """0 to 3 for the bases, and 4 for any other letter."""
    return np.frombuffer(letters.encode("ascii", "replace").translate(_CODES), np.uint8)


def is_base(codes: NDArray[np.uint8]) -> NDArray[np.bool_]:
    return codes < _NO_BASE


def _kmers(codes: NDArray[np.uint8], k: int) -> tuple[_Words, NDArray[np.bool_]]:
    """The k-mer that starts at each position, two bits to a base, and whether it is all bases. k is at most 16."""
    padded = np.concatenate([codes, np.full(15, _NO_BASE, np.uint8)])
    # Multiplying bytes is vectorised where shifting them is not.
    ones = padded & 3
    twos = ones[:-1] * np.uint8(4) | ones[1:]
    fours = (twos[:-2] * np.uint8(16) | twos[2:]).astype(np.uint16)
    eights = (fours[:-4] << 8 | fours[4:]).astype(np.uint32)
    sixteens = eights[:-8] << 16 | eights[8:]
    return sixteens >> 2 * (16 - k), is_base(_over_windows(np.maximum, padded, k)[: len(codes)])


def _over_windows(extreme: np.ufunc, values: NDArray[np.generic], width: int) -> NDArray[np.uint8]:
    """The least or the greatest of each `width` values in a row."""
    covered = 1
    while covered < width:
        step = min(covered, width - covered)
        values, covered = extreme(values[:-step], values[step:]), covered + step
    return values  # type: ignore[return-value]
