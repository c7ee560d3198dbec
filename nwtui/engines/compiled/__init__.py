"""Kernels that Numba compiles once, in a child process, and that later runs load without it.

A kernel is a module with a function `entry(job, argument) -> int64`, where `job` is the address of
a ctypes structure. It allocates nothing and raises nothing, so its machine code stands alone. Kernel
modules import `pointers` and `vectors`, and are only ever imported by `compiler`.
"""

import sys


def llvm_is_loaded() -> bool:
    """Until it is, the first kernel costs an import of about a tenth of a second."""
    return "llvmlite.binding" in sys.modules
