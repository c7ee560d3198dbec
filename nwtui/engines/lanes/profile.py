"""The pair scores that a strip needs, laid out as vectors.

Each row reads STRIP vectors, at its entry of `offsets` in the profile. Where the lanes share A, the profile has
an entry for each letter; otherwise it has one for each row of the strip. `lane_scores` then holds
each lane's scores of A against every letter, or just the codes of A if comparing them is enough.
"""

from nwtui.engines.compiled.pointers import Record, bytes_at, compiled, words_at
from nwtui.engines.compiled.vectors import load, splat, store, transpose, where
from nwtui.engines.lanes.group import LANES, VECTOR, VECTOR_BYTES, member, padded_rows, values_at
from nwtui.engines.lanes.job import BLOCK, LANE_BYTES, STRIP

ENTRY = STRIP * LANES
PADDING_A, PADDING_B = -1, -2


@compiled
def prepare_profile(job: Record) -> None:
    codes, offsets, rows = bytes_at(job.codes), words_at(job.offsets), job.rows
    if job.shared:
        a = bytes_at(member(job, 0).a)
        for i in range(rows):
            offsets[i] = codes[a[i]] * ENTRY
        return
    for i in range(rows):
        offsets[i] = i * ENTRY
    if job.compared:
        gather_codes(job)
    else:
        gather_scores(job)


@compiled
def gather_codes(job: Record) -> None:
    codes, along_a = bytes_at(job.codes), values_at(job.lane_scores)
    for i in range(job.rows):
        store(along_a, i * LANES, splat(VECTOR, PADDING_A))
    for lane in range(job.used):
        pair = member(job, lane)
        a = bytes_at(pair.a)
        for i in range(pair.n):
            along_a[i * LANES + lane] = codes[a[i]]


@compiled
def gather_scores(job: Record) -> None:
    codes, length = bytes_at(job.codes), padded_rows(job.rows)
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
        padding[i] = 0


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
def compare_codes(job: Record, strip: int, first: int, last: int) -> None:
    codes, across = bytes_at(job.codes), values_at(job.picks)
    for lane in range(LANES):
        pair = member(job, min(lane, job.used - 1))
        b, letters = bytes_at(pair.b + strip * STRIP), pair.m - strip * STRIP
        for k in range(STRIP):
            across[k * LANES + lane] = codes[b[k]] if k < letters else PADDING_B
    along_a, profile = values_at(job.lane_scores + VECTOR_BYTES * (first - 1)), values_at(job.profile)
    match, mismatch = splat(VECTOR, job.match), splat(VECTOR, job.mismatch)
    for i in range(last - first + 1):
        a = load(VECTOR, along_a, i * LANES)
        for k in range(STRIP):
            store(profile, i * ENTRY + k * LANES, where(a == load(VECTOR, across, k * LANES), match, mismatch))


@compiled
def build_profile(job: Record, strip: int, first: int, last: int) -> None:
    if job.compared and not job.shared:
        compare_codes(job, strip, first, last)
        return
    pick_scores(job, strip)
    source, entries = job.scores, job.size
    if not job.shared:
        source, entries = job.lane_scores + LANE_BYTES * (first - 1), last - first + 1
    picks, profile = job.picks, job.profile
    for k in range(STRIP):
        for entry in range(0, entries, BLOCK):
            target = values_at(profile + VECTOR_BYTES * (entry * STRIP + k))
            transpose(VECTOR, values_at(source + LANE_BYTES * entry), words_at(picks + 8 * k * LANES), target, ENTRY)
