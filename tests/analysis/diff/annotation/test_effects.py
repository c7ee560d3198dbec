"""Effects beyond a plain CDS: splice sites, special codons, several proteins, open frames and rearrangements."""

import random

import pytest
from Bio import SeqIO
from Bio.Seq import reverse_complement, translate

import nwtui
from nwtui.analysis.diff.annotation.effects import annotated
from nwtui.analysis.diff.annotation.genetic_code import NUMBERS, genetic_code
from nwtui.analysis.diff.result import Destination, Difference
from tests.analysis.diff.annotation.support import cds, codons, gene, judged, on_minus
from tests.analysis.diff.support import bases, diff, other, reference
from tests.support import DATA, needs_data

RNG = random.Random(7)
# D is amino acid 11, at 90-93, and the gene ends at 180.
CODING = "ATG" + codons(RNG, 9) + "GAT" + codons(RNG, 28) + "TAA"
PLAIN = bases(RNG, 57) + "TAA" + CODING + bases(RNG, 60)
D11A = "substitution", 91, 1, "C"
INTRON = "GTAAGC" + bases(RNG, 48) + "TTTCAG"
SPLICED = PLAIN[:60] + CODING[:28] + "AG" + INTRON + CODING[30:] + PLAIN[180:]


def outcome(letters, features, *edits, **keywords):
    """The effect and the protein changes of the first edit."""
    found = judged(reference(letters, features=features, **keywords), *edits).differences[0]
    return " ".join([found.effect, *found.protein])


def with_codon(codon, number=1):
    return PLAIN[: 57 + 3 * number] + codon + PLAIN[60 + 3 * number :]


@pytest.mark.parametrize("number", NUMBERS)
def test_genetic_codes_are_biopythons(number):
    from Bio.Data.CodonTable import unambiguous_dna_by_id

    table, code = unambiguous_dna_by_id[number], genetic_code(number)
    assert code.amino_acids == dict.fromkeys(table.stop_codons, "*") | table.forward_table
    assert code.starts == set(table.start_codons)


@pytest.mark.parametrize("minus", [False, True])
@pytest.mark.parametrize(
    ("start", "end", "new", "effect"),
    [
        (90, 91, "A", "splice_donor"),
        (149, 150, "C", "splice_acceptor"),
        (84, 110, "", "splice_donor"),
        (135, 156, "", "splice_acceptor"),
        (91, 91, "CC", "splice_donor"),
        (90, 90, "CCC", "inframe_insertion"),
        (150, 150, "CC", "frameshift"),
        (110, 120, "", "intron"),
        # The intron begins as before.
        (90, 90, "GTAAGC", "intron"),
        (90, 150, "", "spliced"),
    ],
)
def test_splice_sites(start, end, new, effect, minus):
    a, features = SPLICED, [cds("g", (60, 90), (150, 240))]
    b = a[:start] + new + a[end:]
    (found,) = diff(reference(*_strand(a, features, minus), mode="global"), b).differences
    assert found.effect == effect
    assert bool(found.protein) == (effect in ("frameshift", "inframe_insertion"))


def _strand(letters, features, minus):
    letters, features = on_minus(letters, features) if minus else (letters, features)
    return letters, False, features


def test_a_lost_exon_leaves_splicing_whole():
    a = PLAIN[:90] + INTRON + CODING[30:60] + INTRON + PLAIN[120:]
    found = outcome(a, [cds("g", (60, 90), (150, 180), (240, 300))], ("deletion", 120, 90, ""))
    assert found.split() == ["inframe_deletion", *(f"g:{aa}{n}-" for n, aa in enumerate(translate(CODING[30:60]), 11))]


def test_a_slip_and_a_broken_pseudogene_have_no_intron():
    assert outcome(PLAIN, [cds("g", (60, 90), (91, 181))], ("substitution", 90, 1, "A")) == "intergenic"
    assert (
        outcome(SPLICED, [cds("g", (60, 90), (150, 240), kind="pseudogene")], ("deletion", 90, 60, "")) == "unannotated"
    )


@pytest.mark.parametrize(
    ("first", "new", "fields", "expected"),
    [
        ("GTG", "GTA", {}, "start_lost g:M1V"),
        ("GTG", "ATG", {}, "synonymous"),
        ("ATG", "GTG", {}, "start_lost g:M1V"),
        ("ATG", "GTG", {"transl_table": 11}, "synonymous"),
        ("ATG", "ATA", {"transl_table": 11}, "start_lost g:M1I"),
        ("CTG", "GTG", {"transl_table": 11, "open_start": True}, "missense g:L1V"),
        ("CTG", "CTC", {"transl_table": 11, "open_start": True}, "synonymous"),
    ],
)
def test_initiators(first, new, fields, expected):
    edits = [("substitution", 60 + at, 1, new[at]) for at in range(3) if first[at] != new[at]]
    assert outcome(with_codon(first), [cds("g", (60, 180), **fields)], *edits) == expected


def test_the_last_part_of_a_polyprotein_has_no_initiator():
    parts = [cds("one", (60, 90)), cds("two", (90, 180))]
    assert outcome(with_codon("GTG", 11), parts, ("substitution", 90, 1, "A")) == "missense two:V1M"


def test_an_exception_holds_while_its_codon_is_unchanged():
    a, features = with_codon("TGA", 11), [cds("g", (60, 180), exceptions=((90, "U"),))]
    assert outcome(a, features, ("substitution", 92, 1, "C")) == "missense g:U11C"
    assert outcome(a, features, ("substitution", 91, 1, "A")) == "stop_gained g:U11*"
    assert diff(reference(a, features=features), a[:100] + other(a[100]) + a[101:]).notices == []


@pytest.mark.parametrize(("fields", "reason"), [({"remote": True}, "another record"), ({"transl_table": 99}, "99")])
def test_what_cannot_be_translated_says_why(fields, reason):
    result = judged(reference(PLAIN, features=[cds("g", (60, 180), **fields)]), D11A)
    assert (result.differences[0].effect, result.differences[0].protein) == ("codon_unknown", [])
    assert reason in result.notices[0]


def test_a_gene_full_of_stops_asks_for_a_genetic_code():
    a = PLAIN[:60] + "ATG" + "TGACGA" * 19 + "TAA" + PLAIN[180:]
    b = a[:66] + "T" + a[67:]
    result = nwtui.diff(a, b, cds="61-180")
    assert "19 stop codons" in result.notices[0] and "2" in result.notices[0]
    mended = nwtui.diff(a, b, cds=["61-180"], genetic_code=2)
    assert (mended.differences[0].protein, mended.notices) == (["cds:R3W"], [])


@pytest.mark.parametrize(
    ("second", "names", "expected"),
    [
        ((75, 180), {"label": "M"}, "L:D11A M:D6A"),
        ((75, 180), {"product": "small coat protein"}, "S_large:D11A S_small:D6A"),
        ((75, 180), {"product": "large coat protein"}, "S_1:D11A S_2:D6A"),
        ((60, 150), {"label": "M"}, "S:D11A"),
        ((60, 180), {"label": "M"}, "S:D11A"),
        ((190, 220), {"label": "M"}, "S:D11A"),
    ],
)
def test_proteins_of_one_gene_that_number_a_site_differently(second, names, expected):
    features = [cds("S", (60, 180), label="L", product="large coat protein"), cds("S", second, **names)]
    assert outcome(PLAIN, features, D11A) == f"missense {expected}"
    assert reference(PLAIN, features=features).first.named("l") == [0]


def test_isoforms_part_where_they_disagree():
    features = [cds("S", (60, 180), label="long"), cds("S", (60, 66), (87, 180), label="short")]
    assert outcome(PLAIN, features, D11A) == "missense long:D11A short:D4A"


def test_mature_peptides():
    products = {"envelope protein E": (84, 120), "3C-like proteinase": (90, 177), "protein pr": (60, 84)}
    peptides = [cds("P", span, kind="mat_peptide", product=product) for product, span in products.items()]
    prepared = reference(PLAIN, features=[cds("P", (60, 180)), *peptides])
    change, shift = judged(prepared, D11A, ("deletion", 150, 1, "")).differences
    assert (change.protein, change.peptide) == (["P:D11A"], ["E:D3A", "3C-like proteinase:D1A"])
    assert (shift.protein, shift.peptide) == (["P:31fs"], ["3C-like proteinase:21fs"])


@pytest.mark.parametrize(
    ("features", "expected"),
    [
        ([cds("g", (60, 180), kind="gene")], "missense g:D11A"),
        ([cds("g", (66, 120), kind="gene")], "missense g:D9A"),
        ([cds("g", (60, 180), kind="misc_feature")], "missense g:D11A"),
        ([cds("g", (60, 180), kind="misc_feature", minus=True)], "missense g:D11A"),
        ([cds("g", (66, 120), kind="misc_feature")], "unannotated"),
        ([cds("g", (57, 180), kind="gene")], "unannotated"),
        ([cds("g", (66, 120), kind="gene"), cds("g", (66, 120), kind="tRNA")], "non_coding"),
        ([cds("g", (60, 180), kind="gene"), cds("g", (120, 180))], "non_coding"),
        ([cds("g", (60, 180), kind="gene"), cds("inner", (121, 151))], "missense g:D11A"),
        ([cds("g", (120, 180))], "intergenic"),
        ([], "unannotated"),
    ],
)
def test_what_is_translated_without_a_cds(features, expected):
    assert outcome(PLAIN, features, D11A) == expected


def test_a_gene_that_is_no_open_frame_gets_a_notice():
    assert "no CDS" in judged(reference(PLAIN, features=[cds("g", (57, 180), kind="gene")]), D11A).notices[0]


def test_a_long_gene_may_have_a_stop_that_is_read_through():
    a = PLAIN[:177] + "TGA" + gene(random.Random(0), 150)
    result = judged(reference(a, features=[cds("g", (60, len(a)), kind="gene")]), D11A)
    assert result.differences[0].protein == ["g:D11A"] and "a stop codon inside" in result.notices[0]


@needs_data
@pytest.mark.parametrize(
    ("virus", "position", "base", "expected"),
    [
        ("sars_cov_2", 23403, "G", ["S:D614G"]),
        ("hbv", 589, "A", ["P:R488Q", "envL:G308R", "envM:G200R", "envS:G145R"]),
        ("dengue", 1002, "C", ["POLY:D301H", "E:D22H"]),
    ],
)
def test_annotations_as_published(virus, position, base, expected):
    a = SeqIO.read(DATA / "viruses" / virus / "reference.fa", "fasta")
    b = a.seq[: position - 1] + base + a.seq[position:]
    (found,) = nwtui.diff(a, b, annotation=DATA / "viruses" / virus / "genes.gff3").differences
    assert found.protein + found.peptide == expected


def test_a_plain_reference_that_is_an_open_frame():
    b = CODING[:31] + "C" + CODING[32:]
    assert nwtui.diff(CODING, b).differences[0].protein == ["A:D11A"]
    assert nwtui.diff(reverse_complement(CODING), b).differences[0].protein == ["A:D11A"]
    assert nwtui.diff(reverse_complement(PLAIN), b, cds="180-61").differences[0].protein == ["cds:D11A"]
    assert outcome("ACGT" * 150, [], D11A) == "unannotated"


@pytest.mark.parametrize(
    ("keywords", "complaint"),
    [
        ({"cds": "61"}, "not a range"),
        ({"cds": "0-9"}, "count from 1"),
        ({"cds": "300-400"}, "does not fit"),
        ({"cds": "211-270"}, "circular"),
        ({"cds": "x:1-9"}, "no record"),
        ({"cds": 5}, "not a range"),
        ({"genetic_code": 7}, "NCBI's tables"),
    ],
)
def test_bad_choices(keywords, complaint):
    with pytest.raises(nwtui.NwtuiError, match=complaint):
        nwtui.diff(PLAIN, PLAIN, **keywords)


def test_mixtures_are_told_as_such():
    a = with_codon("AAA", 5)
    prepared = reference(a, features=[cds("g", (60, 180))])
    result = diff(prepared, a[:74] + "M" + a[75:90] + "RCT" + a[93:])
    assert [(found.effect, found.protein) for found in result.differences] == [("missense", ["g:D11T/D11A"])]
    assert [stretch.protein for stretch in result.unknown] == [["g:K5K/K5N"], ["g:D11T/D11A"]]
    (agreed,) = diff(prepared, a[:72] + "GAR" + a[75:]).differences
    (unknown,) = diff(prepared, a[:72] + "GAN" + a[75:]).differences
    assert (agreed.protein, unknown.protein, unknown.effect) == (["g:K5E"], [], "codon_unknown")


def test_lost_genes():
    features = [cds("g", (60, 180)), cds("trnA", (190, 220), kind="tRNA")]
    (found,) = judged(reference(PLAIN, features=features), ("deletion", 50, 180, "")).differences
    assert [(each.gene, each.effect) for each in found.consequences] == [("trnA", "gene_lost"), ("g", "gene_lost")]
    assert outcome(PLAIN, features, ("deletion", 50, 15, "")).startswith("start_lost g:M1-")
    assert outcome(PLAIN, features, ("deletion", 176, 10, "")).startswith("stop_lost")


def turned(letters, start, end):
    return "inversion", start, end - start, reverse_complement(letters[start:end])


def test_a_rearrangement_breaks_only_the_genes_that_it_parts():
    features, nested = [cds("g", (60, 180))], (*D11A, {"nested": True})
    whole, inner = judged(reference(PLAIN, features=features), turned(PLAIN, 40, 200), nested).differences
    assert (whole.effect, whole.protein, inner.protein) == ("intergenic", [], ["g:D11A"])
    lost = [f"g:{letter}{number}-" for number, letter in enumerate(translate(CODING)[30:], 31)]
    assert outcome(PLAIN, features, turned(PLAIN, 150, 200)).split() == ["gene_lost", *lost]
    lands = "move", 200, 30, PLAIN[200:230], {"to": Destination("ref", 150, "plus")}
    assert outcome(PLAIN, features, lands).split() == ["gene_lost", *lost]
    assert outcome(PLAIN, features, (*lands[:4], {"to": Destination("ref", 60, "plus")})) == "intergenic"


@pytest.mark.parametrize("minus", [False, True])
def test_the_end_of_a_contig_is_no_breakpoint(minus):
    rng = random.Random(2)
    a = bases(rng, 300) + gene(rng, 200) + bases(rng, 1600)
    prepared = reference(a, features=[cds("g", (300, 900))])
    for piece, is_parted in ((a[100:600], False), (a[600:1100], True)):
        b = a[1500:2400] + piece
        (found,) = diff(prepared, reverse_complement(b) if minus else b).differences
        assert (found.kind, found.effect == "gene_lost") == ("move", is_parted)


def test_an_inversion_inside_a_gene_changes_its_amino_acids():
    a = with_codon("GCA", 12)
    assert outcome(a, [cds("g", (60, 180))], turned(a, 90, 96)) == "missense g:D11C g:A12I"


def test_an_inversion_across_the_origin_changes_the_same_amino_acids():
    a = with_codon("GCA", 12)
    circle, size = a[93:] + a[:93], len(a)
    prepared = reference(circle, circular=True, features=[cds("g", (size - 33, size), (0, 87))])
    inversion = Difference("inversion", size - 3, 3, a[90:96], reverse_complement(a[90:96]), 0, 0)
    found = annotated(prepared.first, inversion)
    assert (found.effect, found.protein) == ("missense", ["g:D11C", "g:A12I"])


def test_a_gene_that_reaches_into_the_repeats_around_an_inversion_is_whole():
    repeat, rest = gene(random.Random(1), 20)[:30], codons(RNG, 20) + "TAA"
    a = PLAIN[:60] + repeat + rest + PLAIN[:40] + reverse_complement(repeat) + PLAIN[180:]
    end = len(a) - 90
    assert "gene_lost" not in outcome(a, [cds("g", (60, 153))], turned(a, 90, end))


def test_a_difference_by_itself():
    record = reference(PLAIN, features=[cds("g", (60, 180))]).first
    supposed = Difference("substitution", 91, 92, "A", "C", 0, 0)
    assert (annotated(record, supposed).protein, supposed.protein) == (["g:D11A"], [])
