"""Machine code on disk, in the user's private cache folder. Any fault here only costs a compile."""

import contextlib
import hashlib
import os
import sys
from pathlib import Path

_DIGEST_BYTES = 32


def cache_folder() -> Path:
    if chosen := os.environ.get("NWTUI_CACHE_DIR"):
        return Path(chosen)
    if sys.platform == "linux":
        # What platformdirs would answer, without the 25 ms that it takes to import.
        base = os.environ.get("XDG_CACHE_HOME", "")
        return Path(base if os.path.isabs(base) else os.path.expanduser("~/.cache"), "nwtui")
    from platformdirs import user_cache_path

    return user_cache_path("nwtui", appauthor=False)


def read(name: str) -> bytes | None:
    """None unless the file is whole, was written under this name, and nobody else could have written it."""
    try:
        with open(cache_folder() / name, "rb") as file:
            status = os.fstat(file.fileno())
            if hasattr(os, "getuid") and (status.st_uid not in (0, os.getuid()) or status.st_mode & 0o022):
                return None
            content = file.read()
    except OSError:
        return None
    code = content[_DIGEST_BYTES:]
    return code if content[:_DIGEST_BYTES] == _seal(name, code) else None


def write(name: str, code: bytes) -> None:
    import tempfile

    folder = cache_folder()
    with contextlib.suppress(OSError):
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        descriptor, temporary = tempfile.mkstemp(dir=folder, suffix=".part")
        try:
            with os.fdopen(descriptor, "wb") as file:
                file.write(_seal(name, code) + code)
            os.replace(temporary, folder / name)
        finally:
            Path(temporary).unlink(missing_ok=True)


def is_writable() -> bool:
    folder = cache_folder().absolute()
    nearest = next((place for place in (folder, *folder.parents) if os.path.exists(place)), folder)
    return os.path.isdir(nearest) and os.access(nearest, os.W_OK)


def _seal(name: str, code: bytes) -> bytes:
    return hashlib.sha256(name.encode() + code).digest()
