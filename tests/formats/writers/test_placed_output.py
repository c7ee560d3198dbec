"""Qualities, ambiguity codes, overhangs and circles in each format."""

import re
import subprocess
from pathlib import Path
from random import Random

import pytest
from Bio.Seq import reverse_complement

from nwtui.core.random_sequences import mutate, random_sequence
from nwtui.engines.dispatch import best_alignment
from nwtui.formats.writers import Report, Style, render
from tests.support import needs_program, pose

RING = random_sequence(300, Random(3))
ACROSS = RING[260:] + RING[:25]
FITTING = ("--mode", "fitting")


def sam_lines(text):
    return [line.split("\t") for line in text.splitlines() if not line.startswith("@")]


def run(*command):
    done = subprocess.run(command, capture_output=True, text=True, check=True)
    return done.stdout, done.stderr


@pytest.mark.parametrize("command", ["align", "batch"])
@pytest.mark.parametrize(
    ("words", "bases", "qualities"),
    [
        ("--strand plus", "TGTAATC", "1234567"),
        ("--strand minus", "GATTACA", "7654321"),
        ("--strand minus --b-range 2-5", "TTAC", "5432"),
        ("--strand minus --mode local --match 0", "TGTAATC", "1234567"),
    ],
)
def test_qualities_follow_the_bases(nwtui, command, words, bases, qualities):
    Path("r.fq").write_text("@r\nTGTAATC\n+\n1234567\n")
    (line,) = sam_lines(nwtui(command, "GATTACA", "r.fq", "--format", "sam", *words.split()).out)
    assert line[9:11] == [bases, qualities]


@needs_program("bcftools")
@pytest.mark.parametrize(("quality", "called"), [("#", []), ("I", ["131"])])
def test_bcftools_weighs_the_qualities(nwtui, quality, called):
    read = RING[100:130] + reverse_complement(RING[130]) + RING[131:170]
    phred = "I" * 30 + quality + "I" * 39
    strands = [(read, phred), (reverse_complement(read), phred[::-1])] * 5
    Path("ref.fa").write_text(f">ref\n{RING}\n")
    Path("r.fq").write_text("".join(f"@r{k}\n{bases}\n+\n{marks}\n" for k, (bases, marks) in enumerate(strands)))
    nwtui("batch", "ref.fa", "r.fq", *FITTING, "--strand", "both", "-o", "r.sam")
    run("bcftools", "mpileup", "-B", "-Q", "13", "-f", "ref.fa", "r.sam", "-o", "pile.vcf")
    calls = run("bcftools", "call", "-mv", "pile.vcf")[0]
    assert [line.split("\t")[1] for line in calls.splitlines() if line[0] != "#"] == called


@pytest.mark.parametrize("command", ["align", "batch"])
def test_renaming_for_sam_is_told(nwtui, command):
    Path("a.fa").write_text(">site(1),b\nGATTACA\n")
    Path("b.fa").write_text(">me@home\nGATTACA\n")
    told = nwtui(command, "a.fa", "b.fa", "--format", "sam").err
    assert re.findall(r"name (\S+), so it is written as (\S+),", told) == [
        ("site(1),b", "site_1__b"),
        ("me@home", "me_home"),
    ]


@pytest.mark.parametrize(("command", "format"), [("align", "text"), ("batch", "tsv")])
def test_an_extension_of_another_format_is_told(nwtui, command, format):
    for name in ("out.vcf", "out.GFF3.gz"):
        assert f"{name} gets the {format} format" in nwtui(command, "ACGT", "ACGT", "-o", name).err
    assert nwtui(command, "ACGT", "ACGT", "-o", "out.log").err == ""


def test_unknown_columns_in_each_format(nwtui):
    def written(format):
        return nwtui("align", "GATTNCAGT", "GRTTNCNGA", "--ambiguity", "--format", format)

    assert "||||?|?|*" in written("text").out
    assert "\nUnknown     2 " in written("text").out
    assert [written("json").json["stats"][name] for name in ("matches", "mismatches", "unknown")] == [6, 1, 2]
    assert written("clustal").out.endswith(" **** * * \n")
    assert " ||||.|.|.\n" in written("emboss").out
    assert "unknown (2)" in written("dot").out
    assert written("paf").out.split("\t")[9:13] == ["5", "9", "255", "NM:i:4"]


def test_positions_wrap_on_a_circle(nwtui):
    def written(*words):
        return nwtui("align", RING, ACROSS, "--circular", *FITTING, "--trim", *words)

    assert [written("--format", "tsv").rows[0][name] for name in ("a_start", "a_end")] == ["261", "25"]
    assert written("--format", "fasta").out.startswith(">A 261-25\n")
    assert f"A  261 {ACROSS} 25\n" in written().out
    assert "B 1-65 on A 261-300 and 1-25, 65/65 (100.00%) identical" in written().out
    paf = [line.split("\t") for line in written("--format", "paf").out.splitlines()]
    assert [line[2:4] + line[7:9] for line in paf] == [["0", "40", "260", "300"], ["40", "65", "0", "25"]]
    sam = written("--format", "sam").out
    assert "\tLN:300\tTP:circular\n" in sam
    assert [(line[1], line[3], line[5], line[-1]) for line in sam_lines(sam)] == [
        ("0", "261", "40=25S", "SA:Z:A,1,+,40S25=,255,0;"),
        ("2048", "1", "40S25=", "SA:Z:A,261,+,40=25S,255,0;"),
    ]


@needs_program("samtools")
@pytest.mark.parametrize("mode", ["global", "fitting", "local"])
def test_samtools_agrees_with_lines_that_are_split_at_the_origin(nwtui, mode):
    ring = RING[:60]
    reads = [mutate(ring[40:] + ring[:25], 0.15, seed) for seed in range(8)]
    reads += [ring[35:57] + ring[3:25], ring[40:] + "TTTTT" + ring[:20], ring[50:] + "N" + ring[1:20]]
    Path("ref.fa").write_text(f">ref\n{ring}\n")
    Path("r.fa").write_text(
        "".join(f">r{k}\n{reverse_complement(one) if k % 2 else one}\n" for k, one in enumerate(reads))
    )
    nwtui(
        "batch",
        "ref.fa",
        "r.fa",
        "--circular",
        "--mode",
        mode,
        "--strand",
        "both",
        "--preset",
        "compare",
        "-o",
        "r.sam",
    )
    recomputed, complaints = run("samtools", "calmd", "r.sam", "ref.fa")
    lines = sam_lines(recomputed)
    assert (complaints, len(lines)) == ("", 2 * len(reads))
    for line in lines:
        assert int(line[3]) - 1 + sum(map(int, re.findall(r"(\d+)[=XD]", line[5]))) <= len(ring)


def test_the_report_says_where_b_lies_and_a_terminal_folds_the_overhangs():
    report = Report.of(best_alignment(pose(RING, reverse_complement(RING[130:160]), mode="fitting", strand="both")))
    whole, folded = (render(report, "text", Style(50, fold=fold)).decode() for fold in (False, True))
    for text, first, last in ((whole, 1, 300), (folded, 121, 170)):
        assert "Placement   B 30-1 on A 131-160, 30/30 (100.00%) identical\n" in text
        rows = re.findall(r"(?m)^A +(\d+) ([ACGT]+) (\d+)$", text)
        assert (int(rows[0][0]), "".join(row[1] for row in rows), int(rows[-1][2])) == (
            first,
            RING[first - 1 : last],
            last,
        )
    assert re.findall(r"(\d+) letters of A's overhang", folded) == ["120", "130"]
