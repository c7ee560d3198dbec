"""DNA against a protein reference."""

import random

import pytest
from Bio.Seq import reverse_complement, translate

import nwtui
from nwtui.analysis.diff.annotation.effects import annotated
from nwtui.analysis.diff.result import Destination, Difference
from tests.analysis.diff.annotation.support import codons
from tests.analysis.diff.support import bases, reference

RNG = random.Random(4)
CODING = "ATG" + codons(RNG, 29) + "GAG" + codons(RNG, 60) + "TAA"
PROTEIN = translate(CODING)[:-1]


def with_codon(codon):
    return CODING[:90] + codon + CODING[93:]


@pytest.mark.parametrize("minus", [False, True])
@pytest.mark.parametrize("before", [0, 40, 41])
def test_the_best_frame_is_found(before, minus):
    b = bases(RNG, before) + with_codon("GTG")
    result = nwtui.diff(PROTEIN, reverse_complement(b) if minus else b)
    assert [(found.effect, found.protein) for found in result.differences] == [("missense", ["A:E31V"])]
    assert f"frame {'-' if minus else '+'}{before % 3 + 1}" in result.notices[0]
    assert (result.coverage, len(result.notices)) == (1, 1)


def test_a_stop_depends_on_the_genetic_code():
    assert nwtui.diff(PROTEIN, with_codon("TGA")).differences[0].effect == "stop_gained"
    assert nwtui.diff(PROTEIN, with_codon("TGA"), genetic_code=4).differences[0].protein == ["A:E31W"]


def told(result):
    return [(found.effect, found.protein) for found in result.differences]


@pytest.mark.parametrize("codon", [6, 30, 45, 70, 84])
@pytest.mark.parametrize(("lost", "new"), [(1, ""), (2, ""), (0, "C"), (0, "CTGAC"), (10, "")])
def test_a_frameshift_is_named_by_its_first_changed_amino_acid(codon, lost, new):
    at = 3 * codon - lost // 2
    b = CODING[:at] + new + CODING[at + lost :]
    read = translate(b[: len(b) // 3 * 3])
    first = next(number for number, (x, y) in enumerate(zip(PROTEIN, read, strict=False), 1) if x != y)
    b = bases(random.Random(codon), 20) + b
    result = nwtui.diff(PROTEIN, reverse_complement(b) if codon % 2 else b)
    assert (told(result), result.coverage) == ([("frameshift", [f"A:{first}fs"])], 1)


def test_a_change_has_no_amino_acid_until_the_frame_is_restored():
    b = with_codon("GTG")
    assert told(nwtui.diff(PROTEIN, b[:45] + b[46:]))[1:] == [("after_frameshift", [])]
    restored = nwtui.diff(PROTEIN, b[:24] + b[25:60] + "C" + b[60:])
    assert [effect for effect, _ in told(restored)] == ["frameshift", "after_frameshift", "missense"]


@pytest.mark.parametrize("new", ["N", "GT" + bases(random.Random(2), 96) + "AG"])
def test_a_change_of_frame_that_may_be_a_miscall_or_an_intron_is_uncertain(new):
    result = nwtui.diff(PROTEIN, CODING[:121] + new + CODING[121:])
    assert (told(result), [found.kind for found in result.unknown]) == ([], ["uncertain"])
    assert "may have a frameshift or an intron" in result.notices[-1]


def test_a_read_without_the_frameshift_disputes_it():
    result = nwtui.diff(PROTEIN, [with_codon("GA"), CODING])
    assert (told(result), [found.reason for found in result.unknown]) == ([], ["conflict"])


def test_a_moved_piece_of_protein_changes_no_amino_acid():
    move = Difference("move", 10, 70, PROTEIN[10:70], PROTEIN[10:70], 0, 60, to=Destination("ref", 80, "plus"))
    assert annotated(reference(PROTEIN).first, move).effect == "inframe_insertion"


def test_unrelated_dna_does_not_align():
    assert not nwtui.diff(PROTEIN, bases(random.Random(1), 400)).aligned
