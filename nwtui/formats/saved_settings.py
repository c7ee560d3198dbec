"""The options in a saved JSON result: how they are written, how they are read, and the format version they need."""

from typing import Any

from nwtui.core.errors import UsageError
from nwtui.core.matrix import Matrix, builtin_matrix
from nwtui.core.numbers import parse_decimal, to_number
from nwtui.core.options import DEFAULTS, NEEDS, OPTIONS, parse_options
from nwtui.core.problem import Problem
from nwtui.formats.names import printable

# The latest. A file states the earliest version whose readers get it right; new fields alone never raise that.
FORMAT_VERSION = 3
_PRESETS_SINCE = {"compare": 2, "diverged": 3}
# The result itself states these, in its fields `mode` and `scoring`.
_SCORES = ("match", "mismatch", "gap_open", "gap_extend")
_IN_RESULT = ("mode", "gap", *_SCORES)
# Every release has written these, so a file that lacks one is damaged.
_IN_EVERY_FILE = ("preset", "free_ends", "alphabet", "ties", "strand", "band", "matrix")
# Any other option is written only where it differs from its default.
_ALWAYS_WRITTEN = (*_IN_EVERY_FILE, "ambiguity", "circular", "trim")
_SAVED = {name: option.saved_since for name, option in OPTIONS.items() if option.saved_since and name not in _IN_RESULT}


def settings_version(problem: Problem) -> int:
    """The earliest format version whose readers know all the settings, and so align the pair in the same way."""
    versions = [_SAVED[name] for name, value in _in_effect(problem).items() if value]
    return max(_PRESETS_SINCE.get(problem.settings.preset, 1), *versions)


def settings_fields(problem: Problem) -> dict[str, object]:
    """The field `settings` of a saved result."""
    values = _in_effect(problem)
    others = [name for name in _SAVED if name not in _ALWAYS_WRITTEN and values[name] != DEFAULTS[name]]
    names = [*_ALWAYS_WRITTEN, *sorted(others, key=NEEDS.__contains__)]
    fields = {name: None if values[name] is None else OPTIONS[name].type.to_json(values[name]) for name in names}
    return fields | {"matrix": _matrix_fields(problem.scoring.matrix)}


def _in_effect(problem: Problem) -> dict[str, Any]:
    """The value of each saved option, with what the preset and the problem have settled."""
    options = problem.options
    return {name: getattr(options, name) for name in _SAVED} | {
        "preset": problem.settings.preset,
        "free_ends": problem.mode.free_ends,
        "strand": "minus" if problem.b.minus and options.strand == "plus" else options.strand,
        "ambiguity": problem.scoring.ambiguity,
    }


def _matrix_fields(matrix: Matrix | None) -> dict[str, object] | None:
    if matrix is None or matrix.builtin:
        return None
    scores = [[to_number(value) for value in row] for row in matrix.scores]
    return {"rows": matrix.rows, "columns": matrix.columns, "scores": scores}


def saved_keywords(document: dict[str, Any]) -> dict[str, Any]:
    """A saved result's options, as keywords. Damage raises `KeyError`, `TypeError` or `ValueError`."""
    settings, scoring = document["settings"], document["scoring"]
    keywords = {name: settings[name] if name in _IN_EVERY_FILE else settings.get(name) for name in _SAVED}
    keywords |= {name: scoring[name] for name in _SCORES}
    keywords |= {"ties": ",".join(settings["ties"]), "free_ends": None, "matrix": None}
    if document["mode"] == "custom":
        keywords["free_ends"] = ",".join(settings["free_ends"])
    else:
        keywords["mode"] = document["mode"]
    try:
        parse_options(**keywords)
    except UsageError as error:
        raise ValueError(error) from None
    if settings["matrix"] is not None:
        keywords["matrix"] = _matrix(of_type(str, scoring, "matrix"), settings["matrix"])
    elif scoring["matrix"] is not None:
        # A result may come from anyone, so it never gets to name a file.
        if builtin_matrix(of_type(str, scoring, "matrix")) is None:
            raise ValueError(f"there is no built-in matrix {scoring['matrix']!r}")
        keywords["matrix"] = scoring["matrix"]
    return {name: value for name, value in keywords.items() if value is not None}


def _matrix(name: str, stored: dict[str, Any]) -> Matrix:
    rows, columns = of_type(str, stored, "rows"), of_type(str, stored, "columns")
    scores = tuple(tuple(map(parse_decimal, row)) for row in stored["scores"])
    if not scores or len(scores) != len(rows) or any(len(row) != len(columns) for row in scores):
        raise ValueError("its matrix is ragged")
    return Matrix(printable(name), printable(rows), printable(columns), scores)


def of_type(kind: type, fields: dict[str, Any], name: str) -> Any:
    """A field of a JSON object, which must be of just this type."""
    if type(fields[name]) is not kind:
        raise TypeError(f"'{name}' has the wrong type")
    return fields[name]
