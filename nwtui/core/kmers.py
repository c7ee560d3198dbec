"""Sampling a few k-mers of one sequence, and finding them in another: a look that costs far less than aligning."""

from math import ceil, log
from typing import AnyStr


def kmer_length(positions: float, alphabet_size: int = 4) -> int:
    """The least k for which a k-mer is expected at most once, by chance, among this many positions."""
    return ceil(log(positions, alphabet_size))


def even_starts(length: int, k: int, count: int) -> list[int]:
    """Where up to `count` k-mers start at even steps along a sequence. Of two or more, its first and last are two."""
    last = length - k
    return sorted({last * step // max(count - 1, 1) for step in range(count)}) if last >= 0 else []


def strided_kmers(letters: AnyStr, k: int, stride: int) -> set[AnyStr]:
    """The k-mers that start at every `stride`-th letter."""
    return {letters[start : start + k] for start in range(0, len(letters) - k + 1, stride)}


def kmer_shift(query: AnyStr, start: int, k: int, target: AnyStr, low: int, high: int) -> int | None:
    """How much later the target holds the query's k-mer at `start`: the least such shift from `low` to `high`."""
    found = target.find(query[start : start + k], max(start + low, 0), max(start + high + k, 0))
    return None if found < 0 else found - start
