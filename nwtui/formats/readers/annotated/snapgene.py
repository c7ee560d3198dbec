"""SnapGene maps. The packets are split here, so that Biopython sees the features only when they are asked for."""

import io
import struct
from collections.abc import Iterator
from functools import partial

from nwtui.core.errors import DataError
from nwtui.core.features import Annotation, Feature, Segment, Skipped
from nwtui.formats.readers.annotated.seq_record import record_features
from nwtui.formats.readers.entry import Entry, Input

_DNA, _PROTEIN, _RNA, _COOKIE, _FEATURES, _PRIMERS = 0, 21, 32, 9, 10, 5
_PACKET_HEAD = struct.Struct(">BI")
_CIRCULAR_FLAG = 1
_MAX_PACKETS = 100_000


def entries(source: Input) -> Iterator[Entry]:
    packets = _packets(source.data, source.label)
    sequence = next((packets[kind] for kind in (_DNA, _RNA, _PROTEIN) if kind in packets), b"")
    if len(sequence) < 2 or not sequence[1:].replace(b"*", b"").isalpha():
        raise DataError(f"{source.label} is a damaged SnapGene file: it holds no sequence")
    circular = bool(sequence[0] & _CIRCULAR_FLAG)
    needed = {_COOKIE: packets[_COOKIE], _DNA: sequence} | {
        k: packets[k] for k in (_FEATURES, _PRIMERS) if k in packets
    }
    annotation = Annotation(partial(_features, needed, source.label))
    yield Entry(source.stem, sequence[1:].decode(), 1, circular=circular, annotation=annotation)


def _packets(data: bytes, label: str) -> dict[int, bytes]:
    """The first packet of each kind."""
    packets: dict[int, bytes] = {}
    end = 0
    for _ in range(_MAX_PACKETS):
        start = end + _PACKET_HEAD.size
        if start > len(data):
            break
        kind, size = _PACKET_HEAD.unpack_from(data, end)
        end = start + size
        packets.setdefault(kind, data[start:end])
    if end != len(data):
        raise DataError(f"{label} is a SnapGene file that is damaged or cut short")
    return packets


def _features(packets: dict[int, bytes], label: str) -> Iterator[Feature | Skipped]:
    from Bio import SeqIO

    data = b"".join(_PACKET_HEAD.pack(kind, len(packet)) + packet for kind, packet in packets.items())
    try:
        if b"<!ENTITY" in data:
            raise ValueError("an entity may expand without bound")
        record = SeqIO.read(io.BytesIO(data), "snapgene")
    except Exception:  # The parser fails in many ways on damaged XML.
        raise DataError(f"{label}: the features of this SnapGene file are damaged") from None
    for feature in record_features(record.features, len(record), label):
        if isinstance(feature, Feature) and record.annotations["topology"] == "circular":
            feature = feature._replace(segments=_in_reading_order(feature.segments, len(record)))
        yield feature


def _in_reading_order(segments: tuple[Segment, ...], length: int) -> tuple[Segment, ...]:
    """Biopython parts a segment at the origin in the order of the plus strand, whichever strand it is on."""
    ordered = list(segments)
    for index in range(len(segments) - 1):
        before, after = segments[index : index + 2]
        if before.minus and before.end == length and after.start == 0:
            ordered[index : index + 2] = after, before
    return tuple(ordered)
