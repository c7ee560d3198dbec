"""The recurrence, for all the rows of a stripe at once.

Each row is one column behind the row above, so the cells of a step lie on an anti-diagonal: at step s,
row r is in column `lo + 1 + s - r`. `v` and `up` pass down to the next lane, and `u` and `left` stay.

Outside local mode the lanes hold differences (Suzuki and Kasahara, 2018), which the scoring alone
bounds. Cell (i, j) is first raised by `extend * (i + j)`: a gap then costs `opening` whatever its
length, and a pair scores `2 * extend` more. All four inputs are relative to the diagonal neighbour:

    v = best above    up = the cell's own up layer      z = max(pair, up, left)
    u = best beside   left = its own left layer
    v' = z - u        up' = max(up, z - opening) - u
    u' = z - v        left' = max(left, z - opening) - v

Local mode compares with 0, so its lanes hold true values, and `u` is the diagonal neighbour.
"""

from collections.abc import Callable

from nwtui.engines.compiled.pointers import Record, bytes_at, compiled, words_at
from nwtui.engines.compiled.vectors import (
    BLOCK_BITS,
    load,
    maximum,
    rotate_in,
    shift_in,
    splat,
    store,
    tail,
    transpose,
    where,
)
from nwtui.engines.simd.kernel.layout import (
    BEST,
    BITS,
    CHUNK,
    LANE_BYTES,
    LANES,
    LEFT,
    LINEAR,
    LOCAL,
    MARGIN,
    PARTS,
    RANK_BIAS,
    REGISTER,
    ROWS,
    TRAIL_STEP,
    UNIFORM,
    UP,
    VECTOR,
    U,
    V,
    lanes_at,
    letter_slot,
    plane_of,
    row_slot,
)

RUN_STEPS = CHUNK if UNIFORM else BLOCK_BITS // BITS


@compiled
def load_letters(job: Record, stripe: Record) -> None:
    """A's letters for this stripe; with a matrix, where each row starts in its letter's profile of B."""
    a, height = bytes_at(job.a + stripe.index * ROWS), stripe.height
    letters, offsets = lanes_at(stripe.letters), words_at(stripe.letters)
    profile_length, start = job.m + 2 * MARGIN, MARGIN + stripe.lo + 1
    for row in range(height if UNIFORM else ROWS):
        if UNIFORM:
            letters[row_slot(row)] = a[row]
        else:
            offsets[row_slot(row)] = a[min(row, height - 1)] * profile_length + start - row


@compiled
def gather_scores(job: Record, stripe: Record, step: int) -> None:
    profiles = lanes_at(job.letters + LANE_BYTES * step)
    for part in range(PARTS):
        offsets, scores = stripe.letters + 8 * LANES * part, stripe.scores + LANE_BYTES * LANES * part
        transpose(REGISTER, profiles, words_at(offsets), lanes_at(scores), ROWS)


def _sweeper(guarded: bool, recording: bool) -> Callable[[Record, Record, int, int, int, int], None]:
    """A guarded lane that is outside the stripe keeps `u` and `left`, and hands on what it is given.

    Recording writes each cell's candidates to the trail, in place of the bottom row and the state.
    """

    def sweep(job: Record, stripe: Record, first: int, end: int, source: int, target: int) -> None:
        state, lo = lanes_at(source), stripe.lo
        v, u = load(VECTOR, state, V), load(VECTOR, state, U)
        up, left = load(VECTOR, state, V if LINEAR else UP), load(VECTOR, state, U if LINEAR else LEFT)
        best = load(VECTOR, state, BEST if LOCAL else V)
        above_v, above_up = plane_of(job, stripe.above, 0, lo + 1), plane_of(job, stripe.above, 1, lo + 1)
        below_v, below_up = plane_of(job, stripe.below, 0, lo + 2 - ROWS), plane_of(job, stripe.below, 1, lo + 2 - ROWS)
        match, mismatch = splat(VECTOR, job.match), splat(VECTOR, job.mismatch)
        opening, extend = splat(VECTOR, job.opening + LOCAL * job.extend), splat(VECTOR, job.extend)
        ranks, last_row, width = lanes_at(job.ranks), stripe.height - 1, stripe.hi - lo
        trail, scores, letters_b = lanes_at(job.trail), lanes_at(stripe.scores), lanes_at(job.letters)
        a = b = load(VECTOR, lanes_at(stripe.letters), 0)
        pile, lowest_lane = letter_slot(job, 1) - letter_slot(job, 0), lo + 1 + PARTS - ROWS + MARGIN
        if UNIFORM:
            for step in range(first - PARTS + 1, first):
                b = rotate_in(b, letters_b, letter_slot(job, lowest_lane - MARGIN + step))

        for run in range(first, end, RUN_STEPS):
            if not UNIFORM:
                gather_scores(job, stripe, run)
            for step in range(run, min(run + RUN_STEPS, end)):
                if UNIFORM:
                    at = lowest_lane + step
                    b = rotate_in(b, letters_b, (at & PARTS - 1) * pile + at // PARTS)
                    pair = where(a == b, match, mismatch)
                else:
                    pair = load(VECTOR, scores, (step - run) * ROWS)
                v = shift_in(v, above_v, step)
                if LINEAR:
                    up, left = v, u
                else:
                    up = shift_in(up, above_up, step)
                if LOCAL:
                    pair = pair + u
                if recording:
                    store(trail, (step - first) * TRAIL_STEP, up)
                    store(trail, (step - first) * TRAIL_STEP + ROWS, left)
                    if LOCAL:
                        store(trail, (step - first) * TRAIL_STEP + 2 * ROWS, pair)

                if LOCAL:
                    z = maximum(maximum(maximum(pair, 0), left), up)
                    opened = z - opening
                    next_v, next_up = z, maximum(up - extend, opened)
                    next_u, next_left = v, maximum(left - extend, opened)
                else:
                    z = maximum(maximum(pair, left), up)
                    opened = z - opening
                    next_v, next_up = z - u, maximum(up, opened) - u
                    next_u, next_left = z - v, maximum(left, opened) - v

                if guarded:
                    rank = load(VECTOR, ranks, 0)
                    inside = (rank <= min(step, last_row) - RANK_BIAS) & (rank >= max(step + 1 - width, 0) - RANK_BIAS)
                    v, up = where(inside, next_v, v), where(inside, next_up, up)
                    u, left = where(inside, next_u, u), where(inside, next_left, left)
                    best = where(inside, maximum(best, z), best)
                else:
                    v, up, u, left, best = next_v, next_up, next_u, next_left, maximum(best, z)
                if not recording:
                    below_v[step] = tail(v)
                    if not LINEAR:
                        below_up[step] = tail(up)

        if not recording:
            state = lanes_at(target)
            store(state, V, v)
            store(state, U, u)
            if not LINEAR:
                store(state, UP, up)
                store(state, LEFT, left)
            if LOCAL:
                store(state, BEST, best)

    return compiled(sweep)


sweep_inside = _sweeper(guarded=False, recording=False)
sweep_edge = _sweeper(guarded=True, recording=False)
replay = _sweeper(guarded=True, recording=True)
