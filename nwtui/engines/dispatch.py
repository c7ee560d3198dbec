"""Runs a problem on the engine that was asked for, or on the one that will finish first.

Each engine is imported when it is first used, since a small alignment takes less time than they do to load.
"""

from nwtui.core.alignment import Alignment
from nwtui.core.monitor import SILENT, Monitor
from nwtui.core.problem import Problem
from nwtui.core.table import Table
from nwtui.core.traceback import trace
from nwtui.engines import auto, basic
from nwtui.engines.block import Filler
from nwtui.engines.checkpoints import CheckpointedTable
from nwtui.engines.dense import BYTES_PER_CELL, DenseTable
from nwtui.engines.long_job_notice import warn_if_long
from nwtui.engines.memory import table_budget


def best_alignment(problem: Problem, monitor: Monitor = SILENT) -> Alignment:
    return _by_vectors(problem, True, monitor) or trace(filled_table(problem, monitor), monitor)


def best_score(problem: Problem, monitor: Monitor = SILENT) -> int:
    """Scaled, as in the table."""
    found = _by_vectors(problem, False, monitor)
    return found.scaled_score if found else filled_table(problem, monitor).peak.score


def new_table(problem: Problem, monitor: Monitor = SILENT, overview: bool = False) -> Table:
    """A table that has yet to be filled. Ask for an `overview` if it will be viewed zoomed out."""
    return _table(problem, _filler(problem, monitor), overview)


def filled_table(problem: Problem, monitor: Monitor = SILENT) -> Table:
    filler = _filler(problem, monitor)
    table = _table(problem, filler, overview=False)
    warn_if_long(problem, problem.cells / filler.cells_per_second, monitor)
    table.fill(monitor)
    return table


def _by_vectors(problem: Problem, traced: bool, monitor: Monitor) -> Alignment | None:
    """The simd engine's own route, which needs no table. None where it is not chosen or cannot serve."""
    engine = problem.options.engine
    if problem.band or not (problem.n and problem.m):
        return None
    if engine == "simd" or (engine == "auto" and auto.prefers_vectors(problem, monitor)):
        from nwtui.engines.simd.solver import solve

        return solve(problem, traced, monitor)
    return None


def _table(problem: Problem, filler: Filler, overview: bool) -> Table:
    cells = problem.n * problem.m
    if cells <= filler.dense_cells and BYTES_PER_CELL * cells <= table_budget(problem):
        return DenseTable(problem, filler)
    return CheckpointedTable(problem, filler, overview)


def _filler(problem: Problem, monitor: Monitor) -> Filler:
    engine = problem.options.engine
    if engine == "auto":
        engine = auto.table_engine(problem, monitor)
    if engine == "diagonal":
        from nwtui.engines import diagonal

        return diagonal.FILLER
    if engine == "simd":
        from nwtui.engines.simd.filler import filler_for

        return filler_for(problem)
    if engine == "numba":
        from nwtui.engines.scalar import filler

        return filler.FILLER
    return basic.FILLER
