"""Sanger traces in the ABIF format (.ab1): the called bases and their qualities."""

import io
from collections.abc import Iterator

from nwtui.core.errors import DataError
from nwtui.formats.readers.entry import Entry, Input
from nwtui.formats.readers.sequences.fastq import MAX_QUALITY

_MAX_TRACE_BYTES = 16 << 20


def entries(source: Input) -> Iterator[Entry]:
    """The id is the file's name. The name inside is often the facility's order number, so it is the description."""
    from Bio import SeqIO

    try:
        if len(source.data) > _MAX_TRACE_BYTES:
            raise ValueError("no trace is so large")
        record = next(SeqIO.parse(_CheckedBytes(source.data), "abi"))
        tags = record.annotations["abif_raw"]
        # Number 2 is what the base caller wrote, and number 1 its editable copy.
        number = 2 if "PBAS2" in tags else 1
        letters, qualities = tags.get(f"PBAS{number}", b"").decode("ascii"), tags.get(f"PCON{number}", b"")
        qualities = bytes(min(quality, MAX_QUALITY) for quality in qualities)
    except Exception:  # The parser fails in many ways on a damaged file.
        raise DataError(f"{source.label} is a Sanger trace that is damaged or cut short") from None
    if not letters:
        raise DataError(f"{source.label} is a trace with no base calls, as from a fragment analysis")
    sample = "" if record.id == "<unknown id>" else str(record.id)
    title = f"{source.stem} {sample}" if source.stem else "_".join(sample.split())
    # Some instruments write zeros where they have no qualities.
    yield Entry(title, letters, 1, qualities=qualities if any(qualities) else None)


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
