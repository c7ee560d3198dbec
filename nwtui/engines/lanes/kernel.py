"""Takes a job's pairs a group at a time: fills, proves the band, and traces back."""

from nwtui.engines.compiled.pointers import Record, compiled, record_of
from nwtui.engines.lanes.fill import fill_group
from nwtui.engines.lanes.group import LANES, LOCAL, VECTOR_BYTES, member, padded_rows
from nwtui.engines.lanes.job import LANE_BYTES, STRIP, Job
from nwtui.engines.lanes.trace import trace_lane

job_at = record_of(Job)


@compiled
def lay_out(job: Record, rows: int, columns: int, low: int, high: int) -> bool:
    """Share out the scratch memory for a table of this shape, unless it would not fit."""
    strips, height = (columns + STRIP - 1) // STRIP, min(rows, high - low + STRIP)
    profile = job.scratch + 2 * VECTOR_BYTES * (rows + 1)
    peaks = profile + STRIP * VECTOR_BYTES * padded_rows(job.size if job.shared else height)
    table = peaks + VECTOR_BYTES * (strips + 1)
    picks = table + STRIP * VECTOR_BYTES * height * (strips if job.traced else 1)
    offsets = picks + 8 * STRIP * LANES
    lane_scores = offsets + 8 * padded_rows(rows)
    lines = 0 if job.shared else LANES if job.compared else 1 + LANES * job.size
    spelling = lane_scores + LANE_BYTES * padded_rows(rows) * lines
    if spelling + 2 * (rows + columns) > job.scratch + job.scratch_bytes:
        return False
    job.rows, job.columns, job.low, job.high = rows, columns, low, high
    job.edge, job.profile, job.peaks, job.table = job.scratch, profile, peaks, table
    job.picks, job.offsets, job.lane_scores, job.spelling = picks, offsets, lane_scores, spelling
    job.strip_step = STRIP * LANES * height if job.traced else 0
    return True


@compiled
def gather(job: Record, waiting: int) -> None:
    """Make a group of as many of the next pairs as fit."""
    job.used = job.rows = job.columns = job.low = job.high = 0
    for lane in range(min(LANES, waiting)):
        pair = member(job, lane)
        if job.shared and (pair.a != member(job, 0).a or pair.n != member(job, 0).n):
            break
        low, high = min(0, pair.m - pair.n) - pair.margin, max(0, pair.m - pair.n) + pair.margin
        if not lay_out(job, max(job.rows, pair.n), max(job.columns, pair.m), min(job.low, low), max(job.high, high)):
            break
        job.used += 1


@compiled
def margin_needed(job: Record, pair: Record) -> int:
    """How far beyond the corners' diagonals a path can stray and still reach the pair's score.

    Each diagonal further leaves one pair fewer. With no free end it also takes two more gap letters.
    """
    shorter, gain = min(pair.n, pair.m), max(job.highest, 0)
    slack, loss = gain * shorter - pair.score, gain
    if not (LOCAL or job.a_start or job.a_end or job.b_start or job.b_end):
        slack += 2 * (job.gap_open - job.gap_extend) + abs(pair.n - pair.m) * job.gap_extend
        loss -= 2 * job.gap_extend
    margin: int = min(shorter, slack // loss) if loss else shorter
    return margin


def entry(address: int, _: int) -> int:
    job = job_at(address)
    taken = 0
    while taken < job.count:
        job.members = job.order + 8 * taken
        gather(job, job.count - taken)
        taken += max(job.used, 1)
        if job.used:
            fill_group(job)
        for lane in range(job.used):
            pair = member(job, lane)
            filled = min(min(0, pair.m - pair.n) - job.low, job.high - max(0, pair.m - pair.n))
            pair.margin = margin_needed(job, pair)
            pair.done = pair.margin <= filled
            if pair.done and job.traced:
                trace_lane(job, lane)
    return 0
