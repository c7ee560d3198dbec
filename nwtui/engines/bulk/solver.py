"""Aligns a chunk of pairs: in the lanes those that fit, and the rest one by one."""

import threading
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from nwtui.core.alphabet import ALPHABETS
from nwtui.core.bounds import band_is_proven
from nwtui.core.errors import DataError, UsageError
from nwtui.core.monitor import Monitor
from nwtui.core.options import MIN_MAX_MEMORY, Options, resolve
from nwtui.core.substitution import MissingLetter, substitution_for
from nwtui.engines.bulk.packed_records import DNA, ODD, PLAIN, RNA, Integers
from nwtui.engines.bulk.pair_chunks import Chunk
from nwtui.engines.bulk.results import Results
from nwtui.engines.compiled import is_worth_loading
from nwtui.engines.compiled.kernel import Function
from nwtui.engines.dispatch import best_alignment, best_score
from nwtui.engines.lanes import driver
from nwtui.engines.orientation.placement import make_problem
from nwtui.engines.runtime.thread_pool import thread_count

# What a pair costs without any compiled kernel.
PAIR_SECONDS, CELL_SECONDS, DIAGONAL_SECONDS = 1e-4, 8e-7, 1.5e-5
MAX_SCRATCH = 32 << 20
# Fewer pairs leave most of the lanes empty.
MIN_PAIRS = 4
# A pair this large gets all the threads and all the memory, and no other like it runs meanwhile.
HUGE_CELLS = 1e10

_GROUPS = ((DNA, DNA), (RNA, RNA), (DNA, RNA), (RNA, DNA), (PLAIN, PLAIN))


class Solver:
    """One for each job; its threads share it."""

    def __init__(self, options: Options, monitor: Monitor) -> None:
        self._options, self._monitor = options, monitor
        share = max(options.max_memory // thread_count(options), MIN_MAX_MEMORY)
        self._scratch = min(share // 2, MAX_SCRATCH)
        self._alone = {minus: replace(options, strand="minus" if minus else "plus") for minus in (False, True)}
        self._among_others = {
            minus: replace(alone, threads=1, max_memory=share) for minus, alone in self._alone.items()
        }
        self._one_huge_pair = threading.Lock()
        self._slow_seconds = 0.0

    def solve(self, chunk: Chunk, traced: bool) -> Results:
        results = self._solve_strand(chunk, traced, self._options.strand != "plus")
        if self._options.strand == "both":
            results.take_better(self._solve_strand(chunk, traced, False))
        return results

    def _solve_strand(self, chunk: Chunk, traced: bool, minus: bool) -> Results:
        results = Results.blank(chunk, traced, minus)
        if self._options.engine == "auto" and self._options.band is None and not self._options.circular:
            self._solve_in_lanes(chunk._replace(b=chunk.b.minus) if minus else chunk, results)
        for index in np.flatnonzero(results.pairs["done"] == 0).tolist():
            self._monitor.tick("Aligning")
            try:
                self._solve_pair(results, index, minus)
            except (DataError, UsageError) as error:
                if isinstance(error, UsageError) and error.option not in (None, "strand", "max_memory"):
                    raise
                results.failures[index] = error.with_traceback(None)
                if isinstance(error, UsageError) and error.option == "strand":
                    # Each strand is aligned on its own, but the message must name what was typed.
                    message = str(error).replace("minus", self._options.strand, 1)
                    results.failures[index] = UsageError(message, "strand")
        return results

    def _solve_in_lanes(self, chunk: Chunk, results: Results) -> None:
        pairs = results.pairs
        pairs["a"], pairs["b"] = chunk.a.addresses(chunk.i), chunk.b.addresses(chunk.j)
        for alphabet, rules, chosen in self._groups(chunk):
            chosen = chosen[driver.fits(rules, pairs["n"][chosen], pairs["m"][chosen])]
            if len(chosen) >= MIN_PAIRS and (function := self._kernel(rules, pairs["n"][chosen], pairs["m"][chosen])):
                for notice in rules.substitution.notices:
                    self._monitor.notice(notice)
                results.scale, results.alphabets[chosen] = rules.substitution.scale, ALPHABETS.index(alphabet)
                driver.solve(function, rules, pairs, chosen, results.cigars, self._scratch)
                results.amend(chosen, rules.substitution, rules.mode, self._options)

    def _groups(self, chunk: Chunk) -> Iterator[tuple[str, driver.Rules, Integers]]:
        """The pairs for which one table of scores gives what each would get alone."""
        options, (a, b, i, j) = self._options, chunk
        groups = a.kinds[i] * (ODD + 1) + b.kinds[j]
        for kind_a, kind_b in _GROUPS:
            chosen = np.flatnonzero(groups == kind_a * (ODD + 1) + kind_b)
            if not len(chosen) or (kind_a == PLAIN and options.strand != "plus"):
                continue
            if kind_a != kind_b:
                # U stands for T only against a sequence that has a T.
                chosen = chosen[a.holding("T")[i[chosen]] if kind_a == DNA else b.holding("T")[j[chosen]]]
            detected = "protein" if kind_a == PLAIN else "rna" if kind_a == kind_b == RNA else "dna"
            settings = resolve(options, detected if options.alphabet == "auto" else options.alphabet)
            used_a, used_b = a.used(kind_a), b.used(kind_b)
            while len(chosen):
                try:
                    substitution = substitution_for(settings, used_a, used_b)
                except MissingLetter as missing:
                    # Those pairs are aligned one by one, which names the record and the position.
                    letter = missing.letter
                    if missing.in_b:
                        used_b, chosen = used_b.replace(letter, ""), chosen[~b.holding(letter)[j[chosen]]]
                    else:
                        used_a, chosen = used_a.replace(letter, ""), chosen[~a.holding(letter)[i[chosen]]]
                else:
                    yield (
                        settings.alphabet,
                        driver.Rules(substitution, used_a + used_b, settings.mode, options.ties),
                        chosen,
                    )
                    break

    def _kernel(self, rules: driver.Rules, n: Integers, m: Integers) -> Function | None:
        """None while the job is too small to wait for it."""
        seconds = float((PAIR_SECONDS + np.minimum(CELL_SECONDS * n * m, DIAGONAL_SECONDS * (n + m))).sum())
        self._slow_seconds += seconds
        if not is_worth_loading(self._slow_seconds):
            return None
        return driver.kernel(rules.mode).obtain(seconds, self._monitor)

    def _solve_pair(self, results: Results, index: int, minus: bool) -> None:
        pair = results.pairs[index]
        if pair["n"] * pair["m"] < HUGE_CELLS:
            try:
                return self._store(results, index, self._among_others[minus])
            except UsageError as error:
                if error.option != "max_memory":
                    raise
        with self._one_huge_pair:
            return self._store(results, index, self._alone[minus])

    def _store(self, results: Results, index: int, options: Options) -> None:
        a, b, i, j = results.chunk
        problem = make_problem(a.records[i[index]], b.records[j[index]], options)
        for notice in problem.notices:
            self._monitor.notice(notice)
        if results.cigars is None:
            score = best_score(problem, self._monitor)
            results.put_score(index, problem, score, band_is_proven(problem, score))
        else:
            results.put_alignment(index, best_alignment(problem, self._monitor))
