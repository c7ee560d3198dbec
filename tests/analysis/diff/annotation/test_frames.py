"""Gaps respect codons in a gene that reads through, and a true frameshift is found however diverged the gene."""

import random

import pytest
from Bio.Seq import translate

from tests.analysis.diff.annotation.support import SENSE, cds, changes_in, codons, gene, judged, on_minus, with_changes
from tests.analysis.diff.support import bases, diff, reference

FLANK = 150
DIVERGENCES = (0.01, 0.05, 0.1, 0.2, 0.3)


def substituted(rng, letters, rate):
    return "".join(rng.choice("ACGT".replace(base, "")) if rng.random() < rate else base for base in letters)


def evolved(rng, coding, rate):
    """With substitutions, and gaps of whole codons, between the start and the stop. It has no new stop."""
    new = []
    for index in range(3, len(coding) - 3, 3):
        while (codon := substituted(rng, coding[index : index + 3], rate)) not in SENSE:
            pass
        new.append(codon)
    for _ in range(1 + int(rate * 20)):
        place = rng.randrange(len(new))
        new[place : place + rng.choice((0, 0, 1, 2))] = rng.choices(SENSE, k=rng.choice((0, 0, 1, 3)))
    return coding[:3] + "".join(new) + coding[-3:]


def compared(rng, coding, sample, rate, **keywords):
    left, right = bases(rng, FLANK), bases(rng, FLANK)
    a, features = left + coding + right, [cds("g", (FLANK, FLANK + len(coding)))]
    if rng.random() < 0.5:
        a, features = on_minus(a, features)
    b = substituted(rng, left, rate / 3) + sample + substituted(rng, right, rate / 3)
    return changes_in(diff(reference(a, features=features, **keywords), b), "g")


def to_the_stop(protein):
    return protein[: protein.find("*") + 1]


@pytest.mark.parametrize("preset", ["diverged", "compare"])
@pytest.mark.parametrize("rate", DIVERGENCES)
def test_the_changes_give_the_translation_of_the_samples_gene(rate, preset):
    for seed in range(12):
        rng = random.Random(f"{rate} {seed}")
        coding = gene(rng, 200)
        sample = evolved(rng, coding, rate)
        changes = compared(rng, coding, sample, rate, preset=preset, mode="global")
        assert not any(change.endswith("fs") for change in changes), seed
        assert to_the_stop(with_changes(translate(coding), changes)) == translate(sample), seed


@pytest.mark.parametrize("restored", [False, True])
@pytest.mark.parametrize("rate", DIVERGENCES[:-1])
def test_a_true_frameshift_is_found(rate, restored):
    for seed in range(8):
        rng = random.Random(f"{rate} {seed}")
        coding = gene(rng, 200)
        sample = evolved(rng, coding, rate)
        place = rng.randrange(90, 300)
        later = place + rng.randrange(90, 200)
        sample = sample[:place] + sample[place + 1 : later] + ("C" if restored else "") + sample[later:]
        changes = compared(rng, coding, sample, rate, preset="diverged", mode="global")
        first = min(int(change[:-2]) for change in changes if change.endswith("fs"))
        assert abs(3 * first - place) < 45, seed


def test_a_restored_shift_that_meets_no_stop_is_a_frameshift_too():
    rng = random.Random(1)
    # With no T, no frame has a stop.
    coding = "ATG" + "".join(rng.choices("ACG", k=300)) + "TAA"
    sample = coding[:3] + "".join(
        base if index % 8 else "CGA"["ACG".index(base)] for index, base in enumerate(coding[3:-3])
    )
    sample = sample[:100] + sample[101:200] + "C" + sample[200:] + "TAA"
    assert len([change for change in compared(rng, coding, sample, 0, preset="diverged") if "fs" in change]) == 1


def test_gaps_that_cancel_across_the_border_of_two_peptides_shift_neither():
    a = codons(random.Random(2), 60)
    prepared = reference(a, features=[cds("one", (0, 90)), cds("two", (90, 180))])
    result = judged(prepared, ("deletion", 82, 1, ""), ("insertion", 97, 0, "C"))
    protein = translate(a[:82] + a[83:97] + "C" + a[97:])
    assert with_changes(translate(a[:90]), changes_in(result, "one")) == protein[:30]
    assert with_changes(translate(a[90:]), changes_in(result, "two")) == protein[30:]


@pytest.mark.parametrize("place", [7, 82])
def test_a_lone_gap_near_an_end_is_a_frameshift(place):
    a = "CC" + gene(random.Random(3), 30) + "CTAGCTAGCTAG"
    (found,) = judged(reference(a, features=[cds("g", (2, 92))]), ("deletion", place, 1, "")).differences
    assert (found.effect, found.protein) == ("frameshift", [f"g:{(place - 2) // 3 + 1}fs"])
