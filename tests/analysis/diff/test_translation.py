"""DNA against a protein reference."""

import random

import pytest
from Bio.Seq import reverse_complement, translate

import nwtui
from tests.analysis.diff.annotation.support import codons
from tests.analysis.diff.support import bases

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


def test_a_frameshift_gets_a_notice():
    assert "may have a frameshift" in nwtui.diff(PROTEIN, with_codon("GA")).notices[-1]


def test_unrelated_dna_does_not_align():
    assert not nwtui.diff(PROTEIN, bases(random.Random(1), 400)).aligned
