"""Turns keywords into a problem and solves it. `nwtui` exports the functions that take sequences."""

import os
from collections.abc import Iterable, Iterator
from typing import Any, TypedDict, Unpack

from nwtui.core.alignment import Alignment
from nwtui.core.errors import UsageError
from nwtui.core.matrix import Matrix
from nwtui.core.monitor import SILENT, Monitor
from nwtui.core.numbers import Number, NumberLike
from nwtui.core.optimal import OptimalPaths
from nwtui.core.options import Options, parse_options
from nwtui.core.problem import Problem
from nwtui.core.sequence import Sequence, as_sequence
from nwtui.engines.dispatch import best_alignment, best_score, filled_table

_MAX_REMEMBERED = 256
_remembered: dict[object, Options] = {}


class Keywords(TypedDict, total=False):
    """The command line's options, as keywords."""

    preset: str | None
    mode: str | None
    free_ends: str | Iterable[str] | None
    match: NumberLike | None
    mismatch: NumberLike | None
    matrix: str | os.PathLike[str] | None
    gap: NumberLike | None
    gap_open: NumberLike | None
    gap_extend: NumberLike | None
    alphabet: str | None
    ties: str | Iterable[str] | None
    strand: str | None
    engine: str | None
    band: int | str | None
    threads: int | None
    max_memory: int | str | None


def align(a: object, b: object, **options: Unpack[Keywords]) -> Alignment:
    """An optimal alignment of the reference `a` and the query `b`.

    >>> result = align("ATGCT", "AGCT", match=1, mismatch=-1, gap=-2)
    >>> result.score, result.aligned, result.cigar
    (2, ('ATGCT', 'A-GCT'), '1=1D3=')
    """
    return best_alignment(_pose(a, b, options))


def score(a: object, b: object, **options: Unpack[Keywords]) -> Number:
    """The optimal score, with no traceback."""
    problem = _pose(a, b, options)
    return problem.unscale(best_score(problem))


def count_optimal(a: object, b: object, **options: Unpack[Keywords]) -> int:
    """The exact number of alignments that reach the optimal score."""
    return OptimalPaths(filled_table(_pose(a, b, options))).count()


def optimal_alignments(a: object, b: object, **options: Unpack[Keywords]) -> Iterator[Alignment]:
    """Every optimal alignment, lazily and in tie order."""
    return iter(OptimalPaths(filled_table(_pose(a, b, options))))


def make_options(**keywords: Any) -> tuple[Options, list[str]]:
    """Checked options, and the notices from reading a matrix file."""
    matrix = keywords.get("matrix")
    notices: list[str] = []
    if matrix is not None and not isinstance(matrix, Matrix):
        from nwtui.formats.matrices import load_matrix

        if not isinstance(matrix, str | os.PathLike):
            raise UsageError("--matrix takes the name of a built-in matrix or the path of a file", "matrix")
        keywords["matrix"], notices = load_matrix(os.fspath(matrix))
    return parse_options(**keywords), notices


def make_problem(a: Sequence, b: Sequence, options: Options, monitor: Monitor = SILENT) -> Problem:
    """The problem with B on the strand that the options ask for. "both" scores each, and plus wins a tie."""
    if options.strand == "plus":
        return Problem(a, b, options)
    plus = Problem(a, b, options)
    if plus.alphabet not in ("dna", "rna"):
        raise UsageError(
            f"--strand {options.strand} needs DNA or RNA, but these sequences are {plus.alphabet} "
            "(--alphabet dna overrides that)",
            "strand",
        )
    minus = Problem(a, b.reverse_complement(), options)
    if options.strand == "minus":
        return minus
    return plus if best_score(plus, monitor) >= best_score(minus, monitor) else minus


def _pose(a: object, b: object, keywords: Keywords) -> Problem:
    options = _options(keywords)
    symbols = options.symbols
    return make_problem(as_sequence(a, "A", symbols), as_sequence(b, "B", symbols), options)


def _options(keywords: Keywords) -> Options:
    """Parsing costs more than aligning a short read, so plain keywords are parsed once."""
    key = tuple(keywords.items())
    try:
        return _remembered[key]
    except (KeyError, TypeError):
        options = make_options(**keywords)[0]
    plain = all(value is None or type(value) in (str, int, float) for value in keywords.values())
    # A matrix file may change between calls.
    if plain and (options.matrix is None or options.matrix.builtin):
        if len(_remembered) >= _MAX_REMEMBERED:
            _remembered.clear()
        _remembered[key] = options
    return options
