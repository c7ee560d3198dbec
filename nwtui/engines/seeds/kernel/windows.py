"""The ranges of diagonals that could hold a path that loses no more than `job.loss`.

Between its free ends, such a path has too few gap letters to span more than two neighbouring buckets.
"""

from nwtui.engines.compiled.pointers import Record, compiled, words_at
from nwtui.engines.seeds.job import BUCKETS, MOST_WINDOWS
from nwtui.engines.seeds.kernel.layout import NONE, cell_of, ints_at


@compiled
def find_windows(job: Record) -> None:
    # A free end of the query may take just one letter of a seed, which then costs less than `seed_cost`.
    needed = job.counted - job.loss // job.seed_cost - job.query_start - job.query_end
    diagonals = job.n + job.m + 1
    width = max(min(job.loss // job.extend, diagonals) if job.extend else diagonals, diagonals // BUCKETS) + 1
    # Pair p is buckets p - 1 and p. It has a count of seeds, and the last seed that it counted.
    votes, pairs = ints_at(job.votes), diagonals // width + 2
    for pair in range(pairs):
        votes[2 * pair], votes[2 * pair + 1] = 0, NONE
    for hit in range(ints_at(job.first_hit)[job.seeds]):
        row, column = cell_of(job, hit)
        bucket = (row - column + job.m) // width
        for pair in range(bucket, bucket + 2):
            votes[2 * pair] += votes[2 * pair + 1] != column
            votes[2 * pair + 1] = column

    windows, count = words_at(job.windows), 0
    for pair in range(pairs):
        if votes[2 * pair] >= needed:
            low = (pair - 1) * width - job.m
            if not count or (count < MOST_WINDOWS and low > windows[2 * count - 1]):
                windows[2 * count], count = low, count + 1
            windows[2 * count - 1] = low + 2 * width - 1
    job.window_count = count
