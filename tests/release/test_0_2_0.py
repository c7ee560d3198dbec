"""What release 0.2.0 added to the Python interface, which every later release keeps."""

import dataclasses
import inspect

from Bio import SeqIO

import nwtui
from tests.release.test_0_1_0 import KEYWORDS
from tests.support import SAMPLES

PLASMID = SeqIO.read(SAMPLES / "plasmid.gb", "genbank")
READS = SeqIO.to_dict(SeqIO.parse(SAMPLES / "reads.fq", "fastq"))
FIELDS = {
    "Comparison": "a_id b_id aligned strand identity coverage a_start a_end differences unknown notices alignment",
    "Difference": "kind a_start a_end ref alt b_start b_end quality features protein",
    "Unknown": "kind a_start a_end b_start b_end",
}


def test_results_keep_their_fields_in_order():
    assert set(nwtui.__all__) >= {"diff", *FIELDS}
    for name, released in FIELDS.items():
        fields = [field.name for field in dataclasses.fields(getattr(nwtui, name))]
        assert fields[: len(released.split())] == released.split()


def test_diff(tmp_path):
    assert list(inspect.signature(nwtui.diff).parameters)[:2] == ["a", "b"]
    result = nwtui.diff(a=PLASMID, b=READS["read1"], min_quality=20)
    assert (result.a_id, result.b_id, result.aligned, result.strand) == ("pDemo", "read1", True, "plus")
    assert (result.a_start, result.a_end, result.coverage, result.identity) == (110, 600, 447 / 1500, 446 / 447)
    (found,) = result.differences
    assert dataclasses.astuple(found)[:10] == ("substitution", 452, 453, "G", "A", 342, 343, 53, ["glo"], ["glo:W101*"])
    assert found.size == 1 and result.notices == []
    assert [(each.kind, each.a_start, each.a_end, each.b_start, each.b_end) for each in result.unknown] == [
        ("uncovered", 0, 110, None, None),
        ("uncertain", 110, 128, None, None),
        ("uncertain", 575, 600, None, None),
        ("uncovered", 600, 1500, None, None),
    ]
    assert isinstance(result.alignment, nwtui.Alignment)
    assert (result.alignment.a_start, result.alignment.a_end, result.alignment.b_to_a(342)) == (110, 600, 452)

    (genes := tmp_path / "genes.gff3").write_text("##gff-version 3\nA\t.\tCDS\t1\t9\t.\t+\t0\tgene=g\n")
    assert nwtui.diff("ATGAAATAA", "ATGACATAA", annotation=genes).differences[0].protein == ["g:K2T"]
    keywords = KEYWORDS | {"ambiguity": False, "linear": True, "circular": None, "trim": False}
    assert [found.kind for found in nwtui.diff("CATTG", "CATG", **keywords).differences] == ["deletion"]


def test_options_of_align():
    assert nwtui.score("GATTACA", "GATTNCA", ambiguity=True) == 6
    assert nwtui.score("GATTACA", "GATCACA", preset="compare", linear=True) == 36
    assert nwtui.align("GATTACAGG", "AGGGATTAC", circular=True).cigar == "9="
    trimmed = nwtui.align("TTGATTACAGG", "GATTACA", mode="fitting", trim=True)
    assert (trimmed.cigar, trimmed.a_to_b(2), trimmed.b_to_a(0), trimmed.stats.unknown) == ("7=", 0, 2, 0)


def test_answers_about_trust():
    trust = {"confidence": True, "hits": 2, "min_score": 5, "shuffles": 10, "seed": 1, "dot_plot": True}
    result = nwtui.align("TTGATTACAGGGATTACACC", "GATTACA", **trust)
    assert [(hit.a_start, hit.score) for hit in result.hits] == [(2, 7), (11, 7)]
    assert result.margins == [0] * 7 and result.margin_cap == 4
    chance = result.significance
    assert (chance.shuffles, chance.seed, chance.method) == (10, 1, "counted")
    assert chance.p_value == (chance.as_good + 1) / 11 and chance.z == (7 - chance.mean) / chance.sd
    assert result.dot_plot is not None
