"""Inversions whose two breakpoints lie at the ends of pieces, as when a draft is broken inside one."""

from typing import NamedTuple

from nwtui.analysis.diff.parameters import PARAMETERS
from nwtui.analysis.diff.result import Comparison, Difference
from nwtui.analysis.diff.variants.pieces import Mapped, Piece
from nwtui.analysis.diff.variants.selection import out_of_order
from nwtui.core.nucleotides import reverse_complement


class Breakpoint(NamedTuple):
    """A contig turns round here: it joins what lies on the same side of `start` and of `end` in the reference.

    `piece` is the contig's end, and `inner` whichever of that and the main piece lies between the two.
    """

    start: int
    end: int
    joins_left_sides: bool
    piece: Piece
    inner: Piece


def paired_breakpoints(records: list[Mapped]) -> list[tuple[Breakpoint, Breakpoint]]:
    """The left and the right breakpoint of each such inversion. Any other junction at an end gets a notice."""
    ends = [(mapped, piece) for mapped in records for piece in mapped.pieces if piece.is_breakpoint]
    found = [point for mapped, piece in ends if (point := _breakpoint(mapped.pieces[0], piece))]
    pairs: list[tuple[Breakpoint, Breakpoint]] = []
    explained = set()
    for left in (point for point in found if point.joins_left_sides):
        for right in (point for point in found if not point.joins_left_sides):
            if _are_one(left, right):
                explained |= {left.piece, right.piece}
                if not any(_are_one(left, other) for other, _ in pairs):
                    pairs.append((left, right))
    for mapped, piece in ends:
        is_next_record = piece.fills_record and piece.record is not mapped.pieces[0].record
        if piece not in explained and not is_next_record:
            mapped.notices.append(out_of_order(piece, mapped.pieces[0]))
    return pairs


def _are_one(first: Breakpoint, second: Breakpoint) -> bool:
    apart = max(abs(first.start - second.start), abs(first.end - second.end))
    return first.piece.record is second.piece.record and apart <= PARAMETERS.least_piece < first.end - first.start


def _breakpoint(main: Piece, piece: Piece) -> Breakpoint | None:
    if piece.record is not main.record or piece.minus == main.minus:
        return None
    is_after = main.columns_of(*piece.span)[0] >= main.columns.start
    ours, theirs = (
        each.problem.a.span(each.rows.start, each.rows.stop)[1 if is_after else 0] for each in (main, piece)
    )
    return Breakpoint(
        min(ours, theirs), max(ours, theirs), is_after, piece, piece if (ours < theirs) == is_after else main
    )


def add_inversion(comparison: Comparison, left: Breakpoint, right: Breakpoint, order: dict[str, int]) -> None:
    """Puts an inversion into the merged result, with what lies inside it as nested. `order` numbers the records."""
    record, start, end = left.piece.record, max(left.start, right.start), min(left.end, right.end)
    # A read that spans it all has shown it already.
    if start >= end or any(
        found.is_rearrangement and found.a_id == record.id and abs(found.a_start - start) <= PARAMETERS.least_piece
        for found in comparison.differences
    ):
        return
    ref = record.sequence.letters[start - record.sequence.offset : end - record.sequence.offset]
    cells, index = list(ref), len(comparison.differences)
    for stretch in comparison.unknown:
        first, last = max(stretch.a_start, start) - start, min(stretch.a_end, end) - start
        if stretch.a_id == record.id and first < last:
            cells[first:last] = "N" * (last - first)
    for number, found in reversed(list(enumerate(comparison.differences))):
        if (order[found.a_id], found.a_start) >= (order[record.id], start):
            index = number
        if found.a_id == record.id and start <= found.a_start <= end - max(len(found.ref), 1) and not found.nested:
            first, found.nested = found.a_start - start, True
            cells[first : first + len(found.ref)] = [""] * len(found.ref)
            cells[first] = ("" if found.to else found.alt) + cells[first]
    b, columns = left.inner.problem.b, left.inner.columns
    inversion = Difference(
        "inversion", start, end, ref, reverse_complement("".join(cells)), *b.span(columns.start, columns.stop)
    )
    inversion.a_id, inversion.b_id = record.id, b.id
    inversion.reads = list(dict.fromkeys([b.id, right.inner.problem.b.id]))
    comparison.differences.insert(index, inversion)
