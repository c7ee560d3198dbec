"""Where results go. A file appears whole or not at all, and never in place of an input."""

import errno
import os
import re
import stat
import sys
from collections.abc import Iterable
from contextlib import suppress
from types import TracebackType
from typing import Any, BinaryIO, Self

from nwtui.core.errors import DataError, UsageError
from nwtui.core.numbers import format_size
from nwtui.formats.names import printable

COMPRESSED_EXTENSIONS = (".gz", ".bz2", ".xz", ".zst")
_DESCRIPTOR = re.compile(r"(?:/dev|/proc/(?P<process>\d+)(?:/task/\d+)?)/fd/(?P<number>\d{1,9})")
_MAX_LINKS = 40
# The BGZF writer copies all that is left of a write for each of its blocks.
_BYTES_AT_ONCE = 1 << 20
_unfinished: set[str] = set()


def is_standard_output(path: str | None) -> bool:
    return path is None or path == "-" or _descriptor_behind(path) == (True, 1)


def _descriptor_behind(path: str) -> tuple[bool, int] | None:
    """If a path leads to an open descriptor: whether that is this process's, and its number.

    Links are followed one at a time, since the last one leads on to the file that the descriptor has open.
    """
    with suppress(OSError, ValueError):
        for _ in range(_MAX_LINKS):
            folder, name = os.path.split(path)
            folder = os.path.realpath(folder)
            if found := _DESCRIPTOR.fullmatch(os.path.join(folder, name)):
                is_own = found["process"] is None or found["process"] == os.readlink("/proc/self")
                return is_own, int(found["number"])
            path = os.path.join(folder, os.readlink(path))
    return None


def discard_unfinished() -> None:
    """For a process that must end without unwinding."""
    for temporary in list(_unfinished):
        with suppress(OSError):
            os.unlink(temporary)


class OutputFile:
    """Enter it before the long work, so that a path that cannot be written fails early.

    `inputs` are the arguments that were read; those that name no file are ignored.
    """

    def __init__(
        self, path: str | os.PathLike[str] | None, inputs: Iterable[str | os.PathLike[str] | None] = ()
    ) -> None:
        name = None if path is None else os.fspath(path)
        self.path = None if is_standard_output(name) else name
        self._inputs = [os.fspath(given) for given in inputs if given is not None]
        self._temporary: str | None = None
        self._target = ""
        self._replaced: os.stat_result | None = None
        self._file: Any = None
        self._stream: Any = None

    def __enter__(self) -> Self:
        if self.path is None:
            if sys.stdout is None:
                raise DataError("standard output is closed")
            sys.stdout.flush()
            self._stream = sys.stdout.buffer
            return self
        try:
            self._open(self.path)
        except BaseException as error:
            self._discard()
            if isinstance(error, OSError):
                raise self._failure(error) from None
            raise
        return self

    def expect(self, size: int) -> None:
        """Fail now if the disk lacks room for `size` bytes."""
        if self._temporary and self._stream is self._file:
            from shutil import disk_usage

            space = disk_usage(self._temporary)
            # Some network file systems report no sizes at all.
            if space.total and space.free < size:
                shortage = f"it needs about {format_size(size)}, and the disk has {format_size(space.free)} free"
                raise DataError(f"cannot write {printable(self.path or '')}: {shortage}")

    def write(self, content: str | bytes) -> None:
        encoded = content.encode(errors="replace") if isinstance(content, str) else content
        try:
            for start in range(0, len(encoded), _BYTES_AT_ONCE):
                self._stream.write(encoded[start : start + _BYTES_AT_ONCE])
            if not self._temporary:
                self._stream.flush()
        except BrokenPipeError:
            raise
        except OSError as error:
            raise self._failure(error) from None

    def close(self) -> None:
        """Put everything on the disk, under the temporary name, so that only the renaming is left to fail."""
        if self._file is None or self._file.closed:
            return
        try:
            self._stream.close()
            self._file.close()
            if self._temporary:
                with open(self._temporary, "rb+") as written:
                    os.fsync(written.fileno())
        except BrokenPipeError:
            raise
        except OSError as error:
            raise self._failure(error) from None

    def __exit__(
        self, kind: type[BaseException] | None, error: BaseException | None, traceback: TracebackType | None
    ) -> None:
        try:
            if kind is None:
                self.close()
                self._put_in_place()
        finally:
            self._discard()

    def _open(self, path: str) -> None:
        if not path:
            raise UsageError("the name of the output file is empty", "output")
        existing = os.stat(path) if os.path.exists(path) else None
        if path.endswith(os.sep) or (existing and stat.S_ISDIR(existing.st_mode)):
            raise DataError(f"cannot write {printable(path)}: it names a folder, not a file")
        is_stream = existing is not None and not stat.S_ISREG(existing.st_mode)
        if existing and not is_stream:
            self._refuse_input(path, existing)
        if (descriptor := _descriptor_behind(path)) or is_stream:
            # These are written in place, since renaming would replace the device, or the file behind the descriptor.
            self._file = self._stream = _opened_in_place(path, descriptor)
            return
        if existing and not os.access(path, os.W_OK):
            raise PermissionError(errno.EACCES, "the file is read-only")
        self._replaced = existing
        self._target = os.path.realpath(path)
        self._temporary = os.path.join(os.path.dirname(self._target), f".nwtui-{os.urandom(6).hex()}.tmp")
        _unfinished.add(self._temporary)
        self._file = self._stream = open(self._temporary, "xb")  # noqa: SIM115
        if existing:
            with suppress(OSError):
                os.chmod(self._temporary, stat.S_IMODE(existing.st_mode) | stat.S_IRUSR | stat.S_IWUSR)
        # A full disk shows only on a write.
        self._file.write(b"\n")
        self._file.seek(0)
        self._file.truncate()
        if path.lower().endswith(COMPRESSED_EXTENSIONS):
            self._stream = _compressing(self._file, path.lower())

    def _refuse_input(self, path: str, existing: os.stat_result) -> None:
        for given in self._inputs:
            try:
                same = os.path.samestat(existing, os.fstat(0) if given == "-" else os.stat(given))
            except (OSError, ValueError):
                continue
            if same:
                raise UsageError(
                    f"{printable(path)} is an input, and would be overwritten; choose another name", "output"
                )

    def _put_in_place(self) -> None:
        if not self._temporary:
            return
        if self._replaced:
            _keep_ownership(self._temporary, self._replaced)
        try:
            os.replace(self._temporary, self._target)
        except OSError as error:
            raise self._failure(error) from None

    def _discard(self) -> None:
        if self._file is not None:
            for stream in (self._stream, self._file):
                with suppress(OSError, ValueError):
                    stream.close()
        if self._temporary:
            with suppress(OSError):
                os.unlink(self._temporary)
            _unfinished.discard(self._temporary)

    def _failure(self, error: OSError) -> DataError:
        reason = error.strerror or str(error)
        if error.errno == errno.ENOENT and self.path:
            reason = f"there is no folder {printable(os.path.dirname(self.path) or os.path.dirname(self._target))}"
        elif error.errno == errno.EBADF:
            reason = "it is not open for writing"
        elif error.errno == errno.ENOSPC:
            reason = "the disk is full"
        return DataError(f"cannot write {printable(self.path or 'to standard output')}: {reason}")


def _compressing(file: BinaryIO, name: str) -> Any:
    """A stream that compresses into the file as its name says. bcftools and tabix index a VCF only as BGZF."""
    if name.endswith(".vcf.gz"):
        from Bio.bgzf import BgzfWriter

        return BgzfWriter(fileobj=file, mode="wb")
    from xopen import xopen

    compression: Any = name.rpartition(".")[2]
    return xopen(file, "wb", threads=0, format=compression)


def _opened_in_place(path: str, descriptor: tuple[bool, int] | None) -> BinaryIO:
    if descriptor is None:
        return open(path, "wb")
    is_own, number = descriptor
    if not is_own:
        return open(path, "ab")
    # Writing nothing shows whether it may be written. A copy of it shares its offset in the file.
    os.write(number, b"")
    return open(os.dup(number), "wb")


def _keep_ownership(path: str, replaced: os.stat_result) -> None:
    """As far as this user may: only root can give a file away, but any member of its group can keep that."""
    if hasattr(os, "chown"):
        for owner, group in ((-1, replaced.st_gid), (replaced.st_uid, -1)):
            with suppress(OSError):
                os.chown(path, owner, group)
    with suppress(OSError):
        os.chmod(path, stat.S_IMODE(replaced.st_mode))
