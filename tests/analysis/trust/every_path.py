"""Margins, losses and hits from every alignment spelled out."""

from fractions import Fraction
from itertools import combinations_with_replacement
from typing import NamedTuple

from tests.core.oracles import every_alignment, rescore
from tests.engines.pairs import END_SETS

SCORINGS = [
    {"match": 1, "mismatch": -1, "gap": 2},
    {"match": 2, "mismatch": -3, "gap_open": 3, "gap_extend": 1},
    {"match": 3, "mismatch": -1, "gap_open": 2.5, "gap_extend": 0.5},
    {"match": 2, "mismatch": -1, "gap_open": 1, "gap_extend": 0},
    {"matrix": "BLOSUM62", "gap_open": 4, "gap_extend": 1, "alphabet": "protein"},
    {"preset": "compare", "gap_open": 9, "alphabet": "dna"},
]


class Path(NamedTuple):
    score: Fraction
    pairs: frozenset
    cells: frozenset


def any_mode(rng):
    return {"mode": "local"} if rng.random() < 0.35 else {"free_ends": rng.choice(END_SETS)}


def small_pair(rng, longest=4):
    letters = rng.choice(["AC", "ACG", "ACGNR"])
    return ["".join(rng.choices(letters, k=rng.randint(1, longest))) for _ in range(2)]


def every_path(problem):
    a, b, substitution = problem.a.letters, problem.b.letters, problem.substitution

    def pair(x, y):
        return problem.pair_score(a.index(x) + 1, b.index(y) + 1)

    def parts(letters):
        return combinations_with_replacement(range(len(letters) + 1), 2) if problem.mode.local else [(0, len(letters))]

    for top, bottom in parts(a):
        for left, right in parts(b):
            for rows in every_alignment(a[top:bottom], b[left:right]):
                score = rescore(*rows, pair, substitution.gap_open, substitution.gap_extend, problem.mode.free_ends)
                steps = list(columns(rows, (top, left)))
                cells = {(top, left)} | {(i + (kind != "I"), j + (kind != "D")) for kind, i, j in steps}
                yield Path(score, pairs_of(steps), frozenset(cells))


def columns(rows, start):
    """Each one's kind (M, D or I), and the cell that it leaves."""
    i, j = start
    for x, y in zip(*rows, strict=True):
        yield "I" if x == "-" else "D" if y == "-" else "M", i, j
        i, j = i + (x != "-"), j + (y != "-")


def pairs_of(steps):
    return frozenset((i, j) for kind, i, j in steps if kind == "M")


def lacks(pairs, column):
    kind, i, j = column
    if kind == "M":
        return (i, j) not in pairs
    return any(pair[0] == i if kind == "D" else pair[1] == j for pair in pairs)
