"""Scorings for the tests of worksheets and practice, and their tables and alignments from outside the product."""

from fractions import Fraction

from Bio.Align import substitution_matrices

from nwtui.core.modes import MODES
from tests.core.oracles import biopython, every_alignment, rescore

LINEAR = {"match": 1, "mismatch": -1, "gap_open": -2, "gap_extend": -2}
AFFINE = {"match": 2, "mismatch": -1.5, "gap_open": -3, "gap_extend": -0.5}
BLOSUM = {"matrix": "BLOSUM62", "gap_open": -6, "gap_extend": -1}
METHODS = [scores | {"mode": mode} for scores in (LINEAR, AFFINE, BLOSUM) for mode in MODES]


def flags(method):
    return [f"--{name.replace('_', '-')}={value}" for name, value in method.items()]


def aligner(mode, **scores):
    return biopython("local" if mode == "local" else "global", MODES[mode].free_ends, **scores)


def tables_by_brute_force(a, b, mode, gap_open, gap_extend, matrix=None, match=None, mismatch=None):
    """{(layer, row, column): the best of every path that ends so}, with no entry where there is no such path."""
    scores = substitution_matrices.load(matrix) if matrix else None

    def pair(x, y):
        return Fraction(scores[x][y] if matrix else match if x == y else mismatch)

    best = {}
    for row in range(len(a) + 1):
        for column in range(len(b) + 1):
            # An end is free only once the other sequence is used up.
            closed = {"a-end": column < len(b), "b-end": row < len(a)}
            free = [end for end in MODES[mode].free_ends if not closed.get(end)]
            starts = [(0, 0)]
            if mode == "local":
                starts = [(top, left) for top in range(row + 1) for left in range(column + 1)]
            if mode == "local" and not (row and column):
                starts = [(row, column)]
            for top, left in starts:
                for upper, lower in every_alignment(a[top:row], b[left:column]):
                    score = rescore(upper, lower, pair, Fraction(gap_open), Fraction(gap_extend), free)
                    for layer in ["best", *["up"] * lower.endswith("-"), *["left"] * upper.endswith("-")]:
                        best[layer, row, column] = max(score, best.get((layer, row, column), score))
    return best
