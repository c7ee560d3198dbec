"""Work off the interface's thread. A new job cancels the last of its name, whose result is then dropped."""

import threading
import time
from collections import deque
from collections.abc import Callable
from functools import partial
from typing import TypeVar

from nwtui.core.errors import Cancelled, DataError, NwtuiError
from nwtui.core.monitor import Monitor

# Quick work shows no progress, and slow work reports seldom enough for a slow link.
REPORT_SECONDS = 0.25
NOTE_SECONDS = 10

T = TypeVar("T")


class Job(Monitor):
    """A piece of work under way, with its progress."""

    def __init__(self, wake: Callable[[], None], label: str) -> None:
        self._wake, self.stage, self.note = wake, label, ""
        self.fraction: float | None = None
        self.started = self._reported = self._noted = time.monotonic()

    @property
    def is_slow(self) -> bool:
        return bool(self.note) or time.monotonic() - self.started >= REPORT_SECONDS

    def progress(self, stage: str, fraction: float | None) -> None:
        self.stage, self.fraction = stage or self.stage, fraction
        if (now := time.monotonic()) - self._reported >= REPORT_SECONDS:
            self._reported = now
            if now - self._noted > NOTE_SECONDS:
                self.note = ""
            self._wake()

    def notice(self, message: str) -> None:
        self.note, self._noted = message, time.monotonic()
        self._wake()


class Jobs:
    """The workers, by name. `wake` is called from workers, and should get the interface's thread to call `deliver`."""

    def __init__(self, on_error: Callable[[NwtuiError], None]) -> None:
        self.wake: Callable[[], None] = lambda: None
        self.running: dict[str, Job] = {}
        self._on_error = on_error
        self._threads: dict[str, threading.Thread] = {}
        self._finished: deque[tuple[str, Job, Callable[[], None]]] = deque()

    def start(
        self,
        name: str,
        label: str,
        work: Callable[[Monitor], T],
        done: Callable[[T], None],
        failed: Callable[[NwtuiError], None] | None = None,
    ) -> None:
        self.cancel(name)
        job = self.running[name] = Job(lambda: self.wake(), label)
        earlier, report = self._threads.get(name), failed or self._on_error

        def run() -> None:
            # Waiting for the cancelled job keeps a burst of keys from piling up threads and tables.
            if earlier:
                earlier.join()
            outcome: Callable[[], None]
            try:
                job.tick(label)
                outcome = partial(done, work(job))
            except Cancelled:
                return
            except NwtuiError as error:
                outcome = partial(report, error)
            except MemoryError:
                outcome = partial(report, DataError("out of memory; try a lower --max-memory or a band"))
            except Exception as fault:
                outcome = partial(_raise, fault)
            self._finished.append((name, job, outcome))
            self.wake()

        self._threads[name] = threading.Thread(target=run, name=f"nwtui-{name}", daemon=True)
        self._threads[name].start()

    def cancel(self, *names: str) -> None:
        """Cancel these jobs, or all of them."""
        for name in names or list(self.running):
            if job := self.running.pop(name, None):
                job.cancel()

    def deliver(self) -> None:
        while self._finished:
            name, job, outcome = self._finished.popleft()
            if self.running.get(name) is job:
                del self.running[name]
                outcome()

    def wait(self, seconds: float) -> bool:
        """Deliver results until every thread has ended. False if the time ran out first."""
        deadline = time.monotonic() + seconds
        while True:
            alive = [thread for thread in self._threads.values() if thread.is_alive()]
            if not (alive or self._finished):
                return True
            if time.monotonic() >= deadline:
                return False
            if alive:
                alive[0].join(0.002)
            self.deliver()


def _raise(fault: Exception) -> None:
    raise fault
