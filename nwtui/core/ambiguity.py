"""IUPAC codes under `--ambiguity`: what a code stands for, what it scores, and which columns are matches."""

import re
from collections.abc import Iterator
from fractions import Fraction
from functools import cache
from itertools import groupby
from math import ceil
from operator import itemgetter

from nwtui.core.cigar import RUN

_ANY = "ACGT"
BASES_OF = {"A": "A", "C": "C", "G": "G", "T": "T", "U": "T", "N": _ANY, "I": _ANY, "X": _ANY}
BASES_OF |= {"R": "AG", "Y": "CT", "S": "CG", "W": "AT", "K": "GT", "M": "AC"}
BASES_OF |= {"B": "CGT", "D": "AGT", "H": "ACT", "V": "ACG"}
# These say nothing about the base, so a column with one is neither a match nor a mismatch.
WILDCARDS = "NIX"
_PARTIAL_CODES = "RYSWKMBDHV"
CODES = WILDCARDS + _PARTIAL_CODES
_WILDCARD_RUNS = re.compile(f"([{WILDCARDS}]+)")


def is_unknown(a: str, b: str) -> bool:
    return a in WILDCARDS or b in WILDCARDS


@cache
def is_match(a: str, b: str) -> bool:
    """Whether both letters can be the same base, and neither is a wildcard."""
    return not is_unknown(a, b) and not set(BASES_OF.get(a, a)).isdisjoint(BASES_OF.get(b, b))


def code_score(a: str, b: str, match: Fraction, mismatch: Fraction) -> Fraction:
    """For a pair that holds a code. Half a match is rounded up, so that whole scores stay whole."""
    if is_unknown(a, b):
        return min(max(Fraction(0), mismatch), match)
    return min(max(Fraction(ceil(match / 2)), mismatch), match) if is_match(a, b) else mismatch


def relabelled(cigar: str, a: str, b: str, start: tuple[int, int]) -> str:
    """Engines write `=` for equal letters. This gives it to the columns of `is_match` instead."""
    wildcards_in_both = any(code in a and code in b for code in WILDCARDS)
    if not wildcards_in_both and not any(code in a or code in b for code in _PARTIAL_CODES):
        return cigar

    def pieces() -> Iterator[tuple[str, int]]:
        row, column = start
        for digits, operation in RUN.findall(cigar):
            length = int(digits)
            if operation == "X":
                matches = map(is_match, a[row : row + length], b[column : column + length])
                yield from (("=" if match else "X", len(list(run))) for match, run in groupby(matches))
            elif operation == "=" and wildcards_in_both:
                parts = _WILDCARD_RUNS.split(a[row : row + length])
                yield from (("X" if index % 2 else "=", len(part)) for index, part in enumerate(parts) if part)
            else:
                yield operation, length
            row, column = row + length * (operation != "I"), column + length * (operation != "D")

    return "".join([f"{sum(map(itemgetter(1), run))}{kind}" for kind, run in groupby(pieces(), itemgetter(0))])
