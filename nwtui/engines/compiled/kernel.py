"""One compiled function: found in memory or on disk, or else compiled in a child process.

The child keeps Numba's memory and import time out of this process, and can be stopped at any moment.
"""

import atexit
import ctypes
import json
import os
import sys
import threading
from collections.abc import Callable
from functools import cache
from typing import TYPE_CHECKING, Any

from nwtui.core.errors import NwtuiError
from nwtui.core.monitor import Monitor
from nwtui.engines.compiled import disk_cache
from nwtui.engines.compiled.cache_key import file_name
from nwtui.engines.compiled.cpu import Cpu, target_cpu
from nwtui.engines.compiled.machine_code import ENTRY_SYMBOL

if TYPE_CHECKING:
    import subprocess

POLL_SECONDS = 0.05

Function = Callable[[int, int], int]

_SIGNATURE = ctypes.CFUNCTYPE(ctypes.c_int64, ctypes.c_int64, ctypes.c_int64)
_lock = threading.RLock()
_children: "set[subprocess.Popen[bytes]]" = set()


class CompileError(NwtuiError):
    """This installation cannot build a kernel."""


class Kernel:
    """Get one from `kernel_for`. `function(job address, argument)` runs without the GIL."""

    def __init__(self, module: str, cpu: Cpu, parameters: dict[str, int]) -> None:
        self.function: Function | None = None
        self._module, self._cpu, self._parameters = module, cpu, parameters
        self._build: threading.Thread | None = None
        self.failure = ""

    def available(self) -> bool:
        """Whether it can run without a compile. Loads it if it is on disk."""
        if self.function is None and self._build is None:
            with _lock:
                if self.function is None and (code := disk_cache.read(self._file_name())):
                    self._load(code)
        return self.function is not None

    def compile_in_background(self) -> None:
        with _lock:
            if not self.available() and self._build is None:
                self._build = threading.Thread(target=self._compile, daemon=True)
                self._build.start()

    def require(self, monitor: Monitor) -> Function:
        """Compiles if need be. A cancel ends the wait, while the compile runs on for the next caller."""
        if not self.available():
            if not self.failure:
                monitor.notice("compiling a kernel for this processor; it takes a few seconds and is then kept")
            self.compile_in_background()
            while self._build and self._build.is_alive():
                monitor.tick("Compiling")
                self._build.join(POLL_SECONDS)
        if self.function is None:
            raise CompileError(f"could not compile a kernel ({self.failure}); --engine diagonal needs none")
        return self.function

    def _request(self) -> dict[str, Any]:
        return {"module": self._module, "cpu": self._cpu, "parameters": self._parameters}

    def _file_name(self) -> str:
        return file_name(self._module, json.dumps([self._request(), sys.platform]))

    def _compile(self) -> None:
        import subprocess

        name = self._file_name()
        command = [sys.executable, "-P", "-m", "nwtui.engines.compiled.compiler", json.dumps(self._request()), name]
        environment = {key: value for key, value in os.environ.items() if not key.startswith("NUMBA_")}
        environment["PYTHONPATH"] = os.pathsep.join(map(os.path.abspath, filter(None, [_package_home(), *sys.path])))
        pipe = subprocess.PIPE
        try:
            # In a session of its own, a Ctrl-C that this process survives does not fail the compile.
            child = subprocess.Popen(
                command, stdin=subprocess.DEVNULL, stdout=pipe, stderr=pipe, env=environment, start_new_session=True
            )
        except OSError as error:
            self.failure = str(error)
            return
        _children.add(child)
        code, complaint = child.communicate()
        _children.discard(child)
        if child.returncode or not code:
            lines = complaint.decode(errors="replace").strip().splitlines()
            self.failure = lines[-1] if lines else f"the compiler ended with status {child.returncode}"
            return
        with _lock:
            self._load(code)

    def _load(self, code: bytes) -> None:
        import llvmlite.binding as llvm

        llvm.initialize_native_target()
        llvm.initialize_native_asmprinter()
        machine = llvm.Target.from_triple(llvm.get_process_triple()).create_target_machine()
        engine = llvm.create_mcjit_compiler(llvm.parse_assembly(""), machine)
        engine.add_object_file(llvm.ObjectFileRef.from_data(code))
        engine.finalize_object()
        self.function = _SIGNATURE(engine.get_function_address(ENTRY_SYMBOL))
        # The engine owns the code, and a worker thread may be inside it when the interpreter shuts down.
        engine.detach()


def kernel_for(module: str, **parameters: int) -> Kernel:
    """`module` lies in a package of nwtui.engines and reads `parameters` as constants, from `pointers`."""
    return _kernel(module, target_cpu(), tuple(parameters.items()))


@cache
def _kernel(module: str, cpu: Cpu, parameters: tuple[tuple[str, int], ...]) -> Kernel:
    return Kernel(module, cpu, dict(parameters))


def _package_home() -> str:
    return os.path.join(os.path.dirname(__file__), *[os.pardir] * 3)


@atexit.register
def _stop_compilers() -> None:
    for child in list(_children):
        child.kill()
