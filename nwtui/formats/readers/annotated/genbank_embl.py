"""GenBank, EMBL and UniProt text: a name, a description, the letters, and features on demand.

Records pasted from web pages rarely keep their columns, so fields are found by keyword alone.
"""

import re
import sys
from collections.abc import Iterator
from functools import partial

from nwtui.core.errors import DataError
from nwtui.core.features import Annotation, Feature, Skipped
from nwtui.formats.readers.entry import MAX_CHARACTERS, TOO_LONG, Entry, Input, Unreadable
from nwtui.formats.readers.signatures import GENBANK_EMBL
from nwtui.formats.readers.splitting import split_at

_RECORD_START = re.compile(GENBANK_EMBL.signature)
_LETTERS_START = re.compile(r"\n[ \t]*+(?:ORIGIN\b|SQ[ \t]+(?i:sequence)|SQ[ \t]*+(?=\n)).*")
# A wrapped qualifier may start with the same word, so one in its proper column goes first.
_LETTERS_START_IN_PLACE = re.compile(r"\n(?:ORIGIN\b|SQ   ).*")
_STATED_LENGTH = re.compile(r"\s([0-9]{1,12}) (?:bp|aa|BP|AA)\b")
_CIRCULAR = re.compile(r"\S+[ \t]++\S++.*\b(?i:circular)\b")
_UNIPROT = re.compile(r"ID .* AA\.")
# The features of a well-annotated chromosome take as much room as its letters.
_MAX_RECORD = 2 * MAX_CHARACTERS
_MAX_STRAY_ENDS = 10


def entries(source: Input) -> Iterator[Entry]:
    strays = 0
    for piece, line, rest in split_at(source.blocks, "\n//", 2 * source.held_characters):
        if rest:
            piece = _up_to_the_letters(piece, rest)
        start = _RECORD_START.search(piece)
        strays = 0 if start else strays + 1
        if strays > _MAX_STRAY_ENDS:
            raise DataError(f"{source.label}, line {line}: many '//' lines with no record between them")
        if start:
            yield _entry(piece[start.start() :], line + piece.count("\n", 0, start.start()), rest, source.label)
        elif rest or _LETTERS_START.search(piece):
            yield Entry("", "", line + 1, TOO_LONG if rest else "has no LOCUS or ID line")


def _up_to_the_letters(start: str, rest: Iterator[str]) -> str:
    """A long record's features are held, though its letters are not."""
    parts, size, recent = [start], len(start), start
    while size <= _MAX_RECORD and not _LETTERS_START_IN_PLACE.search(recent[:-200]):
        if (fragment := next(rest, None)) is None:
            break
        parts.append(fragment)
        size, recent = size + len(fragment), recent[-400:] + fragment
    return "".join(parts)


def _entry(text: str, line: int, rest: Iterator[str] | None, label: str) -> Entry:
    origin = _LETTERS_START_IN_PLACE.search(text) or _LETTERS_START.search(text)
    header = text[: origin.start() if origin else None].lstrip()
    title = _genbank_title(header) if header.startswith("LOCUS") else _embl_title(header)
    body = text[origin.end() + 1 :] if origin else ""
    length = _letter_count(body)
    fault = None
    if rest and origin:
        rest, length = _checked(rest, header, length), _stated_length(header) or sys.maxsize
    else:
        fault = TOO_LONG if len(text) > _MAX_RECORD else _length_fault(header, length)
    if fault and length:
        return Entry(title, "", line + 1, fault)
    circular = bool(_CIRCULAR.match(header))
    # UniProt's feature lines look like EMBL's, but have another grammar.
    has_table = "FEATURES" in header or ("\nFT " in header and not _UNIPROT.match(header))
    length = length or _stated_length(header) or sys.maxsize
    annotation = Annotation(partial(_features, header, length, circular, label, line)) if has_table else None
    if fault:
        # A record with no letters can still annotate another file's.
        return Entry(title, "", line + 1, fault, circular=circular, annotation=annotation)
    body = re.sub(r"//\s*\Z", "", body) if "/" in body else body
    return Entry(title, body, line + header.count("\n") + 2, circular=circular, annotation=annotation, rest=rest)


def _checked(rest: Iterator[str], header: str, length: int) -> Iterator[str]:
    for fragment in rest:
        length += _letter_count(fragment)
        yield fragment
    if fault := _length_fault(header, length):
        raise Unreadable(fault, -1)


def _letter_count(body: str) -> int:
    return len(body.encode("ascii", "replace").translate(None, b" \t\n0123456789/"))


def _stated_length(header: str) -> int | None:
    stated = _STATED_LENGTH.search(header.partition("\n")[0])
    return int(stated[1]) if stated else None


def _features(header: str, length: int, circular: bool, label: str, first_line: int) -> Iterator[Feature | Skipped]:
    from nwtui.formats.readers.annotated.feature_table import table_features

    return table_features(header, length, circular, label, first_line)


def _genbank_title(header: str) -> str:
    name = _field(header, "VERSION") or _field(header, "ACCESSION")
    if not name.strip(". ") or name.lower() in ("unknown", "<unknown"):
        name = header.split(None, 2)[1]
    definition = re.search(r"\nDEFINITION[ \t]++(.*(?:\n {5}.*){0,20})", header)
    return f"{name} {' '.join(definition[1].split()).removesuffix('.') if definition else ''}"


def _embl_title(header: str) -> str:
    first_line = header.partition("\n")[0]
    name = first_line.split()[1].rstrip(";")
    if version := re.search(r"; SV (\d+);", first_line):
        name = f"{name}.{version[1]}"
    else:
        name = _field(header, "SV") or _field(header, "AC").rstrip(";") or name
    description = " ".join(re.findall(r"\nDE[ \t]++(.*)", header)[:20])
    if recommended := re.match(r"\w+Name: Full=([^;{]*)", description):
        description = recommended[1]
    return f"{name} {description}"


def _field(header: str, keyword: str) -> str:
    found = re.search(rf"\n[ \t]{{0,4}}{keyword}[ \t]++(\S+)", header)
    return found[1] if found else ""


def _length_fault(header: str, found: int) -> str | None:
    """A download that broke off shows as fewer letters than the first line states."""
    if not found:
        if "\nCONTIG" in header or "\nCO   " in header:
            return "holds no sequence, only a list of contigs; download it as FASTA or as 'GenBank (full)'"
        return "holds no sequence"
    if (stated := _stated_length(header)) not in (None, found):
        return f"has {found:,} letters, but its first line states {stated:,}; is it cut short or edited?"
    return None
