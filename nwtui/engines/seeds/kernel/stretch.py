"""The loss of a global alignment between two cells: exact, with its path, for a small stretch, and a limit for any."""

from nwtui.core.moves import Move
from nwtui.engines.compiled.pointers import Record, bytes_at, compiled, words_at
from nwtui.engines.seeds.job import STRETCH_CELLS
from nwtui.engines.seeds.kernel.layout import HUGE, gain_between

DIAG, UP, LEFT = (int(move) for move in Move)
MATCH, MISMATCH, ZERO = b"=X0"


@compiled
def pair_loss(job: Record, row: int, column: int) -> int:
    """Of the diagonal move that leaves this cell."""
    loss: int = words_at(job.losses)[bytes_at(job.target)[row] * job.size + bytes_at(job.query)[column]]
    return loss


@compiled
def gap_cost(job: Record, length: int) -> int:
    cost: int = job.opening + job.extend * length if length else 0
    return cost


@compiled
def is_small(height: int, width: int) -> bool:
    return (height + 1) * (width + 1) <= STRETCH_CELLS


@compiled
def fill_stretch(job: Record, top: int, left: int, height: int, width: int) -> int:
    """Each cell has three words: its least loss, and the least that ends in a gap down, and in one across."""
    cells, gains, query = words_at(job.cells), words_at(job.gains), bytes_at(job.query + left)
    opening, extend, line = job.opening, job.extend, 3 * (width + 1)
    cells[0], best = 0, opening
    for j in range(width):
        best += extend + gains[query[j]]
        cells[3 * j + 3], cells[3 * j + 3 + UP] = best, HUGE
    for i in range(height):
        above, here = words_at(job.cells + 8 * line * i), words_at(job.cells + 8 * line * (i + 1))
        losses = words_at(job.losses + 8 * job.size * bytes_at(job.target)[top + i])
        best, across = opening + extend * (i + 1), HUGE
        here[0] = best
        for j in range(width):
            at = 3 * j + 3
            down = min(above[at + UP], above[at] + opening) + extend
            across = min(across, best + opening) + extend + gains[query[j]]
            best = min(above[at - 3] + losses[query[j]], down, across)
            here[at], here[at + UP], here[at + LEFT] = best, down, across
    loss: int = cells[line * height + 3 * width]
    return loss


@compiled
def some_loss(job: Record, top: int, left: int, bottom: int, right: int) -> int:
    """The loss of a good path between two cells. A large stretch gets one gap, or nothing but two gaps."""
    while top < bottom and left < right and not pair_loss(job, top, left):
        top, left = top + 1, left + 1
    while top < bottom and left < right and not pair_loss(job, bottom - 1, right - 1):
        bottom, right = bottom - 1, right - 1
    height, width = bottom - top, right - left
    if is_small(height, width):
        return fill_stretch(job, top, left, height, width)
    pairs, gains, query = min(height, width), words_at(job.gains), bytes_at(job.query + left)
    loss = gap_cost(job, abs(height - width)) + gain_between(job, left, right - pairs)
    for at in range(pairs):
        loss += pair_loss(job, bottom - pairs + at, right - pairs + at)
    least = loss
    for at in range(pairs):
        loss += pair_loss(job, top + at, left + at) - pair_loss(job, bottom - pairs + at, right - pairs + at)
        loss += gains[query[width - pairs + at]] - gains[query[at]]
        least = min(least, loss)
    return min(least, gap_cost(job, height) + gap_cost(job, width) + gain_between(job, left, right))


@compiled
def prepend(job: Record, operation: int, length: int) -> None:
    """Columns go before those so far. The first run is written once another kind of column closes it."""
    if not length:
        return
    if operation != job.run_operation:
        if job.run_length:
            job.cigar -= 1
            bytes_at(job.cigar)[0] = job.run_operation
        while job.run_length:
            job.cigar -= 1
            bytes_at(job.cigar)[0] = ZERO + job.run_length % 10
            job.run_length //= 10
        job.run_operation = operation
    job.run_length += length


@compiled
def trace_stretch(job: Record, top: int, left: int, height: int, width: int) -> None:
    """Prepends the path of the stretch that was last filled, by the tie rule."""
    cells, line, opening = words_at(job.cells), 3 * (width + 1), job.opening
    i, j, move = height, width, DIAG
    while i and j:
        at = line * i + 3 * j
        by_diag = cells[at - line - 3] + pair_loss(job, top + i - 1, left + j - 1)
        by_up, by_left = cells[at + UP] - opening * (move == UP), cells[at + LEFT] - opening * (move == LEFT)
        least = min(by_diag, by_up, by_left)
        move = job.ties >> 2 * ((by_diag == least) << DIAG | (by_up == least) << UP | (by_left == least) << LEFT) & 3
        i, j = i - (move != LEFT), j - (move != UP)
        if move == DIAG:
            prepend(job, MATCH if bytes_at(job.target)[top + i] == bytes_at(job.query)[left + j] else MISMATCH, 1)
        else:
            prepend(job, job.down_letter if move == UP else job.across_letter, 1)
    prepend(job, job.down_letter, i)
    prepend(job, job.across_letter, j)
