"""What `diff` finds in one sample, tied to the columns of the alignments that show it. It is made on a worker."""

from collections import Counter, defaultdict
from typing import NamedTuple

from nwtui.analysis.diff.annotation.record import Record
from nwtui.analysis.diff.intervals import Interval, Intervals, pieces_of
from nwtui.analysis.diff.part import span_of, widened
from nwtui.analysis.diff.reference import Reference
from nwtui.analysis.diff.result import Comparison, Difference, Mixed, Segment, Unknown
from nwtui.analysis.diff.sample import Sample
from nwtui.core.nucleotides import NUCLEIC
from nwtui.core.sequence import Sequence
from nwtui.core.statistics import is_overhang
from nwtui.formats.writers.diff.text import verdict
from nwtui.tui.session.reported_path import as_reported
from nwtui.tui.session.table.path import Path, Place
from nwtui.tui.session.track import LARGE, Axis, Site, Track

UNCERTAIN, LEFT_OUT = "?", "░"
# A stretch shows in a map if it has this many letters, and this share of the longer sequence.
LEAST_MOVED, LEAST_MOVED_SHARE = 30, 1 / 50
_MAY_HAVE_MOVED = ("insertion", "replacement", "inversion", "move", "unaligned")

Event = Difference | Mixed | Unknown


class Piece:
    """One alignment of the sample's record `read`. `reach` is where its segments lie on the reference's `record`."""

    def __init__(self, record: Record, read: Sequence, path: Path, reach: list[Interval]) -> None:
        self.record, self.read, self.path, self.reach = record, read, path, Intervals(reach)

    def site(self, column: int) -> Site:
        """That of the column's letter of the reference, or else of the one before. Columns count from 1."""
        return Site(self.record.id, self.path.problem.a.position(max(self.path.place(column)[0] - 1, 0)) - 1)

    def column_at(self, position: int) -> int | None:
        """The column that holds this letter of the reference, if any does."""
        index, alignment = self.path.problem.a.index(position), self.path.alignment
        if index is None or not alignment.start[0] <= index < alignment.end[0]:
            return None
        return self.path.reaching(0, index + 1)


class Locus(NamedTuple):
    """A column of a piece, from 1."""

    piece: Piece
    column: int

    @property
    def cell(self) -> Place:
        return self.piece.path.place(self.column)

    @property
    def is_inserted(self) -> bool:
        """Whether the reference has no letter there."""
        return self.piece.path.aligned[0][self.column - 1] == "-"


class _Called(NamedTuple):
    """On one record: the letters that are changed, those near which a gap is reported, and those that are uncertain."""

    changed: Intervals
    gapped: Intervals
    uncertain: Intervals


class Findings:
    """`pieces` are in the reference's order, and so are `events`: the differences, mixed sites and conflicts.

    A `path` that is given is the only piece, whatever the comparison makes of it.
    """

    def __init__(self, reference: Reference, sample: Sample, comparison: Comparison, path: Path | None = None) -> None:
        self.reference, self.sample, self.comparison = reference, sample, comparison
        self.has_bases = reference.alphabet in NUCLEIC
        self.verdict = verdict(comparison, self.has_bases, len(reference.records) > 1)
        self.pieces = self._pieces(path)
        self._piece_of = {piece.path: piece for piece in self.pieces}
        self.events: list[Event] = [*comparison.differences]
        conflicts = [stretch for stretch in comparison.unknown if stretch.reason == "conflict"]
        if comparison.mixed or conflicts:
            self.events = sorted([*self.events, *comparison.mixed, *conflicts], key=self.order_of)
        named = {each.a_id for each in comparison.segments} | {each.a_id for each in comparison.unknown}
        self.axis = Axis([record for name, record in reference.records.items() if name in named] or [reference.first])
        self.track = Track(self.axis, comparison)
        self._called = self._calls()
        self.unknown_letters = Counter[str]()
        for stretch in comparison.unknown:
            self.unknown_letters[stretch.kind] += size_of(stretch)
        self.is_rearranged = self._is_rearranged()
        reads = sample.records
        self.has_reads = any(read.trace and read.trace.channels for read in reads) or (
            len(reads) > 1 and any(read.qualities for read in reads)
        )

    def _pieces(self, given: Path | None) -> list[Piece]:
        records, reads = self.reference.records, {read.id: read for read in self.sample.records}
        reach: dict[int, list[Interval]] = defaultdict(list)
        firsts: dict[int, Segment] = {}
        for segment in self.comparison.segments:
            length = records[segment.a_id].sequence.record_length
            size = (segment.a_end - segment.a_start) % length or length
            reach[id(segment.alignment)] += pieces_of(segment.a_start, size, length)
            firsts.setdefault(id(segment.alignment), segment)
        if given:
            only = Piece(self.reference.first, self.sample.records[0], given, reach[id(given.alignment)])
            return [only] if given.length else []
        in_order = sorted(firsts.items(), key=lambda each: (self.reference.numbers[each[1].a_id], each[1].a_start))
        return [
            Piece(records[first.a_id], reads[first.b_id], Path(as_reported(first)), reach[key])
            for key, first in in_order
        ]

    def _calls(self) -> dict[str, _Called]:
        found: dict[str, tuple[list[Interval], ...]] = {record.id: ([], [], []) for record in self.axis.records}
        for each in self.comparison.differences:
            changed, gapped, _ = found[each.a_id]
            if each.kind == "substitution":
                changed.append((each.a_start, each.a_end))
            elif not each.is_rearrangement:
                record = self.reference.records[each.a_id]
                changed += span_of(each, record)
                gapped += widened(each.a_start, len(each.ref) + each.shift_range, 1, record)
        for stretch in self.comparison.unknown:
            if stretch.kind == "uncertain":
                found[stretch.a_id][2].append((stretch.a_start, stretch.a_end))
        return {name: _Called(*map(Intervals, lists)) for name, lists in found.items()}

    def _is_rearranged(self) -> bool:
        """Whether a sample of one record has a stretch that may be from elsewhere, and would show in a dot plot."""
        events: list[Event] = [*self.comparison.differences, *self.comparison.unknown]
        largest = max((size_of(event) for event in events if event.kind in _MAY_HAVE_MOVED), default=0)
        read, *others = self.sample.records
        least = max(LEAST_MOVED, LEAST_MOVED_SHARE * max(self.axis.length, len(read)))
        return largest >= least and not (others or read.qualities)

    @property
    def changes(self) -> list[Difference | Mixed]:
        return [*self.comparison.differences, *self.comparison.mixed]

    def order_of(self, event: Event) -> tuple[int, int, bool]:
        """Its place along the reference, where an insertion comes before the letter that follows it."""
        return self.reference.numbers[event.a_id], event.a_start, event.kind != "insertion"

    def locus_in(self, path: Path, column: int) -> Locus | None:
        return Locus(self._piece_of[path], column) if path in self._piece_of else None

    @property
    def first_locus(self) -> Locus | None:
        """The first event, or else the first column that shows something."""
        if self.events:
            return self.locus_of(self.events[0])
        if not self.pieces:
            return None
        piece = self.pieces[0]
        path, uncertain = piece.path, self._called[piece.record.id].uncertain
        known = (start for start, _ in piece.reach.without(uncertain))
        return Locus(piece, next(filter(None, map(piece.column_at, known)), path.markers.find("|") + 1 or 1))

    def locus_at(self, site: Site, rather: Piece | None = None, read: str = "") -> Locus | None:
        """Where a site is aligned: if possible in the named `read`, or in the piece that one would `rather` have."""

        def merit(locus: Locus) -> tuple[bool, bool, bool, int]:
            piece, qualities = locus.piece, locus.piece.path.problem.b.qualities
            quality = qualities[locus.cell[1] - 1] if qualities else 0
            return _holds(piece.reach, site.position), piece.read.id == read, piece is rather, quality

        on_record = (piece for piece in self.pieces if piece.record.id == site.a_id)
        loci = (Locus(piece, column) for piece in on_record if (column := piece.column_at(site.position)))
        return max(loci, key=merit, default=None)

    def locus_near(self, site: Site, direction: int = 0) -> Locus | None:
        """The nearest aligned site along the whole axis, looking only forward (+1) or back (-1) if asked."""
        along, ends = self.axis.along(site), []
        for piece in self.pieces:
            for start, end in piece.reach:
                for position in (start, end - 1):
                    distance = self.axis.along(Site(piece.record.id, position)) - along
                    if distance * direction >= 0 and (column := piece.column_at(position)):
                        ends.append((abs(distance), Locus(piece, column)))
        return min(ends, key=lambda each: each[0])[1] if ends else None

    def locus_of(self, event: Event) -> Locus | None:
        """The first column of an event, in the read that shows it best, or else the nearest column to it."""
        if isinstance(event, Difference) and (locus := self._first_column(event)):
            return locus
        read = next(iter(event.reads), "") if isinstance(event, Mixed) else event.b_id
        site = Site(event.a_id, event.a_start)
        if event.kind == "unaligned":
            ends = [Locus(piece, end) for piece in self.pieces for end in (1, piece.path.length)]
            own = [end for end in ends if end.piece.read.id == read]
            return min(own, key=lambda end: abs(end.piece.site(end.column).position - site.position), default=None)
        if event.kind == "uncovered":
            return self.locus_near(site)
        if isinstance(event, Unknown) and event.reason == "conflict":
            loci = (Locus(piece, column) for piece in self.pieces if (column := piece.column_at(site.position)))
            differing = (each for each in loci if each.piece.path.markers[each.column - 1] not in "|?")
            read = next((each.piece.read.id for each in differing if each.piece.record.id == site.a_id), "")
        return self.locus_at(site, read=read) or self.locus_near(site)

    def _first_column(self, found: Difference) -> Locus | None:
        row, column = found.cell[0] - bool(found.ref), found.cell[1] - bool(found.alt)
        for piece in self.pieces:
            path, (a, b) = piece.path, (piece.path.problem.a, piece.path.problem.b)
            is_own = (piece.record.id, piece.read.id) == (found.a_id, found.b_id) and row <= len(a) and column <= len(b)
            on_a, on_b = a.span(row, row)[0], b.span(column, column + len(found.alt))[0]
            if is_own and (on_a - found.a_start) % a.record_length == 0 == (on_b - found.b_start) % b.record_length:
                return Locus(piece, min(path.nearest((row, column)) + 1, path.length))
        return None

    def markers(self, piece: Piece, columns: range) -> str:
        """The path's, with `UNCERTAIN` or `LEFT_OUT` for a column that neither agrees nor is called a difference."""
        path, a = piece.path, piece.path.problem.a
        row, last_row = (path.place(column)[0] for column in (columns.start - 1, columns.stop - 1))
        start = max(row - 1, 0)
        stretches = pieces_of(a.position(start) - 1, min(max(last_row - start, 1), len(a)), a.record_length)
        changed, gapped, uncertain, reached = (
            {place for stretch in stretches for within in each.within(*stretch) for place in range(*within)}
            for each in (*self._called[piece.record.id], piece.reach)
        )
        held, markers = slice(columns.start - 1, columns.stop - 1), []
        for column, marker, letter in zip(columns, path.markers[held], path.aligned[0][held], strict=True):
            row += letter != "-"
            position = (a.offset + max(row - 1, 0)) % a.record_length
            if marker == " ":
                run = path.runs[path.run_of(column)]
                if is_overhang(path.problem, run):
                    marker = LEFT_OUT
                elif position not in gapped:
                    marker = UNCERTAIN if run.length < LARGE or (letter != "-" and position in uncertain) else LEFT_OUT
            elif position in uncertain:
                marker = UNCERTAIN
            elif position not in reached and position not in changed:
                marker = LEFT_OUT
            elif marker != "|" and position not in changed and position not in gapped:
                marker = UNCERTAIN
            markers.append(marker)
        return "".join(markers)


def size_of(event: Event) -> int:
    if isinstance(event, Unknown) and event.b_start is not None:
        return (event.b_end or 0) - event.b_start
    if isinstance(event, Unknown) or event.kind == "unresolved":
        return event.a_end - event.a_start
    return max(len(event.ref), len(event.alt))


def _holds(stretches: Intervals, position: int) -> bool:
    return bool(stretches.touching(position, position + 1))
