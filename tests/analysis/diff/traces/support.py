"""`diff` on synthesised traces."""

import io
import random

from Bio import SeqIO
from Bio.Seq import Seq, reverse_complement
from Bio.SeqFeature import SeqFeature, SimpleLocation
from Bio.SeqRecord import SeqRecord

from tests.analysis.diff.support import bases
from tests.traces import trace_file

GENE = (
    "ATG"
    + "GCTCGTAAAGAACTGTGGCATTTCGACAACTCT"
    + "".join(random.Random(0).choices([x + y + z for x in "ACG" for y in "ACGT" for z in "ACGT"], k=100))
    + "TAA"
)
# The gene starts at 300, so its codon 3, CGT, is at 306.
MAP = bases(random.Random(1), 300) + GENE + bases(random.Random(2), 400)


def annotated_map():
    return SeqRecord(
        Seq(MAP),
        id="map",
        features=[SeqFeature(SimpleLocation(300, 300 + len(GENE), 1), "CDS", qualifiers={"gene": ["g"]})],
    )


def record(data, name="read"):
    read = SeqIO.read(io.BytesIO(data), "abi")
    read.id = name
    return read


def trace(templates, start=50, length=600, minus=False, name="read", **keywords):
    """A read of `length` bases that starts so far from the templates' first letter, or on `minus` from their last."""
    shares = {templates: 1} if isinstance(templates, str) else templates
    pieces = {}
    for letters, share in shares.items():
        piece = (reverse_complement(letters) if minus else letters)[start : start + length]
        pieces[piece] = pieces.get(piece, 0) + share
    return record(trace_file(pieces, **keywords), name)


def sites(result):
    return [(site.kind, site.a_start, site.ref, site.alt) for site in result.mixed]


def is_uncertain(result, start, end, reason):
    stretches = [(found.a_start, found.a_end) for found in result.unknown if found.reason == reason]
    return any(first <= start and end <= last for first, last in stretches)
