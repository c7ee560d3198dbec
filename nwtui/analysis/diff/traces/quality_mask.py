"""Which letters of a sample say nothing, and which edits and stretches of the reference that leaves in doubt."""

import re
from bisect import bisect_left
from collections.abc import Iterable, Iterator

from nwtui.analysis.diff.edits import Edit
from nwtui.analysis.diff.intervals import Interval, Intervals
from nwtui.analysis.diff.parameters import PARAMETERS
from nwtui.core.ambiguity import BASES_OF, CODES, WILDCARDS
from nwtui.core.statistics import Run

_AMINO_ACID_CODES = {"B": "DN", "Z": "EQ", "J": "IL"}
_FLAGGED = re.compile(b"\x01+")


class QualityMask:
    """`a` and `b` are the letters of a problem, and `wildcard` is empty for text."""

    def __init__(self, a: str, b: str, qualities: bytes | None, min_quality: int, wildcard: str) -> None:
        self._a, self._b, self._wildcard = a, b, wildcard
        wildcards = WILDCARDS if wildcard == "N" else wildcard
        self._meanings = {"N": BASES_OF, "X": _AMINO_ACID_CODES}.get(wildcard, {})
        codes = {"N": CODES, "X": "".join(_AMINO_ACID_CODES)}.get(wildcard, "")
        self._codes = [code for code in codes if code not in wildcards]
        self._blank_rows = Intervals(_runs_of(wildcards, a))
        self._uncalled = Intervals(_runs_of(wildcards, b))
        self._blank = Intervals([*self._uncalled, *poor_stretches(qualities, min_quality)])
        self._coded = Intervals(_runs_of(self._codes, b))
        self._has_coded_rows = any(code in a for code in self._codes)

    def filter_edits(self, edits: list[Edit], runs: list[Run]) -> tuple[list[Edit], Intervals]:
        """The edits that are sure, and the rows that are uncertain."""
        if self._coded or self._has_coded_rows:
            edits = [edit for edit in edits if edit.kind != "substitution" or not self._allows(edit.row, edit.column)]
        if not (self._blank or self._blank_rows or self._coded):
            return edits, Intervals(())
        gaps = [edit for edit in edits if edit.kind != "substitution"]
        doubted = {edit for edit in gaps if self._is_doubtful(edit)}
        for blank in self._blank:
            first, last = (bisect_left(edits, column, key=lambda edit: edit.column) for column in blank)
            doubted.update(edit for edit in edits[first:last] if edit.kind == "substitution")
        short = PARAMETERS.short_gap
        near = Intervals((edit.row - short, edit.row_end + short) for edit in doubted if edit.is_gap)
        doubted |= {
            gap for gap in gaps if near and gap.is_gap and gap.size < short and near.within(gap.row, gap.row + 1)
        }
        sure = [edit for edit in edits if edit not in doubted] if doubted else edits
        rows = Intervals([*self._blank_rows, *self._facing_unknown(runs, gaps), *map(self._rows_of, doubted)])
        aligned = Intervals(rows.within(runs[0].row, runs[-1].end[0]))
        return sure, aligned.without((edit.row, edit.row_end) for edit in sure if rows.holds(edit.row, edit.row_end))

    def masked(self, start: int, end: int, letters: str) -> str:
        """These letters of the sample, with the wildcard for the poor ones."""
        for first, last in self._blank.within(start, end) if self._wildcard else ():
            letters = letters[: first - start] + self._wildcard * (last - first) + letters[last - start :]
        return letters

    def _allows(self, row: int, column: int) -> bool:
        x, y = self._a[row], self._b[column]
        return not (x in "ACGT" and y in "ACGT") and not set(self._meanings.get(x, x)).isdisjoint(
            self._meanings.get(y, y)
        )

    def _is_doubtful(self, edit: Edit) -> bool:
        """An unknown letter of the reference hides an edit just as one of the sample does."""
        columns, rows = (edit.column, edit.column_end), (edit.row, edit.row_end)
        return _is_hidden(edit, columns, rows, self._blank, self._uncalled) or _is_hidden(
            edit, rows, columns, self._blank_rows, self._blank_rows
        )

    def _rows_of(self, edit: Edit) -> Interval:
        start, end = edit.row, edit.row_end + edit.shift_range
        beside = any(self._blank.within(column, column + 1) for column in (edit.column - 1, edit.column_end))
        beside = beside or bool(self._blank_rows.within(start - 1, end + 1))
        # A doubtful insertion faces nothing, and must still show.
        return (start - 1, end + 1) if start == end and not beside else (start, end)

    def _facing_unknown(self, runs: list[Run], gaps: list[Edit]) -> Iterator[Interval]:
        """The rows that are paired with a blank, or with a code that allows their letter."""
        row, column = runs[0].row, runs[0].column
        last_row, last_column = runs[-1].end
        for edit in [*gaps, Edit("end", last_row, last_row, last_column, last_column)]:
            shift = row - column
            yield from ((start + shift, end + shift) for start, end in self._blank.within(column, edit.column))
            for start, end in self._coded.within(column, edit.column):
                yield from ((j + shift, j + shift + 1) for j in range(start, end) if self._allows(j + shift, j))
            row, column = edit.row_end, edit.column_end


def poor_stretches(qualities: bytes | None, min_quality: int) -> list[Interval]:
    """The runs of bases under a quality."""
    if not qualities:
        return []
    flags = qualities.translate(b"\x01" * min_quality + b"\x00" * (256 - min_quality))
    return [found.span() for found in _FLAGGED.finditer(flags)]


def _is_hidden(edit: Edit, own: Interval, other: Interval, blank: Intervals, uncalled: Intervals) -> bool:
    """Whether the `blank` letters of one sequence leave an edit in doubt, which has its `own` letters there.

    The `uncalled` ones among them are wildcards.
    """
    start, end = own
    last = end + edit.shift_range
    if not blank.within(start - 1, last + 1):
        return False
    if edit.is_gap and edit.size < PARAMETERS.short_gap:
        return True
    blanks = blank.count(start, end)
    good, lost = end - start - blanks, other[1] - other[0] - (end - start)
    if good >= max(PARAMETERS.long_event, blanks):
        return False
    # A run of N may stand for any number of letters, but a poor base for about one.
    if lost >= PARAMETERS.long_event and blanks < PARAMETERS.short_gap and not uncalled.within(start - 1, last + 1):
        return False
    beside = blank.within(start - 1, start) or blank.within(last, last + 1)
    return bool(beside) or blanks > PARAMETERS.doubtful_share * (end - start)


def _runs_of(codes: Iterable[str], letters: str) -> Iterator[Interval]:
    """A search for one letter is many times quicker than a pattern's scan."""
    for code in codes:
        start = letters.find(code)
        while start >= 0:
            run = re.compile(f"{code}+").match(letters, start)
            assert run is not None
            yield run.span()
            start = letters.find(code, run.end())
