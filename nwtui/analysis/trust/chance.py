"""How often chance does as well: the scores of A against shuffles of B."""

from collections.abc import Iterator
from dataclasses import replace
from math import exp, expm1, pi, sqrt

import numpy as np

from nwtui.analysis.trust.hits import unrolled
from nwtui.core.findings import LEAST_P_VALUE, Significance
from nwtui.core.monitor import SILENT, Monitor
from nwtui.core.options import HIT_MODES
from nwtui.core.problem import Problem
from nwtui.core.sequence import Sequence
from nwtui.engines.bulk.packed_records import MAX_RECORDS, Block, Listed
from nwtui.engines.bulk.pair_chunks import Chunk, cut
from nwtui.engines.bulk.solver import Solver
from nwtui.engines.runtime.thread_pool import WorkerMonitor, in_order, thread_count

LETTERS_AT_ONCE = 1 << 18
# A count of this many is a better estimate than any curve, and fewer shuffles than these are too few to fit one.
ENOUGH_AS_GOOD, LEAST_TO_FIT = 10, 50


class Shuffles:
    def __init__(self, problem: Problem, count: int, seed: int, monitor: Monitor = SILENT) -> None:
        """Each shuffle has the freedom that B had: the better strand, or any rotation of a circle."""
        self._problem, self._seed = problem, seed
        options = replace(problem.options, strand="both" if problem.options.strand == "both" else "plus")
        a = problem.a.letters
        if options.circular and problem.mode.name in HIT_MODES and 2 * problem.m <= problem.n:
            # The batch kernel takes no circles. A short B would hardly go round twice, and that could only raise p.
            a, options = unrolled(problem), replace(options, circular=False)
        workers = WorkerMonitor(monitor)
        solver, done = Solver(options, workers), 0
        self.scores = np.zeros(count, np.int64)
        chunks, threads = cut(_shuffled_pairs(problem, a, count, seed), options), thread_count(options)

        def report() -> None:
            monitor.tick("Shuffling", done / count)

        for results in in_order(lambda chunk: solver.solve(chunk, traced=False), chunks, threads, workers, report):
            for error in results.failures.values():
                raise error
            self.scores[done : done + results.chunk.size] = results.scores
            done += results.chunk.size

    def significance(self, scaled_score: int) -> Significance:
        scores, scale = self.scores, self._problem.substitution.scale
        count, as_good = len(scores), int((scores >= scaled_score).sum())
        mean, sd = float(scores.mean()), float(scores.std(ddof=1)) if count > 1 else 0.0
        # B itself is one more order of its letters, so a counted p-value is never 0.
        p_value, method = (as_good + 1) / (count + 1), "counted"
        if self._problem.mode.local and as_good < ENOUGH_AS_GOOD and count >= LEAST_TO_FIT and sd:
            step = int(np.gcd.reduce(scores - scores[0]))
            if fitted := _gumbel_tail(scaled_score, mean, sd, step):
                p_value, method = fitted, "extreme-value"
        z = (scaled_score - mean) / sd if sd else None
        return Significance(count, self._seed, mean / scale, sd / scale, z, p_value, as_good, method)


def _gumbel_tail(score: int, mean: float, sd: float, step: int) -> float | None:
    """The chance of this score or more, under the extreme-value distribution of this mean and spread.

    Scores come in steps, which for DNA are about as wide as the spread. So the curve is taken as rounded to the
    nearest step, which adds a twelfth of a step's square to its variance (Sheppard). None if little else is left.
    """
    variance = sd * sd - step * step / 12
    if variance < step * step / 12:
        return None
    decay = pi / sqrt(6 * variance)
    mode = mean - np.euler_gamma / decay
    return max(-expm1(-exp(-decay * (score - step / 2 - mode))), LEAST_P_VALUE)


def _shuffled_pairs(problem: Problem, letters_of_a: str, count: int, seed: int) -> Iterator[Chunk]:
    alphabet, length = problem.options.alphabet, problem.m
    a = Block(Listed([Sequence(problem.a.id, letters_of_a)]), 0, alphabet)
    letters = np.frombuffer(problem.b.letters.encode("utf-32-le"), "<u4")
    # NumPy keeps a generator's raw numbers the same in every version, but not its shuffles.
    random = np.random.PCG64(seed)
    at_once = min(max(LETTERS_AT_ONCE // (length or 1), 1), MAX_RECORDS)
    for first in range(0, count, at_once):
        size = min(at_once, count - first)
        text = letters[np.argsort(random.random_raw((size, length)))].tobytes().decode("utf-32-le")
        records = [Sequence(problem.b.id, text[k * length : (k + 1) * length]) for k in range(size)]
        yield Chunk(a, Block(Listed(records), first, alphabet), np.zeros(size, np.int64), np.arange(size))
