"""CIGARs as text: runs of =, X, D and I."""

import re
from collections.abc import Iterable

RUN = re.compile(r"(\d+)(\D)")
_RUNS_OF_A, _RUNS_OF_B = re.compile(r"(\d++)[=XD]"), re.compile(r"(\d++)[=XI]")


def lengths_of(cigar: str) -> tuple[int, int]:
    """The letters of A and of B that it covers."""
    return sum(map(int, _RUNS_OF_A.findall(cigar))), sum(map(int, _RUNS_OF_B.findall(cigar)))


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
