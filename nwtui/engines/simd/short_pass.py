"""A pass for short pairs, planned once for each scoring and mode, since planning takes far longer than their fill."""

import ctypes
import threading
from copy import copy
from functools import cache

from nwtui.core.problem import Optimum, Problem
from nwtui.core.table import UNREACHABLE
from nwtui.engines.compiled.arena import Arena
from nwtui.engines.compiled.kernel import Function
from nwtui.engines.simd.job import FILL, PREPARE, SCORE, WALK, Shape
from nwtui.engines.simd.passes import NoRoom, Pass
from nwtui.engines.simd.shapes import variants_for
from nwtui.engines.tables.memory import table_budget

_SCRATCH_BYTES = 2 << 20
_SCORING, _TRACING = PREPARE | FILL | SCORE, PREPARE | FILL | SCORE | WALK
_scratch_lock = threading.Lock()


@cache
def _scratch() -> Arena:
    """All short passes share it."""
    return Arena(_SCRATCH_BYTES)


def short_pass_for(problem: Problem, longest: int) -> "ShortPass | None":
    """For any pair of up to `longest` letters each that has this problem's substitution and mode, if there is room."""
    shape, kernel = variants_for(problem)[0]
    may_overflow = shape.local and (longest + 1) * problem.substitution.highest > shape.limit
    try:
        return None if may_overflow or not kernel.function else ShortPass(problem, shape, kernel.function, longest)
    except NoRoom:
        return None


class ShortPass:
    def __init__(self, problem: Problem, shape: Shape, function: Function, longest: int) -> None:
        largest = copy(problem)
        largest.n = largest.m = longest
        self._function, self._arena = function, _scratch()
        budget = min(table_budget(problem), _SCRATCH_BYTES)
        self._job = Pass(largest, shape, function, (-longest, longest), UNREACHABLE, budget, True, self._arena).job
        self._address, self._memory = ctypes.addressof(self._job), memoryview(self._job).cast("B")
        self._fresh, self._cigar_end = bytes(self._memory), self._job.cigar_end

    def solve(self, problem: Problem, traced: bool) -> Optimum | None:
        """None while another thread has the scratch space."""
        if not _scratch_lock.acquire(False):
            return None
        try:
            job = self._job
            self._memory[:] = self._fresh
            job.a, job.b, job.n, job.m = problem.codes_a, problem.codes_b, problem.n, problem.m
            self._function(self._address, _TRACING if traced else _SCORING)
            cigar = self._arena.text(job.cigar, self._cigar_end) if traced else ""
            # As `Optimum(...)`, without the call in Python that this makes.
            return tuple.__new__(Optimum, (job.score, cigar, (job.start_row, job.start_column), True))
        finally:
            _scratch_lock.release()
