"""The recurrence of `basic`, for one block."""

from collections.abc import Callable

from nwtui.core.table import UNREACHABLE
from nwtui.engines.compiled.pointers import Record, bytes_at, compiled, read_shared, record_of, words_at
from nwtui.engines.scalar.job import Job

job_at = record_of(Job)
STOP = Job.stop.offset


def _row_filler(keep: bool) -> Callable[[Record, int, int, int, int, int], int]:
    """Whether to `keep` the layers is settled at compile time, so that the inner loop has no branch."""

    @compiled
    def fill_row(job: Record, i: int, first: int, last: int, corner: int, left: int) -> int:
        """Columns `first` to `last` of row i. Returns the `left` of the cell after them."""
        above, ups, b = words_at(job.above), words_at(job.ups), bytes_at(job.b)
        scores = words_at(job.scores + 8 * job.size * bytes_at(job.a)[i - 1])
        opening, extension, width = job.gap_open, job.gap_extend, job.width
        charged = 0 if job.free_row and i == job.height else 1
        left_open, left_extend = opening * charged, extension * charged
        floor = 0 if job.local else UNREACHABLE
        row_start = 8 * ((i - 1) * width - 1)
        bests = words_at(job.layer_best + row_start)
        up_layer, left_layer = words_at(job.layer_up + row_start), words_at(job.layer_left + row_start)
        for j in range(first, last + 1):
            up = ups[j]
            # An opening costs at least an extension, so `left` need not wait for `best`.
            other = max(corner + scores[b[j - 1]], up, floor)
            best = max(other, left)
            if keep:
                bests[j], up_layer[j], left_layer[j] = best, up, left
            corner, above[j] = above[j], best
            ups[j] = max(best + opening, up + extension)
            left = max(other + left_open, left + left_extend)
        if job.free_column and last == width:
            ups[width] = above[width]
        if job.local:
            for j in range(first, last + 1):
                if above[j] > job.peak:
                    job.peak, job.peak_row, job.peak_column = above[j], i, j
        return left

    return fill_row


fill_row, fill_and_keep_row = _row_filler(keep=False), _row_filler(keep=True)


def entry(address: int, _: int) -> int:
    job = job_at(address)
    width, above, ups = job.width, words_at(job.above), words_at(job.ups)
    beside, lefts = words_at(job.beside), words_at(job.lefts)
    beside[0] = above[width]
    barred, next_barred, cleared = words_at(job.barred), 0, 1
    for i in range(1, job.height + 1):
        if read_shared(address + STOP):
            break
        first, last = 1, width
        if job.reach:
            # As `Band.columns`.
            centre, step = 2 * (job.top + i) * job.m, 2 * job.n
            first = min(max(first, -((job.reach - centre) // step) - job.left), width + 1)
            last = min(last, (centre + job.reach - 1) // step - job.left)
        corner, left = above[first - 1], lefts[i] if first == 1 else UNREACHABLE
        above[0] = beside[i]
        for j in range(cleared, first):
            above[j] = ups[j] = UNREACHABLE
        cleared = first
        # The row is filled in stretches, of which each but the first starts at a barred cell, with no corner.
        start = first
        while start <= last:
            end = last
            if barred[next_barred] == i:
                end, next_barred = barred[next_barred + 1] - 1, next_barred + 2
            if job.layer_best:
                left = fill_and_keep_row(job, i, start, end, corner, left)
            else:
                left = fill_row(job, i, start, end, corner, left)
            start, corner = end + 1, UNREACHABLE
        beside[i], lefts[i] = above[width], left if first <= last == width else UNREACHABLE
    return 0
