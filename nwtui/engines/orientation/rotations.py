"""The rotation of a circular A against which B scores best.

Every rotation is a window of A written twice, so B's best alignment with that doubled A bounds them all. That is nearly
always itself an alignment with one rotation, which settles it. If not, ranges of rotations are halved until a bound
rules each out, on a circle that is first shortened to the stretch around B's ends where seeds allow that.
"""

from collections.abc import Callable
from dataclasses import replace
from heapq import heappop, heappush
from time import monotonic

from nwtui.core.alignment import Alignment
from nwtui.core.cigar import joined
from nwtui.core.monitor import Monitor, SeriesMonitor
from nwtui.core.problem import Optimum, Problem
from nwtui.core.sequence import Sequence
from nwtui.core.table import UNREACHABLE
from nwtui.engines.dispatch import alignment_at_least, best_alignment, best_score, kept_optimum, score_at_least
from nwtui.engines.orientation.rotation_bounds import RotationBounds

# From a range of cuts and the best score so far.
_Bound = Callable[[int, int, int, Monitor], int]

_STAGE = "Rotating the circle"
_SHORTENED_FROM = 2000
_PATIENCE_SECONDS = 2
_SLOW_SEARCH = (
    "B does not go just once round A, so many cuts of the circle must be tried, and there is no telling how long "
    "that takes; `nwtui diff` compares a sample with a circle without this search"
)


def best_rotation(problem: Problem, monitor: Monitor, floor: int = UNREACHABLE) -> Problem | None:
    """The problem with A cut open at the best position: at its own origin, if none is better.

    If no rotation reaches the scaled score `floor`, it is None or any rotation.
    """
    if problem.n < 2 or not problem.m:
        return problem
    bounds = RotationBounds(problem)
    found = alignment_at_least(bounds.loose_problem(0, problem.n - 1), floor, monitor)
    if found is None:
        return None
    cut = _cut_that_holds(found, problem)
    if cut is None:
        by_the_ends = _best_by_the_ends(problem, found, monitor)
        return by_the_ends or _rotated(problem, _search(problem, found, bounds, floor, monitor))
    rotated = _rotated(problem, cut)
    rotated.optimum = _same_path(found, rotated, cut)
    return rotated


def _rotated(problem: Problem, cut: int) -> Problem:
    return Problem(problem.a.rotated(cut), problem.b, problem.options) if cut else problem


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
    """The best cut, by branch and bound over ranges of cuts. `found` is B's best alignment with the doubled A."""
    n, unbanded, started = problem.n, replace(problem.options, band=None), monotonic()
    is_announced = False

    def score_at(cut: int, least: int, monitor: Monitor) -> int | None:
        return score_at_least(Problem(problem.a.rotated(cut), problem.b, unbanded), least, monitor)

    def best_first(bound_of: _Bound, best: int, best_cut: int, most: int) -> tuple[int, int]:
        """The score and cut of the first rotation that no other beats, if it beats `best`. None exceeds `most`."""
        nonlocal is_announced
        open_ranges = [(-found.scaled_score, n - 1, 0)]
        while open_ranges and min(-open_ranges[0][0], most) > best:
            negated, width, first = heappop(open_ranges)
            middle = first + width // 2
            for low, high in ((first, middle), (middle + 1, first + width)):
                # The last few cuts take nearly all the time, so no share of them tells how much is left.
                step = SeriesMonitor(monitor, _STAGE, None)
                if low == high:
                    if (score := score_at(low, best + 1, step)) is not None:
                        best, best_cut = score, low
                elif (bound := min(-negated, bound_of(low, high, best, step))) > best:
                    heappush(open_ranges, (-bound, high - low, low))
            if not is_announced and monotonic() - started > _PATIENCE_SECONDS:
                is_announced = True
                monitor.notice(_SLOW_SEARCH)
        return best, best_cut

    def above_if_open(low: int, high: int, best: int, monitor: Monitor) -> int:
        is_open = bounds.above_in_one_turn(low, high, best, monitor) > best
        return bounds.above(low, high, best, monitor) if is_open else best

    # The origin goes last, when a floor makes it cheap, but wins a tie.
    best, best_cut = floor - 1, 0
    for cut in dict.fromkeys((found.start[0] % n, found.end[0] % n, 0)):
        if (score := score_at(cut, max(best + bool(cut), floor), monitor)) is not None:
            best, best_cut = score, cut
    if not bounds.b_may_overlap:
        return best_first(bounds.above, best, best_cut, bounds.gain)[1]
    # The tighter bound finds the optimum. The order of `above` chooses among equal cuts, which saved results rely on.
    optimum = best_first(bounds.above_in_one_turn, best, best_cut, bounds.gain)[0]
    return best_cut if optimum == best else best_first(above_if_open, optimum - 1, best_cut, optimum)[1]


def _best_by_the_ends(problem: Problem, found: Alignment, monitor: Monitor) -> Problem | None:
    """The best rotation for a near copy whose ends fall short, overlap or are foreign. None if it is not proven."""
    if problem.n < _SHORTENED_FROM or problem.band:
        return None
    # What it should cost at most to make the ends meet.
    substitution, (top, left), (bottom, right) = problem.substitution, found.start, found.end
    misfits = abs(problem.n - (bottom - top)) + problem.m - (right - left)
    floor = found.scaled_score + 2 * substitution.gap_open - misfits * (substitution.highest - substitution.gap_extend)
    cut = _cut_without_middle(problem, 0, found.problem, floor, monitor)
    if cut is None and not problem.n // 4 < top % problem.n < 3 * problem.n // 4:
        # Near the origin, the doubled A holds B twice.
        shift = (top - problem.n // 2) % problem.n
        doubled = RotationBounds(_rotated(problem, shift)).loose_problem(0, problem.n - 1)
        cut = _cut_without_middle(problem, shift, doubled, floor, monitor)
    if cut is None or (best := kept_optimum(rotated := _rotated(problem, cut), floor, monitor)) is None:
        return None
    return problem if cut and kept_optimum(problem, best.score, monitor) else rotated


def _cut_without_middle(problem: Problem, shift: int, doubled: Problem, floor: int, monitor: Monitor) -> int | None:
    """The best cut, if any reaches `floor`, from a small circle that lacks B's middle. `doubled` starts at `shift`.

    Seeds show that every good rotation aligns that middle alike. The small circle's optimum is therefore a bound,
    and is reached if its path runs through the join.
    """
    from nwtui.engines.seeds.solver import pinned_middle

    middle = pinned_middle(doubled, floor, best_score(doubled, monitor), monitor)
    if middle is None:
        return None
    n, b, (top, left, bottom, right) = problem.n, problem.b.letters, middle
    length = n - (bottom - top)
    if not 0 < length <= n // 2:
        return None
    rest_of_a = problem.a.rotated((shift + bottom) % n).letters[:length]
    options = replace(problem.options, alphabet=problem.alphabet)
    small = best_rotation(Problem(Sequence("A", rest_of_a), Sequence("B", b[:left] + b[right:]), options), monitor)
    assert small is not None
    join = length - small.a.offset
    runs = best_alignment(small, monitor).runs
    is_joined = any(kind == "=" and 0 < join - row == left - column < size for kind, size, row, column in runs)
    return (shift + bottom + small.a.offset) % n if is_joined else None
