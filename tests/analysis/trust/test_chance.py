import random
from itertools import permutations
from statistics import fmean, pstdev

import pytest

import nwtui
from nwtui.analysis.trust import chance
from nwtui.core.monitor import SILENT
from nwtui.core.random_sequences import random_sequence
from nwtui.engines.lanes import driver
from tests.analysis.trust.test_hits import globins
from tests.support import biopython_score, pose

AMINO_ACIDS = "ACDEFGHIKLMNPQRSTVWY"


@pytest.fixture(autouse=True)
def batch_kernels():
    for mode in ("local", "global"):
        driver.kernel(pose("A", "A", mode=mode).mode).require(SILENT)


def test_the_figures_are_those_of_every_order_of_b():
    a, b = "GATTACAG", "GATCAT"
    scores = [biopython_score(a, "".join(order)) for order in permutations(b)]
    result = nwtui.align(a, b, shuffles=20000)
    found = result.significance
    assert (found.mean, found.sd) == pytest.approx((fmean(scores), pstdev(scores)), abs=0.05)
    assert found.z == pytest.approx((result.score - found.mean) / found.sd)
    assert found.p_value == pytest.approx(fmean(score >= result.score for score in scores), abs=0.005)


@pytest.mark.parametrize(
    ("letters", "keywords"),
    [
        (AMINO_ACIDS, {"mode": "local"}),
        (AMINO_ACIDS, {"mode": "global"}),
        ("ACGT", {"mode": "local", "preset": "blastn"}),
        ("AATTCG", {"mode": "local", "strand": "both"}),
        ("ACGT", {"mode": "fitting", "strand": "both", "preset": "blastn"}),
    ],
)
def test_about_one_unrelated_pair_in_twenty_falls_under_five_percent(letters, keywords):
    rng = random.Random(1)
    pairs = [[random_sequence(length, rng, letters) for length in (90, 60)] for _ in range(400)]
    p_values = [nwtui.align(*pair, shuffles=150, threads=1, **keywords).significance.p_value for pair in pairs]
    assert 8 <= sum(p_value < 0.05 for p_value in p_values) <= 32


@pytest.mark.parametrize(("letters", "preset"), [(AMINO_ACIDS, "blastp"), ("ACGT", "blastn"), ("ACGT", "textbook")])
def test_the_fitted_tail_foretells_many_more_shuffles(letters, preset):
    rng = random.Random(2)
    problem = pose(*(random_sequence(100, rng, letters) for _ in range(2)), mode="local", preset=preset)
    many = chance.Shuffles(problem, 40000, 1).scores
    rare = int(sorted(many)[-20])
    found = chance.Shuffles(problem, 1000, 2).significance(rare)
    assert found.method == "extreme-value"
    assert 1 / 3 < found.p_value / (many >= rare).mean() < 3


@pytest.mark.parametrize("freedom", [{"strand": "both"}, {"circular": True}, {"circular": True, "mode": "fitting"}])
def test_shuffles_have_the_freedom_that_b_had(freedom):
    a, b = "ATCGGGGGGGAC", "GATCA"
    scores = [nwtui.score(a, "".join(order), **freedom) for order in permutations(b)]
    assert nwtui.align(a, b, shuffles=500, **freedom).significance.mean == pytest.approx(fmean(scores), abs=0.15)


def test_only_local_mode_claims_less_than_it_counted():
    assert nwtui.align(*globins(), mode="local", shuffles=200).significance.p_value < 1e-15
    assert nwtui.align(*globins(), shuffles=200).significance.p_value == 1 / 201


def test_the_seed_alone_decides_the_shuffles():
    def found(**keywords):
        return nwtui.align(*globins(), shuffles=20, preset="needle", **keywords).significance

    assert found(seed=4, threads=1) == found(seed=4, threads=3, engine="numba")
    assert found(seed=4).mean != found(seed=5).mean


@pytest.mark.parametrize(("a", "b"), [("AAAA", "AAA"), ("", ""), ("ÄÖ", "Ä")])
def test_shuffles_that_all_score_alike(a, b):
    found = nwtui.align(a, b, mode="local", shuffles=60).significance
    assert (found.sd, found.z, found.p_value) == (0, None, 1)
