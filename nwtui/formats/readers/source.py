"""A file or a pipe as blocks of text, whatever its compression, encoding and line ends."""

import codecs
import io
import os
import re
import sys
from collections.abc import Callable, Iterator
from contextlib import ExitStack
from itertools import chain
from typing import Any

from nwtui.core.errors import DataError
from nwtui.core.monitor import SILENT, Monitor
from nwtui.formats.names import printable
from nwtui.formats.readers.entry import Input
from nwtui.formats.readers.signatures import binary_format
from nwtui.formats.readers.splitting import bounded

STANDARD_INPUT = "-"
BLOCK_BYTES = 1 << 18
HEAD_BYTES = 512
MAX_COMPRESSION_LAYERS = 2
MAX_BINARY_BYTES = 100_000_000
MAX_TRACE_BYTES = 16 << 20
# Characters that are dropped count toward no other limit, so past this point they must be the lesser part.
_TRIAL_CHARACTERS = 4_000_000

_COMPRESSIONS = {
    "gz": rb"\x1f\x8b",
    "bz2": rb"BZh[1-9](1AY&SY|\x17rE8P)",
    "xz": rb"\xfd7zXZ\x00",
    "zst": rb"\x28\xb5\x2f\xfd|[\x50-\x5f]\x2a\x4d\x18",
}
# UTF-32 comes first, since its little-endian mark starts with UTF-16's.
_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
# Bytes that are not UTF-8 nearly always come from Western Windows, and stand in a description.
_WINDOWS_CODE_PAGE = dict(enumerate(bytes(range(0x80, 0x100)).decode("cp1252", "replace"), 0xDC80))
# Western words seldom have several accented letters in a row. A space that does not break is none.
_NOT_WESTERN = "[\udc80-\udc9f\udca1-\udcff]{3}"
_INVISIBLE = "[\u00ad\u200b-\u200f\u202a-\u202e\u2060-\u2069\ufeff]"
_ODD_SPACE = "[\u00a0\u1680\u2000-\u200a\u202f\u205f\u3000]"
_COLOUR_CODE = r"\x1b\[[0-9;]{0,40}[mK]"
_ODD_LINE_END = "[\u0085\u2028\u2029]"


class ArchiveMember(str):
    """The path of a file inside an archive, which serves wherever a file's does. `open` takes its label."""

    size: int
    open: Callable[[str], Any]

    def __new__(cls, path: str, size: int, open: Callable[[str], Any]) -> "ArchiveMember":
        member = super().__new__(cls, path)
        member.size, member.open = size, open
        return member


def label_of(path: str) -> str:
    """The name that messages give to a path."""
    return "standard input" if path == STANDARD_INPUT else printable(path)


def open_input(path: str, monitor: Monitor, notify: Callable[[str], None]) -> Input:
    """A file or `-`, opened for a reader. It is read once, so it may be a pipe."""
    label = label_of(path)
    blocks = _byte_blocks(path, label)
    head = next(blocks, b"")
    format, blocks = binary_format(head), chain([head], blocks)
    if format is None or format.reader is None:
        return Input(_decoded(blocks, label, monitor, notify), label, _stem(path))
    data = bytearray()
    is_trace = head.startswith(b"ABIF")
    for block in blocks:
        monitor.tick("Reading")
        data += block
        if len(data) > (MAX_TRACE_BYTES if is_trace else MAX_BINARY_BYTES):
            limit = f"{MAX_TRACE_BYTES >> 20} MiB" if is_trace else f"{MAX_BINARY_BYTES:,} bytes"
            raise DataError(f"{label} is too large for {format.what}; the limit is {limit}")
    return Input(iter([]), label, _stem(path), bytes(data))


def text_blocks(path: str, monitor: Monitor = SILENT) -> Iterator[str]:
    """A file's decoded text, in pieces of bounded size that are cut anywhere."""
    label = label_of(path)
    return _decoded(_byte_blocks(path, label), label, monitor, SILENT.notice)


def _stem(path: str) -> str:
    is_pipe = path == STANDARD_INPUT or path.startswith(("/dev/fd/", "/dev/stdin", "/proc/"))
    if not isinstance(path, ArchiveMember) and (is_pipe or not os.path.isfile(path)):
        return ""
    name, extension = os.path.splitext(os.path.basename(path))
    return "_".join((os.path.splitext(name)[0] if extension[1:] in _COMPRESSIONS else name).split())


def _decoded(blocks: Iterator[bytes], label: str, monitor: Monitor, notify: Callable[[str], None]) -> Iterator[str]:
    decoder = None
    read = usable = 0
    for block in blocks:
        monitor.tick("Reading")
        if decoder is None:
            if format := binary_format(block):
                raise DataError(f"{label} is {format.what}")
            encoding = _encoding(block)
            characters = codecs.getincrementaldecoder(encoding)("surrogateescape" if encoding == "utf-8" else "replace")
            decoder = io.IncrementalNewlineDecoder(characters, translate=True)
        text = decoder.decode(block)
        if "\0" in text:
            raise DataError(f"{label} is a binary or damaged file, not text: it holds zero bytes")
        if not text.isascii() and re.search(_NOT_WESTERN, text):
            notify("it is not UTF-8, and was read as Windows-1252; if its names are garbled, save it as UTF-8")
        read, text = read + len(text), plain_text(text)
        usable += len(text) if text.isascii() else len(text.encode("ascii", "ignore"))
        if read > max(2 * usable, _TRIAL_CHARACTERS):
            raise DataError(f"{label} is not sequence text: most of it is invisible or not ASCII")
        yield text
    if decoder is not None:
        yield plain_text(decoder.decode(b"", final=True))


def read_text(path: str, limit: int, kind: str) -> str:
    """A file's whole text. Over `limit` characters, it is refused as too large for its `kind`."""
    return joined(text_blocks(path), limit, f"{label_of(path)} is too large for {kind}")


def joined(blocks: Iterator[str], limit: int, complaint: str) -> str:
    """The blocks as one text of at most `limit` characters."""
    return "".join(bounded(blocks, limit, complaint))


def plain_text(text: str) -> str:
    """The text with every line end as a line feed, every space as a plain one, and nothing invisible."""
    # A word processor's line and page breaks, and the end-of-file mark of DOS.
    for odd, plain in (("\r\n", "\n"), ("\r", "\n"), ("\v", "\n"), ("\f", "\n"), ("\x1a", "")):
        if odd[0] in text:
            text = text.replace(odd, plain)
    if "\x1b" in text:
        text = re.sub(_COLOUR_CODE, "", text)
    if text.isascii():
        return text
    if re.search("[\udc80-\udcff]", text):
        text = text.translate(_WINDOWS_CODE_PAGE)
    return re.sub(_INVISIBLE, "", re.sub(_ODD_SPACE, " ", re.sub(_ODD_LINE_END, "\n", text)))


def _byte_blocks(path: str, label: str) -> Iterator[bytes]:
    with ExitStack() as stack:
        stream = _open(path, label, stack)
        compressed = isinstance(path, ArchiveMember)
        try:
            head = stream.read(HEAD_BYTES)
            # A further layer inside an archive would escape the archive's limit.
            for _ in range(0 if compressed else MAX_COMPRESSION_LAYERS):
                kind = next((kind for kind, magic in _COMPRESSIONS.items() if re.match(magic, head)), None)
                if kind is None:
                    break
                compressed = True
                stream = stack.enter_context(_decompressed(io.BufferedReader(_Rewound(head, stream)), kind))
                head = stream.read(HEAD_BYTES)
            while head:
                yield head
                head = stream.read1(BLOCK_BYTES)
        except MemoryError:
            raise
        except Exception as error:  # Each decompressor has errors of its own.
            if compressed:
                raise DataError(f"{label} is damaged or cut short: {error}") from None
            if isinstance(error, OSError):
                raise DataError(f"cannot read {label}: {error.strerror}") from None
            raise


def _open(path: str, label: str, stack: ExitStack) -> Any:
    if path == STANDARD_INPUT:
        if sys.stdin is None:
            raise DataError("standard input is closed")
        return sys.stdin.buffer
    if isinstance(path, ArchiveMember):
        return stack.enter_context(path.open(label))
    if os.path.isdir(path):
        raise DataError(f"{label} is a folder, not a file")
    try:
        return stack.enter_context(open(path, "rb"))
    except OSError as error:
        raise DataError(f"cannot read {label}: {error.strerror}") from None


def _decompressed(stream: Any, kind: Any) -> Any:
    from xopen import xopen

    return xopen(stream, "rb", threads=0, format=kind)


class _Rewound(io.RawIOBase):
    """A stream with the bytes that were taken from it put back, since a pipe cannot seek."""

    def __init__(self, head: bytes, rest: Any) -> None:
        self._head, self._rest = io.BytesIO(head), rest

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        return self._head.readinto(buffer) or int(self._rest.readinto(buffer))


def _encoding(head: bytes) -> str:
    for mark, encoding in _BYTE_ORDER_MARKS.items():
        if head.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows as a zero in nearly every other byte.
    for encoding, low, high in (("utf-16-le", head[::2], head[1::2]), ("utf-16-be", head[1::2], head[::2])):
        if len(high) > 1 and 0 not in low and 4 * high.count(0) > 3 * len(high):
            return encoding
    return "utf-8"
