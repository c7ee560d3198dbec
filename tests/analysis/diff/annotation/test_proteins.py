"""Protein changes, against Biopython's translation of the edited gene."""

import random

import pytest
from Bio.Seq import Seq, reverse_complement, translate

from nwtui.core.features import Feature, Segment
from tests.analysis.diff.annotation.support import with_changes
from tests.analysis.diff.support import bases, diff, edited, planted, reference, turned

# On a circle of 900: across the origin, overlapping it in another frame, spliced on the minus strand, and slipping.
GENES = [
    Feature("CDS", "round", (Segment(800, 900), Segment(0, 110))),
    Feature("CDS", "over", (Segment(60, 211),), codon_start=2, transl_table=2),
    Feature("CDS", "back", (Segment(420, 520, True), Segment(250, 360, True)), transl_table=4),
    Feature("CDS", "slip", (Segment(560, 650), Segment(649, 760))),
]
FLANK = bases(random.Random(0), 120)
CODING = "ATG GCT AAA GAT CTG TGG CAC TTC AGC GAA CGT ATC CCG TAT GGT AAC ACC GTT CAG TGC GAC TTA TAA"


def translation(gene, letter_at):
    """`letter_at[i]` is what stands in the place of base i."""
    parts = [Seq("".join(letter_at[start:end])) for start, end, _ in gene.segments]
    letters = "".join(
        str(part.reverse_complement() if where.minus else part)
        for part, where in zip(parts, gene.segments, strict=True)
    )
    letters = letters[gene.codon_start - 1 :]
    return translate(letters[: len(letters) // 3 * 3], table=gene.transl_table or 1)


@pytest.mark.parametrize("seed", range(25))
def test_the_changes_turn_each_protein_into_biopythons(seed):
    rng = random.Random(seed)
    a = bases(rng, 900)
    edits = [planted(rng, a, "substitution", place) for place in (0, 1, 70, 72, 359, 420, 649, 899)]
    for place in (20, 150, 290, 470, 600, 700, 840):
        edit = ("", 0, "", "N")
        while len(edit[2] + edit[3]) not in (3, 6):
            edit = planted(rng, a, rng.choice(("deletion", "insertion")), place + rng.randrange(3))
        edits.append(edit)
    letter_at = list(a)
    for _, start, ref, alt in edits:
        letter_at[start : start + len(ref)] = [""] * len(ref)
        letter_at[start] = alt + letter_at[start]
    result = diff(reference(a, True, GENES), turned(edited(a, edits), rng.randrange(800), seed % 2))
    for gene in GENES:
        listed = {change for found in result.differences for change in found.protein}
        changes = [change.partition(":")[2] for change in listed if change.startswith(gene.name)]
        assert with_changes(translation(gene, a), changes)[1:] == translation(gene, letter_at)[1:], gene.name


def changes_of(sample, minus=False, coding=CODING, **feature):
    """The protein changes of each difference, in the gene's order."""
    a, b = (FLANK[:60] + "C" + text.replace(" ", "") + "AAAC" + FLANK[60:] for text in (coding, sample))
    start, end = 61, len(a) - 64
    if minus:
        a, start, end = reverse_complement(a), len(a) - end, len(a) - start
    result = diff(reference(a, features=[Feature("CDS", "g", (Segment(start, end, minus),), **feature)]), b)
    assert result.aligned
    return [" ".join(found.protein).replace("g:", "") for found in result.differences][:: -1 if minus else 1]


@pytest.mark.parametrize("minus", [False, True])
@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        ("GAT", "GAC", [""]),
        ("GAT", "CTT", ["D4L", "D4L"]),
        ("TGG", "TGA", ["W6*"]),
        ("TTA TAA", "TTA CAA", ["*23Q"]),
        ("ATG", "ATA", ["M1I"]),
        ("CAC TTC AGC", "CGC", ["H7- F8- S9R"]),
        ("CGT ATC CCG", "CGT CCG", ["I12-"]),
        ("GAA CGT", "GAA TGG TGT CGT", ["10:WC"]),
        ("CAC", "CC", ["7fs"]),
        # What follows a shift has no change of its own, until a second gap restores the frame.
        ("CAC TTC AGC GAA CGT ATC", "CC TTC AGC GAA CGT GTC", ["7fs", ""]),
        (CODING[16:], "CG" + CODING[19:].replace("CAG", "CTAG").replace("TTA", "TCA"), ["5fs", "5fs", "L22S"]),
        ("CAC TTC AGC GAA CGT", "CC TTC AGC GAA CTGT", ["H7P F8S S9A E10N R11C"] * 2),
        # A codon with an unknown base says nothing, unless every reading agrees.
        ("GAT", "CAN", [""]),
        ("GAT", "GCN", ["D4A"]),
        ("GAT", "AAK", ["D4K/D4N"]),
        ("TGG CAC TTC", "TGG NNN N TTC", []),
        # The stop codon is whole, wherever in the run of A the gap is put.
        ("TTA TAA", "TTA TA", [""]),
        ("TTA TAA", "TTA TAAA", [""]),
    ],
)
def test_kinds_of_change(old, new, expected, minus):
    assert CODING.count(old) == 1
    assert changes_of(CODING.replace(old, new), minus) == expected


def test_the_genetic_code_and_its_start_codons():
    assert changes_of(CODING.replace("TGG", "TGA"), transl_table=2) == [""]
    coding = CODING.replace("ATG", "GTG")
    assert changes_of(CODING, coding=coding, transl_table=11) == [""]
    assert changes_of(CODING.replace("ATG", "GTA"), coding=coding, transl_table=11) == ["M1V"]


def test_a_deletion_over_the_start_of_a_gene_is_no_frameshift():
    a = FLANK[:60] + CODING.replace(" ", "") + FLANK[60:]
    gene = Feature("CDS", "g", (Segment(60, 129),))
    (found,) = diff(reference(a, features=[gene]), a[:40] + a[65:]).differences
    assert found.protein == ["g:M1-", "g:A2-"]


def test_features_are_named_once_and_an_insertion_only_inside_them():
    a = FLANK[:50] + "ACGTC" + FLANK[50:]
    features = [Feature("gene", "x", (Segment(20, 52),)), Feature("exon", "x", (Segment(20, 40),))]
    b = edited(a, [planted(random.Random(0), a, "substitution", 30), ("", 52, "", "TT")])
    assert [found.features for found in diff(reference(a, features=features), b).differences] == [["x"], []]


def test_a_gene_gives_its_codons_with_their_places():
    a = bases(random.Random(0), 900)
    gene = reference(a, True, GENES).first.gene(2)
    assert [(codon.number, codon.places) for codon in gene.codons(359, 421)] == [(34, (420, 359, 358))]
    assert gene.codon(34).amino_acid == translation(GENES[2], a)[33]


def test_a_gene_that_is_turned_whole_keeps_its_protein():
    a = FLANK[:60] + "A" + FLANK[60:70] + CODING.replace(" ", "") + FLANK[70:80] + "A" + FLANK[80:]
    gene = Feature("CDS", "g", (Segment(71, 140),))
    b = a[:60] + reverse_complement(a[60:151]) + a[151:]
    (found,) = diff(reference(a, False, [gene]), b).differences
    assert (found.kind, found.features, found.protein) == ("inversion", ["g"], [])
