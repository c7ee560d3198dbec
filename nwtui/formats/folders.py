"""A folder or a ZIP archive that stands for the files in it. Nothing is unpacked to disk."""

import os
import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from typing import TYPE_CHECKING, TypeVar

from nwtui.core.errors import DataError
from nwtui.core.numbers import plural
from nwtui.formats.names import printable
from nwtui.formats.readers.source import ArchiveMember, label_of

if TYPE_CHECKING:
    from zipfile import ZipFile, ZipInfo

MAX_FILES = 20_000
MAX_UNPACKED_BYTES = 500_000_000
_TRACE = r"(?i)\.(?:ab1|abi|abif)"
_SEQUENCES = r"(?i)\.(?:f[an]?a|fas|fast[aq]|fq|seq|gbk?|gbff|genbank|embl|dna)"
_COMPRESSED = r"(?:\.(?:gz|bz2|xz|zst))?"
_Path = TypeVar("_Path", bound=str)


@contextmanager
def files_in(argument: str, notify: Callable[[str], None]) -> Iterator[list[str] | None]:
    """The sequence files of a folder or an archive, in the order of their names, or None for any other argument.

    A service sends each read as a trace and again as text, so where there are traces, only those are taken.
    """
    if os.path.isdir(argument):
        yield _chosen(_folder_files(argument), _COMPRESSED, label_of(argument), notify)
    elif (archive := _archive(argument)) is None:
        yield None
    else:
        with archive:
            yield list(_members(archive, argument, notify))


def _folder_files(folder: str) -> list[str]:
    def refuse(error: OSError) -> None:
        raise DataError(f"cannot read {printable(str(error.filename))}: {error.strerror}")

    paths: list[str] = []
    for parent, folders, names in os.walk(folder, onerror=refuse):
        folders[:] = [name for name in folders if not _is_hidden(name)]
        # A pipe among them would never end.
        found = (os.path.join(parent, name) for name in names if not _is_hidden(name))
        paths += [path for path in found if os.path.isfile(path) or not os.path.exists(path)]
        _check_count(len(paths), label_of(folder))
    return paths


def _archive(path: str) -> "ZipFile | None":
    """Workbooks and Word files are ZIP archives too, and are left to their own reader."""
    try:
        if not os.path.isfile(path):
            return None
        with open(path, "rb") as file:
            if file.read(4) not in (b"PK\x03\x04", b"PK\x05\x06"):
                return None
    except OSError:
        return None
    from zipfile import ZipFile

    try:
        archive = ZipFile(path)
    except Exception:  # A damaged directory fails in many ways.
        raise DataError(f"{label_of(path)} is a workbook or ZIP archive that is damaged or cut short") from None
    if {"[Content_Types].xml", "content.xml", "xl/workbook.xml"}.isdisjoint(archive.namelist()):
        return archive
    archive.close()
    return None


def _members(archive: "ZipFile", path: str, notify: Callable[[str], None]) -> list[ArchiveMember]:
    label, members = label_of(path), []
    _check_count(len(archive.infolist()), label)
    for info in archive.infolist():
        name = info.filename.replace("\\", "/")
        if not name.endswith("/") and not any(map(_is_hidden, name.split("/"))):
            members.append(ArchiveMember(f"{path}/{name}", info.file_size, partial(_open, archive, info)))
    members = _chosen(members, "", label, notify)
    # No more of a member is read than its stated size.
    if sum(member.size for member in members) > MAX_UNPACKED_BYTES:
        raise DataError(f"{label} is too large an archive; the limit is {MAX_UNPACKED_BYTES:,} bytes unpacked")
    return members


def _open(archive: "ZipFile", info: "ZipInfo", label: str) -> object:
    from zipfile import ZIP_DEFLATED, ZIP_STORED

    if info.flag_bits & 1:
        raise DataError(f"{label} has a password; unpack the archive first")
    # Python unpacks the other methods without a bound on memory.
    if info.compress_type not in (ZIP_STORED, ZIP_DEFLATED):
        raise DataError(f"{label} is compressed by a method other than Deflate; unpack the archive first")
    try:
        return archive.open(info)
    except Exception:  # A damaged header fails in many ways.
        raise DataError(f"{label} is damaged or cut short") from None


def _chosen(paths: list[_Path], suffix: str, label: str, notify: Callable[[str], None]) -> list[_Path]:
    for pattern, noun in ((_TRACE, "trace"), (_SEQUENCES, "sequence file")):
        if chosen := [path for path in paths if re.search(f"{pattern}{suffix}$", path)]:
            if others := len(paths) - len(chosen):
                taken = f"{len(chosen):,} {plural(noun, len(chosen))}"
                notify(f"{label}: took its {taken}, and passed over {others:,} other {plural('file', others)}")
            return sorted(chosen, key=_natural_order)
    raise DataError(f"{label} holds no traces (.ab1) and no files with a sequence format's extension, such as .fa")


def _check_count(count: int, label: str) -> None:
    if count > MAX_FILES:
        raise DataError(f"{label} holds too many files; the limit is {MAX_FILES:,}")


def _is_hidden(name: str) -> bool:
    """macOS adds a shadow of each file to an archive."""
    return (name.startswith(".") and name not in (".", "..")) or name == "__MACOSX"


def _natural_order(path: str) -> tuple[list[str], str]:
    """Well A2 comes before A10."""
    return re.sub("[0-9]+", lambda digits: digits[0].zfill(20), path).split("/"), path
