"""Proves anchors, and aligns the small stretches between those that are proven.

A detour's margin is the least that it can lose, less what the chain loses over the same seeds. The least margin
of any detour around an anchor is the sum of three: the least before it, its own seed's, and the least after it.
"""

from nwtui.engines.compiled.pointers import Record, compiled, words_at
from nwtui.engines.seeds.job import STRETCH_CELLS
from nwtui.engines.seeds.kernel.layout import NONE, anchor_cell, gain_between, ints_at
from nwtui.engines.seeds.kernel.stretch import MATCH, fill_stretch, is_small, prepend, trace_stretch

# A stretch has fewer columns than cells, and a column takes at most two bytes.
_CIGAR_ROOM = 2 * STRETCH_CELLS + 64


@compiled
def seed_of(job: Record, anchor: int) -> int:
    """The start and the end stand just outside the anchors, and outside the seeds."""
    seed: int = -1 if anchor < 0 else job.seeds
    if 0 <= anchor < job.anchors:
        seed = ints_at(job.hit_seed)[ints_at(job.anchor_hit)[anchor]]
    return seed


@compiled
def least_cost(job: Record, seed: int, own_hit: int) -> int:
    """What a detour loses on this seed: nothing if the window has a hit beside the chain's own."""
    first_hit, hit_row = ints_at(job.first_hit), ints_at(job.hit_row)
    for hit in range(first_hit[seed], first_hit[seed + 1]):
        if hit != own_hit and job.low <= hit_row[hit] - seed * job.spacing <= job.high:
            return 0
    cost: int = 0 if ints_at(job.twin)[seed] == NONE else job.seed_cost
    return cost


@compiled
def own_cost(job: Record, anchor: int) -> int:
    return least_cost(job, seed_of(job, anchor), ints_at(job.anchor_hit)[anchor] + 0)


@compiled
def margin_before(job: Record, anchor: int) -> int:
    """Over the seeds between this anchor and the one before."""
    margin: int = -words_at(job.loss_before)[anchor]
    for seed in range(seed_of(job, anchor - 1) + 1, seed_of(job, anchor)):
        margin += least_cost(job, seed, NONE)
    return margin


@compiled
def loss_between(job: Record, earlier: int, later: int) -> int:
    loss = 0
    for anchor in range(earlier + 1, later + 1):
        loss += words_at(job.loss_before)[anchor]
    return loss


@compiled
def prove(job: Record) -> None:
    """Leaves a margin above 0 on each proven anchor, and picks the first and last to cut at.

    Those two have no negative margin on their outer side, so that a local alignment of the part beyond runs up to them.
    A detour that reaches an end of the path must lose by `end_margin` more.
    """
    margins, first, last = words_at(job.margin), NONE, NONE
    # A free end of the query may take just one letter of a seed, which then costs less than `seed_cost`.
    carried = -job.end_margin - job.seed_cost * job.query_start
    for anchor in range(job.anchors):
        margins[anchor] = carried + margin_before(job, anchor)
        carried = min(margins[anchor] + own_cost(job, anchor), 0)
    carried = -job.end_margin - job.seed_cost * job.query_end
    for anchor in range(job.anchors - 1, -1, -1):
        before, own = margins[anchor], own_cost(job, anchor)
        after = carried + margin_before(job, anchor + 1)
        margins[anchor], carried = before + own + after, min(own + after, 0)
        if own and margins[anchor] > 0:
            if last == NONE:
                last = anchor if after >= 0 else NONE
            elif before >= 0:
                first = anchor
    job.first_anchor, job.cursor, job.last_anchor, job.settled_loss = first, last, last, 0
    if first != NONE:
        row, column = anchor_cell(job, first)
        job.head_row, job.head_column = row + job.word, column + job.word
        job.head_gain, job.head_loss = gain_between(job, 0, job.head_column), loss_between(job, -1, first)
        job.tail_row, job.tail_column = anchor_cell(job, last)
        job.tail_gain, job.tail_loss = gain_between(job, job.tail_column, job.m), loss_between(job, last, job.anchors)


@compiled
def settle(job: Record) -> int:
    """Writes the CIGAR back from the cursor. Returns 1 at a stretch that it leaves to the caller, and 0 at the head."""
    job.cigar, job.run_operation, job.run_length = job.cigar_end, 0, 0
    is_left_over = 0
    while job.cursor != job.first_anchor and not is_left_over:
        later, earlier = job.cursor, job.cursor - 1
        while words_at(job.margin)[earlier] <= 0:
            earlier -= 1
        job.cursor = earlier
        prepend(job, MATCH, job.word * (later != job.last_anchor))
        (row, column), (bottom, right) = anchor_cell(job, earlier), anchor_cell(job, later)
        top, left = row + job.word, column + job.word
        height, width = bottom - top, right - left
        if not (height or width):
            continue
        if is_small(height, width) and job.cigar - job.cigar_start > _CIGAR_ROOM:
            job.settled_loss += fill_stretch(job, top, left, height, width)
            trace_stretch(job, top, left, height, width)
        else:
            job.top, job.left, job.bottom, job.right, is_left_over = top, left, bottom, right, 1
            job.part_gain, job.part_loss = gain_between(job, left, right), loss_between(job, earlier, later)
    prepend(job, 0, 1)
    return is_left_over
