"""Progress, cancelling, warnings and memory."""

import subprocess
import sys

import pytest

import nwtui
from nwtui.core.errors import Cancelled
from nwtui.core.monitor import Monitor
from nwtui.core.random_sequences import random_sequence
from nwtui.engines.dispatch import best_alignment
from nwtui.engines.simd import shapes
from tests.support import pose


class Impatient(Monitor):
    """Cancels at the second report of a fraction."""

    def __init__(self):
        self.fractions, self.notices = [], []

    def progress(self, stage, fraction):
        if fraction is not None:
            self.fractions.append(fraction)
        if len(self.fractions) == 2:
            self.cancel()

    def notice(self, message):
        self.notices.append(message)


@pytest.mark.parametrize(
    ("engine", "threads", "length"),
    [("basic", 1, 40_000), ("diagonal", 1, 300_000), ("numba", 1, 900_000), ("simd", 1, 900_000), ("simd", 2, 900_000)],
)
def test_work_of_many_minutes_reports_progress_and_can_be_cancelled(engine, threads, length):
    a, b = (random_sequence(length, seed) for seed in (1, 2))
    monitor = Impatient()
    with pytest.raises(Cancelled):
        best_alignment(pose(a, b, preset="blastn", engine=engine, threads=threads), monitor)
    assert all(0 <= fraction <= 1 for fraction in monitor.fractions)
    assert any("may take about" in notice for notice in monitor.notices) == (engine != "simd")
    assert nwtui.align("ATGCT", "AGCT", preset="blastn", engine=engine).cigar == "1=1D3="


def test_hours_of_vectors_are_announced_before_the_slow_probes(monkeypatch):
    monkeypatch.setattr(shapes, "_PARTS_PER_SECOND", 1e5)
    monitor = Monitor()
    monitor.notice = lambda message: "may take about" in message and "hours" in message and monitor.cancel()
    with pytest.raises(Cancelled):
        best_alignment(pose(*(random_sequence(300_000, seed) for seed in (1, 2)), preset="blastn", threads=1), monitor)


MEASURE = """
import nwtui
from nwtui.core.random_sequences import mutate, random_sequence

a = random_sequence({length}, seed=1)
result = nwtui.align(a, mutate(a, {rate}, seed=2), preset="blastn", **{keywords})
stats = result.stats
assert stats.match_points + stats.mismatch_points + stats.gap_points == result.score
print(next(line.split()[1] for line in open("/proc/self/status") if line.startswith("VmHWM")))
"""


@pytest.mark.skipif(sys.platform != "linux", reason="reads the peak from /proc")
@pytest.mark.parametrize(
    ("length", "rate", "keywords", "megabytes"),
    [
        (30_000, 0.2, {"engine": "numba"}, 400),
        (30_000, 0.2, {"engine": "numba", "max_memory": "170M"}, 170),
        (100_000, 0.02, {"band": 200}, 200),
        (100_000, 0.5, {"max_memory": "170M"}, 170),
        (1_000_000, 0.01, {}, 300),
    ],
)
def test_the_whole_process_stays_under(length, rate, keywords, megabytes):
    script = MEASURE.format(length=length, rate=rate, keywords=keywords)
    kilobytes = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True).stdout
    assert int(kilobytes) < 1024 * megabytes


def test_too_little_memory_is_refused_with_a_limit_that_would_do():
    a = random_sequence(200_000, seed=1)
    with pytest.raises(nwtui.NwtuiError, match=r"200,000 by 200,000 letters do not fit in 1.*max_memory"):
        nwtui.align(a, a[::-1], preset="blastn", max_memory="1M")
