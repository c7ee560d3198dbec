"""Where B lies on A, before the table is filled: on which strand."""

from nwtui.core.errors import UsageError
from nwtui.core.monitor import SILENT, Monitor
from nwtui.core.options import Options
from nwtui.core.problem import Problem
from nwtui.core.sequence import Sequence
from nwtui.engines.dispatch import best_score


def make_problem(a: Sequence, b: Sequence, options: Options, monitor: Monitor = SILENT) -> Problem:
    """The problem with B on the strand that the options ask for. "both" scores each, and plus wins a tie."""
    if options.strand == "plus":
        return Problem(a, b, options)
    plus = Problem(a, b, options)
    if plus.alphabet not in ("dna", "rna"):
        raise UsageError(
            f"--strand {options.strand} needs DNA or RNA, but these sequences are {plus.alphabet} "
            "(--alphabet dna overrides that)",
            "strand",
        )
    minus = Problem(a, b.reverse_complement(), options)
    if options.strand == "minus":
        return minus
    return plus if best_score(plus, monitor) >= best_score(minus, monitor) else minus
