"""Machine code on disk. Any fault here only costs a compile.

Kernels are read from the cache folder, whoever made it. They are written only to a folder of the user's own.
"""

import contextlib
import hashlib
import os
import re
import sys
import time
from collections.abc import Iterator
from typing import NamedTuple

DAY = 86400
# Other versions and other machines may share the folder, so only disuse shows that a file is dead.
UNUSED_SECONDS = 60 * DAY
# A failed compile is not started again in the background for this long.
FAILURE_SECONDS = 3600
_DIGEST_BYTES = 32
_OUR_FILES = r"\w+-[0-9a-f]{32}\.bin(\.lock|\.failed|\.\w+\.part)?"


class Found(NamedTuple):
    folder: str
    code: bytes


def cache_folder() -> str | None:
    """Where kernels are looked for first. None if the user has no home."""
    chosen = os.environ.get("NWTUI_CACHE_DIR")
    return _absolute(chosen) if chosen else _home_folder()


def own_folder() -> str | None:
    """Where this user's kernels can be kept: the cache folder if it is theirs, or else the next best place."""
    return next((folder for folder in _candidates() if folder and _can_own(folder)), None)


def find(name: str) -> Found | None:
    for find_folder in (cache_folder, own_folder):
        if (folder := find_folder()) and (code := read(folder, name)):
            return Found(folder, code)
    return None


def read(folder: str, name: str) -> bytes | None:
    """None unless the file is whole, was written under this name, and no stranger could have written it."""
    path = os.path.join(folder, name)
    try:
        # A pipe of this name must not hold us up.
        with open(path, "rb", opener=lambda path, flags: os.open(path, flags | getattr(os, "O_NONBLOCK", 0))) as file:
            status = os.fstat(file.fileno())
            if not _is_trusted(status):
                return None
            content = file.read() or b""
    except OSError:
        return None
    code = content[_DIGEST_BYTES:]
    if content[:_DIGEST_BYTES] != _seal(name, code):
        return None
    if time.time() - status.st_mtime > DAY:
        with contextlib.suppress(OSError):
            os.utime(path)
    return code


def write(folder: str, name: str, code: bytes) -> None:
    """Raises OSError."""
    _write_whole(folder, name, _seal(name, code) + code)
    _clear_out(folder)


def note_failure(folder: str, name: str, reason: str) -> None:
    """A compile in the background has nobody to tell but a later run."""
    with contextlib.suppress(OSError):
        _write_whole(folder, f"{name}.failed", reason.encode(errors="replace"))


def recent_failure(folder: str, name: str) -> str:
    with contextlib.suppress(OSError), open(os.path.join(folder, f"{name}.failed"), "rb") as file:
        if abs(time.time() - os.fstat(file.fileno()).st_mtime) < FAILURE_SECONDS:
            return file.read().decode(errors="replace")
    return ""


def make(folder: str) -> None:
    """Others may read a folder that was named for the purpose, as far as the umask lets them."""
    is_named = os.environ.get("NWTUI_CACHE_DIR") and folder == cache_folder()
    os.makedirs(folder, 0o755 if is_named else 0o700, exist_ok=True)
    if not _can_own(folder):
        raise PermissionError(f"{folder} is not this user's to write")


def _candidates() -> Iterator[str | None]:
    first, user = cache_folder(), os.getuid() if hasattr(os, "getuid") else ""
    yield first
    yield first and os.path.join(first, f"user-{user}")
    yield _home_folder()
    temporary = os.environ.get("TMPDIR") or os.environ.get("TEMP") or "/tmp"
    folder = _absolute(os.path.join(temporary, f"nwtui-{user}"))
    # Anyone could have put a link there.
    yield None if folder and os.path.islink(folder) else folder


def _home_folder() -> str | None:
    if sys.platform == "linux":
        # What platformdirs would answer, without the 25 ms that it takes to import.
        base = os.environ.get("XDG_CACHE_HOME", "")
        folder = os.path.join(base if os.path.isabs(base) else os.path.expanduser("~/.cache"), "nwtui")
    else:
        from platformdirs import user_cache_dir

        folder = user_cache_dir("nwtui", appauthor=False)
    return folder if os.path.isabs(folder) else None


def _absolute(path: str) -> str | None:
    """None for a `~` that stands for nothing, or if the working folder is gone."""
    path = os.path.expanduser(path)
    with contextlib.suppress(OSError):
        return None if path.startswith("~") else os.path.abspath(path)
    return None


def _can_own(folder: str) -> bool:
    nearest = folder
    while not os.path.lexists(nearest) and nearest != os.path.dirname(nearest):
        nearest = os.path.dirname(nearest)
    if not (os.path.isdir(nearest) and os.access(nearest, os.W_OK | os.X_OK)):
        return False
    return nearest != folder or not hasattr(os, "getuid") or os.stat(folder).st_uid == os.getuid()


def _is_trusted(status: os.stat_result) -> bool:
    """Whoever installed nwtui can already make it run anything."""
    if not hasattr(os, "getuid"):
        return True
    return not status.st_mode & 0o022 and status.st_uid in (os.getuid(), 0, os.stat(__file__).st_uid)


def _write_whole(folder: str, name: str, content: bytes) -> None:
    make(folder)
    temporary = os.path.join(folder, f"{name}.{os.urandom(6).hex()}.part")
    try:
        with open(temporary, "xb", opener=lambda path, flags: os.open(path, flags, 0o644)) as file:
            file.write(content)
        os.replace(temporary, os.path.join(folder, name))
    finally:
        with contextlib.suppress(OSError):
            os.unlink(temporary)


def _clear_out(folder: str) -> None:
    """A reader who may not touch a file still leaves an access time, on most systems."""
    with contextlib.suppress(OSError), os.scandir(folder) as entries:
        for entry in entries:
            with contextlib.suppress(OSError):
                status, limit = entry.stat(), UNUSED_SECONDS if entry.name.endswith(".bin") else DAY
                if re.fullmatch(_OUR_FILES, entry.name) and time.time() - max(status.st_mtime, status.st_atime) > limit:
                    os.unlink(entry.path)


def _seal(name: str, code: bytes) -> bytes:
    return hashlib.sha256(name.encode() + code).digest()
