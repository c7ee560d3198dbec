"""Puts the rows of a GFF3 or GTF file together as features, such as a GenBank record has."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from nwtui.core.features import Feature, Segment, Skipped
from nwtui.formats.names import printable
from nwtui.formats.readers.annotated.qualifiers import WHOLE_RECORD_KINDS, Location, make_feature

_GENBANK_KINDS = {
    "five_prime_UTR": "5'UTR",
    "five_prime_utr": "5'UTR",
    "three_prime_UTR": "3'UTR",
    "three_prime_utr": "3'UTR",
    "sequence_feature": "misc_feature",
    "mature_protein_region": "mat_peptide",
    "mature_protein_region_of_CDS": "mat_peptide",
    "signal_peptide": "sig_peptide",
    "signal_peptide_region_of_CDS": "sig_peptide",
    "propeptide_region_of_CDS": "propeptide",
    "transit_peptide_region_of_CDS": "transit_peptide",
}
_TRANSCRIPTS = ("mRNA", "transcript")
_SELENOCYSTEINES = ("Selenocysteine", "selenocysteine", "stop_codon_redefined_as_selenocysteine")
_BIOTYPES = ("gene_biotype", "biotype", "gene_type")
_MAX_ANCESTORS = 5


class Row(NamedTuple):
    """One line of the file. Its positions are 0-based and half-open."""

    line: int
    kind: str
    start: int
    end: int
    minus: bool
    phase: int
    attributes: dict[str, str]


def features_of(rows: list[Row], length: int, circular: bool, label: str) -> Iterator[Feature | Skipped]:
    family = _Family(rows)
    for parts in family.joined():
        parts = _in_reading_order(parts, length, circular)
        kind, qualifiers = _kind(parts[0]), family.qualifiers(parts)
        where = f"{label}, line {parts[0].line}: the {printable(parts[0].kind)} is left out"
        try:
            segments = _without_seams([segment for row in parts for segment in _segments(row, length)], parts)
            feature = make_feature(kind, Location(segments, _is_open(parts[0]), "remote" in qualifiers), qualifiers)
        except ValueError as error:
            yield Skipped(f"{where}: {error}")
            continue
        if circular or all(row.end <= length for row in parts):
            yield feature
        else:
            yield Skipped(f"{where}: it runs past the record's {length:,} letters, which needs --circular", feature)


class _Family:
    """The rows of one sequence, with their parents and children."""

    def __init__(self, rows: list[Row]) -> None:
        self._rows = [row for row in rows if not (row.kind in WHOLE_RECORD_KINDS and row.start == 0)]
        self._with_id = {row.attributes["ID"]: row for row in rows if "ID" in row.attributes}
        self._children: dict[tuple[str, str], list[Row]] = defaultdict(list)
        for row in rows:
            if row.kind != "CDS" and "Parent" in row.attributes:
                kind = "Sec" if row.kind in _SELENOCYSTEINES else row.kind
                for parent in row.attributes["Parent"].split(","):
                    self._children[parent, kind].append(row)

    def joined(self) -> Iterator[list[Row]]:
        """The rows of each feature. A transcript has those of its exons, and a CDS takes in its stop codon."""
        uses = Counter(row.attributes.get("ID") for row in self._rows)
        groups: dict[tuple[object, ...], list[Row]] = defaultdict(list)
        for row in self._rows:
            own = row.attributes.get("ID")
            shared = own if own and uses[own] > 1 else None
            if row.kind == "CDS":
                for parent in row.attributes.get("Parent", "").split(","):
                    part = row._replace(attributes=row.attributes | {"Parent": parent})
                    groups["CDS", parent, shared or self._protein_key(row, parent)].append(part)
            elif row.kind not in ("start_codon", "stop_codon"):
                groups[row.kind, shared or row.line].append(row)
        for parts in groups.values():
            first = parts[0]
            if first.kind == "CDS":
                stops = self._children.get((first.attributes["Parent"], "stop_codon"), [])
                protein = first.attributes.get("protein_id")
                stops = [
                    stop for stop in stops if protein is None or stop.attributes.get("protein_id", protein) == protein
                ]
                parts += [stop for stop in stops if not any(row.start <= stop.start < row.end for row in parts)]
            elif "gene" not in first.kind and (exons := self._children.get((first.attributes.get("ID", ""), "exon"))):
                parts = [first._replace(start=exon.start, end=exon.end, minus=exon.minus) for exon in exons]
            yield list({(row.start, row.end): row for row in parts}.values())

    def _protein_key(self, row: Row, parent: str) -> object:
        """What the rows of one CDS have in common, where they share no ID."""
        get = row.attributes.get
        if parent in self._with_id and self._with_id[parent].kind in _TRANSCRIPTS:
            return get("protein_id"), get("product")
        if parent and (not get("ID") or "," in row.attributes["Parent"]):
            return tuple(map(get, ("protein_id", "product", "gene", "gene_name", "Name")))
        return row.line

    def qualifiers(self, parts: list[Row]) -> dict[str, str]:
        """In GenBank's terms."""
        first = parts[0]
        own = first.attributes
        # NCBI names a CDS after its protein's accession, which says less than the locus tag or the product.
        label = own.get("label") or (own.get("Name", "") if own.get("Name") != own.get("protein_id") else "")
        name = self._gene_name(first) or label
        if not (name or "locus_tag" in own or "product" in own):
            name = self._gene_id(first)
        qualifiers = own | {"gene": name, "label": label, "codon_start": str(first.phase + 1)}
        if first.kind != "CDS":
            return qualifiers
        parent = self._with_id.get(own["Parent"])
        if name and not label:
            transcript = parent.attributes if parent and parent.kind in _TRANSCRIPTS else {}
            # A transcript's accession is no name either.
            of_transcript = transcript.get("Name", "") if transcript.get("Name", "").startswith(name) else ""
            qualifiers["label"] = own.get("transcript_name") or of_transcript
        for codon in self._children.get((own["Parent"], "Sec"), ()):
            place = f"complement({codon.start + 1}..{codon.end})" if codon.minus else f"{codon.start + 1}..{codon.end}"
            qualifiers["transl_except"] = qualifiers.get("transl_except", "") + f"(pos:{place},aa:Sec)"
        return qualifiers

    def _lineage(self, row: Row) -> Iterator[Row]:
        """The row and its ancestors."""
        for _ in range(_MAX_ANCESTORS):
            yield row
            parent = self._with_id.get(row.attributes.get("Parent", "").partition(",")[0])
            if parent is None:
                return
            row = parent

    def _gene_name(self, row: Row) -> str:
        for ancestor in self._lineage(row):
            get = ancestor.attributes.get
            if name := get("gene") or get("gene_name") or (ancestor.kind.endswith("gene") and get("Name")):
                return name
        return ""

    def _gene_id(self, row: Row) -> str:
        return next((each.attributes["gene_id"] for each in self._lineage(row) if "gene_id" in each.attributes), "")


def _kind(row: Row) -> str:
    """GTF calls every gene `gene`, and has what it makes in a biotype."""
    if row.kind in ("gene", "transcript"):
        biotype = next(filter(None, map(row.attributes.get, _BIOTYPES)), "")
        if "pseudogene" in biotype:
            return "pseudogene"
        if biotype.endswith("RNA"):
            return "ncRNA_gene" if row.kind == "gene" else "ncRNA"
    return _GENBANK_KINDS.get(row.kind, row.kind)


def _in_reading_order(parts: list[Row], length: int, circular: bool) -> list[Row]:
    """By position, unless the file numbers the parts, or they are trans-spliced or listed across a circle's origin."""
    if len(parts) == 1:
        return parts
    if all(row.attributes.get("part", "").partition("/")[0].isdecimal() for row in parts):
        return sorted(parts, key=lambda row: int(row.attributes["part"].partition("/")[0][:9]))
    if "trans-splicing" in parts[0].attributes.get("exception", "") or len({row.minus for row in parts}) > 1:
        return parts
    ordered = sorted(parts, key=lambda row: row.start)
    listed = parts[::-1] if parts[0].minus else parts
    if circular and any(before.end == length and after.start == 0 for before, after in pairwise(listed)):
        return parts
    return ordered[::-1] if parts[0].minus else ordered


def _segments(row: Row, length: int) -> list[Segment]:
    """On a circle, positions count on past the origin."""
    if not 0 <= row.start < row.end <= 2 * length:
        raise ValueError(f"it lies at {row.start + 1:,}-{row.end:,}, and the record has {length:,} letters")
    spans = [(row.start, min(row.end, length)), (max(row.start - length, 0), row.end - length)]
    segments = [Segment(start, end, row.minus) for start, end in spans if start < end]
    return segments[::-1] if row.minus else segments


def _without_seams(segments: list[Segment], parts: list[Row]) -> tuple[Segment, ...]:
    """A stop codon that has a row of its own is made one with the segment that it ends."""
    if len(segments) > 1 and parts[-1].kind == "stop_codon":
        before, stop = segments[-2:]
        if before.end == stop.start or stop.end == before.start:
            segments[-2:] = [Segment(min(before.start, stop.start), max(before.end, stop.end), stop.minus)]
    return tuple(segments)


def _is_open(first: Row) -> bool:
    """Whether the 5' end is missing, as NCBI, Ensembl or Prodigal says it."""
    get = first.attributes.get
    if ("end_range" if first.minus else "start_range") in first.attributes or "cds_start_NF" in get("tag", ""):
        return True
    return get("partial") in ("11", "01" if first.minus else "10")
