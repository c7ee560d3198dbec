"""The one cache of bounded size, for values that a plain `functools.lru_cache` cannot make for itself."""

from collections.abc import Hashable
from contextlib import suppress
from typing import Generic, TypeVar

Key = TypeVar("Key", bound=Hashable)
Value = TypeVar("Value")


class BoundedCache(Generic[Key, Value]):
    """Keeps the last `capacity` entries that were put. Reading changes nothing, so put again what should stay longer.

    Threads may share it without a lock, which a fork could inherit held. At worst, a race drops an entry early.
    """

    def __init__(self, capacity: int) -> None:
        self.capacity = capacity
        self._entries: dict[Key, Value] = {}

    def __contains__(self, key: Key) -> bool:
        return key in self._entries

    def __len__(self) -> int:
        return len(self._entries)

    def get(self, key: Key) -> Value | None:
        return self._entries.get(key)

    def put(self, key: Key, value: Value) -> None:
        entries = self._entries
        entries.pop(key, None)
        entries[key] = value
        while len(entries) > self.capacity:
            # Another thread may change the entries between any two of these steps.
            with suppress(KeyError, RuntimeError, StopIteration):
                del entries[next(iter(entries))]

    def clear(self) -> None:
        self._entries.clear()
