"""Makes pieces meet exactly. A gap can often shift by a few letters, and a piece match a few more by chance."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterator
from operator import attrgetter
from typing import NamedTuple

from nwtui.analysis.diff.parameters import PARAMETERS
from nwtui.analysis.diff.variants.edits import Edit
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
        if mapped.pieces[0].long_edits:
            mains[mapped.pieces[0].record.id].append(mapped.pieces[0])
    # All gaps are shifted first, since two pieces may share one.
    for may_shift in (True, False):
        for mapped in records:
            for number, piece in enumerate(mapped.pieces[1:], 1):
                for fit, is_reversed in _all_fits(piece, mapped.pieces[:number], mains[piece.record.id]):
                    if may_shift:
                        _shift(fit)
                    else:
                        before, after = max(fit.before, 0), max(fit.after, 0)
                        piece.shorten(*((after, before) if is_reversed else (before, after)))
    for mapped in records:
        mapped.pieces[1:] = [piece for piece in mapped.pieces[1:] if piece.rows and piece.columns]


def _all_fits(piece: Piece, earlier: list[Piece], mains: list[Piece]) -> Iterator[tuple[_Fit, bool]]:
    """Where a piece juts out in the sample and then in the reference, and whether it runs the other way there."""
    for holder in earlier:
        for fit in _fits(holder, *holder.columns_of(*piece.span), along_rows=False):
            yield fit, piece.minus != holder.minus
    for holder in dict.fromkeys([*mains, *earlier]):
        if holder.record is piece.record:
            start = holder.row_of(piece.problem.a.offset + piece.rows.start)
            yield from ((fit, False) for fit in _fits(holder, start, start + len(piece.rows), along_rows=True))


def _fits(holder: Piece, start: int, end: int, along_rows: bool) -> Iterator[_Fit]:
    """The long edit of a holder that has the middle of these rows or columns, if they jut out of it by a little."""
    number = bisect_right(holder.long_edits, (start + end) // 2, key=attrgetter("row" if along_rows else "column")) - 1
    for edit in holder.long_edits[max(number, 0) : number + 1]:
        low, high = (edit.row, edit.row_end) if along_rows else (edit.column, edit.column_end)
        if (start + end) // 2 < high and 0 < max(low - start, end - high) <= PARAMETERS.least_piece:
            yield _Fit(holder, edit, low - start, end - high)


def _shift(fit: _Fit) -> None:
    holder, edit, before, after = fit
    if (shift := min(-before, after, edit.shift_range)) > 0:
        moved = edit.moved(shift, shift)._replace(shift_range=edit.shift_range - shift)
        holder.set_edits([moved if other is edit else other for other in holder.edits])
