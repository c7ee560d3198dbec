"""The signal of a Sanger read."""

from collections.abc import Sequence
from dataclasses import dataclass

BASES = "ACGT"


@dataclass(frozen=True, eq=False, repr=False)
class Trace:
    """`channels` are the signals of A, C, G and T, scan by scan, as the instrument read them.

    `peaks[k]` is the scan of the base at the 0-based position k of the whole record, so one trace serves every stretch
    of its record and both strands. On the minus strand, read the scans backwards and the channels as T, G, C and A.
    """

    channels: tuple[Sequence[int], ...]
    peaks: Sequence[int]


# That of a read whose file holds only the base calls.
NO_SIGNAL = Trace((), ())
