"""In a long tandem array, any copy aligns with any other. Only a nearly exact match shows which is which."""

from bisect import bisect_left
from operator import attrgetter

from nwtui.analysis.diff.edits import REPEAT, Edit
from nwtui.analysis.diff.intervals import Intervals
from nwtui.analysis.diff.parameters import PARAMETERS
from nwtui.analysis.diff.variants.pieces import Piece


def doubt_satellites(piece: Piece, satellites: Intervals, first: int) -> bool:
    """Makes one unsure stretch of the edits in each array that has many, and says if the piece is all satellite.

    Its record starts at `first` of the index.
    """
    edits, held = list(piece.edits), 0
    for start, end in piece.on_record(piece.rows.start, piece.rows.stop):
        for low, high in satellites.within(first + start, first + end):
            top, held = piece.row_of(low - first), held + high - low
            since, until = (bisect_left(edits, row, key=attrgetter("row")) for row in (top, top + high - low))
            paired = high - low - sum(edit.row_end - edit.row for edit in edits[since:until])
            usual = PARAMETERS.paralogue_divergence * paired if 2 * paired > high - low else 0
            if until - since > max(usual, PARAMETERS.hotspot_edits):
                one, last = edits[since], edits[until - 1]
                edits[since:until] = [Edit(REPEAT, one.row, last.row_end, one.column, last.column_end)]
    piece.set_edits(edits)
    return held > 0 and held > len(piece.rows) - PARAMETERS.unique_flank
