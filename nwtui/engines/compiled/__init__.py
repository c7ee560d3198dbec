"""Kernels that Numba compiles once, in a child process, and that later runs load without it.

A kernel is a module with a function `entry(job, argument) -> int64`, where `job` is the address of
a ctypes structure. It allocates nothing and raises nothing, so its machine code stands alone. Kernel
modules import `pointers` and `vectors`, and are only ever imported by `machine_code`. `kernel` is the way in.
"""

import os
import sys

# What the first kernel of a process costs, in importing LLVM.
LOAD_SECONDS = 0.08


def is_worth_loading(fallback_seconds: float) -> bool:
    """Whether to look for a kernel at all, for work that would take this long without one."""
    return fallback_seconds >= LOAD_SECONDS or "llvmlite.binding" in sys.modules


def background_is_allowed() -> bool:
    return os.environ.get("NWTUI_BACKGROUND_COMPILE", "").lower() not in ("0", "no", "off", "false")
