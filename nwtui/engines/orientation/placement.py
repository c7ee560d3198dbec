"""Choosing the problem to solve: which strand of B, and which rotation of a circular A."""

from nwtui.core.errors import UsageError
from nwtui.core.monitor import SILENT, Monitor
from nwtui.core.nucleotides import NUCLEIC
from nwtui.core.options import Options
from nwtui.core.problem import Problem
from nwtui.core.sequence import Sequence
from nwtui.core.table import UNREACHABLE
from nwtui.engines.dispatch import kept_optimum
from nwtui.engines.orientation.strand_guess import minus_looks_better


def make_problem(a: Sequence, b: Sequence, options: Options, monitor: Monitor = SILENT) -> Problem:
    """The problem with B on the strand that the options ask for. With "both" the better wins, and plus wins a tie."""
    if options.strand == "plus" and not options.circular:
        return Problem(a, b, options)
    problems = strands(a, b, options)
    if len(problems) == 2 and minus_looks_better(*problems):
        problems.reverse()
    best, floor = problems[0], UNREACHABLE
    for problem in problems:
        rotated = _cut_open(problem, floor, monitor)
        if rotated and len(problems) == 1:
            return rotated
        if rotated and (found := kept_optimum(rotated, floor, monitor)):
            is_plus = problem.b is b
            best, floor = rotated, found.score + 1 if is_plus else found.score
    return best


def strands(a: Sequence, b: Sequence, options: Options) -> list[Problem]:
    """A problem for each strand that the options ask for, plus first, with A as it is."""
    if options.circular and not a.is_whole:
        raise UsageError("--circular needs the whole of A, since a stretch of a circle has two ends", "circular")
    plus = Problem(a, b, options)
    if options.strand == "plus":
        return [plus]
    if plus.alphabet not in NUCLEIC:
        raise UsageError(
            f"--strand {options.strand} needs DNA or RNA, but these sequences are {plus.alphabet} "
            "(--alphabet dna overrides that)",
            "strand",
        )
    minus = Problem(a, b.reverse_complement(), options, same_a=plus)
    return [minus] if options.strand == "minus" else [plus, minus]


def _cut_open(problem: Problem, floor: int, monitor: Monitor) -> Problem | None:
    if not problem.options.circular:
        return problem
    from nwtui.engines.orientation.rotations import best_rotation

    return best_rotation(problem, monitor, floor)
