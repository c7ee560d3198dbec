"""Runs a problem on the engine that was asked for, or on the one that will finish first.

Each engine is imported when it is first used, since a small alignment takes less time than they do to load.
"""

from typing import TYPE_CHECKING

from nwtui.core.alignment import Alignment
from nwtui.core.cache import BoundedCache
from nwtui.core.modes import Mode
from nwtui.core.monitor import SILENT, Monitor
from nwtui.core.problem import Optimum, Problem
from nwtui.core.substitution import Substitution
from nwtui.core.table import UNREACHABLE, Table
from nwtui.core.traceback import trace
from nwtui.engines import auto, basic
from nwtui.engines.block import Filler
from nwtui.engines.runtime.long_job_notice import warn_if_long
from nwtui.engines.tables.checkpoints import CheckpointedTable
from nwtui.engines.tables.dense import BYTES_PER_CELL, DenseTable
from nwtui.engines.tables.memory import table_budget

if TYPE_CHECKING:
    from nwtui.engines.simd.short_pass import ShortPass

# A smaller table is filled in less time than seeds could save.
SEEDED_CELLS = 150_000_000
_LONGEST_SHORT = 600

# A substitution belongs to one set of options, so with the mode it settles all that choosing and planning would.
_short_passes: "BoundedCache[tuple[Substitution, Mode], ShortPass | None]" = BoundedCache(512)


def best_alignment(problem: Problem, monitor: Monitor = SILENT) -> Alignment:
    score, cigar, start, exact = _optimum(problem, True, UNREACHABLE, monitor)
    return Alignment(problem, cigar, start, score, exact)


def best_cigar(problem: Problem, monitor: Monitor = SILENT) -> str:
    """The path of a global alignment, with `=` for equal letters only."""
    return _optimum(problem, True, UNREACHABLE, monitor).cigar


def best_score(problem: Problem, monitor: Monitor = SILENT) -> int:
    """Scaled, as in the table."""
    return _optimum(problem, False, UNREACHABLE, monitor).score


def score_at_least(problem: Problem, floor: int, monitor: Monitor = SILENT) -> int | None:
    """The best score, or None if it is below `floor`. The higher the floor, the less of the table is filled."""
    score = _optimum(problem, False, floor, monitor).score
    return score if score >= floor else None


def alignment_at_least(problem: Problem, floor: int, monitor: Monitor = SILENT) -> Alignment | None:
    """As `score_at_least`. The problem keeps what is found, so that asking again costs nothing."""
    return best_alignment(problem, monitor) if kept_optimum(problem, floor, monitor) else None


def kept_optimum(problem: Problem, floor: int, monitor: Monitor) -> Optimum | None:
    found = _optimum(problem, True, floor, monitor)
    if found.score < floor:
        return None
    problem.optimum = found
    return found


def new_table(problem: Problem, monitor: Monitor = SILENT, overview: bool = False) -> Table:
    """A table that has yet to be filled. Ask for an `overview` if it will be viewed zoomed out."""
    return _table(problem, chosen_filler(problem, monitor), overview)


def filled_table(problem: Problem, monitor: Monitor = SILENT) -> Table:
    filler = chosen_filler(problem, monitor)
    table = _table(problem, filler, overview=False)
    warn_if_long(problem, problem.cells / filler.cells_per_second, monitor)
    table.fill(monitor)
    return table


def cells_per_second(problem: Problem, monitor: Monitor = SILENT) -> float:
    """Roughly how fast one thread finds the score of this problem, or of many like it."""
    if problem.options.engine in ("auto", "simd") and not problem.band:
        from nwtui.engines.simd.shapes import steps_per_second, variants_for

        if variants := variants_for(problem):
            shape = variants[0][0]
            return shape.rows * steps_per_second(shape)
    return chosen_filler(problem, monitor).cells_per_second


def _optimum(problem: Problem, traced: bool, floor: int, monitor: Monitor) -> Optimum:
    """Where the optimum is below `floor`, the result tells nothing but that."""
    if problem.optimum:
        return problem.optimum
    if problem.n * problem.m >= SEEDED_CELLS and problem.options.engine in ("auto", "simd") and not problem.band:
        from nwtui.engines.seeds.solver import solve

        return solve(problem, traced, floor, monitor, _by_filling, _optimum)
    return _by_filling(problem, traced, floor, monitor)


def _by_filling(problem: Problem, traced: bool, floor: int, monitor: Monitor) -> Optimum:
    """On the simd engine's own route, which needs no table, where that is chosen and can serve."""
    is_short = 0 < problem.n <= _LONGEST_SHORT and 0 < problem.m <= _LONGEST_SHORT
    kind = problem.substitution, problem.mode
    if is_short and (short_pass := _short_passes.get(kind)) and (found := short_pass.solve(problem, traced)):
        return found
    if problem.n and problem.m and not problem.band and auto.prefers_vectors(problem, monitor):
        from nwtui.engines.simd.short_pass import short_pass_for
        from nwtui.engines.simd.solver import solve

        if is_short and kind not in _short_passes:
            _short_passes.put(kind, short_pass_for(problem, _LONGEST_SHORT))
        if found := solve(problem, traced, floor, monitor):
            return found
    return _by_table(problem, traced, floor, monitor)


def _by_table(problem: Problem, traced: bool, floor: int, monitor: Monitor) -> Optimum:
    table = filled_table(problem, monitor)
    if not traced or table.peak.score < floor:
        return Optimum(table.peak.score)
    found = trace(table, monitor)
    return Optimum(found.scaled_score, found.cigar, found.start, found.exact)


def _table(problem: Problem, filler: Filler, overview: bool) -> Table:
    cells = problem.n * problem.m
    if cells <= filler.dense_cells and BYTES_PER_CELL * cells <= table_budget(problem):
        return DenseTable(problem, filler)
    return CheckpointedTable(problem, filler, overview)


def chosen_filler(problem: Problem, monitor: Monitor) -> Filler:
    engine = auto.table_engine(problem, monitor)
    if engine == "diagonal":
        from nwtui.engines import diagonal

        return diagonal.FILLER
    if engine == "simd":
        from nwtui.engines.simd.filler import filler_for

        return filler_for(problem, monitor)
    if engine == "numba":
        from nwtui.engines.scalar import filler

        return filler.FILLER
    return basic.FILLER
