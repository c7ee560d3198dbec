"""Reads large events from the junctions between pieces: what is inverted, what has moved, and what is truly lost."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Callable, Iterator
from typing import NamedTuple

from nwtui.analysis.diff.edits import ELSEWHERE, REPEAT, Edit, joined
from nwtui.analysis.diff.intervals import Interval, Intervals
from nwtui.analysis.diff.parameters import PARAMETERS
from nwtui.analysis.diff.variants.pieces import Mapped, Piece
from nwtui.core.sequence import Sequence


class Placing(NamedTuple):
    """How a piece lies beside its `parent`: the one that holds it in the sample, or else the main one.

    `kind` is "inversion", "move", or "" for a piece that is where it belongs. It lies at this `row` of the parent,
    in an edit of `room` new letters; that is 0 at an end of the sample.
    """

    parent: Piece
    kind: str
    row: int
    room: int

    @property
    def is_inside(self) -> bool:
        return self.room > 0


class Coverage:
    """What the pieces of a whole sample have of each record."""

    def __init__(self, records: list[Mapped]) -> None:
        paired: dict[str, list[Interval]] = defaultdict(list)
        self._further: dict[str, list[Interval]] = defaultdict(list)
        self._open_ends: set[tuple[str, int]] = set()
        matched: dict[str, list[Interval]] = defaultdict(list)
        for mapped in records:
            for name, start, end in mapped.matched:
                matched[name].append((start, end))
            for piece in mapped.pieces[1:]:
                self._further[piece.record.id] += piece.on_record(piece.rows.start, piece.rows.stop)
                self._open_ends.update(_open_ends(piece, mapped.sample))
            for main in mapped.pieces[:1] if len(records) > 1 else ():
                paired[main.record.id] += () if main.in_repeat else main.paired_positions()
        self._paired = {name: Intervals(found) for name, found in paired.items()}
        self._matched = {name: Intervals(found) for name, found in matched.items()}
        for spans in self._further.values():
            spans.sort()

    def by_further_pieces(self, name: str, start: int, end: int) -> list[Interval]:
        """The inverted and moved pieces that lie within a stretch. Each accounts for its own losses."""
        spans = self._further[name]
        return [span for span in spans[bisect_left(spans, (start,)) : bisect_left(spans, (end,))] if span[1] <= end]

    def may_go_on(self, name: str, start: int, end: int) -> bool:
        """Whether a further piece stops at either end of a stretch only because the sample's known letters do."""
        return (name, start) in self._open_ends or (name, end) in self._open_ends

    def by_chains(self, name: str, start: int, end: int) -> list[Interval]:
        """The parts of a stretch of which the sample has a copy somewhere."""
        return self._matched[name].within(start, end) if name in self._matched else []

    def by_main_pieces(self, name: str, start: int, end: int) -> list[Interval]:
        """The parts of a stretch that other contigs have."""
        return self._paired[name].within(start, end) if name in self._paired else []


def _open_ends(piece: Piece, sample: Sequence) -> Iterator[tuple[str, int]]:
    """The ends of a piece, in the reference, beyond which the sample has N or next to nothing."""
    reach, (first, last) = PARAMETERS.least_piece, piece.problem.b.span(piece.columns.start, piece.columns.stop)
    first, last = first - sample.offset, last - sample.offset
    beyond = [sample.letters[max(first - reach, 0) : first], sample.letters[last : last + reach]]
    ends = piece.problem.a.span(piece.rows.start, piece.rows.stop)
    for position, letters in zip(ends, beyond[::-1] if piece.minus else beyond, strict=True):
        if len(letters) < reach or piece.wildcard in letters:
            yield piece.record.id, position


def placings(pieces: list[Piece]) -> dict[Piece, Placing]:
    """The placing of each piece but the main one."""
    found = {}
    # The rows of each parent up to which its children were in place.
    done: dict[Piece, int] = {}
    for piece in sorted(pieces[1:], key=lambda piece: piece.span):
        (start, end), main = piece.span, pieces[0]
        holders = {other: edit for other in pieces if (edit := _edit_around(other, start, end))}
        parent = min(holders, key=lambda other: len(other.columns), default=main)
        top = parent.row_of(piece.problem.a.offset + piece.rows.start) if piece.record is parent.record else -1
        if holders:
            edit = holders[parent]
            is_beyond = top + len(piece.rows) <= done.get(parent, top + len(piece.rows))
            in_order = is_beyond if parent.minus else top >= done.get(parent, 0)
            in_gap = edit.row <= top and top + len(piece.rows) <= edit.row_end
            in_place = in_gap and in_order and holder_on_reference(piece, pieces) is parent
            if in_place:
                done[parent] = top if parent.minus else top + len(piece.rows)
            kind = "move" if not in_place else "inversion" if piece.minus != parent.minus else ""
            found[piece] = Placing(parent, kind, top if in_place else edit.row, edit.column_end - edit.column)
        else:
            found[piece] = _beside(piece, main, is_before=main.columns_of(start, end)[0] < main.columns.start)
    return found


def holder_on_reference(piece: Piece, pieces: list[Piece]) -> Piece:
    """The shortest further piece that spans its start on the reference, or else the main one."""
    start = piece.problem.a.offset + piece.rows.start
    others = (other for other in pieces[1:] if other is not piece and other.record is piece.record)
    holders = (other for other in others if other.row_of(start) in other.rows)
    return min(holders, key=lambda other: len(other.rows), default=pieces[0])


def _edit_around(piece: Piece, start: int, end: int) -> Edit | None:
    """The edit whose new letters hold this stretch of the sample."""
    left, right = piece.columns_of(start, end)
    edits = piece.long_edits if piece.columns.start <= left and right <= piece.columns.stop else []
    return next((edit for edit in edits if edit.column <= left and right <= edit.column_end), None)


def _beside(piece: Piece, main: Piece, is_before: bool) -> Placing:
    """A piece at an end of the sample is an inversion only if it takes up just where the main one stops."""
    a, own = main.problem.a, piece.problem.a
    between = a.offset - (own.offset + len(own)) if is_before else own.offset - (a.offset + len(a))
    between = between % a.record_length if main.record.circular else between
    abuts = piece.record is main.record and 0 <= between < PARAMETERS.least_piece
    kind = "move" if not abuts else "inversion" if piece.minus != main.minus else ""
    kind = "" if piece.is_breakpoint else kind
    return Placing(main, kind, main.rows.start if is_before else main.rows.stop, room=0)


def resolved_edits(piece: Piece, placed: dict[Piece, Placing], coverage: Coverage) -> Iterator[Edit]:
    """A piece's edits, with `ELSEWHERE` for the parts of them that other pieces account for."""
    children = [child for child, placing in placed.items() if placing.parent is piece and placing.is_inside]
    in_place = sorted(
        (placed[child].row, placed[child].row + len(child.rows), *piece.columns_of(*child.span))
        for child in children
        if placed[child].kind != "move"
    )
    moved_in = Intervals(piece.columns_of(*child.span) for child in children if placed[child].kind == "move")
    for edit in piece.edits:
        if edit.kind in ("substitution", REPEAT) or edit.size < PARAMETERS.least_piece:
            yield edit
            continue
        parts, row, column = [], edit.row, edit.column
        for top, bottom, left, right in in_place:
            if edit.column <= left and right <= edit.column_end:
                parts += _remainder(piece, (row, top), (column, left), moved_in, coverage)
                parts.append(Edit(ELSEWHERE, top, bottom, left, right))
                row, column = bottom, right
        parts += _remainder(piece, (row, edit.row_end), (column, edit.column_end), moved_in, coverage)
        if any(part.kind == ELSEWHERE for part in parts):
            yield from (part._replace(kind=_kind_beside_pieces(piece, part, coverage)) for part in parts)
        else:
            yield edit


def _kind_beside_pieces(piece: Piece, edit: Edit, coverage: Coverage) -> str:
    """What is left of a loss beside a rearrangement is no loss if the sample may yet have its letters."""
    size, rows = edit.row_end - edit.row, (edit.row, edit.row_end)
    if edit.kind == ELSEWHERE or not size:
        return edit.kind
    if coverage.may_go_on(piece.record.id, *piece.problem.a.span(*rows)):
        return ELSEWHERE
    # Genomes rearrange at repeats.
    is_repeat = (
        size >= PARAMETERS.least_piece and 2 * Intervals(_rows_in(piece, rows, coverage.by_chains)).count(*rows) > size
    )
    return REPEAT if is_repeat else edit.kind


def _remainder(piece: Piece, rows: Interval, columns: Interval, moved_in: Intervals, coverage: Coverage) -> list[Edit]:
    """A jump in the reference is a deletion, one in the sample an insertion, and both at once a replacement."""
    (top, bottom), (left, right) = rows, columns
    moved_out = _rows_in(piece, rows, coverage.by_further_pieces)
    # Where two reads disagree about a gap, or two contigs about a short one, the merge finds a conflict.
    is_long = bottom - top >= PARAMETERS.large_event and not piece.problem.b.qualities
    in_contigs = Intervals(_rows_in(piece, rows, coverage.by_main_pieces) if is_long else ())
    # A contig that skips mostly what others have is joined out of order, and says nothing of what lies between.
    held = Intervals([rows] if 2 * in_contigs.count(top, bottom) > bottom - top else [*moved_out, *in_contigs])
    if not (held.count(top, bottom) or moved_in.count(left, right)):
        whole = Edit("replacement", top, bottom, left, right)
        whole = joined(whole, whole, piece.a, piece.b)
        return [whole] if whole.size else []
    lost = [Edit("deletion", start, end, left, left) for start, end in held.gaps(top, bottom)]
    lost += [Edit(ELSEWHERE, start, end, left, left) for start, end in held.within(top, bottom)]
    new = [Edit("insertion", bottom, bottom, start, end) for start, end in moved_in.gaps(left, right)]
    new += [Edit(ELSEWHERE, bottom, bottom, start, end) for start, end in moved_in.within(left, right)]
    return sorted(lost, key=lambda edit: edit.row) + sorted(new, key=lambda edit: edit.column)


def _rows_in(piece: Piece, rows: Interval, covered: Callable[[str, int, int], list[Interval]]) -> list[Interval]:
    stretches = piece.on_record(*rows) if rows[0] < rows[1] else []
    found = [part for stretch in stretches for part in covered(piece.record.id, *stretch)]
    return [(piece.row_of(start), piece.row_of(start) + end - start) for start, end in found]
