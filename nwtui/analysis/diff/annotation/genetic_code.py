"""NCBI's genetic codes."""

import re
from functools import cache
from itertools import product

from nwtui.core.ambiguity import BASES_OF
from nwtui.core.errors import UsageError

NUMBERS = (*range(1, 7), *range(9, 17), *range(21, 34))

# Codes 1 and 11, in NCBI's order. Nearly every run needs no other, and is spared the loading of Biopython's tables.
_STANDARD = "FFLLSSSSYY**CC*WLLLLPPPPHHQQRRRRIIIMTTTTNNKKSSRRVVVVAAAADDEEGGGG"
_STARTS = {1: ("ATG", "CTG", "TTG"), 11: ("ATG", "GTG", "TTG", "CTG", "ATA", "ATC", "ATT")}


class GeneticCode:
    """`amino_acids` has the meaning of each codon, with `*` for a stop."""

    def __init__(self, number: int) -> None:
        self.number = number
        if number in _STARTS:
            self.amino_acids = dict(zip(map("".join, product("TCAG", repeat=3)), _STANDARD, strict=True))
            self.starts = frozenset(_STARTS[number])
        else:
            from Bio.Data.CodonTable import unambiguous_dna_by_id

            table = unambiguous_dna_by_id[number]
            self.amino_acids = dict.fromkeys(table.stop_codons, "*") | table.forward_table
            self.starts = frozenset(table.start_codons)
        self.stops = frozenset(codon for codon, amino_acid in self.amino_acids.items() if amino_acid == "*")
        self._open = re.compile(f"(?:(?!{'|'.join(self.stops) or '$'})...)*+")

    def readings(self, codon: str) -> str:
        """Each amino acid that a codon with IUPAC codes may stand for."""
        codons = map("".join, product(*(BASES_OF.get(letter, "ACGT") for letter in codon)))
        return "".join(dict.fromkeys(map(self.amino_acids.__getitem__, codons)))

    def open_length(self, letters: str, start: int = 0) -> int:
        """How many letters are read from `start` on, in whole codons, before a stop or the end."""
        found = self._open.match(letters, start)
        return found.end() - start if found else 0


def check_code(number: object) -> None:
    if type(number) is not int or number not in NUMBERS:
        problem = f"{number!r} is not the number of one of NCBI's tables: 1 to 6, 9 to 16 or 21 to 33"
        raise UsageError(f"--genetic-code: {problem}", "genetic_code")


@cache
def genetic_code(number: int) -> GeneticCode:
    return GeneticCode(number)
