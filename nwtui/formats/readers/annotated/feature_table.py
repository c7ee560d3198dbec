"""The feature table of GenBank and EMBL, and the rules that turn any source's qualifiers into a `Feature`."""

import re
import warnings
from collections.abc import Iterator, Mapping
from typing import Any

from nwtui.core.errors import DataError
from nwtui.core.features import Feature, Segment
from nwtui.formats.names import printable, quoted

NAMING_QUALIFIERS = ("gene", "label", "locus_tag", "product")
# These describe the record, not a place in it.
WHOLE_RECORD_KINDS = ("source", "region", "chromosome", "contig", "supercontig", "scaffold", "databank_entry")

_TABLE = re.compile(r"\n[ \t]*+(?:FEATURES\b|FH +Key\b).*|(?=\nFT )")
_AFTER_TABLE = re.compile(r"(?:BASE COUNT|CONTIG|COMMENT|WGS\w*|TSA|CO|SQ)\b")
_KEY_AND_LOCATION = re.compile(r"([\w'*-]+)[ \t]++(\S.*)")
_QUALIFIER_INDENT = 12


def make_feature(kind: str, segments: list[Segment], qualifiers: Mapping[str, str]) -> Feature:
    """A feature with no name takes that of its kind. Raises ValueError for a number that is none."""
    name = next((qualifiers[key] for key in NAMING_QUALIFIERS if qualifiers.get(key, "").strip()), kind)
    codon_start, table = qualifiers.get("codon_start", "1"), qualifiers.get("transl_table", "1")
    if codon_start not in ("1", "2", "3") or not re.fullmatch("[0-9]{1,2}", table):
        raise ValueError("its codon_start is not 1, 2 or 3, or its transl_table is no genetic code")
    if kind == "CDS" and ("pseudo" in qualifiers or "pseudogene" in qualifiers):
        kind = "pseudogene"
    return Feature(printable(kind), printable(name.strip()), tuple(segments), int(codon_start), int(table))


def segments_of(location: Any, length: int) -> list[Segment]:
    """Of a Biopython location; none if a part lies in another record. Raises ValueError if one lies outside this."""
    if any(part.ref for part in location.parts):
        return []
    segments = [Segment(int(part.start), int(part.end), part.strand == -1) for part in location.parts]
    if not all(0 <= segment.start <= segment.end <= length for segment in segments):
        raise ValueError(f"it lies outside the record's {length:,} letters")
    return segments


def table_features(header: str, length: int, circular: bool, label: str, first_line: int) -> Iterator[Feature]:
    """`header` is all of a record that comes before its letters, and starts on `first_line` of its file."""
    from Bio.SeqFeature import Location

    for line, kind, (location, *written) in _written_features(header, label, first_line):
        if kind in WHOLE_RECORD_KINDS:
            continue
        pairs = (" ".join(lines)[1:].partition("=") for lines in reversed(written))
        qualifiers = {key: value.removeprefix('"').removesuffix('"').replace('""', '"') for key, _, value in pairs}
        text = "".join("".join(location).split())
        try:
            with warnings.catch_warnings(action="ignore"):
                segments = segments_of(Location.fromstring(text, length, circular), length)
            if segments:
                yield make_feature(kind, segments, qualifiers)
        except (ValueError, TypeError, AssertionError, AttributeError, IndexError) as error:
            reason = printable(str(error)) if str(error).startswith("it") else "that is not a location"
            raise DataError(f"{label}, line {line}: the {kind} at {quoted(text)} is damaged: {reason}") from None


def _written_features(header: str, label: str, first_line: int) -> list[tuple[int, str, list[list[str]]]]:
    """For each feature its line, its kind, and the lines of its location and of each qualifier."""
    table = _TABLE.search(header)
    if table is None:
        return []
    features: list[tuple[int, str, list[list[str]]]] = []
    in_quotes = False
    first_line += header.count("\n", 0, table.end())
    for number, line in enumerate(header[table.end() :].split("\n"), first_line):
        if not in_quotes and _AFTER_TABLE.match(line):
            break
        line = "  " + line[2:] if line[:3].rstrip() in ("FT", "FH", "XX") else line
        text = line.strip()
        if not text:
            continue
        is_indented = not line[:_QUALIFIER_INDENT].strip()
        start = None if is_indented or in_quotes else _KEY_AND_LOCATION.fullmatch(text)
        if start:
            features.append((number, start[1], [[start[2]]]))
        elif not features:
            raise DataError(f"{label}, line {number}: {quoted(text)} belongs to no feature")
        elif text.startswith("/") and not in_quotes:
            features[-1][2].append([text])
            in_quotes = '="' in text and not text.partition('="')[2].endswith('"')
        elif in_quotes and re.match(r" {5}[\w'*-]+ {2,}(?:<?\d|complement\(|join\()", line):
            raise DataError(f"{label}, line {number}: the qualifier above this feature has no closing quote")
        else:
            features[-1][2][-1].append(text)
            in_quotes = in_quotes and not text.endswith('"')
    return features
