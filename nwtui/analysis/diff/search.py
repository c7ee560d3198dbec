"""Local alignments that find where a sample lies, and how far each can be told from chance.

They always use the `compare` scoring, for which the thresholds here hold. The user's scoring aligns what they find.
"""

from math import log

from nwtui.core.alignment import Alignment
from nwtui.core.monitor import Monitor
from nwtui.core.nucleotides import NUCLEIC, WILDCARD_OF
from nwtui.core.options import Options
from nwtui.core.problem import Problem
from nwtui.core.sequence import Sequence
from nwtui.engines.dispatch import best_alignment
from nwtui.engines.kernel_wait import expect_cells

# Chance reaches a score about e times less often for each of these many points.
_DNA_POINTS, _PROTEIN_POINTS = 8.0, 3.75
# The evidence that a hit needs beyond the best that chance is expected to give.
_MARGIN = 6.5
_REPEAT_WORD = 6
_SURELY_NO_REPEAT = 300


class Search:
    def __init__(self, options: Options, monitor: Monitor) -> None:
        self.nucleic = options.alphabet in NUCLEIC
        self.points = _DNA_POINTS if self.nucleic else _PROTEIN_POINTS
        self.word = 24 if self.nucleic else 10
        self.wildcard = WILDCARD_OF.get(options.alphabet, "")
        self._options, self._monitor = options, monitor

    def expect(self, cells: int) -> None:
        expect_cells(cells, self._options, self._monitor)

    def align(self, a: str, b: str, mode: str = "local") -> Alignment:
        given = self._options
        options = Options(
            "compare",
            mode,
            alphabet=given.alphabet,
            engine=given.engine,
            threads=given.threads,
            max_memory=given.max_memory,
        )
        return best_alignment(Problem(Sequence("A", a), Sequence("B", b), options), self._monitor)

    def evidence(self, hit: Alignment) -> float:
        """About the natural logarithm of the number of places that chance would need to match this hit."""
        evidence = hit.score / self.points
        if not self.nucleic:
            return evidence
        # With gaps this cheap, chance does better than the score says.
        evidence -= 2 * hit.stats.gap_opens + hit.stats.mismatches / 2
        letters = hit.problem.b.letters[hit.start[1] : hit.end[1]]
        if len(letters) < _SURELY_NO_REPEAT:
            # Unrelated sequences share poly-A and short repeats, so each word counts once.
            words = {letters[index : index + _REPEAT_WORD] for index in range(len(letters) - _REPEAT_WORD + 1)}
            evidence = min(evidence, len(words) + _REPEAT_WORD - 1)
        return evidence

    def is_beyond_chance(self, hit: Alignment, places: int) -> bool:
        """For a hit that could have begun in this many places."""
        return self.evidence(hit) >= log(places) + _MARGIN
