"""Times one engine on one set of pairs, in a process of its own, so that its memory is its own too."""

import os
import sys
from collections.abc import Callable
from pathlib import Path
from time import perf_counter
from typing import NamedTuple

from nwtui.core.errors import NwtuiError
from nwtui.core.monitor import Monitor
from nwtui.core.numbers import Number
from nwtui.core.options import Options
from nwtui.core.sequence import Sequence
from nwtui.engines.dispatch import best_alignment
from nwtui.engines.orientation.placement import make_problem
from nwtui.engines.runtime.python_child import ChildFailed, ask

WARM_UP_LETTERS = 30


class Trial(NamedTuple):
    """It makes `runs` runs, or fewer if another would take it past `seconds`. A run that passes them is cut short."""

    options: Options
    pairs: list[tuple[str, str]]
    runs: int
    seconds: float


class Measures(NamedTuple):
    """`times` are each for the whole set: scaled up, if only the first pairs have `scores`.

    Memory is in bytes, or None where the system does not tell.
    """

    times: list[float]
    scores: list[Number]
    compile_seconds: float
    peak_memory: int | None
    added_memory: int | None


def run_apart(trial: Trial, cache_folder: str, tick: Callable[[], None]) -> Measures:
    """Kernels that are not yet in `cache_folder` are compiled, and that time is kept apart."""
    environment = os.environ | {"NWTUI_CACHE_DIR": cache_folder, "NWTUI_BACKGROUND_COMPILE": "0"}
    try:
        measures: Measures = ask(f"{__name__}:measure", (trial,), environment, tick)
    except ChildFailed as error:
        raise NwtuiError(f"the {trial.options.engine} engine could not be measured: {error}") from None
    return measures


def measure(trial: Trial) -> Measures:
    clock = _CompileClock()

    def align_all(pairs: list[tuple[str, str]]) -> tuple[float, list[Number]]:
        scores = []
        began = perf_counter()
        for a, b in pairs:
            problem = make_problem(Sequence("A", a), Sequence("B", b), trial.options, clock)
            scores.append(best_alignment(problem, clock).score)
            if perf_counter() - began > trial.seconds:
                break
        return (perf_counter() - began) * len(pairs) / len(scores), scores

    align_all([(a[:WARM_UP_LETTERS], b[:WARM_UP_LETTERS]) for a, b in trial.pairs[:1]])
    idle = _peak_memory()
    if trial.options.engine in ("numba", "simd"):
        # Longer pairs may need other kernels.
        align_all(trial.pairs)
    times: list[float] = []
    while not times or (len(times) < trial.runs and sum(times) + times[-1] <= trial.seconds):
        seconds, scores = align_all(trial.pairs)
        times.append(seconds)
    peak = _peak_memory()
    return Measures(times, scores, clock.seconds, peak, peak - idle if peak and idle else None)


class _CompileClock(Monitor):
    """A wait for the compiler starts with a notice, and ticks until it is over."""

    seconds = _last = 0.0

    def notice(self, message: str) -> None:
        self._last = perf_counter()

    def warning(self, message: str) -> None:
        """The times would be another engine's."""
        raise NwtuiError(message.partition(", so ")[0])

    def progress(self, stage: str, fraction: float | None) -> None:
        if stage == "Compiling":
            now = perf_counter()
            self.seconds, self._last = self.seconds + now - (self._last or now), now


def _peak_memory() -> int | None:
    if sys.platform == "linux":
        # getrusage would start from the parent's peak.
        status = Path("/proc/self/status").read_text().partition("VmHWM:")[2]
        return 1024 * int(status.split()[0]) if status else None
    if sys.platform == "darwin":
        import resource

        return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return None
