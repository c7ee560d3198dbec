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

    `name` is that of its gene, if it has one. `label`, `product` and `identifier` tell it from the gene's other parts.

    Translation skips `codon_start - 1` letters, and uses NCBI's genetic code number `transl_table`, if one is named.
    With `open_start`, the 5' end lies beyond the first segment. With `remote`, another record holds a part.
    Each of `exceptions` is the position of a codon's first base, and the amino acid that it is read as.
    """

    kind: str
    name: str
    segments: tuple[Segment, ...]
    codon_start: int = 1
    transl_table: int | None = None
    label: str = ""
    product: str = ""
    identifier: str = ""
    open_start: bool = False
    remote: bool = False
    exceptions: tuple[tuple[int, str], ...] = ()

    @property
    def names(self) -> list[str]:
        """All that it goes by."""
        return list(dict.fromkeys(filter(None, (self.name, self.label, self.product, self.identifier))))

    @property
    def first_base(self) -> tuple[int, bool]:
        """The position at which its first whole codon begins, and whether that is on the minus strand."""
        start, end, minus = self.segments[0]
        return end - self.codon_start if minus else start + self.codon_start - 1, minus

    @property
    def extent(self) -> tuple[int, int]:
        """From its lowest position to its highest."""
        if len(self.segments) == 1:
            return self.segments[0][:2]
        return min(part.start for part in self.segments), max(part.end for part in self.segments)


class Skipped(NamedTuple):
    """A feature that cannot be used, and why. If it only runs across the origin, `on_circle` is what it is there."""

    message: str
    on_circle: Feature | None = None


class Annotation:
    """A record's features, parsed when first asked for. Damage to the whole of it then raises a `DataError`.

    Batch may spool records to disk, so `parse` must survive pickling.
    """

    def __init__(self, parse: Callable[[], Iterable[Feature | Skipped]]) -> None:
        self._parse = parse

    @cached_property
    def _entries(self) -> tuple[Feature | Skipped, ...]:
        return tuple(self._parse())

    @cached_property
    def features(self) -> tuple[Feature, ...]:
        return tuple(entry for entry in self._entries if isinstance(entry, Feature))

    @cached_property
    def skipped(self) -> tuple[Skipped, ...]:
        return tuple(entry for entry in self._entries if isinstance(entry, Skipped))
