"""The early word that a job will take very long."""

from nwtui.core.monitor import Monitor
from nwtui.core.problem import Problem

LONG_SECONDS = 600
_UNITS = ((86400, "days"), (3600, "hours"), (60, "minutes"))


def warn_if_long(problem: Problem, seconds: float, monitor: Monitor) -> bool:
    """Whether it warned."""
    if seconds < LONG_SECONDS:
        return False
    amount, unit = next((seconds / size, unit) for size, unit in _UNITS if seconds >= 2 * size)
    slow_engine = problem.options.engine in ("basic", "diagonal", "numba")
    remedy = "--engine auto is far quicker" if slow_engine else "--a-range and --b-range take a stretch of each"
    monitor.notice(f"{problem.n:,} by {problem.m:,} letters may take about {amount:,.0f} {unit}; {remedy}")
    return True
