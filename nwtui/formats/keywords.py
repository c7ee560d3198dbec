"""From keywords to checked options and a problem. It is here, above the core, since a matrix may be a file."""

import os
import re
from collections.abc import Iterable
from typing import Any, TypedDict

from nwtui.core.alignment import Alignment
from nwtui.core.alphabet import ALPHABETS
from nwtui.core.errors import NwtuiError, UsageError
from nwtui.core.matrix import Matrix, PairScores, matrix_of_pairs
from nwtui.core.modes import ENDS, MODES
from nwtui.core.numbers import NumberLike
from nwtui.core.options import ENGINES, STRANDS, Options, parse_options
from nwtui.core.problem import Problem
from nwtui.core.scoring import PRESET_NAMES
from nwtui.core.sequence import Sequence, as_sequence
from nwtui.engines.orientation.placement import make_problem

_CHOICES = {*ALPHABETS, *ENDS, *ENGINES, *MODES, "custom", *PRESET_NAMES, *STRANDS}
_MAX_REMEMBERED = 256
_remembered: dict[object, Options] = {}


class Keywords(TypedDict, total=False):
    """The command line's options, as keywords."""

    preset: str | None
    mode: str | None
    free_ends: str | Iterable[str] | None
    match: NumberLike | None
    mismatch: NumberLike | None
    matrix: str | os.PathLike[str] | PairScores | None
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
    ambiguity: bool | None
    circular: bool | None
    linear: bool | None
    trim: bool | None


class AlignKeywords(Keywords, total=False):
    """With those that only `align` takes."""

    confidence: bool | None
    hits: int | None
    min_score: NumberLike | None
    shuffles: int | None
    seed: int | None
    dot_plot: bool | None


def make_options(**keywords: Any) -> tuple[Options, list[str]]:
    """Checked options, and the notices from reading a matrix file."""
    matrix = keywords.get("matrix")
    notices: list[str] = []
    if matrix is not None and not isinstance(matrix, Matrix):
        if isinstance(matrix, str | os.PathLike):
            from nwtui.formats.matrices import load_matrix

            keywords["matrix"], notices = load_matrix(os.fspath(matrix))
        else:
            keywords["matrix"] = matrix_of_pairs(matrix)
    return parse_options(**keywords), notices


def checked(a: object, b: object, keywords: Keywords) -> tuple[Sequence, Sequence, Options]:
    options = _options(keywords)
    symbols = options.symbols
    return as_sequence(a, "A", symbols), as_sequence(b, "B", symbols), options


def pose(a: object, b: object, keywords: Keywords) -> Problem:
    first, second, options = checked(a, b, keywords)
    return make_problem(first, second, without_questions(options))


def without_questions(options: Options) -> Options:
    for name in options.questions:
        raise UsageError(f"only `align` takes {name}", name)
    return options


def _options(keywords: Keywords) -> Options:
    """Parsing costs more than aligning a short read, so plain keywords are parsed once."""
    key = tuple(keywords.items())
    try:
        return _remembered[key]
    except (KeyError, TypeError):
        options = make_options(**keywords)[0]
    plain = all(value is None or type(value) in (str, int, float, bool) for value in keywords.values())
    # A matrix file may change between calls.
    if plain and (options.matrix is None or options.matrix.builtin):
        if len(_remembered) >= _MAX_REMEMBERED:
            _remembered.clear()
        _remembered[key] = options
    return options


def in_python_terms(message: str) -> str:
    """Messages are written for the command line: `--mode local` becomes `mode="local"`, and `--gap-open` `gap_open`."""

    def keyword(found: re.Match[str]) -> str:
        name, following = found[1].replace("-", "_"), found[2] or ""
        kind = AlignKeywords.__annotations__.get(name)
        if kind is None:
            return found[0]
        if kind in (bool, bool | None):
            return f"{name}=True{following}"
        value = following.strip()
        return f'{name}="{value}"' if _CHOICES.issuperset(value.split(",")) else name + following

    return re.sub(r"(?<![\w'-])--([a-z]+(?:-[a-z]+)*)( [a-z]+(?:[-,][a-z]+)*)?", keyword, message)


def reworded(error: NwtuiError) -> NwtuiError:
    """The same error, for a caller in Python."""
    error.args = (in_python_terms(str(error)),)
    return error


def advice_in_python_terms(alignment: Alignment) -> list[str]:
    from nwtui.analysis.advice import advise

    advice = advise(alignment.problem, alignment)
    if advice is None:
        return []
    keywords = ", ".join(f"{name}={value!r}".replace("'", '"') for name, value in advice.remedy.items())
    return [f"{advice.trouble}; try {keywords}" if keywords else advice.trouble]
