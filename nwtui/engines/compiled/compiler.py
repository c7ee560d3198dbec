"""What the child process does: compile a kernel and store it, once however many processes want it."""

import gc
import os
import sys
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress

from nwtui.core.errors import NwtuiError
from nwtui.engines.compiled import disk_cache
from nwtui.engines.compiled.cache_key import Recipe, file_name
from nwtui.engines.compiled.machine_code import lower, optimise
from nwtui.engines.runtime.python_child import ask, become

# A compiler that holds the lock for longer than this may have been suspended.
_LONGEST_WAIT_SECONDS = 60
_POLL_SECONDS = 0.05


def compile_now(recipe: Recipe, name: str, folder: str | None) -> tuple[bytes, str]:
    """The machine code, and why it could not be kept in `folder`, if it could not."""
    if folder is None:
        return _compile(recipe, name), ""
    with _turn(folder, name, _LONGEST_WAIT_SECONDS):
        code = disk_cache.read(folder, name) or _compile(recipe, name)
        try:
            disk_cache.write(folder, name, code)
        except OSError as error:
            return code, f"{folder}: {error.strerror or error}"
    return code, ""


def compile_for_later(queue: list[tuple[Recipe, str]], folder: str) -> None:
    """Compile and store each recipe under its name, one after another."""
    recipe, name = queue[0]
    with _turn(folder, name, 0) as is_ours:
        if is_ours and not disk_cache.read(folder, name):
            try:
                disk_cache.write(folder, name, _compile(recipe, name))
            except Exception as error:
                disk_cache.note_failure(folder, name, str(error))
    if queue[1:]:
        # A kernel's module reads its parameters as it is imported, so each needs a fresh Python.
        become(f"{__name__}:compile_for_later", (queue[1:], folder))


def _compile(recipe: Recipe, name: str) -> bytes:
    if file_name(recipe) != name:
        raise NwtuiError("nwtui or Numba has changed since this program started")
    try:
        return generate(recipe, quickly=True)
    except Exception:
        # The shortcuts may not suit this Numba, and have left their mark on this process.
        code: bytes = ask(f"{__name__}:generate", (recipe, False), os.environ)
        return code


def generate(recipe: Recipe, quickly: bool) -> bytes:
    # This process is brief, and collecting Numba's many small objects would take a good part of it.
    gc.disable()
    module, machine = optimise(*lower(recipe.module, recipe.cpu, dict(recipe.parameters), quickly), recipe.cpu)
    code: bytes = machine.emit_object(module)
    return code


@contextmanager
def _turn(folder: str, name: str, patience: float) -> Iterator[bool]:
    """Gives False if another process is still at this kernel after `patience` seconds, or if nothing can be written."""
    path, is_ours = os.path.join(folder, f"{name}.lock"), False
    with ExitStack() as stack:
        with suppress(OSError):
            disk_cache.make(folder)
            lock = stack.enter_context(open(path, "ab", buffering=0))
            if _acquire(lock.fileno(), patience):
                stack.callback(_remove, path)
                # On a full disk this fails, which saves a compile that could not be kept.
                lock.write(b"\n")
                is_ours = True
        yield is_ours


def _acquire(descriptor: int, patience: float) -> bool:
    """The system frees the lock however its holder ends. Where it has no locks, everyone goes ahead."""
    if sys.platform != "win32":
        import fcntl

        deadline = time.monotonic() + patience
        with suppress(OSError):
            while True:
                with suppress(BlockingIOError):
                    fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
                    break
                if time.monotonic() >= deadline:
                    return False
                time.sleep(_POLL_SECONDS)
    return True


def _remove(path: str) -> None:
    with suppress(OSError):
        os.unlink(path)
