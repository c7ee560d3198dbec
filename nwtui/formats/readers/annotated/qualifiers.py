"""The rules that turn any format's kind, location and qualifiers into a `Feature`."""

import re
from collections.abc import Mapping
from typing import Any, NamedTuple

from nwtui.core.features import Feature, Segment
from nwtui.formats.names import printable

# These describe the record, not a place in it.
WHOLE_RECORD_KINDS = ("source", "region", "chromosome", "contig", "supercontig", "scaffold", "databank_entry")

_NAMES = ("gene", "label", "locus_tag", "product")
_LABELS = ("label", "standard_name")
_IDENTIFIERS = ("protein_id", "transcript_id", "locus_tag")
_TRANSLATION = ("codon_start", "transl_table", "transl_except", "pseudo", "pseudogene")
USED_QUALIFIERS = tuple(dict.fromkeys((*_NAMES, *_LABELS, *_IDENTIFIERS, *_TRANSLATION)))

_EXCEPTION = r"pos:(complement\()?(?:join\()?<?([0-9]{1,12})[^:]*?(?:>?([0-9]{1,12})\)*)?,aa:([A-Za-z]+)"
_RARE_AMINO_ACIDS = {"Sec": "U", "Pyl": "O", "Term": "*"}


class Location(NamedTuple):
    """Where a feature lies. The fields are those of `Feature`."""

    segments: tuple[Segment, ...]
    open_start: bool = False
    remote: bool = False


def make_feature(kind: str, location: Location, qualifiers: Mapping[str, str]) -> Feature:
    """A feature with no name takes that of its kind. Raises ValueError for a number that is none."""
    get = qualifiers.get
    codon_start, table, exceptions = get("codon_start", "1"), get("transl_table"), get("transl_except")
    if codon_start not in ("1", "2", "3") or not (table is None or (table.isdecimal() and len(table) <= 2)):
        raise ValueError("its codon_start is not 1, 2 or 3, or its transl_table is no genetic code")
    if kind in ("CDS", "gene") and ("pseudo" in qualifiers or "pseudogene" in qualifiers):
        kind = "pseudogene"
    return Feature(
        printable(kind),
        _first(qualifiers, _NAMES) or printable(kind),
        location.segments,
        int(codon_start),
        None if table is None else int(table),
        _first(qualifiers, _LABELS),
        _first(qualifiers, ("product",)),
        _first(qualifiers, _IDENTIFIERS),
        location.open_start,
        location.remote,
        _exceptions(exceptions) if exceptions else (),
    )


def _first(qualifiers: Mapping[str, str], keys: tuple[str, ...]) -> str:
    for key in keys:
        if key in qualifiers and (value := qualifiers[key].strip()):
            return printable(value)
    return ""


def _exceptions(text: str) -> tuple[tuple[int, str], ...]:
    """Of any number of `transl_except` values, such as "(pos:91..93,aa:Sec)"."""
    from Bio.Data.IUPACData import protein_letters_3to1

    letter_of = protein_letters_3to1 | _RARE_AMINO_ACIDS
    return tuple(
        (int(last or first) - 1 if minus else int(first) - 1, letter_of.get(name.capitalize(), "X"))
        for minus, first, last, name in re.findall(_EXCEPTION, "".join(text.split()))
    )


def location_of(location: Any, length: int) -> Location:
    """From Biopython's, without the parts in other records. Raises ValueError if a part lies outside this one."""
    from Bio.SeqFeature import AfterPosition, BeforePosition

    parts = [part for part in location.parts if not part.ref]
    segments = tuple(Segment(int(part.start), int(part.end), part.strand == -1) for part in parts)
    if not all(0 <= segment.start <= segment.end <= length for segment in segments):
        raise ValueError(f"it lies outside the record's {length:,} letters")
    first = location.parts[0]
    is_open = isinstance(first.end, AfterPosition) if first.strand == -1 else isinstance(first.start, BeforePosition)
    return Location(segments, is_open, len(parts) < len(location.parts))
