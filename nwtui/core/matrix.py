"""Substitution matrices: the built-in ones, and the shape that a user's file is read into."""

from dataclasses import dataclass, field
from fractions import Fraction
from functools import cache


@dataclass(frozen=True)
class Matrix:
    """`scores[r][c]` is for letter `rows[r]` of A against letter `columns[c]` of B, both upper case."""

    name: str
    rows: str
    columns: str
    # Hashing fractions is slow, and a matrix is hashed for every alignment.
    scores: tuple[tuple[Fraction, ...], ...] = field(hash=False)
    builtin: bool = False

    def score(self, a: str, b: str) -> Fraction:
        return self.scores[self.rows.index(a)][self.columns.index(b)]

    @property
    def has_bases(self) -> bool:
        return all(base in self.rows for base in "ACG")

    @property
    def is_nucleotide(self) -> bool:
        return "E" not in self.rows

    def stand_in(self, letter: str) -> str | None:
        """What a built-in matrix scores in place of a letter that it lacks, if it has a wildcard."""
        if not self.builtin:
            return None
        if self.is_nucleotide:
            return "T" if letter == "U" else "N"
        return "X" if "X" in self.rows else None


def builtin_names() -> list[str]:
    """In natural order: BLOSUM45 before BLOSUM100."""
    from scoring_matrices import ScoringMatrix

    return sorted(ScoringMatrix.BUILTIN_MATRICES, key=lambda name: (name.rstrip("0123456789"), len(name), name))


@cache
def builtin_matrix(name: str) -> Matrix | None:
    """The matrix of that name, in any letter case and with or without EMBOSS's leading E."""
    from scoring_matrices import ScoringMatrix

    wanted = name.strip().upper()
    spellings = (wanted, wanted.removeprefix("E"), "E" + wanted, wanted.replace("NUC44", "NUC.4.4"))
    known = next((spelling for spelling in spellings if spelling in ScoringMatrix.BUILTIN_MATRICES), None)
    if known is None:
        return None
    source = ScoringMatrix.from_name(known)
    # The library holds 32-bit floats; the published tables have at most four decimals.
    scores = tuple(tuple(Fraction(round(value * 10_000), 10_000) for value in row) for row in source)
    return Matrix(known, source.alphabet, source.alphabet, scores, builtin=True)
