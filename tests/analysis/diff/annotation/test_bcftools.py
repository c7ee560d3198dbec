"""The effects of planted edits, against `bcftools csq`."""

import json
import random
import re
import subprocess

import pytest
from Bio.Seq import reverse_complement

from nwtui.analysis.diff.result import EFFECTS
from tests.analysis.diff.annotation.support import gene
from tests.analysis.diff.support import bases, other
from tests.support import needs_program

# Coding bases, in three exons, and where these lie.
EXONS = ((100, 161), (221, 300), (360, 430))
LENGTH = 530
OUR_NAMES = {"stop_retained": "synonymous", "start_retained": "synonymous"}


def genome(rng):
    coding, letters, done = gene(rng, 70), bases(rng, 100), 0
    for start, end in EXONS:
        letters += ("GT" + bases(rng, 56) + "AG" if done else "") + coding[done : done + end - start]
        done += end - start
    return letters + bases(rng, 100)


def ensembl_gff3(minus):
    def row(kind, start, end, phase, attributes):
        start, end = (LENGTH - end, LENGTH - start) if minus else (start, end)
        return f"ref\t.\t{kind}\t{start + 1}\t{end}\t.\t{'-' if minus else '+'}\t{phase}\t{attributes}\n"

    text = row("gene", 100, 430, ".", "ID=gene:G;Name=G;biotype=protein_coding")
    text += row("mRNA", 100, 430, ".", "ID=transcript:T;Parent=gene:G;biotype=protein_coding")
    for (start, end), phase in zip(EXONS, (0, 2, 1), strict=True):
        text += row("exon", start, end, ".", "Parent=transcript:T") + row(
            "CDS", start, end, phase, "Parent=transcript:T"
        )
    return text


def edited_copies(rng, a):
    """Each with one edit. Gaps keep clear of the exons' edges, where the two programs may place them differently."""
    for place in range(90, 440):
        yield a[:place] + rng.choice("ACGT".replace(a[place], "")) + a[place + 1 :]
    for start, end in (*EXONS, (165, 217), (304, 356)):
        for size in (1, 2, 3, 4, 6):
            place = rng.randrange(start + 12, end - 18)
            yield a[:place] + a[place + size :]
            yield a[:place] + bases(rng, size - 1) + other(a[place - 1]) + a[place:]


@needs_program("bcftools")
@pytest.mark.parametrize("minus", [False, True])
def test_effects_and_amino_acids_agree(nwtui, tmp_path, minus):
    rng = random.Random(minus)
    a = genome(rng)
    turn = reverse_complement if minus else str
    (tmp_path / "a.fa").write_text(f">ref\n{turn(a)}\n")
    (tmp_path / "b.fa").write_text("".join(f">s{n}\n{turn(b)}\n" for n, b in enumerate(edited_copies(rng, a))))
    (tmp_path / "a.gff3").write_text(ensembl_gff3(minus))
    words = "diff", tmp_path / "a.fa", tmp_path / "b.fa", "--annotation", tmp_path / "a.gff3", "--threads", "1"
    results = map(json.loads, nwtui(*words, "--format", "json").out.splitlines())
    ours = [found for result in results for found in result["differences"]]
    ours.sort(key=lambda found: found["a_start"] - (found["kind"] != "substitution"))

    lines = [
        "##fileformat=VCFv4.2",
        f"##contig=<ID=ref,length={LENGTH}>",
        "#CHROM\tPOS\tID\tREF\tALT\tQUAL\tFILTER\tINFO",
    ]
    for found in ours:
        pad = "" if found["kind"] == "substitution" else turn(a)[found["a_start"] - 1]
        lines.append(f"ref\t{found['a_start'] + 1 - len(pad)}\t.\t{pad}{found['ref']}\t{pad}{found['alt']}\t.\t.\t.")
    (tmp_path / "b.vcf").write_text("\n".join([*lines, ""]))
    command = ["bcftools", "csq", "--local-csq", "-f", "a.fa", "-g", "a.gff3", "b.vcf"]
    told = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=True).stdout
    theirs = [line.split("\t")[7].removeprefix("BCSQ=") for line in told.splitlines() if not line.startswith("#")]

    seen = set()
    for found, field in zip(ours, theirs, strict=True):
        names = {OUR_NAMES.get(name, name) for each in field.split(",") for name in each.split("|")[0].split("&")}
        if "frameshift" in names:
            # It also names the stop at which the shifted frame ends.
            names = {"frameshift"}
        expected = next(
            (effect for effect in EFFECTS if effect in names), "intron" if "splice_region" in names else "intergenic"
        )
        assert found["effect"] == expected, (found, field)
        if found["kind"] == "substitution" and (change := re.search(r"\|(\d+)(\D)>\d+(\D)\|", field)):
            assert found["protein"] == [f"G:{change[2]}{change[1]}{change[3]}"]
        seen.add(expected)
    assert seen == set(EFFECTS[1:10]) | {"synonymous", "intron", "intergenic"}
