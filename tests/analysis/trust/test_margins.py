import random
import tracemalloc

import numpy as np
import pytest

import nwtui
from nwtui.analysis.trust import near_optimal
from nwtui.analysis.trust.losses import Losses
from nwtui.analysis.trust.margins import Margins
from nwtui.analysis.trust.pixels import Pixels
from nwtui.analysis.trust.runner_up import runner_up
from nwtui.core.random_sequences import mutate, random_sequence
from nwtui.engines.dispatch import best_alignment, filled_table
from nwtui.engines.tables import descent
from tests.analysis.trust.every_path import SCORINGS, any_mode, columns, every_path, lacks, pairs_of, small_pair
from tests.engines.pairs import any_ties, hard_pair
from tests.support import pose


def use_strips_of(monkeypatch, cells):
    monkeypatch.setattr(near_optimal, "STRIP_CELLS", cells)
    monkeypatch.setattr(near_optimal, "FLAT_STRIP_CELLS", cells)


def check_runner_up(margins, index, column):
    alignment, other = margins.alignment, runner_up(margins, index)
    if margins.values[index] == margins.cap:
        assert other is None
        return
    problem = alignment.problem
    assert other.scaled_score == alignment.scaled_score - margins.scaled[index]
    assert lacks(pairs_of(columns(other.aligned, other.start)), column)
    if not (problem.mode.local or problem.options.trim):
        assert (other.start, other.end) == ((0, 0), (problem.n, problem.m))


@pytest.mark.parametrize("strip_cells", [1, 1000])
def test_margins_runners_up_and_losses_match_brute_force(monkeypatch, strip_cells):
    use_strips_of(monkeypatch, strip_cells)
    rng = random.Random(strip_cells)
    for _ in range(120):
        extras = {"trim": rng.random() < 0.3, "circular": rng.random() < 0.2, "engine": "basic"}
        problem = pose(*small_pair(rng), **rng.choice(SCORINGS), **any_mode(rng), **any_ties(rng), **extras)
        alignment, paths = best_alignment(problem), list(every_path(problem))
        margins, best = Margins(alignment), max(path.score for path in paths)
        assert margins.cap >= -2 * problem.scoring.gap_open
        expected = []
        for index, column in enumerate(columns(alignment.aligned, alignment.start)):
            losses = [problem.unscale(int(best - path.score)) for path in paths if lacks(path.pairs, column)]
            expected.append(min([margins.cap, *losses]))
            check_runner_up(margins, index, column)
        assert margins.values == expected

        whole = [Pixels(range(letters + 1), letters + 1) for letters in (problem.n, problem.m)]
        for (row, column), loss in np.ndenumerate(Losses(margins.region, filled_table(problem)).picture(*whole)):
            assert loss == best - max(path.score for path in paths if (row, column) in path.cells)


@pytest.mark.parametrize("engine", ["diagonal", "numba", "simd"])
def test_narrow_strips_give_what_the_whole_table_gives(monkeypatch, engine):
    rng = random.Random(engine)
    monkeypatch.setattr(descent, "LEAST_ROWS", 40)
    for _ in range(6 if engine == "diagonal" else 40):
        keywords = any_mode(rng) | {"preset": rng.choice(["blastn", "compare"]), "engine": engine}
        alignment = best_alignment(pose(*hard_pair(rng, rng.randint(100, 300)), **keywords))
        use_strips_of(monkeypatch, 1 << 20)
        expected = Margins(alignment).values
        use_strips_of(monkeypatch, 1500)
        margins, steps = Margins(alignment), list(columns(alignment.aligned, alignment.start))
        assert margins.values == expected
        for index in np.argsort(margins.scaled)[:9:3]:
            check_runner_up(margins, index, steps[index])


@pytest.mark.parametrize("mode", ["global", "local", "semiglobal"])
def test_a_pixel_has_the_least_loss_of_its_cells_in_the_region(monkeypatch, mode):
    use_strips_of(monkeypatch, 200)
    rng = random.Random(mode)
    a = random_sequence(70, rng, "ACGT")
    problem = pose(
        a, mutate(a[:30] + random_sequence(25, rng, "ACGT") + a[30:], 0.1, rng, "ACGT"), preset="compare", mode=mode
    )
    margins = Margins(best_alignment(problem))
    losses = Losses(margins.region, filled_table(problem))
    exact = losses.picture(*(Pixels(range(letters + 1), letters + 1) for letters in (problem.n, problem.m)))
    for top, left, height, width in ((0, 0, 9, 11), (13, 20, 12, 5), (5, 3, 100, 7)):
        rows, across = Pixels.evenly(top, problem.n - 3, height), Pixels.evenly(left, problem.m + 1, width)
        least = np.minimum.reduceat(np.minimum.reduceat(exact[: rows.end], rows.starts), across.starts, axis=1)
        picture = losses.picture(rows, across)
        assert (least == 0).any()
        assert (np.minimum(picture, margins.cap) == np.minimum(least, margins.cap)).all()


def test_a_gap_in_a_run_of_one_letter_is_a_tie():
    result = nwtui.align("CGTAAAACGT", "CGTAAACGT", confidence=True)
    assert result.aligned[1] == "CGT-AAACGT"
    assert [margin == 0 for margin in result.margins] == [False] * 3 + [True] * 4 + [False] * 3


@pytest.mark.parametrize(
    ("a", "b", "mode"), [("", "", "global"), ("AC", "", "global"), ("", "AC", "fitting"), ("A", "C", "local")]
)
def test_with_nothing_to_pair_every_column_is_certain(a, b, mode):
    result = nwtui.align(a, b, mode=mode, confidence=True)
    assert result.margins == [result.margin_cap] * result.stats.length


def test_a_wide_region_keeps_within_max_memory():
    alignment = nwtui.align("A" * 1500, "A" * 900, max_memory="8M", engine="numba")
    tracemalloc.start()
    margins = Margins(alignment)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert set(margins.values) == {0}
    assert peak < 2 << 20
    assert runner_up(margins, 1499).score == alignment.score
