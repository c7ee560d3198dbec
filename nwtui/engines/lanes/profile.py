"""The pair scores that a strip needs, laid out as vectors.

Row i of a strip reads STRIP vectors at `profile[places[i]]`. Where the lanes share A, the profile has
an entry for each letter; otherwise it has one for each row of the strip.
"""

from nwtui.engines.compiled.toolkit import Record, bytes_at, compiled, words_at
from nwtui.engines.compiled.vectors import transpose
from nwtui.engines.lanes.group import LANES, VECTOR, VECTOR_BYTES, member, padded_rows, values_at
from nwtui.engines.lanes.job import BLOCK, LANE_BYTES, STRIP

ENTRY = STRIP * LANES


@compiled
def prepare_profile(job: Record) -> None:
    codes, places, rows = bytes_at(job.codes), words_at(job.places), job.rows
    if job.shared:
        a = bytes_at(member(job, 0).a)
        for i in range(rows):
            places[i] = codes[a[i]] * ENTRY
        return
    length = padded_rows(rows)
    for lane in range(job.used):
        pair = member(job, lane)
        a, n = bytes_at(pair.a), pair.n
        for code in range(job.size):
            scores = values_at(job.scores + LANE_BYTES * code * job.stride)
            along_a = values_at(job.lane_scores + LANE_BYTES * length * (1 + lane * job.size + code))
            for i in range(n):
                along_a[i] = scores[codes[a[i]]]
            for i in range(n, length):
                along_a[i] = 0
    padding = values_at(job.lane_scores)
    for i in range(length):
        padding[i], places[i] = 0, i * ENTRY


@compiled
def pick_scores(job: Record, strip: int) -> None:
    """For each column of the strip and each lane, where the scores of its letter of B begin."""
    codes, picks, size, shared = bytes_at(job.codes), words_at(job.picks), job.size, job.shared
    step = job.stride if shared else padded_rows(job.rows)
    padding = size * step if shared else 0
    for lane in range(LANES):
        pair = member(job, min(lane, job.used - 1))
        b = bytes_at(pair.b + strip * STRIP)
        letters = pair.m - strip * STRIP if lane < job.used else 0
        before = 0 if shared else 1 + lane * size
        for k in range(STRIP):
            picks[k * LANES + lane] = (before + codes[b[k]]) * step if k < letters else padding


@compiled
def build_profile(job: Record, strip: int, first: int, last: int) -> int:
    """Returns the address of the `places` of the strip's rows."""
    pick_scores(job, strip)
    source, entries, places = job.scores, job.size, job.places + 8 * (first - 1)
    if not job.shared:
        source, entries, places = job.lane_scores + LANE_BYTES * (first - 1), last - first + 1, job.places
    picks, profile = job.picks, job.profile
    for k in range(STRIP):
        for entry in range(0, entries, BLOCK):
            target = values_at(profile + VECTOR_BYTES * (entry * STRIP + k))
            transpose(VECTOR, values_at(source + LANE_BYTES * entry), words_at(picks + 8 * k * LANES), target, ENTRY)
    address: int = places
    return address
