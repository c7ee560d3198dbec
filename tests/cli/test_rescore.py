import subprocess
from pathlib import Path

import pytest

from tests.support import SAMPLES, needs_program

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


@pytest.mark.parametrize(
    ("rows", "cigar"), [("ATGCT -AGCT", "1D1X3="), ("--gct atgct", "2I3="), ("-KLE MKL-", "1I2=1D")]
)
def test_a_typed_row_may_begin_with_a_gap(nwtui, rows, cigar):
    assert nwtui("rescore", *rows.split(), "--format", "json").json["cigar"] == cigar
    assert "No such option: --mdoe" in nwtui("rescore", "AC", "--mdoe", "local").err


def test_a_reversed_row_with_trailing_spaces(nwtui):
    a, b = "C" * 60 + "GATTACA", "TGTAATC"
    report = nwtui("align", a, b, "--strand", "minus", "--mode", "fitting", "--format", "emboss").out
    result = nwtui("rescore", "-", "--format", "json", stdin=report.replace("\n", " \n").encode()).json
    assert (result["a"]["aligned"], result["b"]["aligned"]) == (a, "-" * 60 + "GATTACA")
    cut_short = report[: report.rindex("\nA ")]
    assert "row A has 50 columns, and the header says 67" in nwtui("rescore", "-", stdin=cut_short.encode()).err


@needs_program("stretcher")
@pytest.mark.parametrize("layout", ["markx0", "pair", "srs", "markx2"])
def test_the_layouts_of_stretcher(nwtui, layout):
    subprocess.run(["stretcher", *GLOBINS, "-auto", "-aformat", layout, "-outfile", "made"], check=True)
    outcome = nwtui("rescore", "made", "--preset", "stretcher", "--format", "json")
    if layout == "markx2":  # Its dots are matches, and would be taken for gaps.
        assert "write it again with -aformat pair" in outcome.err
    else:
        assert f"# Score: {outcome.json['score']}\n" in Path("made").read_text()
        assert (outcome.json["a"]["id"], outcome.json["shortfall"]) == ("HBA_HUMAN", 0)


def test_rows_of_unequal_length(nwtui):
    status, _, err = nwtui("rescore", *GLOBINS)
    assert status == 1
    assert "HBA_HUMAN has 142 columns and HBB_HUMAN has 147" in err


def test_the_optimum_of_a_circle_is_over_all_rotations(nwtui):
    rows = "ACGTTGCA", "TGCAACGT"
    result = nwtui("rescore", *rows, "--circular", "--format", "json").json
    assert (result["score"], result["optimal_score"], result["optimal"]["a"]["start"]) == (-8, 8, 4)
    assert ["A", "cut", "before", "1", "5"] in map(str.split, nwtui("rescore", *rows, "--circular").out.splitlines())
