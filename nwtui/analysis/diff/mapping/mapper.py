"""Maps one record of a sample: finds its main path, settles whether it is a circle, and has its pieces aligned."""

import threading
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from nwtui.analysis.diff.annotation.record import Record
from nwtui.analysis.diff.intervals import Intervals
from nwtui.analysis.diff.letters import common_prefix
from nwtui.analysis.diff.mapping import circles
from nwtui.analysis.diff.mapping.anchors import kmer_chains
from nwtui.analysis.diff.mapping.chains import Anchor, Chain
from nwtui.analysis.diff.mapping.index import KmerIndex
from nwtui.analysis.diff.mapping.layout import Ends, Layout
from nwtui.analysis.diff.mapping.paths import ChainSet, Path, unrolled
from nwtui.analysis.diff.mapping.satellites import doubt_satellites
from nwtui.analysis.diff.mapping.search import is_beyond_chance, is_long_enough
from nwtui.analysis.diff.parameters import PARAMETERS
from nwtui.analysis.diff.variants.pieces import Mapped, Piece
from nwtui.core.monitor import SILENT, Monitor
from nwtui.core.nucleotides import NUCLEIC, reverse_complement, u_to_t
from nwtui.core.options import Options
from nwtui.core.sequence import Sequence
from nwtui.engines.kernel_wait import expect_cells

# These change only which engine runs.
_GENOME, _LONG_SAMPLE, _WORTH_A_KERNEL = 1_000_000, 5000, 4_000_000


class _Main(NamedTuple):
    """A sample's main `path`. It is not the `heaviest` where that is an inversion between two flanks."""

    chains: ChainSet
    path: Path
    heaviest: Path
    ends: Ends
    is_circle: bool


class Mapper:
    """The records of a reference, and their index, which is built on first use. Threads may share it."""

    def __init__(self, records: list[Record]) -> None:
        self.records, self._sizes = records, [len(record.letters) for record in records]
        self._total = sum(self._sizes)
        self._circles = {number for number, record in enumerate(records) if record.circular}
        self._numbers = {record: number for number, record in enumerate(records)}
        self._index: KmerIndex | None = None
        self._lock = threading.Lock()

    def index(self, monitor: Monitor) -> KmerIndex:
        with self._lock:
            self._index = self._index or KmerIndex([record.letters for record in self.records], monitor)
        return self._index

    def likeliest_records(self, sample: Iterable[Sequence], count: int, monitor: Monitor) -> list[int]:
        """The numbers of the records that share most k-mers with a sample."""
        letters = u_to_t("-".join(record.letters for record in sample))
        shared = self.index(monitor).shared_kmers(f"{letters}-{reverse_complement(letters)}").tolist()
        return sorted(range(len(shared)), key=lambda number: -shared[number])[:count]

    def shared_length(self, other: Sequence, options: Options) -> int:
        """How many letters of another sequence lie on its main path, with nothing aligned yet."""
        strands = [False, True] if options.alphabet in NUCLEIC else [False]
        layout = Layout(self.records, self._total, _on_strands(other, strands), options, SILENT)
        found = self._main_path(layout, options, SILENT, len(other))
        return found.ends.end[1] - found.ends.start[1] if found else 0

    def map(self, sample: Sequence, strands: list[bool], options: Options, monitor: Monitor, total: int) -> Mapped:
        """`strands` says of each that is searched whether it is minus. `options` have the alphabet settled.

        `total` is the length of the whole sample, which says if it is small enough for a search without k-mers.
        """
        layout = Layout(self.records, self._total, _on_strands(sample, strands), options, monitor)
        if total > (_LONG_SAMPLE if self._index else _GENOME):
            # A genome, or several long samples, make many small tables, none of which shows that a kernel will pay.
            expect_cells(_WORTH_A_KERNEL, options, monitor)
        main = self._main_path(layout, options, monitor, total)
        if main is None:
            return Mapped(sample)
        if main.is_circle:
            mapped = self._on_circle(sample, layout, main, options, monitor, is_alone=total == len(sample))
        else:
            mapped = Mapped(sample, layout.pieces(main.chains, main.path, main.ends, circular=False))
        for chain in main.chains.credible:
            record = self.records[chain.record].sequence
            mapped.matched += [
                (record.id, record.offset + top, record.offset + end) for top, end in chain.matched_rows()
            ]
        if self._index and self._index.satellites:
            self._doubt_satellites(mapped, self._index)
        return mapped

    def _doubt_satellites(self, mapped: Mapped, index: KmerIndex) -> None:
        """A piece that is all satellite could be from anywhere in it."""
        main = mapped.pieces[0]
        for piece in list(mapped.pieces):
            first = int(index.starts[self._numbers[piece.record]]) - piece.record.sequence.offset
            if not doubt_satellites(piece, index.satellites, first):
                continue
            if piece is main:
                main.copies += [(main.record.id, *found) for found in main.on_record(main.rows.start, main.rows.stop)]
            else:
                mapped.pieces.remove(piece)

    def _on_circle(
        self, sample: Sequence, layout: Layout, main: _Main, options: Options, monitor: Monitor, is_alone: bool
    ) -> Mapped:
        """A sample that is a whole circle too is cut open where the reference is, and mapped again."""
        chains, path, heaviest, ends, _ = main
        record, notices = self.records[path.whole.record], []
        if not record.circular:
            notices.append(
                f"{sample.id} runs from the end of {record.id} into its start, so that is taken for a circle; "
                "--linear forbids this"
            )
        a, b = record.letters, layout.letters[path.whole.minus]
        if turn := circles.one_turn(a, b, sample.circular):
            (row, column), end = turn
            opened = layout.strands[path.whole.minus].stretch(column, end)
            notices.append(
                f"{sample.id} ends as it begins, so one turn of {len(opened):,} letters is compared; the other "
                f"{len(sample) - len(opened):,} may be an overlap of its ends, a further copy or a tandem duplication"
            )
        elif circles.is_whole_circle(a, b, *ends, sample, is_alone):
            # Of a whole circle, the lesser part is the inverted one.
            path = heaviest if heaviest.whole.record == path.whole.record else path
            row, column = circles.common_cut(a, layout.letters[path.whole.minus], path.whole)
            opened = layout.strands[path.whole.minus].rotated(column)
        else:
            return Mapped(sample, layout.pieces(chains, path, ends, circular=True), notices)
        if column or turn:
            layout = Layout(self.records, self._total, _on_strands(opened, list(layout.strands)), options, monitor)
            chains = self._kmer_chains(layout, monitor)
        pieces = self._round_the_circle(layout, chains, path, row)
        return Mapped(sample, pieces, notices if turn or sample.circular else [*notices, *_at_the_cut(pieces[0])])

    def _main_path(self, layout: Layout, options: Options, monitor: Monitor, total: int) -> _Main | None:
        """None if the sample does not align. A further search is made while most of the sample is unexplained."""
        best, longest = None, 0
        for chains in self._searches(layout, monitor, total):
            main = self._main_among(chains, layout, options)
            if main and (length := main.ends.end[1] - main.ends.start[1]) > longest + (
                PARAMETERS.least_aligned if best else 0
            ):
                best, longest = main, length
            if best:
                explained = Intervals(chain.on_plus(layout.length) for chain in best.chains.credible)
                most = min(layout.length, self._sizes[best.path.whole.record])
                if 2 * max(longest, explained.count(0, layout.length)) > most:
                    break
        return best

    def _main_among(self, chains: ChainSet, layout: Layout, options: Options) -> _Main | None:
        # FASTA cannot say that a record is a circle, but a sample can show it.
        shown = chains.circles_shown() if options.circular is None and layout.search.nucleic else set()
        round_ones = self._circles | {number for number in shown if circles.may_be_circle(self.records[number])}
        paths = sorted(chains.paths(round_ones), key=lambda path: (-path.whole.weight, path.whole.minus))
        if not paths:
            return None
        path = max(paths[:2], key=lambda path: path.whole.weight + chains.enclosed_weight(path))
        is_circle, size = path.whole.record in round_ones, self._sizes[path.whole.record]
        ends = self._ends(layout, path.whole, is_circle)
        if layout.search.nucleic and not is_long_enough(ends.end[1] - ends.start[1], size, layout.length):
            return None
        if chains.are_hits:
            return _Main(chains, self._with_copies(path, ends), paths[0], ends, is_circle)
        return (
            _Main(chains, path, paths[0], ends, is_circle)
            if self._is_credible(path.whole, ends, layout.length)
            else None
        )

    def _is_credible(self, chain: Chain, ends: Ends, length: int) -> bool:
        """Extension vouches for a distant relative that has few k-mers."""
        grown = ends.end[1] - ends.start[1] - (chain.b_end - chain.b_start)
        return 2 * grown >= PARAMETERS.extension_window or is_beyond_chance(chain.weight, self._total * length)

    def _searches(self, layout: Layout, monitor: Monitor, total: int) -> Iterator[ChainSet]:
        """The chains that k-mers give, then with the frequent ones too, and then those of exact local alignments."""
        if layout.search.nucleic:
            yield self._kmer_chains(layout, monitor)
            if layout.length > PARAMETERS.long_sample and self.index(monitor).satellites:
                yield self._kmer_chains(layout, monitor, frequent=True)
        if not layout.search.nucleic or self._total * total <= PARAMETERS.search_cells:
            letters, circular = [record.letters for record in self.records], [r.circular for r in self.records]
            hits = layout.search.local_chains(letters, layout.letters, circular)
        else:
            # A long simple repeat has no minimisers, but is still a copy of itself.
            same = common_prefix(self.records[0].letters, layout.letters.get(False, ""))
            hits = [Chain.of(0, False, [Anchor(0, same, 0, same, same)])] if 2 * same > layout.length else []
        yield ChainSet(hits, layout.length, self._sizes, layout.cells, are_hits=True)

    def _kmer_chains(self, layout: Layout, monitor: Monitor, frequent: bool = False) -> ChainSet:
        frequent = frequent or layout.length <= PARAMETERS.long_sample
        chains = kmer_chains(self.index(monitor), layout.letters, frequent, monitor) if layout.search.nucleic else []
        return ChainSet(chains, layout.length, self._sizes, layout.cells)

    def _ends(self, layout: Layout, chain: Chain, is_circle: bool) -> Ends:
        record, b = self.records[chain.record], layout.letters[chain.minus]
        if not is_circle:
            return layout.extended(chain, (0, len(record.letters)), (0, len(b)))[1]
        solid, full = layout.extended(chain, None, (0, len(b)))
        # Last letters that would fit beyond a long deletion are not called changes. In a read, one alone is.
        may_be_whole = not layout.strands[chain.minus].qualities and 2 * len(b) >= len(record.letters)
        return solid if circles.letters_from_beyond(record.letters, b, *solid) >= (1 if may_be_whole else 2) else full

    def _with_copies(self, path: Path, ends: Ends) -> Path:
        """A local alignment finds one copy of a repeat, so another is sought letter for letter."""
        a, start, end = self.records[path.whole.record].letters, ends.start[0], ends.end[0]
        covered = circles.around(a, start, end)
        other = a.find(covered) if a.find(covered) != start else a.find(covered, end)
        copies = [path.whole._replace(a_start=other, a_end=other + len(covered))] if other >= 0 else []
        return path._replace(rivals=path.rivals or copies)

    def _round_the_circle(self, layout: Layout, chains: ChainSet, path: Path, row: int) -> list[Piece]:
        """The pieces of a sample that starts at this row, and ends there one turn later."""
        record, minus = path.whole.record, path.whole.minus
        own = [chain for chain in chains.prominent if (chain.record, chain.minus) == (record, minus)]
        size = self._sizes[record]
        main = chains.path(unrolled(own, row, size)) if own else path._replace(whole=path.whole._replace(anchors=[]))
        return layout.pieces(chains, main, Ends((row, 0), (row + size, layout.length)), circular=True)


def _on_strands(sequence: Sequence, strands: list[bool]) -> dict[bool, Sequence]:
    return {minus: sequence if sequence.minus == minus else sequence.reverse_complement() for minus in strands}


def _at_the_cut(piece: Piece) -> Iterator[str]:
    """A caveat for each event that lies where the two ends of a circular sample were joined."""
    problem, b = piece.problem, piece.problem.b
    cut = (b.offset if b.minus else -b.offset) % problem.m
    for edit in piece.edits:
        if edit.kind != "substitution":
            columns = range(edit.column, edit.column_end + edit.shift_range + 1)
            if cut in columns or cut + problem.m in columns:
                yield (
                    f"{b.id} is taken for a whole circle, and the {edit.kind} near {problem.a.position(edit.row):,} "
                    "lies where its two ends meet; it could instead be an unread stretch, an adapter or an overlap of "
                    "the ends"
                )
