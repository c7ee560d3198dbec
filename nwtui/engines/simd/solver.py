"""Finds the optimum in as few cells as can be proven enough.

Any alignment's score is a floor under the optimum, and the floor rules out the diagonals far from the
corners. A greedy sketch gives one for nearly equal sequences. For the rest, cheap probes of a narrow band
come first, for as long as they cost little beside the fill.
"""

from math import isqrt

from nwtui.core.alignment import Alignment
from nwtui.core.bounds import reachable_diagonals, total_gain
from nwtui.core.monitor import Monitor
from nwtui.core.problem import Problem
from nwtui.core.table import UNREACHABLE
from nwtui.engines.compiled.kernel import Function
from nwtui.engines.long_job_notice import warn_if_long
from nwtui.engines.memory import table_budget
from nwtui.engines.simd.job import Shape
from nwtui.engines.simd.passes import LanesOverflowed, NoRoom, Pass, count_steps, sketched_floor
from nwtui.engines.simd.shapes import variants_for

_LEAST_PROBED = 600
_MARGIN_GROWTH = 5
# A probe may cost this share of the fill that it hopes to narrow, while all the passes stay within that share
# over a whole table's cost. The first may take the larger share if the sequences look related.
_PROBE_SHARE, _RELATED_SHARE = 0.18, 0.45
_SAMPLED_WORDS = 16
# A wider probe may yet shrink a huge fill, so the warning waits until the probes themselves grow slow.
_SECONDS_BEFORE_WARNING = 5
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
    proven, floor, warned = (-n, m), UNREACHABLE, False
    margin, spent, gain = _first_margin(min(n, m)), 0, None
    needs_floor = min(n, m) >= _LEAST_PROBED
    if needs_floor and (floor := sketched_floor(problem, function)) != UNREACHABLE:
        proven, needs_floor = reachable_diagonals(problem, floor, total_gain(problem)), False
    while needs_floor:
        probed = max(min(0, m - n) - margin, proven[0]), min(max(0, m - n) + margin, proven[1])
        cost, fill = count_steps(n, m, shape.rows, *probed), count_steps(n, m, shape.rows, *proven)
        spent += cost
        share = max(cost / fill, (spent + fill) / count_steps(n, m, shape.rows, -n, m) - 1)
        if share > _PROBE_SHARE and (gain is not None or share > _RELATED_SHARE or not _look_related(problem, probed)):
            break
        kept = traced and n <= _KEPT_PROBE_ROWS
        probe = Pass(problem, shape, function, probed, UNREACHABLE, budget, kept)
        if probe.seconds > _SECONDS_BEFORE_WARNING and gain is not None and not warned:
            warned = warn_if_long(problem, probe.seconds * fill / cost / probe.job.workers, monitor)
        floor = probe.fill(monitor, "Finding a band")
        gain = total_gain(problem) if gain is None else gain
        proven = reachable_diagonals(problem, floor, gain)
        if kept == traced and probed[0] <= proven[0] and proven[1] <= probed[1]:
            return _result(problem, probe, floor, traced, monitor)
        probe.close()
        margin *= _MARGIN_GROWTH

    final = Pass(problem, shape, function, proven, floor, budget, traced)
    if not warned:
        warn_if_long(problem, final.seconds / final.job.workers, monitor)
    return _result(problem, final, final.fill(monitor, "Aligning"), traced, monitor)


def _first_margin(length: int) -> int:
    """Wide enough to prove a few kilobases at 2% by itself, and to hold the drift of random indels beyond that."""
    return max(min(length // 32, 160), isqrt(length) // 2)


def _look_related(problem: Problem, diagonals: tuple[int, int]) -> bool:
    """Whether two words of A turn up in B within these diagonals. It only steers how time is spent."""
    a, b, (low, high) = problem.codes_a, problem.codes_b, diagonals
    word, hits = 12 if problem.substitution.size < 12 else 5, 0
    for start in range(0, problem.n - word, problem.n // _SAMPLED_WORDS + 1):
        hits += b.find(a[start : start + word], max(0, start + low), start + high + word) >= 0
        if hits == 2:
            return True
    return False


def _result(problem: Problem, filled: Pass, score: int, traced: bool, monitor: Monitor) -> Alignment:
    cigar, start = filled.walk(monitor) if traced else ("", (0, 0))
    filled.close()
    return Alignment(problem, cigar, start, score)
