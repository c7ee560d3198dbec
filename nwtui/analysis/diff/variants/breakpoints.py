"""Makes pieces meet exactly. A gap can often shift by a few letters, and a piece match a few more by chance."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterator
from itertools import product
from operator import attrgetter
from typing import NamedTuple

from nwtui.analysis.diff.edits import Edit
from nwtui.analysis.diff.parameters import PARAMETERS
from nwtui.analysis.diff.variants.pieces import Mapped, Piece


class _Fit(NamedTuple):
    """A piece lies in this `edit` of a `holder`, but juts out `before` and `after` it by so many letters."""

    holder: Piece
    edit: Edit
    before: int
    after: int


def fit_to_gaps(records: list[Mapped]) -> None:
    """Shifts each gap onto the further piece that fills it, and shortens that piece where it still juts out."""
    mains: dict[str, list[Piece]] = defaultdict(list)
    for mapped in records:
        for piece in (piece for piece in mapped.pieces if piece.leftmost):
            piece.set_edits([piece.leftmost.get(edit, edit) for edit in piece.edits])
        if mapped.pieces[0].long_edits:
            mains[mapped.pieces[0].record.id].append(mapped.pieces[0])
    further = [
        (piece, mapped.pieces[:number]) for mapped in records for number, piece in enumerate(mapped.pieces) if number
    ]
    # In the sample first, and then in the reference. All gaps are shifted first, since two pieces may share one.
    for along_rows, may_shift in product((False, True), (True, False)):
        for piece, earlier in further:
            for holder in dict.fromkeys([*mains[piece.record.id], *earlier]) if along_rows else earlier:
                for fit in _fits(holder, piece, along_rows):
                    if may_shift:
                        _shift(fit)
                    elif along_rows or piece.minus == holder.minus:
                        piece.shorten(max(fit.before, 0), max(fit.after, 0))
                    else:
                        piece.shorten(max(fit.after, 0), max(fit.before, 0))
    for mapped in records:
        mapped.pieces[1:] = [piece for piece in mapped.pieces[1:] if piece.rows and piece.columns]


def _fits(holder: Piece, piece: Piece, along_rows: bool) -> Iterator[_Fit]:
    """The long edit of a holder that has the middle of a piece, if that juts out of it by a little."""
    if not holder.long_edits or (along_rows and holder.record is not piece.record):
        return
    start, end = holder.columns_of(*piece.span)
    if along_rows:
        start = holder.row_of(piece.problem.a.offset + piece.rows.start)
        end = start + len(piece.rows)
    number = bisect_right(holder.long_edits, (start + end) // 2, key=attrgetter("row" if along_rows else "column")) - 1
    for edit in holder.long_edits[max(number, 0) : number + 1]:
        low, high = (edit.row, edit.row_end) if along_rows else (edit.column, edit.column_end)
        if (start + end) // 2 < high and 0 < max(low - start, end - high) <= PARAMETERS.least_piece:
            yield _Fit(holder, edit, low - start, end - high)


def _shift(fit: _Fit) -> None:
    holder, edit, before, after = fit
    if (shift := min(-before, after, edit.shift_range)) > 0:
        moved = edit.moved(shift, shift)._replace(shift_range=edit.shift_range - shift)
        holder.leftmost[moved] = holder.leftmost.get(edit, edit)
        holder.set_edits([moved if other is edit else other for other in holder.edits])
