"""--confidence, --hits, --shuffles and --dot-plot on the command line."""

import io
import re
from xml.etree import ElementTree

import numpy as np
import pytest
from Bio import Align, SeqIO

from nwtui import align
from nwtui.analysis.trust.dots import whole_frame
from nwtui.analysis.trust.pixels import paired_pixels
from nwtui.formats.writers import Report, Style, render
from nwtui.formats.writers.figures.dot_plot import braille
from tests.support import SAMPLES

# A primer at 5-16, and with one mismatch on the other strand at 23-34.
TEMPLATE, PRIMER = "TTTTGACCGTAGGCATCCCCCCATGCCTTCGGTCAAAA", "GACCGTAGGCAT"
SITES = (TEMPLATE, PRIMER, "--mode", "fitting", "--strand", "both", "--hits", 5, "--min-score", 8)
EVERYTHING = (*SITES, "--confidence", "--shuffles", 20, "--seed", 3, "--dot-plot")


def test_marks_stand_under_their_columns_in_every_block(nwtui):
    a, b = "CGTCGATCGCTAGCTCGAAAACGT", "CGTCGATCGCTAGCTCGAAACGT"
    blocks = nwtui("align", a, b, "--confidence", "--width", 30).out.split("\n\n")[1:3]
    tied = [
        letter
        for top, _, _, marks in map(str.splitlines, blocks)
        for letter, mark in zip(top, marks, strict=False)
        if mark == "!"
    ]
    assert tied == list("AAAA")


def test_json_has_a_margin_for_each_column_in_the_scorings_own_points(nwtui):
    result = nwtui("align", "AC", "AC", "--gap", 0.5, "--match", 0.25, "--confidence", "--format", "json").json
    # Setting either pair against gaps loses its match and pays for two gaps.
    assert result["margins"] == [1.25, 1.25]
    assert result["margin_cap"] >= 1.25


def test_hits_in_text_json_and_tsv(nwtui):
    summary = nwtui("align", *SITES).out.split("\n\n")[-2].splitlines()[1:]
    assert [line.split()[:5] for line in summary] == [
        ["1", "12", "plus", "5-16", "1-12"],
        ["2", "10", "minus", "23-34", "12-1"],
    ]
    hits = nwtui("align", *SITES, "--format", "json").json["hits"]
    assert [(hit["score"], hit["strand"], hit["a"]["start"], hit["a"]["end"]) for hit in hits] == [
        (12, "plus", 4, 16),
        (10, "minus", 22, 34),
    ]
    rows = nwtui("align", *SITES, "--format", "tsv").rows
    assert [(row["score"], row["strand"], row["a_start"]) for row in rows] == [
        ("12", "plus", "5"),
        ("10", "minus", "23"),
    ]


def test_hits_in_the_formats_of_other_programs(nwtui):
    def written(format):
        return io.StringIO(nwtui("align", *SITES, "--format", format).out)

    assert [(hit.flag, hit.coordinates[0, 0], hit.score) for hit in Align.parse(written("sam"), "sam")] == [
        (0, 4, 12),
        (0x110, 22, 10),
    ]
    assert [line.split("\t")[4:9:3] for line in written("paf")] == [["+", "4"], ["-", "22"]]
    assert [str(record.seq) for record in SeqIO.parse(written("fasta"), "fasta")][::2] == [PRIMER, TEMPLATE[22:34]]
    assert re.findall(r"# Score: (\S+)", written("emboss").read()) == ["12.0", "10.0"]


@pytest.mark.parametrize("format", ["text", "json", "tsv", "fasta", "emboss", "sam", "paf"])
def test_a_hit_under_min_score_is_never_shown_as_one(nwtui, format):
    outcome = nwtui("align", TEMPLATE, PRIMER, "--hits", 3, "--min-score", 13, "--format", format)
    assert "no hit reaches --min-score 13; the best alignment scores 12" in outcome.err
    assert outcome.json["hits"] == [] if format == "json" else "12=" not in outcome.out and PRIMER not in outcome.out


def test_hits_with_no_mode_are_local(nwtui):
    assert (
        nwtui("align", TEMPLATE, PRIMER, "--hits", 2, "--preset", "needle", "--format", "json").json["mode"] == "local"
    )


def test_chance_in_each_format(nwtui):
    words = ("align", TEMPLATE, PRIMER, "--mode", "fitting", "--shuffles", 19)
    assert re.search(
        r"None of 19 shuffles of B scored this well.*p is at most 0\.05\.", " ".join(nwtui(*words).out.split())
    )
    found = nwtui(*words, "--format", "json").json["significance"]
    assert (found["shuffles"], found["p_value"]) == (19, 0.05)
    assert found["z"] == pytest.approx((12 - found["mean"]) / found["sd"])
    (plain,), (row,) = nwtui(*words[:-2], "--format", "tsv").rows, nwtui(*words, "--format", "tsv").rows
    assert list(row.items()) == [*plain.items(), ("z", f"{found['z']:.2f}"), ("p_value", "0.05")]


def test_findings_go_with_the_table_and_the_ties(nwtui):
    words = ("--confidence", "--shuffles", 5, "--count", "--max-alignments", 9, "--show-matrix", "--format", "json")
    result = nwtui("align", "CAAT", "CAT", *words).json
    assert [each["cigar"] for each in result["alignments"]] == ["1=1D2=", "2=1D1="]
    assert result["margins"][1:3] == [0, 0]
    assert {"table", "significance"} < set(result)


def test_a_saved_result_is_asked_the_same_questions_where_they_have_room(nwtui):
    first = nwtui("align", *EVERYTHING, "--format", "json").json
    assert nwtui("align", *EVERYTHING, "-o", "saved.json").status == 0
    assert nwtui("align", "saved.json", "--format", "json").json == first
    assert len(nwtui("align", "saved.json", "--format", "paf").out.splitlines()) == 2
    for other in (["--format", "clustal"], ["--score-only"], ["--count"], ["--mode", "global"], ["--band", 20]):
        outcome = nwtui("align", "saved.json", *other)
        assert (outcome.status, "Hit 1" in outcome.out) == (0, False), outcome.err


def test_a_saved_global_result_can_be_asked_for_hits(nwtui):
    nwtui("align", TEMPLATE, PRIMER, "-o", "saved.json")
    assert nwtui("align", "saved.json", "--hits", 1, "--format", "json").json["hits"][0]["score"] == 12


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("--confidence --format sam", "the sam format has no place for --confidence; these do: text, json"),
        ("--hits 2 --format clustal", "the clustal format has no place for --hits"),
        ("--hits 2 --format svg", "the svg format has no place for --hits"),
        ("--shuffles 9 --format paf", "the paf format has no place for --shuffles"),
        ("--dot-plot -o plot.png", "the png format has no place for --dot-plot; these do: text, json, svg"),
        ("--dot-plot --show-matrix -o plot.svg", "--show-matrix and --dot-plot contradict"),
        ("--hits 2 --max-alignments 2", "--max-alignments and --hits contradict"),
        ("--confidence --score-only", "--score-only and --confidence contradict"),
        ("--hits 2 --mode overlap", "--hits needs --mode local"),
        ("--confidence --band 3", "cannot keep to --band"),
        ("--shuffles many", "--shuffles: 'many' is not a whole number"),
    ],
)
def test_refusals(nwtui, words, message):
    outcome = nwtui("align", TEMPLATE, PRIMER, *words.split())
    assert (outcome.status, outcome.out) == (2, "")
    assert message in outcome.err


def test_braille_dots_are_in_unicodes_order():
    assert braille(np.eye(5, dtype=bool)) == [
        "\N{BRAILLE PATTERN DOTS-15}\N{BRAILLE PATTERN DOTS-38} ",
        "  \N{BRAILLE PATTERN DOTS-1}",
    ]


@pytest.mark.parametrize("style", [Style(40), Style(40, ascii=True), Style(100, colour=True)])
def test_the_text_plot_fits_the_width(style):
    a, b = SeqIO.parse(SAMPLES / "rearranged.fa", "fasta")
    report = render(Report.of(align(a, b, dot_plot=True, engine="diagonal")), "text", style).decode()
    plot = re.sub(r"\x1b\[[\d;]*m", "", report).split("Dot plot")[1].splitlines()[2:]
    assert len(set(map(len, plot[1:]))) == 1
    assert len(plot[1]) <= style.width
    assert ("/" in "".join(plot)) == style.ascii


def test_the_picture_needs_no_graphviz_and_holds_names_as_text(nwtui, monkeypatch, tmp_path):
    monkeypatch.setenv("PATH", "")
    (tmp_path / "a.fa").write_text(f"><b>&\n{TEMPLATE}\n")
    picture = ElementTree.fromstring(nwtui("align", "a.fa", *SITES[1:], "--dot-plot", "--format", "svg").out)
    assert "A: <b>&" in picture.itertext()
    same, opposite, aligned = (path.get("d") for path in picture.findall(".//{*}path[@fill]"))
    # The first letter of the primer, at each of its sites.
    assert ("M0 4H1" in same, "M0 33H1" in opposite, "M0 4H1" in aligned, "M0 33H1" in aligned) == (True,) * 4


def test_a_hit_across_the_origin_is_drawn_at_both_ends():
    result = align(TEMPLATE[10:] + "G" + TEMPLATE[:10], PRIMER, hits=2, strand="both", circular=True)
    problem = result.hits[1].problem
    rows, columns = paired_pixels(problem, result.hits[:1], *whole_frame(problem)).nonzero()
    assert rows.tolist() == [*range(6), *range(33, 39)]
    assert columns.tolist() == [*range(5, -1, -1), *range(11, 5, -1)]
