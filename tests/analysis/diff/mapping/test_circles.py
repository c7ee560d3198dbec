"""Assemblies of a plasmid, wherever they were cut and however their ends meet."""

import random

import pytest
from Bio.Seq import reverse_complement

from nwtui.analysis.diff.comparison import compare
from nwtui.analysis.diff.sample import Sample
from nwtui.core.sequence import Sequence
from tests.analysis.diff.support import bases, diff, edited, events, other, planted, reference, turned, unknown

A = bases(random.Random(7), 2000)
CIRCLE = reference(A, circular=True)
SNP = ("substitution", 900, A[900], other(A[900]))


@pytest.mark.parametrize("extra", [24, 127, 1000, 2000, 4000])
@pytest.mark.parametrize(("cut", "minus"), [(0, False), (700, True), (860, False)])
def test_an_overlap_of_the_ends_or_a_further_copy_is_no_insertion(extra, cut, minus):
    result = diff(CIRCLE, (turned(edited(A, [SNP]), cut, minus) * 3)[: 2000 + extra])
    assert (events(result), result.coverage) == ([SNP], 1)
    assert sum(end - start for _, start, end in unknown(result)) == extra
    (notice,) = result.notices
    assert f"one turn of 2,000 letters is compared; the other {extra:,} " in notice


def test_the_two_copies_of_an_overlap_may_differ():
    b = turned(A, 300)
    result = diff(CIRCLE, b + b[:200] + b[202:500])
    assert (events(result), unknown(result)) == ([], [("unaligned", 2000, 2498)])


def test_a_dimer_that_is_cut_in_its_insert_shows_the_insert_once():
    insertion = ("insertion", 500, "", bases(random.Random(1), 699) + other(A[499]))
    assert events(diff(CIRCLE, turned(edited(A, [insertion]), 800) * 2)) == [insertion]


def test_the_ends_of_a_known_circle_do_not_overlap():
    start = next(place for place in range(300, 320) if A[place - 1] != A[place + 99])
    b = turned(A, start) + A[start : start + 100]
    assert events(compare(CIRCLE, Sample.of(Sequence("sample", b, circular=True)))) == [
        ("insertion", start, "", b[:100])
    ]


def test_a_cut_between_the_references_own_repeats_is_no_overlap():
    a = A[:600] + A[500:]
    result = diff(a, turned(a, 600), circular=True)
    assert (events(result), result.unknown, result.notices) == ([], [], [])


@pytest.mark.parametrize("shift", range(-7, 8))
def test_a_cut_beside_a_long_deletion_makes_no_other_difference(shift):
    start = next(place for place in range(600, 700) if A[place - 1] != A[place + 599] and A[place] != A[place + 600])
    deletion = ("deletion", start, A[start : start + 600], "")
    result = diff(CIRCLE, turned(edited(A, [deletion]), start + shift, minus=shift % 2))
    # Four letters from beyond the gap show a circle. Fewer could be chance, and are set aside.
    if abs(shift) >= 4:
        assert (events(result), result.unknown) == ([deletion], [])
    else:
        assert events(result) == []
        assert ("uncovered", start + min(shift, 0), start + 600 + max(shift, 0)) in unknown(result)


@pytest.mark.parametrize("cut", [0, 500, 700, 1000, 1300])
def test_a_shorter_insert_in_the_same_vector_is_a_replacement_from_any_cut(cut):
    swap = ("replacement", 500, A[500:1700], other(A[500]) + bases(random.Random(2), 798) + other(A[1699]))
    result = diff(CIRCLE, turned(edited(A, [swap]), cut))
    assert (events(result), result.unknown) == ([swap], [])


def test_a_read_that_runs_into_another_insert_is_no_circle():
    b = A[100:500] + other(A[500]) + bases(random.Random(3), 700)
    assert unknown(diff(CIRCLE, b)) == [("uncovered", 0, 100), ("unaligned", 400, 1101), ("uncovered", 500, 2000)]


def test_an_insert_with_a_hairpin_that_is_cloned_backwards_is_one_inversion():
    a = A[:800] + A[800:830] + "TTCG" + reverse_complement(A[800:830]) + A[830:]
    start = planted(random.Random(0), a, "inversion", 500)[1]
    end = next(end for end in range(1200, 1220) if a[start] != reverse_complement(a[end - 1]))
    inversion = ("inversion", start, a[start:end], reverse_complement(a[start:end]))
    assert events(diff(a, turned(edited(a, [inversion]), 100), circular=True)) == [inversion]
