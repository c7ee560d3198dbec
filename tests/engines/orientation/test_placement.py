"""The choice of strand, and the floors that make it cheap."""

from random import Random

import pytest
from Bio.Seq import reverse_complement

from nwtui import align
from nwtui.core.random_sequences import mutate, random_sequence
from nwtui.engines import dispatch
from nwtui.engines.orientation import placement
from nwtui.engines.orientation.strand_guess import minus_looks_better
from tests.engines.pairs import hard_pair, outcome
from tests.support import pose


@pytest.mark.parametrize("engine", ["basic", "simd"])
@pytest.mark.parametrize("minus_first", [False, True])
def test_both_is_the_better_strand_and_plus_wins_a_tie(engine, minus_first, monkeypatch):
    monkeypatch.setattr(placement, "minus_looks_better", lambda *_: minus_first)
    rng, ties = Random(1), 0
    for _ in range(60):
        a, b = hard_pair(rng, rng.randint(1, 40))
        b = rng.choice([b, reverse_complement(b), b + reverse_complement(b)])
        keywords = {"preset": "blastn", "engine": engine, "mode": rng.choice(["global", "local", "fitting"])}
        keywords |= {"circular": rng.random() < 0.2, "trim": rng.random() < 0.5}
        plus, minus, both = (align(a, b, strand=strand, **keywords) for strand in ("plus", "minus", "both"))
        expected = plus if plus.score >= minus.score else minus
        assert (both.strand, both.a_start, outcome(both)) == (expected.strand, expected.a_start, outcome(expected))
        ties += plus.score == minus.score
    assert ties >= 10


def test_the_winner_is_not_solved_again(monkeypatch):
    problem = pose("GATTACAGATTACA", "TGTAATC", strand="both", mode="fitting", trim=True)
    monkeypatch.delattr(dispatch, "_by_filling")
    assert (dispatch.best_score(problem), dispatch.best_alignment(problem).cigar) == (7, "7=")
    assert (dispatch.score_at_least(problem, 7), dispatch.score_at_least(problem, 8)) == (7, None)


@pytest.mark.parametrize(
    ("length", "piece", "rate"), [(8000, 8000, 0.02), (30_000, 30_000, 0.15), (300_000, 1500, 0.05)]
)
def test_sampled_kmers_find_the_strand(length, piece, rate):
    for seed in range(3):
        a = random_sequence(length, seed)
        b = mutate(a[-piece:], rate, seed + 10)
        plus, minus = pose(a, b), pose(a, b, strand="minus")
        assert not minus_looks_better(plus, minus)
        assert minus_looks_better(minus, plus)
