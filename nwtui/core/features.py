"""What an annotation says about a record: genes and other features, in the record's own positions."""

from collections.abc import Callable, Iterable
from functools import cached_property
from typing import NamedTuple


class Segment(NamedTuple):
    """0-based and half-open on the record's plus strand. It never runs across the origin."""

    start: int
    end: int
    minus: bool = False


class Feature(NamedTuple):
    """`kind` is as in GenBank, such as "CDS". `segments` are in the order that they are read, from the 5' end.

    Translation skips `codon_start - 1` letters, and uses NCBI's genetic code number `transl_table`.
    """

    kind: str
    name: str
    segments: tuple[Segment, ...]
    codon_start: int = 1
    transl_table: int = 1


class Annotation:
    """A record's features, parsed when first asked for. Only then does damage raise a `DataError`.

    Batch may spool records to disk, so `parse` must survive pickling.
    """

    def __init__(self, parse: Callable[[], Iterable[Feature]]) -> None:
        self._parse = parse

    @cached_property
    def features(self) -> tuple[Feature, ...]:
        return tuple(self._parse())
