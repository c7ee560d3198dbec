from pathlib import Path

import pytest

from tests.support import SAMPLES

GLOBINS = (SAMPLES / "hba_human.fa", SAMPLES / "hbb_human.fa")


@pytest.mark.parametrize(
    ("rows", "options", "score", "optimum"),
    [
        ("ATGCT AGC-T", "", 1 - 1 - 1 - 2 + 1, 2),
        ("ATGCT A-GCT", "", 2, 2),
        ("AT--GCT A..-GCT", "", 2, 2),
        ("AC-T A-GT", "--gap-open 3 --gap-extend 1", 1 - 3 - 3 + 1, 1),
        ("ACCCT A---T", "--gap-open 3 --gap-extend 0.5", 1 - 4 + 1, -2),
        ("TTACGTT --ACG--", "--mode fitting", 3, 3),
        ("TTACGTT --AGG--", "--mode local", 1, 1),
        ("AC-- --AC", "--mode local", 0, 2),
    ],
)
def test_scores_worked_by_hand(nwtui, rows, options, score, optimum):
    Path("rows.fa").write_text(">a\n{}\n>b\n{}\n".format(*rows.split()))
    result = nwtui("rescore", "rows.fa", *options.split(), "--format", "json").json
    assert (result["score"], result["optimal_score"], result["shortfall"]) == (score, optimum, optimum - score)


@pytest.mark.parametrize("format", ["fasta", "clustal", "emboss"])
@pytest.mark.parametrize(("preset", "score"), [("blastp", 282), ("needle", 292.5), ("water", 293.5)])
def test_our_own_alignments_are_optimal(nwtui, format, preset, score):
    nwtui("align", *GLOBINS, "--preset", preset, "--format", format, "-o", "made")
    out = nwtui("rescore", "made", "--preset", preset).out
    assert out.split()[-6:] == [str(score), str(score), "The", "alignment", "is", "optimal."]


def test_two_rows_of_a_multiple_alignment(nwtui):
    Path("family.sto").write_text("# STOCKHOLM 1.0\nx AC.GT\ny ACCGT\nz A.-GT\n//\n")
    outcome = nwtui("rescore", "family.sto", "--a-record", "x", "--b-record", "z", "--format", "json")
    assert (outcome.json["cigar"], outcome.json["score"]) == ("1=1D2=", 1)
    assert "gap in both rows (1)" in outcome.err


def test_typed_rows(nwtui):
    assert nwtui("rescore", "ATGCT", "AGC-T").out.endswith("The alignment scores 4 below the optimum.\n")


def test_rows_of_unequal_length(nwtui):
    status, _, err = nwtui("rescore", *GLOBINS)
    assert status == 1
    assert "HBA_HUMAN has 142 columns and HBB_HUMAN has 147" in err
