"""An alignment as SAM and PAF see it: B placed on A, with the free overhangs clipped, and cut at a circle's origin."""

from typing import NamedTuple

from nwtui.core.alignment import Alignment
from nwtui.core.nucleotides import NUCLEIC
from nwtui.core.numbers import Number, format_number
from nwtui.core.problem import Problem
from nwtui.core.statistics import Run
from nwtui.formats.writers.report import between_overhangs

# SAM's "not available": one alignment says nothing about other places where B might fit.
UNKNOWN_QUALITY = 255
_PLAIN_BASES = "ACGTU"


class Mapping(NamedTuple):
    """The path between two cells of the table. Every column that is not one of the `matches` is one of the `edits`."""

    cigar: str
    start: tuple[int, int]
    end: tuple[int, int]
    matches: int
    edits: int


def mappings(alignment: Alignment) -> list[Mapping]:
    """The parts of an alignment: one, or two across the origin of a circle, the better first; none if nothing pairs."""
    problem = alignment.problem
    runs = between_overhangs(alignment)
    parts = _split(runs, problem.a.record_length - problem.a.offset) if problem.a.crosses_origin else [runs]
    found = [_mapping(problem, part) for part in parts if any(run.operation in "=X" for run in part)]
    return sorted(found, key=lambda mapping: -mapping.matches)


def tags(edits: int, score: Number) -> str:
    """The tags NM and AS. AS must be a 32-bit integer, so any other score also stands in full as `sc`."""
    if type(score) is int and -(2**31) <= score < 2**31:
        return f"NM:i:{edits}\tAS:i:{score}"
    whole = max(-(2**31), min(round(score), 2**31 - 1))
    return f"NM:i:{edits}\tAS:i:{whole}\tsc:f:{format_number(score)}"


def _split(runs: list[Run], origin: int) -> list[list[Run]]:
    """The runs above and below a row of the table. A gap at the cut belongs to neither part."""
    if not runs or not runs[0].row < origin < runs[-1].end[0]:
        return [runs]
    above, below = [], []
    for run in runs:
        if run.end[0] <= origin:
            above.append(run)
        elif run.row >= origin:
            below.append(run)
        else:
            above.append(head := run._replace(length=origin - run.row))
            below.append(Run(run.operation, run.length - head.length, *head.end))
    for part, at_cut in ((above, -1), (below, 0)):
        while part and part[at_cut].operation in "DI":
            part.pop(at_cut)
    return [above, below]


def _mapping(problem: Problem, runs: list[Run]) -> Mapping:
    equal = [run for run in runs if run.operation == "="]
    matches = sum([run.length for run in equal])
    if problem.alphabet in NUCLEIC and problem.substitution.letters.strip(_PLAIN_BASES):
        matches = sum([_plain_pairs(problem, run) for run in equal])
    cigar = "".join([f"{run.length}{run.operation}" for run in runs])
    columns = sum([run.length for run in runs])
    return Mapping(cigar, (runs[0].row, runs[0].column), runs[-1].end, matches, columns - matches)


def _plain_pairs(problem: Problem, run: Run) -> int:
    """By the SAM specification only A, C, G and T can match: N against N is a difference, and so is R against A."""
    _, length, row, column = run
    a, b = problem.a.letters[row : row + length], problem.b.letters[column : column + length]
    if not (a + b).strip(_PLAIN_BASES):
        return length
    return sum([x in _PLAIN_BASES and y in _PLAIN_BASES for x, y in zip(a, b, strict=True)])
