"""Which letters of a sample say nothing, and which edits and stretches of the reference that leaves in doubt."""

import re
from collections.abc import Iterable, Iterator

from nwtui.analysis.diff.intervals import Interval, Intervals
from nwtui.analysis.diff.variants.edits import Edit
from nwtui.core.ambiguity import BASES_OF, CODES, WILDCARDS
from nwtui.core.statistics import Run

_AMINO_ACID_CODES = {"B": "DN", "Z": "EQ", "J": "IL"}
# A gap under this size may be a miscount of the letters in a repeat, or of those around a gap that is this near.
_SHORT_GAP = 10
# New letters are in doubt as a whole if more than this share of them is.
_DOUBTFUL_SHARE = 0.25
# A few miscalls neither lose this many letters nor add this many good ones.
_LONG_EVENT = 50
_FLAGGED = re.compile(b"\x01+")


class QualityMask:
    """`a` and `b` are the letters of a problem, and `wildcard` is empty for text."""

    def __init__(self, a: str, b: str, qualities: bytes | None, min_quality: int, wildcard: str) -> None:
        self._a, self._b, self._wildcard = a, b, wildcard
        wildcards = WILDCARDS if wildcard == "N" else wildcard
        self._meanings = {"N": BASES_OF, "X": _AMINO_ACID_CODES}.get(wildcard, {})
        codes = {"N": CODES, "X": "".join(_AMINO_ACID_CODES)}.get(wildcard, "")
        self._codes = [code for code in codes if code not in wildcards]
        self._blank_rows = list(_runs_of(wildcards, a))
        poor = []
        if qualities:
            flags = qualities.translate(bytes(quality < min_quality for quality in range(256)))
            poor = [found.span() for found in _FLAGGED.finditer(flags)]
        self._uncalled = Intervals(_runs_of(wildcards, b))
        self._blank = Intervals([*self._uncalled, *poor])
        self._coded = Intervals(_runs_of(self._codes, b))

    def filter_edits(self, edits: list[Edit], runs: list[Run]) -> tuple[list[Edit], Intervals]:
        """The edits that are sure, and the rows that are uncertain."""
        edits = [edit for edit in edits if edit.kind != "substitution" or not self._allows(edit.row, edit.column)]
        doubted = {edit for edit in edits if self._is_doubtful(edit)}
        near = Intervals((edit.row - _SHORT_GAP, edit.row_end + _SHORT_GAP) for edit in doubted if edit.is_gap)
        short_gaps = [edit for edit in edits if edit.is_gap and edit.size < _SHORT_GAP]
        doubted |= {gap for gap in short_gaps if near.within(gap.row, gap.row + 1)}
        sure = [edit for edit in edits if edit not in doubted]
        rows = [*self._blank_rows, *self._facing_unknown(runs, edits), *map(self._rows_of, doubted)]
        first, last = runs[0].row, runs[-1].end[0]
        return sure, Intervals(_outside(Intervals(rows).within(first, last), sure))

    def masked(self, start: int, end: int, letters: str) -> str:
        """These letters of the sample, with the wildcard for the poor ones."""
        for first, last in self._blank.within(start, end) if self._wildcard else ():
            letters = letters[: first - start] + self._wildcard * (last - first) + letters[last - start :]
        return letters

    def _allows(self, row: int, column: int) -> bool:
        x, y = self._a[row], self._b[column]
        return not set(self._meanings.get(x, x)).isdisjoint(self._meanings.get(y, y))

    def _is_doubtful(self, edit: Edit) -> bool:
        start, end, blank = edit.column, edit.column_end, self._blank
        if edit.kind == "substitution":
            return bool(blank.within(start, end))
        if edit.is_gap and edit.size < _SHORT_GAP:
            return bool(blank.within(start - 1, end + edit.shift_range + 1))
        if self._is_too_long_for_miscalls(edit):
            return False
        beside = blank.within(start - 1, start) or blank.within(end + edit.shift_range, end + edit.shift_range + 1)
        return bool(beside) or blank.count(start, end) > _DOUBTFUL_SHARE * (end - start)

    def _is_too_long_for_miscalls(self, edit: Edit) -> bool:
        start, end = edit.column, edit.column_end
        blanks = self._blank.count(start, end)
        good, lost = end - start - blanks, edit.row_end - edit.row - (end - start)
        if good >= max(_LONG_EVENT, blanks):
            return True
        # A run of N may stand for any number of letters, but a poor base for about one.
        return (
            lost >= _LONG_EVENT
            and blanks < _SHORT_GAP
            and not self._uncalled.within(start - 1, end + edit.shift_range + 1)
        )

    def _rows_of(self, edit: Edit) -> Interval:
        start, end = edit.row, edit.row_end + edit.shift_range
        beside = any(self._blank.within(column, column + 1) for column in (edit.column - 1, edit.column_end))
        # A doubtful insertion faces nothing, and must still show.
        return (start - 1, end + 1) if start == end and not beside else (start, end)

    def _facing_unknown(self, runs: list[Run], edits: list[Edit]) -> Iterator[Interval]:
        """The rows that are paired with a blank, or with a code that allows their letter."""
        row, column = runs[0].row, runs[0].column
        last_row, last_column = runs[-1].end
        shifts = [edit for edit in edits if edit.kind != "substitution"]
        for edit in [*shifts, Edit("end", last_row, last_row, last_column, last_column)]:
            shift = row - column
            yield from ((start + shift, end + shift) for start, end in self._blank.within(column, edit.column))
            for start, end in self._coded.within(column, edit.column):
                yield from ((j + shift, j + shift + 1) for j in range(start, end) if self._allows(j + shift, j))
            row, column = edit.row_end, edit.column_end


def _runs_of(codes: Iterable[str], letters: str) -> Iterator[Interval]:
    """A search for one letter is many times quicker than a pattern's scan."""
    for code in codes:
        start = letters.find(code)
        while start >= 0:
            run = re.compile(f"{code}+").match(letters, start)
            assert run is not None
            yield run.span()
            start = letters.find(code, run.end())


def _outside(stretches: list[Interval], edits: list[Edit]) -> Iterator[Interval]:
    edited = Intervals((edit.row, edit.row_end) for edit in edits)
    for start, end in stretches:
        for first, last in edited.within(start, end):
            yield start, first
            start = last
        yield start, end
