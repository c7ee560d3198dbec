"""Annotations as NCBI, Ensembl, Prokka and Nextclade write them, in a file beside the reference."""

import json

import pytest

from nwtui.core.errors import DataError
from nwtui.core.features import Feature, Segment
from nwtui.core.random_sequences import random_sequence
from nwtui.core.sequence import Sequence
from nwtui.formats.reference import with_annotation
from nwtui.formats.saved import _feature
from nwtui.formats.writers.features import feature_fields, feature_rows

LETTERS = random_sequence(240, 5)


def gff(*rows, id="ref"):
    """Each row is "kind start end strand phase attributes"."""
    cells = (row.split(None, 5) for row in rows)
    return "".join("\t".join([id, ".", *row[:3], ".", *row[3:]]) + "\n" for row in cells)


def genbank(*lines, letters=LETTERS):
    table = "".join(f"{' ' * (21 if line.startswith('/') else 5)}{line}\n" for line in lines)
    return f"LOCUS       ref   240 bp    DNA     linear\nFEATURES   Location/Qualifiers\n{table}ORIGIN\n{letters}\n//\n"


@pytest.fixture
def attach(saved):
    def attached(text, *ids, **fields):
        return with_annotation([Sequence(name, LETTERS, **fields) for name in ids or ["ref"]], saved(text))

    return attached


@pytest.fixture
def coding(attach):
    return lambda text, **fields: [each for each in attach(text, **fields)[0][0].features if each.kind == "CDS"]


def spans(features):
    return [(feature.name, [(part.start + 1, part.end) for part in feature.segments]) for feature in features]


def test_each_record_takes_the_features_of_its_id(attach):
    text = gff("CDS 1 9 + 0 gene=a", id="one.1") + gff("CDS 4 12 + 0 gene=b", id="two.1")
    records, notices = attach(text, "two.2", "three", "one.1")
    assert [spans(record.features) for record in records] == [[("b", [(4, 12)])], [], [("a", [(1, 9)])]]
    assert "those of two.1, and were applied to two.2" in notices[0] and notices[1].endswith("no features of three")
    with pytest.raises(DataError, match=r"no features of other, only of one\.1, two\.1"):
        attach(text, "other")


def test_a_lone_id_serves_the_first_record(attach):
    assert "those of x, and were applied to ref" in attach(gff("gene 1 9 + . gene=a", id="x"))[1][0]
    (record,), notices = attach(gff('gene 1 9 + . gene_name="HA1"', 'gene 10 18 + . gene_name "HA2"', id="."))
    assert (spans(record.features), notices) == ([("HA1", [(1, 9)]), ("HA2", [(10, 18)])], [])


@pytest.mark.parametrize(("text", "complaint"), [("a\tb\n", "line 1: .* nine columns"), (">a\nACGT\n", "no features")])
def test_what_is_no_annotation_is_refused(attach, text, complaint):
    with pytest.raises(DataError, match=complaint):
        attach(text)


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        (
            ["gene 1 90 + . ID=g;gene=P", "CDS 1 30 + 0 Parent=g;gene=a", "CDS 31 90 + 0 Parent=g;gene=b"],
            [("a", [(1, 30)]), ("b", [(31, 90)])],
        ),
        (
            ["gene 1 90 - . ID=g;Name=G", "CDS 1 30 - 0 Parent=g", "CDS 61 90 - 0 Parent=g"],
            [("G", [(61, 90), (1, 30)])],
        ),
        (
            ["mRNA 1 90 + . ID=t", "mRNA 1 99 + . ID=u", *(f"CDS 1 90 + 0 ID=c;gene=G;Parent={t}" for t in "tu")],
            [("G", [(1, 90)])] * 2,
        ),
        (["CDS 1 30 + 0 ID=c;gene=G;part=2", "CDS 61 90 + 0 ID=c;gene=G;part=1"], [("G", [(61, 90), (1, 30)])]),
        (
            [f"CDS {place} + 0 ID=c;gene=G;exception=trans-splicing" for place in ("61 90", "1 30")],
            [("G", [(61, 90), (1, 30)])],
        ),
        (
            ["region 1 240 + . Is_circular=true", "CDS 211 240 + 0 ID=c;gene=G", "CDS 1 30 + 0 ID=c;gene=G"],
            [("G", [(211, 240), (1, 30)])],
        ),
        (
            ["gene 1 9 + . ID=gene:E1;gene_id=E1", "mRNA 1 9 + . ID=t;Parent=gene:E1", "CDS 1 9 + 0 Parent=t"],
            [("E1", [(1, 9)])],
        ),
        (["CDS 1 9 + 0 ID=X_1;locus_tag=X_1;product=hypothetical protein"], [("X_1", [(1, 9)])]),
    ],
    ids=["siblings", "spliced", "shared-id", "numbered", "trans-spliced", "origin", "ensembl", "prokka"],
)
def test_the_rows_of_a_cds(coding, rows, expected):
    assert spans(coding(gff(*rows))) == expected


def test_gtf(attach):
    ids = 'gene_id "g1"; transcript_id "t1"; gene_name "M;2"; transcript_name "M-201";'
    rows = ["transcript 5 200 - .", "exon 5 60 - .", "exon 150 200 - .", "CDS 150 180 - 0", "CDS 14 60 - 2"]
    rows += ["stop_codon 11 13 - 0", "start_codon 178 180 - 0", "Selenocysteine 172 174 - ."]
    other = 'CDS 1 9 + 0 gene_id "g2"; transcript_id "t1"; tag "basic"; tag "cds_start_NF";'
    (record,), _ = attach(gff(*(f"{row} {ids}" for row in rows), other))
    transcript, cds, partial = (each for each in record.features if each.kind in ("transcript", "CDS"))
    assert spans([transcript, cds]) == [("M;2", [(150, 200), (5, 60)]), ("M;2", [(150, 180), (11, 60)])]
    assert (cds.label, cds.exceptions, cds.open_start) == ("M-201", ((173, "U"),), False)
    assert (partial.name, partial.open_start) == ("g2", True)


def test_open_ends_exceptions_and_remote_parts(coding):
    exceptions = "/transl_except=(pos:complement(31..33),aa:Sec)", "/transl_except=(pos:complement(4),aa:TERM)"
    places = ["<1..30", "1..>30", "complement(<1..30)", "complement(1..>30)", "join(X1.1:1..9,4..30)"]
    *plain, excepted = coding(genbank(*(f"CDS    {place}" for place in places), "CDS  complement(4..60)", *exceptions))
    assert [each.open_start for each in plain] == [True, False, False, True, False]
    assert (plain[-1].remote, plain[-1].segments) == (True, (Segment(3, 30),))
    assert excepted.exceptions == ((32, "U"), (3, "*"))
    rows = "CDS 1 30 + 0 start_range=.,1;transl_except=(pos:4..6%2Caa:Trp)", "CDS 1 30 - 0 start_range=.,1"
    assert [(each.open_start, each.exceptions) for each in coding(gff(*rows))] == [(True, ((3, "W"),)), (False, ())]


@pytest.mark.parametrize("text", [gff("CDS 211 270 + 0 gene=G"), genbank("CDS  211..30", '/gene="G"')])
def test_a_feature_across_the_origin_waits_for_a_circle(attach, text):
    (record,), _ = attach(text)
    (skipped,) = record.annotation.skipped
    assert record.features == () and "--circular" in skipped.message
    assert spans([skipped.on_circle]) == [("G", [(211, 240), (1, 30)])]


def test_genbank_must_have_the_references_positions(attach, coding):
    table = "CDS  4..30", '/gene="G"'
    assert spans(coding(genbank(*table))) == spans(coding(genbank(*table, letters=""))) == [("G", [(4, 30)])]
    assert "letters differ" in attach(genbank(*table, letters="NN" + LETTERS[2:]))[1][0]
    with pytest.raises(DataError, match="positions do not fit"):
        attach(genbank(*table, letters=LETTERS[1:] + "A"))


@pytest.mark.parametrize("table", [None, 1, 11])
def test_a_written_feature_is_read_back(coding, table):
    parts = Segment(90, 120, True), Segment(150, 160)
    feature = Feature("CDS", "a;b", parts, 2, table, "L", "a product", "P1", True, True, ((100, "U"), (157, "*")))
    assert coding("\n".join(feature_rows("ref", 0, feature))) == [feature]
    assert _feature(json.loads(json.dumps(feature_fields(feature))), 240) == feature
