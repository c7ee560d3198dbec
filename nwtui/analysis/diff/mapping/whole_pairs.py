"""Pairs that are too short to map, such as two typed words. They are aligned from end to end."""

from nwtui.analysis.diff.mapping.search import Search
from nwtui.analysis.diff.parameters import PARAMETERS
from nwtui.core.monitor import Monitor
from nwtui.core.options import Options
from nwtui.core.sequence import Sequence


def short_pair(a: Sequence, b: Sequence, strands: list[bool], options: Options, monitor: Monitor) -> Sequence | None:
    """B on its better strand, if the two are short and alike. `strands` says of each whether it is minus."""
    shorter, longer = sorted((len(a), len(b)))
    if longer > PARAMETERS.short_pair or shorter < PARAMETERS.short_pair_ratio * longer:
        return None
    search, best, best_evidence = Search(options, monitor, "compare"), None, 0.0
    for minus in strands:
        candidate, is_first = b.reverse_complement() if minus else b, minus == strands[0]
        whole = search.align(a.letters, candidate.letters, "global")
        # Among so few letters the other strand often wins by chance, so it must win clearly.
        evidence = whole.score / search.points - (0 if is_first else PARAMETERS.shift_cost)
        is_tiny = is_first and longer <= PARAMETERS.tiny_pair
        is_alike = evidence > 0 or (is_tiny and whole.stats.matches >= PARAMETERS.tiny_pair_identity * shorter)
        if is_alike and (best is None or evidence > best_evidence):
            best, best_evidence = candidate, evidence
    return best
