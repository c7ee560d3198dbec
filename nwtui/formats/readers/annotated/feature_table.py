"""The feature table of GenBank and EMBL. Pasted tables rarely keep their columns, so little depends on them."""

import re
import warnings
from collections.abc import Iterator
from contextlib import suppress

from nwtui.core.features import Feature, Segment, Skipped
from nwtui.formats.names import printable, quoted
from nwtui.formats.readers.annotated.qualifiers import (
    USED_QUALIFIERS,
    WHOLE_RECORD_KINDS,
    Location,
    location_of,
    make_feature,
)

_TABLE = re.compile(r"\n[ \t]*+(?:FEATURES\b|FH +Key\b).*|(?=\nFT )")
_EMBL_MARGIN = re.compile(r"\n(?:FT|FH|XX)(?=\s|\Z)")
_AFTER_TABLE = r"(?:BASE COUNT|CONTIG|COMMENT|WGS\w*|TSA|CO|SQ)\b"
_KEY = r"[ \t]{0,11}+([\w'*-]++)[ \t]++(?=\S)"
# The lines that go on with a location, or with a value that has no quotes.
_WRAPPED = rf"(?:\n(?![ \t]*+/|{_AFTER_TABLE}|[ \t]{{0,11}}+[\w'*-]++[ \t]++\S).*+)*+"
# A value in quotes ends with a line that ends in one. If none does, it ends before what is surely a feature.
_QUOTED = r'"(?:.*+(?<!")(?<!" )\n(?! {5}[\w\'*-]+ {2,}(?:<?\d|complement\(|join\()))*+.*+'
_VALUE = rf'(?:"(?!.)\n)?(?:{_QUOTED}|.*+){_WRAPPED}'
_FEATURE = re.compile(rf"\n(?:({_AFTER_TABLE})|{_KEY}(.*+{_WRAPPED})((?:\n[ \t]*+/\w*+=?{_VALUE})*+))")
_QUALIFIER = re.compile(rf"\n[ \t]*+/(?:({'|'.join(USED_QUALIFIERS)})\b=?({_VALUE})|\w*+=?{_VALUE})")
_PLAIN_LOCATION = re.compile(r"([0-9]{1,12})\.\.([0-9]{1,12})|complement\(([0-9]{1,12})\.\.([0-9]{1,12})\)")
# Biopython's parser fails in many ways.
_DAMAGE = (ValueError, TypeError, AssertionError, AttributeError, IndexError)


def table_features(
    header: str, length: int, circular: bool, label: str, first_line: int
) -> Iterator[Feature | Skipped]:
    """`header` is all of a record that comes before its letters, and starts on `first_line` of its file."""
    start = _TABLE.search(header)
    if start is None:
        return
    table = header[start.end() :]
    if "\nFT" in table:
        table = _EMBL_MARGIN.sub("\n  ", table)
    line, counted = first_line + header.count("\n", 0, start.end()) + 1, 0
    for found in _FEATURE.finditer(table):
        after_table, kind, place, written = found.groups()
        if after_table:
            break
        if kind in WHOLE_RECORD_KINDS:
            continue
        place = "".join(place.split())
        try:
            location = _location(place, length, circular)
            if location.segments:
                yield make_feature(kind, location, _qualifiers(written))
        except _DAMAGE as error:
            line, counted = line + table.count("\n", counted, found.start()), found.start()
            reason, on_circle = printable(str(error)) if str(error).startswith("it") else "that is not a location", None
            with suppress(*_DAMAGE):
                on_circle = make_feature(kind, _location(place, length, True), _qualifiers(written))
                reason = "it runs across the origin, which needs --circular"
            yield Skipped(f"{label}, line {line}: the {kind} at {quoted(place)} is left out: {reason}", on_circle)


def _location(text: str, length: int, circular: bool) -> Location:
    if plain := _PLAIN_LOCATION.fullmatch(text):
        # Nearly all of a bacterium's are such, and Biopython takes ten times as long over them.
        start, end = int(plain[1] or plain[3]) - 1, int(plain[2] or plain[4])
        if 0 <= start < end <= length:
            return Location((Segment(start, end, plain[1] is None),))
    from Bio import SeqFeature

    with warnings.catch_warnings(action="ignore"):
        return location_of(SeqFeature.Location.fromstring(text, length, circular), length)


def _qualifiers(written: str) -> dict[str, str]:
    """The first value of each that is used, and all those of `transl_except`."""
    qualifiers: dict[str, str] = {}
    for key, value in _QUALIFIER.findall(written):
        if not key:
            continue
        value = " ".join(value.split()) if "\n" in value else value.strip()
        if value.startswith('"') and not value.endswith('"'):
            raise ValueError(f"its /{key} has no closing quote")
        if "=" in value and re.search(r' /\w+="(?!")', value):
            raise ValueError(f"its /{key} has no closing quote")
        value = value.removeprefix('"').removesuffix('"').replace('""', '"')
        if key == "transl_except":
            qualifiers[key] = qualifiers.get(key, "") + value
        else:
            qualifiers.setdefault(key, value)
    return qualifiers
