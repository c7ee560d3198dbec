"""Planted edits come back as they were planted, and nothing else does."""

import random

import pytest
from Bio.Seq import reverse_complement

from nwtui.analysis.diff.comparison import describe
from nwtui.core.alignment import Alignment
from nwtui.core.problem import Problem
from nwtui.core.sequence import Sequence
from tests.analysis.diff.support import KINDS, bases, diff, edited, events, other, planted, reference, turned, unknown

A = bases(random.Random(0), 600)


@pytest.mark.parametrize("seed", range(12))
def test_planted_edits_come_back_from_any_rotation_and_strand(seed):
    rng = random.Random(seed)
    a = bases(rng, 1200)
    edits = [planted(rng, a, kind, 100 + 200 * place) for place, kind in enumerate(rng.sample(KINDS, 5))]
    b, circle = edited(a, edits), reference(a, circular=True)
    result = diff(circle, b)
    assert events(result) == edits
    for found in result.differences:
        assert b[found.b_start : found.b_end] == found.alt
    for cut in (found.b_start + rng.randint(-3, 3) for found in result.differences):
        minus = rng.random() < 0.5
        again = diff(circle, turned(b, cut, minus))
        assert (events(again), again.unknown, again.strand) == (edits, [], "minus" if minus else "plus")
        assert again.identity == result.identity


@pytest.mark.parametrize("kind", KINDS)
def test_every_rotation_agrees_on_an_edit_across_the_origin(kind):
    rng = random.Random(3)
    a = "G" + bases(rng, 278) + "T" + "CCTGACCATGGTTAGCAGTC"
    ref = a[-15:] + a[:15]
    edit = {
        "substitution": (kind, 0, "G", "A"),
        "deletion": (kind, 290, a[-10:] + a[:9], ""),
        "insertion": (kind, 0, "", "TTGACTA"),
        "replacement": (kind, 285, ref, other(ref[0]) + bases(rng, 22) + other(ref[-1])),
        "inversion": (kind, 285, ref, reverse_complement(ref)),
    }[kind]
    b, circle = edited(a, [edit]), reference(a, circular=True)
    for cut in [*range(-35, 35), 100, 200]:
        result = diff(circle, turned(b, cut, cut % 2))
        assert (events(result), result.unknown) == ([edit], []), cut
    assert result.differences[0].a_end == (edit[1] + len(edit[2])) % 300


def test_a_gap_that_can_start_at_the_origin_does():
    a = "TTT" + "G" + A[:300] + "C" + "TT"
    assert events(diff(a, turned(a[1:], 150), circular=True)) == [("deletion", 0, "T", "")]
    assert events(diff(a, turned("T" + a, 150), circular=True)) == [("insertion", 0, "", "T")]


def test_a_tandem_duplication_is_one_insertion_wherever_the_sample_is_cut():
    _, start, copied, _ = next(
        edit for edit in [("", k, A[k : k + 90], "") for k in range(200, 210)] if A[edit[1] - 1] != edit[2][-1]
    )
    b = A[:start] + copied + A[start:]
    for cut in range(0, len(b), 23):
        assert events(diff(A, turned(b, cut), circular=True)) == [("insertion", start, "", copied)], cut


def test_an_event_at_the_samples_own_cut_comes_with_a_caveat():
    b = A[:300] + A[330:]
    assert diff(A, turned(b, 100), circular=True).notices == []
    for minus in (False, True):
        assert "where its two ends meet" in diff(A, turned(b, 300, minus), circular=True).notices[0]


@pytest.mark.parametrize("ties", ["diag,up,left", "up,left,diag", "left,up,diag"])
def test_gaps_go_left_whatever_the_tie_order(ties):
    a = A[:100] + "GCACACACAT" + A[100:200] + "CTTTTG" + A[200:300]
    b = a.replace("GCACACACAT", "GCACACAT").replace("CTTTTG", "CTTTTTG")
    assert events(diff(a, b, ties=ties)) == [("deletion", 101, "CA", ""), ("insertion", 211, "", "T")]


def test_a_gap_goes_left_past_a_substitution_in_its_repeat():
    a, b = Sequence("a", "GGCAAAATGG"), Sequence("b", "GGCATATGG")
    prepared = reference(a.letters)
    alignment = Alignment(Problem(a, b, prepared.options), "4=1X1=1D3=", (0, 0), None)
    result = describe(prepared, b, alignment)
    assert events(result) == [("deletion", 3, "A", ""), ("substitution", 5, "A", "T")]
    assert [found.cell for found in result.differences] == [(4, 3), (6, 5)]


def test_neighbouring_substitutions_stay_apart():
    edits = [("substitution", place, A[place], other(*A[place - 1 : place + 2])) for place in (300, 301, 302)]
    assert events(diff(A, edited(A, edits))) == edits


def test_a_long_inversion_with_a_change_inside_is_still_one():
    _, start, ref, alt = planted(random.Random(5), A, "inversion", 200)
    ref = A[start : start + 200]
    ref = ref if ref[0] != reverse_complement(ref)[0] else ref[:-1]
    alt = reverse_complement(ref[:80] + other(ref[80]) + ref[81:])
    edit = ("inversion", start, ref, alt)
    result = diff(A, edited(A, [edit]))
    assert events(result) == [edit, ("substitution", start + 80, ref[80], other(ref[80]))]
    assert [found.nested for found in result.differences] == [False, True]


def test_identity_counts_only_what_is_known():
    b = A[50:100] + other(A[100]) + A[101:200] + "N" * 50 + A[250:500]
    result = diff(A, b)
    assert (result.identity, result.coverage, result.a_start, result.a_end) == (399 / 400, 400 / 600, 50, 500)
    assert unknown(result) == [("uncovered", 0, 50), ("uncertain", 200, 250), ("uncovered", 500, 600)]


def test_a_short_inversion_around_a_palindrome_is_one_event():
    ref = "AAC" + "GAATTC" + "TAC"
    a = A[:300] + ref + A[300:]
    edit = ("inversion", 300, ref, reverse_complement(ref))
    assert events(diff(a, edited(a, [edit]))) == [edit]


def test_a_distant_relative_keeps_its_substitutions():
    rng = random.Random(1)
    places = [place for place in range(5, 115) if rng.random() < 0.45]
    a = "".join(rng.choices("ACDEFGHIKLMNQRSTVWY", k=120))
    edits = [("substitution", place, a[place], "S" if a[place] != "S" else "T") for place in places]
    assert events(diff(a, edited(a, edits))) == edits


@pytest.mark.parametrize("size", range(8, 13))
def test_a_short_inversion_is_never_two_gaps(size):
    for start in range(100, 500, 10):
        found = events(diff(A, edited(A, [("", start, A[start : start + size], reverse_complement(A[start:][:size]))])))
        assert {kind for kind, *_ in found}.isdisjoint({"deletion", "insertion"}), start


@pytest.mark.parametrize(
    ("a", "b", "cigar", "expected"),
    [
        ("GGCAGTT", "GGCTCGTT", "3=1D2I3=", [("replacement", 3, "A", "TC")]),
        ("GGTCTT", "GGTACACTT", "3=1X3I2=", [("insertion", 3, "", "ACA")]),
    ],
)
def test_edits_that_vcf_would_lay_over_each_other_are_one(a, b, cigar, expected):
    prepared, sample = reference(a), Sequence("b", b)
    alignment = Alignment(Problem(prepared.first.sequence, sample, prepared.options), cigar, (0, 0), None)
    assert events(describe(prepared, sample, alignment)) == expected
