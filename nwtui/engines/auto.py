"""Which engine takes a problem: the one that was asked for if its kernel can be had, or whichever finishes first.

Imports and compiles count. A kernel that is not worth the wait is compiled for a later run.
"""

import threading
from contextlib import suppress

from nwtui.core.errors import UsageError
from nwtui.core.monitor import Monitor
from nwtui.core.problem import Problem
from nwtui.engines.compiled import background_is_allowed, is_worth_loading
from nwtui.engines.kernel_wait import obtain, without_compiler

# With fewer cells than this, the numba engine fills a table before anyone could notice.
_VECTOR_TABLE_CELLS = 50_000_000

_seconds_uncompiled = 0.0
_compiling_ahead: threading.Thread | None = None


def prefers_vectors(problem: Problem, monitor: Monitor) -> bool:
    engine = problem.options.engine
    if not (engine == "simd" or (engine == "auto" and _is_worth_a_kernel(problem))):
        return False
    from nwtui.engines.simd.shapes import variants_for

    variants = variants_for(problem)
    return bool(variants) and obtain(variants[0][1], problem, monitor) is not None


def table_engine(problem: Problem, monitor: Monitor) -> str:
    """Never "auto". Both compiled engines fill tables with the numba engine's kernel."""
    global _seconds_uncompiled
    engine = problem.options.engine
    if engine in ("basic", "diagonal"):
        return engine
    seconds, uncompiled_engine = without_compiler(problem)
    if engine != "auto" or _is_worth_a_kernel(problem):
        from nwtui.engines.scalar.filler import kernel

        if obtain(kernel(), problem, monitor, seconds):
            return engine if engine != "auto" else "simd" if problem.cells > _VECTOR_TABLE_CELLS else "numba"
    _seconds_uncompiled += seconds
    return uncompiled_engine


def compile_ahead(problem: Problem) -> None:
    """Have kernels made in the background, for a user who may go on to longer or other sequences."""
    global _compiling_ahead

    def compile_all() -> None:
        from nwtui.engines.compiled.kernel import compile_in_turn
        from nwtui.engines.kernel_catalogue import likely_kernels

        # A wrong NWTUI_CPU is reported when a kernel is really needed.
        with suppress(UsageError):
            compile_in_turn(likely_kernels(problem))

    is_busy = _compiling_ahead is not None and _compiling_ahead.is_alive()
    if background_is_allowed() and problem.options.engine not in ("basic", "diagonal") and not is_busy:
        _compiling_ahead = threading.Thread(target=compile_all, name="nwtui-compile-ahead", daemon=True)
        _compiling_ahead.start()


def _is_worth_a_kernel(problem: Problem) -> bool:
    # The first test spares a tiny alignment the estimate.
    return is_worth_loading(0) or is_worth_loading(_seconds_uncompiled + without_compiler(problem)[0])
