"""Chooses a chain of hits, and joins it up into a real path. A poor choice costs time, but is never wrong."""

from nwtui.engines.compiled.pointers import Record, compiled, words_at
from nwtui.engines.seeds.kernel.layout import HUGE, NONE, anchor_cell, cell_of, gain_between, ints_at, is_stopped
from nwtui.engines.seeds.kernel.stretch import gap_cost, some_loss

_LOOK_BACK = 48


@compiled
def overhang_cost(job: Record, excess: int, target_is_free: int, query_is_free: int) -> int:
    """For an end at which the target has `excess` more letters than the query."""
    return 0 if (target_is_free if excess > 0 else query_is_free) else gap_cost(job, abs(excess))


@compiled
def score_after(job: Record, earlier: int, row: int, column: int) -> int:
    top, left = cell_of(job, earlier)
    if left == column or top + job.word > row:
        return -HUGE
    score: int = words_at(job.chain_score)[earlier] - gap_cost(job, abs(row - top - column + left))
    return score


@compiled
def link_hits(job: Record) -> int:
    """Gives each hit the best of a few before it, or of the best of all so far. Returns the chain's last hit."""
    scores, previous, first_hit = words_at(job.chain_score), ints_at(job.previous), ints_at(job.first_hit)
    leader = last = NONE
    final_score = -HUGE
    for seed in range(job.seeds):
        if is_stopped(job):
            break
        first, former_leader = first_hit[seed] + 0, leader
        for hit in range(first, first_hit[seed + 1]):
            row, column = cell_of(job, hit)
            scores[hit] = -HUGE
            if not job.low <= row - column <= job.high:
                continue
            best, link = -overhang_cost(job, row - column, job.target_start, job.query_start), NONE
            if former_leader != NONE and score_after(job, former_leader, row, column) >= best:
                best, link = score_after(job, former_leader, row, column), former_leader
            for earlier in range(first - 1, max(first - _LOOK_BACK, 0) - 1, -1):
                if former_leader == NONE or best >= scores[former_leader]:
                    break
                score = score_after(job, earlier, row, column)
                if score > best:
                    best, link = score, earlier
                    if score == scores[earlier]:
                        break
            best += job.reward
            scores[hit], previous[hit] = best, link
            if leader == NONE or best > scores[leader]:
                leader = hit
            best -= overhang_cost(job, job.n - row - job.m + column, job.target_end, job.query_end)
            if best > final_score:
                final_score, last = best, hit
    return last


@compiled
def head_loss(job: Record, row: int, column: int) -> int:
    top, left = max(row - column, 0) * job.target_start, max(column - row, 0) * job.query_start
    loss = gain_between(job, 0, left) + some_loss(job, top, left, row, column)
    return min(loss, gain_between(job, 0, column)) if job.local else loss


@compiled
def tail_loss(job: Record, row: int, column: int) -> int:
    excess = job.n - row - job.m + column
    bottom, right = job.n - max(excess, 0) * job.target_end, job.m - max(-excess, 0) * job.query_end
    loss = some_loss(job, row, column, bottom, right) + gain_between(job, right, job.m)
    return min(loss, gain_between(job, column, job.m)) if job.local else loss


@compiled
def chain(job: Record) -> None:
    """Lists the anchors, and what the path loses before each of them and after the last."""
    anchor_hit, previous, losses = ints_at(job.anchor_hit), ints_at(job.previous), words_at(job.loss_before)
    hit = last = link_hits(job)
    count = 0
    while hit != NONE:
        hit, count = previous[hit], count + 1
    job.anchors, job.loss = count, 0 if count else HUGE
    for anchor in range(count - 1, -1, -1):
        anchor_hit[anchor], last = last, previous[last]
    top = left = 0
    for anchor in range(count):
        if is_stopped(job):
            return
        row, column = anchor_cell(job, anchor)
        if not anchor:
            losses[anchor], job.chain_diagonal = head_loss(job, row, column), row - column
        else:
            losses[anchor] = 0 if row == top and column == left else some_loss(job, top, left, row, column)
        job.loss += losses[anchor]
        top, left = row + job.word, column + job.word
    if count:
        losses[count] = tail_loss(job, top, left)
        job.loss += losses[count]
