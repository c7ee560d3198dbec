"""An alignment made elsewhere, scored by our rules and set against the optimum."""

from dataclasses import replace
from typing import NamedTuple

from nwtui.core.alignment import Alignment
from nwtui.core.errors import DataError
from nwtui.core.monitor import SILENT, Monitor
from nwtui.core.moves import DIAG, LEFT, UP
from nwtui.core.numbers import Number
from nwtui.core.options import Options
from nwtui.core.problem import Problem
from nwtui.core.sequence import Sequence
from nwtui.engines.dispatch import best_alignment
from nwtui.engines.orientation.placement import make_problem


class Rescored(NamedTuple):
    """`empty_columns` had a gap in both rows, as two rows of a multiple alignment do; they count for nothing."""

    given: Alignment
    optimal: Alignment
    empty_columns: int

    @property
    def shortfall(self) -> Number:
        return self.given.problem.unscale(self.optimal.scaled_score - self.given.scaled_score)


def rescore(row_a: Sequence, row_b: Sequence, options: Options, monitor: Monitor = SILENT) -> Rescored:
    """The rows' letters hold `-` for gaps. In local mode, overhangs at either end are no part of the alignment.

    On a circle, the optimum may cut A open elsewhere than the rows do.
    """
    if len(row_a) != len(row_b):
        raise DataError(
            f"{row_a.id} has {len(row_a):,} columns and {row_b.id} has {len(row_b):,}, so they are not aligned; "
            "`nwtui align` aligns them"
        )
    a, b = (replace(row, letters=row.letters.replace("-", "")) for row in (row_a, row_b))
    problem = Problem(a, b, options)
    columns = zip(row_a.letters, row_b.letters, strict=True)
    moves = [LEFT if x == "-" else UP if y == "-" else DIAG for x, y in columns if x != "-" or y != "-"]
    empty_columns, start = len(row_a) - len(moves), (0, 0)
    if problem.mode.local:
        while moves and moves[-1] != DIAG:
            moves.pop()
        overhang = moves[: moves.index(DIAG)] if moves else []
        moves, start = moves[len(overhang) :], (overhang.count(UP), overhang.count(LEFT))
    optimal = best_alignment(make_problem(a, b, options, monitor), monitor)
    return Rescored(Alignment.from_moves(problem, moves, start), optimal, empty_columns)
