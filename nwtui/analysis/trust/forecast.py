"""The notice, before any work begins, that a trust option will take very long."""

from nwtui.core.monitor import Monitor
from nwtui.core.problem import Problem
from nwtui.engines import basic
from nwtui.engines.dispatch import cells_per_second
from nwtui.engines.runtime.cores import usable_cores
from nwtui.engines.runtime.long_job_notice import LONG_SECONDS, RANGES, warn_if_long

# The margins take two fills of the table on one thread, in blocks that run at about half the speed of a score.
_SCORES_PER_MARGINS = 4


def warn_of_long_work(problem: Problem, monitor: Monitor) -> None:
    """Say how long the margins and the shuffles may take, if that is long."""
    options = problem.options

    def warn(cells: float, job: str, remedy: str) -> None:
        # Asking an engine for its speed may load it, which a small job need not wait for.
        if cells > LONG_SECONDS * basic.FILLER.cells_per_second:
            warn_if_long(problem, cells / cells_per_second(problem, monitor), monitor, job, remedy)

    if options.confidence:
        warn(_SCORES_PER_MARGINS * problem.cells, "--confidence", f"near copies take less, and {RANGES}")
    if options.shuffles:
        tables = options.shuffles * (2 if options.strand == "both" else 1)
        # The basic engine is plain Python, which runs on one core at a time.
        threads = 1 if options.engine == "basic" else min(options.threads or usable_cores(), usable_cores())
        warn(tables * problem.cells / threads, f"--shuffles {options.shuffles}", f"fewer take less, and {RANGES}")
