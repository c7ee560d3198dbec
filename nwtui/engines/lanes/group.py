"""A group's table, as the parts of the kernel see it."""

import ctypes

from nwtui.engines.compiled.pointers import INTEGERS, PARAMETERS, Record, compiled, pointer_to, record_of, words_at
from nwtui.engines.compiled.vectors import VectorType
from nwtui.engines.lanes.job import BLOCK, LANE_BYTES, OUTSIDE, STRIP, Pair

LOCAL = bool(PARAMETERS["local"])
VECTOR_BYTES = PARAMETERS["vector_bytes"]
LANES = VECTOR_BYTES // LANE_BYTES
VECTOR = VectorType(8 * LANE_BYTES, LANES)
PAIR_BYTES = ctypes.sizeof(Pair)

pair_at = record_of(Pair)
values_at = pointer_to(INTEGERS[8 * LANE_BYTES])


@compiled
def member(job: Record, lane: int) -> Record:
    return pair_at(job.pairs + PAIR_BYTES * words_at(job.members)[lane])


@compiled
def border(job: Record, free: int, length: int) -> int:
    """The cell `length` steps along the top or the left border."""
    return 0 if LOCAL or free or length == 0 else job.gap_open + (length - 1) * job.gap_extend


@compiled
def padded_rows(rows: int) -> int:
    """A transposition may start at the last row."""
    return rows + BLOCK


@compiled
def strip_rows(job: Record, strip: int) -> tuple[int, int]:
    """The first and last row that a strip fills."""
    return max(1, strip * STRIP + 1 - job.high), min(job.rows, (strip + 1) * STRIP - job.low)


@compiled
def table_index(job: Record, lane: int, row: int, column: int) -> int:
    """Where the table keeps an inner cell, or -1 if the cell was not filled."""
    strip = (column - 1) // STRIP
    first, last = strip_rows(job, strip)
    if row < first or row > last:
        return -1
    at: int = strip * job.strip_step + ((row - first) * STRIP + (column - 1) % STRIP) * LANES + lane
    return at


@compiled
def cell(job: Record, lane: int, row: int, column: int) -> int:
    if row == 0 or column == 0:
        return border(job, job.a_start if row else job.b_start, row + column)
    at = table_index(job, lane, row, column)
    return OUTSIDE if at < 0 else values_at(job.table)[at]
