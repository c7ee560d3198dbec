"""A greedy global alignment of two nearly equal sequences. Its score is a floor under the optimum in any mode.

It follows equal letters, and at a difference it bridges to the nearest 8-mer that both sequences share.
"""

from nwtui.core.table import UNREACHABLE
from nwtui.engines.compiled.pointers import WORD, Record, bytes_at, compiled, same_word, words_at
from nwtui.engines.simd.kernel.layout import UNIFORM

REACH = 48
# Where bridges span more than one letter in this many, a probe finds a floor that is worth its cost.
LETTERS_PER_BRIDGED = 8


@compiled
def pair_score(job: Record, i: int, j: int) -> int:
    score: int = words_at(job.scores)[bytes_at(job.a)[i] * job.size + bytes_at(job.b)[j]]
    return score


@compiled
def nearest_shared_kmer(job: Record, i: int, j: int) -> tuple[int, int]:
    """How far down and across it starts. With none in reach, the way to the last cell."""
    for far in range(1, min(REACH, job.n - i - WORD, job.m - j - WORD) + 1):
        for near in range(far, -1, -1):
            if same_word(job.a + i + far, job.b + j + near):
                return far, near
            if same_word(job.a + i + near, job.b + j + far):
                return near, far
    return job.n - i, job.m - j


@compiled
def bridge(job: Record, i: int, j: int, down: int, across: int) -> int:
    """The best score over these letters with at most one gap."""
    pairs, gap = min(down, across), abs(down - across)
    score = 0
    for at in range(pairs):
        score += pair_score(job, i + down - pairs + at, j + across - pairs + at)
    best = score
    for at in range(pairs):
        score += pair_score(job, i + at, j + at) - pair_score(job, i + down - pairs + at, j + across - pairs + at)
        best = max(best, score)
    return best - (job.opening + job.extend * gap if gap else 0)


@compiled
def sketch(job: Record) -> int:
    """UNREACHABLE as soon as the sequences prove too different. Call it before `prepare` rewrites `match`."""
    a, b, n, m = bytes_at(job.a), bytes_at(job.b), job.n, job.m
    i = j = score = bridged = 0
    while i < n or j < m:
        if UNIFORM and i + WORD <= n and j + WORD <= m and same_word(job.a + i, job.b + j):
            i, j, score = i + WORD, j + WORD, score + WORD * job.match
        elif i < n and j < m and a[i] == b[j]:
            i, j, score = i + 1, j + 1, score + pair_score(job, i, j)
        else:
            down, across = nearest_shared_kmer(job, i, j)
            bridged += max(down, across)
            # One long bridge would pair unrelated letters from a long gap to the end.
            if max(down, across) > REACH + WORD or bridged > i // LETTERS_PER_BRIDGED + REACH:
                return UNREACHABLE
            i, j, score = i + down, j + across, score + bridge(job, i, j, down, across)
    return score
