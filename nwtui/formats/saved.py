"""Opening a saved JSON result: its sequences, and its settings as keywords for `make_options`."""

import json
import os
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from functools import partial
from typing import Any

from nwtui.core.alphabet import ALPHABETS, detect_alphabet
from nwtui.core.errors import DataError, UsageError
from nwtui.core.features import Annotation, Feature, Segment
from nwtui.core.matrix import Matrix, builtin_matrix
from nwtui.core.numbers import parse_decimal
from nwtui.core.options import DETAILS, HIT_MODES, QUESTIONS, parse_options
from nwtui.core.sequence import MAX_LENGTH, Sequence, as_sequence
from nwtui.formats.names import one_word, printable, shortened
from nwtui.formats.readers.detect import is_json, with_head
from nwtui.formats.readers.source import joined, label_of, text_blocks
from nwtui.formats.writers.alignment.json import FORMAT_VERSION

# Both sequences stand in a result twice, as read and as aligned, and may have qualities and features.
MAX_CHARACTERS = 8 * MAX_LENGTH
_PHRED_CHARACTERS = bytes(range(ord("!"), ord("~") + 1))
_SCORES = ("match", "mismatch", "matrix", "gap", "gap_open", "gap_extend")
# A typed option also displaces the saved ones that it would contradict.
_DISPLACED = {
    "preset": ("mode", "free_ends", "ambiguity", *_SCORES),
    "linear": ("circular",),
    "band": ("confidence", "hits"),
    "confidence": ("band",),
    "hits": ("band",),
    "mode": ("free_ends",),
    "free_ends": ("mode",),
    "matrix": ("match", "mismatch", "ambiguity"),
    "match": ("matrix",),
    "mismatch": ("matrix",),
    "gap": ("gap_open", "gap_extend"),
}


def is_saved_result(path: str) -> bool:
    """Whether a regular file holds JSON, which no sequence file does."""
    try:
        return os.path.isfile(path) and is_json(with_head(text_blocks(path))[0])
    except DataError:
        return False


def load_saved(path: str) -> tuple[Sequence, Sequence, dict[str, Any]]:
    """B is on the plus strand. `matrix` is the name of a built-in matrix, or a `Matrix` that the file holds."""
    return parse_saved(text_blocks(path), label_of(path))


def parse_saved(blocks: Iterator[str], label: str) -> tuple[Sequence, Sequence, dict[str, Any]]:
    document = _document(blocks, label)
    with _naming_damage(label):
        a, b = (_aligned_stretch(_sequence(document, side, label), document["input"][side]) for side in "ab")
        keywords = _keywords(document)
        # Another release may have told another alphabet from the same letters.
        if keywords.get("alphabet") == "auto" and document["alphabet"] != detect_alphabet(a.letters, b.letters):
            if document["alphabet"] not in ALPHABETS:
                raise ValueError(f"there is no alphabet {document['alphabet']!r}")
            keywords["alphabet"] = document["alphabet"]
        return a, b, keywords


def load_compared(path: str) -> tuple[Sequence, Sequence, dict[str, Any], int | None] | None:
    """For a result that the app placed as `diff` does: the whole records, the keywords and the least quality."""
    label = label_of(path)
    document = _document(text_blocks(path), label)
    if "diff" not in document:
        return None
    with _naming_damage(label):
        asked, keywords = document["diff"], _keywords(document)
        keywords |= {name: asked[name] for name in ("strand", "circular")}
        if asked["finds_ends"]:
            keywords |= {"mode": None, "free_ends": None}
        keywords = {name: value for name, value in keywords.items() if value is not None}
        min_quality = None if asked["min_quality"] is None else _of_type(int, asked, "min_quality")
        return _sequence(document, "a", label), _sequence(document, "b", label), keywords, min_quality


def _document(blocks: Iterator[str], label: str) -> dict[str, Any]:
    text = joined(blocks, MAX_CHARACTERS, f"{label} is too large for a saved result")
    try:
        document = json.loads(text)
    except json.JSONDecodeError as error:
        if error.msg == "Extra data":
            raise DataError(f"{label} holds many results; only one from `nwtui align` can be opened") from None
        raise DataError(f"{label}, line {error.lineno}: the JSON is damaged or cut short ({error.msg})") from None
    except (ValueError, RecursionError):
        document = None
    version = document.get("format_version") if isinstance(document, dict) else None
    if type(version) is not int:
        raise DataError(f"{label} is JSON, but not a result saved by `nwtui align` or the app")
    if version > FORMAT_VERSION:
        raise DataError(f"{label} has format version {version}, from a later nwtui; upgrade to open it")
    return dict(document)


@contextmanager
def _naming_damage(label: str) -> Iterator[None]:
    try:
        yield
    except KeyError as error:
        raise DataError(f"{label} is not a whole saved result: it lacks {error}") from None
    except (TypeError, ValueError, AttributeError) as error:
        raise DataError(f"{label} is a damaged saved result: {shortened(str(error), 200)}") from None


def overridden(saved: dict[str, Any], given: dict[str, Any], questions: Collection[str] = ()) -> dict[str, Any]:
    """The saved keywords with the user's laid over them. Of the saved QUESTIONS, only these are asked again."""
    displaced = {name for option in given for name in _DISPLACED.get(option, ())} | set(QUESTIONS).difference(questions)
    if "free_ends" in given or str(given.get("mode", "local")).lower() not in HIT_MODES:
        displaced.add("hits")
    if "hits" in given and saved.get("mode") not in HIT_MODES:
        displaced |= {"mode", "free_ends"}
    displaced |= {detail for detail, question in DETAILS.items() if question in displaced}
    return {name: value for name, value in saved.items() if name not in displaced} | given


def _sequence(document: dict[str, Any], side: str, label: str) -> Sequence:
    record, source = document[side], document["input"][side]
    letters = as_sequence(_of_type(str, source, "letters"), side.upper(), symbols=None).letters
    offset = _of_type(int, source, "offset")
    trailing = _of_type(int, record, "length") - offset - len(letters)
    if min(offset, trailing) < 0:
        raise ValueError(f"the letters of {side.upper()} do not fit its length")
    description = printable(str(source.get("description") or ""))
    sequence = Sequence(one_word(_of_type(str, record, "id")), letters, description, offset, trailing)
    sequence.circular = source.get("circular") is True
    if "qualities" in source:
        spelt = _of_type(str, source, "qualities").encode()
        if len(spelt) != len(letters) or spelt.translate(None, _PHRED_CHARACTERS):
            raise ValueError(f"the qualities of {side.upper()} do not fit its letters")
        sequence.qualities = spelt.translate(bytes.maketrans(_PHRED_CHARACTERS, bytes(range(len(_PHRED_CHARACTERS)))))
    if "features" in source:
        sequence.annotation = Annotation(partial(_features, source["features"], sequence.record_length, label))
    return sequence


def _aligned_stretch(sequence: Sequence, source: dict[str, Any]) -> Sequence:
    """On a circle it may run across the origin."""
    if "stretch" not in source:
        return sequence
    offset, length = source["stretch"]
    start, room = offset - sequence.offset, len(sequence)
    if not (0 <= start <= room and 0 <= length <= (room if sequence.is_whole else room - start)):
        raise ValueError(f"the aligned stretch does not lie in {sequence.id}")
    if start + length > room:
        sequence, start = sequence.rotated(start), 0
    return sequence.stretch(start, start + length)


def _features(stored: Any, length: int, label: str) -> list[Feature]:
    try:
        return [_feature(fields, length) for fields in stored]
    except (KeyError, TypeError, ValueError) as error:
        raise DataError(f"{label} has a damaged feature: {shortened(str(error), 200)}") from None


def _feature(fields: dict[str, Any], length: int) -> Feature:
    kind, name = (printable(_of_type(str, fields, key)) for key in ("kind", "name"))
    segments = tuple(Segment(start, end, minus is True) for start, end, minus in fields["segments"])
    if not segments or not all(
        type(start) is type(end) is int and 0 <= start <= end <= length for start, end, _ in segments
    ):
        raise ValueError(f"{name or kind} does not lie in the record")
    return Feature(kind, name, segments, _of_type(int, fields, "codon_start"), _of_type(int, fields, "transl_table"))


def _keywords(document: dict[str, Any]) -> dict[str, Any]:
    settings, scoring = document["settings"], document["scoring"]
    keywords = {name: settings[name] for name in ("preset", "alphabet", "strand", "band")}
    keywords |= {name: scoring[name] for name in ("match", "mismatch", "gap_open", "gap_extend")}
    keywords |= {name: settings.get(name) for name in ("ambiguity", "circular", "trim", *QUESTIONS, *DETAILS)}
    keywords["ties"] = ",".join(settings["ties"])
    if document["mode"] == "custom":
        keywords["free_ends"] = ",".join(settings["free_ends"])
    else:
        keywords["mode"] = document["mode"]
    try:
        parse_options(**keywords)
    except UsageError as error:
        raise ValueError(error) from None
    if settings["matrix"] is not None:
        keywords["matrix"] = _matrix(_of_type(str, scoring, "matrix"), settings["matrix"])
    elif scoring["matrix"] is not None:
        # A result may come from anyone, so it never gets to name a file.
        if builtin_matrix(_of_type(str, scoring, "matrix")) is None:
            raise ValueError(f"there is no built-in matrix {scoring['matrix']!r}")
        keywords["matrix"] = scoring["matrix"]
    return {name: value for name, value in keywords.items() if value is not None}


def _matrix(name: str, stored: dict[str, Any]) -> Matrix:
    rows, columns = _of_type(str, stored, "rows"), _of_type(str, stored, "columns")
    scores = tuple(tuple(map(parse_decimal, row)) for row in stored["scores"])
    if not scores or len(scores) != len(rows) or any(len(row) != len(columns) for row in scores):
        raise ValueError("its matrix is ragged")
    return Matrix(printable(name), printable(rows), printable(columns), scores)


def _of_type(kind: type, fields: dict[str, Any], name: str) -> Any:
    if type(fields[name]) is not kind:
        raise TypeError(f"'{name}' has the wrong type")
    return fields[name]
