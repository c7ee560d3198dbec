"""A circular A scores as its best rotation, which Biopython finds by trying them all."""

from random import Random

import pytest
from Bio.Seq import reverse_complement

from nwtui import align, score
from nwtui.core.modes import ENDS
from nwtui.core.monitor import Monitor
from nwtui.core.options import Options
from nwtui.core.random_sequences import mutate, random_sequence
from nwtui.core.sequence import Sequence
from nwtui.engines.orientation import rotation_bounds
from nwtui.engines.orientation import rotations as circular
from nwtui.engines.orientation.placement import make_problem
from tests.core.oracles import biopython
from tests.engines.pairs import any_ties

SCORINGS = [(1, -1, -2, -2), (2, -3, -7, -2), (8, -12, -28, -1), (0, -1, -1, -1), (3, -5, -2, 0)]


def some_sample(a, random):
    cut = random.randrange(len(a))
    turned = a[cut:] + a[:cut]
    junk = [random_sequence(random.randrange(len(a) // 3 + 1), random) for _ in "ab"]
    part = turned[: random.randint(1, len(a))]
    sample = random.choice([turned, part, junk[0] + part + junk[1], turned + part, random_sequence(len(a), random)])
    return mutate(sample, random.choice([0, 0.05, 0.2]), random) or "A"


@pytest.mark.parametrize(
    ("engine", "longest", "trials"), [("basic", 18, 500), ("diagonal", 30, 20), ("simd", 150, 120)]
)
def test_the_score_is_that_of_the_best_rotation(monkeypatch, engine, longest, trials):
    monkeypatch.setattr(rotation_bounds, "_STRIPE_ROWS", longest // 4)
    random = Random(engine)
    for _ in range(trials):
        a = random_sequence(random.randint(1, longest), random, random.choice(["ACGT", "ACGT", "AC"]))
        b, scoring = some_sample(a, random), random.choice(SCORINGS)
        ends = random.choice([None, (), (), ENDS, [end for end in ENDS if random.random() < 0.5]])
        keywords = dict(zip(("match", "mismatch", "gap_open", "gap_extend"), scoring, strict=True))
        keywords |= {"mode": "local"} if ends is None else {"mode": "global", "free_ends": ends}
        aligner = biopython(**keywords)
        keywords |= any_ties(random)
        found = align(a, b, circular=True, engine=engine, **keywords)
        assert found.score == max(aligner.align(a[k:] + a[:k], b).score for k in range(len(a))), (a, b, keywords)
        again = align(found.problem.a.letters, b, engine=engine, **keywords)
        assert (found.start, found.cigar) == (again.start, again.cigar), (a, b, keywords)
        letters = found.aligned[0].replace("-", "")
        assert letters == (a + a)[found.a_start :][: len(letters)]


def test_a_circle_without_its_middle_finds_the_best_rotation(monkeypatch):
    random, cuts, by_the_ends = Random(1), [], circular._best_by_the_ends
    monkeypatch.setattr(circular, "_SHORTENED_FROM", 100)
    monkeypatch.setattr(circular, "_best_by_the_ends", lambda *given: cuts.append(by_the_ends(*given)) or cuts[-1])
    for _ in range(40):
        a = random_sequence(random.randint(400, 600), random)
        cut = random.choice([0, 2, len(a) - 3, random.randrange(len(a))])
        turned, size = a[cut:] + a[:cut], random.choice([1, 2, 5, 9])
        junk = [random_sequence(random.randint(0, size), random) for _ in "ab"]
        b = junk[0] + mutate(random.choice([turned[size:], turned, turned + turned[:size]]), 0.01, random) + junk[1]
        keywords = {"preset": random.choice(["blastn", "compare", "textbook"]), "engine": "simd"}
        keywords["mode"] = random.choice(["global", "global", "fitting", "semiglobal", "overlap", "local"])
        expected = max(score(a[k:] + a[:k], b, **keywords) for k in range(len(a)))
        assert align(a, b, circular=True, **keywords).score == expected, (a, b, keywords)
    assert sum(cut is not None for cut in cuts) >= 15


@pytest.mark.parametrize("cut", [0, 1, 99, 103, 110, 250, 399])
@pytest.mark.parametrize("strand", ["plus", "minus"])
def test_every_rotation_of_a_clone_pairs_the_same_letters(cut, strand):
    a = "ACGTC" + random_sequence(94, 1) + "A" + "CCTCTTCCTCTTCCTCTTCC" + "G" + random_sequence(299, 2)
    clone = a[:100] + a[120:]
    turned = clone[cut:] + clone[:cut]
    b = turned if strand == "plus" else reverse_complement(turned)
    found = align(a, b, preset="compare", circular=True, strand="both")
    assert (found.strand, found.stats.matches, found.stats.gap_opens) == (strand, 400, 1)
    assert [place for place in range(len(a)) if found.a_to_b(place) is None] == list(range(100, 120))


def test_positions_across_the_origin_are_the_records():
    a = random_sequence(300, 3)
    found = align(a, a[260:] + a[:30], mode="fitting", circular=True, trim=True)
    assert (found.cigar, found.a_start, found.a_end) == ("70=", 260, 30)
    assert [found.b_to_a(place) for place in (0, 39, 40, 69)] == [260, 299, 0, 29]
    inside = align(a, a[100:150], mode="fitting", circular=True)
    assert (inside.cigar, inside.a_start, inside.a_end) == ("100D50=150D", 0, 300)


def test_what_cannot_be_a_circle(nwtui):
    status, _, err = nwtui("align", "GATTACA", "TACA", "--circular", "--a-range", "2-5")
    assert status == 2 and "the whole of A" in err
    hits = nwtui("align", "GATTACA", "TACA", "--circular", "--a-range", "2-5", "--hits", 2, "--mode", "local")
    assert hits.status == 2 and "the whole of A" in hits.err
    assert nwtui("align", "GATTACA", "TACA", "--circular", "--linear").status == 2


@pytest.mark.parametrize("preset", ["textbook", "compare"])
@pytest.mark.parametrize("mode", ["global", "fitting", "semiglobal"])
def test_overlapping_ends_are_not_tried_cut_by_cut(monkeypatch, preset, mode):
    tried, score_at_least = [], circular.score_at_least
    monkeypatch.setattr(circular, "score_at_least", lambda *given: tried.append(given) or score_at_least(*given))
    a = random_sequence(1500, 5)
    rotated = a[600:] + a[:600]
    found = align(a, rotated + rotated[:200], circular=True, preset=preset, mode=mode)
    match, overlap = {"textbook": (1, 2 * 200), "compare": (8, 27 + 200)}[preset]
    assert found.score == 1500 * match - (0 if mode == "semiglobal" else overlap)
    assert len(tried) < 10


def test_a_slow_search_promises_no_end_and_points_to_diff(monkeypatch):
    monkeypatch.setattr(circular, "_PATIENCE_SECONDS", -1)
    monitor, notices, fractions = Monitor(), [], set()
    monitor.notice = notices.append
    monitor.progress = lambda stage, fraction: stage == "Rotating the circle" and fractions.add(fraction)
    a, b = Sequence("A", random_sequence(60, 1)), Sequence("B", random_sequence(20, 2))
    make_problem(a, b, Options(circular=True, engine="basic"), monitor)
    assert fractions == {None}
    assert len(notices) == 1 and "`nwtui diff`" in notices[0]
