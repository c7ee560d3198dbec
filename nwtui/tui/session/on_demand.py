"""Results that drawing asks for and a worker supplies, so that drawing never waits."""

from collections.abc import Callable, Hashable
from typing import Generic, TypeVar

from nwtui.core.cache import BoundedCache
from nwtui.core.monitor import Monitor
from nwtui.tui.session.jobs import Jobs

T = TypeVar("T")


class OnDemand(Generic[T]):
    """Results that a worker makes when they are first asked for.

    It keeps the last `most` results. Its job has this `name`.
    """

    def __init__(self, jobs: Jobs, name: str, label: str, most: int = 1) -> None:
        self._jobs, self._name, self._label = jobs, name, label
        self._kept: BoundedCache[Hashable, T] = BoundedCache(most)
        self._asked: Hashable = None

    def get(self, key: Hashable, work: Callable[[Monitor], T]) -> T | None:
        """The result for `key`.

        None until the work is done. Work that failed or was cancelled is not started again before `retry`.
        """

        def keep(result: T) -> None:
            self._kept.put(key, result)
            self._asked = None

        if key not in self._kept and key != self._asked:
            self._asked = key
            self._jobs.start(self._name, self._label, work, keep)
        return self._kept.get(key)

    def retry(self) -> None:
        if self._name not in self._jobs.running:
            self._asked = None
