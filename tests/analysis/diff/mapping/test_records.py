"""References and samples of several records, and repeats."""

import random

import pytest
from Bio.Seq import reverse_complement as rc

import nwtui
from nwtui.core.sequence import Sequence
from tests.analysis.diff.support import bases, events, mutated, other, rebuilt

RNG = random.Random(21)
CHROMOSOME, PLASMID, ELEMENT = bases(RNG, 60_000), bases(RNG, 4000), bases(RNG, 1200)
WITH_COPIES = CHROMOSOME[:10_000] + ELEMENT + CHROMOSOME[10_000:45_000] + ELEMENT + CHROMOSOME[45_000:]


def named(**records):
    return [Sequence(name, letters) for name, letters in records.items()]


def with_snp(letters, place):
    return letters[:place] + other(letters[place]) + letters[place + 1 :]


def places(result):
    return [(found.a_id, found.kind, found.a_start) for found in result.differences]


def stretches(result, kind):
    return [(found.a_id, found.a_start, found.a_end) for found in result.unknown if found.kind == kind]


def test_a_sample_takes_the_record_on_which_it_lies():
    result = nwtui.diff(named(chromosome=CHROMOSOME, plasmid=PLASMID), rc(with_snp(PLASMID, 99)))
    assert (result.a_id, result.coverage, places(result)) == ("plasmid", 1, [("plasmid", "substitution", 99)])


def test_a_grouped_sample_shows_a_lost_plasmid_and_a_contig_that_fits_nowhere():
    contigs = named(one=rc(with_snp(CHROMOSOME[:30_000], 500)), two=CHROMOSOME[30_000:], new=bases(RNG, 900))
    result = nwtui.diff(named(chromosome=CHROMOSOME, plasmid=PLASMID), contigs)
    assert places(result) == [("chromosome", "substitution", 500)]
    assert (stretches(result, "uncovered"), result.coverage) == ([("plasmid", 0, 4000)], 60 / 64)
    assert [(found.b_id, found.b_end) for found in result.unknown if found.kind == "unaligned"] == [("new", 900)]


def test_a_piece_that_went_to_another_record_is_a_move_and_no_loss():
    sample = named(
        one=CHROMOSOME[:20_000] + CHROMOSOME[23_000:], two=PLASMID[:2000] + CHROMOSOME[20_000:23_000] + PLASMID[2000:]
    )
    (move,) = nwtui.diff(named(chromosome=CHROMOSOME, plasmid=PLASMID), sample).differences
    assert (move.kind, move.a_id, move.to.a_id, round(move.size, -2)) == ("move", "chromosome", "plasmid", 3000)


def test_a_jump_over_what_another_contig_has_is_no_loss():
    contigs = named(one=CHROMOSOME[:20_000] + CHROMOSOME[28_000:], two=CHROMOSOME[20_100:27_900])
    result = nwtui.diff(CHROMOSOME, contigs)
    assert result.differences == [] and result.coverage == pytest.approx(1 - 200 / 60_000, abs=1e-4)


@pytest.mark.parametrize("length", [54, 1200])
def test_a_mobile_element_at_the_end_of_a_contig_makes_no_deletion(length):
    result = nwtui.diff(WITH_COPIES, ELEMENT[-length:] + WITH_COPIES[14_000:30_000])
    assert (result.differences, round(result.a_start, -1), result.a_end) == ([], 14_000, 30_000)
    assert "out of order" in result.notices[0]


def test_a_new_copy_of_a_mobile_element_is_an_insertion_and_a_lost_one_a_deletion():
    result = nwtui.diff(
        WITH_COPIES, CHROMOSOME[:30_000] + ELEMENT + CHROMOSOME[30_000:45_000] + ELEMENT + CHROMOSOME[45_000:]
    )
    assert [(found.kind, found.size) for found in result.differences] == [("deletion", 1200), ("insertion", 1200)]


def test_a_contig_from_a_repeat_makes_every_copy_uncertain_but_a_flank_places_it():
    result = nwtui.diff(WITH_COPIES, with_snp(ELEMENT, 600))
    assert (result.differences, {found.reason for found in result.unknown}) == ([], {None, "repeat"})
    assert stretches(result, "uncertain") == [("A", 10_000, 11_200), ("A", 46_200, 47_400)]
    assert places(nwtui.diff(WITH_COPIES, with_snp(WITH_COPIES[46_000:47_400], 800))) == [("A", "substitution", 46_800)]


def test_a_contig_that_equals_just_one_copy_lies_there():
    a = with_snp(WITH_COPIES, 10_600)
    result = nwtui.diff(a, ELEMENT)
    assert (result.a_start, result.identity, stretches(result, "uncertain")) == (46_200, 1, [])


def test_a_paralogue_in_a_draft_is_unaligned():
    contigs = named(whole=CHROMOSOME, paralogue=mutated(RNG, CHROMOSOME[5000:6000], 0.1))
    result = nwtui.diff(CHROMOSOME, contigs)
    assert (result.differences, result.coverage, [found.b_id for found in result.unknown]) == ([], 1, ["paralogue"])


def test_versions_of_one_record_need_best_record():
    rng = random.Random(1)
    alleles = [Sequence(f"allele{k}", with_snp(PLASMID[:900], 20 * k + 10)) for k in range(40)]
    sample = with_snp(alleles[25].letters, 3)
    first = nwtui.diff(alleles, sample)
    assert (first.a_id, len(first.differences)) == ("allele0", 3) and "closest" in first.notices[0]
    assert places(nwtui.diff(alleles, rc(sample), best_record=True)) == [("allele25", "substitution", 3)]
    assert "just as close" in nwtui.diff(alleles, PLASMID[:900], best_record=True).notices[0]
    proteins = [Sequence(name, "".join(rng.choices("ACDEFGHIKLMNPQRSTVWY", k=90))) for name in "pq"]
    assert nwtui.diff(proteins, proteins[1].letters).a_id == "q"


@pytest.mark.parametrize("unit", ["A", "CAG", bases(random.Random(5), 171)])
def test_a_long_tandem_array_between_flanks_differs_by_its_copies(unit):
    left, right, count = CHROMOSOME[:2000] + other(unit[-1]), CHROMOSOME[2000:4000], 60_000 // len(unit)
    result = nwtui.diff(left + unit * count + right, left + unit * (count - 3) + with_snp(right, 1000))
    assert [(kind, ref) for kind, _, ref, _ in events(result)] == [
        ("deletion", unit * 3),
        ("substitution", right[1000]),
    ]


def test_a_reference_of_thousands_of_records():
    rng = random.Random(6)
    records = [Sequence(f"gene{k}", bases(rng, 200)) for k in range(3000)]
    assert places(nwtui.diff(records, with_snp(records[2345].letters, 50))) == [("gene2345", "substitution", 50)]


@pytest.mark.parametrize("engine", ["basic", "diagonal", "simd"])
def test_results_do_not_depend_on_the_engine(engine):
    b = mutated(random.Random(7), PLASMID[:900] + rc(PLASMID[900:1300]) + PLASMID[1300:2000], 0.08)
    assert nwtui.diff(PLASMID, b, engine=engine) == nwtui.diff(PLASMID, b)


def test_a_provirus_with_whole_ltrs_shows_no_circle():
    rng = random.Random(9)
    u3, repeat, body = bases(rng, 450), bases(rng, 97), bases(rng, 8000)
    # The repeat's first copy has drifted too far to match.
    result = nwtui.diff(repeat + body + u3 + repeat, u3 + repeat[:40] + bases(rng, 57) + body + u3 + repeat)
    assert not any("circle" in notice for notice in result.notices) and result.coverage > 0.98


def test_a_distant_relative_is_found_though_only_a_moved_piece_shares_kmers():
    a = PLASMID[:3000]
    distant = "".join(other(base) if place % 5 == 0 else base for place, base in enumerate(a[:2400]))
    assert nwtui.diff(a, a[2500:] + distant, linear=True).coverage > 0.75


def test_a_genome_against_a_draft_is_in_order_across_its_contigs():
    draft = named(one=CHROMOSOME[:30_000], two=rc(CHROMOSOME[30_000:30_800]), three=CHROMOSOME[30_800:])
    result = nwtui.diff(draft, CHROMOSOME[:40_000] + CHROMOSOME[40_200:])
    assert [(found.a_id, found.kind, found.size) for found in result.differences] == [("three", "deletion", 200)]
    assert (result.coverage, result.notices) == (1, [])


def test_a_distant_homologue_elsewhere_in_a_near_copy_has_not_moved():
    homologue = mutated(random.Random(10), CHROMOSOME[5000:7000], 0.2)
    result = nwtui.diff(CHROMOSOME, CHROMOSOME[:5000] + CHROMOSOME[7000:20_000] + homologue + CHROMOSOME[20_000:])
    assert [found.kind for found in result.differences] == ["deletion", "insertion"]


def test_a_distant_end_of_a_contig_is_unaligned():
    end = mutated(random.Random(2), CHROMOSOME[30_000:32_000], 0.2)
    result = nwtui.diff(CHROMOSOME, named(one=CHROMOSOME[10_000:30_000] + end, two=CHROMOSOME[33_000:]))
    assert result.differences == []
    (unaligned,) = [found for found in result.unknown if found.kind == "unaligned"]
    assert (unaligned.b_id, round(unaligned.b_start, -2)) == ("one", 20_000)


def test_a_reassorted_segment_keeps_its_differences():
    segment = PLASMID[:40] + mutated(random.Random(3), PLASMID[40:-40], 0.2) + PLASMID[-40:]
    result = nwtui.diff(named(chromosome=CHROMOSOME, plasmid=PLASMID), named(one=CHROMOSOME, two=segment))
    assert (rebuilt(PLASMID, result, "plasmid"), result.unknown) == (segment, [])
    assert len(result.differences) > 700
