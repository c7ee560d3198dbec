"""The result for one record of a sample, from its pieces: its differences, its segments, and what is unknown."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterator

from nwtui.analysis.diff.annotation.record import Record
from nwtui.analysis.diff.edits import ELSEWHERE, REPEAT, Edit
from nwtui.analysis.diff.intervals import Interval, Intervals
from nwtui.analysis.diff.parameters import PARAMETERS
from nwtui.analysis.diff.part import extent_of
from nwtui.analysis.diff.reference import Reference
from nwtui.analysis.diff.result import Comparison, Destination, Difference, Segment, Unknown, identity_of
from nwtui.analysis.diff.traces.quality_mask import QualityMask
from nwtui.analysis.diff.variants.junctions import Coverage, Placing, placings, resolved_edits
from nwtui.analysis.diff.variants.pieces import Mapped, Piece, in_record
from nwtui.core.sequence import Sequence
from nwtui.core.statistics import Run


def called(reference: Reference, mapped: Mapped, coverage: Coverage) -> Comparison:
    """Only the records on which it lies have uncovered stretches. `coverage` is that of the whole sample."""
    sample = mapped.sample
    if not mapped.pieces:
        return _not_aligned(reference.first, sample)
    main, placed = mapped.pieces[0], placings(mapped.pieces)
    result = Comparison(main.record.id, sample.id, True, main.alignment.strand, alignment=main.alignment)
    result.preset, result.notices = main.problem.settings.preset, [*main.problem.notices, *mapped.notices]
    reached: dict[Record, list[Interval]] = defaultdict(list)
    edits: dict[Piece, list[Edit]] = {}
    for piece in mapped.pieces:
        calls = _Calls(piece, result, reference.choices.min_quality, _is_nested(piece, placed))
        edits[piece] = list(resolved_edits(piece, placed, coverage))
        calls.gaps = _gaps(piece, edits[piece])
        if piece is main and main.in_repeat:
            reached[piece.record] += calls.add_repeat()
        else:
            reached[piece.record] += calls.add(edits[piece])
        if piece in placed and placed[piece].kind:
            parent = placed[piece].parent
            result.differences.append(calls.rearrangement(placed[piece], edits[parent], _is_nested(parent, placed)))
    for record, stretches in reached.items():
        result.unknown += _uncovered(record, sample, Intervals(stretches))
    result.unknown += _unaligned(mapped)
    _sum_up(result, list(reached), reference, main)
    return result


def _gaps(piece: Piece, edits: list[Edit]) -> list[Edit]:
    corners = (piece.rows.start, piece.columns.start), (piece.rows.stop, piece.columns.stop)
    first, last = (Edit("", row, row, column, column) for row, column in corners)
    return [first, *(edit for edit in edits if edit.kind != "substitution"), last]


def _not_aligned(record: Record, sample: Sequence) -> Comparison:
    unknown, start = _uncovered(record, sample, Intervals(())), record.sequence.offset
    if sample.letters:
        unknown.append(Unknown("unaligned", start, start, *sample.span(0, len(sample)), record.id, sample.id))
    return Comparison(record.id, sample.id, aligned=False, unknown=unknown)


def _is_nested(piece: Piece, placed: dict[Piece, Placing]) -> bool:
    return piece in placed and (bool(placed[piece].kind) or _is_nested(placed[piece].parent, placed))


class _Calls:
    """Adds what one piece shows to a result."""

    def __init__(self, piece: Piece, result: Comparison, min_quality: int, nested: bool) -> None:
        self._piece, self._result, self._nested = piece, result, nested
        self._a, self._b = piece.problem.a, piece.problem.b
        self.gaps: list[Edit] = []
        self._mask = QualityMask(piece.a, piece.b, self._b.qualities, min_quality, piece.wildcard)

    def add(self, edits: list[Edit]) -> Iterator[Interval]:
        """Adds the edits and the segments between the junctions, and yields the stretches that the piece reaches."""
        piece = self._piece
        junctions = [number for number, edit in enumerate(edits) if edit.kind in (ELSEWHERE, REPEAT)]
        end = Edit(ELSEWHERE, piece.rows.stop, piece.rows.stop, piece.columns.stop, piece.columns.stop)
        first, row, column = 0, piece.rows.start, piece.columns.start
        for last, junction in [*((number, edits[number]) for number in junctions), (len(edits), end)]:
            whole = Edit("", row, junction.row, column, junction.column)
            corners = [Run("=", 0, row, column), Run("=", 0, junction.row, junction.column)]
            sure, uncertain = self._mask.filter_edits(edits[first:last], corners)
            self._result.differences += self._differences(sure)
            self._add_uncertain([found for rows in uncertain for found in piece.on_record(*rows)], None)
            self._add_segments(whole, sure, uncertain)
            yield from piece.on_record(row, junction.row)
            if junction.kind == REPEAT:
                self._add_uncertain(unsure := piece.on_record(junction.row, junction.row_end), "repeat")
                yield from unsure
            first, row, column = last + 1, junction.row_end, junction.column_end

    def add_repeat(self) -> list[Interval]:
        """A piece that could as well lie elsewhere leaves every copy uncertain. Returns those on its own record."""
        piece, a_id = self._piece, self._piece.record.id
        own = Edit("", piece.rows.start, piece.rows.stop, piece.columns.start, piece.columns.stop)
        self._add_segments(own, piece.edits, Intervals(()))
        copies = [(start, end) for name, start, end in piece.copies if name == a_id]
        self._add_uncertain(copies := copies + piece.on_record(own.row, own.row_end), "repeat")
        return copies

    def rearrangement(self, placing: Placing, around: list[Edit], nested: bool) -> Difference:
        """The whole piece as an inversion or a move. `around` are the edits of its parent."""
        piece, parent = self._piece, placing.parent
        rows, columns = piece.rows, piece.columns
        (found,) = self._differences([Edit(placing.kind, rows.start, rows.stop, columns.start, columns.stop)])
        found.nested, turned = nested, piece.minus != parent.minus
        if turned:
            found.alt = Sequence("", found.alt).reverse_complement().letters
        if placing.kind == "move":
            left, row = parent.columns_of(*piece.span)[0], placing.row
            if placing.is_inside:
                row = around[bisect_right(around, left, key=lambda edit: edit.column) - 1].row
            found.to = Destination(parent.record.id, parent.problem.a.span(row, row)[0], "minus" if turned else "plus")
        return found

    def _differences(self, edits: list[Edit]) -> list[Difference]:
        a, b, nested, a_id, b_id = self._a, self._b, self._nested, self._piece.record.id, self._b.id
        refs, alts, qualities, n, m = a.letters, b.letters, b.qualities, a.record_length, b.record_length
        a_first, (b_first, step) = a.offset, (b.offset + len(b) - 1, -1) if b.minus else (b.offset, 1)
        found = []
        for edit in edits:
            kind, row, _, column, _, _ = edit
            if kind != "substitution":
                found.append(self._event(edit))
                continue
            # Written out, and with every field in its place, since a genome has a hundred thousand.
            x, y = (a_first + row) % n, (b_first + step * column) % m
            quality, cell = qualities[column] if qualities else None, (row + 1, column + 1)
            found.append(
                Difference(
                    kind, x, x + 1, refs[row], alts[column], y, y + 1, quality, [], [], cell,
                    a_id, b_id, nested, 0, None, [b_id], "unannotated", [],
                )
            )  # fmt: skip
        return found

    def _event(self, edit: Edit) -> Difference:
        kind, row, row_end, column, column_end, shift_range = edit
        a, b, record = self._a, self._b, self._piece.record
        a_start, a_end = a.span(row, row_end)
        if kind == "insertion" and (record.circular or a.crosses_origin):
            a_start = a_end = a_start % a.record_length
        alt = self._mask.masked(column, column_end, b.letters[column:column_end])
        found = Difference(kind, a_start, a_end, a.letters[row:row_end], alt, *b.span(column, column_end))
        if b.qualities:
            found.quality = min(b.qualities[column:column_end] or b.qualities[max(column - 1, 0) : column + 1])
        found.cell = row + (row_end > row), column + (column_end > column)
        found.a_id, found.b_id, found.nested, found.shift_range = record.id, b.id, self._nested, shift_range
        found.reads = [b.id]
        if self._is_intron(edit):
            found.effect = "spliced"
        return found

    def _is_intron(self, edit: Edit) -> bool:
        start = self._a.offset + edit.row
        return edit.kind == "deletion" and self._piece.record.is_intron(start, edit.size, edit.shift_range)

    def _add_uncertain(self, stretches: list[Interval], reason: str | None) -> None:
        a_id, b_id = self._piece.record.id, self._b.id
        for start, end in Intervals(stretches):
            self._result.unknown.append(Unknown("uncertain", start, end, a_id=a_id, b_id=b_id, reason=reason))

    def _add_segments(self, whole: Edit, edits: list[Edit], uncertain: Intervals) -> None:
        """`whole` spans the edits, and each large one ends a segment."""
        row, column, lost, length = whole.row, whole.column, 0, 0
        for edit in [*edits, Edit("", whole.row_end, whole.row_end, whole.column_end, whole.column_end)]:
            if edit.kind == "substitution":
                lost, length = lost + 1, length + 1
            elif edit.kind and edit.size < PARAMETERS.large_event and not self._is_intron(edit):
                lost, length = lost + edit.row_end - edit.row, length + edit.size
            else:
                if row + lost < edit.row and column < edit.column:
                    matches = edit.row - row - uncertain.count(row, edit.row) - lost
                    identity = matches / (matches + length) if matches + length else None
                    on_a, on_b = self._a.span(row, edit.row), self._b.span(column, edit.column)
                    alignment = self._piece.alignment
                    self._result.segments.append(
                        Segment(
                            self._piece.record.id,
                            *on_a,
                            self._b.id,
                            *on_b,
                            alignment.strand,
                            identity,
                            alignment,
                            self.gaps,
                        )
                    )
                row, column, lost, length = edit.row_end, edit.column_end, 0, 0


def _uncovered(record: Record, sample: Sequence, reached: Intervals) -> list[Unknown]:
    return [Unknown("uncovered", *found, a_id=record.id, b_id=sample.id) for found in reached.gaps(*extent_of(record))]


def _unaligned(mapped: Mapped) -> Iterator[Unknown]:
    """What lies outside the pieces. It has the place of the main one's nearer end."""
    main, sample = mapped.pieces[0], mapped.sample
    held = [in_record(piece.problem.b, piece.columns.start, piece.columns.stop) for piece in mapped.pieces]
    a_start, a_end = main.problem.a.span(main.rows.start, main.rows.stop)
    for start, end in Intervals(stretch for stretches in held for stretch in stretches).gaps(
        *sample.span(0, len(sample))
    ):
        place = a_start if (end <= held[0][0][0]) != main.minus else a_end
        yield Unknown("unaligned", place, place, start, end, main.record.id, sample.id)


def _sum_up(result: Comparison, records: list[Record], reference: Reference, main: Piece) -> None:
    """Puts the lists in the reference's order, and works out the totals."""
    order = reference.numbers
    result.differences.sort(key=lambda found: (order[found.a_id], found.a_start, bool(found.ref), found.nested))
    result.unknown.sort(key=lambda found: (order[found.a_id], found.a_start, found.a_end))
    result.segments.sort(key=lambda found: (order[found.a_id], found.a_start))
    length = sum(len(record.letters) for record in records)
    known = length - sum(found.a_end - found.a_start for found in result.unknown)
    result.coverage, result.identity = known / length, identity_of(result.differences, known)
    result.a_start, result.a_end = extent_of(main.record)
    if any(found.kind == "uncovered" and found.a_id == main.record.id for found in result.unknown):
        result.a_start, result.a_end = main.problem.a.span(main.rows.start, main.rows.stop)
