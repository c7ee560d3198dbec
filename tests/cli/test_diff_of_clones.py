"""The text report on clones and plates, from synthesised traces."""

import json
import random

import pytest
from Bio import SeqIO
from Bio.Seq import reverse_complement

from tests.analysis.diff.support import bases
from tests.analysis.diff.traces.support import MAP, annotated_map
from tests.support import DATA, needs_data
from tests.traces import abif, trace_file

# Codon 3 of the gene, CGT, becomes TGT, and codon 6, CTG, becomes CCG.
R3C, L6P = MAP[:306] + "T" + MAP[307:], MAP[:316] + "C" + MAP[317:]
FAILED = abif("NNNNN", [1] * 5)


def forward(templates, length=700):
    shares = {templates: 1} if isinstance(templates, str) else templates
    return trace_file({letters[100 : 100 + length]: share for letters, share in shares.items()})


def reverse(letters):
    return trace_file(reverse_complement(letters[200:900]))


@pytest.fixture
def report(nwtui, tmp_path):
    reference = annotated_map()
    reference.annotations["molecule_type"] = "DNA"
    SeqIO.write(reference, tmp_path / "map.gb", "genbank")

    def run(*words, **reads):
        for name, data in reads.items():
            (tmp_path / f"{name}.ab1").write_bytes(data)
        outcome = nwtui("diff", "map.gb", *(f"{name}.ab1" for name in reads), *words)
        assert outcome.status == 0, outcome.err
        return [" ".join(line.split()) for line in outcome.out.splitlines()]

    return run


def has(lines, *words):
    return any(all(word in line for word in words) for line in lines)


def test_a_difference_names_its_reads(report):
    assert has(report("--group", "name", c_F=forward(R3C), c_R=reverse(R3C)), "307 C>T", " F R ", "g:R3C")


def test_a_mixed_sample_is_never_said_to_have_no_differences(report):
    lines = report(c=forward({MAP: 0.6, R3C: 0.4}))
    assert has(lines, "c: mixed at 307;") and has(lines, "Mixed at 307: about ", "has T for C; g:R3C")
    assert not has(lines, "no differences") and not has(lines, "identical")
    assert not has(report("--min-peak-share", "48%", c=forward({MAP: 0.6, R3C: 0.4})), "ixed")


def test_a_heterozygous_deletion_has_its_frameshift(report):
    lines = report(c=forward({MAP: 0.5, MAP[:318] + MAP[320:]: 0.5}))
    assert has(lines, "Mixed at 31", "deleted; g:", "fs (frameshift)")


def test_a_failed_read_is_not_a_wrong_plasmid(report):
    assert "c: the read failed" in report(c=FAILED)
    assert "c: both reads failed" in report("--group", "name", c_F=FAILED, c_R=FAILED)
    lines = report("--group", "name", c_F=forward(R3C), c_R=FAILED)
    assert has(lines, "c: 1 substitution") and "Failed read: c_R" in lines


def test_reads_of_different_templates(report):
    assert "Conflict: its reads disagree at 307" in report("--group", "name", c_F=forward(R3C), c_R=reverse(MAP))
    stray = trace_file(bases(random.Random(9), 500))
    assert "Readable, but not of this reference: c_R" in report("--group", "name", c_F=forward(MAP), c_R=stray)


def test_a_plate_ends_with_a_line_for_each_sample(report):
    reads = {
        "a": forward(MAP),
        "b": forward(R3C),
        "c": forward(L6P, 500),
        "d": FAILED,
        "e": forward({MAP: 0.5, R3C: 0.5}),
    }
    assert not has(report(**reads), "Coding bases read")
    assert report(**reads, f=trace_file(bases(random.Random(9), 500)))[-7:] == [
        "Sample Coding bases read Result",
        "a all no differences where known",
        "b all g:R3C",
        "c all but 39 g:L6P",
        "d none the read failed",
        "e all mixed at 307 (g:R3C)",
        "f none does not align",
    ]


def test_a_change_that_all_samples_share_is_pointed_out(report):
    both = R3C[:316] + L6P[316:]
    # The first read ends before the change, and so says nothing of it.
    lines = report(a=forward(MAP, 150), b=forward(R3C), c=forward(both), d=FAILED)
    assert "the reference may be" in lines[-2] and lines[-1] == "307 C>T, g:R3C, in 2 samples"
    for reads in ([MAP, R3C, R3C], [R3C, R3C, MAP]):
        assert not has(report(**{f"s{n}": forward(read) for n, read in enumerate(reads)}), "the reference may be")
    assert not has(report(c_F=forward(R3C), c_R=reverse(R3C)), "the reference may be")


@needs_data
def test_a_real_plate_shows_its_designed_changes_and_little_else(nwtui):
    """Each clone is named for the amino acid that it was meant to change, as in E177D-B06."""
    folder = DATA / "sanger"
    words = folder / "plate_gene.fa", folder / "plate", "--sample-sheet", folder / "plate_clones.tsv"
    results = [json.loads(line) for line in nwtui("diff", *words, "--format", "json").out.splitlines()]
    designed, others = set(), []
    for result in results:
        codon = int(result["b_id"].split("-")[0][1:-1]) - 1
        for found in result["differences"]:
            if found["a_start"] // 3 == codon:
                designed.add(result["b_id"])
            else:
                others.append(found["quality"])
    assert len(results) == 42 and len(designed) >= 28
    assert len(others) <= 1 and all(quality >= 40 for quality in others)
    assert sum(bool(result["mixed"]) for result in results) <= 4
