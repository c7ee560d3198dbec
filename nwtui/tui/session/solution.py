"""One set of inputs, solved. The path comes first; the table and the other optima follow in the background."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property
from itertools import islice
from typing import TYPE_CHECKING

from nwtui.core.alignment import Alignment
from nwtui.core.cache import BoundedCache
from nwtui.core.errors import DataError
from nwtui.core.monitor import SILENT, Monitor
from nwtui.core.optimal import OptimalPaths
from nwtui.core.problem import Problem
from nwtui.core.table import Cell, Table
from nwtui.engines import auto
from nwtui.engines.dispatch import best_alignment, best_score, new_table
from nwtui.engines.orientation.placement import make_problem
from nwtui.tui.session.inputs.inputs import Inputs
from nwtui.tui.session.jobs import Jobs
from nwtui.tui.session.numerals import numeral
from nwtui.tui.session.remedy import remedy_for
from nwtui.tui.session.table.cell_cache import CellCache, CellSet
from nwtui.tui.session.table.path import Path, Place
from nwtui.tui.session.table.zoom_frames import Window

if TYPE_CHECKING:
    from nwtui.analysis.diff.reference import Reference
    from nwtui.tui.session.findings import Findings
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
    """The alignment of one set of inputs, with its table and whatever else is worked out later."""

    def __init__(
        self, inputs: Inputs, jobs: Jobs, monitor: Monitor, hits: "HitList | None" = None, hit_number: int = 0
    ) -> None:
        """Runs on a worker. Every other method is for the interface's thread. `hits` are these inputs', if known."""
        self.inputs, self._jobs = inputs, jobs
        (a, a_notices), (b, b_notices) = inputs.read(0), inputs.read(1)
        # As they were read. The problem may hold a stretch of each, or another strand.
        self.a, self.b, self.notices = a, b, a_notices + b_notices
        self.hits = hits or self._search(monitor)
        self.hit: ShownHit | None = self.hits.shown(hit_number) if self.hits and self.hits.found else None
        self.path = self.hit.path if self.hit else Path(best_alignment(self._posed(monitor), monitor))
        self.problem = problem = self.path.problem
        self.notices += problem.notices
        self.score = best_score(problem, monitor) if hit_number else self.path.alignment.scaled_score
        self._findings = self._find(self.path) if inputs.layout == "compare" else None
        notices = self._findings.comparison.notices if self._findings else []
        # What a hit leaves out is no cause for concern, since the other hits are there for it.
        caveats = [] if self.hit else [each for each in notices if each not in self.notices]
        self.remedy = None if hit_number else remedy_for(inputs, self.path.alignment, caveats)
        # Which of the optimal alignments `path` is, from 0; None for a hit, or a branch that the user chose.
        self.number: int | None = None if self.hit else 0
        self.cells: CellCache | None = None
        self.alternatives: Alternatives | None = None
        self.unbanded_score: int | None = self.score if self.path.alignment.exact else None
        self._windows: BoundedCache[Window, list[list[int]]] = BoundedCache(MAX_WINDOWS)
        self._asked: dict[str, object] = {}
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

    def _posed(self, monitor: Monitor) -> Problem:
        """A sample that does not align leaves the problem empty."""
        a, b, options = self.a, self.b, self.inputs.options
        if not self.inputs.as_diff:
            return make_problem(a, b, options, monitor)
        from nwtui.analysis.diff.comparison import map_record

        if pieces := map_record(self._reference, b, monitor).pieces:
            return pieces[0].problem
        settled = replace(self._reference.options_for(b), strand="plus", circular=False)
        return Problem(self.a.stretch(0, 0), b.stretch(0, 0), settled)

    @cached_property
    def _reference(self) -> "Reference":
        from nwtui.analysis.diff.reference import DiffOptions, Reference

        options, given = self.inputs.options, self.inputs.min_quality
        choices = DiffOptions() if given is None else DiffOptions(given)
        try:
            reference = Reference([self.a], options, choices)
            # Now, so that drawing neither waits for a gene nor fails on one.
            for number in range(len(reference.first.features)):
                reference.first.gene(number)
        except DataError as damage:
            self.notices.append(f"{damage}; the features are left out")
            self.a = replace(self.a, annotation=None)
            return Reference([self.a], options, choices)
        return reference

    def _find(self, path: Path) -> "Findings":
        from nwtui.tui.session.findings import Findings

        return Findings(self._reference, self.b, path)

    @property
    def findings(self) -> "Findings | None":
        """The differences of the path on show, once they are known."""
        return self._findings if self._findings and self._findings.path is self.path else None

    def find_differences(self) -> None:
        def keep(findings: "Findings") -> None:
            self._findings = findings

        if self.findings is None and self.a:
            path = self.path
            self._jobs.start("background", "Listing the differences", lambda _: self._find(path), keep)

    @property
    def complete(self) -> bool:
        return self.cells is not None and self.cells.table.complete

    @property
    def shows_optimum(self) -> bool:
        return self.path.alignment.scaled_score == self.score

    @property
    def hit_title(self) -> str:
        """Such as "2 of 5", while a hit is on show."""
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
