"""From keywords to checked options and back. It is here, above the core, since a matrix may be a file."""

import os
import re
from collections.abc import Collection, Hashable, Mapping
from dataclasses import replace
from typing import Any

from nwtui.core.alignment import Alignment
from nwtui.core.cache import BoundedCache
from nwtui.core.errors import NwtuiError, UsageError
from nwtui.core.matrix import Matrix, matrix_of_pairs
from nwtui.core.options import DEFAULTS, HIT_MODES, NEEDS, OPTIONS, TRUST_OPTIONS, Options, displaced_by, parse_options
from nwtui.core.problem import Problem
from nwtui.core.sequence import Sequence, as_sequence
from nwtui.engines.orientation.placement import make_problem

_KEYWORDS_OF_DIFF = ("min_quality", "min_peak_share", "best_record", "group", "group_pattern", "sample_sheet")
_remembered: BoundedCache[Hashable, Options] = BoundedCache(256)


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


def keywords_of(options: Options) -> dict[str, str | Matrix]:
    """The keywords that give these options, as text and without the defaults."""
    if options.gap_open is not None and options.gap_open == options.gap_extend:
        options = replace(options, gap=options.gap_open, gap_open=None, gap_extend=None)
    return {
        name: OPTIONS[name].type.to_text(value)
        for name, default in DEFAULTS.items()
        if (value := getattr(options, name)) != default
    }


def overridden(earlier: dict[str, Any], given: dict[str, Any], trust_options: Collection[str] = ()) -> dict[str, Any]:
    """The earlier keywords with the given ones laid over them. Of the earlier `TRUST_OPTIONS`, only these stay."""
    displaced = set(TRUST_OPTIONS).difference(trust_options).union(*map(displaced_by, OPTIONS.keys() & given))
    if "free_ends" in given or str(given.get("mode", "local")).lower() not in HIT_MODES:
        displaced.add("hits")
    if "hits" in given and earlier.get("mode") not in HIT_MODES:
        displaced |= {"mode", "free_ends"}
    displaced |= {name for name, needed in NEEDS.items() if needed in displaced}
    return {name: value for name, value in earlier.items() if name not in displaced} | given


def parse_inputs(a: object, b: object, keywords: Mapping[str, object]) -> tuple[Sequence, Sequence, Options]:
    """The sequences and the options of a call from Python."""
    options = _options(keywords)
    symbols = options.symbols
    return as_sequence(a, "A", symbols), as_sequence(b, "B", symbols), options


def parse_problem(a: object, b: object, keywords: Mapping[str, object]) -> Problem:
    """The problem of a call from Python, on the strand and rotation that `align` would choose."""
    first, second, options = parse_inputs(a, b, keywords)
    return make_problem(first, second, without_trust_options(options))


def without_trust_options(options: Options) -> Options:
    """The same options. It is an error if they ask how far to trust the result."""
    for name in options.trust_options:
        raise UsageError(f"only `align` takes {name}", name)
    return options


def _options(keywords: Mapping[str, object]) -> Options:
    """Parsing costs more than aligning a short read, so plain keywords are parsed once."""
    key = tuple(keywords.items())
    try:
        if remembered := _remembered.get(key):
            return remembered
    except TypeError:
        # A list or a dict among them cannot be hashed.
        pass
    options = make_options(**keywords)[0]
    plain = all(value is None or type(value) in (str, int, float, bool) for value in keywords.values())
    # A matrix file may change between calls.
    if plain and (options.matrix is None or options.matrix.builtin):
        _remembered.put(key, options)
    return options


def in_python_terms(message: str) -> str:
    """Messages are written for the command line: `--mode local` becomes `mode="local"`, and `--gap-open` `gap_open`."""

    def keyword(found: re.Match[str]) -> str:
        name, following = found[1].replace("-", "_"), found[2] or ""
        if name not in OPTIONS:
            return name + following if name in _KEYWORDS_OF_DIFF else found[0]
        if OPTIONS[name].is_switch:
            return f"{name}=True{following}"
        value = following.strip()
        is_choice = {*OPTIONS[name].type.choices, "custom"}.issuperset(value.split(","))
        return f'{name}="{value}"' if is_choice else name + following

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
