"""How often chance does as well as the alignment on show, in a sentence and a verdict."""

from nwtui.analysis.trust.chance import Shuffles
from nwtui.core.alignment import Alignment
from nwtui.core.monitor import Monitor
from nwtui.formats.writers.alignment.findings import chance_sentence

# A large pair gets fewer shuffles, so as to stay near this many cells. Twenty are the least that reach p < 0.05.
SHUFFLES, CELLS = (1000, 100, 20), 10**10
SHORT_STRETCH = 100
# The highest p for each verdict.
_VERDICTS = ((0.001, "Very unlikely to be chance."), (0.05, "Probably not chance."), (1, "This could well be chance."))


def chance_of(alignment: Alignment, was_placed: bool, monitor: Monitor) -> tuple[str, str]:
    """The figures, and what they come to. If B `was_placed` as by `diff`, only its aligned stretch is shuffled."""
    problem = alignment.problem
    count = next((count for count in SHUFFLES if count * problem.n * problem.m <= CELLS), SHUFFLES[-1])
    found = Shuffles(problem, count, 0, monitor).significance(alignment.scaled_score)
    figures, verdict = chance_sentence(found), next(words for most, words in _VERDICTS if found.p_value <= most)
    if was_placed and problem.m < SHORT_STRETCH and verdict != _VERDICTS[-1][1]:
        return f"{figures} That flatters so short a stretch, which was picked for its likeness.", "Too short to tell."
    return figures, verdict
