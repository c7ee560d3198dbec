"""A fill that was cancelled carries on, and ends with the same table."""

from itertools import product

import pytest

from nwtui.core.errors import Cancelled
from nwtui.core.monitor import SILENT, Monitor
from nwtui.engines.dispatch import chosen_filler, filled_table
from nwtui.engines.tables import checkpoints
from nwtui.engines.tables.memory import TilePlan
from nwtui.formats.keywords import parse_problem
from tests.support import mutated_pair


class StopsPartWay(Monitor):
    """Inside the row of tiles after the next one that is finished."""

    def __init__(self, table):
        self.table, self.began_at, self.ticks_since = table, table.rows_ready, 0

    def tick(self, *_):
        self.ticks_since += self.table.rows_ready > self.began_at
        if self.ticks_since > 2:
            raise Cancelled


@pytest.mark.parametrize("mode", ["global", "local"])
def test_a_cancelled_fill_carries_on(mode, monkeypatch):
    monkeypatch.setattr(checkpoints, "plan_tiles", lambda problem, filler: TilePlan((16,), 4))
    a, b = mutated_pair(90, 0.2, seed=5)
    problem = parse_problem(a, b, {"preset": "blastn", "mode": mode, "engine": "diagonal"})
    table, stops = checkpoints.CheckpointedTable(problem, chosen_filler(problem, SILENT)), []
    while not table.complete:
        try:
            table.fill(StopsPartWay(table))
        except Cancelled:
            stops.append(table.rows_ready)
    assert stops == [16, 32, 48, 64, 80]
    plain = filled_table(parse_problem(a, b, {"preset": "blastn", "mode": mode, "engine": "basic"}))
    for place in product(range(problem.n + 1), range(problem.m + 1)):
        assert table.cell(*place) == plain.cell(*place)
