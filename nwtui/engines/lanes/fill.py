"""The recurrence of `basic`, in every lane at once.

`edge` holds two vectors for each row: the last column that was filled, and the `left` layer of the
column after it. Gaps along the far borders are charged here; `settle` makes them free afterwards.
"""

from collections.abc import Callable

from nwtui.engines.compiled.pointers import Record, compiled, words_at
from nwtui.engines.compiled.vectors import Vector, load, maximum, splat, store
from nwtui.engines.lanes.group import LANES, LOCAL, VECTOR, VECTOR_BYTES, border, cell, member, strip_rows, values_at
from nwtui.engines.lanes.job import LANE_BYTES, OUTSIDE, STRIP
from nwtui.engines.lanes.profile import build_profile, prepare_profile


@compiled
def advance(
    diagonal: Vector, up: Vector, left: Vector, opening: Vector, extension: Vector
) -> tuple[Vector, Vector, Vector]:
    """A cell's best score, the `up` of the cell below and the `left` of the cell to its right."""
    best = maximum(maximum(maximum(diagonal, 0) if LOCAL else diagonal, up), left)
    opened = best + opening
    return best, maximum(up + extension, opened), maximum(left + extension, opened)


@compiled
def above(job: Record, first: int, column: int) -> Vector:
    return splat(VECTOR, border(job, job.b_start, column) if first == 1 else OUTSIDE)


def _strip_filler(keep: bool) -> Callable[[Record, int], None]:
    @compiled
    def fill_strip(job: Record, strip: int) -> None:
        first, last = strip_rows(job, strip)
        build_profile(job, strip, first, last)
        offsets, profile = words_at(job.offsets + 8 * (first - 1) * job.shared), values_at(job.profile)
        edge = values_at(job.edge + 2 * VECTOR_BYTES * first)
        table = values_at(job.table + LANE_BYTES * strip * job.strip_step)
        opening, extension = splat(VECTOR, job.gap_open), splat(VECTOR, job.gap_extend)
        j = strip * STRIP
        corner = above(job, first, j) if first == 1 else load(VECTOR, edge, -2 * LANES)
        best1, best2 = above(job, first, j + 1), above(job, first, j + 2)
        best3, best4 = above(job, first, j + 3), above(job, first, j + 4)
        up1, up2, up3, up4 = best1 + opening, best2 + opening, best3 + opening, best4 + opening
        peak = splat(VECTOR, 0)
        for i in range(last - first + 1):
            at = offsets[i]
            diagonal1, diagonal2 = corner + load(VECTOR, profile, at), best1 + load(VECTOR, profile, at + LANES)
            corner, left = load(VECTOR, edge, 2 * i * LANES), load(VECTOR, edge, (2 * i + 1) * LANES)
            best1, up1, left = advance(diagonal1, up1, left, opening, extension)
            diagonal3 = best2 + load(VECTOR, profile, at + 2 * LANES)
            best2, up2, left = advance(diagonal2, up2, left, opening, extension)
            diagonal4 = best3 + load(VECTOR, profile, at + 3 * LANES)
            best3, up3, left = advance(diagonal3, up3, left, opening, extension)
            best4, up4, left = advance(diagonal4, up4, left, opening, extension)
            store(edge, 2 * i * LANES, best4)
            store(edge, (2 * i + 1) * LANES, left)
            if LOCAL:
                peak = maximum(peak, maximum(maximum(best1, best2), maximum(best3, best4)))
            if keep:
                store(table, STRIP * i * LANES, best1)
                store(table, (STRIP * i + 1) * LANES, best2)
                store(table, (STRIP * i + 2) * LANES, best3)
                store(table, (STRIP * i + 3) * LANES, best4)
        if LOCAL:
            store(values_at(job.peaks), strip * LANES, peak)

    return fill_strip


fill_and_keep, fill_and_forget = _strip_filler(True), _strip_filler(False)


@compiled
def settle(job: Record, lane: int, strip: int) -> None:
    """Raise a pair's score to the best of this strip's cells in which its alignment may end."""
    pair = member(job, lane)
    n, m, j = pair.n, pair.m, strip * STRIP
    if job.b_end:
        for column in range(j + 1, min(j + STRIP, m) + 1):
            pair.score = max(pair.score, cell(job, lane, n, column))
    if j < m <= j + STRIP:
        first, last = strip_rows(job, strip)
        for row in range(first if job.a_end else n, min(last, n) + 1):
            pair.score = max(pair.score, cell(job, lane, row, m))


@compiled
def fill_group(job: Record) -> None:
    """Leaves each pair's score in its record."""
    prepare_profile(job)
    edge = values_at(job.edge)
    for row in range(job.rows + 1):
        value = splat(VECTOR, border(job, job.a_start, row) if row <= -job.low else OUTSIDE)
        store(edge, 2 * row * LANES, value)
        store(edge, (2 * row + 1) * LANES, value + job.gap_open)
    shortest = job.columns
    for lane in range(job.used):
        pair = member(job, lane)
        shortest = min(shortest, pair.m)
        pair.score = max(
            cell(job, lane, 0, pair.m) if job.a_end or LOCAL else OUTSIDE,
            cell(job, lane, pair.n, 0) if job.b_end else OUTSIDE,
        )

    strips = (job.columns + STRIP - 1) // STRIP
    for strip in range(strips):
        ends_here = not LOCAL and (job.b_end != 0 or (strip + 1) * STRIP >= shortest)
        if ends_here or job.traced:
            fill_and_keep(job, strip)
        else:
            fill_and_forget(job, strip)
        for lane in range(job.used if ends_here else 0):
            settle(job, lane, strip)
    if LOCAL:
        peaks = values_at(job.peaks)
        peak = splat(VECTOR, 0)
        for strip in range(strips):
            peak = maximum(peak, load(VECTOR, peaks, strip * LANES))
        store(peaks, strips * LANES, peak)
        for lane in range(job.used):
            member(job, lane).score = peaks[strips * LANES + lane]
