"""Filling the band, stripe by stripe.

The cells just outside the band are given the scores of real paths: a gap down its left boundary, and a gap
along each row past its right. They are lower bounds that can never tie wrongly, and they keep the
differences between neighbours in range.
"""

from nwtui.core.table import UNREACHABLE
from nwtui.engines.compiled.pointers import Record, compiled, words_at
from nwtui.engines.compiled.vectors import splat, store
from nwtui.engines.simd.kernel.layout import (
    BEST,
    CHUNK,
    LEFT,
    LIMIT,
    LINEAR,
    LOCAL,
    ROWS,
    UP,
    VECTOR,
    WORKER_BYTES,
    U,
    V,
    header_at,
    lanes_at,
    plane_of,
    row_address,
    row_slot,
    state_address,
    stripe_at,
)
from nwtui.engines.simd.kernel.pipeline import (
    ALL_COLUMNS,
    HEADER_ONLY,
    await_column,
    fetch_ahead,
    is_stopped,
    publish,
    stride_for,
)
from nwtui.engines.simd.kernel.pruning import highest_diagonal, left_boundary, raised_value
from nwtui.engines.simd.kernel.recurrence import load_letters, sweep_edge, sweep_inside


@compiled
def point_at(job: Record, stripe: Record, index: int) -> None:
    stripe.index, stripe.height = index, min(ROWS, job.n - index * ROWS)
    stripe.above, stripe.below = row_address(job, index), row_address(job, index + 1)


@compiled
def start_state(job: Record, stripe: Record, u: int) -> int:
    """A left boundary with the same `u` in every row. Returns the state's address."""
    address = state_address(job, stripe, 0)
    state, zero = lanes_at(address), splat(VECTOR, 0)
    store(state, V, zero)
    store(state, U, splat(VECTOR, u))
    if not LINEAR:
        store(state, UP, zero)
        store(state, LEFT, splat(VECTOR, u - job.opening - LOCAL * job.extend))
    if LOCAL:
        store(state, BEST, zero)
    return address


@compiled
def sweep_stripe(job: Record, stripe: Record) -> int:
    """Returns the address of the last state. A short stripe has a bottom row only with `pass_through`."""
    lo, width = stripe.lo, stripe.hi - stripe.lo
    steps = width - 1 + (ROWS if stripe.pass_through else stripe.height)
    load_letters(job, stripe)
    target = state_address(job, stripe, 0)
    stride, cleared = stride_for(job, width), 0
    for first in range(0, steps, CHUNK):
        end = min(first + CHUNK, steps)
        if first == cleared:
            cleared += stride
            await_column(job, stripe, lo + min(cleared, width))
            if is_stopped(job):
                break
        if stripe.source:
            fetch_ahead(job, stripe, lo + first)
        source, target = target, state_address(job, stripe, first // CHUNK + 1)
        if first == 0 or stripe.pass_through or (stripe.guard_right and end > width):
            sweep_edge(job, stripe, first, end, source, target)
        else:
            sweep_inside(job, stripe, first, end, source, target)
        if first == 0:
            plane_of(job, stripe.below, 0, lo)[0] = 0
            if not LINEAR:
                plane_of(job, stripe.below, 1, lo)[0] = 0
        if end == cleared:
            publish(stripe, lo + end + 1 - ROWS)
    return target


@compiled
def continue_row(job: Record, row: int, first: int, first_v: int, later_v: int) -> None:
    """Columns from `first` to the row's reach, as one gap."""
    v, up = plane_of(job, row, 0, first), plane_of(job, row, 1, first)
    count, opening = header_at(row).reach + 1 - first, job.opening + LOCAL * job.extend
    for at in range(count):
        v[at] = later_v
        if not LINEAR:
            up[at] = later_v - opening
    v[0] = first_v
    if not LINEAR:
        up[0] = first_v - opening


@compiled
def note_peak(job: Record, stripe: Record, state: int) -> None:
    """Scores rise by at most `highest` a cell, so a lane passes the limit below before it can wrap."""
    bests = lanes_at(state)
    for row in range(stripe.height):
        if bests[BEST + row_slot(row)] > stripe.peak:
            stripe.peak, stripe.peak_row = bests[BEST + row_slot(row)], stripe.index * ROWS + row + 1
    if stripe.peak > LIMIT - job.highest:
        job.overflowed = job.stop = 1


@compiled
def note_ends(job: Record, stripe: Record, state: int) -> None:
    """The scores in the last column and the last row, where an alignment may end."""
    top, extend = stripe.index * ROWS, job.extend
    column = words_at(job.last_column)
    if stripe.guard_right:
        value = raised_value(job, stripe.above, job.m) - extend * (top + job.m)
        for row in range(stripe.height):
            value += lanes_at(state)[U + row_slot(row)] - extend
            if job.a_end:
                column[top + row + 1] = value
        if top + stripe.height == job.n:
            job.score = value
    elif job.a_end:
        for row in range(stripe.height):
            column[top + row + 1] = UNREACHABLE
    if job.b_end and top + stripe.height == job.n:
        last_row, v = words_at(job.last_row), plane_of(job, stripe.below, 0, 0)
        for j in range(stripe.lo):
            last_row[j] = UNREACHABLE
        value = header_at(stripe.below).anchor - extend * (job.n + stripe.lo)
        for j in range(stripe.lo, job.m + 1):
            value += v[j] - extend * (j > stripe.lo)
            last_row[j] = value


@compiled
def fill_stripe(job: Record, stripe: Record) -> None:
    above, below = header_at(stripe.above), header_at(stripe.below)
    bottom = stripe.index * ROWS + stripe.height
    lo = stripe.lo = left_boundary(job, stripe)
    high = stripe.high = min(stripe.high, above.high)
    hi = stripe.hi = max(lo + 1, min(bottom + high, above.reach, job.aim_column))
    stripe.guard_right = LOCAL or (hi == job.m and (job.a_end or bottom == job.n))
    stripe.pass_through = job.b_end and stripe.height < ROWS and not job.refilling

    first_u = later_u = 0
    if LOCAL:
        first_u = plane_of(job, stripe.above, 0, lo)[0]
    elif lo == 0 and job.a_start:
        first_u = later_u = job.extend
    elif not LINEAR:
        first_u = plane_of(job, stripe.above, 1, lo)[0] - plane_of(job, stripe.above, 0, lo)[0]
    state = lanes_at(start_state(job, stripe, later_u))
    state[U + row_slot(0)] = first_u
    if not (LINEAR or LOCAL):
        state[LEFT + row_slot(0)] = first_u - job.opening
    if not LOCAL:
        below.anchor = raised_value(job, stripe.above, lo) + first_u + later_u * (stripe.height - 1)
    below.lo, below.hi, below.high = lo, hi, high
    below.reach = min(job.m, max(hi + 1, bottom + ROWS + high))
    publish(stripe, HEADER_ONLY)

    last_state = sweep_stripe(job, stripe)
    if is_stopped(job):
        return
    state, gap = lanes_at(last_state), 0
    if not (LINEAR or LOCAL):
        gap = state[LEFT + row_slot(ROWS - 1)] - state[U + row_slot(ROWS - 1)]
    continue_row(job, stripe.below, hi + 1, gap, 0)
    publish(stripe, ALL_COLUMNS)
    if not job.refilling:
        job.row_reached = bottom
        if LOCAL:
            note_peak(job, stripe, last_state)
        else:
            note_ends(job, stripe, last_state)


@compiled
def fill(job: Record, worker: int) -> None:
    workers = 1 if job.refilling else max(job.workers, 1)
    stripe = stripe_at(job.scratch + worker * WORKER_BYTES)
    stripe.high = job.high
    for index in range(job.first_stripe + worker, job.end_stripe, workers):
        point_at(job, stripe, index)
        stripe.source = job.scratch + (index - 1) % workers * WORKER_BYTES if index and workers > 1 else 0
        # The last row that is sure to be finished is the one that this worker wrote itself.
        finished = index + 1 - workers
        if finished >= 0:
            stripe.high = min(stripe.high, highest_diagonal(job, row_address(job, finished), finished))
        await_column(job, stripe, HEADER_ONLY)
        if is_stopped(job):
            return
        fill_stripe(job, stripe)
