"""Right answers from outside the product: every path spelled out, and Biopython."""

from fractions import Fraction

from Bio import Align
from Bio.Align import substitution_matrices


def rescore(top, bottom, pair, opening, extension, free_ends=()):
    """The score of two aligned rows, column by column."""
    total, previous = Fraction(0), None
    for at, (x, y) in enumerate(zip(top, bottom, strict=True)):
        kind = "b" if x == "-" else "a" if y == "-" else None
        if kind is None:
            total += pair(x, y)
        else:
            other = bottom if kind == "a" else top
            before, after = other[:at].strip("-"), other[at:].strip("-")
            if not ((not before and f"{kind}-start" in free_ends) or (not after and f"{kind}-end" in free_ends)):
                total += extension if kind == previous else opening
        previous = kind
    return total


def every_alignment(a, b, ties=("diag", "up", "left")):
    """Each pair of aligned rows, in the order in which a traceback with these ties would try them."""
    if not (a or b):
        yield "", ""
    for move in ties:
        takes_a, takes_b = move != "left", move != "up"
        if len(a) >= takes_a and len(b) >= takes_b:
            for top, bottom in every_alignment(a[: len(a) - takes_a], b[: len(b) - takes_b], ties):
                yield top + (a[-1] if takes_a else "-"), bottom + (b[-1] if takes_b else "-")


def biopython(mode="global", free_ends=(), matrix=None, match=None, mismatch=None, gap_open=0, gap_extend=0):
    aligner = Align.PairwiseAligner(mode=mode, open_gap_score=-abs(gap_open), extend_gap_score=-abs(gap_extend))
    if matrix:
        aligner.substitution_matrix = substitution_matrices.load(matrix)
    else:
        aligner.match_score, aligner.mismatch_score = match, mismatch
    for end in free_ends:
        side, kind = "left" if end.endswith("start") else "right", "deletion" if end[0] == "a" else "insertion"
        setattr(aligner, f"{side}_{kind}_score", 0)
    return aligner
