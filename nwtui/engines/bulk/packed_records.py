"""Records packed side by side, so that thousands of pairs can be aligned without a Python object for each."""

from collections.abc import Iterable
from functools import cached_property
from itertools import compress
from typing import Protocol

import numpy as np
from numpy.typing import NDArray

from nwtui.core.alphabet import detect_alphabet, letters_used
from nwtui.core.nucleotides import NUCLEIC
from nwtui.core.sequence import Sequence

Integers = NDArray[np.int64]
Mask = NDArray[np.bool_]

MAX_RECORDS = 8192
MAX_LETTERS = 4 << 20

# Two records that are each DNA or RNA are detected as nucleotides together, and two that are each
# PLAIN as protein (or as the alphabet that the user named). Nothing is known of a pair with an ODD one.
DNA, RNA, PLAIN, ODD = range(4)
_BASES = "ACGTUN"
_PHRED_33 = bytes(range(ord("!"), ord("~"))).ljust(256, b"~")
_USUAL_IN_PROTEINS = "ACDEFGHIKLMNPQRSTUVWXY*"


class Records(Protocol):
    """`packed` is all the letters, one byte each, and `used` the distinct ones."""

    ids: list[str]
    letters: list[str]
    packed: bytes
    used: str

    def __getitem__(self, index: int) -> Sequence: ...

    @property
    def quality_lines(self) -> list[str]:
        """Each record's qualities as FASTQ writes them; empty where it has none."""


class Listed:
    def __init__(self, records: list[Sequence]) -> None:
        self._records = records
        self.ids, self.letters = [record.id for record in records], [record.letters for record in records]
        joined = "".join(self.letters)
        self.packed, self.used = joined.encode("ascii", "replace"), letters_used(joined)

    def __getitem__(self, index: int) -> Sequence:
        return self._records[index]

    @cached_property
    def quality_lines(self) -> list[str]:
        return [(record.qualities or b"").translate(_PHRED_33).decode() for record in self._records]


class Block:
    """Consecutive records of one input, from number `first` (counted from 0). `bad` ones only hold a place."""

    def __init__(self, records: Records, first: int, alphabet: str, bad: Iterable[int] = ()) -> None:
        self.records, self.first, self._alphabet = records, first, alphabet
        self.letters = records.letters
        self.lengths = np.fromiter(map(len, self.letters), np.int64, len(self))
        self.good = np.ones(len(self), bool)
        self.good[list(bad)] = False
        self._packed, self._used = records.packed, records.used
        self._starts = np.cumsum(self.lengths) - self.lengths
        self.kinds = self._classify()
        self._used_by_kind: dict[int, str] = {}

    def __len__(self) -> int:
        return len(self.letters)

    @property
    def footprint(self) -> int:
        """Roughly the bytes that it holds."""
        return 3 * len(self._packed) + 350 * len(self.letters)

    def addresses(self, indices: Integers) -> Integers:
        """Where these records' letters lie in memory, one byte each."""
        return self._starts[indices] + np.frombuffer(self._packed, np.uint8).ctypes.data

    def used(self, kind: int) -> str:
        """The letters of all the records of one kind."""
        if kind not in self._used_by_kind:
            of_kind = self.kinds == kind
            used = self._used if of_kind.all() else letters_used("".join(compress(self.letters, of_kind.tolist())))
            self._used_by_kind[kind] = used
        return self._used_by_kind[kind]

    def holding(self, letter: str) -> Mask:
        if letter not in self._used:
            return np.zeros(len(self), bool)
        return np.array([letter in letters for letters in self.letters])

    @cached_property
    def minus(self) -> "Block":
        """The other strand."""
        records = [self.records[index].reverse_complement() for index in range(len(self))]
        return Block(Listed(records), self.first, self._alphabet)

    def _count_all_but(self, letters: str) -> Integers:
        counts = np.zeros(len(self), np.int64)
        if self._used.strip(letters):
            flags = self._packed.translate(bytes(chr(byte) not in letters for byte in range(256)))
            filled = self.lengths > 0
            counts[filled] = np.add.reduceat(np.frombuffer(flags, np.uint8), self._starts[filled], dtype=np.int32)
        return counts

    def _classify(self) -> Integers:
        kinds = np.full(len(self), DNA if self._alphabet in NUCLEIC else PLAIN)
        if self._alphabet == "auto":
            others = self._count_all_but(_BASES)
            kinds[10 * others <= self.lengths] = DNA
            doubtful = (2 * others < self.lengths) | (self._count_all_but(_USUAL_IN_PROTEINS) > 0)
            for index in np.flatnonzero(doubtful & (kinds == PLAIN)).tolist():
                if detect_alphabet(self.letters[index]) != "protein":
                    kinds[index] = ODD
        with_u = (kinds == DNA) & self.holding("U")
        if with_u.any():
            kinds[with_u] = np.where(self.holding("T")[with_u], ODD, RNA)
        if not self._used.isascii():
            kinds[[not letters.isascii() for letters in self.letters]] = ODD
        return kinds
