"""The rotation of a circular A against which B scores best.

Every rotation is a window of A written twice, so B's best place on that doubled A bounds them all. Nearly always that
place is itself an alignment with one rotation, which settles it. If not, ranges of rotations are halved until a bound
rules each out.
"""

from dataclasses import replace
from heapq import heappop, heappush

from nwtui.core.alignment import Alignment
from nwtui.core.cigar import joined
from nwtui.core.monitor import Monitor, SeriesMonitor
from nwtui.core.problem import Optimum, Problem
from nwtui.core.table import UNREACHABLE
from nwtui.engines.dispatch import alignment_at_least, best_score
from nwtui.engines.rotation_bounds import RotationBounds

_STAGE = "Turning the circle"


def best_rotation(problem: Problem, monitor: Monitor, floor: int = UNREACHABLE) -> Problem | None:
    """The problem with A cut open at the best place: at its own origin, if no place is better.

    If no rotation reaches the scaled score `floor`, it is None or any rotation.
    """
    if problem.n < 2 or not problem.m:
        return problem
    bounds = RotationBounds(problem)
    found = alignment_at_least(bounds.loose_problem(0, problem.n - 1), floor, monitor)
    if found is None:
        return None
    held = _cut_that_holds(found, problem)
    cut = _search(problem, found, bounds, floor, monitor) if held is None else held
    rotated = Problem(problem.a.rotated(cut), problem.b, problem.options) if cut else problem
    if held is not None:
        rotated.optimum = _same_path(found, rotated, cut)
    return rotated


def _same_path(found: Alignment, rotated: Problem, cut: int) -> Optimum | None:
    """The rotation's optimal paths are among those with the doubled A, so the tie rule's choice there holds here.

    That fails where B has a free end, since its overhangs were then left out as a local alignment's.
    """
    span = found.end[0] - found.start[0]
    if rotated.band or not span or found.problem.mode.local != rotated.mode.local:
        return None
    before = (found.start[0] - cut) % rotated.n
    if rotated.mode.local:
        return Optimum(found.scaled_score, found.cigar, (before, found.start[1]))
    overhangs = [f"{length}D" if length else "" for length in (before, rotated.n - before - span)]
    return Optimum(found.scaled_score, joined([overhangs[0], found.cigar, overhangs[1]]))


def _cut_that_holds(found: Alignment, problem: Problem) -> int | None:
    """A rotation in which this alignment with the doubled A keeps its score."""
    n, mode = problem.n, problem.mode
    (start, first_column), (end, last_column) = found.start, found.end
    start, span = start % n, end - start
    if span > n or not (mode.local or last_column - first_column == problem.m):
        return None
    if (mode.local or (mode.a_start and mode.a_end)) and start + span <= n:
        return 0
    if span == n or mode.local or mode.a_end:
        return start
    return end % n if mode.a_start else None


def _search(problem: Problem, found: Alignment, bounds: RotationBounds, floor: int, monitor: Monitor) -> int:
    """Best first, so that the optimum is met early and rules out the most."""
    n = problem.n
    unbanded = replace(problem.options, band=None)

    def score_at(cut: int, monitor: Monitor) -> int:
        return best_score(Problem(problem.a.rotated(cut), problem.b, unbanded), monitor)

    likely = {cut: score_at(cut, monitor) for cut in dict.fromkeys((0, found.start[0] % n, found.end[0] % n))}
    best_cut = max(likely, key=likely.__getitem__)
    best = max(likely[best_cut], floor - 1)
    open_ranges, settled = [(-found.scaled_score, n - 1, 0)], 0
    while open_ranges and -open_ranges[0][0] > best:
        negated, width, first = heappop(open_ranges)
        middle = first + width // 2
        for low, high in ((first, middle), (middle + 1, first + width)):
            step = SeriesMonitor(monitor, _STAGE, settled / n)
            if low == high:
                if (score := score_at(low, step)) > best:
                    best, best_cut = score, low
            elif (bound := min(-negated, bounds.above(low, high, best, step))) > best:
                heappush(open_ranges, (-bound, high - low, low))
                continue
            settled += high - low + 1
    return best_cut
