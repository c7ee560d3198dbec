"""Where B lies on A, before the table is filled: on which strand, and where on a circle."""

from nwtui.core.errors import UsageError
from nwtui.core.monitor import SILENT, Monitor
from nwtui.core.options import Options
from nwtui.core.problem import Problem
from nwtui.core.sequence import Sequence
from nwtui.engines.dispatch import best_score


def make_problem(a: Sequence, b: Sequence, options: Options, monitor: Monitor = SILENT) -> Problem:
    """The problem with B on the strand that the options ask for. "both" scores each, and plus wins a tie."""
    plus = Problem(a, b, options)
    if options.strand == "plus":
        return _cut_open(plus, monitor)
    if plus.alphabet not in ("dna", "rna"):
        raise UsageError(
            f"--strand {options.strand} needs DNA or RNA, but these sequences are {plus.alphabet} "
            "(--alphabet dna overrides that)",
            "strand",
        )
    minus = _cut_open(Problem(a, b.reverse_complement(), options), monitor)
    if options.strand == "minus":
        return minus
    plus = _cut_open(plus, monitor)
    return plus if best_score(plus, monitor) >= best_score(minus, monitor) else minus


def _cut_open(problem: Problem, monitor: Monitor) -> Problem:
    if not problem.options.circular:
        return problem
    if not problem.a.is_whole:
        raise UsageError("--circular needs the whole of A, since a stretch of a circle has two ends", "circular")
    from nwtui.engines.circular import best_rotation

    return best_rotation(problem, monitor)
