"""One block of the wrapped alignment: its columns, and the features, codons and events that lie over them."""

from bisect import bisect_left
from collections.abc import Iterator
from typing import NamedTuple

from nwtui.analysis.diff.annotation.genes import Gene
from nwtui.analysis.diff.intervals import pieces_of
from nwtui.tui.session.findings import Event, Findings, Piece
from nwtui.tui.terminal.colours import Palette
from nwtui.tui.widgets.lanes import Bar, worth_drawing


class Translation(NamedTuple):
    """`letters` has a cell for each column, with each amino acid over the middle of its codon."""

    name: str
    minus: bool
    letters: str


class Block:
    """`columns` count from 1. For A and for B, `indexes` has each column's index in the letters, or None for a gap."""

    def __init__(self, findings: Findings, piece: Piece, columns: range) -> None:
        path, self._findings, self._record, self.columns = piece.path, findings, piece.record, columns
        held = slice(columns.start - 1, columns.stop - 1)
        self.letters, self.markers = [row[held] for row in path.aligned], findings.markers(piece, columns)
        self.indexes = [list(_indexes(*each)) for each in zip(self.letters, path.place(held.start), strict=True)]
        a = path.problem.a
        self._cell_of = {a.position(at) - 1: x for x, at in enumerate(self.indexes[0]) if at is not None}
        start = next(iter(self._cell_of), None)
        self._stretches = [] if start is None else pieces_of(start, len(self._cell_of), a.record_length)
        numbers = [] if start is None else self._record.features_at(start, len(self._cell_of))
        self._numbers = worth_drawing(self._record, numbers)

    def translations(self) -> list[Translation]:
        genes = filter(None, map(self._record.gene, self._numbers))
        return [found for found in dict.fromkeys(map(self._translation, genes)) if found.letters.strip()]

    def _translation(self, gene: Gene) -> Translation:
        cells = [" "] * len(self.columns)
        for codon in (codon for stretch in self._stretches for codon in gene.codons(*stretch)):
            if (x := self._cell_of.get(codon.places[1])) is not None:
                cells[x] = codon.amino_acid
        return Translation(gene.name, gene.feature.segments[0].minus, "".join(cells))

    def bars(self, palette: Palette) -> Iterator[Bar]:
        """The features that are not translated."""
        for number in self._numbers:
            feature = self._record.features[number]
            for start, end, minus in () if self._record.gene(number) else feature.segments:
                cells = [x for place, x in self._cell_of.items() if start <= place < end]
                ends_here = (start if minus else end - 1) in self._cell_of and self._record.alphabet != "protein"
                # A circle that is shorter than the block may show both ends of one feature.
                first = self._cell_of.get(start, 0)
                for held in filter(None, ([x for x in cells if x < first], [x for x in cells if x >= first])):
                    yield Bar(held[0], held[-1] + 1, feature.name, palette.faint, "▸◂"[minus] if ends_here else "")

    def events(self) -> Iterator[tuple[int, Event]]:
        """Those that start here, each with its cell."""
        findings, number = self._findings, self._findings.reference.numbers[self._record.id]
        for stretch in self._stretches:
            first, last = (bisect_left(findings.events, (number, at, False), key=findings.order_of) for at in stretch)
            for event in findings.events[first:last]:
                inserted = len(getattr(event, "alt", "")) if event.kind == "insertion" else 0
                yield max(self._cell_of[event.a_start] - inserted, 0), event


def _indexes(aligned: str, first: int) -> Iterator[int | None]:
    for letter in aligned:
        yield None if letter == "-" else first
        first += letter != "-"
