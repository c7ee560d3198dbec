"""Sanger traces in the ABIF format (.ab1): the called bases, their qualities and the peaks under them."""

import io
import struct
import sys
from array import array
from collections.abc import Iterator, Mapping
from typing import Any

from nwtui.core.errors import DataError
from nwtui.core.trace import BASES, NO_SIGNAL, Trace
from nwtui.formats.readers.entry import Entry, Input
from nwtui.formats.readers.sequences.fastq import MAX_QUALITY

_CAPPED = bytes(min(quality, MAX_QUALITY) for quality in range(256))
# The four channels after the base caller has levelled them and corrected each dye's mobility.
_FIRST_CHANNEL = 9
_WANTED = {
    (b"SMPL", 1),
    (b"FWO_", 1),
    *((name, number) for name in (b"PBAS", b"PCON", b"PLOC") for number in (1, 2)),
    *((b"DATA", _FIRST_CHANNEL + index) for index in range(4)),
}
# A directory entry: name, number, type, size and count of its elements, size and offset of its data, and a spare.
# The header holds one for the directory itself.
_TAG = struct.Struct(">4sIHHIIII")
_HEADER_AT, _INLINE_BYTES = 6, 4
_BYTES, _SHORTS = 2, 4


def entries(source: Input) -> Iterator[Entry]:
    """The id is the file's name. The name inside is often the facility's order number, so it is the description."""
    from Bio import SeqIO

    try:
        record = next(SeqIO.parse(io.BytesIO(_with_wanted_tags(source.data)), "abi"))
        tags = record.annotations["abif_raw"]
        number = _calls_number(tags)
        letters, qualities = tags.get(f"PBAS{number}", b"").decode("ascii"), tags.get(f"PCON{number}", b"")
        qualities = bytes(qualities).translate(_CAPPED)
    except Exception:  # The parser fails in many ways on a damaged file.
        raise DataError(f"{source.label} is a Sanger trace that is damaged or cut short") from None
    if not letters:
        raise DataError(f"{source.label} is a trace with no base calls, as from a fragment analysis")
    sample = "" if record.id == "<unknown id>" else str(record.id)
    title = f"{source.stem} {sample}" if source.stem else "_".join(sample.split())
    # Some instruments write zeros where they have no qualities.
    yield Entry(title, letters, 1, qualities=qualities if any(qualities) else None, trace=trace_of(tags, letters))


def trace_of(tags: Mapping[str, Any], letters: str) -> Trace:
    """The signal under these base calls, from Biopython's `abif_raw`. It is `NO_SIGNAL` if it does not fit them."""
    number = _calls_number(tags)
    try:
        order, peaks = tags["FWO_1"].decode("ascii").upper(), _packed(tags[f"PLOC{number}"], "H")
        channels = tuple(_packed(tags[f"DATA{_FIRST_CHANNEL + order.index(base)}"], "h") for base in BASES)
        is_same_read = tags[f"PBAS{number}"].upper() == letters.upper().encode() and len(peaks) == len(letters)
        if is_same_read and len({len(channel) for channel in channels}) == 1 and max(peaks) <= len(channels[0]):
            return Trace(channels, peaks)
    except (KeyError, ValueError, TypeError, AttributeError, struct.error):
        pass
    return NO_SIGNAL


def _calls_number(tags: Mapping[str, Any]) -> int:
    """Number 2 is what the base caller wrote, and number 1 its editable copy."""
    return 2 if "PBAS2" in tags else 1


def _packed(values: bytes | tuple[int, ...], code: str) -> "array[int]":
    """Two bytes for each value, where a tuple takes many times that. Scans past 32,767 are stored as negative."""
    packed = array(code, values if isinstance(values, bytes) else struct.pack(f">{len(values)}h", *values))
    if sys.byteorder == "little":
        packed.byteswap()
    return packed


def _with_wanted_tags(data: bytes) -> bytes:
    """The file with a directory of only the tags that are used, each once, and its long arrays marked as plain bytes.

    Biopython would turn every tag into Python's numbers, which is most of the time that a plate takes. It would also
    follow a damaged directory past the end, or to the same bytes for ever.
    """
    *_, entry_size, count, _, start, _ = header = _TAG.unpack_from(data, _HEADER_AT)
    wanted = {}
    for place in range(start, start + count * entry_size, entry_size):
        name, number, kind, size, length, data_size, offset, spare = _TAG.unpack_from(data, place)
        if entry_size < _TAG.size or (data_size > _INLINE_BYTES and offset + data_size > len(data)):
            raise ValueError("a tag lies outside the file")
        if (name, number) in _WANTED:
            if kind == _SHORTS:
                kind, size, length = _BYTES, 1, data_size
            wanted[name, number] = _TAG.pack(name, number, kind, size, length, data_size, offset, spare)
    directory = _TAG.pack(*header[:3], _TAG.size, len(wanted), _TAG.size * len(wanted), len(data), 0)
    return b"".join([data[:_HEADER_AT], directory, data[_HEADER_AT + _TAG.size :], *wanted.values()])
