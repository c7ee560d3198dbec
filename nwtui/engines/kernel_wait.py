"""Whether a problem waits for a kernel, by what it would cost on the engines that are at hand."""

import math
import sys
from typing import TYPE_CHECKING

from nwtui.core.monitor import Monitor
from nwtui.core.options import Options
from nwtui.core.problem import Problem
from nwtui.engines import basic
from nwtui.engines.compiled import is_worth_loading

if TYPE_CHECKING:
    from nwtui.engines.compiled.kernel import Function, Kernel

_NUMPY_IMPORT_SECONDS = 0.08
_NUMPY_CELLS_PER_SECOND, _NUMPY_SECONDS_PER_LETTER = 5e7, 1.3e-5


def obtain(
    kernel: "Kernel", problem: Problem, monitor: Monitor, fallback_seconds: float | None = None
) -> "Function | None":
    """As `Kernel.obtain`, but an engine that was asked for by name is always waited for.

    The fallback, unless its time is given, is to fill the whole table on the next best engine.
    """
    if kernel.function or kernel.available():
        return kernel.function
    if problem.options.engine in ("simd", "numba"):
        fallback_seconds = math.inf
    elif fallback_seconds is None:
        from nwtui.engines.scalar import filler as scalar

        by_scalar = scalar.kernel().seconds_to_wait() + problem.cells / scalar.CELLS_PER_SECOND
        fallback_seconds = min(without_compiler(problem)[0], by_scalar)
    return kernel.obtain(fallback_seconds, monitor)


def expect_cells(cells: int, options: Options, monitor: Monitor, letters: int = 0) -> None:
    """Announce work that comes as many alignments: together they may be worth a wait that none is alone.

    `letters` are those of all their sequences, which count for more than the cells where each table is small.
    """
    seconds = cells / _NUMPY_CELLS_PER_SECOND + _NUMPY_SECONDS_PER_LETTER * letters
    if options.engine == "auto" and is_worth_loading(seconds):
        from nwtui.engines.scalar import filler as scalar

        if seconds > scalar.kernel().seconds_to_wait():
            scalar.kernel().obtain(seconds, monitor)


def without_compiler(problem: Problem) -> tuple[float, str]:
    """Rough seconds for a fill and a traceback on the better of the two engines that need no kernel."""
    cells, length = problem.cells, problem.n + problem.m
    by_loop = cells / basic.FILLER.cells_per_second + 5e-6 * length
    by_numpy = (
        cells / _NUMPY_CELLS_PER_SECOND
        + _NUMPY_SECONDS_PER_LETTER * length
        + _NUMPY_IMPORT_SECONDS * ("numpy" not in sys.modules)
    )
    return min((by_loop, "basic"), (by_numpy, "diagonal"))
