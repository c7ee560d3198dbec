"""Planted inversions and moves come back as single events, with the small changes inside them."""

import random
from itertools import pairwise

import pytest
from Bio.Seq import reverse_complement as rc

import nwtui
from tests.analysis.diff.support import bases, diff, edited, events, mutated, other, rebuilt, turned

A = bases(random.Random(11), 12_000)


def outline(result):
    """Each event to the nearest fifty letters, since chance matches shift a breakpoint by a few."""
    return [
        (found.kind, round(found.a_start / 50) * 50, round(found.size / 50) * 50, found.nested)
        for found in result.differences
    ]


def with_snp(letters, place):
    return letters[:place] + other(letters[place]) + letters[place + 1 :]


@pytest.mark.parametrize("minus", [False, True])
@pytest.mark.parametrize(
    ("b", "expected"),
    [
        pytest.param(
            A[:3000] + rc(A[3000:4000]) + rc(A[4000:5500]) + A[5500:],
            [("inversion", 3000, 1000, False), ("inversion", 4000, 1500, False)],
            id="two adjacent inversions",
        ),
        pytest.param(
            A[:3000] + rc(A[3000:4000] + A[4300:5000]) + A[5000:],
            [("inversion", 3000, 2000, False), ("deletion", 4000, 300, True)],
            id="a deletion in an inversion",
        ),
        pytest.param(
            A[:3000] + rc(A[3200:5000]) + A[5000:],
            [("deletion", 3000, 200, False), ("inversion", 3200, 1800, False)],
            id="a deletion beside an inversion",
        ),
        pytest.param(
            A[:3000] + A[3600:8000] + with_snp(A[3000:3600], 300) + A[8000:],
            [("move", 3000, 600, False), ("substitution", 3300, 0, True)],
            id="a move with a substitution",
        ),
        pytest.param(
            A[:3000] + rc(A[8000:8500]) + A[3000:8000] + A[8500:], [("move", 8000, 500, False)], id="an inverted move"
        ),
        pytest.param(A[:8000] + A[3000:3600] + A[8000:], [("insertion", 8000, 600, False)], id="a copy"),
        pytest.param(A[:10_000] + rc(A[10_000:]), [("inversion", 10_000, 2000, False)], id="an inverted end"),
        pytest.param(A[:3000] + A[4000:] + A[3000:4000], [("move", 3000, 1000, False)], id="a move to the end"),
    ],
)
def test_each_rearrangement_is_what_it_is(b, expected, minus):
    result = diff(A, rc(b) if minus else b)
    assert (outline(result), result.strand) == (expected, "minus" if minus else "plus")
    assert (rebuilt(A, result), result.unknown) == (b, [])


def test_a_move_says_where_it_went_and_the_segments_tile_the_sample():
    result = diff(A, A[:3000] + rc(A[8000:8500]) + A[3000:8000] + A[8500:])
    (move,) = result.differences
    assert (move.to.a_id, round(move.to.a_start, -1), move.to.strand) == ("ref", 3000, "minus")
    spans = sorted((segment.b_start, segment.b_end, segment.strand) for segment in result.segments)
    assert [strand for *_, strand in spans] == ["plus", "minus", "plus", "plus"]
    assert [start for start, *_ in spans] + [len(A)] == [0] + [end for _, end, _ in spans]
    assert result.identity == 1


@pytest.mark.parametrize("cut", [0, 500, 6000, 11_500])
@pytest.mark.parametrize("declared", [False, True])
def test_an_inversion_across_the_origin_is_one_event_from_any_cut(cut, declared):
    b = A[1000:11_000] + rc(A[11_000:] + with_snp(A[:1000], 500))
    result = diff(A, turned(b, cut), circular=declared)
    assert outline(result) == [("substitution", 500, 0, True), ("inversion", 11_000, 2000, False)]
    assert result.unknown == []


def test_an_inversion_between_inverted_repeats_leaves_them_out():
    repeat = bases(random.Random(1), 2500)
    a = A[:6000] + repeat + A[6000:7500] + rc(repeat)
    b = A[:6000] + repeat + rc(with_snp(A[6000:7500], 700)) + rc(repeat)
    assert outline(diff(a, b)) == [("inversion", 8500, 1500, False), ("substitution", 9200, 0, True)]


def test_a_copy_in_a_read_is_an_insertion_though_the_read_does_not_reach_the_original():
    assert outline(diff(A, A[1000:1500] + A[9000:9300] + A[1500:2000])) == [("insertion", 1500, 300, False)]


@pytest.mark.parametrize("seed", range(30))
def test_the_differences_rebuild_any_rearranged_relative(seed):
    rng = random.Random(seed)
    a = bases(rng, 9000)
    cuts = [0, *(1000 * number + rng.randrange(500) for number in range(1, 8)), len(a)]
    pieces = [a[start:end] for start, end in pairwise(cuts)]
    for _ in range(2):
        piece = pieces.pop(number := rng.randrange(1, len(pieces) - 1))
        new = rng.choice([rc(piece), "", bases(rng, 700), piece])
        pieces.insert(rng.choice([number, rng.randrange(1, len(pieces))]), new)
    b = "".join(pieces)
    b = b[:60] + mutated(rng, b[60:-60], rng.choice((0.001, 0.01, 0.05, 0.15))) + b[-60:]
    result = diff(a, b)
    assert rebuilt(a, result) == (rc(b) if result.strand == "minus" else b)


@pytest.mark.parametrize("percent", [1, 3, 5, 10, 20, 30])
def test_a_relative_has_only_small_differences_and_a_scoring_to_suit(percent):
    rng = random.Random(percent)
    b = A[:40] + mutated(rng, A[40:-40], percent / 100) + A[-40:]
    result = diff(A, b)
    substitutions = sum(found.kind == "substitution" for found in result.differences)
    assert rebuilt(A, result) == b
    assert max(found.size for found in result.differences) < 20
    assert substitutions == pytest.approx(percent / 100 * len(A), rel=0.04)
    assert result.preset == ("compare" if percent <= 3 else "diverged")
    assert diff(A, b, preset="compare").preset == "compare"


def test_a_distant_gene_in_a_near_copy_keeps_its_substitutions():
    rng = random.Random(2)
    places = sorted(rng.sample(range(5000, 6000), 250))
    edits = [("substitution", place, A[place], rng.choice("ACGT".replace(A[place], ""))) for place in places]
    result = diff(A, edited(A, edits))
    assert rebuilt(A, result) == edited(A, edits)
    assert len(set(events(result)) & set(edits)) > 0.95 * len(edits)


def test_crowded_substitutions_are_no_replacement_but_a_swapped_guide_is():
    a = A[:300] + "AGTAGGG" + A[300:600]
    assert [kind for kind, *_ in events(diff(a, A[:300] + "TCTAAAC" + A[300:600]))] == ["substitution"] * 5
    guide = other(A[300]) + bases(random.Random(3), 18) + other(A[319])
    assert events(diff(A, A[:300] + guide + A[320:])) == [("replacement", 300, A[300:320], guide)]


def test_four_substitutions_are_not_told_as_two_gaps():
    a = A[:3000] + "CACCCTAGAG" + A[3000:]
    result = diff(a, A[:3000] + "CACTTCCGAG" + A[3000:])
    assert [(kind, start) for kind, start, *_ in events(result)] == [("substitution", 3003 + k) for k in range(4)]


INVERTED = A[:4000] + rc(with_snp(A[4000:6000], 500)) + A[6000:]


@pytest.mark.parametrize("cuts", [(4700, 4700), (4827, 4700), (5600, 5600)])
def test_a_draft_that_is_broken_inside_an_inversion_still_shows_it(cuts):
    result = nwtui.diff(A, [INVERTED[: cuts[0]], rc(INVERTED[cuts[1] :])])
    assert outline(result) == [("inversion", 4000, 2000, False), ("substitution", 4500, 0, True)]
    assert rebuilt(A, result, "A") == INVERTED


def test_n_at_a_breakpoint_or_inside_makes_no_loss():
    for start in (3950, 5000, 5950):
        result = diff(A, INVERTED[:start] + "N" * 100 + INVERTED[start + 100 :])
        assert [kind for kind, *_ in events(result)] == ["inversion", "substitution"]
        assert result.coverage == pytest.approx(1 - 100 / len(A), abs=1e-3)


def test_a_piece_that_moved_into_an_inversion_is_applied_once():
    b = A[:4000] + rc(A[4000:4400] + A[9000:9200] + A[4400:5000]) + A[5000:9000] + A[9200:]
    assert rebuilt(A, diff(A, b)) == b


def test_a_contig_that_nearly_closes_a_circle_leaves_the_rest_to_another():
    result = nwtui.diff(A, [turned(A, 3000)[:-300], A[2700:3000]], circular=True)
    assert (result.differences, result.unknown) == ([], [])


def test_a_read_across_a_long_deletion_is_not_misled_by_a_chance_match_beyond_it():
    tail = bases(random.Random(4), 14)
    a = A[:2900] + tail + A[2900:]
    assert outline(diff(a, a[1600:2000] + a[8000:8890] + tail)) == [("deletion", 2000, 6000, False)]


def test_unrelated_copies_of_a_satellite_are_uncertain():
    rng = random.Random(8)
    unit = bases(rng, 100)
    a, b = (A[:2000] + mutated(rng, unit * count, 0.02) + A[2000:4000] for count in (200, 180))
    result = diff(a, b)
    assert len(result.differences) < 10 and result.coverage < 0.2
    assert [found.kind for found in diff(a, with_snp(a, 9000)).differences] == ["substitution"]


@pytest.mark.parametrize("seed", range(12))
def test_copies_gained_or_lost_in_a_tandem_array_are_one_gap_in_the_right_copy(seed):
    rng = random.Random(seed)
    unit = bases(rng, rng.choice((13, 60, 700)))
    copies = ["".join(other(base) if rng.random() < 0.02 else base for base in unit) for _ in range(5)]
    changed = rng.choice([copies[:2] + copies[1:2] * 3 + copies[2:], copies[:1] + copies[3:], copies[1:]])
    a, b = (A[:300] + "".join(array) + A[300:3000] for array in (copies, changed))
    assert [found.size for found in diff(a, b).differences] == [abs(len(a) - len(b))]


@pytest.mark.parametrize("flank", [40, 300])
def test_an_inserted_copy_is_no_deletion_though_it_outweighs_the_flank(flank):
    read = A[1500 - flank : 1500] + A[1000:1300] + A[1500:2000]
    for b in (read, rc(read)):
        assert outline(diff(A, b)) == [("insertion", 1500, 300, False)]


def test_one_breakpoint_is_a_notice_and_no_move():
    for result in (diff(A, INVERTED[3700:4600]), nwtui.diff(A, [INVERTED[:4700], INVERTED[7000:]])):
        assert not any(found.is_rearrangement for found in result.differences)
        assert "out of order" in result.notices[0]


@pytest.mark.parametrize("keywords", [{"band": 60}, {"strand": "plus"}, {"mode": "global"}])
def test_an_inversion_is_named_where_no_further_piece_is_mapped(keywords):
    b = INVERTED[3500:6500]
    assert outline(diff(A[3500:6500], b, **keywords)) == [("inversion", 500, 2000, False)]


@pytest.mark.parametrize("rate", [0, 0.04])
def test_distant_letters_beside_a_long_gap_came_in_with_it(rate):
    rng = random.Random(5)
    left, right = A[:40] + mutated(rng, A[40:5000], rate), mutated(rng, A[5900:-40], rate) + A[-40:]
    b = left + mutated(rng, A[5000:5600], 0.3) + right
    result = diff(A, b)
    (event,) = [found for found in result.differences if found.a_end > 5100 and found.a_start < 5800]
    assert (event.kind, rebuilt(A, result)) == ("replacement", b)


def test_a_distant_piece_on_the_other_strand_is_no_inversion():
    b = A[:4000] + rc(mutated(random.Random(6), A[4000:6000], 0.2)) + A[6000:]
    result = diff(A, b)
    assert ([kind for kind, *_ in events(result)], rebuilt(A, result)) == (["replacement"], b)


@pytest.mark.parametrize("new", [0, 1500])
def test_what_a_move_left_behind_is_no_inversion_in_its_span(new):
    rng = random.Random(7)
    a = bases(rng, 40_000)
    left_behind = bases(rng, new) + rc(mutated(rng, a[9000:9200], 0.02)) + bases(rng, new)
    b = a[:5000] + left_behind + a[15_000:35_000] + a[5000:9000] + a[9200:15_000] + a[35_000:]
    result = diff(a, b)
    assert (rebuilt(a, result), result.unknown) == (b, [])
    assert [found.kind for found in result.differences if found.size > 50] == ["move", "deletion", "insertion"]


def test_lost_and_new_letters_between_two_moves_are_no_segment():
    rng = random.Random(8)
    a = bases(rng, 40_000)
    b = a[:5000] + bases(rng, 80) + a[30_000:33_000] + a[8200:20_000] + a[5000:8000] + a[20_000:30_000] + a[33_000:]
    result = diff(a, b)
    assert (rebuilt(a, result), {segment.identity for segment in result.segments}) == (b, {1})
