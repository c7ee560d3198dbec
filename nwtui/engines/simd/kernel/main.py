"""The kernel's entry, and the short tasks before and after a fill."""

from nwtui.core.table import UNREACHABLE
from nwtui.engines.compiled.pointers import Record, bytes_at, compiled, words_at
from nwtui.engines.simd.job import BLOCK, FILL, PREPARE, SCORE, SKETCH, WALK, WORKER
from nwtui.engines.simd.kernel.block import fill_block
from nwtui.engines.simd.kernel.greedy_floor import sketch
from nwtui.engines.simd.kernel.layout import (
    LANE_BYTES,
    LETTERS_AT,
    LIMIT,
    LINEAR,
    LOCAL,
    MARGIN,
    RANK_BIAS,
    ROWS,
    SCORES_AT,
    STATE_AT,
    UNIFORM,
    WORKER_BYTES,
    header_at,
    job_at,
    lanes_at,
    letter_slot,
    plane_of,
    row_slot,
    stripe_at,
)
from nwtui.engines.simd.kernel.pipeline import is_stopped
from nwtui.engines.simd.kernel.pruning import aim_at
from nwtui.engines.simd.kernel.stripes import continue_row, fill
from nwtui.engines.simd.kernel.traceback import walk


@compiled
def in_lane(job: Record, score: int) -> int:
    """A pair's score as `recurrence` wants it. One too low for a lane would lose to a gap in any case."""
    raised: int = max(score + (0 if LOCAL else 2 * job.extend), -LIMIT)
    return raised


@compiled
def lay_out_letters(job: Record) -> None:
    """B's letters; or with a matrix, a profile for each letter: its scores against all of B."""
    b, m = bytes_at(job.b), job.m
    if UNIFORM:
        job.match, job.mismatch = in_lane(job, job.match), in_lane(job, job.mismatch)
        letters = lanes_at(job.letters)
        for j in range(m):
            letters[letter_slot(job, j + 1)] = b[j]
        return
    scores = words_at(job.trail)
    for code in range(job.size):
        for other in range(job.size):
            scores[other] = in_lane(job, words_at(job.scores)[code * job.size + other])
        profile = lanes_at(job.letters + LANE_BYTES * (code * (m + 2 * MARGIN) + MARGIN + 1))
        for j in range(m):
            profile[j] = scores[b[j]]


@compiled
def prepare(job: Record) -> None:
    lay_out_letters(job)
    ranks, gained, gains, a = lanes_at(job.ranks), words_at(job.gained), words_at(job.gains), bytes_at(job.a)
    for row in range(ROWS):
        ranks[row_slot(row)] = row - RANK_BIAS
    gained[0] = gain = 0
    for index in range(job.n // ROWS):
        for i in range(index * ROWS, (index + 1) * ROWS):
            gain += gains[a[i]]
        gained[index + 1] = gain
    for worker in range(job.workers):
        at = job.scratch + worker * WORKER_BYTES
        stripe = stripe_at(at)
        stripe.progress, stripe.peak, stripe.peak_row = UNREACHABLE, 0, 0
        stripe.letters, stripe.state, stripe.scores = at + LETTERS_AT, at + STATE_AT, at + SCORES_AT
    job.end_stripe = (job.n + ROWS - 1) // ROWS
    aim_at(job, job.n, job.m, job.a_end, job.b_end or LOCAL)

    header = header_at(job.kept)
    header.lo, header.reach, header.high, header.anchor = 0, min(job.m, ROWS + job.high), job.high, 0
    plane_of(job, job.kept, 0, 0)[0] = 0
    if not LINEAR:
        plane_of(job, job.kept, 1, 0)[0] = -job.opening
    later_v = job.extend if job.b_start else 0
    continue_row(job, job.kept, 1, later_v if LOCAL or job.b_start else -job.opening, later_v)


@compiled
def settle_score(job: Record) -> None:
    if LOCAL:
        for worker in range(job.workers):
            stripe = stripe_at(job.scratch + worker * WORKER_BYTES)
            if stripe.peak > job.score or (stripe.peak == job.score and stripe.peak_row < job.peak_row):
                job.score, job.peak_row = stripe.peak, stripe.peak_row
        return
    column, row = words_at(job.last_column), words_at(job.last_row)
    rows, columns = (job.n + 1) * job.a_end, (job.m + 1) * job.b_end
    if job.a_end:
        column[0] = 0 if job.b_start else -job.opening - job.extend * job.m
    score = job.score
    for i in range(rows):
        score = max(score, column[i])
    for j in range(columns):
        score = max(score, row[j])
    i = j = 0
    while i < rows and column[i] != score:
        i += 1
    while j < columns and row[j] != score:
        j += 1
    job.score, job.first_best_row, job.first_best_column = score, i, j


def entry(address: int, tasks: int) -> int:
    job = job_at(address)
    if tasks & SKETCH:
        job.floor = sketch(job)
    if tasks & PREPARE:
        prepare(job)
    if tasks & FILL:
        fill(job, tasks // WORKER)
    if tasks & SCORE and not is_stopped(job):
        settle_score(job)
    if tasks & WALK and not is_stopped(job):
        walk(job)
    if tasks & BLOCK:
        fill_block(job)
    return 0
