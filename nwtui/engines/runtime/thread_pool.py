"""Runs a function over a stream on several threads, and hands back the results in order."""

import threading
from collections import deque
from collections.abc import Callable, Generator, Iterable
from concurrent.futures import Future, ThreadPoolExecutor, wait
from typing import TypeVar

from nwtui.core.monitor import Monitor
from nwtui.core.options import Options
from nwtui.engines.runtime.cores import usable_cores

POLL_SECONDS = 0.1

_Task = TypeVar("_Task")
_Result = TypeVar("_Result")


class WorkerMonitor(Monitor):
    """What the workers report to. It passes on each notice once, and leaves progress to whoever counts the tasks."""

    def __init__(self, parent: Monitor) -> None:
        self._parent = parent
        self._said: set[str] = set()
        self._lock = threading.Lock()
        self.on_progress: Callable[[], None] = lambda: None

    def progress(self, stage: str, fraction: float | None) -> None:
        self.on_progress()

    def notice(self, message: str) -> None:
        with self._lock:
            if message not in self._said:
                self._said.add(message)
                self._parent.notice(message)

    def warning(self, message: str) -> None:
        self._parent.warning(message)


def thread_count(options: Options) -> int:
    """The threads to use: those of `--threads`, or else one for each usable core."""
    return options.threads or usable_cores()


def in_order(
    work: Callable[[_Task], _Result],
    tasks: Iterable[_Task],
    threads: int,
    monitor: WorkerMonitor,
    tick: Callable[[], None],
) -> Generator[_Result, None, None]:
    """The result of `work` for each task, in the tasks' order.

    Only a few tasks run ahead of the reader. `tick` is called often and may raise; `monitor` is the workers'.
    """
    if threads == 1:
        # Handing each task's objects to another core would cost a tenth of the time on short reads.
        monitor.on_progress = tick
        for task in tasks:
            tick()
            yield work(task)
        return

    pending: deque[Future[_Result]] = deque()

    def oldest() -> _Result:
        tick()
        while not wait([pending[0]], POLL_SECONDS).done:
            tick()
        return pending.popleft().result()

    pool = ThreadPoolExecutor(threads)
    try:
        for task in tasks:
            pending.append(pool.submit(work, task))
            while pending and (len(pending) >= 3 * threads - 2 or pending[0].done()):
                yield oldest()
        while pending:
            yield oldest()
    except BaseException:
        monitor.cancel()
        raise
    finally:
        pool.shutdown(cancel_futures=True)
