"""The formats that feed other tools: TSV with further columns, the summary, and FASTA."""

import csv
import io
import random

import pytest
from Bio import SeqIO
from Bio.Seq import reverse_complement

from tests.analysis.diff.support import bases, other
from tests.support import SAMPLES, write_fasta

PLASMID, CLONES = SAMPLES / "plasmid.gb", SAMPLES / "clones.fa"


def table(outcome):
    assert outcome.status == 0
    return list(csv.DictReader(io.StringIO(outcome.out), delimiter="\t"))


def test_further_columns_follow_the_released_ones(nwtui):
    plain = table(nwtui("diff", PLASMID, CLONES, "--format", "tsv"))
    rows = table(nwtui("diff", PLASMID, CLONES, "--columns", "reason, effect,kind"))
    assert list(rows[0]) == [*plain[0], "reason", "effect"]
    assert [row["effect"] for row in rows if row["b_id"] == "clone2"] == ["missense", "synonymous", "stop_gained"]
    assert [row["reason"] for row in rows if row["b_id"] == "clone4"] == ["", "ambiguous"]
    assert {"effect", "peptide", "reason", "nested"} < set(table(nwtui("diff", PLASMID, CLONES, "--columns", "all"))[0])


@pytest.mark.parametrize("words", [["--columns", "efect"], ["--columns", ""], ["--columns=all", "--format=fasta"]])
def test_bad_columns(nwtui, words):
    outcome = nwtui("diff", PLASMID, CLONES, *words)
    assert (outcome.status, outcome.out) == (2, "") and "--columns" in outcome.err


def test_the_summary_has_a_row_for_each_sample(nwtui):
    same, changed, shorter, shifted, stranger = table(nwtui("diff", PLASMID, CLONES, "--format", "summary"))
    assert (same["coverage"], same["identity"], same["substitutions"], same["changes"]) == ("1", "1", "0", "")
    assert (changed["changes"], changed["protein"]) == ("G217A,T345C,G943A", "glo:E23K,res:Q40*")
    assert (changed["substitutions"], changed["new_stops"]) == ("3", "res:Q40*")
    assert (shorter["deletions"], shorter["changes"]) == ("2", "del:824-829,del:1231-1380")
    assert (shifted["changes"], shifted["frameshifts"]) == ("ins:297:C", "glo:50fs")
    assert (stranger["aligned"], stranger["substitutions"]) == ("false", "")


def test_a_lost_gene_is_named_once(nwtui, tmp_path):
    a = str(SeqIO.read(PLASMID, "genbank").seq)
    sample = write_fasta(tmp_path / "b.fa", [a[:120] + a[620:]])
    (row,) = table(nwtui("diff", PLASMID, sample, "--format", "summary"))
    assert (row["lost_genes"], row["protein"]) == ("glo", "")
    assert "lost gene glo;" in nwtui("diff", PLASMID, sample).out


def test_fasta_is_in_the_references_coordinates(nwtui, tmp_path):
    rng = random.Random(3)
    one, two = bases(rng, 100) + "ACCCCG" + bases(rng, 494), bases(rng, 300)
    new = other(one[50])
    b = one[20:50] + new + one[51:101] + one[105:200] + "TTAGG" + one[200:300] + "N" * 7 + one[307:]
    inverted = one[:200] + reverse_complement(one[200:400]) + one[400:]
    files = (
        write_fasta(tmp_path / "a.fa", [one, two]),
        write_fasta(tmp_path / "b.fa", [b, reverse_complement(two), inverted]),
    )
    assert nwtui("diff", *files, "-o", tmp_path / "rows.fa").status == 0
    assert [str(record.seq) for record in SeqIO.parse(tmp_path / "rows.fa", "fasta")] == [
        "N" * 20 + one[20:50] + new + one[51:101] + "----" + one[105:300] + "N" * 7 + one[307:] + "N" * 300,
        "N" * 600 + two,
        one + "N" * 300,
    ]


def test_each_row_names_its_sample_and_on_request_its_contig(nwtui, tmp_path):
    rng = random.Random(4)
    records = [bases(rng, 300), bases(rng, 400)]
    changed = [letters[:99] + other(letters[99]) + letters[100:] for letters in records]
    files = write_fasta(tmp_path / "a.fa", records), write_fasta(tmp_path / "b.fa", changed[::-1])
    rows = table(nwtui("diff", *files, "--group", "file", "--columns", "b_record"))
    assert [(row["a_id"], row["b_id"], row["b_record"]) for row in rows] == [("a0", "b", "b1"), ("a1", "b", "b0")]
    partial = write_fasta(tmp_path / "c.fa", [records[0][:200], bases(rng, 300)])
    rows = table(nwtui("diff", files[0], partial, "--group", "file", "--columns", "b_record"))
    assert {(row["kind"], row["b_id"], row["b_record"]) for row in rows} == {
        ("uncovered", "c", ""),
        ("unaligned", "c", "c1"),
    }
    (summary,) = table(nwtui("diff", *files, "--group", "file", "--format", "summary"))
    assert summary["changes"] == ",".join(f"a{n}:{records[n][99]}100{changed[n][99]}" for n in (0, 1))
