"""The traceback. It replays just the chunks of steps that the path crosses, from their saved states.

Where only some rows were kept, it first refills the segment of stripes below one, aimed at the cell that
the path has reached. That cell's score is known, so the band of a refill is very narrow.
"""

from nwtui.core.moves import Move
from nwtui.engines.compiled.pointers import WORD, Record, bytes_at, compiled, same_word, words_at
from nwtui.engines.simd.kernel.layout import (
    BEST,
    CHUNK,
    LOCAL,
    ROWS,
    TRAIL_STEP,
    UNIFORM,
    header_at,
    lanes_at,
    row_slot,
    state_address,
    stripe_at,
)
from nwtui.engines.simd.kernel.pipeline import is_stopped
from nwtui.engines.simd.kernel.pruning import aim_at
from nwtui.engines.simd.kernel.recurrence import load_letters, replay
from nwtui.engines.simd.kernel.stripes import fill, point_at

DIAG, UP, LEFT = (int(move) for move in Move)
MATCH, MISMATCH, DELETION, INSERTION, ZERO = b"=XDI0"
NONE = -1
ALL_MOVES = 0b111


@compiled
def enter_stripe(job: Record, stripe: Record, i: int, j: int, floor: int, is_aimed: bool) -> None:
    """Make the states of row i's stripe ready. Unless `is_aimed` at (i, j), a refill keeps every optimal path."""
    index = (i - 1) // ROWS
    segment = index // job.spacing
    if job.spacing > 1 and segment != stripe.refilled_segment:
        if is_aimed:
            aim_at(job, i, j, False, False)
        job.refilling, job.floor = 1, floor
        job.first_stripe, job.end_stripe = segment * job.spacing, index + 1
        fill(job, 0)
        stripe.refilled_segment = segment
    point_at(job, stripe, index)
    stripe.lo, stripe.hi = header_at(stripe.below).lo, header_at(stripe.below).hi
    stripe.replayed_chunk, job.row_reached = NONE, i
    load_letters(job, stripe)


@compiled
def replay_to(job: Record, stripe: Record, step: int) -> None:
    chunk = stripe.replayed_chunk = step // CHUNK
    replay(job, stripe, chunk * CHUNK, step + 1, state_address(job, stripe, chunk), 0)


@compiled
def find_peak_column(job: Record, stripe: Record) -> int:
    """The first cell of the peak's row that holds the score. Saved states carry each row's best so far."""
    row, chunk = (job.peak_row - 1) % ROWS, 0
    while lanes_at(state_address(job, stripe, chunk + 1))[BEST + row_slot(row)] != job.score:
        chunk += 1
    step = max(chunk * CHUNK, row)
    replay_to(job, stripe, min((chunk + 1) * CHUNK, stripe.hi - stripe.lo + row) - 1)
    trail, at = lanes_at(job.trail), step % CHUNK * TRAIL_STEP + row_slot(row)
    while max(trail[at], trail[at + ROWS], trail[at + 2 * ROWS]) != job.score:
        step, at = step + 1, at + TRAIL_STEP
    column: int = stripe.lo + 1 + step - row
    return column


@compiled
def prepend_run(job: Record, operation: int, length: int) -> None:
    if length:
        at = job.cigar - 1
        bytes_at(at)[0] = operation
        while length:
            at -= 1
            bytes_at(at)[0] = ZERO + length % 10
            length //= 10
        job.cigar = at


@compiled
def walk(job: Record) -> None:
    """`remaining` is the score that the rest of the path must bring, with the current gap's opening paid."""
    stripe, trail, a, b = stripe_at(job.scratch), lanes_at(job.trail), bytes_at(job.a), bytes_at(job.b)
    n, m, opening, extend, score, ties = job.n, job.m, job.opening, job.extend, job.score, job.ties
    scores, size, a_end, b_end = words_at(job.scores), job.size, job.a_end, job.b_end
    i, j, remaining, after, operation, length, entered = n, m, score, DIAG, MATCH, 0, NONE
    stripe.refilled_segment, job.cigar = NONE, job.cigar_end
    if LOCAL:
        i = j = 0
        if score:
            i = job.peak_row
            enter_stripe(job, stripe, i, m, score, False)
            if is_stopped(job):
                return
            j, entered = find_peak_column(job, stripe), stripe.index

    # No cell beats its diagonal neighbour by more than the highest pair score. So outside a gap such a pair
    # is always optimal, and needs no replay where the tie rule would take it.
    highest = job.highest
    takes_highest = ties >> 2 * ALL_MOVES == DIAG and highest >= -extend

    while i and j and (remaining or not LOCAL):
        free_up, free_left = a_end and j == m, b_end and i == n
        on_border = free_up or free_left
        pair = scores[a[i - 1] * size + b[j - 1]]
        optimal = 0
        if takes_highest and pair == highest and after == DIAG and not on_border:
            if operation == MATCH and a[i - 1] == b[j - 1]:
                i, j, remaining, length = i - 1, j - 1, remaining - pair, length + 1
                while UNIFORM and not LOCAL and min(i, j) >= WORD and same_word(job.a + i - WORD, job.b + j - WORD):
                    i, j, remaining, length = i - WORD, j - WORD, remaining - WORD * pair, length + WORD
                continue
            optimal = 1 << DIAG
        elif not on_border or (words_at(job.last_column)[i] if free_up else words_at(job.last_row)[j]) == score:
            if (i - 1) // ROWS != entered:
                enter_stripe(job, stripe, i, j, remaining - (0 if on_border else opening), not on_border)
                if is_stopped(job):
                    return
                entered = stripe.index
            row = (i - 1) % ROWS
            step = j - stripe.lo - 1 + row
            if step // CHUNK != stripe.replayed_chunk:
                replay_to(job, stripe, step)
            at = step % CHUNK * TRAIL_STEP + row_slot(row)
            by_diag = trail[at + 2 * ROWS] if LOCAL else pair + 2 * extend
            by_up = trail[at] + (opening if after == UP and not on_border else 0)
            by_left = trail[at + ROWS] + (opening if after == LEFT and not on_border else 0)
            best = max(by_diag, by_up, by_left)
            optimal = (by_diag == best) << DIAG | (by_up == best) << UP | (by_left == best) << LEFT
        if free_up:
            optimal = optimal & ~(1 << UP) | (job.first_best_row < i) << UP
        if free_left:
            optimal = optimal & ~(1 << LEFT) | (job.first_best_column < j) << LEFT

        move = ties >> 2 * optimal & 3
        if move == DIAG:
            i, j, remaining = i - 1, j - 1, remaining - pair
            taken = MATCH if a[i] == b[j] else MISMATCH
        else:
            if not (free_up if move == UP else free_left):
                remaining += extend + (0 if move == after else opening)
            i, j, taken = (i - 1, j, DELETION) if move == UP else (i, j - 1, INSERTION)
        if taken != operation:
            prepend_run(job, operation, length)
            operation, length = taken, 0
        after, length = move, length + 1

    if not LOCAL:
        taken = DELETION if i else INSERTION
        if taken != operation:
            prepend_run(job, operation, length)
            operation, length = taken, 0
        i, j, length = 0, 0, length + i + j
    prepend_run(job, operation, length)
    job.start_row, job.start_column = i, j
