"""The early notice that a job will take very long."""

from nwtui.core.monitor import Monitor
from nwtui.core.problem import Problem

LONG_SECONDS = 600
RANGES = "--a-range and --b-range take a stretch of each"
_UNITS = ((86400, "days"), (3600, "hours"), (60, "minutes"))


def warn_if_long(problem: Problem, seconds: float, monitor: Monitor, job: str = "", remedy: str = RANGES) -> bool:
    """Give the notice if `seconds` is long, and return whether it was. `job` names work other than aligning."""
    if seconds < LONG_SECONDS:
        return False
    amount, unit = next((seconds / size, unit) for size, unit in _UNITS if seconds >= 2 * size)
    if problem.options.engine in ("basic", "diagonal", "numba"):
        remedy = "--engine auto is far quicker"
    subject = f"{problem.n:,} by {problem.m:,} letters"
    if job:
        subject = f"{job} on {subject}"
    monitor.notice(f"{subject} may take about {amount:,.0f} {unit}; {remedy}")
    return True
