"""One compiled function: found in memory or on disk, or else compiled in a child process, now or for later.

The child keeps Numba's memory, import time and faults out of this process.
"""

import atexit
import ctypes
import os
import threading
import time
from collections.abc import Callable, Iterable
from functools import cache
from typing import TYPE_CHECKING

from nwtui.core.errors import NwtuiError
from nwtui.core.monitor import Monitor
from nwtui.engines.compiled import LOAD_SECONDS, background_is_allowed, disk_cache, loader
from nwtui.engines.compiled.cache_key import Recipe, file_name
from nwtui.engines.compiled.cpu import target_cpu
from nwtui.engines.runtime.cores import usable_cores

if TYPE_CHECKING:
    import subprocess

POLL_SECONDS = 0.05

Function = Callable[[int, int], int]

_SIGNATURE = ctypes.CFUNCTYPE(ctypes.c_int64, ctypes.c_int64, ctypes.c_int64)
_COMPILER = "nwtui.engines.compiled.compiler"
_lock = threading.RLock()
_missed: "list[Kernel]" = []
_detached: "subprocess.Popen[bytes] | None" = None
_warned = False


class CompileError(NwtuiError):
    """This installation cannot build or load a kernel."""


class Kernel:
    """Get one from `kernel_for`. `function(job address, argument)` runs without the GIL."""

    def __init__(self, recipe: Recipe) -> None:
        self.recipe = recipe
        self.function: Function | None = None
        # Why it cannot be had in this process, and why it could not be kept for the next.
        self.failure = self.storage_failure = ""
        self._fallback_seconds = 0.0
        self._build: threading.Thread | None = None
        self._was_detached = False

    def obtain(self, fallback_seconds: float, monitor: Monitor) -> Function | None:
        """The function; or None, if the caller is to take its other route, which needs about `fallback_seconds`.

        It waits for a compile only where that is the quicker way, and otherwise has one made for later.
        """
        if self.available():
            return self.function
        if not self.failure and fallback_seconds > self.seconds_to_wait():
            self._wait_for_compile(monitor)
        elif not self.failure:
            self._do_without(fallback_seconds)
        if self.failure:
            _warn_once(f"{self.failure}, so a slower engine takes over", monitor)
        return self.function

    def require(self, monitor: Monitor) -> Function:
        """For a caller with no other route."""
        if not self.available() and not self.failure:
            self._wait_for_compile(monitor)
        if self.function is None:
            raise CompileError(self.failure)
        return self.function

    def available(self) -> bool:
        """Whether it can run without a compile. Loads it if it is on disk."""
        if self.function is None and not self.failure:
            with _lock:
                if self.function is None:
                    self._load(self._stored_code)
        return self.function is not None

    def seconds_to_wait(self) -> float:
        """Roughly, until it could run."""
        return 0 if self.available() else float("inf") if self.failure else self.recipe.compile_seconds()

    def kept_in(self) -> str | None:
        """The folder in which a later process will find it."""
        found = self.available() and disk_cache.find(file_name(self.recipe))
        return found.folder if found else None

    def _stored_code(self) -> bytes | None:
        found = disk_cache.find(file_name(self.recipe))
        return found.code if found else None

    def _load(self, find_code: Callable[[], bytes | None]) -> None:
        try:
            if code := find_code():
                self.function = _SIGNATURE(loader.load(code))
            else:
                loader.check_loadable()
        # Another llvmlite, or another system, may fail in any way at all.
        except Exception as error:
            self.failure = f"could not load a kernel ({_first_sentence(error)})"

    def _wait_for_compile(self, monitor: Monitor) -> None:
        """A cancel ends the wait, while the compile runs on for the next caller."""
        kept = " and is then kept" if disk_cache.own_folder() else "; set NWTUI_CACHE_DIR to a folder that can keep it"
        monitor.notice(f"compiling a kernel for this processor; it takes a few seconds{kept}")
        self._start_build()
        while self._build and self._is_building():
            monitor.tick("Compiling")
            self._build.join(POLL_SECONDS)
        if self.storage_failure:
            monitor.notice(
                f"the kernel could not be kept ({self.storage_failure}); NWTUI_CACHE_DIR names another folder"
            )

    def _do_without(self, seconds: float) -> None:
        """Note the loss, and start a compile as soon as that will not slow the work in hand by much."""
        if self._failed_lately():
            return
        with _lock:
            self._fallback_seconds += seconds
            if self._fallback_seconds >= LOAD_SECONDS and self not in _missed:
                _missed.append(self)
        # A process that ends before this starts the compile as it does so.
        patience = self.recipe.compile_seconds() * (1 if _may_detach() and usable_cores() > 1 else 2)
        if self._fallback_seconds > patience and not _is_compiling(_missed):
            self._compile_in_background()

    def _failed_lately(self) -> bool:
        folder = disk_cache.own_folder()
        if not self.failure and folder and (reason := disk_cache.recent_failure(folder, file_name(self.recipe))):
            self.failure = f"could not compile a kernel ({reason})"
        return bool(self.failure)

    def _is_building(self) -> bool:
        return self._build is not None and self._build.is_alive()

    def _compile_in_background(self) -> None:
        if _may_detach():
            _detach([self, *_missed])
        else:
            self._start_build()

    def _start_build(self) -> None:
        """On a thread, so that it ends with this process and needs no cache."""
        from nwtui.engines.runtime.python_child import ask

        # Worked out here, so that a fork cannot catch the thread holding an import's lock.
        arguments = self.recipe, file_name(self.recipe), disk_cache.own_folder()

        def build() -> None:
            try:
                code, self.storage_failure = ask(f"{_COMPILER}:compile_now", arguments, _environment())
            except Exception as error:
                self.failure = f"could not compile a kernel ({error})"
            else:
                with _lock:
                    self._load(lambda: code)

        with _lock:
            # A fork inherits the record of a thread, but not the thread.
            if not (self.function or self.failure or self._is_building()):
                try:
                    self._build = threading.Thread(target=build, daemon=True)
                    self._build.start()
                except RuntimeError as error:
                    self.failure = f"could not compile a kernel ({error})"


def kernel_for(module: str, **parameters: int) -> Kernel:
    """`module` lies in a package of nwtui.engines and reads `parameters` as constants, from `pointers`."""
    return _kernel(Recipe(module, target_cpu(), tuple((name, int(value)) for name, value in parameters.items())))


def compile_in_turn(kernels: Iterable[Kernel]) -> None:
    """Compile those that are missing, one at a time and in silence. It returns when they are done."""
    for kernel in kernels:
        _wait_for_background(kernel)
        if not kernel.available() and not kernel._failed_lately():
            kernel._compile_in_background()
            _wait_for_background(kernel)


def _wait_for_background(kernel: Kernel) -> None:
    while _is_compiling([kernel]):
        time.sleep(POLL_SECONDS)


def _is_compiling(kernels: Iterable[Kernel]) -> bool:
    """Whether the detached compiler is at work, or a thread is building one of these."""
    return (_detached is not None and _detached.poll() is None) or any(kernel._is_building() for kernel in kernels)


def _detach(kernels: Iterable[Kernel]) -> None:
    """Start a compiler that may outlive this process, and takes these kernels in turn.

    There is never a second, so that even `--threads 1` is kept to. What comes too late is left to the next run.
    """
    from nwtui.engines.runtime.python_child import ChildFailed, detach

    global _detached
    with _lock:
        wanted = [
            each for each in dict.fromkeys(kernels) if not (each._was_detached or each.available() or each.failure)
        ]
        if not wanted or _is_compiling(()):
            return
        for kernel in wanted:
            kernel._was_detached = True
        queue = [(kernel.recipe, file_name(kernel.recipe)) for kernel in wanted]
        try:
            _detached = detach(f"{_COMPILER}:compile_for_later", (queue, disk_cache.own_folder()), _environment())
        except ChildFailed as error:
            for kernel in wanted:
                kernel.failure = f"could not compile a kernel ({error})"


@cache
def _kernel(recipe: Recipe) -> Kernel:
    return Kernel(recipe)


def _may_detach() -> bool:
    return background_is_allowed() and disk_cache.own_folder() is not None


def _environment() -> dict[str, str]:
    return {key: value for key, value in os.environ.items() if not key.startswith("NUMBA_")}


def _first_sentence(error: Exception) -> str:
    text = getattr(error, "strerror", None) or str(error).strip() or type(error).__name__
    return text.splitlines()[0].partition(". ")[0]


def _warn_once(message: str, monitor: Monitor) -> None:
    """Kernels fail together, for one cause."""
    global _warned
    with _lock:
        is_first, _warned = not _warned, True
    if is_first:
        monitor.warning(message)


@atexit.register
def _compile_missed_kernels() -> None:
    if _missed and _may_detach():
        _detach(_missed)


if hasattr(os, "register_at_fork"):
    os.register_at_fork(before=_lock.acquire, after_in_parent=_lock.release, after_in_child=_lock.release)
