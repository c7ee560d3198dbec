"""Exact alignments that find where a sample lies, and how far each can be told from chance.

They use a scoring of their own, for which the thresholds hold. The user's scoring aligns what they find.
"""

from math import log

from nwtui.analysis.diff.mapping.chains import Anchor, Chain
from nwtui.analysis.diff.parameters import PARAMETERS
from nwtui.core.alignment import Alignment
from nwtui.core.monitor import Monitor
from nwtui.core.nucleotides import NUCLEIC, WILDCARD_OF
from nwtui.core.options import Options
from nwtui.core.problem import Problem
from nwtui.core.sequence import Sequence
from nwtui.engines.dispatch import best_alignment
from nwtui.engines.kernel_wait import expect_cells

# A scoring's points to a nat: about one over Karlin and Altschul's lambda.
_DNA_POINTS, _PROTEIN_POINTS = {"diverged": 5, "compare": 8}, 3.75
# Unrelated sequences share simple repeats, so a hit shorter than this counts each of its hexamers once.
_SURELY_NO_REPEAT, _HEXAMER = 300, 6


class Search:
    """Aligns letters of the alphabet in `options`, within their limits on the machine."""

    def __init__(self, options: Options, monitor: Monitor, preset: str = "diverged") -> None:
        self.nucleic = options.alphabet in NUCLEIC
        self.points = _DNA_POINTS[preset] if self.nucleic else _PROTEIN_POINTS
        self.wildcard = WILDCARD_OF.get(options.alphabet, "")
        self._monitor = monitor
        self._options = {
            mode: Options(
                preset,
                mode,
                alphabet=options.alphabet,
                engine=options.engine,
                threads=options.threads,
                max_memory=options.max_memory,
            )
            for mode in ("local", "global")
        }

    def align(self, a: str, b: str, mode: str = "local") -> Alignment:
        return best_alignment(Problem(Sequence("A", a), Sequence("B", b), self._options[mode]), self._monitor)

    def evidence(self, hit: Alignment) -> float:
        """About the natural logarithm of the number of tries that chance would need to match this hit."""
        evidence = hit.score / self.points
        letters = hit.problem.b.letters[hit.start[1] : hit.end[1]]
        if self.nucleic and len(letters) < _SURELY_NO_REPEAT:
            hexamers = {letters[index : index + _HEXAMER] for index in range(len(letters) - _HEXAMER + 1)}
            evidence = min(evidence, len(hexamers) + _HEXAMER - 1)
        return evidence

    def local_chains(self, records: list[str], strands: dict[bool, str], circular: list[bool]) -> list[Chain]:
        """The best local alignment with each record on each strand, if it is credible."""
        length, total = len(next(iter(strands.values()))), sum(map(len, records))
        expect_cells(total * length * len(strands), self._options["local"], self._monitor)
        chains = []
        for number, a in enumerate(records):
            for minus, b in strands.items():
                hit = self.align(a + a[: min(length, len(a) - 1)] if circular[number] else a, b)
                if self._is_credible(hit, len(a), total):
                    chains.append(self._as_chain(hit, number, minus))
        return chains

    def _as_chain(self, hit: Alignment, record: int, minus: bool) -> Chain:
        """One anchor, the longest exact match, with the evidence of the whole. Extension finds the rest again."""
        _, length, row, column = max((run for run in hit.runs if run.operation == "="), key=lambda run: run.length)
        return Chain.of(record, minus, [Anchor(row, row + length, column, column + length, hit.score / self.points)])

    def _is_credible(self, hit: Alignment, n: int, total: int) -> bool:
        m, length = hit.problem.m, hit.end[1] - hit.start[1]
        if "=" not in hit.cigar or (self.nucleic and not is_long_enough(length, n, m)):
            return False
        # Two sequences that are alike throughout align, even if they are one simple repeat.
        if 10 * length >= 9 * m and 2 * length >= n and 10 * hit.stats.matches >= 8 * hit.stats.length:
            return True
        # A primer or a peptide that fits nearly whole had few ways to do so.
        needed = log(total, 4) + (3 if hit.cigar == f"{m}=" else 5)
        if length >= m - 2 and m <= PARAMETERS.short_pair and self.evidence(hit) >= 0.9 * needed:
            return True
        return is_beyond_chance(self.evidence(hit), total * m)


def is_beyond_chance(evidence: float, tries: float) -> bool:
    """Whether a match that could have begun in this many cells is credible."""
    return evidence >= log(tries) + PARAMETERS.margin


def is_long_enough(length: int, n: int, m: int) -> bool:
    """Whether a match of this length shows that two sequences are related."""
    return length >= min(PARAMETERS.least_aligned, PARAMETERS.least_aligned_share * min(n, m))
