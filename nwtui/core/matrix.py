"""Substitution matrices: the built-in ones, and the shape that a user's file is read into."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cache
from typing import Any, Protocol

from nwtui.core.errors import UsageError
from nwtui.core.numbers import parse_decimal
from nwtui.core.sequence import fold_case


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


class PairScores(Protocol):
    """A dict from pairs of letters to scores, or one of Biopython's substitution matrices."""

    def items(self) -> Iterable[tuple[Any, Any]]: ...


def matrix_of_pairs(pairs: Any) -> Matrix:
    """A pair is `("A", "C")` or `"AC"`, with A's letter first. One that is missing scores as its mirror image."""
    if not hasattr(pairs, "items"):
        raise UsageError(
            f"--matrix takes a name, a path, a Biopython matrix or a dict of pairs, not {type(pairs).__name__}",
            "matrix",
        )
    given: dict[tuple[str, str], Fraction] = {}
    for key, value in pairs.items():
        letters = [fold_case(str(letter)) for letter in key] if isinstance(key, str | tuple) else []
        if list(map(len, letters)) != [1, 1]:
            raise UsageError(f"--matrix: the key {key!r} is not a pair of letters such as ('A', 'C')", "matrix")
        try:
            score = parse_decimal(value)
        except ValueError as error:
            raise UsageError(f"--matrix, at {key!r}: {error}", "matrix") from None
        if given.setdefault((letters[0], letters[1]), score) != score:
            raise UsageError(f"--matrix has two scores for {key!r}; letter case is ignored", "matrix")
    if not given:
        raise UsageError("--matrix is empty", "matrix")
    scores = {(b, a): score for (a, b), score in given.items()} | given
    alphabet = "".join(dict.fromkeys(a for a, _ in scores))
    try:
        rows = tuple(tuple(scores[a, b] for b in alphabet) for a in alphabet)
    except KeyError as missing:
        raise UsageError(f"--matrix has no score for {missing}", "matrix") from None
    return Matrix("a given matrix", alphabet, alphabet, rows)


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
