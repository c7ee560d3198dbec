"""What a piece of text is made of: bases, groups of one size, or lines with position numbers."""

import re
from itertools import pairwise

# GenBank, EMBL and UniProt set a sequence in groups of ten.
GROUP = 10
WORD = re.compile(r"[^\W\d_]+")
_POSITION = r"(-?[0-9][0-9,]{0,14})"
_NUMBERED_LINE = rf"\s*+(?:{_POSITION}\s++)?([A-Za-z.*-][A-Za-z.*\s-]*+){_POSITION}?\s*+"


def base_share(text: str) -> float:
    """The share of A, C, G, T, U and N, in either case."""
    return 1 - len(_other_than_bases(text)) / max(len(text), 1)


def is_nucleotides(text: str, share: float = 0.5) -> bool:
    """Whether the text has only bases and ambiguity codes, and at least this share of bases."""
    others = _other_than_bases(text)
    return bool(text) and not others.strip(b"RYKMSWBDHVXI") and len(others) <= (1 - share) * len(text)


def is_in_even_groups(line: str) -> bool:
    """Whether the letters stand in groups of one size, of which the last may be short. A gap belongs to its group."""
    groups = [len(group) for group in WORD.findall(re.sub("[-.~*]", "N", line))]
    return len(set(groups[:-1])) <= 1 and groups[-1:] <= groups[:1]


def has_position_numbers(lines: list[str]) -> bool:
    """Whether the numbers at the ends of these lines count the letters, or the codons, of one wrapped sequence."""
    found = (re.fullmatch(_NUMBERED_LINE, line) for line in lines)
    numbered = [
        (int((line[1] or line[3]).replace(",", "")), sum(map(str.isalpha, line[2])))
        for line in found
        if line and (line[1] or line[3])
    ]
    fits = [
        (step > 1 or second == 1) and any(abs(step * unit - count) <= 1 for count in (first, second) for unit in (1, 3))
        for (before, first), (after, second) in pairwise(numbered)
        for step in [abs(after - before)]
    ]
    return 2 * len(numbered) >= len(lines) > 0 and 2 * sum(fits) >= len(fits)


def _other_than_bases(text: str) -> bytes:
    return text.encode("ascii", "replace").upper().translate(None, b"ACGTUN")
