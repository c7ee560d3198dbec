import json
from statistics import mean

import pytest

from nwtui.bench import comparisons, report
from nwtui.bench.comparisons import EXACT_METHODS, Method, ReadSet, Timing, compare_quality, random_genome
from nwtui.bench.timed_process import Measures, Trial, measure
from nwtui.core.monitor import SILENT
from nwtui.core.random_sequences import random_sequence
from nwtui.formats.keywords import make_options
from nwtui.formats.writers.figures.charts import glyphs_for
from tests.support import SAMPLES, write_fasta


def test_the_exact_deletion_rows(monkeypatch):
    monkeypatch.setattr(comparisons, "QUALITY_METHODS", (Method("diagonal"), Method("diagonal", "1%")))
    monkeypatch.setattr(comparisons, "QUALITY_EDITS", {"deletions": "D"})
    outcomes = list(compare_quality(random_genome(0), 1000, make_options()[0], 0, SILENT))
    assert [outcome.score for outcome in outcomes[::2]] == [970, 850, 700, 400, -200, -800, -1400]
    lost = [outcome for outcome in outcomes if outcome.score < outcome.optimum]
    assert lost and not any(outcome.proven for outcome in lost)
    text = "\n".join(report.quality_lines(outcomes))
    assert all(f"{outcome.score}*" in text for outcome in lost)
    assert f"{len(lost)} of 7 banded" in text


def test_quality_on_every_engine_with_reads_from_a_file(nwtui, tmp_path):
    genome = write_fasta(tmp_path / "g.fa", [random_sequence(100)])
    ran = nwtui("bench", "--quality", "--genome", genome, "--max-length", 100, "--format", "tsv")
    for method in EXACT_METHODS:
        rows = [
            row for row in ran.rows if (row["edits"], row["engine"], row["band"]) == ("deletions", method.engine, "")
        ]
        assert [int(row["score"]) for row in rows] == [97, 85, 70, 40, -20, -80, -140]


def test_timing_in_child_processes(nwtui, monkeypatch):
    # Each compiled engine would take seconds to build in the benchmark's empty cache, so one stands for both.
    monkeypatch.setattr(comparisons, "TIMED_METHODS", (Method("basic"), Method("diagonal", "40%"), Method("numba")))
    ran = nwtui("bench", "--max-length", 50, "--format", "json")
    basic, banded, numba = rows = json.loads(ran.out)["rows"]
    assert {(row["reads"], row["length"], row["runs"], row["optimal_pairs"]) for row in rows} == {(20, 50, 5, 20)}
    assert (basic["speed_up"], banded["band"], basic["compile_seconds"]) == (1, "40%", 0)
    assert numba["speed_up"] == pytest.approx(basic["mean_seconds"] / numba["mean_seconds"], rel=0.01)
    assert numba["compile_seconds"] > numba["mean_seconds"]


def test_a_slow_engine_stops_early_and_its_time_is_scaled(monkeypatch):
    clock = iter(range(1000))
    monkeypatch.setattr("nwtui.bench.timed_process.perf_counter", lambda: next(clock))
    measures = measure(Trial(make_options(engine="basic")[0], [("ACGT", "AGT")] * 10, runs=5, seconds=1.5))
    assert (measures.scores, measures.times) == ([1, 1], [15])


def test_the_report_gives_the_figures_and_owns_up_to_shortcuts():
    times = [0.010, 0.012, 0.008, 0.011, 0.009]
    read_set = ReadSet(2, 5000, 2)
    timings = [
        Timing(read_set, Method("basic"), Measures([1000 * mean(times)], [7], 0, 20 << 20, 1 << 19), 1),
        Timing(read_set, Method("simd"), Measures(times, [7, 8], 4.3, None, None), 2),
    ]
    lines = [" ".join(line.split()) for line in report.timing_lines(timings, None, 60, glyphs_for(True))]
    assert lines[2:4] == ["basic 10.0 s 1 1.0x 20 MB 0.5 MB 1/1", "simd 10.0 +- 1.6 ms 5 1,000x ? ? 2/2"]
    assert lines[7:9] == ["basic 1.0x #", "simd 1,000x " + "#" * 42]
    assert lines[10].endswith("simd 4.3 s.")
    assert lines[-1] == "on 5,000 nt, basic aligned 1 of the 2 reads, once, and its time is scaled up"


@pytest.mark.parametrize(
    ("genome", "cause"),
    [("missing.fa", "no such file"), (SAMPLES / "hba_human.fa", "needs DNA"), (SAMPLES / "simulated.fa", "too few")],
)
def test_a_genome_that_will_not_do(nwtui, genome, cause):
    ran = nwtui("bench", "--genome", genome)
    assert (ran.status, ran.out) == (1, "")
    assert cause in ran.err
