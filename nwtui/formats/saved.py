"""Opening a saved JSON result: its sequences, and its settings as keywords for `make_options`."""

import json
import os
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from typing import Any, NamedTuple

from nwtui.core.alphabet import ALPHABETS, detect_alphabet
from nwtui.core.errors import DataError
from nwtui.core.features import Annotation, Feature, Segment
from nwtui.core.sequence import MAX_LENGTH, Sequence, as_sequence
from nwtui.formats.names import one_word, printable, shortened
from nwtui.formats.readers.detect import is_json, with_head
from nwtui.formats.readers.source import joined, label_of, text_blocks
from nwtui.formats.saved_settings import FORMAT_VERSION, of_type, saved_keywords
from nwtui.formats.saved_trace import saved_trace

# Both sequences stand in a result twice, as read and as aligned, and may have qualities and features.
MAX_CHARACTERS = 8 * MAX_LENGTH
_PHRED_CHARACTERS = bytes(range(ord("!"), ord("~") + 1))


class SavedComparison(NamedTuple):
    """The whole records, `keywords` for `make_options` and `choices` for `DiffOptions`.

    `reads` are all those of the sample called `name`, if `b` is one of several traces.
    """

    a: Sequence
    b: Sequence
    keywords: dict[str, Any]
    choices: dict[str, Any]
    name: str
    reads: tuple[Sequence, ...]


def is_saved_result(path: str) -> bool:
    """Whether a regular file holds JSON, which no sequence file does."""
    try:
        return os.path.isfile(path) and is_json(with_head(text_blocks(path))[0])
    except DataError:
        return False


def parse_saved(blocks: Iterator[str], label: str) -> tuple[Sequence, Sequence, dict[str, Any]]:
    """A saved result's sequences, with B on the plus strand, and its keywords.

    `matrix` is the name of a built-in matrix, or a `Matrix` that the file holds.
    """
    document = _document(blocks, label)
    with _naming_damage(label):
        a, b = (_aligned_stretch(_sequence(document, side, label), document["input"][side]) for side in "ab")
        keywords = saved_keywords(document)
        # Another release may have told another alphabet from the same letters.
        if keywords.get("alphabet") == "auto" and document["alphabet"] != detect_alphabet(a.letters, b.letters):
            if document["alphabet"] not in ALPHABETS:
                raise ValueError(f"there is no alphabet {document['alphabet']!r}")
            keywords["alphabet"] = document["alphabet"]
        return a, b, keywords


def load_compared(path: str) -> SavedComparison | None:
    """None unless it is a result that the app placed as `diff` does."""
    label = label_of(path)
    document = _document(text_blocks(path), label)
    if "diff" not in document:
        return None
    with _naming_damage(label):
        asked, keywords = document["diff"], saved_keywords(document)
        keywords |= {name: asked[name] for name in ("strand", "circular")}
        if asked["finds_ends"]:
            keywords |= {"mode": None, "free_ends": None}
        keywords = {name: value for name, value in keywords.items() if value is not None}
        choices: dict[str, Any] = {}
        if asked["min_quality"] is not None:
            choices["min_quality"] = of_type(int, asked, "min_quality")
        if "min_peak_share" in asked:
            choices["min_peak_share"] = float(asked["min_peak_share"])
        sample = asked.get("sample", {"name": "", "reads": []})
        reads = tuple(_record(read, read, "b", label) for read in sample["reads"])
        a, b = (_sequence(document, side, label) for side in "ab")
        return SavedComparison(a, b, keywords, choices, printable(of_type(str, sample, "name")), reads)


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


def _sequence(document: dict[str, Any], side: str, label: str) -> Sequence:
    return _record(document[side], document["input"][side], side, label)


def _record(record: dict[str, Any], source: dict[str, Any], side: str, label: str) -> Sequence:
    letters = as_sequence(of_type(str, source, "letters"), side.upper(), symbols=None).letters
    offset = of_type(int, source, "offset")
    trailing = of_type(int, record, "length") - offset - len(letters)
    if min(offset, trailing) < 0:
        raise ValueError(f"the letters of {side.upper()} do not fit its length")
    description = printable(str(source.get("description") or ""))
    sequence = Sequence(one_word(of_type(str, record, "id")), letters, description, offset, trailing)
    sequence.circular = source.get("circular") is True
    if "qualities" in source:
        spelt = of_type(str, source, "qualities").encode()
        if len(spelt) != len(letters) or spelt.translate(None, _PHRED_CHARACTERS):
            raise ValueError(f"the qualities of {side.upper()} do not fit its letters")
        sequence.qualities = spelt.translate(bytes.maketrans(_PHRED_CHARACTERS, bytes(range(len(_PHRED_CHARACTERS)))))
    if "trace" in source:
        sequence.trace = saved_trace(source["trace"], sequence.record_length)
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
    kind, name = (printable(of_type(str, fields, key)) for key in ("kind", "name"))
    segments = tuple(Segment(start, end, minus is True) for start, end, minus in fields["segments"])
    if not segments or not all(
        type(start) is type(end) is int and 0 <= start <= end <= length for start, end, _ in segments
    ):
        raise ValueError(f"{name or kind} does not lie in the record")
    table = of_type(int, fields, "transl_table")
    stated = table if table != 1 or fields.get("table_is_stated") is True else None
    label, product, identifier = (printable(str(fields.get(key, ""))) for key in ("label", "product", "identifier"))
    exceptions = tuple(
        (int(place), printable(str(letter))[:1] or "X") for place, letter in fields.get("exceptions", ())
    )
    flags = fields.get("open_start") is True, fields.get("remote") is True
    codon_start = of_type(int, fields, "codon_start")
    return Feature(kind, name, segments, codon_start, stated, label, product, identifier, *flags, exceptions)
