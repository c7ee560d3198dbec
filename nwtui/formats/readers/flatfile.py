"""GenBank, EMBL and UniProt text: a name, a description, the letters, and features on demand.

Records pasted from web pages rarely keep their columns, so fields are found by keyword alone.
"""

import re
from collections.abc import Iterable, Iterator
from functools import partial

from nwtui.core.errors import DataError
from nwtui.core.features import Annotation, Feature
from nwtui.formats.readers.entry import MAX_CHARACTERS, TOO_LONG, Entry, split_at

RECORD_START = re.compile(r"^[ \t]*+(?:LOCUS[ \t]+\S|ID[ \t]++\S.*\d (?:BP|AA)\b|ID   \S.*;)", re.MULTILINE)
_LETTERS_START = re.compile(r"\n[ \t]*+(?:ORIGIN\b|SQ[ \t]+(?i:sequence)|SQ[ \t]*+(?=\n)).*")
# A wrapped qualifier may start with the same word, so one in its proper column goes first.
_LETTERS_START_IN_PLACE = re.compile(r"\n(?:ORIGIN\b|SQ   ).*")
_STATED_LENGTH = re.compile(r"\s([0-9]{1,12}) (?:bp|aa|BP|AA)\b")
_CIRCULAR = re.compile(r"\S+[ \t]++\S++.*\b(?i:circular)\b")
_UNIPROT = re.compile(r"ID .* AA\.")
# The features of a well-annotated chromosome take as much room as its letters.
_MAX_RECORD = 2 * MAX_CHARACTERS
_MAX_STRAY_ENDS = 10


def flatfile_entries(blocks: Iterable[str], label: str) -> Iterator[Entry]:
    strays = 0
    for piece, line, whole in split_at(blocks, "\n//", _MAX_RECORD):
        start = RECORD_START.search(piece)
        strays = 0 if start else strays + 1
        if strays > _MAX_STRAY_ENDS:
            raise DataError(f"{label}, line {line}: many '//' lines with no record between them")
        if start is None:
            if not whole or _LETTERS_START.search(piece):
                yield Entry("", "", line + 1, "has no LOCUS or ID line" if whole else TOO_LONG)
            continue
        origin = _LETTERS_START_IN_PLACE.search(piece, start.start()) or _LETTERS_START.search(piece, start.start())
        header = piece[start.start() : origin.start() if origin else None].lstrip()
        title = _genbank_title(header) if header.startswith("LOCUS") else _embl_title(header)
        body = piece[origin.end() + 1 :] if origin else ""
        length = len(body.encode("ascii", "replace").translate(None, b" \t\n0123456789/"))
        first_line = line + piece.count("\n", 0, start.start())
        if fault := _length_fault(header, length) if whole else TOO_LONG:
            yield Entry(title, "", first_line + 1, fault)
            continue
        circular = bool(_CIRCULAR.match(header))
        # UniProt's feature lines look like EMBL's, but have another grammar.
        has_table = "FEATURES" in header or ("\nFT " in header and not _UNIPROT.match(header))
        annotation = Annotation(partial(_features, header, length, circular, label, first_line)) if has_table else None
        body = re.sub(r"//\s*\Z", "", body) if "/" in body else body
        yield Entry(title, body, first_line + header.count("\n") + 2, circular=circular, annotation=annotation)


def _features(header: str, length: int, circular: bool, label: str, first_line: int) -> Iterator[Feature]:
    from nwtui.formats.readers.feature_table import table_features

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
    stated = _STATED_LENGTH.search(header.partition("\n")[0])
    if stated and int(stated[1]) != found:
        return f"has {found:,} letters, but its first line states {int(stated[1]):,}; is it cut short or edited?"
    return None
