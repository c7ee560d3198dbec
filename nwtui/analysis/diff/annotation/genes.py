"""A coding feature as a run of codons."""

from collections.abc import Iterator
from functools import cache
from itertools import product
from typing import NamedTuple

from nwtui.core.ambiguity import BASES_OF
from nwtui.core.errors import DataError
from nwtui.core.features import Feature
from nwtui.core.nucleotides import reverse_complement
from nwtui.core.sequence import Sequence


class Codon(NamedTuple):
    """`number` counts from 1. `places` are 0-based in the record, in the order that they are read."""

    number: int
    amino_acid: str
    places: tuple[int, ...]


class Gene:
    """`letters` are the feature's whole codons, with N for what lies outside the sequence's stretch.

    `parts` has each segment with the index in `letters` of the base that is read first.
    """

    def __init__(self, feature: Feature, sequence: Sequence) -> None:
        self.name, self.feature = feature.name, feature
        self.extent = min(part.start for part in feature.segments), max(part.end for part in feature.segments)
        self.parts = []
        pieces, index = [], 1 - feature.codon_start
        for segment in feature.segments:
            self.parts.append((segment, index))
            piece = _letters_at(sequence, segment.start, segment.end)
            pieces.append(reverse_complement(piece) if segment.minus else piece)
            index += len(piece)
        letters = "".join(pieces)[feature.codon_start - 1 :]
        self.letters = letters[: len(letters) // 3 * 3]
        try:
            self._code, starts = _genetic_code(feature.transl_table or 1)
        except KeyError:
            raise DataError(f"{self.name} asks for genetic code {feature.transl_table}, which NCBI lacks") from None
        # Where a gene begins with GTG or the like, any start codon reads as methionine.
        other_start = (
            (feature.transl_table or 1) != 1 and feature.codon_start == 1 and self.letters[:3] in starts - {"ATG"}
        )
        self._starts = starts if other_start else frozenset()

    def translate(self, letters: str, first_codon: int = 0) -> str:
        """Letters that stand in the gene from this 0-based codon on. A codon that is in doubt gives X."""
        codons = [letters[index : index + 3] for index in range(0, len(letters) - 2, 3)]
        protein = "".join([self._code.get(codon) or self._ambiguous(codon) for codon in codons])
        return "M" + protein[1:] if first_codon == 0 and letters[:3] in self._starts else protein

    def _ambiguous(self, codon: str) -> str:
        readings = product(*(BASES_OF.get(letter, "ACGT") for letter in codon))
        meanings = {self._code["".join(reading)] for reading in readings}
        return meanings.pop() if len(meanings) == 1 else "X"

    def place(self, index: int) -> int:
        """Where in the record `letters[index]` is."""
        for segment, first in self.parts:
            along = index - first
            if along < segment.end - segment.start:
                return segment.end - 1 - along if segment.minus else segment.start + along
        raise IndexError(index)

    def codon(self, number: int) -> Codon:
        first = 3 * (number - 1)
        amino_acid = self.translate(self.letters[first : first + 3], number - 1)
        return Codon(number, amino_acid, tuple(map(self.place, range(first, first + 3))))

    def codons(self, start: int, end: int) -> Iterator[Codon]:
        """Those with a base in this stretch of the record."""
        numbers: set[int] = set()
        for first, last, _ in self.overlaps(start, end):
            numbers.update(range(first // 3 + 1, (last + 2) // 3 + 1))
        return map(self.codon, sorted(numbers))

    def overlaps(self, start: int, end: int) -> Iterator[tuple[int, int, bool]]:
        """The stretches of `letters` that lie in a stretch of the record, and whether each is on the minus strand."""
        for segment, index in self.parts:
            low, high = max(start, segment.start), min(end, segment.end)
            first = index + (segment.end - high if segment.minus else low - segment.start)
            first, last = max(first, 0), min(first + high - low, len(self.letters))
            if first < last:
                yield first, last, segment.minus


def _letters_at(sequence: Sequence, start: int, end: int) -> str:
    first = start - sequence.offset
    held = sequence.letters[max(first, 0) : max(first + end - start, 0)].replace("U", "T")
    return ("N" * min(-first, end - start) + held).ljust(end - start, "N")


@cache
def _genetic_code(number: int) -> tuple[dict[str, str], frozenset[str]]:
    """The meaning of each codon, and the start codons."""
    from Bio.Data.CodonTable import unambiguous_dna_by_id

    table = unambiguous_dna_by_id[number]
    return dict.fromkeys(table.stop_codons, "*") | table.forward_table, frozenset(table.start_codons)
