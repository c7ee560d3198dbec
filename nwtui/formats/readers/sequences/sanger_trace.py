"""Sanger traces in the ABIF format (.ab1): the called bases, their qualities and the peaks under them."""

import io
import struct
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


def entries(source: Input) -> Iterator[Entry]:
    """The id is the file's name. The name inside is often the facility's order number, so it is the description."""
    from Bio import SeqIO

    try:
        record = next(SeqIO.parse(_CheckedBytes(source.data), "abi"))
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


def _packed(values: tuple[int, ...], code: str) -> "array[int]":
    """Two bytes for each value, where a tuple takes many times that. Scans past 32,767 are stored as negative."""
    return array(code, struct.pack(f"{len(values)}h", *values))


class _CheckedBytes(io.BytesIO):
    """A damaged directory can point past the end, or at the same bytes for ever."""

    def __init__(self, data: bytes) -> None:
        super().__init__(data)
        self._allowance = 2 * len(data)

    def read(self, size: int | None = -1, /) -> bytes:
        data = super().read(size)
        self._allowance -= len(data)
        if len(data) != size or self._allowance < 0:
            raise EOFError
        return data
