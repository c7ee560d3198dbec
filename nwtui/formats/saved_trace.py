"""The signal of a Sanger read in a saved result. Each row is 16-bit big-endian numbers, in Base64."""

import struct
from base64 import b64decode, b64encode
from collections.abc import Sequence
from typing import Any

from nwtui.core.trace import BASES, NO_SIGNAL, Trace


def trace_fields(trace: Trace) -> dict[str, str]:
    """A row for each base's channel, and `peaks`. A read with no signal has none."""
    if not trace.channels:
        return {}
    channels = {base: _encoded(channel, "h") for base, channel in zip(BASES, trace.channels, strict=True)}
    return channels | {"peaks": _encoded(trace.peaks, "H")}


def saved_trace(fields: Any, length: int) -> Trace:
    """The way back, for a record of this length. Raises `ValueError`, `TypeError` or `KeyError` if it is damaged."""
    if fields == {}:
        return NO_SIGNAL
    channels, peaks = tuple(_decoded(fields[base], "h") for base in BASES), _decoded(fields["peaks"], "H")
    scans = {len(channel) for channel in channels}
    if len(peaks) != length or len(scans) > 1 or 0 in scans or max(peaks, default=0) > min(scans):
        raise ValueError("a trace does not fit its letters")
    return Trace(channels, peaks)


def _encoded(values: Sequence[int], code: str) -> str:
    return b64encode(struct.pack(f">{len(values)}{code}", *values)).decode()


def _decoded(text: str, code: str) -> tuple[int, ...]:
    data = b64decode(text, validate=True)
    if len(data) % 2:
        raise ValueError("a trace is cut short")
    return struct.unpack(f">{len(data) // 2}{code}", data)
