"""A scoring in whole numbers, for just the letters that a pair uses, with letters as small codes."""

from array import array
from fractions import Fraction
from functools import lru_cache

from nwtui.core.ambiguity import CODES, code_score
from nwtui.core.errors import DataError, UsageError
from nwtui.core.matrix import Matrix
from nwtui.core.nucleotides import NUCLEIC, is_dna, is_rna
from nwtui.core.options import Settings

MAX_LETTERS = 255
# Every value in a table stays under this, which leaves 64 bits room for "unreachable".
SCORE_LIMIT = 1 << 60


class MissingLetter(Exception):
    """The matrix has no row (or column, for B) for this letter."""

    def __init__(self, letter: str, in_b: bool) -> None:
        self.letter, self.in_b = letter, in_b


class Substitution:
    """`scores[x * size + y]` is code x of A against code y of B, times `scale`. Equal codes match.

    `uniform` is (match, mismatch) where two values describe the table, which the kernels exploit.
    `ambiguous` says that ambiguity codes occur and are scored as such, so that equal codes no longer tell a match.
    """

    def __init__(self, settings: Settings, used_a: str, used_b: str) -> None:
        scoring = settings.scoring
        self.scale = scoring.scale
        self.gap_open, self.gap_extend = self._whole(scoring.gap_open), self._whole(scoring.gap_extend)
        self.notices: list[str] = []

        same = _equivalents(settings, used_a, used_b)
        self.letters = "".join(sorted({same.get(letter, letter) for letter in used_a + used_b}))
        self.size = len(self.letters)
        if self.size > MAX_LETTERS:
            raise DataError(f"the sequences use {self.size} different letters; the limit is {MAX_LETTERS}")
        self._codes = {ord(letter): self.letters.index(same.get(letter, letter)) for letter in used_a + used_b}
        self._ascii_codes = bytes(self._codes.get(byte, 0) for byte in range(256))

        self.ambiguous = scoring.ambiguity and any(letter in CODES for letter in self.letters)
        pairs = self._pair_scores(settings, used_a, used_b)
        # No path reads the pairs that cannot occur, so any score that does occur may fill them.
        self.lowest, self.highest = min(pairs.values(), default=0), max(pairs.values(), default=0)
        codes = range(self.size)
        self.scores = array("q", [pairs.get((x, y), self.lowest) for x in codes for y in codes])
        self.largest = max(self.highest, -self.lowest, -self.gap_open)

        matches = {score for (x, y), score in pairs.items() if x == y} or {self.highest}
        mismatches = {score for (x, y), score in pairs.items() if x != y} or {self.lowest}
        self.uniform = (min(matches), min(mismatches)) if len(matches) == len(mismatches) == 1 else None

        # The most that each letter of A can add to any alignment.
        self.gains = array("q", [max(0, *self.scores[x * self.size : (x + 1) * self.size]) for x in codes])
        self.least_gain = min((self.gains[x] for x, _ in pairs), default=0)

    def encode(self, letters: str) -> bytes:
        if letters.isascii():
            return letters.encode().translate(self._ascii_codes)
        return letters.translate(self._codes).encode("latin-1")

    def _whole(self, value: Fraction | None) -> int:
        whole = int((value or 0) * self.scale)
        if abs(whole) >= SCORE_LIMIT:
            raise UsageError(f"the score {value} is too large to add up exactly in 64 bits")
        return whole

    def _pair_scores(self, settings: Settings, used_a: str, used_b: str) -> dict[tuple[int, int], int]:
        scoring, code = settings.scoring, self._codes
        if scoring.matrix is None:
            match, mismatch = self._whole(scoring.match), self._whole(scoring.mismatch)
            codes_a, codes_b = self.encode(used_a), self.encode(used_b)
            pairs = {(x, y): match if x == y else mismatch for x in codes_a for y in codes_b}
            for x, y in pairs if self.ambiguous else ():
                a, b = self.letters[x], self.letters[y]
                if a in CODES or b in CODES:
                    assert scoring.match is not None and scoring.mismatch is not None
                    pairs[x, y] = self._whole(code_score(a, b, scoring.match, scoring.mismatch))
            return pairs
        matrix = scoring.matrix
        rows = {code[ord(letter)]: self._index(matrix, letter, in_b=False) for letter in used_a}
        columns = {code[ord(letter)]: self._index(matrix, letter, in_b=True) for letter in used_b}
        return {(x, y): self._whole(matrix.scores[r][c]) for x, r in rows.items() for y, c in columns.items()}

    def _index(self, matrix: Matrix, letter: str, in_b: bool) -> int:
        known = matrix.columns if in_b else matrix.rows
        for spelling in (self.letters[self._codes[ord(letter)]], letter):
            if spelling in known:
                return known.index(spelling)
        stand_in = matrix.stand_in(letter)
        if stand_in is None:
            raise MissingLetter(letter, in_b)
        notice = f"{matrix.name} has no {letter}, so it is scored as {stand_in}"
        if notice not in self.notices:
            self.notices.append(notice)
        return known.index(stand_in)


def _equivalents(settings: Settings, used_a: str, used_b: str) -> dict[str, str]:
    """U and T are one letter when DNA meets RNA."""
    mixed = (is_dna(used_a) and is_rna(used_b)) or (is_rna(used_a) and is_dna(used_b))
    if not mixed or settings.alphabet not in NUCLEIC:
        return {}
    matrix = settings.scoring.matrix
    return {"T": "U"} if matrix and "T" not in matrix.rows else {"U": "T"}


substitution_for = lru_cache(maxsize=512)(Substitution)
