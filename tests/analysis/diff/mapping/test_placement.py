"""Where a sample lies, where it ends, and what is left unknown."""

import random

import pytest
from Bio.Seq import reverse_complement

from nwtui import NwtuiError
from tests.analysis.diff.support import bases, diff, edited, events, other, planted, reference, turned, unknown

A = bases(random.Random(1), 1000)
PROTEIN = "".join(random.Random(2).choices("ACDEFGHIKLMNPQRSTVWY", k=120))


def changed(place):
    return "substitution", place, A[place], other(A[place])


@pytest.mark.parametrize("inset", [0, 1, 2, 3, 6, 11, 25])
@pytest.mark.parametrize(("start", "end"), [(0, 1000), (200, 700)])
def test_a_change_in_the_first_or_last_letters_is_found(start, end, inset):
    edits = [changed(start + inset), changed(end - 1 - inset)]
    result = diff(A, reverse_complement(edited(A, edits)[start:end]))
    assert (events(result), result.a_start, result.a_end) == (edits, start, end)
    assert {kind for kind, *_ in unknown(result)} <= {"uncovered"}


@pytest.mark.parametrize("seed", range(15))
@pytest.mark.parametrize("circular", [False, True])
def test_junk_ends_are_unaligned_and_never_differences(seed, circular):
    rng = random.Random(seed)
    head, tail = bases(rng, rng.choice((12, 33, 90))), bases(rng, rng.choice((12, 33, 90)))
    b = head[:-1] + other(A[199]) + edited(A, [changed(215)])[200:700] + other(A[700]) + tail[1:]
    result = diff(A, b, circular=circular)
    assert events(result) == [changed(215)]
    ends = [("unaligned", 0, len(head)), ("unaligned", len(head) + 500, len(b))]
    assert unknown(result) == [("uncovered", 0, 200), *ends, ("uncovered", 700, 1000)]


def test_an_unaligned_end_on_the_minus_strand_has_its_place_in_both():
    (end,) = diff(A, "CTGTCTCTTATACACATCT" + reverse_complement(A)).unknown
    assert (end.kind, end.a_start, end.a_end, end.b_start, end.b_end) == ("unaligned", 1000, 1000, 0, 19)


@pytest.mark.parametrize("kept", [20, 45])
def test_a_long_gap_near_an_end_is_a_difference(kept):
    start = next(place for place in range(kept, 99) if A[place - 1] != A[place + 499])
    inserted = bases(random.Random(0), 299) + other(A[999 - kept])
    edits = [("deletion", start, A[start : start + 500], ""), ("insertion", 1000 - kept, "", inserted)]
    result = diff(A, edited(A, edits))
    assert (events(result), result.unknown) == (edits, [])


def test_a_read_across_the_origin_leaves_the_rest_uncovered():
    result = diff(A, turned(edited(A, [changed(0), changed(990)]), 800)[:500], circular=True)
    assert (events(result), unknown(result)) == ([changed(0), changed(990)], [("uncovered", 300, 800)])
    assert (result.a_start, result.a_end) == (800, 300)


def test_another_origin_needs_no_option():
    result = diff(A, turned(edited(A, [changed(2), changed(301)]), 300))
    assert (events(result), result.unknown) == ([changed(2), changed(301)], [])
    assert "taken for a circle" in result.notices[0]
    assert events(diff(A, turned(A, 300), linear=True)) == [("move", 0, A[:300], A[:300])]


def test_a_read_in_one_copy_of_a_repeat_stays_there():
    copy = A[100:300]
    a = A[:600] + copy[:20] + other(copy[20]) + copy[21:] + A[600:]
    result = diff(a, copy[10:] + A[600:900])
    assert events(result) == [("substitution", 620, a[620], copy[20])]


@pytest.mark.parametrize(
    "b", ["", "N" * 900, bases(random.Random(9), 900), bases(random.Random(8), 25), "ACGT", "A" * 60, "N" * 80 + "GATC"]
)
def test_a_sample_that_does_not_align_says_so(b):
    result = diff(A + "N" * 80 + "A" * 60, b)
    assert (result.aligned, result.identity, result.strand, result.differences) == (False, None, None, [])
    assert unknown(result)[0] == ("uncovered", 0, 1140)


def test_a_distant_relative_that_shares_no_kmer_is_placed():
    edits = [changed(place) for place in range(12, 990, 11)]
    assert events(diff(A, reverse_complement(edited(A, edits)))) == edits
    assert not diff(A, bases(random.Random(4), 1000)).aligned


@pytest.mark.parametrize(
    ("a", "b", "expected"),
    [
        ("GATTACA", "GATCACA", [("substitution", 3, "T", "C")]),
        ("GATTACA", "CATTACA", [("substitution", 0, "G", "C")]),
        ("GATTACA", "GATACA", [("deletion", 2, "T", "")]),
        ("GATTACA", "GATTACAG", [("insertion", 7, "", "G")]),
        ("GATTACA", "TGTAATC", []),
        ("GATTACA", "GAUUACA", []),
        ("MKWVTFISLL", "MKWVAFISLL", [("substitution", 4, "T", "A")]),
        ("ACGTACGTTTGACCA", "TTGAC", []),
        ("CAG" * 20, "CAG" * 20, []),
        pytest.param(A, A[500:520], [], id="primer"),
    ],
)
def test_short_sequences(a, b, expected):
    result = diff(a, b)
    assert result.aligned
    assert events(result) == expected


def test_proteins_with_a_tag_and_unknown_residues():
    b = "MHHHHHHSSGLVPRGS" + PROTEIN[:40] + "W" + PROTEIN[41:60] + "XXX" + PROTEIN[63:90] + PROTEIN[94:]
    result = diff(PROTEIN, b)
    assert events(result) == [("substitution", 40, PROTEIN[40], "W"), ("deletion", 90, PROTEIN[90:94], "")]
    assert unknown(result) == [("unaligned", 0, 16), ("uncertain", 60, 63)]
    assert not diff(PROTEIN, PROTEIN[::-1]).aligned


def test_a_protein_against_dna_is_refused():
    with pytest.raises(NwtuiError, match="is a protein"):
        diff(A, PROTEIN)


def test_a_mode_takes_the_place_of_the_rule_for_ends():
    start = next(place for place in range(100, 200) if A[place] != A[0])
    assert edited(A, events(diff(A, A[start:], mode="global"))) == A[start:]
    assert unknown(diff(A, A[start:], mode="fitting")) == [("uncovered", 0, start)]


@pytest.mark.parametrize("length", [5, 60, 100, 170])
def test_a_run_of_n_of_any_length_is_uncertain(length):
    result = diff(A, A[:300] + "N" * length + A[400:])
    ((kind, start, end),) = unknown(result)
    assert (events(result), kind) == ([], "uncertain")
    assert 297 <= start <= 300 and 400 <= end <= 403


def test_n_at_the_ends_is_uncertain_as_far_as_the_reference_goes():
    result = diff(A, "N" * 30 + edited(A, [changed(31)])[30:980] + "N" * 25)
    assert events(result) == [changed(31)]
    assert unknown(result) == [("uncertain", 0, 30), ("uncertain", 980, 1000), ("unaligned", 1000, 1005)]


def test_a_code_is_uncertain_if_it_allows_the_letter_and_else_a_difference():
    first, second = A.index("A", 100), A.index("C", 200)
    result = diff(A, edited(A, [("", first, "A", "R"), ("", second, "C", "R")]))
    assert (events(result), unknown(result)) == (
        [("substitution", second, "C", "R")],
        [("uncertain", first, first + 1)],
    )


def test_n_in_the_reference_is_no_agreement():
    a = A[:500] + "NNN" + A[503:]
    assert unknown(diff(a, A)) == unknown(diff(a, a)) == [("uncertain", 500, 503)]


def test_poor_bases_hide_the_edits_that_rest_on_them():
    a = A[:300] + "CAAAAAG" + A[300:]
    edits = [changed(100), changed(200), ("insertion", 301, "", "A"), planted(random.Random(2), a, "deletion", 600)]
    b = edited(a, edits)
    qualities = [40] * len(b)
    qualities[100], qualities[200], qualities[306], qualities[edits[3][1] + 1] = 19, 20, 5, 5
    result = diff(a, b, qualities)
    assert (events(result), result.differences[0].quality) == ([changed(200)], 20)
    assert unknown(result)[:2] == [("uncertain", 100, 101), ("uncertain", 301, 306)]
    assert events(diff(reference(a), b)) == edits


def test_a_poor_base_inside_a_long_insertion_is_masked():
    inserted = bases(random.Random(3), 49) + other(A[499])
    b = A[:500] + inserted + A[500:]
    result = diff(A, b, [5 if place == 520 else 40 for place in range(len(b))])
    assert events(result) == [("insertion", 500, "", inserted[:20] + "N" + inserted[21:])]


def test_a_sample_that_is_nearly_all_n_is_found_by_its_few_letters():
    result = diff(A, "N" * 430 + edited(A, [changed(470)])[430:480] + "N" * 520)
    assert (events(result), unknown(result)) == ([changed(470)], [("uncertain", 0, 430), ("uncertain", 480, 1000)])


def test_a_read_of_a_whole_circle_keeps_its_adapter_apart():
    b = turned(A, 400) + other(A[400]) + "TGTCTCTTATACACATCT"
    result = diff(A, b, [40] * len(b), circular=True)
    assert (events(result), unknown(result)) == ([], [("unaligned", 1000, 1019)])


def test_a_read_from_a_repeat_comes_with_a_caveat():
    a = A + reverse_complement(A[:300])
    result = diff(a, edited(A, [changed(100)])[50:250])
    assert "may be from any copy" in result.notices[0]
    assert (events(result), [found.reason for found in result.unknown if found.reason]) == ([], ["repeat", "repeat"])
    assert diff(a, A[250:450]).notices == []


def test_poor_bases_do_not_hide_a_long_event():
    start = next(place for place in range(300, 320) if A[place - 1] != A[place + 199])
    inserted = bases(random.Random(3), 299) + other(A[699])
    b = edited(A, [("", start, A[start : start + 200], ""), ("", 700, "", inserted)])
    result = diff(
        A, b, [5 if place == start or (499 <= place < 800 and place % 3 == 1) else 40 for place in range(1100)]
    )
    assert [(found.kind, found.a_start, found.size) for found in result.differences] == [
        ("deletion", start, 200),
        ("insertion", 700, 300),
    ]


@pytest.mark.parametrize("length", [100, 300])
def test_a_stretch_of_mostly_poor_junk_is_no_difference(length):
    b = A[:300] + bases(random.Random(5), length) + A[600:]
    qualities = [5 if 300 <= place < 300 + length and place % 4 else 40 for place in range(len(b))]
    assert events(diff(A, b, qualities)) == []


def test_a_chance_match_inside_junk_makes_no_difference():
    junk = other(A[600], A[610]) + other(A[601], A[609]) + A[610:620] + other(A[620]) + bases(random.Random(6), 40)
    assert events(diff(A, A[100:600] + junk)) == []


def test_a_small_region_is_found_where_it_lies_between_the_words():
    rng = random.Random(7)
    a = bases(rng, 16000)
    result = diff(a, bases(rng, 7650) + a[5000:5150] + bases(rng, 7200))
    assert result.aligned and result.a_start <= 5000 and result.a_end >= 5150


def test_a_band_that_may_have_lost_the_optimum_comes_with_a_caveat():
    assert "outside --band" in diff(A, A[:300] + A[400:], band=3).notices[0]


@pytest.mark.parametrize(("circular", "minus"), [(False, False), (False, True), (True, False), (True, True)])
def test_an_inversion_longer_than_its_flanks_does_not_turn_the_sample(circular, minus):
    end = next(end for end in range(700, 720) if A[200] != reverse_complement(A[end - 1]))
    inversion = ("inversion", 200, A[200:end], reverse_complement(A[200:end]))
    result = diff(A, turned(edited(A, [inversion])[150:780], 0, minus), circular=circular)
    assert (events(result), result.strand) == ([inversion], "minus" if minus else "plus")
    assert unknown(result) == [("uncovered", 0, 150), ("uncovered", 780, 1000)]
