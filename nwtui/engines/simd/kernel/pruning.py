"""The proven band, narrowed row by row.

A cell is dropped only if its score, plus the most that the rest of a path to the aim could add, is below
`job.floor`. Cells that equal the floor stay, so every optimal path survives, and with it the tie rule.
"""

from nwtui.core.table import UNREACHABLE
from nwtui.engines.compiled.pointers import Record, bytes_at, compiled, words_at
from nwtui.engines.simd.kernel.layout import LOCAL, ROWS, header_at, plane_of
from nwtui.engines.simd.kernel.pipeline import await_column


@compiled
def gain_before(job: Record, row: int) -> int:
    """The most that the first `row` letters of A can add."""
    gain: int = words_at(job.gained)[row // ROWS]
    for i in range(row // ROWS * ROWS, row):
        gain += words_at(job.gains)[bytes_at(job.a)[i]]
    return gain


@compiled
def aim_at(job: Record, row: int, column: int, free_down: int, free_across: int) -> None:
    job.aim_row, job.aim_column, job.aim_gain = row, column, gain_before(job, row)
    job.down_cost = job.least_gain + (0 if free_down or LOCAL else job.extend)
    job.across_cost = 0 if free_across else job.extend


@compiled
def raised_value(job: Record, row: int, column: int) -> int:
    """A cell of a stored row, as `recurrence` raises it: the row's anchor plus its differences so far."""
    header = header_at(row)
    value: int = header.anchor
    differences = plane_of(job, row, 0, header.lo + 1)
    for at in range(column - header.lo):
        value += differences[at]
    return value


@compiled
def highest_diagonal(job: Record, row: int, index: int) -> int:
    """The highest diagonal that an optimal path can touch below this finished row, the one above stripe `index`."""
    per_diagonal = job.extend + job.down_cost
    high: int = job.high
    if not LOCAL and per_diagonal and job.floor != UNREACHABLE:
        # Raised values fall by at most one opening along a row, so the last bounds them all.
        most = raised_value(job, row, min(header_at(row).reach, job.aim_column)) + job.opening
        aim_diagonal = job.aim_column - job.aim_row
        rest = job.aim_gain - words_at(job.gained)[index] - job.extend * (2 * index * ROWS + aim_diagonal)
        high = aim_diagonal + max(most + rest - job.floor, 0) // per_diagonal
    return high


@compiled
def left_boundary(job: Record, stripe: Record) -> int:
    """The column just before the first one in which an optimal path may enter this stripe."""
    header, top = header_at(stripe.above), stripe.index * ROWS
    last = min(header.reach, job.aim_column) - 1
    lo: int = min(max(header.lo, top + job.low - 1), last)
    ready = await_column(job, stripe, lo)
    if job.floor == UNREACHABLE:
        return lo
    values, raised = plane_of(job, stripe.above, 0, 0), 0 if LOCAL else raised_value(job, stripe.above, lo)
    needed = job.floor - job.aim_gain + words_at(job.gained)[stripe.index]
    level = job.aim_column - job.aim_row + top
    if lo == 0:
        down_cost = job.least_gain if job.a_start else job.down_cost
        value = 0 if LOCAL else raised - job.extend * top
        if value - max(-level * down_cost, level * job.across_cost) >= needed:
            return 0
    while lo < last:
        column = lo + 1
        if column > ready:
            ready = await_column(job, stripe, column)
        raised += values[column]
        value = values[column] if LOCAL else raised - job.extend * (top + column)
        if value - max((column - level) * job.down_cost, (level - column) * job.across_cost) >= needed:
            break
        lo = column
    return lo
