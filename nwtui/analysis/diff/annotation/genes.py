"""A coding feature as a run of codons."""

from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

from nwtui.analysis.diff.annotation.genetic_code import NUMBERS, genetic_code
from nwtui.analysis.diff.result import Consequence
from nwtui.core.features import Feature, Segment
from nwtui.core.nucleotides import reverse_complement, u_to_t
from nwtui.core.sequence import Sequence

# Beside ATG, only these start translation often, in the codes that allow them.
_COMMON_STARTS = frozenset({"GTG", "TTG"})


class Codon(NamedTuple):
    """`number` counts from 1. `places` are 0-based in the record, in the order that they are read."""

    number: int
    amino_acid: str
    places: tuple[int, ...]


class Peptide(NamedTuple):
    """A mature peptide: codons `first` to `last` of its gene, counted from 1."""

    name: str
    first: int
    last: int


class Gene:
    """`letters` are the feature's whole codons, with N for what lies outside the sequence's stretch.

    A codon that the annotation reads in its own way is in lower case, so that it keeps that meaning only while it is
    unchanged. `parts` has each segment with the index in `letters` of the base that is read first.

    `name` is that of the protein. `isoform` is its own, if it shares `name` with others that start where it does.
    `default_code` applies if the feature names none. A gene that `continues` another has no start codon.
    `fault` says why it cannot be translated, if so. `seen` remembers what other letters in a codon do.
    """

    def __init__(self, feature: Feature, sequence: Sequence, default_code: int = 1, continues: bool = False) -> None:
        self.name, self.isoform, self.feature, self.extent = feature.name, "", feature, feature.extent
        self.peptides: list[Peptide] = []
        self.seen: dict[tuple[int, str], tuple[Consequence]] = {}
        self.parts: list[tuple[Segment, int]] = []
        index = 1 - feature.codon_start
        for segment in feature.segments:
            self.parts.append((segment, index))
            index += segment.end - segment.start
        letters = spliced_letters(feature.segments, sequence)[feature.codon_start - 1 :]
        self.letters = letters[: len(letters) // 3 * 3]

        number, self.fault = feature.transl_table or default_code, ""
        if feature.remote:
            self.fault = "a part of it lies in another record"
        elif number not in NUMBERS:
            self.fault = f"it asks for genetic code {number}, which NCBI lacks"
        self.code = genetic_code(number if number in NUMBERS else 1)
        self._amino_acids = self.code.amino_acids
        for place, amino_acid in feature.exceptions:
            self._add_exception(place, amino_acid)
        self.has_stop = self._amino_acids.get(self.letters[-3:]) == "*"
        is_open = continues or feature.open_start or feature.codon_start > 1
        self.starts = frozenset[str]() if is_open else self._start_codons()

    def _add_exception(self, place: int, amino_acid: str) -> None:
        for first, _, _ in self.overlaps(place, place + 1):
            if first % 3 == 0:
                codon = self.letters[first : first + 3].lower()
                self.letters = self.letters[:first] + codon + self.letters[first + 3 :]
                self._amino_acids = self._amino_acids | {codon: amino_acid}

    def _start_codons(self) -> frozenset[str]:
        """Those that read as methionine in the first place. There are none if the gene does not begin with one."""
        first, code = self.letters[:3], self.code
        methionines = frozenset({"ATG", "ATA"} if code.amino_acids["ATA"] == "M" else {"ATG"})
        if self._amino_acids.get(first) == "M":
            return methionines | {first} | (code.starts & _COMMON_STARTS if code.number != 1 else set())
        if code.number != 1:
            return code.starts if first in code.starts else frozenset()
        # Prokka names no code for its bacterial genes.
        return methionines | _COMMON_STARTS if first in _COMMON_STARTS and self.has_stop else frozenset()

    @cached_property
    def inner_stops(self) -> int:
        """How many stop codons the reference itself has before its last codon."""
        if self.code.open_length(self.letters) >= len(self.letters) - 3:
            return 0
        return self.translate(self.letters[:-3]).count("*")

    def translate(self, letters: str, first_codon: int = 0) -> str:
        """Letters that stand in the gene from this 0-based codon on. A codon that is in doubt gives X."""
        codons = [letters[index : index + 3] for index in range(0, len(letters) - 2, 3)]
        protein = "".join([self._amino_acids.get(codon) or self._sole_reading(codon) for codon in codons])
        return "M" + protein[1:] if first_codon == 0 and letters[:3] in self.starts else protein

    def _sole_reading(self, codon: str) -> str:
        readings = self.code.readings(codon.upper())
        return readings if len(readings) == 1 else "X"

    def readings(self, codon: str, index: int) -> str:
        """Each amino acid that three letters may stand for, as the codon of this 0-based index."""
        if index == 0 and codon in self.starts:
            return "M"
        return self._amino_acids.get(codon) or self.code.readings(codon.upper())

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


def spliced_letters(segments: tuple[Segment, ...], sequence: Sequence) -> str:
    """The letters of a feature as they are read, with T for U, and N for what lies outside the sequence's stretch."""
    return "".join([as_read(letters_at(sequence, start, end), minus) for start, end, minus in segments])


def letters_at(sequence: Sequence, start: int, end: int) -> str:
    first = start - sequence.offset
    held = u_to_t(sequence.letters[max(first, 0) : max(first + end - start, 0)])
    return ("N" * min(-first, end - start) + held).ljust(end - start, "N")


def as_read(letters: str, minus: bool) -> str:
    return reverse_complement(letters) if minus else letters
