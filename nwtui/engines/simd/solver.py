"""Finds the optimum in as few cells as can be proven enough.

Any alignment's score is a floor under the optimum, and the floor rules out the diagonals far from the
corners. A greedy sketch gives one for nearly equal sequences. For the rest, cheap probes of a narrow band
come first, for as long as they cost little beside the fill.
"""

from math import isqrt

from nwtui.core.bounds import reachable_diagonals, total_gain
from nwtui.core.kmers import even_starts, kmer_shift
from nwtui.core.monitor import Monitor
from nwtui.core.problem import Optimum, Problem
from nwtui.core.table import UNREACHABLE
from nwtui.engines.compiled.kernel import Function
from nwtui.engines.kernel_wait import obtain
from nwtui.engines.runtime.long_job_notice import warn_if_long
from nwtui.engines.simd.job import Shape
from nwtui.engines.simd.passes import LanesOverflowed, NoRoom, Pass, count_steps, sketched_floor
from nwtui.engines.simd.shapes import variants_for
from nwtui.engines.tables.memory import table_budget

_LEAST_PROBED = 600
_MARGIN_GROWTH = 5
# A probe may cost this share of the fill that it hopes to narrow, while all the passes stay within that share
# over a whole table's cost. The first may take the larger share if the sequences look related.
_PROBE_SHARE, _RELATED_SHARE = 0.18, 0.45
# A floor from the caller is nearly always tight, so a probe is then only an insurance.
_INSURANCE_SHARE = 0.04
_SAMPLED_KMERS = 16
# A wider probe may yet shrink a huge fill, so the warning waits until the probes themselves grow slow.
_SECONDS_BEFORE_WARNING = 5
# A probe is kept for the traceback, in case it proves itself, while that costs little memory.
_KEPT_PROBE_ROWS = 100_000


def solve(problem: Problem, traced: bool, floor: int, monitor: Monitor) -> Optimum | None:
    """None for want of a kernel, wide lanes or memory. An optimum below `floor` comes back as any lower score."""
    for shape, kernel in variants_for(problem):
        function = kernel.function or obtain(kernel, problem, monitor)
        if function is None:
            break
        try:
            return _solve(problem, shape, function, traced, floor, monitor)
        except LanesOverflowed:
            continue
        except NoRoom:
            break
    return None


def _solve(problem: Problem, shape: Shape, function: Function, traced: bool, floor: int, monitor: Monitor) -> Optimum:
    n, m, budget, gain = problem.n, problem.m, table_budget(problem), total_gain(problem)
    margin, spent, warned, has_floor = _first_margin(min(n, m)), 0, False, floor != UNREACHABLE
    needs_floor = min(n, m) >= _LEAST_PROBED
    if needs_floor and (sketched := sketched_floor(problem, function)) != UNREACHABLE:
        floor, needs_floor = max(floor, sketched), False
    proven = reachable_diagonals(problem, floor, gain)
    if proven[0] > min(0, m - n) or proven[1] < max(0, m - n):
        return Optimum(UNREACHABLE)
    while needs_floor:
        probed = max(min(0, m - n) - margin, proven[0]), min(max(0, m - n) + margin, proven[1])
        cost, fill = count_steps(n, m, shape.rows, *probed), count_steps(n, m, shape.rows, *proven)
        is_first, spent = not spent, spent + cost
        share = max(cost / fill, (spent + fill) / count_steps(n, m, shape.rows, -n, m) - 1)
        if has_floor and share > _INSURANCE_SHARE:
            break
        if share > _PROBE_SHARE and not (is_first and share <= _RELATED_SHARE and _look_related(problem, probed)):
            break
        kept = traced and n <= _KEPT_PROBE_ROWS
        probe = Pass(problem, shape, function, probed, UNREACHABLE, budget, kept)
        if probe.seconds > _SECONDS_BEFORE_WARNING and not (is_first or warned):
            warned = warn_if_long(problem, probe.seconds * fill / cost / probe.job.workers, monitor)
        score = probe.fill(monitor, "Finding a band")
        floor = max(floor, score)
        proven = reachable_diagonals(problem, floor, gain)
        if kept == traced and probed[0] <= proven[0] and proven[1] <= probed[1]:
            return _result(probe, score, traced and score == floor, monitor)
        probe.close()
        margin *= _MARGIN_GROWTH

    final = Pass(problem, shape, function, proven, floor, budget, traced)
    if not warned:
        warn_if_long(problem, final.seconds / final.job.workers, monitor)
    score = final.fill(monitor, "Aligning")
    return _result(final, score, traced and score >= floor, monitor)


def _first_margin(length: int) -> int:
    """Wide enough to prove a few kilobases at 2% by itself, and to hold the drift of random indels beyond that."""
    return max(min(length // 32, 160), isqrt(length) // 2)


def _look_related(problem: Problem, diagonals: tuple[int, int]) -> bool:
    """Whether two sampled k-mers of A turn up in B within these diagonals. It only steers how time is spent."""
    k, hits = 12 if problem.substitution.size < 12 else 5, 0
    for start in even_starts(problem.n, k, _SAMPLED_KMERS):
        hits += kmer_shift(problem.codes_a, start, k, problem.codes_b, *diagonals) is not None
        if hits == 2:
            return True
    return False


def _result(filled: Pass, score: int, traced: bool, monitor: Monitor) -> Optimum:
    found = Optimum(score, *filled.walk(monitor)) if traced else Optimum(score)
    filled.close()
    return found
