"""Random genes, and protein changes applied to a protein."""

import re

from Bio.Data.CodonTable import standard_dna_table
from Bio.Seq import reverse_complement

from nwtui.analysis.diff.annotation.effects import annotate
from nwtui.analysis.diff.result import Comparison, Difference
from nwtui.core.features import Feature, Segment

SENSE = sorted(standard_dna_table.forward_table)


def codons(rng, count):
    return "".join(rng.choices(SENSE, k=count))


def gene(rng, count):
    return "ATG" + codons(rng, count - 2) + "TAA"


def cds(name, *spans, kind="CDS", minus=False, **fields):
    return Feature(kind, name, tuple(Segment(start, end, minus) for start, end in spans), **fields)


def on_minus(letters, features):
    """The other strand of a record, with its features."""
    size = len(letters)
    turned = [
        feature._replace(segments=tuple(Segment(size - end, size - start, not minus) for start, end, minus in parts))
        for feature in features
        for parts in [feature.segments]
    ]
    return reverse_complement(letters), turned


def changes_in(result, name):
    changes = dict.fromkeys(change for found in result.differences for change in found.protein)
    return [change.partition(":")[2] for change in changes if change.startswith(f"{name}:")]


def with_changes(protein, changes):
    residues = ["", *protein]
    for change in sorted(changes, key=lambda change: ":" in change):
        if found := re.fullmatch(r"(\D)(\d+)(\D)", change):
            assert protein[int(found[2]) - 1] == found[1] != found[3]
            residues[int(found[2])] = found[3].strip("-")
        else:
            after, gained = change.split(":")
            residues[int(after)] += gained
    return "".join(residues)


def judged(reference, *edits):
    """Differences, each given as (kind, start, size, alt) with a dict of other fields, annotated with no alignment."""
    differences, letters = [], reference.first.letters
    for kind, start, size, alt, *fields in edits:
        place = start, start + size, letters[start : start + size], alt, 0, 0
        differences.append(Difference(kind, *place, a_id="ref", **(fields[0] if fields else {})))
    result = Comparison("ref", "sample", aligned=True, differences=differences)
    annotate(reference.records, result)
    return result
