"""The public functions."""

from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING, Any, Unpack

from nwtui.core.alignment import Alignment
from nwtui.core.numbers import Number
from nwtui.core.optimal import OptimalPaths
from nwtui.engines.dispatch import best_alignment, best_score, filled_table
from nwtui.formats.keywords import Keywords, make_options, pose

if TYPE_CHECKING:
    from numpy.typing import NDArray


def align(a: object, b: object, **options: Unpack[Keywords]) -> Alignment:
    """An optimal alignment of the reference `a` and the query `b`.

    >>> result = align("ATGCT", "AGCT", match=1, mismatch=-1, gap=-2)
    >>> result.score, result.aligned, result.cigar
    (2, ('ATGCT', 'A-GCT'), '1=1D3=')
    """
    return best_alignment(pose(a, b, options))


def score(a: object, b: object, **options: Unpack[Keywords]) -> Number:
    """The optimal score, with no traceback."""
    problem = pose(a, b, options)
    return problem.unscale(best_score(problem))


def count_optimal(a: object, b: object, **options: Unpack[Keywords]) -> int:
    """The exact number of alignments that reach the optimal score."""
    return OptimalPaths(filled_table(pose(a, b, options))).count()


def optimal_alignments(a: object, b: object, **options: Unpack[Keywords]) -> Iterator[Alignment]:
    """Every optimal alignment, lazily and in tie order."""
    return iter(OptimalPaths(filled_table(pose(a, b, options))))


def score_many(queries: Iterable[object], targets: Iterable[object], **options: Unpack[Keywords]) -> "NDArray[Any]":
    """The table whose entry `[i, j]` is `score(queries[i], targets[j], **options)`.

    So the queries take the place of A. The table holds `int64`, or `float64` if the scoring has decimals.

    >>> score_many(["GATTACA", "GATT"], ["GATTACA", "GCATGCA", ""]).tolist()
    [[7, 1, -14], [-2, -4, -8]]
    """
    # NumPy comes with it, and `import nwtui` must stay quick.
    from nwtui.batch.score_table import score_table

    return score_table(queries, targets, make_options(**options)[0])
