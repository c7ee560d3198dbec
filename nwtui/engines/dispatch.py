"""Runs a problem on the engine that was asked for, or on the one that will finish first."""

from nwtui.core.alignment import Alignment
from nwtui.core.monitor import SILENT, Monitor
from nwtui.core.problem import Problem
from nwtui.core.table import Table
from nwtui.core.traceback import trace
from nwtui.engines import basic
from nwtui.engines.block import Filler
from nwtui.engines.checkpoints import CheckpointedTable
from nwtui.engines.dense import BYTES_PER_CELL, DenseTable
from nwtui.engines.memory import table_budget


def best_alignment(problem: Problem, monitor: Monitor = SILENT) -> Alignment:
    return trace(filled_table(problem, monitor), monitor)


def best_score(problem: Problem, monitor: Monitor = SILENT) -> int:
    """Scaled, as in the table."""
    return filled_table(problem, monitor).peak.score


def new_table(problem: Problem, monitor: Monitor = SILENT, overview: bool = False) -> Table:
    """A table that has yet to be filled. Ask for an `overview` if it will be viewed zoomed out."""
    filler = _filler(problem)
    cells = problem.n * problem.m
    if cells <= filler.leaf**2 and BYTES_PER_CELL * cells <= table_budget(problem):
        return DenseTable(problem, filler)
    return CheckpointedTable(problem, filler, overview)


def filled_table(problem: Problem, monitor: Monitor = SILENT) -> Table:
    table = new_table(problem, monitor)
    table.fill(monitor)
    return table


def _filler(problem: Problem) -> Filler:
    engine = problem.options.engine
    if engine == "basic" or (engine == "auto" and problem.n * problem.m < 50_000):
        return basic.FILLER
    if engine != "diagonal":
        from nwtui.engines.scalar import filler

        return filler.FILLER
    from nwtui.engines import diagonal

    return diagonal.FILLER
