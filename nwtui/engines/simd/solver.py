"""Finds the optimum in as few cells as can be proven enough.

Any alignment's score is a floor under the optimum, and the floor rules out the diagonals far from the
corners. So cheap probes of a narrow band come first, for as long as they cost little beside the fill.
"""

from math import isqrt

from nwtui.core.alignment import Alignment
from nwtui.core.bounds import reachable_diagonals, total_gain
from nwtui.core.monitor import Monitor
from nwtui.core.problem import Problem
from nwtui.core.table import UNREACHABLE
from nwtui.engines.compiled.kernel import Function
from nwtui.engines.memory import table_budget
from nwtui.engines.patience import warn_if_long
from nwtui.engines.simd.job import Shape
from nwtui.engines.simd.passes import LanesOverflowed, NoRoom, Pass, count_steps
from nwtui.engines.simd.shapes import variants_for

_LEAST_MARGIN = 128
_MARGIN_GROWTH = 5
# All the probes together take at most this share of the steps that the fill would take without the last.
_PROBE_SHARE = 0.2
# A probe is kept for the traceback, in case it proves itself, while that costs little memory.
_KEPT_PROBE_ROWS = 100_000


def solve(problem: Problem, traced: bool, monitor: Monitor) -> Alignment | None:
    """None if no lanes are wide enough or memory is short. Unless `traced`, only the score is meant."""
    for shape, kernel in variants_for(problem):
        try:
            return _solve(problem, shape, kernel.function or kernel.require(monitor), traced, monitor)
        except LanesOverflowed:
            continue
        except NoRoom:
            break
    return None


def _solve(problem: Problem, shape: Shape, function: Function, traced: bool, monitor: Monitor) -> Alignment:
    n, m, budget = problem.n, problem.m, table_budget(problem)
    proven, floor = (-n, m), UNREACHABLE
    margin, spent, gain = max(_LEAST_MARGIN, isqrt(min(n, m)) // 2), 0, None
    while min(n, m) > 4 * margin:
        probed = max(min(0, m - n) - margin, proven[0]), min(max(0, m - n) + margin, proven[1])
        spent += count_steps(n, m, shape.rows, *probed)
        if spent > _PROBE_SHARE * count_steps(n, m, shape.rows, *proven):
            break
        kept = traced and n <= _KEPT_PROBE_ROWS
        probe = Pass(problem, shape, function, probed, UNREACHABLE, budget, kept)
        floor = probe.fill(monitor, "Finding a band")
        gain = gain or total_gain(problem)
        proven = reachable_diagonals(problem, floor, gain)
        if kept == traced and probed[0] <= proven[0] and proven[1] <= probed[1]:
            return _result(problem, probe, floor, traced, monitor)
        probe.close()
        margin *= _MARGIN_GROWTH

    final = Pass(problem, shape, function, proven, floor, budget, traced)
    warn_if_long(problem, final.seconds / final.job.workers, monitor)
    return _result(problem, final, final.fill(monitor, "Aligning"), traced, monitor)


def _result(problem: Problem, filled: Pass, score: int, traced: bool, monitor: Monitor) -> Alignment:
    cigar, start = filled.walk(monitor) if traced else ("", (0, 0))
    filled.close()
    return Alignment(problem, cigar, start, score)
