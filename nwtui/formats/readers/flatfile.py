"""GenBank, EMBL and UniProt text: a name, a description and the letters. The annotation is passed over.

Records pasted from web pages rarely keep their columns, so fields are found by keyword alone.
"""

import re
from collections.abc import Iterable, Iterator

from nwtui.core.errors import DataError
from nwtui.formats.readers.entry import MAX_CHARACTERS, TOO_LONG, Entry, split_at

RECORD_START = re.compile(r"^[ \t]*+(?:LOCUS[ \t]+\S|ID[ \t]++\S.*\d (?:BP|AA)\b|ID   \S.*;)", re.MULTILINE)
_LETTERS_START = re.compile(r"\n[ \t]*+(?:ORIGIN\b|SQ[ \t]+(?i:sequence)|SQ[ \t]*+(?=\n)).*")
_STATED_LENGTH = re.compile(r"\s([0-9]{1,12}) (?:bp|aa|BP|AA)\b")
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
        origin = _LETTERS_START.search(piece, start.start())
        annotation = piece[start.start() : origin.start() if origin else None].lstrip()
        title = _genbank_title(annotation) if annotation.startswith("LOCUS") else _embl_title(annotation)
        body = piece[origin.end() + 1 :] if origin else ""
        fault = _length_fault(annotation, body) if whole else TOO_LONG
        line += piece.count("\n", 0, start.start() if fault or not origin else origin.end()) + 1
        yield Entry(title, re.sub(r"//\s*\Z", "", body) if "/" in body else body, line, fault)


def _genbank_title(annotation: str) -> str:
    name = _field(annotation, "VERSION") or _field(annotation, "ACCESSION")
    if not name.strip(". ") or name.lower() in ("unknown", "<unknown"):
        name = annotation.split(None, 2)[1]
    definition = re.search(r"\nDEFINITION[ \t]++(.*(?:\n {5}.*){0,20})", annotation)
    return f"{name} {' '.join(definition[1].split()).removesuffix('.') if definition else ''}"


def _embl_title(annotation: str) -> str:
    first_line = annotation.partition("\n")[0]
    name = first_line.split()[1].rstrip(";")
    if version := re.search(r"; SV (\d+);", first_line):
        name = f"{name}.{version[1]}"
    else:
        name = _field(annotation, "AC").rstrip(";") or name
    description = " ".join(re.findall(r"\nDE[ \t]++(.*)", annotation)[:20])
    if recommended := re.match(r"\w+Name: Full=([^;{]*)", description):
        description = recommended[1]
    return f"{name} {description}"


def _field(annotation: str, keyword: str) -> str:
    found = re.search(rf"\n[ \t]{{0,4}}{keyword}[ \t]++(\S+)", annotation)
    return found[1] if found else ""


def _length_fault(annotation: str, body: str) -> str | None:
    """A download that broke off shows as fewer letters than the first line states."""
    found = len(body.encode("ascii", "replace").translate(None, b" \t\n0123456789/"))
    if not found:
        if "\nCONTIG" in annotation or "\nCO   " in annotation:
            return "holds no sequence, only a list of contigs; download it as FASTA or as 'GenBank (full)'"
        return "holds no sequence"
    stated = _STATED_LENGTH.search(annotation.partition("\n")[0])
    if stated and int(stated[1]) != found:
        return f"has {found:,} letters, but its first line states {int(stated[1]):,}; is it cut short or edited?"
    return None
