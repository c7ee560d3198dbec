"""An exact pairwise sequence aligner. The names in `__all__` are the whole public interface."""

from nwtui.analysis.diff.model import Comparison, Difference, Unknown
from nwtui.api import align, count_optimal, diff, optimal_alignments, score, score_many
from nwtui.core.alignment import Alignment
from nwtui.core.errors import NwtuiError
from nwtui.core.statistics import Statistics
from nwtui.version import __version__

__all__ = [
    "Alignment",
    "Comparison",
    "Difference",
    "NwtuiError",
    "Statistics",
    "Unknown",
    "__version__",
    "align",
    "count_optimal",
    "diff",
    "optimal_alignments",
    "score",
    "score_many",
]
