import random

import pytest
from Bio.Seq import Seq, reverse_complement
from Bio.SeqRecord import SeqRecord

import nwtui
from tests.analysis.diff.support import bases, diff_of_parts, edited, events, other, planted, unknown

A = bases(random.Random(7), 1200)
SNP = ("substitution", 600, A[600], other(A[600]))
MUTANT = edited(A, [SNP])


def read(letters, start, end, quality, minus=False):
    piece = letters[start:end]
    return reverse_complement(piece) if minus else piece, [quality] * len(piece)


def uncertain(result):
    return [(found.reason, found.a_start, found.a_end) for found in result.unknown if found.kind == "uncertain"]


@pytest.mark.parametrize("seed", range(12))
def test_overlapping_pieces_give_the_planted_edits_once(seed):
    rng, circular = random.Random(seed), seed % 2 == 1
    a = bases(rng, 6000)
    kinds = "substitution", "deletion", "insertion"
    edits = [planted(rng, a, rng.choice(kinds), start + rng.randrange(40)) for start in range(200, 5800, 500)]
    b = edited(a, edits)
    # The pieces end far from the edits, and on a circle the last runs across the origin.
    cuts = [len(edited(a[:cut], [edit for edit in edits if edit[1] < cut])) for cut in range(0, 6001, 500)]
    pieces = [b[cuts[first] : cuts[min(first + 4, 12)]] for first in range(0, 12, 2)]
    if circular:
        pieces[-1] += b[: cuts[1]]
    pieces = [reverse_complement(piece) if rng.random() < 0.5 else piece for piece in pieces]
    result = diff_of_parts(a, *rng.sample(pieces, len(pieces)), circular=circular)
    assert (events(result), result.unknown, result.coverage) == (edits, [], 1)
    assert (result.b_id, result.a_start, result.a_end) == ("sample", 0, 6000)
    assert [len(found.reads) for found in result.differences] == [1 + circular, 1, *[2] * 10]


def test_what_no_part_reaches_is_uncovered_and_what_fits_nowhere_is_kept():
    junk = bases(random.Random(1), 300)
    result = diff_of_parts(A, A[100:400], junk, reverse_complement(MUTANT[500:1000]))
    assert [found for found in unknown(result) if found[0] == "uncovered"] == [
        ("uncovered", 0, 100),
        ("uncovered", 400, 500),
        ("uncovered", 1000, 1200),
    ]
    assert [(found.b_id, found.b_end) for found in result.unknown if found.kind == "unaligned"] == [("r2", 300)]
    assert (events(result), result.differences[0].b_id) == ([SNP], "r3")
    assert (result.strand, result.a_start, result.a_end) == ("minus", 100, 1000)
    assert (result.coverage, result.identity) == (800 / 1200, 799 / 800)
    assert [segment.b_id for segment in result.segments] == ["r1", "r3"]


def test_on_a_circle_the_sample_lies_where_the_longest_gap_is_not():
    result = diff_of_parts(A, A[1000:] + A[:50], A[100:300], circular=True)
    assert (result.a_start, result.a_end) == (1000, 300)
    assert unknown(result) == [("uncovered", 50, 100), ("uncovered", 300, 1000)]


def test_no_part_aligns():
    result = diff_of_parts(A, *(bases(random.Random(seed), 300) for seed in (1, 2)))
    assert (result.aligned, result.coverage, result.identity, result.strand) == (False, 0, None, None)
    assert sorted(unknown(result)) == [("unaligned", 0, 300), ("unaligned", 0, 300), ("uncovered", 0, 1200)]


def test_known_beats_unknown():
    gapped = MUTANT[:550] + "N" * 200 + MUTANT[750:]
    result = diff_of_parts(A, gapped, MUTANT[400:700])
    assert (events(result), uncertain(result)) == ([SNP], [("ambiguous", 700, 750)])


@pytest.mark.parametrize(
    ("showing", "lacking", "outcome"),
    [
        ([50], [22], "stands"),
        ([22], [50], "overruled"),
        ([50], [35], "conflict"),
        ([35], [50], "conflict"),
        ([25], [22], "conflict"),
        ([25, 25], [22], "stands"),
        ([50, 50], [40], "conflict"),
        ([40], [40] * 10, "overruled"),
        ([40] * 10, [40], "stands"),
    ],
)
@pytest.mark.parametrize("kind", ["substitution", "deletion", "insertion", "replacement"])
def test_reads_that_disagree(kind, showing, lacking, outcome):
    edit = planted(random.Random(3), A, kind, 600)
    b = edited(A, [edit])
    reads = [read(b, 200, 1000, quality) for quality in showing]
    result = diff_of_parts(A, *reads, *(read(A, 300, 1100, quality, minus=True) for quality in lacking))
    assert events(result) == ([edit] if outcome == "stands" else [])
    if outcome == "conflict":
        ((reason, start, end),) = uncertain(result)
        assert reason == "conflict" and start <= edit[1] and edit[1] + len(edit[2]) <= end
    else:
        assert uncertain(result) == []


def test_contigs_that_disagree_are_in_conflict():
    third = A[:600] + other(A[600], SNP[3]) + A[601:]
    for rival in (A, third):
        result = diff_of_parts(A, MUTANT[:800], rival[400:])
        assert (events(result), uncertain(result)) == ([], [("conflict", 600, 601)])


def test_a_read_that_ends_in_a_repeat_does_not_refute_its_length():
    a = A[:599] + "C" + "AG" * 6 + "T" + A[600:]
    result = diff_of_parts(a, read(a[:600] + a[602:], 200, 1000, 50), read(a, 100, 608, 50))
    assert (events(result), uncertain(result)) == ([("deletion", 600, "AG", "")], [])


@pytest.mark.parametrize(("start", "end"), [(0, 520), (0, 640), (0, 760), (490, 1350), (560, 1350), (660, 1350)])
def test_a_duplication_is_refuted_only_by_a_read_that_spans_it(start, end):
    b = A[:650] + A[500:]
    (alone,) = events(diff_of_parts(A, b))
    result = diff_of_parts(A, b, b[start:end])
    assert (events(result), uncertain(result)) == ([alone], [])
    assert events(diff_of_parts(A, b, A[450:700])) == []


@pytest.mark.parametrize("kind", ["deletion", "insertion"])
@pytest.mark.parametrize("seed", range(4))
def test_a_read_that_ends_at_an_indel_does_not_refute_it(kind, seed):
    edit = planted(random.Random(seed), A, kind, 600 + 7 * seed)
    b, after = edited(A, [edit]), edit[1] + len(edit[3])
    for reach in range(1, 6):
        result = diff_of_parts(A, b, b[300 : edit[1] + reach], b[after - reach : 900])
        assert (events(result), uncertain(result)) == ([edit], [])


@pytest.mark.parametrize("inside", [2, 20, 110, 190, 280])
@pytest.mark.parametrize("is_before", [False, True])
def test_a_read_that_ends_in_an_inversion_adds_no_event(inside, is_before):
    b = MUTANT[:450] + reverse_complement(MUTANT[450:750]) + MUTANT[750:]
    whole = diff_of_parts(A, b)
    result = diff_of_parts(A, b, b[320 : 750 - inside] if is_before else b[450 + inside : 880])
    assert [(found.kind, found.nested) for found in result.differences] == [("inversion", False), (SNP[0], True)]
    assert (events(result), uncertain(result)) == (events(whole), [])


def test_reads_fill_in_each_others_new_letters():
    edit = "insertion", 600, "", bases(random.Random(6), 39) + other(A[599])
    b = edited(A, [edit])
    first, second = read(b, 200, 1000, 50), read(b, 200, 1000, 50)
    first[1][410] = second[1][425] = 5
    result = diff_of_parts(A, first, second)
    assert (events(result), result.differences[0].reads) == ([edit], ["r1", "r2"])


def test_an_inversion_is_not_refuted_by_a_contig_inside_it():
    a = bases(random.Random(8), 4000)
    edit = planted(random.Random(0), a, "inversion", 1500)
    inverted = a[: edit[1]] + reverse_complement(a[edit[1] : edit[1] + 600]) + a[edit[1] + 600 :]
    result = diff_of_parts(a, inverted, inverted[1600:2000], inverted[700:3000])
    assert [(found.kind, found.reads) for found in result.differences] == [("inversion", ["r1", "r3"])]
    assert result.unknown == []


def test_each_uncertain_stretch_has_its_reason():
    letters, qualities = read(A[:300] + "N" + A[301:500] + "NNN" + A[503:], 0, 1200, 40)
    qualities[700:710] = [5] * 10
    assert uncertain(diff_of_parts(A, (letters, qualities))) == [
        ("ambiguous", 300, 301),
        ("ambiguous", 500, 503),
        ("quality", 700, 710),
    ]


@pytest.mark.parametrize("letters", [None, {0: "GATTACA"}])
def test_a_record_with_undefined_letters_is_named(letters):
    with pytest.raises(nwtui.NwtuiError, match="B_2 has a length but not all its letters"):
        nwtui.diff(A, [A, SeqRecord(Seq(letters, 10))])
