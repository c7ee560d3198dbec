"""What each engine buys on this machine, and what a band costs in quality."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from random import Random
from tempfile import TemporaryDirectory
from typing import NamedTuple

from nwtui.bench.timed_process import Measures, Trial, run_apart
from nwtui.core.band import parse_band
from nwtui.core.errors import DataError, NwtuiError
from nwtui.core.monitor import Monitor, SeriesMonitor
from nwtui.core.numbers import Number
from nwtui.core.options import Options
from nwtui.core.random_sequences import mutate, random_sequence, sample_reads
from nwtui.core.sequence import Sequence
from nwtui.engines.dispatch import best_alignment
from nwtui.engines.orientation.placement import make_problem

RANDOM_GENOME_LENGTH = 100_000
USUAL_RUNS = 5
# What `basic` may spend on one set, unless the user asks for a number of runs.
USUAL_SECONDS = 5.0
QUALITY_LENGTH = 1000
QUALITY_PERCENTS = (1, 5, 10, 20, 40, 60, 80)
QUALITY_EDITS = {"mutations": "XID", "deletions": "D"}


class Method(NamedTuple):
    engine: str
    band: str | None = None

    def applied_to(self, options: Options) -> Options:
        return replace(options, engine=self.engine, band=parse_band(self.band) if self.band else None, threads=1)


class ReadSet(NamedTuple):
    reads: int
    length: int
    percent: int


class Timing(NamedTuple):
    """`optimal` counts the pairs that reached the optimum."""

    read_set: ReadSet
    method: Method
    measures: Measures
    optimal: int


class Outcome(NamedTuple):
    """One copy on one method. `proven` is the result's `exact`."""

    edits: str
    percent: int
    method: Method
    score: Number
    optimum: Number
    proven: bool


READ_SETS = (ReadSet(20, 50, 1), ReadSet(10, 1000, 2), ReadSet(2, 5000, 2))
EXACT_METHODS = tuple(map(Method, ("basic", "diagonal", "numba", "simd")))
TIMED_METHODS = (*EXACT_METHODS[:2], Method("diagonal", "40%"), *EXACT_METHODS[2:])
QUALITY_METHODS = (*EXACT_METHODS, *(Method("diagonal", band) for band in ("40%", "10%", "4%", "1%")))


def random_genome(seed: int) -> Sequence:
    return Sequence("a random genome", random_sequence(RANDOM_GENOME_LENGTH, seed))


def time_engines(
    genome: Sequence, read_sets: list[ReadSet], options: Options, runs: int | None, seed: int, monitor: Monitor
) -> Iterator[Timing]:
    sets = {}
    for read_set in read_sets:
        generator = Random(f"{seed} {read_set.length}")
        reads = _reads(genome, read_set.reads, read_set.length, generator)
        sets[read_set] = [(read, mutate(read, read_set.percent / 100, generator)) for read in reads]
    # An empty cache makes every kernel compile, so that this too is measured.
    with TemporaryDirectory(prefix="nwtui-bench-") as cache_folder:
        for read_set, pairs in sets.items():
            reference: list[Number] = []
            for method in TIMED_METHODS:
                tick = partial(monitor.tick, f"Timing {method.engine} on {read_set.length:,} nt")
                seconds = USUAL_SECONDS if runs is None and method.engine == "basic" else float("inf")
                trial = Trial(method.applied_to(options), pairs, runs or USUAL_RUNS, seconds)
                measures = run_apart(trial, cache_folder, tick)
                if not method.band:
                    reference += measures.scores[len(reference) :]
                optimal = sum(one == other for one, other in zip(reference, measures.scores, strict=True))
                _check(method, optimal == len(measures.scores))
                yield Timing(read_set, method, measures, optimal)


def compare_quality(genome: Sequence, length: int, options: Options, seed: int, monitor: Monitor) -> Iterator[Outcome]:
    generator = Random(seed)
    original = Sequence("A", _reads(genome, 1, length, generator)[0])
    copies = [(edits, percent) for edits in QUALITY_EDITS for percent in QUALITY_PERCENTS]
    for index, (edits, percent) in enumerate(copies):
        copy = Sequence("B", mutate(original.letters, percent / 100, generator, edits=QUALITY_EDITS[edits]))
        optimum = None
        for method in QUALITY_METHODS:
            part = SeriesMonitor(monitor, "Comparing", index / len(copies))
            result = best_alignment(make_problem(original, copy, method.applied_to(options), part), part)
            optimum = result.score if optimum is None else optimum
            _check(method, result.score == optimum)
            yield Outcome(edits, percent, method, result.score, optimum, result.exact)


def _reads(genome: Sequence, count: int, length: int, generator: Random) -> list[str]:
    if len(genome) < length:
        shorter = f", or --max-length {len(genome)}" if len(genome) >= READ_SETS[0].length else ""
        raise DataError(
            f"{genome.id} has {len(genome):,} letters, too few for reads of {length:,}; give a longer genome{shorter}"
        )
    return sample_reads(genome.letters, count, length, generator)


def _check(method: Method, agrees: bool) -> None:
    if not (agrees or method.band):
        raise NwtuiError(f"a fault in nwtui itself: the {method.engine} engine's score differs from that of basic")
