"""A sample: one record, or the contigs, segments or reads that were grouped under one name."""

from typing import NamedTuple

from nwtui.core.sequence import Sequence


class Sample(NamedTuple):
    """A `grouped` sample stands for a whole genome or clone, so a record of the reference that it lacks is reported.

    `path` is the file that it came from, where that is one.
    """

    id: str
    records: tuple[Sequence, ...]
    grouped: bool = True
    path: str = ""

    @classmethod
    def of(cls, record: Sequence, path: str = "") -> "Sample":
        """The sample that is just this record."""
        return cls(record.id, (record,), grouped=False, path=path)
