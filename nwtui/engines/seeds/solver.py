"""Aligns the parts that a survey leaves, on any engine, and puts them together."""

import math
from collections.abc import Callable

from nwtui.core.cigar import RUN, joined, lengths_of
from nwtui.core.monitor import Monitor, SeriesMonitor
from nwtui.core.moves import MOVE_OF_OPERATION
from nwtui.core.problem import Corners, Optimum, Problem
from nwtui.core.table import UNREACHABLE
from nwtui.engines.compiled.kernel import Kernel, kernel_for
from nwtui.engines.kernel_wait import obtain
from nwtui.engines.seeds.plan import plan_seeds
from nwtui.engines.seeds.survey import Outline, Survey, is_ruled_out

# From a problem, whether to trace it and a floor. An optimum below the floor comes back as any lower score.
Solver = Callable[[Problem, bool, int, Monitor], Optimum]

_CELLS_PER_SECOND = 2e10
_OUT_OF_REACH = Optimum(UNREACHABLE)


def kernel() -> Kernel:
    return kernel_for("nwtui.engines.seeds.kernel.main")


def solve(
    problem: Problem, traced: bool, floor: int, monitor: Monitor, by_filling: Solver, by_any_route: Solver
) -> Optimum:
    """What `by_filling` would find, which is left only the parts that seeds cannot settle."""
    plan = plan_seeds(problem)
    function = plan and obtain(kernel(), problem, monitor, problem.cells / _CELLS_PER_SECOND)
    if not (plan and function):
        return by_filling(problem, traced, floor, monitor)

    if is_ruled_out(problem, plan, function, floor, monitor):
        return _OUT_OF_REACH
    with Survey(problem, plan, function, monitor) as survey:
        outlines, most_loss = survey.outlines(survey.gain - floor)
    floor = survey.gain - most_loss
    unproven = [outline.window.corners for outline in outlines if not outline.cigars]
    if sum((bottom - top) * (right - left) for top, left, bottom, right in unproven) >= problem.cells:
        return by_filling(problem, traced, floor, monitor)

    def solve_part(part: Problem, traced: bool, floor: int, monitor: Monitor) -> Optimum:
        # Shorter seeds, and fewer copies of a repeat, may prove more in a part than they did in the whole.
        is_much_smaller = 2 * (part.n + part.m) < problem.n + problem.m
        return (by_any_route if is_much_smaller else by_filling)(part, traced, floor, monitor)

    best = _OUT_OF_REACH
    for outline in outlines:
        found = _follow(problem, outline, traced, floor, monitor, solve_part)
        if found.score >= floor:
            is_tie = traced and found.score == best.score
            best, floor = min(best, found, key=lambda path: _tie_rank(problem, path)) if is_tie else found, found.score
    return best


def pinned_middle(problem: Problem, floor: int, best: int, monitor: Monitor) -> Corners | None:
    """Two cells that every path of at least `floor` crosses, unless another between the same ends beats it.

    `best` is the problem's optimum. A match leads into the first cell, and one leads out of the second.
    """
    plan = plan_seeds(problem)
    function = plan and kernel().obtain(math.inf, monitor)
    if not (plan and function):
        return None
    with Survey(problem, plan, function, monitor) as survey:
        return survey.pinned_middle(survey.gain - floor, best - floor)


def _follow(problem: Problem, outline: Outline, traced: bool, floor: int, monitor: Monitor, solver: Solver) -> Optimum:
    """The smallest parts go first, so that the largest has the tightest floor."""
    parts, local, last = outline.parts, problem.mode.local, len(outline.parts) - 1
    score, cigars, start = outline.window.gain - outline.settled_loss, [""] * len(parts), (0, 0)
    sizes = [bottom - top + right - left for (top, left, bottom, right), _, _ in parts]
    done, total = 0, sum(sizes)
    for index in sorted(range(len(parts)), key=sizes.__getitem__):
        corners, gain, loss = parts[index]
        part, part_floor = problem.part(corners, local and index in (0, last)), gain - min(loss, score - floor)
        must_reach_cuts = part.mode.local and last > 0
        step = monitor if 2 * sizes[index] > total else SeriesMonitor(monitor, "Aligning", done / total)
        found = solver(part, traced or must_reach_cuts, part_floor, step)
        if found.score < part_floor:
            return _OUT_OF_REACH
        if must_reach_cuts and (found.start != (0, 0) if index else _end(found) != (part.n, part.m)):
            # This part holds a better local alignment, on diagonals outside the window.
            return _follow(problem, Outline(outline.window, [outline.window], [], 0), traced, floor, monitor, solver)
        if not index:
            start = corners[0] + found.start[0], corners[1] + found.start[1]
        score, cigars[index], done = score - gain + found.score, found.cigar, done + sizes[index]
    if not traced:
        return Optimum(score)

    pieces = [cigars[0], *(cigar for pair in zip(outline.cigars, cigars[1:], strict=True) for cigar in pair)]
    if local:
        return Optimum(score, joined(pieces), start)
    bottom, right = parts[-1].corners[2:]
    return Optimum(score, joined([_overhang(*start), *pieces, _overhang(problem.n - bottom, problem.m - right)]))


def _overhang(rows: int, columns: int) -> str:
    return f"{rows}D" if rows else f"{columns}I" if columns else ""


def _end(path: Optimum) -> tuple[int, int]:
    rows, columns = lengths_of(path.cigar)
    return path.start[0] + rows, path.start[1] + columns


def _tie_rank(problem: Problem, path: Optimum) -> tuple[tuple[int, int], bytes]:
    """The tie rule takes the first end, and then the first move in tie order at each step back."""
    ranks = {operation: bytes([problem.options.ties.index(move)]) for operation, move in MOVE_OF_OPERATION.items()}
    return _end(path), b"".join([ranks[kind] * int(digits) for digits, kind in reversed(RUN.findall(path.cigar))])
