"""The `auto` engine's choice: whichever finishes first, counting imports and compiles.

A compile takes seconds but is kept for good, so all but small inputs wait for it. Small ones never do.
Once a process has spent a while on them, their kernel is built in the background.
"""

import sys
from typing import TYPE_CHECKING

from nwtui.core.monitor import Monitor
from nwtui.core.problem import Problem
from nwtui.engines import basic
from nwtui.engines.compiled import llvm_is_loaded

if TYPE_CHECKING:
    from nwtui.engines.compiled.kernel import Kernel

SMALL_CELLS = 1_200_000
_IMPORT_SECONDS = 0.08
_COMPILE_SECONDS = 6.0
_BACKGROUND_AFTER_SECONDS = 1.0
# With fewer cells than this, the numba engine fills a table before anyone could notice.
_VECTOR_TABLE_CELLS = 50_000_000

_seconds_uncompiled = 0.0


def prefers_vectors(problem: Problem, monitor: Monitor) -> bool:
    if _is_too_brief_to_load(problem):
        return False
    from nwtui.engines.simd.shapes import variants_for

    variants = variants_for(problem)
    return bool(variants) and _obtain(variants[0][1], problem, monitor)


def table_engine(problem: Problem, monitor: Monitor) -> str:
    global _seconds_uncompiled
    if not _is_too_brief_to_load(problem):
        from nwtui.engines.scalar.filler import kernel

        if _obtain(kernel(), problem, monitor):
            return "simd" if problem.cells > _VECTOR_TABLE_CELLS else "numba"
    seconds, engine = _without_compiler(problem)
    _seconds_uncompiled += seconds
    return engine


def _is_too_brief_to_load(problem: Problem) -> bool:
    return not llvm_is_loaded() and _seconds_uncompiled + _without_compiler(problem)[0] < _IMPORT_SECONDS


def _obtain(kernel: "Kernel", problem: Problem, monitor: Monitor) -> bool:
    """Whether the kernel is ready, after a compile if that is worth the wait."""
    if kernel.function or kernel.available():
        return True
    from nwtui.engines.compiled import disk_cache
    from nwtui.engines.compiled.kernel import CompileError

    if kernel.failure:
        return False
    if problem.cells > SMALL_CELLS and (disk_cache.is_writable() or _without_compiler(problem)[0] > _COMPILE_SECONDS):
        try:
            kernel.require(monitor)
        except CompileError:
            monitor.notice(f"could not compile a kernel ({kernel.failure}), so a slower engine takes over")
            return False
        return True
    if _seconds_uncompiled > _BACKGROUND_AFTER_SECONDS:
        kernel.compile_in_background()
    return False


def _without_compiler(problem: Problem) -> tuple[float, str]:
    """Rough seconds for a fill and a traceback on the better of the two engines that need no kernel."""
    cells, length = problem.cells, problem.n + problem.m
    by_loop = cells / basic.FILLER.cells_per_second + 5e-6 * length
    by_numpy = cells / 3e7 + 3e-5 * length + _IMPORT_SECONDS * ("numpy" not in sys.modules)
    return min((by_loop, "basic"), (by_numpy, "diagonal"))
