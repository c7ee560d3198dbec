"""A saved result opens again."""

import json
from pathlib import Path

import pytest

from nwtui.core.errors import DataError
from tests.cases import ABC_MATRIX
from tests.support import ROOT, SAMPLES, load_saved

VERSION_1 = ROOT / "tests" / "release" / "saved" / "version-1-local.json"
JSON = ("--format", "json")


@pytest.mark.parametrize(
    "words",
    [
        "GATTACA GCATGCU",
        "TTGATTACAGG TGTAATC --strand both --mode local --a-range 2-10 --b-range 2-",
        "GAUUACA UGUAAUC --strand minus --free-ends a-start,b-start --ties left,up,diag --band 60%",
        "BCAB ABAB --matrix abc.txt --gap-open 2.5 --gap-extend 0.001",
        "HEAGAWGHEE PAWHEAE --preset needle --matrix pam250",
        "1+1=2 1+2=3 --alphabet text --preset edit --score-only",
    ],
)
def test_round_trip(nwtui, words):
    Path("abc.txt").write_text(ABC_MATRIX)
    first = nwtui("align", *words.split(), *JSON)
    Path("abc.txt").unlink()
    extra = [word for word in words.split() if word == "--score-only"]
    assert nwtui("align", "-", *extra, *JSON, stdin=first.out.encode()).json == first.json


@pytest.mark.parametrize(
    "words", ["--preset blastp", "--preset water --gap 4", "--preset needle --match 2 --mode global"]
)
def test_options_override_the_saved_ones(nwtui, words):
    files = SAMPLES / "hba_human.fa", SAMPLES / "hbb_human.fa"
    nwtui("align", *files, "--preset", "needle", "-o", "r.json")
    expected = nwtui("align", *files, *words.split()).out
    assert nwtui("align", "r.json", *words.removeprefix("--preset needle").split()).out == expected


@pytest.mark.parametrize(
    ("old", "new", "complaint"),
    [
        ('"format_version": 1', '"format_version": 99', "from a later nwtui"),
        ('"format_version": 1', '"other": 1', "not a result saved by"),
        ('"input"', '"other"', "it lacks 'input'"),
        ('"offset": 2', '"offset": 99', "do not fit"),
        ('"offset": 2', '"offset": "2"', "wrong type"),
        ('"mode": "local"', '"mode": "other"', "damaged saved result"),
        ('"rows": "ACGT"', '"rows": "ACG"', "ragged"),
        ("\n}", "", "damaged or cut short"),
        ("\n}", "}\n{}", "many results"),
    ],
)
def test_damage_is_named(nwtui, old, new, complaint):
    status, _, err = nwtui("align", "-", stdin=VERSION_1.read_text().replace(old, new).encode())
    assert status == 1
    assert complaint in err


def test_a_saved_result_cannot_name_a_file_to_read(nwtui):
    Path("abc.txt").write_text(ABC_MATRIX)
    saved = nwtui("align", "ABC", "ABC", "--matrix", "blosum62", *JSON).out.replace("BLOSUM62", "abc.txt")
    assert "no built-in matrix 'abc.txt'" in nwtui("align", "-", stdin=saved.encode()).err


@pytest.mark.parametrize(
    ("words", "version"),
    [
        ("", 1),
        ("--linear", 1),
        ("--ambiguity", 2),
        ("--preset compare", 2),
        ("--preset diverged", 3),
        ("--circular --strand both", 2),
        ("--mode fitting --trim", 2),
    ],
)
def test_only_options_that_an_earlier_version_lacks_raise_the_version(nwtui, words, version):
    first = nwtui("align", "TTGATTACAGGCA", "GGNATTGRT", *words.split(), *JSON)
    assert first.json["format_version"] == version
    assert nwtui("align", "-", *JSON, stdin=first.out.encode()).json == first.json


RING = """LOCUS       ring                      20 bp    DNA     circular SYN 01-JAN-2000
FEATURES             Location/Qualifiers
     CDS             complement(join(17..20,1..5))
                     /gene="orfZ"
                     /codon_start=2
                     /transl_table=11
ORIGIN
        1 gattacaggc ttcaagcgta
//
"""


def save_annotated(nwtui, ring=RING):
    Path("ring.gb").write_text(ring)
    Path("read.fq").write_text("@read\nTAATCTACG\n+\n!#%5?IS]~\n")
    return nwtui("align", "ring.gb", "read.fq", "--circular", "--strand", "both", "--mode", "fitting", "-o", "r.json")


def test_features_qualities_and_topology_reopen(nwtui):
    save_annotated(nwtui)
    a, b, _ = load_saved("r.json")
    assert (a.letters, a.circular, a.qualities) == ("GATTACAGGCTTCAAGCGTA", True, None)
    assert [each[:5] for each in a.features] == [("CDS", "orfZ", ((0, 5, True), (16, 20, True)), 2, 11)]
    assert (b.letters, b.circular, list(b.qualities)) == ("TAATCTACG", False, [0, 2, 4, 20, 30, 40, 50, 60, 93])


def test_a_damaged_feature_stops_neither_saving_nor_reopening(nwtui):
    ran = save_annotated(nwtui, RING.replace("1..5))", "1..x"))
    assert (ran.status, "saved without such features" in ran.err) == (0, True)
    save_annotated(nwtui)
    Path("r.json").write_text(Path("r.json").read_text().replace("[16, 20,", "[16, 99,"))
    assert nwtui("align", "r.json", *JSON).json["score"] == 9
    with pytest.raises(DataError, match="damaged feature: orfZ"):
        _ = load_saved("r.json")[0].features


def test_a_saved_result_keeps_its_alphabet(nwtui, tmp_path):
    """Release 0.1.0 knew no inosine, and so told a protein from these letters."""
    saved = nwtui("align", "GASGAGTGAGNIGAGAGC", "GASGAGTGAGNAGAGAGC", "--alphabet", "protein", "--format", "json").json
    saved["settings"]["alphabet"] = "auto"
    (tmp_path / "silk.json").write_text(json.dumps(saved))
    reopened = nwtui("align", tmp_path / "silk.json", "--format", "json").json
    assert (reopened["alphabet"], reopened["stats"]) == ("protein", saved["stats"])
