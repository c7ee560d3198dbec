"""The best alignments of which no two pair the same two letters: repeats, domains, the sites of a primer."""

from collections.abc import Iterator
from dataclasses import replace

from nwtui.core.alignment import Alignment
from nwtui.core.errors import UsageError
from nwtui.core.monitor import SILENT, Monitor
from nwtui.core.options import Options
from nwtui.core.problem import Problem
from nwtui.core.sequence import Sequence
from nwtui.engines.barred_table import BarredTable, Place
from nwtui.engines.memory import too_little_memory
from nwtui.engines.placement import strands


def best_hits(a: Sequence, b: Sequence, options: Options, monitor: Monitor = SILENT) -> list[Alignment]:
    """Up to `options.hits`, best first; of equal ones, the plus strand's, and then the first in A.

    A hit scores more than pairing no letters would, and leaves out the overhangs of A.
    """
    problems = strands(a, b, options if options.mode == "local" else replace(options, trim=True))
    if not (a.letters and b.letters):
        return []
    searches: list[_Search] = []
    try:
        for problem in problems:
            memory = options.max_memory - sum(search.table.held_bytes for search in searches)
            searches.append(_Search(problem, memory, monitor))
    except UsageError as error:
        # The second strand has only the memory that the first left, but the message must name the whole.
        raise too_little_memory(problems[0], 0) if error.option == "max_memory" else error from None
    least = None if options.min_score is None else options.min_score * problems[0].substitution.scale
    hits: list[Alignment] = []
    while len(hits) < (options.hits or 1):
        monitor.tick("Finding hits")
        scores = {search: score for search in searches if (score := search.next_score()) is not None}
        if not scores or (least is not None and max(scores.values()) < least):
            break
        search = max(scores, key=scores.__getitem__)
        if (hit := search.take()) and (least is None or hit.scaled_score >= least):
            hits.append(hit)
        else:
            searches.remove(search)
    return sorted(hits, key=lambda hit: -hit.scaled_score)


class _Search:
    """The hits on one strand."""

    def __init__(self, problem: Problem, memory: int, monitor: Monitor) -> None:
        self._problem, self._monitor = problem, monitor
        free_ends = None if problem.mode.local else frozenset(["a-start"])
        mode = "local" if problem.mode.local else None
        self._options = replace(
            problem.options, mode=mode, free_ends=free_ends, hits=None, min_score=None, max_memory=memory
        )
        self.table = self._table_of(unrolled(problem) if problem.options.circular else problem.a.letters)
        # The cells of all hits so far, and of the latest until another hit is wanted.
        self._taken: list[Place] = []
        self._unbarred: list[Place] = []

    def next_score(self) -> int | None:
        if self._unbarred:
            n, rows = self._problem.n, self.table.problem.n
            again = [(row + n, column) for row, column in self._unbarred if row + n <= rows]
            self.table.bar(self._unbarred + again, self._monitor)
            self._unbarred = []
        return self.table.peak.score if self.table.has_alignment else None

    def take(self) -> Alignment | None:
        problem, n = self._problem, self._problem.n
        found = self.table.best_alignment(self._monitor)
        row, span, cut = found.start[0] % n, found.end[0] - found.start[0], 0
        if row + span > n:
            cut, row = row, 0
            problem = Problem(problem.a.rotated(cut), problem.b, problem.options)
        if span > n:
            # B goes more than once around the circle, so the hit is the best in one turn from the same start.
            one_turn = self._table_of(problem.a.letters)
            one_turn.bar([((taken - 1 - cut) % n + 1, partner) for taken, partner in self._taken], self._monitor)
            if not one_turn.has_alignment:
                return None
            found = one_turn.best_alignment(self._monitor)
            row = found.start[0]
        hit = Alignment(problem, found.cigar, (row, found.start[1]), found.scaled_score)
        self._unbarred = [((row - 1 + cut) % n + 1, column) for row, column in paired_cells(hit)]
        self._taken += self._unbarred
        return hit

    def _table_of(self, letters: str) -> BarredTable:
        problem = Problem(Sequence(self._problem.a.id, letters), self._problem.b, self._options)
        return BarredTable(problem, self._monitor)


def paired_cells(alignment: Alignment) -> Iterator[Place]:
    """The cells that its diagonal moves enter."""
    for operation, length, row, column in alignment.runs:
        if operation in "=X":
            yield from ((row + k, column + k) for k in range(1, length + 1))


def unrolled(problem: Problem) -> str:
    """A circle's letters, and then its start again for as long as a hit could run on."""
    substitution, m, span = problem.substitution, problem.m, problem.n
    if substitution.gap_extend:
        # A hit's gaps cannot cost more than pairing all of B gains.
        gain = m * max(substitution.highest, 0) - substitution.gap_open - m * substitution.gap_extend
        span = min(span, m + gain // -substitution.gap_extend)
    return problem.a.letters + problem.a.letters[: span - 1]
