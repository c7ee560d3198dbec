"""Seeded pairs and options that are hard on an engine."""

from itertools import combinations, permutations

from nwtui.core.modes import ENDS
from nwtui.core.random_sequences import mutate, random_sequence

TIE_ORDERS = [",".join(order) for order in permutations(("diag", "up", "left"))]
END_SETS = [ends for size in range(5) for ends in combinations(ENDS, size)]


def related(rng, a, letters):
    """A relative of `a`, of one of the kinds that stress a band."""
    cut, other = sorted(rng.randint(0, len(a)) for _ in range(2))
    b = rng.choice(
        [
            a,
            a,
            a[:cut] + a[other:],
            a[:cut] + random_sequence(other - cut, rng, letters) + a[cut:],
            a[cut // 4 :] + a[: cut // 4],
            a[cut:other],
            a[cut:] + random_sequence(other, rng, letters),
            a[:other] + a[cut:],
            random_sequence(other, rng, letters),
        ]
    )
    return mutate(b, rng.choice([0, 0.01, 0.03, 0.1, 0.3]), rng, letters) or letters[0]


def hard_pair(rng, length, letters="ACGT"):
    """One of the two has this length. A third are repeats, which are full of ties."""
    a = random_sequence(length, rng, letters)
    if rng.random() < 1 / 3:
        a = (a[: rng.choice([1, 2, 7, 40])] * length)[:length]
    b = related(rng, a, letters)
    return (a, b) if rng.random() < 0.6 else (b, a)


def any_ends(rng):
    return {"mode": "global", "free_ends": rng.choice(END_SETS) if rng.random() < 0.6 else ()}


def any_ties(rng):
    return {"ties": rng.choice(TIE_ORDERS)}


def outcome(alignment):
    return alignment.score, alignment.start, alignment.cigar, alignment.exact
