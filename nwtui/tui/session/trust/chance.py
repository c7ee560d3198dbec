"""How often chance does as well as the alignment on show, in a sentence."""

from nwtui.analysis.trust.chance import Shuffles
from nwtui.core.alignment import Alignment
from nwtui.core.monitor import Monitor
from nwtui.formats.writers.alignment.findings import chance_sentence

# A large pair gets fewer shuffles, so as to stay near this many cells. Twenty are the least that reach p < 0.05.
SHUFFLES, CELLS = (1000, 100, 20), 10**10
SHORT_STRETCH = 100


def chance_of(alignment: Alignment, was_placed: bool, monitor: Monitor) -> str:
    """If B `was_placed` as by `diff`, only its aligned stretch is shuffled."""
    problem = alignment.problem
    count = next((count for count in SHUFFLES if count * problem.n * problem.m <= CELLS), SHUFFLES[-1])
    sentence = chance_sentence(Shuffles(problem, count, 0, monitor).significance(alignment.scaled_score))
    is_flattered = was_placed and problem.m < SHORT_STRETCH
    return sentence + " That flatters so short a stretch, which was picked for its likeness." * is_flattered
