"""Which pieces of a sample are believed, once all its records are mapped."""

from collections import defaultdict
from collections.abc import Iterable, Iterator

from nwtui.analysis.diff.edits import Edit
from nwtui.analysis.diff.intervals import Interval, Intervals
from nwtui.analysis.diff.parameters import PARAMETERS
from nwtui.analysis.diff.variants.breakpoints import fit_to_gaps
from nwtui.analysis.diff.variants.junctions import Placing, holder_on_reference, placings
from nwtui.analysis.diff.variants.pieces import Mapped, Piece
from nwtui.analysis.diff.variants.replacements import distant_rate, distant_until


class _ByRecord(defaultdict[str, Intervals]):
    """Stretches of the reference's records."""

    def __init__(self, stretches: Iterable[tuple[Piece, Iterable[Interval]]], depth: int = 1) -> None:
        """What at least `depth` of these pieces have."""
        found: dict[str, list[Interval]] = defaultdict(list)
        for piece, positions in stretches:
            found[piece.record.id] += positions
        super().__init__(lambda: Intervals(()), {name: Intervals.at_depth(found[name], depth) for name in found})

    def share(self, piece: Piece, rows: Interval) -> float:
        """How much of these rows of a piece they hold."""
        held = sum(self[piece.record.id].count(*positions) for positions in piece.on_record(*rows))
        return held / max(rows[1] - rows[0], 1)


def keep_believed(records: list[Mapped], grouped: bool) -> None:
    """Drops the pieces that are copies, repeats or too short to be sure of. Their letters become new or unaligned."""
    if len(records) > 1:
        _trim_paralogues([mapped for mapped in records if mapped.pieces])
    records = [mapped for mapped in records if mapped.pieces]
    for mapped in records:
        main = mapped.pieces[0]
        # In a draft one contig stands for every copy of a repeat, but alone it is the one copy that it equals.
        if not (grouped or main.edits or main.has_equal):
            main.copies = []
        mapped.notices += _caveats(mapped, grouped)
    if all(len(mapped.pieces) == 1 for mapped in records):
        return
    fit_to_gaps(records)
    pieces = [piece for mapped in records for piece in mapped.pieces]
    lost = _ByRecord((piece, piece.on_record(edit.row, edit.row_end)) for piece in pieces for edit in piece.long_edits)
    kept = _ByRecord((mapped.pieces[0], mapped.pieces[0].paired_positions()) for mapped in records)
    for mapped in records:
        main, *further = everything = mapped.pieces
        mapped.pieces, placed = [main], placings(everything)
        dropped_ends = []
        for piece in further:
            placing, rows = placed[piece], (piece.rows.start, piece.rows.stop)
            # A part of a genome tells a move from a copy only where it lacks the original.
            is_lost = lost.share(piece, rows) > 0.5
            is_whole = piece.record is main.record and 2 * len(mapped.sample) >= len(main.record.letters)
            is_event = placing.is_inside or is_lost or (is_whole and len(records) == 1)
            piece.is_breakpoint = bool(placing.kind) and not is_event
            is_sure = placing.kind != "move"
            if not is_sure and _may_have_moved(piece, placing, everything):
                is_long_end = piece.is_breakpoint and len(piece.rows) >= PARAMETERS.sure_move
                is_telling = grouped or is_whole or is_long_end or piece.fills_record
                is_sure = is_lost or (is_telling and kept.share(piece, rows) <= 0.5)
            # A far more distant copy is a paralogue.
            is_sure &= piece.divergence <= distant_rate(main.divergence)
            if is_sure and not main.in_repeat and placing.parent in mapped.pieces:
                mapped.pieces.append(piece)
            elif not (placing.is_inside or grouped):
                dropped_ends.append(piece)
        mapped.notices += [out_of_order(piece, main) for piece in dropped_ends[:2]]
    if any(piece.leftmost for piece in pieces):
        # A gap may have been shifted for a piece that is now dropped.
        fit_to_gaps(records)


def _may_have_moved(piece: Piece, placing: Placing, pieces: list[Piece]) -> bool:
    """A piece that lies where it belongs is vouched for by its neighbours. Any other must speak for itself."""
    if piece.in_repeat:
        return False
    if len(piece.columns) >= PARAMETERS.sure_move or piece.fills_record:
        return True
    if not placing.is_inside:
        # Foreign letters between an end and the rest leave open what it is joined to.
        return len(piece.columns) >= PARAMETERS.least_end_move and _touches(piece, pieces)
    # A scrap among many new letters is likelier a shared domain than the same DNA.
    is_scrap = len(piece.columns) < max(PARAMETERS.least_move, placing.room // 2)
    # One that went into another rearrangement, or out of one, is told more plainly as a deletion and an insertion.
    return not is_scrap and holder_on_reference(piece, pieces) is placing.parent


def _touches(piece: Piece, others: list[Piece]) -> bool:
    (start, end), reach = piece.span, PARAMETERS.least_end_move
    return any(other is not piece and other.span[0] - reach < end and start < other.span[1] + reach for other in others)


def _trim_paralogues(records: list[Mapped]) -> None:
    """Cuts off a contig's end, or all of it, where it differs far more than the sample does.

    Less of a difference is enough where other contigs lie there too. A contig that is most of a record has no rival.
    """
    mains = [mapped.pieces[0] for mapped in records]
    divergence = sum(len(main.edits) for main in mains) / max(sum(len(main.rows) for main in mains), 1)
    contested_rate = PARAMETERS.paralogue_divergence + PARAMETERS.hotspot_factor * divergence
    shared = _ByRecord(((main, main.paired_positions()) for main in mains), depth=2)
    for mapped, main in zip(records, mains, strict=True):
        if main.problem.b.qualities or len(main.edits) <= PARAMETERS.replacement_evidence:
            continue
        top, bottom = main.rows.start, main.rows.stop
        before, after = (0, 0) if main.fills_record else _distant_ends(main, distant_rate(divergence))
        first, last = _distant_ends(main, contested_rate)
        before = max(before, first) if shared.share(main, (top, top + first)) > 0.5 else before
        after = max(after, last) if shared.share(main, (bottom - last, bottom)) > 0.5 else after
        if before or after:
            main.shorten(before, after)
            mapped.pieces = [main] if min(len(main.rows), len(main.columns)) >= PARAMETERS.least_aligned else []


def _distant_ends(piece: Piece, rate: float) -> tuple[int, int]:
    """How many rows at its start and at its end have far more edits than this rate gives."""
    top, bottom = piece.rows.start, piece.rows.stop
    edits = [Edit("", top, top, 0, 0), *piece.edits, Edit("", bottom, bottom, 0, 0)]
    first, last = distant_until(edits, 0, 1, rate), distant_until(edits, len(edits) - 1, -1, rate)
    return edits[first].row_end - top, bottom - edits[last].row


def _caveats(mapped: Mapped, grouped: bool) -> Iterator[str]:
    main = mapped.pieces[0]
    if main.in_repeat and not grouped:
        yield f"{mapped.sample.id} lies in a repeat of the reference, and may be from any copy"
    if main.problem.band and not main.alignment.exact:
        yield f"{mapped.sample.id} may have false differences, since a better alignment may lie outside --band"


def out_of_order(piece: Piece, main: Piece) -> str:
    """The notice for an end that does not continue the main piece."""
    b = piece.problem.b
    start, end = b.span(piece.columns.start, piece.columns.stop)
    record = "the reference" if piece.record is main.record else piece.record.id
    strand = " on the other strand" if piece.minus != main.minus else ""
    return (
        f"{b.id} has an end, {start + 1:,}-{end:,}, that is out of order: it fits {record} near "
        f"{piece.problem.a.position(piece.rows.start):,}{strand}{', among other places' if piece.in_repeat else ''}"
    )
