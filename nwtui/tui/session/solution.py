"""One set of inputs, solved. The path comes first; the table and the other optima follow in the background."""

from collections.abc import Iterator
from copy import copy
from dataclasses import replace
from itertools import islice
from typing import TYPE_CHECKING

from nwtui.core.alignment import Alignment
from nwtui.core.cache import BoundedCache
from nwtui.core.monitor import SILENT, Monitor
from nwtui.core.optimal import OptimalPaths
from nwtui.core.problem import Problem
from nwtui.core.table import Cell, Table
from nwtui.engines import auto
from nwtui.engines.dispatch import best_alignment, best_score, new_table
from nwtui.engines.orientation.placement import make_problem
from nwtui.tui.session.close_up import MAX_CELLS, close_up
from nwtui.tui.session.inputs.inputs import Inputs
from nwtui.tui.session.jobs import Jobs
from nwtui.tui.session.numerals import numeral
from nwtui.tui.session.references import References
from nwtui.tui.session.remedy import remedy_for
from nwtui.tui.session.table.cell_cache import CellCache, CellSet
from nwtui.tui.session.table.path import Path, Place
from nwtui.tui.session.table.zoom_frames import Window

if TYPE_CHECKING:
    from nwtui.tui.session.findings import Findings, Piece
    from nwtui.tui.session.trust.hit_list import HitList, ShownHit

# Up to here everything is worked out before anything is shown, so a keystroke repaints once.
SMALL_CELLS = 10_000
# Past this many letters the optimal alignments are counted only when asked for.
COUNTED_LETTERS = 5_000
MAX_SHADED_CELLS = 4_000_000
MAX_WINDOWS = 8


class Alternatives:
    """All the optimal alignments: how many, through which cells, and those listed so far."""

    def __init__(self, table: Table, monitor: Monitor) -> None:
        self.optimal = OptimalPaths(table, monitor)
        self.count = self.optimal.count()
        self.cells = CellSet(islice(self.optimal.cells(), MAX_SHADED_CELLS) if self.count > 1 else ())
        self.optimal.monitor = SILENT
        self._listing: Iterator[Alignment] = iter(())
        self._listed: list[Alignment] = []

    def path(self, number: int, monitor: Monitor) -> Path:
        """The alignment with this number, from 0, in tie order. One worker at a time may ask."""
        self.optimal.monitor = monitor
        try:
            while len(self._listed) <= number:
                found = next(self._listing, None)
                if found is None:
                    # The listing has not begun, or a cancel ended it.
                    self._listing = islice(self.optimal, len(self._listed), None)
                    found = next(self._listing)
                self._listed.append(found)
        finally:
            self.optimal.monitor = SILENT
        return Path(self._listed[number])


class Solution:
    """A `path` through the table of a `problem`.

    A sample that is compared as by `diff` has a solution for each piece of it. That `needs_table`: Learn shows another
    solution, for all or part of the piece, whose first cell is the piece's `corner`.
    """

    def __init__(
        self,
        inputs: Inputs,
        jobs: Jobs,
        monitor: Monitor,
        hits: "HitList | None" = None,
        hit_number: int = 0,
        references: References | None = None,
    ) -> None:
        """Runs on a worker, as does `table_at`. The rest is for the interface's thread. `hits` are these inputs'."""
        self.inputs, self._jobs, self._references = inputs, jobs, references or References()
        (a, a_notices), (b, b_notices) = inputs.read(0), inputs.read(1)
        # As they were read. The problem may hold a stretch of each, or another strand.
        self.a, self.b, self.notices = a, b, a_notices + b_notices
        self.hits = hits or self._search(monitor)
        self.hit: ShownHit | None = self.hits.shown(hit_number) if self.hits and self.hits.found else None
        self.needs_table, self.corner = inputs.as_diff and not self.hit, (0, 0)
        self._findings: Findings | None = None
        self._found_in: Path | None = None
        if self.needs_table:
            self._compare(monitor)
        else:
            solved = self.hit.path if self.hit else None
            self._take(solved or Path(best_alignment(make_problem(a, b, inputs.options, monitor), monitor)))
            if inputs.layout == "compare":
                self._findings, self._found_in = self._describe(self.path), self.path
        self.notices += self.problem.notices
        if hit_number:
            self.score = best_score(self.problem, monitor)
            self.unbanded_score: int | None = self.score
        notices = self._findings.comparison.notices if self._findings else []
        # What a hit leaves out is no cause for concern, since the other hits are there for it.
        caveats = [] if self.hit else [each for each in notices if each not in self.notices]
        comparison = self._findings.comparison if self._findings and self.needs_table else None
        self.remedy = None if hit_number else remedy_for(inputs, self.path.alignment, caveats, comparison)
        if not self.needs_table:
            self._begin_table(monitor)

    def _take(self, path: Path) -> None:
        """Start afresh on this path."""
        self.path, self.problem, self.score = path, path.problem, path.alignment.scaled_score
        # Which of the optimal alignments `path` is, from 0; None for a hit, or a branch that the user chose.
        self.number: int | None = None if self.hit else 0
        self.cells: CellCache | None = None
        self.alternatives: Alternatives | None = None
        self.unbanded_score = self.score if path.alignment.exact else None
        self._windows: BoundedCache[Window, list[list[int]]] = BoundedCache(MAX_WINDOWS)
        self._asked: dict[str, object] = {}

    def _begin_table(self, monitor: Monitor) -> None:
        problem = self.problem
        if problem.n * problem.m <= SMALL_CELLS and problem.n + problem.m <= COUNTED_LETTERS:
            self.alternatives = Alternatives(self._filled_table(monitor), monitor)
            self.unbanded_score = self._score_without_band(monitor)
        auto.compile_ahead(problem)

    def _search(self, monitor: Monitor) -> "HitList | None":
        if not self.inputs.options.hits:
            return None
        from nwtui.tui.session.trust.hit_list import HitList

        hits = HitList(self.a, self.b, self.inputs.options, monitor)
        if not hits.found:
            self.notices.append("No hit scores enough, so this is the best alignment that there is")
        return hits

    def _compare(self, monitor: Monitor) -> None:
        """A sample that does not align leaves the problem empty."""
        from nwtui.analysis.diff.comparison import compare
        from nwtui.tui.session.findings import Findings

        (reference, notices), sample = self._references.of(self.inputs, self.a), self.inputs.slots[1].as_sample(self.b)
        self.notices += notices
        self._findings = findings = Findings(reference, sample, compare(reference, sample, monitor))
        if locus := findings.first_locus:
            self._take_piece(locus.piece)
            return
        self.a, options = reference.first.sequence, reference.options_for(self.b)
        settled = replace(options, preset=options.preset or "compare", strand="plus", circular=False)
        self._take(Path(Alignment(Problem(self.a.stretch(0, 0), self.b.stretch(0, 0), settled), "", (0, 0), 0)))

    def _take_piece(self, piece: "Piece") -> None:
        self.a, self.b = piece.record.sequence, piece.read
        self._take(piece.path)

    def on_piece(self, piece: "Piece") -> "Solution":
        other = copy(self)
        other._take_piece(piece)
        return other

    def table_at(self, column: int, is_close: bool, monitor: Monitor) -> "Solution":
        """The table of this piece, or just the part around a column if it `is_close` or the whole is too large.

        Under a mode, the piece is an exact alignment of a whole table, whose ends may be free.
        """
        table, shown, options = copy(self), self.path.alignment, self.inputs.options
        table.needs_table, table.notices = False, []
        has_mode = bool(options.mode) or options.free_ends is not None
        if self.path.length and not has_mode and (is_close or self.problem.cells > MAX_CELLS):
            shown, table.corner = close_up(self.path, column)
        best = best_alignment(shown.problem, monitor) if self.path.length else shown
        table._take(Path(best))
        if (gain := best.scaled_score - shown.scaled_score) > 0:
            table.notices.append(
                f"This is the best path, and scores {self.show(gain)} more than the one that Compare shows"
            )
        elif best.cigar != shown.cigar:
            table.path, table.number = Path(shown), None
        table._begin_table(monitor)
        return table

    def _describe(self, path: Path) -> "Findings":
        from nwtui.analysis.diff.comparison import describe
        from nwtui.analysis.diff.sample import Sample
        from nwtui.tui.session.findings import Findings

        reference, notices = self._references.of(self.inputs, self.a)
        self.notices += notices
        self.a = reference.first.sequence
        return Findings(reference, Sample.of(self.b), describe(reference, self.b, path.alignment), path)

    @property
    def findings(self) -> "Findings | None":
        """The differences of the whole sample if it is compared; or else of the path on show, once they are known."""
        return self._findings if self._found_in is None or self._found_in is self.path else None

    def find_differences(self) -> None:
        def keep(findings: "Findings") -> None:
            self._findings, self._found_in = findings, path

        if self.findings is None and self.a:
            path = self.path
            self._jobs.start("background", "Listing the differences", lambda _: self._describe(path), keep)

    @property
    def complete(self) -> bool:
        return self.cells is not None and self.cells.table.complete

    @property
    def shows_optimum(self) -> bool:
        return self.path.alignment.scaled_score == self.score

    @property
    def hit_title(self) -> str:
        """Which hit is on show, such as "2 of 5", or else nothing."""
        return f"{self.hit.number + 1:,} of {self.hit.count:,}" if self.hit and self.hit.path is self.path else ""

    def as_read(self) -> Problem:
        """Both sequences whole, where the table may hold a stretch, a rotation or the other strand. For a worker."""
        return Problem(self.a, self.b, replace(self.problem.options, strand="plus", circular=False))

    def show(self, scaled: int, signed: bool = False) -> str:
        return numeral(self.problem.unscale(scaled), signed)

    def cell(self, row: int, column: int) -> Cell | None:
        return self.cells.get(row, column) if self.cells else None

    def carry_on(self) -> None:
        """Start the next piece of background work, if any is left."""
        problem, start = self.problem, self._jobs.start
        self._asked.clear()
        if self.needs_table:
            return
        if not self.complete:
            start("background", "Filling the table", self._filled_table, lambda _: self.carry_on())
        elif self.alternatives is None and problem.n + problem.m <= COUNTED_LETTERS:
            self.count_alternatives()
        elif self.unbanded_score is None:
            start("background", "Checking the band", self._score_without_band, self._keep_unbanded_score)

    def count_alternatives(self) -> None:
        def keep(alternatives: Alternatives) -> None:
            self.alternatives = alternatives
            self.carry_on()

        assert self.cells is not None
        table = self.cells.table
        self._jobs.start("background", "Counting the optima", lambda monitor: Alternatives(table, monitor), keep)

    def load(self, name: str, rows: range, columns: range) -> None:
        """Have `cell` answer for this rectangle: now if that is quick, and otherwise after a job."""
        cells = self.cells
        slow: list[Place] = cells.load(rows, columns) if cells else []
        if cells and slow and self._asked.get(name) != slow:
            self._jobs.start(name, "Recomputing a tile", lambda monitor: cells.read(slow, monitor), cells.keep)
        self._asked[name] = slow

    def window(self, window: Window) -> list[list[int]] | None:
        """The samples for a zoomed view, as far down as they are known; None until a job has fetched them."""
        if self.cells is None:
            return None
        table, values = self.cells.table, self._windows.get(window)
        ready = min(window.height, (table.rows_ready - window.top) // window.step + 1)
        if ready <= 0:
            return []

        def keep(found: list[list[int]]) -> None:
            self._windows.put(window, found)
            self._asked.pop("window", None)

        if (values is None or len(values) < ready) and self._asked.get("window") != window:
            self._asked["window"] = window
            self._jobs.start("window", "Sampling the table", lambda monitor: table.window(*window, monitor), keep)
        return values

    def _filled_table(self, monitor: Monitor) -> Table:
        # Set before the fill, so that rows are shown as they become ready, and outlast a visit to Compare.
        self.cells = self.cells or CellCache(new_table(self.problem, monitor, overview=True))
        self.cells.table.fill(monitor)
        return self.cells.table

    def _score_without_band(self, monitor: Monitor) -> int:
        problem = self.problem
        if problem.band is None:
            return self.score
        return best_score(Problem(problem.a, problem.b, replace(problem.options, band=None)), monitor)

    def _keep_unbanded_score(self, score: int) -> None:
        self.unbanded_score = score
