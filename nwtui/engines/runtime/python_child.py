"""Runs one of nwtui's functions in a new Python process, which imports just as this one does."""

import atexit
import os
import pickle
import subprocess
import sys
import threading
from collections.abc import Callable, Mapping
from importlib import import_module
from typing import Any

from nwtui.core.errors import NwtuiError

POLL_SECONDS = 0.1
# Start-up files and libraries may print anything, so the answer stands between two of these.
_MARK = b"\0nwtui answer\0"
# This very copy of nwtui is loaded by its path: moving its folder up the path could hide the standard library.
_BOOTSTRAP = f"""
import sys
package, function, request, *sys.path[:] = sys.argv[1:]
from importlib import import_module, util
spec = util.spec_from_file_location("nwtui", package)
sys.modules["nwtui"] = util.module_from_spec(spec)
spec.loader.exec_module(sys.modules["nwtui"])
import_module("{__name__}").serve(function, request)
"""

# A fork waits for a start to finish, or it would keep the new child's pipes open.
_starting = threading.RLock()
_awaited: "set[subprocess.Popen[bytes]]" = set()


class ChildFailed(NwtuiError):
    """A child gave no answer. The message is its last line of errors, or why it could not start."""


class _Child(subprocess.Popen[bytes]):
    def __del__(self) -> None:
        """Popen would warn of a child that is still running, as a detached one is meant to be."""


def ask(
    function: str, arguments: tuple[Any, ...], environment: Mapping[str, str], tick: Callable[[], None] = lambda: None
) -> Any:
    """What `function`, given as "module:name", returns. The child ends if `tick` raises or this process exits."""
    request: bytes | None = pickle.dumps(arguments)
    with _start(function, "", environment, subprocess.PIPE) as child:
        _awaited.add(child)
        try:
            while True:
                try:
                    output, complaint = child.communicate(request, POLL_SECONDS)
                    break
                except subprocess.TimeoutExpired:
                    request = None
                    tick()
        finally:
            child.terminate()
            _awaited.discard(child)
    tick()
    parts = output.split(_MARK)
    if len(parts) != 3:
        lines = complaint.decode(errors="replace").strip().splitlines()
        raise ChildFailed(lines[-1] if lines else f"{sys.executable} gave no answer, with status {child.returncode}")
    return pickle.loads(parts[1])


def detach(function: str, arguments: tuple[Any, ...], environment: Mapping[str, str]) -> "subprocess.Popen[bytes]":
    """Start a call that may outlive this process. It holds no pipe, terminal or working folder of ours."""
    return _start(function, pickle.dumps(arguments).hex(), environment, subprocess.DEVNULL)


def become(function: str, arguments: tuple[Any, ...]) -> None:
    """Go on with another call in a fresh Python, as the same process where the system can. For a detached child."""
    if os.name == "posix":
        os.execv(sys.executable, _command(function, pickle.dumps(arguments).hex()))
    detach(function, arguments, os.environ)


def _stop_awaited() -> None:
    for child in list(_awaited):
        child.terminate()


def _command(function: str, request: str) -> list[str]:
    if not sys.executable or getattr(sys, "frozen", False):
        raise ChildFailed("this program has no Python to start")
    inherited = {"-E": sys.flags.ignore_environment, "-s": sys.flags.no_user_site, "-S": sys.flags.no_site}
    flags = ["-P", "-Wignore", *(flag for flag, is_set in inherited.items() if is_set)]
    package = os.path.abspath(os.path.join(os.path.dirname(__file__), os.pardir, os.pardir, "__init__.py"))
    paths = [os.path.abspath(path) for path in sys.path if path and isinstance(path, str)]
    return [sys.executable, *flags, "-c", _BOOTSTRAP, package, function, request, *paths]


def _start(function: str, request: str, environment: Mapping[str, str], streams: int) -> "subprocess.Popen[bytes]":
    try:
        with _starting:
            return _Child(
                _command(function, request),
                stdin=streams,
                stdout=streams,
                stderr=streams,
                env=environment,
                # A Ctrl-C that this process survives must not end the child.
                start_new_session=True,
            )
    except OSError as error:
        raise ChildFailed(str(error)) from None


def serve(function: str, request: str) -> None:
    """Run the requested function and write its answer: the child's side of `ask` and `detach`."""
    import signal

    # Leaving in good order also stops the child's own children.
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(1))
    os.chdir(os.path.abspath(os.sep))
    answers = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)
    arguments = pickle.loads(bytes.fromhex(request)) if request else pickle.load(sys.stdin.buffer)
    module, _, name = function.partition(":")
    try:
        answer = getattr(import_module(module), name)(*arguments)
    except NwtuiError as error:
        sys.exit(str(error))
    with answers:
        answers.write(_MARK + pickle.dumps(answer) + _MARK)


def _forget_parents_children() -> None:
    _starting.release()
    _awaited.clear()


atexit.register(_stop_awaited)
if hasattr(os, "register_at_fork"):
    os.register_at_fork(
        before=_starting.acquire, after_in_parent=_starting.release, after_in_child=_forget_parents_children
    )
