"""Which pieces of a sample are believed, once all its records are mapped."""

from collections import defaultdict
from collections.abc import Iterable, Iterator

from nwtui.analysis.diff.intervals import Interval, Intervals
from nwtui.analysis.diff.parameters import PARAMETERS
from nwtui.analysis.diff.variants.breakpoints import fit_to_gaps
from nwtui.analysis.diff.variants.junctions import Placing, placings
from nwtui.analysis.diff.variants.pieces import Mapped, Piece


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
        main, *further = mapped.pieces
        mapped.pieces, placed = [main], placings(mapped.pieces)
        for piece in further:
            placing, rows = placed[piece], (piece.rows.start, piece.rows.stop)
            is_sure = placing.kind != "move"
            if not is_sure and _may_have_moved(piece, placing):
                is_kept = kept.share(piece, rows) > 0.5 and not lost.share(piece, rows)
                # A part of a genome tells a move from a copy only where it lacks the original.
                is_whole = grouped or (
                    piece.record is main.record and 2 * len(mapped.sample) >= len(main.record.letters)
                )
                is_sure = not is_kept and (is_whole or not placing.is_inside or lost.share(piece, rows) > 0)
            if is_sure and not main.in_repeat and placing.parent in mapped.pieces:
                mapped.pieces.append(piece)
            elif not (placing.is_inside or grouped):
                mapped.notices.append(_out_of_order(piece, main))


def _may_have_moved(piece: Piece, placing: Placing) -> bool:
    """A piece that lies where it belongs is vouched for by its neighbours. Any other must speak for itself."""
    least = PARAMETERS.least_move if placing.is_inside else PARAMETERS.least_end_move
    # A scrap among many new letters is likelier a shared domain than the same DNA.
    least = max(least, min(placing.room // 2, PARAMETERS.large_event))
    return not piece.in_repeat and len(piece.columns) >= least


def _trim_paralogues(records: list[Mapped]) -> None:
    """Cuts off a contig's end, or all of it, where it differs far more than the sample does and others lie there."""
    mains = [mapped.pieces[0] for mapped in records]
    divergence = sum(len(main.edits) for main in mains) / max(sum(len(main.rows) for main in mains), 1)
    rate = PARAMETERS.paralogue_divergence + PARAMETERS.hotspot_factor * divergence
    shared = _ByRecord(((main, main.paired_positions()) for main in mains), depth=2)
    for mapped, main in zip(records, mains, strict=True):
        if main.problem.b.qualities or not (overlap := shared.share(main, (main.rows.start, main.rows.stop))):
            continue
        rows = main.rows
        # An end that is mostly shared is no longer than twice all that is.
        reach = int(2 * overlap * len(rows))
        before = _distant([edit.row_end - rows.start for edit in main.edits[:reach]], rate)
        after = _distant([rows.stop - edit.row for edit in main.edits[: -reach - 1 : -1]], rate)
        before = before if shared.share(main, (rows.start, rows.start + before)) > 0.5 else 0
        after = after if shared.share(main, (rows.stop - after, rows.stop)) > 0.5 else 0
        if before or after:
            main.shorten(before, after)
            mapped.pieces = [main] if min(len(main.rows), len(main.columns)) >= PARAMETERS.least_aligned else []


def _distant(distances: list[int], rate: float) -> int:
    """For edits at these distances from an end, how far they are many more than this rate would give."""
    excess, distance = max(((count - rate * far, far) for count, far in enumerate(distances, 1)), default=(0, 0))
    return distance if excess > PARAMETERS.replacement_evidence else 0


def _caveats(mapped: Mapped, grouped: bool) -> Iterator[str]:
    main = mapped.pieces[0]
    if main.in_repeat and not grouped:
        yield f"{mapped.sample.id} lies in a repeat of the reference, and may be from any copy"
    if main.problem.band and not main.alignment.exact:
        yield f"{mapped.sample.id} may have false differences, since a better alignment may lie outside --band"


def _out_of_order(piece: Piece, main: Piece) -> str:
    b = piece.problem.b
    start, end = b.span(0, len(b))
    record = "the reference" if piece.record is main.record else piece.record.id
    strand = " on the other strand" if piece.minus != main.minus else ""
    return (
        f"{b.id} has an end, {start + 1:,}-{end:,}, that is out of order: it fits {record} near "
        f"{piece.problem.a.position(0):,}{strand}{', among other places' if piece.in_repeat else ''}"
    )
