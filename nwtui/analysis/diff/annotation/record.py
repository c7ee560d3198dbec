"""One record of a reference, with its features ready to be looked up by position."""

from collections import defaultdict

from nwtui.analysis.diff.annotation.genes import Gene
from nwtui.analysis.diff.intervals import pieces_of
from nwtui.core.nucleotides import NUCLEIC, u_to_t
from nwtui.core.sequence import Sequence

_BIN = 1024


class Record:
    """A chromosome, plasmid or segment. `letters` are the sequence's, with T for U. Threads may share it."""

    def __init__(self, sequence: Sequence, alphabet: str, circular: bool) -> None:
        self.id, self.sequence, self.alphabet, self.circular = sequence.id, sequence, alphabet, circular
        self.letters = u_to_t(sequence.letters, alphabet)
        self.features = [feature for feature in sequence.features if feature.kind != "source"]
        self._genes: dict[int, Gene] = {}
        self._bins: dict[int, list[tuple[int, int, int]]] = defaultdict(list)
        for number, feature in enumerate(self.features):
            for start, end, _ in feature.segments:
                for index in range(start // _BIN, end // _BIN + 1):
                    self._bins[index].append((start, end, number))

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
