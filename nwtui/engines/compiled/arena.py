"""Working memory for a pass. One modest arena is kept between calls, as fresh pages cost more than a short fill."""

import contextlib
import ctypes
import mmap
import sys

KEPT_BYTES = 32 << 20
_LEAST_BYTES = 1 << 20
_HUGE_PAGES_FROM = 4 << 20


class Arena:
    def __init__(self, size: int) -> None:
        self.size = size
        if sys.platform == "win32":
            self._memory = mmap.mmap(-1, size)
        else:
            self._memory = mmap.mmap(-1, size, mmap.MAP_PRIVATE)
        if sys.platform == "linux" and size >= _HUGE_PAGES_FROM:
            with contextlib.suppress(OSError):
                self._memory.madvise(mmap.MADV_HUGEPAGE)
        self.address = ctypes.addressof(ctypes.c_char.from_buffer(self._memory))

    def text(self, start: int, end: int) -> str:
        return self._memory[start - self.address : end - self.address].decode()

    def release(self) -> None:
        """Call only once no kernel is using it."""
        if self.size <= KEPT_BYTES:
            _spare[:] = [self]


_spare: list[Arena] = []


def take_arena(size: int) -> Arena:
    try:
        arena = _spare.pop()
        if arena.size >= size:
            return arena
        del arena
    except IndexError:
        pass
    try:
        return Arena(max(size, _LEAST_BYTES))
    except OSError as error:
        raise MemoryError(f"{size:,} bytes could not be had") from error
