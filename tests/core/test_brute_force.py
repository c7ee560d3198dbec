import random
from fractions import Fraction
from itertools import product

import pytest

import nwtui
from tests.core.oracles import every_alignment, rescore
from tests.engines.pairs import END_SETS, TIE_ORDERS


def tiny_problem(rng):
    a, b = ("".join(rng.choices("AC", k=rng.randint(0, 4))) for _ in range(2))
    match, mismatch = rng.choice([1, 2, Fraction(3, 10)]), rng.choice([0, -1, Fraction(-1, 10)])
    extension = -rng.choice([0, 1, Fraction(1, 5)])
    opening = extension - rng.choice([0, 0, 1])
    keywords = {"match": match, "mismatch": mismatch, "gap_open": opening, "gap_extend": extension}
    return a, b, keywords, (lambda x, y: match if x == y else mismatch, opening, extension)


@pytest.mark.parametrize("free_ends", END_SETS, ids=lambda ends: "+".join(ends) or "none")
@pytest.mark.parametrize("ties", TIE_ORDERS)
def test_the_optimal_alignments_are_the_best_of_all_paths_in_tie_order(free_ends, ties):
    rng = random.Random(f"{free_ends}{ties}")
    for _ in range(6):
        a, b, keywords, scoring = tiny_problem(rng)
        keywords.update(free_ends=free_ends, ties=ties, engine="basic")
        scores = {rows: rescore(*rows, *scoring, free_ends) for rows in every_alignment(a, b, ties.split(","))}
        best = max(scores.values())
        expected = [rows for rows, score in scores.items() if score == best]
        result = nwtui.align(a, b, **keywords)
        assert (result.score, result.aligned) == (float(best), expected[0])
        assert [found.aligned for found in nwtui.optimal_alignments(a, b, **keywords)] == expected
        assert nwtui.count_optimal(a, b, **keywords) == len(expected)


@pytest.mark.parametrize("seed", range(40))
def test_a_local_alignment_is_the_best_of_all_stretches_and_ends_first(seed):
    a, b, keywords, scoring = tiny_problem(random.Random(seed))
    best_at = {
        (i, j): max(
            rescore(*rows, *scoring)
            for top, left in product(range(i + 1), range(j + 1))
            for rows in every_alignment(a[top:i], b[left:j])
        )
        for i, j in product(range(len(a) + 1), range(len(b) + 1))
    }
    result = nwtui.align(a, b, mode="local", engine="basic", **keywords)
    end = max(best_at, key=best_at.get)
    assert (result.score, result.a_end, result.b_end) == (float(best_at[end]), *end)
    assert rescore(*result.aligned, *scoring) == best_at[end]


@pytest.mark.parametrize("seed", range(60))
def test_a_band_gives_the_best_path_inside_it_and_is_exact_only_if_optimal(seed):
    rng = random.Random(seed)
    a, b, keywords, scoring = tiny_problem(rng)
    a, b, width = a + "A", "C" + b, rng.randint(1, 3)
    n, m = len(a), len(b)

    def is_inside(rows):
        cells = [[len(row[:at].replace("-", "")) for row in rows] for at in range(len(rows[0]) + 1)]
        return all(-width < Fraction(2 * (i * m - j * n), n + m) <= width for i, j in cells)

    scores = {rows: rescore(*rows, *scoring) for rows in every_alignment(a, b)}
    expected = max(filter(is_inside, scores), key=scores.get)
    result = nwtui.align(a, b, band=width, engine="basic", **keywords)
    assert (result.score, result.aligned) == (float(scores[expected]), expected)
    assert not result.exact or scores[expected] == max(scores.values())
