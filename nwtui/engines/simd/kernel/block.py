"""One block of a checkpointed table: true values along two edges in, and along the other two out."""

from nwtui.engines.compiled.pointers import Record, compiled, words_at
from nwtui.engines.simd.kernel.layout import (
    LEFT,
    LINEAR,
    LOCAL,
    ROWS,
    U,
    header_at,
    lanes_at,
    plane_of,
    row_slot,
    stripe_at,
)
from nwtui.engines.simd.kernel.pipeline import is_stopped
from nwtui.engines.simd.kernel.stripes import note_peak, point_at, start_state, sweep_stripe
from nwtui.engines.simd.kernel.traceback import find_peak_column


@compiled
def read_top_edge(job: Record) -> None:
    best, onward, extend = words_at(job.above), words_at(job.ups), job.extend
    v, up = plane_of(job, job.kept, 0, 0), plane_of(job, job.kept, 1, 0)
    for j in range(1, job.m + 1):
        v[j] = best[j] if LOCAL else best[j] - best[j - 1] + extend
        if not LINEAR:
            up[j] = onward[j] if LOCAL else onward[j] - best[j - 1] + 2 * extend


@compiled
def write_bottom_edge(job: Record, row: int, corner: int) -> None:
    best, onward, extend = words_at(job.above), words_at(job.ups), job.extend
    v, up = plane_of(job, row, 0, 0), plane_of(job, row, 0 if LINEAR else 1, 0)
    best[0] = value = corner
    for j in range(1, job.m + 1):
        onward[j] = up[j] if LOCAL else value + up[j] - 2 * extend
        best[j] = value = v[j] if LOCAL else value + v[j] - extend


@compiled
def fill_block(job: Record) -> None:
    stripe, extend = stripe_at(job.scratch), job.extend
    best, onward = words_at(job.beside), words_at(job.lefts)
    stripe.lo, stripe.hi, stripe.source, stripe.guard_right = 0, job.m, 0, 1
    read_top_edge(job)
    corner, best[0] = best[0], words_at(job.above)[job.m]
    for index in range(job.end_stripe):
        point_at(job, stripe, index)
        top, stripe.pass_through, header_at(stripe.below).lo = index * ROWS, stripe.height < ROWS, 0
        state = lanes_at(start_state(job, stripe, 0))
        for row in range(stripe.height):
            i = top + row + 1
            state[U + row_slot(row)] = corner if LOCAL else best[i] - corner + extend
            if not LINEAR:
                state[LEFT + row_slot(row)] = onward[i] if LOCAL else onward[i] - corner + 2 * extend
            corner = best[i]

        last_state = sweep_stripe(job, stripe)
        if is_stopped(job):
            return
        state = lanes_at(last_state)
        for row in range(stripe.height):
            i, u, left = top + row + 1, state[U + row_slot(row)], state[(U if LINEAR else LEFT) + row_slot(row)]
            if LOCAL:
                best[i - 1], onward[i] = u if row else best[i - 1], left
            else:
                best[i], onward[i] = best[i - 1] + u - extend, best[i - 1] + left - 2 * extend
        if LOCAL:
            best[top + stripe.height] = plane_of(job, stripe.below, 0, job.m)[0]
            note_peak(job, stripe, last_state)
            if stripe.peak > job.score:
                job.score, job.peak_row = stripe.peak, stripe.peak_row
                job.peak_column = find_peak_column(job, stripe)
    write_bottom_edge(job, stripe.below, corner)
