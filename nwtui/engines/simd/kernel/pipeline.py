"""Threads take the stripes in turn, each a little behind the one above.

A worker's `progress` is its stripe's index and the columns of the bottom row that are ready, in one word.
"""

from nwtui.engines.compiled.pointers import (
    Record,
    address_of,
    call,
    compiled,
    read_shared,
    will_read,
    will_write,
    write_shared,
)
from nwtui.engines.simd.job import CACHE_LINE
from nwtui.engines.simd.kernel.layout import CHUNK, LANE_BYTES, LINEAR, STOP, plane_of

HEADER_ONLY, ALL_COLUMNS = -1, 1 << 31
_INDEX_SHIFT = 32
# A running thread is ready within this many spins. One that is not has lost its core, and may need ours.
_SPINS_BEFORE_SLEEPING = 20_000
_MICROSECONDS_MORE_EACH_SLEEP, _LONGEST_SLEEP = 25, 1000
_LONGEST_STRIDE = 4096
_COLUMNS_AHEAD = 256


@compiled
def is_stopped(job: Record) -> bool:
    return bool(read_shared(address_of(job) + STOP))


@compiled
def stride_for(job: Record, width: int) -> int:
    """The steps between two exchanges of progress. One between distant cores costs more than a chunk does."""
    steps: int = min(width // (6 * max(job.workers, 1)), _LONGEST_STRIDE)
    return max(steps // CHUNK, 1) * CHUNK


@compiled
def fetch_ahead(job: Record, stripe: Record, column: int) -> None:
    """Both rows were last in another core's cache, and a sweep would stall on each of their lines."""
    for plane in range(1 if LINEAR else 2):
        for at in range(column + _COLUMNS_AHEAD, column + _COLUMNS_AHEAD + CHUNK, CACHE_LINE // LANE_BYTES):
            will_read(plane_of(job, stripe.above, plane, at))
            will_write(plane_of(job, stripe.below, plane, at))


@compiled
def publish(stripe: Record, column: int) -> None:
    write_shared(address_of(stripe), (stripe.index << _INDEX_SHIFT) + column)


@compiled
def await_column(job: Record, stripe: Record, column: int) -> int:
    """Wait until the row above is ready up to this column, or the job stops. Returns the last ready column."""
    spins = 0
    while stripe.source and not is_stopped(job):
        ready: int = read_shared(stripe.source) - (stripe.index - 1 << _INDEX_SHIFT)
        if ready >= column:
            return ready
        spins += 1
        if spins > _SPINS_BEFORE_SLEEPING:
            sleeps = spins - _SPINS_BEFORE_SLEEPING
            call(job.yield_core, min(sleeps * _MICROSECONDS_MORE_EACH_SLEEP, _LONGEST_SLEEP))
    return ALL_COLUMNS
