"""An exact pairwise sequence aligner. The names in `__all__` are the whole public interface."""

from typing import TYPE_CHECKING

from nwtui.api import align, count_optimal, diff, optimal_alignments, score, score_many
from nwtui.core.alignment import Alignment
from nwtui.core.errors import NwtuiError
from nwtui.core.statistics import Statistics
from nwtui.version import __version__

if TYPE_CHECKING:
    from nwtui.analysis.diff.result import Comparison, Difference, Unknown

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


def __getattr__(name: str) -> object:
    """The results of `diff` load on first use, since every command pays for what is imported here."""
    if name not in __all__:
        raise AttributeError(f"module 'nwtui' has no attribute {name!r}")
    from nwtui.analysis.diff import result

    return getattr(result, name)
