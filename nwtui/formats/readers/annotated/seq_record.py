"""A Biopython `SeqRecord` as a `Sequence`, with all that it knows. Biopython itself is not imported."""

from collections.abc import Iterator, ValuesView
from dataclasses import replace
from functools import partial
from io import IOBase
from typing import Any

from nwtui.core.errors import DataError
from nwtui.core.features import Annotation, Feature, Skipped
from nwtui.core.sequence import Sequence, as_sequence
from nwtui.formats.names import printable
from nwtui.formats.readers.annotated.qualifiers import WHOLE_RECORD_KINDS, location_of, make_feature
from nwtui.formats.readers.sequences.fastq import MAX_QUALITY
from nwtui.formats.readers.sequences.sanger_trace import trace_of


def is_record_list(value: object) -> bool:
    """Whether a value holds several records, as a list does, or what `Bio.SeqIO.parse` returns."""
    return isinstance(value, list | tuple | Iterator | ValuesView) and not isinstance(value, IOBase)


def from_seq_records(value: Any, name: str, symbols: str | None = "") -> list[Sequence]:
    """The records of a list, or the one that any other value is. Those without an id are `name`, `name_2` and so on."""
    values = list(value) if is_record_list(value) else [value]
    if not values:
        raise DataError(f"sequence {name} is a list of no records")
    if len(values) > 1 and all(isinstance(one, str) and len(one) == 1 for one in values):
        raise DataError(f"sequence {name} is a list of letters; join them into a string")
    return [from_seq_record(one, f"{name}_{n}" if n > 1 else name, symbols) for n, one in enumerate(values, 1)]


def from_seq_record(value: Any, name: str, symbols: str | None = "") -> Sequence:
    """Any other value goes as it does to `as_sequence`. `name` is the id of a record that has none."""
    sequence = as_sequence(value, name, symbols)
    if not hasattr(value, "letter_annotations"):
        return sequence
    identifier, description = (
        "" if not text or str(text).startswith("<unknown") else printable(str(text))
        for text in (value.id, value.description)
    )
    phred = value.letter_annotations.get("phred_quality")
    has_qualities = phred is not None and len(phred) == len(sequence) and None not in phred
    tags = value.annotations.get("abif_raw")
    if tags is not None and has_qualities:
        # Some instruments write zeros where they have no qualities.
        has_qualities = any(phred)
    features = partial(record_features, value.features, len(sequence), f"sequence {name}")
    return replace(
        sequence,
        id=identifier or name,
        description=description.removeprefix(f"{identifier} ") if description != identifier else "",
        qualities=bytes(max(0, min(round(quality), MAX_QUALITY)) for quality in phred) if has_qualities else None,
        circular=value.annotations.get("topology") == "circular",
        annotation=Annotation(features) if value.features else None,
        trace=None if tags is None else trace_of(tags, sequence.letters),
    )


def record_features(features: list[Any], length: int, label: str) -> Iterator[Feature | Skipped]:
    """From Biopython's `SeqFeature`s."""
    for number, feature in enumerate(features, 1):
        if feature.type in WHOLE_RECORD_KINDS:
            continue
        qualifiers = {key: _first(values) for key, values in feature.qualifiers.items()}
        if "transl_except" in qualifiers:
            qualifiers["transl_except"] = "".join(map(str, feature.qualifiers["transl_except"]))
        try:
            if feature.location is None:
                raise ValueError("it has no location")
            if (location := location_of(feature.location, length)).segments:
                yield make_feature(feature.type, location, qualifiers)
        except (ValueError, TypeError) as error:
            yield Skipped(f"{label}: feature {number}, a {printable(feature.type)}, is left out: {error}")


def _first(values: object) -> str:
    if isinstance(values, list | tuple):
        return str(values[0]) if values else ""
    return str(values)
