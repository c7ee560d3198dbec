"""GFF3: the features of a sequence that is in another file, or in its own ##FASTA section."""

import re
import sys
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from itertools import chain
from typing import NamedTuple
from urllib.parse import unquote

from nwtui.core.errors import DataError
from nwtui.core.features import Annotation, Feature, Segment
from nwtui.core.sequence import Sequence
from nwtui.formats.names import printable, quoted, shortened
from nwtui.formats.readers.annotated.feature_table import WHOLE_RECORD_KINDS, make_feature
from nwtui.formats.readers.entry import MAX_CHARACTERS, MAX_LINES, Entry, Input
from nwtui.formats.readers.sequences import fasta
from nwtui.formats.readers.source import label_of, text_blocks

# The lines of the file about one sequence, with their numbers.
Lines = list[tuple[int, str]]

_FASTA_START = re.compile(r"(?m)^(?:##FASTA|>)")
_GENBANK_KINDS = {"five_prime_UTR": "5'UTR", "three_prime_UTR": "3'UTR", "sequence_feature": "misc_feature"}
_MAX_ANCESTORS = 5


class _Row(NamedTuple):
    line: int
    kind: str
    start: int
    end: int
    minus: bool
    phase: int
    attributes: dict[str, str]


def with_gff3(sequence: Sequence, path: str) -> tuple[Sequence, list[str]]:
    """The sequence with the features of a GFF3 file in place of its own, and notices. Damage is raised at once."""
    label, name = label_of(path), shortened(sequence.id)
    by_id, _ = _annotation_lines(text_blocks(path), label)
    if not by_id:
        raise DataError(f"{label} holds no GFF3 features")
    notices = []
    namesakes = [key for key in by_id if _accession(key) == _accession(sequence.id)]
    key = sequence.id if sequence.id in by_id else next(iter(namesakes or by_id))
    if key != sequence.id:
        _row(*by_id[key][0], label)  # A file that is no GFF3 at all is called that.
        if not namesakes and len(by_id) > 1:
            listing = ", ".join(printable(shortened(key)) for key in list(by_id)[:5]) + ", ..." * (len(by_id) > 5)
            raise DataError(f"{label} has no features of {name}, only of {listing}")
        notices.append(f"{label}: its features are those of {printable(shortened(key))}, and were applied to {name}")
    circular = sequence.circular or _is_circular(by_id[key])
    features = tuple(_features(by_id[key], sequence.record_length, circular, label))
    return replace(sequence, circular=circular, annotation=Annotation(partial(tuple, features))), notices


def entries(source: Input) -> Iterator[Entry]:
    by_id, rest = _annotation_lines(source.blocks, source.label)
    found = False
    for entry in fasta.entries(source._replace(blocks=rest)):
        found = True
        lines = by_id.get(next(iter((entry.title or "").split()), ""), [])
        # The length of a record that is not held is known only later.
        circular, length = _is_circular(lines), sys.maxsize if entry.rest else len("".join(entry.body.split()))
        annotation = Annotation(partial(_features, lines, length, circular, source.label))
        yield entry._replace(circular=circular, annotation=annotation if lines else None)
    if not found:
        raise DataError(f"{source.label} is a GFF annotation with no sequence; `nwtui diff` takes it as --annotation")


def _annotation_lines(blocks: Iterator[str], label: str) -> tuple[dict[str, Lines], Iterator[str]]:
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


def _accession(identifier: str) -> str:
    return re.sub(r"\.[0-9]+$", "", identifier)


def _is_circular(lines: Lines) -> bool:
    return any("Is_circular=true" in line for _, line in lines)


def _features(lines: Lines, length: int, circular: bool, label: str) -> Iterator[Feature]:
    rows = [_row(number, line, label) for number, line in lines]
    with_id = {row.attributes["ID"]: row for row in rows if "ID" in row.attributes}
    for parts in _joined(rows, with_id):
        parts.sort(key=lambda row: -row.start if row.minus else row.start)
        first = parts[0]
        try:
            segments = [segment for row in parts for segment in _segments(row, length, circular)]
            qualifiers = first.attributes | {"gene": _name(first, with_id), "codon_start": str(first.phase + 1)}
            yield make_feature(_GENBANK_KINDS.get(first.kind, first.kind), segments, qualifiers)
        except ValueError as error:
            raise DataError(f"{label}, line {first.line}: the {printable(first.kind)} does not fit: {error}") from None


def _row(number: int, line: str, label: str) -> _Row:
    cells = [cell.strip().strip('"') for cell in (line.split("\t") if "\t" in line else line.split(None, 8))]
    if len(cells) < 9 or not all(re.fullmatch("[0-9]{1,12}", cell) for cell in cells[3:5]):
        raise DataError(
            f"{label}, line {number}: {quoted(line)} is not a GFF3 feature, which has nine columns and two positions"
        )
    if re.match(r'\w+ "', cells[8]):
        raise DataError(f"{label} is GTF, not GFF3; `gffread` converts it")
    pairs = (pair.partition("=") for pair in cells[8].split(";"))
    attributes = {key.strip(): unquote(value) for key, _, value in pairs}
    phase = int(cells[7]) if cells[7] in ("1", "2") else 0
    kind = "CDS" if cells[2].upper() == "CDS" else cells[2]
    return _Row(number, kind, int(cells[3]) - 1, int(cells[4]), cells[6] == "-", phase, attributes)


def _joined(rows: list[_Row], with_id: dict[str, _Row]) -> Iterator[list[_Row]]:
    """The parts of a feature share an ID. Those of a CDS may share only their transcript."""
    uses = Counter(row.attributes.get("ID") for row in rows)
    groups: dict[tuple[str, str | int], list[_Row]] = defaultdict(list)
    for row in rows:
        own, parents = row.attributes.get("ID"), row.attributes.get("Parent")
        if row.kind in WHOLE_RECORD_KINDS and row.start == 0:
            continue
        in_transcript = parents in with_id and with_id[parents].kind in ("mRNA", "transcript")
        if own and uses[own] > 1:
            groups[row.kind, own].append(row)
        elif row.kind == "CDS" and parents and (in_transcript or not own or "," in parents):
            for parent in parents.split(","):
                groups["CDS of", parent].append(row)
        else:
            groups[row.kind, row.line].append(row)
    return iter(groups.values())


def _segments(row: _Row, length: int, circular: bool) -> list[Segment]:
    """On a circle, positions count on past the origin."""
    if not 0 <= row.start < row.end <= (2 * length if circular else length):
        raise ValueError(f"it lies at {row.start + 1:,}-{row.end:,}, and the record has {length:,} letters")
    spans = [(row.start, min(row.end, length)), (max(row.start - length, 0), row.end - length)]
    segments = [Segment(start, end, row.minus) for start, end in spans if start < end]
    return segments[::-1] if row.minus else segments


def _name(row: _Row, with_id: dict[str, _Row]) -> str:
    """The gene's name, from the row or an ancestor; else its own."""
    ancestor: _Row | None = row
    for _ in range(_MAX_ANCESTORS):
        if ancestor is None:
            break
        keys = ("gene", "gene_name", "Name") if ancestor.kind.endswith("gene") else ("gene", "gene_name")
        if name := next(filter(None, map(ancestor.attributes.get, keys)), None):
            return name
        ancestor = with_id.get(ancestor.attributes.get("Parent", "").partition(",")[0])
    name = row.attributes.get("Name", "")
    # NCBI names a CDS after its protein's accession, which says less than the locus tag or the product.
    return row.attributes.get("label") or (name if name != row.attributes.get("protein_id") else "")
