"""A pair that is small enough to align by hand, with everything that its answer consists of."""

from dataclasses import replace
from functools import cached_property

from nwtui.core.errors import UsageError
from nwtui.core.numbers import format_number
from nwtui.core.optimal import OptimalPaths
from nwtui.core.problem import Problem
from nwtui.core.table import Table, reachable
from nwtui.engines import basic
from nwtui.engines.tables.dense import DenseTable

MAX_LETTERS = 20
# Layers are named as the fields of a `Cell`.
BEST = "best"
AFFINE_LAYERS = (BEST, "up", "left")
MINUS_INFINITY = "-inf"


class Exercise:
    """By hand the whole table is filled and the whole path is walked, so a band and trimming are left out."""

    def __init__(self, problem: Problem) -> None:
        if max(problem.n, problem.m) > MAX_LETTERS:
            raise UsageError(
                f"{problem.n:,} by {problem.m:,} letters is too large to fill in by hand; the limit is "
                f"{MAX_LETTERS} letters each, so choose a shorter pair, or a part with --a-range and --b-range"
            )
        if not (problem.n and problem.m):
            raise UsageError(f"sequence {'B' if problem.n else 'A'} is empty, so there is no table to fill in")
        if problem.band or problem.options.trim:
            problem = Problem(problem.a, problem.b, replace(problem.options, band=None, trim=False))
        self.problem = problem
        self.layers = AFFINE_LAYERS if problem.scoring.affine else (BEST,)

    @cached_property
    def table(self) -> Table:
        table = DenseTable(self.problem, basic.FILLER)
        table.fill()
        return table

    @cached_property
    def optimal(self) -> OptimalPaths:
        return OptimalPaths(self.table)

    def value(self, layer: str, row: int, column: int) -> int:
        """Scaled, as in the table."""
        return int(getattr(self.table.cell(row, column), layer))

    def written(self, value: int) -> str:
        return format_number(self.problem.unscale(value)) if reachable(value) else MINUS_INFINITY
