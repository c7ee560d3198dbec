"""Every engine, dense or checkpointed, holds the cells that `basic` does."""

import random
from itertools import product

import pytest

from nwtui.core.optimal import OptimalPaths
from nwtui.core.table import UNREACHABLE, reachable
from nwtui.core.traceback import trace
from nwtui.engines import basic, diagonal
from nwtui.engines.scalar import filler as scalar
from nwtui.engines.simd.filler import filler_for
from nwtui.engines.tables import checkpoints
from nwtui.engines.tables.checkpoints import CheckpointedTable
from nwtui.engines.tables.dense import DenseTable
from nwtui.engines.tables.memory import TilePlan
from tests.engines.pairs import any_ends, any_ties, hard_pair, outcome
from tests.support import pose

FILLERS = {
    "basic": lambda problem: basic.FILLER,
    "diagonal": lambda problem: diagonal.FILLER,
    "numba": lambda problem: scalar.FILLER,
    "simd": filler_for,
}


def any_problem(rng):
    a, b = hard_pair(rng, rng.choice([1, 7, 8, 9, 31, 32, 33, rng.randint(1, 70)]), "ACG")
    scoring = rng.choice([{"preset": "textbook"}, {"preset": "blastn"}, {"gap_open": 1.5, "gap_extend": 0}])
    mode = {"mode": "local"} if rng.random() < 0.25 else any_ends(rng)
    return pose(a, b, band=rng.choice([None, None, 1, 6, "40%"]), **scoring, **mode, **any_ties(rng))


def filled(table):
    table.fill()
    return table


def settled(values):
    return [value if reachable(value) else UNREACHABLE for value in values]


@pytest.mark.parametrize("sides", [None, (16,), (32, 16, 4)], ids=["dense", "one-level", "three-levels"])
@pytest.mark.parametrize("engine", FILLERS)
def test_same_cells_alignment_and_count_as_basic(engine, sides, monkeypatch):
    monkeypatch.setattr(checkpoints, "plan_tiles", lambda problem, filler: TilePlan(sides, 4))
    rng = random.Random(f"{engine}{sides}")
    for _ in range(40):
        problem = any_problem(rng)
        expected = filled(DenseTable(problem, basic.FILLER))
        table = filled((CheckpointedTable if sides else DenseTable)(problem, FILLERS[engine](problem)))
        assert outcome(trace(table)) == outcome(trace(expected))
        assert OptimalPaths(table).count() == OptimalPaths(expected).count()
        for cell in product(range(problem.n + 1), range(problem.m + 1)):
            assert settled(table.cell(*cell)) == settled(expected.cell(*cell))
        window = rng.randint(0, problem.n), rng.randint(0, problem.m), 9, 9, rng.choice([1, 2, 3, 16])
        assert list(map(settled, table.window(*window))) == list(map(settled, expected.window(*window)))


@pytest.mark.parametrize("mode", ["global", "semiglobal", "local"])
@pytest.mark.parametrize("step", [64, 256, 512])
def test_zoomed_out_windows_hold_true_values(mode, step):
    problem = pose(*hard_pair(random.Random(4), 1500), preset="blastn", mode=mode)
    expected = filled(DenseTable(problem, scalar.FILLER))
    table = filled(CheckpointedTable(problem, filler_for(problem), overview=True))
    assert table.window(0, 0, 30, 30, step) == expected.window(0, 0, 30, 30, step)
