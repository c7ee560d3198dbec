"""Calls a kernel from one thread or several, so that it can report progress and be stopped."""

import ctypes
import sys
import threading
from collections.abc import Callable
from functools import cache

from nwtui.core.monitor import Monitor
from nwtui.engines.compiled.kernel import POLL_SECONDS, Function

# A call that is expected to be shorter than this runs on the caller's own thread.
BRIEF_SECONDS = 0.03


@cache
def yield_address() -> int:
    """A C function that gives up the core for some microseconds.

    Merely yielding would hand a whole time slice to any busy neighbour, and on an idle core would use up a quota.
    """
    if sys.platform == "win32":
        function = ctypes.windll.kernel32.SwitchToThread
    else:
        function = ctypes.CDLL(None).usleep
    return ctypes.cast(function, ctypes.c_void_p).value or 0


def run(
    function: Function,
    job: ctypes.Structure,
    arguments: range,
    seconds: float,
    monitor: Monitor,
    report: Callable[[], tuple[str, float | None]],
) -> None:
    """One thread for each argument. The kernel must return soon after `job.stop` is set.

    Python handles no signal while its main thread is inside a kernel, so for long work that thread only watches.
    """
    address = ctypes.addressof(job)
    own = seconds < BRIEF_SECONDS
    running: list[tuple[threading.Thread, threading.Lock]] = []

    def work(argument: int, busy: threading.Lock) -> None:
        function(address, argument)
        busy.release()

    try:
        for argument in arguments[own:]:
            busy = threading.Lock()
            busy.acquire()
            running.append((threading.Thread(target=work, args=(argument, busy), daemon=True), busy))
            running[-1][0].start()
        if own:
            function(address, arguments[0])
        while running:
            if running[-1][1].acquire(timeout=POLL_SECONDS):
                running.pop()
            else:
                monitor.tick(*report())
    except BaseException:
        # The caller frees the job's memory next, so no thread may still be using it.
        job.stop = 1
        for thread, busy in running:
            # An interrupt can fall between taking a lock and noting it, so its thread says when the wait is over.
            while thread.is_alive() and not busy.acquire(timeout=POLL_SECONDS):
                pass
        raise
