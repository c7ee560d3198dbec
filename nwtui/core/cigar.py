"""CIGARs as text: runs of =, X, D and I."""

import re
from collections.abc import Iterable

RUN = re.compile(r"(\d+)(\D)")


def lengths_of(cigar: str) -> tuple[int, int]:
    """The letters of A and of B that it covers."""
    totals = dict.fromkeys("=XDI", 0)
    for digits, operation in RUN.findall(cigar):
        totals[operation] += int(digits)
    pairs = totals["="] + totals["X"]
    return pairs + totals["D"], pairs + totals["I"]


def joined(cigars: Iterable[str]) -> str:
    """One after another, with a run that spans a seam written once."""
    pieces: list[str] = []
    for cigar in filter(None, cigars):
        first = RUN.match(cigar)
        if pieces and first and pieces[-1][-1] == first[2]:
            before = pieces.pop()[:-1]
            kept = before.rstrip("0123456789")
            pieces.append(kept)
            cigar = f"{int(before[len(kept) :]) + int(first[1])}{cigar[first.end(1) :]}"
        pieces.append(cigar)
    return "".join(pieces)
