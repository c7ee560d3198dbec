"""Two sequences and their settings, in the whole numbers that the engines work with."""

from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from nwtui.core.alphabet import detect_alphabet, letters_used
from nwtui.core.ambiguity import is_match
from nwtui.core.errors import DataError, UsageError
from nwtui.core.modes import Mode
from nwtui.core.moves import UP, Move
from nwtui.core.numbers import Number
from nwtui.core.options import Options, resolve
from nwtui.core.sequence import Sequence
from nwtui.core.substitution import SCORE_LIMIT, MissingLetter, substitution_for

# The top row, left column, bottom row and right column of a part of the table.
Corners = tuple[int, int, int, int]


class Optimum(NamedTuple):
    """What an engine finds: a scaled score, and the path that leaves cell `start`, if that was asked for."""

    score: int
    cigar: str = ""
    start: tuple[int, int] = (0, 0)
    exact: bool = True


class Problem:
    """The table has rows 0..n for A and columns 0..m for B.

    Scores in a problem, its table and its kernels are scaled to whole numbers; `unscale` gives the
    user's. Both are taken as they come: `engines.placement` applies `options.strand` and `options.circular`.
    """

    # Kept by a search among strands or rotations, so that the winner is not solved twice.
    optimum: Optimum | None = None

    def __init__(self, a: Sequence, b: Sequence, options: Options, same_a: "Problem | None" = None) -> None:
        """`same_a` is a problem with this A, which saves going through a long one's letters again."""
        self.a, self.b, self.options = a, b, options
        self.n, self.m = len(a.letters), len(b.letters)
        # How many letters the process keeps while this is solved. A part counts those of its whole.
        self.letters_held = self.n + self.m
        self._used: tuple[str, str]
        self._used = used = same_a._used[0] if same_a else letters_used(a.letters), letters_used(b.letters)
        alphabet = options.alphabet
        if alphabet == "auto":
            alphabet = detect_alphabet(a.letters, b.letters, used)
        self.settings = settings = resolve(options, alphabet)
        self.mode, self.scoring, self.alphabet = settings.mode, settings.scoring, settings.alphabet
        try:
            self.substitution = substitution = substitution_for(settings, *used)
        except MissingLetter as missing:
            raise self._missing_letter(missing) from None
        if substitution.largest * (self.n + self.m + 1) >= SCORE_LIMIT:
            raise UsageError("these scores are too large, or too fine, to add up exactly over sequences this long")
        self.codes_b = substitution.encode(b.letters)
        self.codes_a: bytes = (
            same_a.codes_a if same_a and same_a.substitution is substitution else substitution.encode(a.letters)
        )
        self.band = options.band.for_table(self.n, self.m) if options.band else None

    def part(self, corners: Corners, local: bool) -> "Problem":
        """The table between two cells, for an engine to solve. Only a border that it shares with the whole is free."""
        (top, left, bottom, right), mode = corners, self.mode
        part = object.__new__(Problem)
        vars(part).update(vars(self), optimum=None, options=_untrimmed(self.options))
        part.a, part.b = (
            Sequence(self.a.id, self.a.letters[top:bottom]),
            Sequence(self.b.id, self.b.letters[left:right]),
        )
        part.codes_a, part.codes_b = self.codes_a[top:bottom], self.codes_b[left:right]
        part.n, part.m = bottom - top, right - left
        a_start, a_end = mode.a_start and left == 0, mode.a_end and right == self.m
        b_start, b_end = mode.b_start and top == 0, mode.b_end and bottom == self.n
        part.mode = Mode("custom", local, a_start, a_end, b_start, b_end)
        return part

    @property
    def cells(self) -> int:
        """About how many cells a fill of the table computes."""
        return min(self.n * self.m, self.band.width * (self.n + self.m)) if self.band else self.n * self.m

    @property
    def notices(self) -> list[str]:
        """What the user should know about how the letters were scored."""
        return list(self.substitution.notices)

    def unscale(self, value: int) -> Number:
        whole, rest = divmod(value, self.substitution.scale)
        return value / self.substitution.scale if rest else whole

    def pair_score(self, row: int, column: int) -> int:
        """What the diagonal move into this cell adds."""
        substitution = self.substitution
        return substitution.scores[self.codes_a[row - 1] * substitution.size + self.codes_b[column - 1]]

    def is_match(self, row: int, column: int) -> bool:
        if self.substitution.ambiguous:
            return is_match(self.a.letters[row - 1], self.b.letters[column - 1])
        return self.codes_a[row - 1] == self.codes_b[column - 1]

    def is_free(self, move: Move, row: int, column: int) -> bool:
        """Whether this gap move into this cell is part of a free overhang."""
        mode = self.mode
        if move == UP:
            return (column == 0 and mode.a_start) or (column == self.m and mode.a_end)
        return (row == 0 and mode.b_start) or (row == self.n and mode.b_end)

    def gap_scores(self, move: Move, row: int, column: int) -> tuple[int, int]:
        """What this gap move into this cell adds when it opens a gap, and when it extends one."""
        if self.is_free(move, row, column):
            return 0, 0
        return self.substitution.gap_open, self.substitution.gap_extend

    def _missing_letter(self, missing: MissingLetter) -> DataError:
        sequence = self.b if missing.in_b else self.a
        position = sequence.position(sequence.letters.index(missing.letter))
        matrix = self.scoring.matrix
        assert matrix is not None
        known = matrix.columns if missing.in_b else matrix.rows
        return DataError(
            f"{sequence.id} has {missing.letter!r} at position {position}, "
            f"which matrix {matrix.name} lacks (it has {' '.join(known)})"
        )


@lru_cache(maxsize=16)
def _untrimmed(options: Options) -> Options:
    return replace(options, trim=False)
