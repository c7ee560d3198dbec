"""An alignment as SAM and PAF see it: B placed on A, with the free overhangs clipped."""

from typing import NamedTuple

from nwtui.core.alignment import Alignment
from nwtui.core.numbers import format_number
from nwtui.core.statistics import is_overhang

# SAM's "not available": one alignment says nothing about other places where B might fit.
UNKNOWN_QUALITY = 255
_PLAIN_BASES = b"ACGTU"


class Mapping(NamedTuple):
    """The path between two cells of the table. `edits` counts mismatches and gap letters."""

    cigar: str
    start: tuple[int, int]
    end: tuple[int, int]
    matches: int
    edits: int


def clipped(alignment: Alignment) -> Mapping | None:
    """None if no letter of B stands against a letter of A."""
    stats, runs, cigar = alignment.stats, alignment.runs, alignment.cigar
    if not stats.matches + stats.mismatches:
        return None
    start, end = alignment.start, alignment.end
    if is_overhang(alignment.problem, first := runs[0]):
        start, cigar = first.end, cigar.removeprefix(f"{first.length}{first.operation}")
    if is_overhang(alignment.problem, last := runs[-1]):
        end, cigar = (last.row, last.column), cigar.removesuffix(f"{last.length}{last.operation}")
    return Mapping(cigar, start, end, stats.matches, stats.mismatches + stats.gaps - stats.free_gaps)


def tags(alignment: Alignment, mapping: Mapping) -> str:
    """NM and AS. AS must be a 32-bit integer, so any other score also stands in full as `sc`."""
    score = alignment.score
    whole = max(-(2**31), min(round(score), 2**31 - 1))
    text = f"NM:i:{mapping.edits + _ambiguous_matches(alignment)}\tAS:i:{whole}"
    return text if whole == score else f"{text}\tsc:f:{format_number(score)}"


def _ambiguous_matches(alignment: Alignment) -> int:
    """SAM counts N against N as a difference."""
    problem = alignment.problem
    if problem.alphabet not in ("dna", "rna") or not problem.substitution.letters.strip("ACGTU"):
        return 0
    letters = problem.a.letters
    matched = "".join([letters[row : row + length] for kind, length, row, _ in alignment.runs if kind == "="])
    return len(matched.encode("ascii", "replace").translate(None, _PLAIN_BASES))
