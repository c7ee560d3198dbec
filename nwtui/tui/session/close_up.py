"""The piece of a long alignment's table that lies around one column, cut inside exact matches on both sides."""

from dataclasses import replace

from nwtui.core.alignment import Alignment
from nwtui.core.errors import DataError
from nwtui.core.monitor import Monitor
from nwtui.core.problem import Problem
from nwtui.engines.dispatch import best_score
from nwtui.tui.session.table.path import Path, Place

# The cuts are at least this many columns from the cursor, which keeps a usual table small enough to fill at once.
REACH = 40
# A cut has this many matches on its inner side.
ANCHOR = 8
# A table of more cells than this takes seconds to fill.
MAX_CELLS = 2_000_000_000


def is_proven_optimal(alignment: Alignment, monitor: Monitor) -> bool:
    """Whether one that was stitched from exact pieces is the best of its whole table, if that is quick to tell."""
    problem = alignment.problem
    is_quick = problem.band is None and problem.cells <= MAX_CELLS
    return is_quick and best_score(problem, monitor) == alignment.scaled_score


def require_optimal(alignment: Alignment, monitor: Monitor) -> None:
    """Margins are measured from the optimum."""
    if not alignment.exact and best_score(alignment.problem, monitor) != alignment.scaled_score:
        raise DataError("Margins need the best alignment of a whole table; enter gives the one around the cursor")


def close_up(path: Path, column: int) -> tuple[Alignment, Place]:
    """That part of the alignment as a global one of its own, and the cell of the whole table in which it starts."""
    first, last = _cut(path, column, -1), _cut(path, column, 1)
    (top, left), (bottom, right), whole = path.place(first), path.place(last), path.problem
    if (bottom - top) * (right - left) > MAX_CELLS:
        raise DataError(f"No exact match is near, so the table here would be {bottom - top:,} × {right - left:,}")
    options = replace(whole.options, mode="global", free_ends=None, band=None)
    problem = Problem(whole.a.stretch(top, bottom), whole.b.stretch(left, right), options)
    cigar = "".join(
        f"{min(last, path.run_starts[at + 1]) - max(first, path.run_starts[at])}{path.runs[at].operation}"
        for at in range(path.run_of(first + 1), path.run_of(last) + 1)
    )
    return Alignment(problem, cigar, (0, 0), None), (top, left)


def _cut(path: Path, column: int, direction: int) -> int:
    """The nearest place of the path in this direction that is beyond reach and well inside an exact match."""
    wanted = column + direction * REACH
    at = path.run_of(column)
    while 0 <= at < len(path.runs):
        start, end = path.run_starts[at], path.run_starts[at + 1]
        place = max(wanted, start + ANCHOR) if direction > 0 else min(wanted, end - ANCHOR)
        if path.runs[at].operation == "=" and start <= place <= end:
            return place
        at += direction
    return path.length if direction > 0 else 0
