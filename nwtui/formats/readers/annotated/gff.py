"""GFF3 and GTF: the features of a sequence that is in another file, or in the file's own ##FASTA section."""

import re
import sys
from collections import defaultdict
from collections.abc import Iterator
from functools import partial
from itertools import chain
from urllib.parse import unquote

from nwtui.core.errors import DataError
from nwtui.core.features import Annotation, Feature, Skipped
from nwtui.formats.names import quoted
from nwtui.formats.readers.annotated.gff_features import Row, features_of
from nwtui.formats.readers.entry import MAX_CHARACTERS, MAX_LINES, Entry, Input
from nwtui.formats.readers.sequences import fasta

# The lines of the file about one sequence, with their numbers.
Lines = list[tuple[int, str]]

_FASTA_START = re.compile(r"(?m)^(?:##FASTA|>)")
_POSITION = re.compile(r"[0-9]{1,12}")
_GTF_START = re.compile(r"""\w+ +[^\s=;]""")
_GTF_ATTRIBUTE = re.compile(r'(\w+)[ =]+("[^"]*"|[^;]*)')


def entries(source: Input) -> Iterator[Entry]:
    by_id, rest = annotation_lines(source.blocks, source.label)
    found = False
    for entry in fasta.entries(source._replace(blocks=rest)):
        found = True
        lines = by_id.get(next(iter((entry.title or "").split()), ""), [])
        # The length of a record that is not held is known only later.
        circular, length = is_circular(lines), sys.maxsize if entry.rest else len("".join(entry.body.split()))
        annotation = Annotation(partial(gff_features, lines, length, circular, source.label))
        yield entry._replace(circular=circular, annotation=annotation if lines else None)
    if not found:
        raise DataError(f"{source.label} is a GFF annotation with no sequence; `nwtui diff` takes it as --annotation")


def annotation_lines(blocks: Iterator[str], label: str) -> tuple[dict[str, Lines], Iterator[str]]:
    """The feature lines of each sequence id, and the rest of the file, in which lines keep their numbers."""
    by_id: dict[str, Lines] = defaultdict(list)
    carried, number, size = "", 0, 0
    for block in chain(blocks, "\n"):
        size += len(block)
        if size > MAX_CHARACTERS or number > MAX_LINES:
            limits = f"{MAX_CHARACTERS:,} characters and {MAX_LINES:,} lines"
            raise DataError(f"{label} is too large for an annotation; the limits are {limits}")
        if "\n" not in block:
            carried += block
            continue
        text = carried + block
        letters = _FASTA_START.search(text)
        *lines, carried = text[: letters.start() if letters else None].split("\n")
        for line in lines:
            number += 1
            if line.strip() and not line.startswith(("#", '"#')):
                by_id[unquote(line.split(None, 1)[0].strip('"'))].append((number, line))
        if letters:
            return by_id, chain(["\n" * number + text[letters.start() :]], blocks)
    return by_id, iter([])


def is_circular(lines: Lines) -> bool:
    return any("Is_circular=true" in line for _, line in lines)


def gff_features(lines: Lines, length: int, circular: bool, label: str) -> Iterator[Feature | Skipped]:
    rows = []
    for number, line in lines:
        if row := parse_row(number, line):
            rows.append(row)
        else:
            yield Skipped(not_a_feature(number, line, label))
    yield from features_of(rows, length, circular, label)


def not_a_feature(number: int, line: str, label: str) -> str:
    return f"{label}, line {number}: {quoted(line)} is not a GFF feature, which has nine columns and two positions"


def parse_row(number: int, line: str) -> Row | None:
    """None if the line is no feature. The ninth column may be empty, and then often loses its tab."""
    cells = line.strip().split("\t")
    if len(cells) < 8:
        cells = line.split(None, 8)
    cells = [_unquoted(cell.strip()) for cell in cells] + [""]
    if len(cells) < 9 or not (_POSITION.fullmatch(cells[3]) and _POSITION.fullmatch(cells[4])):
        return None
    kind = "CDS" if cells[2].upper() == "CDS" else cells[2]
    phase = int(cells[7]) if cells[7] in ("1", "2") else 0
    is_gtf = bool(_GTF_START.match(cells[8]))
    attributes = _gtf_attributes(kind, cells[8]) if is_gtf else _gff3_attributes(cells[8])
    return Row(number, kind, int(cells[3]) - 1, int(cells[4]), cells[6] == "-", phase, attributes)


def _unquoted(text: str) -> str:
    """Without the quotes that a spreadsheet puts around a cell, or Nextclade around a value."""
    return text[1:-1].replace('""', '"') if text[:1] == '"' == text[-1] else text


def _gff3_attributes(text: str) -> dict[str, str]:
    pairs = [pair.partition("=") for pair in text.split(";")]
    if "%" in text or '"' in text:
        return {key.strip(): unquote(_unquoted(value.strip())) for key, _, value in pairs}
    return {key.strip(): value.strip() for key, _, value in pairs}


def _gtf_attributes(kind: str, text: str) -> dict[str, str]:
    """With the `ID` and `Parent` that GFF3 would have."""
    attributes: dict[str, str] = {}
    for key, value in _GTF_ATTRIBUTE.findall(text):
        value = _unquoted(value.strip())
        if key in ("tag", "transl_except") and key in attributes:
            attributes[key] += f",{value}"
        elif value:
            attributes.setdefault(key, value)
    gene = "gene " + attributes.get("gene_id", "")
    # NCBI gives every CDS that has no transcript the same stand-in.
    transcript = f"transcript {attributes.get('transcript_id', '')} of {gene}"
    if "gene_id" not in attributes and "transcript_id" not in attributes:
        return attributes
    if kind == "gene":
        return attributes | {"ID": gene}
    if kind in ("transcript", "mRNA"):
        return attributes | {"ID": transcript, "Parent": gene}
    return attributes | {"Parent": transcript}
