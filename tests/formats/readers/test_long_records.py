"""A range of a record that is never held whole: streamed, or found through an index."""

import gzip
import os
import subprocess
import textwrap
import tracemalloc

import pysam
import pytest
from Bio.Seq import Seq
from Bio.SeqRecord import SeqRecord

from nwtui.core.errors import DataError, UsageError
from nwtui.core.random_sequences import random_sequence
from nwtui.formats import sequences
from nwtui.formats.readers import entry, source
from nwtui.formats.sequences import Pick, read_pair, read_records, read_sequence
from tests.support import needs_program

ONE, TWO = random_sequence(9000, 1), random_sequence(150_000, 2)


def fasta(line_end="\n", **records):
    text = "".join(
        f">{name} a b\n" + "".join(f"{row[k : k + 70]}\n" for k in range(0, len(row), 70))
        for name, row in records.items()
    )
    return text.replace("\n", line_end)


def place(sequence):
    return sequence.letters, sequence.offset, sequence.record_length


@pytest.fixture
def small_limits(monkeypatch):
    monkeypatch.setattr(entry, "HELD_FOR_A_STRETCH", 300)
    monkeypatch.setattr(entry, "MAX_CHARACTERS", 1000)
    monkeypatch.setattr("nwtui.formats.readers.detect.HEAD_CHARACTERS", 100)
    monkeypatch.setattr(source, "BLOCK_BYTES", 333)


FORMS = {
    "wrapped": fasta(one=ONE.lower(), two="ACGT"),
    "one line": f">one\n{ONE}",
    "gapped": fasta(one=ONE.replace("AC", "A-C")),
    "bare": textwrap.fill(ONE, 60),
    "genbank": SeqRecord(Seq(ONE), "one", annotations={"molecule_type": "DNA"}).format("genbank"),
}


@pytest.mark.parametrize("form", FORMS)
def test_a_stretch_of_a_record_over_the_limit(saved, small_limits, form):
    path = saved(FORMS[form])
    for first, last in [(1, 1), (70, 71), (2000, 4321), (8990, 9000)]:
        sequence, _ = read_sequence(path, pick=Pick(stretch=f"{first}-{last}"))
        assert place(sequence) == (ONE[first - 1 : last], first - 1, 9000)
    with pytest.raises(DataError, match="--a-range or --b-range can take a stretch"):
        read_sequence(path)
    with pytest.raises(UsageError, match="which has 9,000 letters"):
        read_sequence(path, pick=Pick(stretch="9000-9001"))


def test_two_stretches_in_one_pass(saved, small_limits):
    a, b, _, _ = read_pair(saved(fasta(one=ONE)), None, (Pick("one", "11-30"), Pick("one", "8001-")))
    assert (place(a), place(b)) == ((ONE[10:30], 10, 9000), (ONE[8000:], 8000, 9000))


def test_damage_outside_the_stretch_is_still_named(saved, small_limits):
    with pytest.raises(DataError, match=r"line 102: record one has '\?' in column 4"):
        read_sequence(saved(fasta(one=ONE[:7003] + "?" + ONE[7003:])), pick=Pick(stretch="1-9"))
    with pytest.raises(DataError, match="first line states 9,000"):
        read_sequence(saved(FORMS["genbank"][:-200]), pick=Pick(stretch="1-9"))


def test_memory_follows_the_stretch(saved):
    path = saved(gzip.compress(b">chr\n" + (ONE[:79].encode() + b"\n") * 700_000, 1))
    tracemalloc.start()
    sequence, _ = read_sequence(path, pick=Pick(stretch="54,000,001-54,000,010"))
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert place(sequence) == ((ONE[:79] * 2)[54_000_000 % 79 :][:10], 54_000_000, 55_300_000)
    assert peak < 20e6


@pytest.mark.parametrize(
    "kind", ["plain", "crlf", *(pytest.param(k, marks=needs_program("bgzip")) for k in ("bgzip", "no gzi"))]
)
def test_an_index_spares_the_rest_of_the_file(saved, monkeypatch, kind):
    path = saved(fasta("\r\n" if kind == "crlf" else "\n", one=ONE, two=TWO.lower()), "genome.fa")
    if kind in ("bgzip", "no gzi"):
        subprocess.run(["bgzip", path], check=True)
        path += ".gz"
    pysam.faidx(path)
    if kind == "no gzi":
        os.remove(path + ".gzi")
    files = {file.name: file.stat().st_mtime_ns for file in os.scandir()}
    monkeypatch.delattr(sequences, "open_input")
    for first, last in [(1, 70), (70, 71), (60_000, 140_001), (150_000, 150_000)]:
        sequence, notices = read_sequence(path, pick=Pick("two", f"{first}-{last}"))
        assert (place(sequence), sequence.description, notices) == (
            (TWO[first - 1 : last], first - 1, 150_000),
            "a b",
            [],
        )
    assert [one.letters for one in read_records(path, stretch="5-9")] == [ONE[4:9], TWO[4:9]]
    assert {file.name: file.stat().st_mtime_ns for file in os.scandir()} == files


@pytest.mark.parametrize(
    "now",
    [
        {"one": "GG" + ONE, "two": TWO},
        {"one": ONE, "two": TWO, "more": "AC"},
        {"one": ONE[:5] + "--" + ONE[7:], "two": TWO},
    ],
    ids=["edited", "added to", "gapped"],
)
def test_an_index_that_does_not_fit_is_passed_over(saved, now):
    pysam.faidx(saved(fasta(one=ONE, two=TWO)))
    sequence, notices = read_sequence(saved(fasta(**now)), pick=Pick("one", "101-200"))
    assert sequence.letters == now["one"].replace("-", "")[100:200]
    assert ".fai index" in notices[0]


@pytest.mark.parametrize("index", ["", "one\t9\n", "one\t-1\t9\t70\t71\n", "one\t9000\t9\t0\t0\n", "\xff"])
def test_a_damaged_index_is_passed_over(saved, index):
    saved(index, "input.fai")
    assert read_sequence(saved(fasta(one=ONE)), pick=Pick(stretch="101-200"))[0].letters == ONE[100:200]
