"""How far an alignment can be trusted: margins, other hits, chance and a dot plot.

Each is imported when it is asked for, as most of them need NumPy.
"""

from nwtui.analysis.trust.forecast import warn_of_long_work
from nwtui.core.alignment import Alignment
from nwtui.core.monitor import SILENT, Monitor
from nwtui.core.options import Options
from nwtui.core.problem import Problem
from nwtui.core.sequence import Sequence
from nwtui.engines.dispatch import best_alignment
from nwtui.engines.orientation.placement import make_problem


def judged_alignment(a: Sequence, b: Sequence, options: Options, monitor: Monitor = SILENT) -> Alignment:
    """The best alignment, with the results that `options.trust_options` ask for."""
    warn_of_long_work(Problem(a, b, options), monitor)
    hits = None
    if options.hits:
        from nwtui.analysis.trust.hits import best_hits

        hits = best_hits(a, b, options, monitor)
    alignment = hits[0] if hits else best_alignment(make_problem(a, b, options, monitor), monitor)
    alignment.hits = hits
    if options.confidence:
        from nwtui.analysis.trust.margins import Margins

        margins = Margins(alignment, monitor)
        alignment.margins, alignment.margin_cap = margins.values, margins.cap
    if options.shuffles:
        from nwtui.analysis.trust.chance import Shuffles

        shuffles = Shuffles(alignment.problem, options.shuffles, options.seed or 0, monitor)
        for each in hits or [alignment]:
            each.significance = shuffles.significance(each.scaled_score)
    if options.dot_plot:
        from nwtui.analysis.trust.dots import whole_plot

        alignment.dot_plot = whole_plot(alignment.problem)
    return alignment
