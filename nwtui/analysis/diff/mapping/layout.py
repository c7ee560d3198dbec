"""Lays one record of a sample out on the reference: the main path first, and then whatever that leaves free."""

from collections.abc import Iterator
from dataclasses import replace
from heapq import heappop, heappush
from itertools import count
from typing import NamedTuple

from nwtui.analysis.diff.annotation.record import Record
from nwtui.analysis.diff.intervals import Interval
from nwtui.analysis.diff.mapping.chains import Chain
from nwtui.analysis.diff.mapping.circles import around
from nwtui.analysis.diff.mapping.extension import Cell, extend_end
from nwtui.analysis.diff.mapping.free_space import FreeSpace
from nwtui.analysis.diff.mapping.paths import ChainSet, Path
from nwtui.analysis.diff.mapping.search import Search
from nwtui.analysis.diff.mapping.stitching import Diagonal, is_near_copy, stitched
from nwtui.analysis.diff.parameters import PARAMETERS
from nwtui.analysis.diff.variants.pieces import Piece, in_record
from nwtui.analysis.diff.variants.replacements import as_one
from nwtui.core.monitor import Monitor
from nwtui.core.nucleotides import u_to_t
from nwtui.core.options import Options
from nwtui.core.problem import Problem
from nwtui.core.sequence import Sequence
from nwtui.engines.dispatch import best_alignment


class Ends(NamedTuple):
    """The first and last cell of a path."""

    start: Cell
    end: Cell


class Layout:
    """`strands` has the sample on each strand that is searched, by whether that is minus.

    `total` is the length of all the records.
    """

    def __init__(
        self, records: list[Record], total: int, strands: dict[bool, Sequence], options: Options, monitor: Monitor
    ) -> None:
        self._records, self.strands, self._options, self._monitor = records, strands, options, monitor
        self.letters = {minus: u_to_t(strand.letters, options.alphabet) for minus, strand in strands.items()}
        self.length = len(next(iter(strands.values())))
        self.cells = total * self.length
        self.search = Search(options, monitor)
        scores = options.match, options.mismatch, options.gap, options.gap_open, options.gap_extend
        self._picks_scoring = all(given is None for given in (options.preset, options.matrix, *scores))

    def extended(self, chain: Chain, rows: Interval | None, columns: Interval) -> tuple[Ends, Ends]:
        """A chain's solid ends within a rectangle, and its ends with the sample's last few letters.

        With no `rows`, the record is a circle, and the chain may grow to one turn.
        """
        a, b = self._records[chain.record].letters, self.letters[chain.minus]
        after, before = b[chain.b_end : columns[1]], b[columns[0] : chain.b_start][::-1]
        # Any further letters of the reference are out of the sample's reach.
        reach = [2 * len(letters) + PARAMETERS.extension_window for letters in (before, after)]
        if not self.search.nucleic:
            reach = [len(a), len(a)]
        bottom = min(rows[1] if rows else chain.a_start + len(a), chain.a_end + reach[1])
        forward = extend_end(around(a, chain.a_end, max(bottom, chain.a_end)), after, self.search)
        top = max(rows[0] if rows else chain.a_end + forward[1][0] - len(a), chain.a_start - reach[0])
        backward = extend_end(around(a, min(top, chain.a_start), chain.a_start)[::-1], before, self.search)
        solid, full = (
            Ends((chain.a_start - up, chain.b_start - back), (chain.a_end + down, chain.b_end + on))
            for (up, back), (down, on) in zip(backward, forward, strict=True)
        )
        return solid, full

    def pieces(self, chains: ChainSet, main: Path, ends: Ends, circular: bool) -> list[Piece]:
        """The main path aligned between its ends, and then each further path that fits in what is still free."""
        pieces = [self._aligned(main, ends, chains)]
        size = len(self._records[main.whole.record].letters)
        used = {(chain.record, chain.minus, chain.a_start % size, chain.b_start) for chain in main.chains}
        rest = [c for c in chains.credible if (c.record, c.minus, c.a_start % size, c.b_start) not in used]
        if not rest or self._options.band:
            return pieces
        free = FreeSpace(self._records, self.length, {main.whole.record: ends.start[0]} if circular else {})
        free.take(main.whole.record, pieces[0])
        # Groups of chains by their heaviest. A group is sorted into what is free only when its turn comes.
        order, waiting = count(), [(0.0, -1, free.unrolled(rest))]
        while waiting:
            groups = free.sort(heappop(waiting)[2], self.cells)
            if len(groups) == 1:
                (((rows, columns), group),) = groups.items()
                path = chains.path(group)
                piece = self._aligned(path, self._inner_ends(path.whole, rows[1], columns[1]), chains)
                # What is left of a chain may be just the junk between two of its k-mers.
                if 2 * len(piece.edits) < len(piece.rows) - sum(edit.row_end - edit.row for edit in piece.long_edits):
                    pieces.append(piece)
                    free.take(path.whole.record, piece)
                groups[rows, columns] = [chain for chain in group if not any(chain is used for used in path.chains)]
            for group in filter(None, groups.values()):
                heappush(waiting, (-max(chain.weight for chain in group), next(order), group))
        return pieces

    def _inner_ends(self, chain: Chain, rows: Interval, columns: Interval) -> Ends:
        """A further piece takes its last few letters only at an end of the sample, or to fill its corner."""
        solid, full = self.extended(chain, rows, columns)
        corners = zip(solid, full, zip(rows, columns, strict=True), (0, self.length), strict=True)
        return Ends(*(cell if cell == corner or cell[1] == edge else sure for sure, cell, corner, edge in corners))

    def _aligned(self, path: Path, ends: Ends, chains: ChainSet) -> Piece:
        chain, options = path.whole, self._options
        (top, left), (bottom, right) = ends
        record = self._records[chain.record]
        a, b = _stretch_of(record.sequence, top, bottom), self.strands[chain.minus].stretch(left, right)
        diagonals = list(_diagonals(chain.within((top, bottom), (left, right)), top, left))
        preset = options.preset or "compare"
        if self._picks_scoring and self.search.nucleic and diagonals:
            is_near = is_near_copy(u_to_t(a.letters), self.letters[chain.minus][left:right], diagonals)
            preset = "compare" if is_near else "diverged"
        strand = "minus" if chain.minus else "plus"
        problem = Problem(a, b, replace(options, preset=preset, mode="global", strand=strand, circular=False))
        if options.band:
            alignment = best_alignment(problem, self._monitor)
        else:
            alignment = stitched(problem, diagonals, self.search, self._monitor)
        first = self.length - right if chain.minus else left
        piece = Piece(record, alignment, first, is_exact=not self._picks_scoring)
        for rival in path.rivals:
            other = self._records[rival.record].sequence
            piece.copies += [(other.id, *found) for found in in_record(other, rival.a_start, rival.a_end)]
            piece.has_equal |= rival.weight >= min(link.weight for link in path.chains)
        _join_around_islands(piece, [other for other in chains.credible if other.minus != chain.minus], self.length)
        return piece


def _stretch_of(sequence: Sequence, start: int, end: int) -> Sequence:
    """`letters[start:end]`, where on a circle both may count on past the origin."""
    if start >= 0 and end <= len(sequence):
        return sequence.stretch(start, end)
    return sequence.rotated(start % len(sequence)).stretch(0, end - start)


def _diagonals(chain: Chain | None, top: int, left: int) -> Iterator[Diagonal]:
    """A chain's anchors from this cell on, with neighbours on one diagonal as one."""
    anchors = chain.anchors if chain else []
    first = 0
    for number, anchor in enumerate(anchors, 1):
        if number == len(anchors) or anchors[number].a_start - anchors[number].b_start != anchor.a_end - anchor.b_end:
            row, column = anchors[first].a_start, anchors[first].b_start
            yield row - top, column - left, anchor.a_end - row
            first = number


def _join_around_islands(piece: Piece, others: list[Chain], length: int) -> None:
    """A hairpin still matches inside an inversion, and would break it in two. The far heavier chain overrules it."""
    for chain in others if len(piece.long_edits) > 1 else ():
        start, end = piece.columns_of(*chain.on_plus(length))
        inside = [edit for edit in piece.long_edits if start < edit.column_end and edit.column < end]
        if len(inside) > 1:
            first, last = inside[0], inside[-1]
            islands = last.column_end - first.column - sum(edit.column_end - edit.column for edit in inside)
            islands -= piece.b.count(piece.wildcard, first.column_end, last.column)
            if PARAMETERS.shadow * islands <= min(end, last.column_end) - max(start, first.column):
                before, after = piece.edits[: piece.edits.index(first)], piece.edits[piece.edits.index(last) + 1 :]
                piece.set_edits([*before, as_one(first, last, piece.a, piece.b), *after])
