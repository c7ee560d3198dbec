"""A sample's record as the pieces of it that align."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from nwtui.analysis.diff.annotation.record import Record
from nwtui.analysis.diff.edits import Edit, edits_of, left_normalised
from nwtui.analysis.diff.intervals import Interval, Intervals, pieces_of
from nwtui.analysis.diff.parameters import PARAMETERS
from nwtui.analysis.diff.variants.replacements import simplified
from nwtui.core.alignment import Alignment, without_overhangs
from nwtui.core.nucleotides import NUCLEIC, WILDCARD_OF, u_to_t
from nwtui.core.sequence import Sequence


class Piece:
    """One collinear alignment, and its `edits`. `a` and `b` are its problem's letters, with T for U.

    `rows` and `columns` leave out free overhangs. `first` is where the problem's letters start along the sample, which
    orders the pieces of one record. With `is_exact`, no edit is exchanged for a simpler one that scores less.
    `copies` are the stretches of any record on which it fits about as well, and it `has_equal` if on one it fits
    just as well.
    """

    def __init__(self, record: Record, alignment: Alignment, first: int = 0, is_exact: bool = True) -> None:
        self.record, self.alignment, self.first = record, alignment, first
        self.copies: list[tuple[str, int, int]] = []
        self.has_equal = False
        # Whether it is an end of a contig or read that shows a junction, but not which side of that has moved.
        self.is_breakpoint = False
        self.problem = problem = alignment.problem
        self.a, self.b = a, b = u_to_t(problem.a.letters, problem.alphabet), u_to_t(problem.b.letters, problem.alphabet)
        self.wildcard = WILDCARD_OF.get(problem.alphabet, "")
        cigar, start = without_overhangs(problem, alignment.cigar, alignment.start)
        edits, end = edits_of(cigar, start, a, b, self.wildcard)
        self.rows, self.columns = range(start[0], end[0]), range(start[1], end[1])
        origin = problem.a.index(0) if problem.a.crosses_origin else None
        scattered = left_normalised(edits, a, b, self.rows, origin)
        edits = simplified(scattered, a, b, self.rows, problem.alphabet in NUCLEIC, is_exact)
        # For a gap that was shifted to meet another piece, the gap as it was.
        self.leftmost: dict[Edit, Edit] = {}
        self.set_edits(edits if edits == scattered else left_normalised(edits, a, b, self.rows, origin))

    def set_edits(self, edits: list[Edit]) -> None:
        """`long_edits` are those that have room for another piece."""
        self.edits = edits
        self.long_edits = [
            edit for edit in edits if edit.kind != "substitution" and edit.size >= PARAMETERS.least_piece
        ]

    @property
    def divergence(self) -> float:
        """Its edits to a letter."""
        return len(self.edits) / max(len(self.rows), 1)

    @property
    def in_repeat(self) -> bool:
        return bool(self.copies)

    @property
    def fills_record(self) -> bool:
        """Whether it is most of its record, as a contig is where the reference is a draft."""
        return 2 * len(self.rows) > len(self.record.letters)

    @property
    def minus(self) -> bool:
        return self.problem.b.minus

    @property
    def span(self) -> Interval:
        """Where it lies along the sample."""
        return self.along_sample(self.columns.start, self.columns.stop)

    def along_sample(self, start: int, end: int) -> Interval:
        """Where these columns lie along the sample."""
        if self.minus:
            start, end = self.problem.m - end, self.problem.m - start
        return self.first + start, self.first + end

    def columns_of(self, start: int, end: int) -> Interval:
        """The way back from `along_sample`."""
        start, end = start - self.first, end - self.first
        return (self.problem.m - end, self.problem.m - start) if self.minus else (start, end)

    def row_of(self, position: int) -> int:
        """The row of a position in the record, counting round the origin from the first row."""
        return (position - self.problem.a.offset) % self.problem.a.record_length

    def on_record(self, start: int, end: int) -> list[Interval]:
        """Where these rows lie in the record."""
        return in_record(self.problem.a, start, end)

    def paired_positions(self, loosely: bool = False) -> Iterator[Interval]:
        """The stretches of the record that it has: all but its long edits, and `loosely` where those could shift to."""
        lost = Intervals((edit.row, edit.row_end + _play(edit, "deletion", loosely)) for edit in self.long_edits)
        for rows in lost.gaps(self.rows.start, self.rows.stop):
            yield from self.on_record(*rows)

    def paired_columns(self) -> Iterator[Interval]:
        """The stretches of the sample that it explains: all but its long edits, and where those could shift to."""
        new = Intervals((edit.column, edit.column_end + _play(edit, "insertion", True)) for edit in self.long_edits)
        return (self.along_sample(*columns) for columns in new.gaps(self.columns.start, self.columns.stop))

    def shorten(self, before: int, after: int) -> None:
        """Gives up at least so many letters of both sequences at its start and at its end."""
        (top, left), (bottom, right), edits = (
            (self.rows.start, self.columns.start),
            (self.rows.stop, self.columns.stop),
            self.edits,
        )
        first, last = 0, len(edits)
        while (
            first < last and min(edits[first].row - self.rows.start, edits[first].column - self.columns.start) < before
        ):
            top, left, first = edits[first].row_end, edits[first].column_end, first + 1
        while (
            first < last
            and min(self.rows.stop - edits[last - 1].row_end, self.columns.stop - edits[last - 1].column_end) < after
        ):
            bottom, right, last = edits[last - 1].row, edits[last - 1].column, last - 1
        before = max(before - min(top - self.rows.start, left - self.columns.start), 0)
        after = max(after - min(self.rows.stop - bottom, self.columns.stop - right), 0)
        self.rows, self.columns = range(top + before, bottom - after), range(left + before, right - after)
        self.set_edits(edits[first:last])


def _play(edit: Edit, kind: str, loosely: bool) -> int:
    return min(edit.shift_range, PARAMETERS.least_piece) if loosely and edit.kind == kind else 0


@dataclass
class Mapped:
    """A record of a sample, and its pieces, of which the first is the main one. With none, it does not align.

    `matched` are the stretches of each record that any of its chains reach, whether or not a piece lies there.
    """

    sample: Sequence
    pieces: list[Piece] = field(default_factory=list)
    notices: list[str] = field(default_factory=list)
    matched: list[tuple[str, int, int]] = field(default_factory=list)


def in_record(sequence: Sequence, start: int, end: int) -> list[Interval]:
    """Where `letters[start:end]` is in the sequence's record: in two parts if it runs across the origin."""
    return pieces_of(sequence.span(start, end)[0], end - start, sequence.record_length)
