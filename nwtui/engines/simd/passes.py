"""One pass of the kernel over a range of diagonals: its memory, its threads and its results."""

import ctypes
from itertools import accumulate
from math import isqrt

from nwtui.core.errors import Cancelled
from nwtui.core.monitor import Monitor
from nwtui.core.problem import Problem
from nwtui.core.table import UNREACHABLE
from nwtui.engines.compiled.arena import KEPT_BYTES, Arena, take_arena
from nwtui.engines.compiled.kernel import Function
from nwtui.engines.compiled.runner import run, yield_address
from nwtui.engines.compiled.tie_rule import packed_winners
from nwtui.engines.runtime.cores import usable_cores
from nwtui.engines.simd.job import CACHE_LINE, FILL, PREPARE, SCORE, SKETCH, WALK, WORKER, Job, Shape, whole_lines
from nwtui.engines.simd.shapes import steps_per_second

# Below these, a call is not worth watching, and a second thread costs more to start than it saves.
_INSTANT_SECONDS = 0.001
_SECONDS_FOR_A_THREAD = 0.001
_NEVER = 1 << 40


class NoRoom(Exception):
    """The pass does not fit in the memory allowed."""


class LanesOverflowed(Exception):
    """A local score outgrew its lanes."""


def count_steps(n: int, m: int, rows: int, low: int, high: int) -> int:
    """About how many steps it takes to fill diagonals `low` to `high`."""
    below, above = max(0, n + low - rows), max(0, m - high - rows)
    corners = _corner(below, m) + _corner(above, n)
    return (n * m - corners) // min(rows, n) + n


def _corner(side: int, limit: int) -> int:
    return (side * side - max(0, side - limit) ** 2) // 2


def sketched_floor(problem: Problem, function: Function) -> int:
    """The score of a greedy alignment, or UNREACHABLE unless the sequences are nearly equal."""
    job = new_job(problem, problem.codes_a, problem.codes_b)
    function(ctypes.addressof(job), SKETCH)
    return int(job.floor)


class Pass:
    """With `budget` bytes to keep checkpoints in, a traceback can follow the fill. An `arena` must hold that many."""

    def __init__(
        self,
        problem: Problem,
        shape: Shape,
        function: Function,
        diagonals: tuple[int, int],
        floor: int,
        budget: int,
        traced: bool,
        arena: Arena | None = None,
    ) -> None:
        n, m, mode, rows = problem.n, problem.m, problem.mode, shape.rows
        self._function, (low, high) = function, diagonals
        width = min(m, high - low + 2 * rows + 2)
        self.seconds = count_steps(n, m, rows, low, high) / steps_per_second(shape)
        stripes, workers = -(-n // rows), 1
        if self.seconds > 2 * _SECONDS_FOR_A_THREAD:
            # Each worker trails the one above by a skew, a shift of the band and a chunk or two.
            useful = min(stripes, width // (4 * shape.chunk), int(self.seconds / _SECONDS_FOR_A_THREAD))
            workers = max(1, min(problem.options.threads or usable_cores(), useful))

        plane, row_bytes, states_bytes = row_sizes(shape, width)
        fixed = fixed_sizes(problem, shape, m, stripes, workers)
        ends = (8 * (n + 1) * mode.a_end, 8 * (m + 1) * mode.b_end, 2 * (n + m) * traced)
        spacing, ring_rows, saved = _NEVER, workers + 1, 0
        if traced:
            spacing, saved = 1, stripes
            if (stripes + 1) * (row_bytes + states_bytes) > min(KEPT_BYTES, budget - sum(fixed) - sum(ends)):
                spacing = saved = max(2, isqrt(stripes * row_bytes // (row_bytes + states_bytes)))
                ring_rows = max(ring_rows, spacing)
        rows_kept = (stripes // spacing + 1) * row_bytes
        sizes = (*fixed, rows_kept, ring_rows * row_bytes * (spacing > 1), saved * states_bytes, *ends)
        if sum(sizes) > budget:
            raise NoRoom
        self._arena = arena or take_arena(sum(sizes))
        job = self.job = new_job(problem, problem.codes_a, problem.codes_b)
        addresses = list(accumulate(sizes, initial=self._arena.address))
        job.ranks, job.gained, job.letters, job.scratch, job.trail, job.kept, job.ring, job.states = addresses[:8]
        job.last_column, job.last_row, _, job.cigar_end = addresses[8:]
        job.a_start, job.a_end, job.b_start, job.b_end = mode.a_start, mode.a_end, mode.b_start, mode.b_end
        job.low, job.high, job.floor, job.workers = low, high, floor, workers
        job.spacing, job.ring_rows, job.saved = spacing, ring_rows, saved
        job.plane, job.row_bytes, job.states_bytes = plane, row_bytes, states_bytes
        job.ties = packed_winners(problem.options.ties)

    def fill(self, monitor: Monitor, stage: str) -> int:
        """The best score inside the diagonals."""
        job, function, address = self.job, self._function, ctypes.addressof(self.job)
        if self.seconds < _INSTANT_SECONDS:
            function(address, PREPARE | FILL | SCORE)
        else:
            if monitor.cancelled:
                raise Cancelled
            job.yield_core = yield_address()
            function(address, PREPARE)
            tasks = range(FILL, job.workers * WORKER, WORKER)
            run(function, job, tasks, self.seconds, monitor, lambda: (stage, job.row_reached / job.n))
            function(address, SCORE)
        if job.overflowed:
            raise LanesOverflowed
        return int(job.score)

    def walk(self, monitor: Monitor) -> tuple[str, tuple[int, int]]:
        """The CIGAR, and the cell in which the path starts."""
        job = self.job
        if self.seconds < _INSTANT_SECONDS:
            self._function(ctypes.addressof(job), WALK)
        else:
            seconds = self.seconds if job.spacing > 1 else 0
            tasks = range(WALK, WALK + 1)
            run(self._function, job, tasks, seconds, monitor, lambda: ("Tracing back", 1 - job.row_reached / job.n))
        return self._arena.text(job.cigar, job.cigar_end), (job.start_row, job.start_column)

    def close(self) -> None:
        self._arena.release()
        del self._arena


def row_sizes(shape: Shape, width: int) -> tuple[int, int, int]:
    """The lanes in one plane of a row, the bytes of a row, and the bytes of a stripe's saved states."""
    plane = whole_lines(width + 2 * shape.margin)
    states = ((width + shape.rows) // shape.chunk + 2) * shape.state_bytes
    return plane, CACHE_LINE + shape.planes * plane * shape.lane_bytes, states


def fixed_sizes(problem: Problem, shape: Shape, m: int, stripes: int, workers: int) -> tuple[int, ...]:
    """The bytes of the job's `ranks`, `gained`, `letters`, `scratch` and `trail`."""
    letters = (1 if shape.uniform else problem.substitution.size) * (m + 2 * shape.margin) + shape.parts
    return (
        whole_lines(shape.vector_size),
        whole_lines(8 * stripes + 8),
        whole_lines(letters * shape.lane_bytes),
        workers * shape.worker_layout[-1],
        shape.trail_bytes,
    )


def new_job(problem: Problem, a: bytes, b: bytes) -> Job:
    substitution = problem.substitution
    return Job(
        *(a, b, len(a), len(b), substitution.scores.buffer_info()[0], substitution.size),
        *(substitution.gains.buffer_info()[0], substitution.least_gain, substitution.highest),
        *(substitution.uniform or (0, 0)),
        *(substitution.gap_extend - substitution.gap_open, -substitution.gap_extend),
        floor=UNREACHABLE,
    )
