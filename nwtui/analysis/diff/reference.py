"""A reference with its settings, prepared once for all its samples."""

from collections import defaultdict
from copy import copy
from dataclasses import replace

from nwtui.analysis.diff.genes import Gene
from nwtui.analysis.diff.stretches import pieces_of
from nwtui.core.alphabet import detect_alphabet
from nwtui.core.errors import DataError, UsageError
from nwtui.core.options import Options
from nwtui.core.sequence import Sequence

# The keywords that lie under the user's own.
DEFAULTS = {"preset": "compare", "strand": "both"}
MIN_QUALITY = 20
MAX_QUALITY = 93
NUCLEIC = ("dna", "rna")
WILDCARD_OF = {"dna": "N", "rna": "N", "protein": "X"}
# Fewer letters than this may spell a peptide though they all look like bases.
_SURELY_BASES = 20
_BIN = 1024


class Reference:
    """`options` were made with `DEFAULTS`. Threads may share it."""

    def __init__(self, sequence: Sequence, options: Options, min_quality: int = MIN_QUALITY) -> None:
        if not isinstance(min_quality, int) or not 0 <= min_quality <= MAX_QUALITY:
            problem = f"{min_quality!r} is not a whole number from 0 to {MAX_QUALITY}"
            raise UsageError(f"--min-quality: {problem}", "min_quality")
        if not sequence.letters:
            raise DataError(f"the reference {sequence.id} has no letters")
        if options.circular and not sequence.is_whole:
            raise UsageError("--circular needs the whole of A, since a stretch of a circle has two ends", "circular")
        self.sequence, self.options, self.min_quality = sequence, options, min_quality
        self.alphabet = detect_alphabet(sequence.letters) if options.alphabet == "auto" else options.alphabet
        self.circular = sequence.circular and sequence.is_whole if options.circular is None else options.circular
        self.letters = comparable(sequence.letters, self.alphabet)
        self.features = [feature for feature in sequence.features if feature.kind != "source"]
        self._genes: dict[int, Gene] = {}
        self._bins: dict[int, list[tuple[int, int, int]]] = defaultdict(list)
        for number, feature in enumerate(self.features):
            for start, end, _ in feature.segments:
                for index in range(start // _BIN, end // _BIN + 1):
                    self._bins[index].append((start, end, number))

    def with_options(self, options: Options) -> "Reference":
        """For other limits on threads and memory."""
        twin = copy(self)
        twin.options = options
        return twin

    def options_for(self, sample: Sequence) -> Options:
        """With the alphabet of the pair settled."""
        if self.options.alphabet != "auto":
            return self.options
        a, alphabet, other = self.sequence, self.alphabet, detect_alphabet(sample.letters)
        if sample.letters and (alphabet in NUCLEIC) != (other in NUCLEIC):
            bases, rest = (a, sample) if alphabet in NUCLEIC else (sample, a)
            alphabet = detect_alphabet(a.letters, sample.letters)
            if len(bases) >= _SURELY_BASES and "protein" in (self.alphabet, other):
                raise DataError(
                    f"{bases.id} is DNA or RNA and {rest.id} is a protein, so their letters cannot be compared; "
                    "translate the first, or name one --alphabet for both"
                )
        return replace(self.options, alphabet=alphabet)

    def features_at(self, start: int, size: int) -> list[int]:
        """The indexes in `features` of those that hold part of a stretch, or both letters beside an empty one."""
        length = self.sequence.record_length
        if not size:
            if not self.circular and start in (0, length):
                return []
            return sorted({*self.features_at((start - 1) % length, 1)} & {*self.features_at(start, 1)})
        numbers = set()
        for low, high in pieces_of(start, size, length):
            for index in range(low // _BIN, high // _BIN + 1):
                numbers |= {number for first, last, number in self._bins.get(index, ()) if first < high and low < last}
        return sorted(numbers)

    def gene(self, number: int) -> Gene | None:
        """For one of `features`, if it codes for a protein."""
        if self.features[number].kind != "CDS" or self.alphabet not in NUCLEIC:
            return None
        if number not in self._genes:
            self._genes[number] = Gene(self.features[number], self.sequence)
        return self._genes[number]


def comparable(letters: str, alphabet: str) -> str:
    """With T for U, so that RNA equals its DNA."""
    return letters.replace("U", "T") if alphabet in NUCLEIC else letters
