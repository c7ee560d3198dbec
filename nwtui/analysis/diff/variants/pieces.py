"""A sample's record as the pieces of it that align."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from nwtui.analysis.diff.annotation.record import Record
from nwtui.analysis.diff.intervals import Interval, Intervals, pieces_of
from nwtui.analysis.diff.parameters import PARAMETERS
from nwtui.analysis.diff.variants.edits import Edit, edits_of, left_normalised
from nwtui.analysis.diff.variants.replacements import simplified
from nwtui.core.alignment import Alignment
from nwtui.core.nucleotides import NUCLEIC, WILDCARD_OF, u_to_t
from nwtui.core.sequence import Sequence
from nwtui.core.statistics import is_overhang


class Piece:
    """One collinear alignment, and its `edits`. `a` and `b` are its problem's letters, with T for U.

    `rows` and `columns` leave out free overhangs. `first` is where the problem's letters start along the sample, which
    orders the pieces of one record. With `is_exact`, no edit is exchanged for a simpler one that scores less.
    `copies` are the stretches of any record on which it fits about as well.
    """

    def __init__(self, record: Record, alignment: Alignment, first: int = 0, is_exact: bool = True) -> None:
        self.record, self.alignment, self.first = record, alignment, first
        self.copies: list[tuple[str, int, int]] = []
        self.problem = problem = alignment.problem
        runs = alignment.runs
        if problem.mode.free_ends:
            runs = [run for run in runs if not is_overhang(problem, run)]
        self.rows, self.columns = range(runs[0].row, runs[-1].end[0]), range(runs[0].column, runs[-1].end[1])
        self.a, self.b = a, b = u_to_t(problem.a.letters, problem.alphabet), u_to_t(problem.b.letters, problem.alphabet)
        self.wildcard = WILDCARD_OF.get(problem.alphabet, "")
        origin = problem.a.index(0) if problem.a.crosses_origin else None
        scattered = left_normalised(edits_of(runs, a, b, self.wildcard), a, b, self.rows, origin)
        self.edits = simplified(scattered, a, b, self.rows, problem.alphabet in NUCLEIC, is_exact)
        if self.edits != scattered:
            self.edits = left_normalised(self.edits, a, b, self.rows, origin)

    @property
    def in_repeat(self) -> bool:
        return bool(self.copies)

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

    def long_edits(self) -> list[Edit]:
        """Those that have room for another piece."""
        return [edit for edit in self.edits if edit.kind != "substitution" and edit.size >= PARAMETERS.least_piece]

    def paired_positions(self) -> Iterator[Interval]:
        """The stretches of the record that it has, which leaves out its long edits."""
        lost = Intervals((edit.row, edit.row_end) for edit in self.long_edits())
        for rows in lost.gaps(self.rows.start, self.rows.stop):
            yield from self.on_record(*rows)

    def paired_columns(self) -> Iterator[Interval]:
        """The stretches of the sample that it explains, which leaves out its long edits."""
        new = Intervals((edit.column, edit.column_end) for edit in self.long_edits())
        return (self.along_sample(*columns) for columns in new.gaps(self.columns.start, self.columns.stop))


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
