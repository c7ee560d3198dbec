"""The best alignments of which no two pair the same two letters: repeats, domains, the sites of a primer."""

from collections.abc import Iterator
from dataclasses import replace
from heapq import merge
from itertools import islice, takewhile

from nwtui.core.alignment import Alignment
from nwtui.core.errors import UsageError
from nwtui.core.monitor import SILENT, Monitor
from nwtui.core.options import Options
from nwtui.core.problem import Problem
from nwtui.core.sequence import Sequence
from nwtui.core.table import CellIndex
from nwtui.engines.orientation.placement import strands
from nwtui.engines.tables.memory import too_little_memory
from nwtui.engines.waterman_eggert import WatermanEggertTable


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
    hits: Iterator[Alignment] = merge(*searches, key=_rank)
    if options.min_score is not None:
        least = options.min_score * problems[0].substitution.scale
        hits = takewhile(lambda hit: hit.scaled_score >= least, hits)
    return sorted(islice(hits, options.hits), key=_rank)


def _rank(hit: Alignment) -> int:
    return -hit.scaled_score


class _Search:
    """The hits on one strand. The table is filled again only when another is wanted."""

    def __init__(self, problem: Problem, memory: int, monitor: Monitor) -> None:
        self._problem, self._monitor = problem, monitor
        free_ends = None if problem.mode.local else frozenset(["a-start"])
        mode = "local" if problem.mode.local else None
        self._options = replace(
            problem.options, mode=mode, free_ends=free_ends, hits=None, min_score=None, max_memory=memory
        )
        self.table = self._table_of(unrolled(problem) if problem.options.circular else problem.a.letters)
        self._taken: list[CellIndex] = []

    def __iter__(self) -> Iterator[Alignment]:
        n, rows = self._problem.n, self.table.problem.n
        while self.table.has_alignment and (hit := self._best()):
            yield hit
            cut = hit.problem.a.offset - self._problem.a.offset
            cells = [((row - 1 + cut) % n + 1, column) for row, column in paired_cells(hit)]
            self._taken += cells
            self.table.bar(cells + [(row + n, column) for row, column in cells if row + n <= rows], self._monitor)

    def _best(self) -> Alignment | None:
        problem, n = self._problem, self._problem.n
        found = self.table.best_alignment(self._monitor)
        row, span = found.start[0] % n, found.end[0] - found.start[0]
        if span > n:
            return self._best_in_one_turn(row)
        if row + span > n:
            problem, row = self._cut_before(row), 0
        return Alignment(problem, found.cigar, (row, found.start[1]), found.scaled_score)

    def _best_in_one_turn(self, start: int) -> Alignment | None:
        """Where B would go more than once round the circle. Only a first hit can be given the best of all cuts."""
        from nwtui.engines.orientation.rotations import best_rotation

        problem = self._cut_before(start) if self._taken else best_rotation(self._problem, self._monitor)
        assert problem is not None
        table, cut = self._table_of(problem.a.letters), problem.a.offset - self._problem.a.offset
        table.bar([((row - 1 - cut) % problem.n + 1, column) for row, column in self._taken], self._monitor)
        if not table.has_alignment:
            return None
        found = table.best_alignment(self._monitor)
        return Alignment(problem, found.cigar, found.start, found.scaled_score)

    def _cut_before(self, letter: int) -> Problem:
        return Problem(self._problem.a.rotated(letter), self._problem.b, self._problem.options)

    def _table_of(self, letters: str) -> WatermanEggertTable:
        problem = Problem(Sequence(self._problem.a.id, letters), self._problem.b, self._options)
        return WatermanEggertTable(problem, self._monitor)


def paired_cells(alignment: Alignment) -> Iterator[CellIndex]:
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
