"""The k-mer sampler, against trying every position."""

from random import Random

from nwtui.core.kmers import even_starts, kmer_length, kmer_shift, strided_kmers
from nwtui.core.random_sequences import random_sequence


def test_the_least_shift_within_the_limits():
    random = Random(1)
    for _ in range(2000):
        query, target = (random_sequence(random.randint(4, 20), random, "AC") for _ in "ab")
        start, (low, high) = random.randrange(len(query) - 2), sorted(random.choices(range(-25, 25), k=2))
        shifts = [at - start for at in range(len(target)) if target[at : at + 3] == query[start : start + 3]]
        expected = min((shift for shift in shifts if low <= shift <= high), default=None)
        assert kmer_shift(query, start, 3, target, low, high) == expected


def test_samples():
    assert [even_starts(14, 4, count) for count in (0, 1, 2, 3)] == [[], [0], [0, 10], [0, 5, 10]]
    assert (even_starts(5, 4, 9), even_starts(3, 4, 9)) == ([0, 1], [])
    assert strided_kmers("GATTACAG", 2, 3) == {"GA", "TA", "AG"}
    assert (kmer_length(1000), kmer_length(1025), kmer_length(1000, 20)) == (5, 6, 3)
