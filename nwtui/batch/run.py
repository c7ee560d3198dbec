"""Aligns every pair of a job, keeps those that are wanted, and hands them on in order."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import groupby
from operator import itemgetter
from typing import TypeVar

import numpy as np

from nwtui.batch.pairing import Pairing
from nwtui.batch.shard import Shard
from nwtui.core.modes import Mode
from nwtui.engines.bulk.packed_records import Integers
from nwtui.engines.bulk.pair_chunks import Chunk
from nwtui.engines.bulk.results import Results
from nwtui.engines.bulk.solver import Solver

_Item = TypeVar("_Item")


@dataclass(frozen=True)
class Wanted:
    """`top` is for each record of the input that leads the pairing's order."""

    traced: bool = True
    top: int | None = None
    min_score: Fraction | None = None
    shard: Shard | None = None


def run_batch(pairing: Pairing, wanted: Wanted, render: Callable[[Results], list[_Item]]) -> Iterator[list[_Item]]:
    """An item for each pair that is kept: in input order, or with `top` by record and then best first.

    `render` runs on the workers' threads.
    """
    chunks = pairing.chunks(wanted.shard, whole_rows=wanted.top is not None)
    solver = Solver(pairing.options, pairing.workers)
    selective = wanted.top is not None or wanted.min_score is not None

    def work(chunk: Chunk) -> tuple[list[Results], list[_Item]]:
        # Tracing back costs more than scoring twice, so it waits until the choice is made.
        stages = [solver.solve(chunk, wanted.traced and not selective)]
        if selective:
            stages.append(stages[0].part(_chosen(stages[0], pairing.oriented(chunk).i, wanted)))
            if wanted.traced:
                stages[1] = solver.solve(stages[1].chunk, traced=True)
        if stages[-1].failures:
            stages.append(stages[-1].succeeded())
        return stages, render(stages[-1])

    def finished() -> Iterator[tuple[Results, list[_Item]]]:
        for stages, items in pairing.run(work, chunks):
            pairing.report_failures(stages)
            yield stages[-1], items

    if wanted.top is None:
        return (items for _, items in finished())
    return _best_of_each_row(finished(), pairing, wanted.top)


def best_rows(pairing: Pairing, wanted: Wanted, mode: Mode) -> Integers:
    """For each record of B, the first record of A that scores best against it, among the pairs that are kept.

    An alignment that pairs no letters maps the read nowhere, so any other ranks above it.
    """
    # Where B may hang over for free, pairing nothing is often among the best, and only a traceback tells.
    traced = mode.b_start or mode.b_end

    def hits(results: Results) -> list[tuple[int, int, tuple[bool, int]]]:
        (a, b, i, j), pairs = results.chunk, results.pairs
        mapped = (results.paired if traced else pairs["n"]) > 0
        ranks = zip(mapped.tolist(), results.scores.tolist(), strict=True)
        return list(zip((a.first + i).tolist(), (b.first + j).tolist(), ranks, strict=True))

    rows, ranks = np.full(pairing.columns(), -1), [(False, 0)] * pairing.columns()
    for batch in run_batch(pairing, replace(wanted, traced=traced), hits):
        for row, column, rank in batch:
            if rank > ranks[column] or rows[column] < 0:
                rows[column], ranks[column] = row, rank
    return rows


def _chosen(results: Results, owners: Integers, wanted: Wanted) -> Integers:
    keep = results.pairs["done"] != 0
    if wanted.min_score is not None:
        keep &= results.reaching(wanted.min_score)
    chosen = np.flatnonzero(keep)
    if wanted.top is None:
        return chosen
    # Both sorts are stable, so equal scores stay in input order.
    chosen = chosen[np.lexsort((-results.scores[chosen], owners[chosen]))]
    rows = owners[chosen]
    return chosen[np.arange(len(rows)) - np.searchsorted(rows, rows) < wanted.top]


def _best_of_each_row(
    finished: Iterator[tuple[Results, list[_Item]]], pairing: Pairing, top: int
) -> Iterator[list[_Item]]:
    """A row may span chunks, each of which brings its own best."""
    row = -1
    best: list[tuple[int, int, _Item]] = []
    for kept, items in finished:
        ready, chunk = [], pairing.oriented(kept.chunk)
        hits = zip((chunk.i + chunk.a.first).tolist(), kept.scores.tolist(), items, strict=True)
        for next_row, more in groupby(hits, itemgetter(0)):
            if next_row != row:
                ready += [item for _, _, item in best]
                row, best = next_row, []
            best = sorted([*best, *more], key=itemgetter(1), reverse=True)[:top]
        yield ready
    yield [item for _, _, item in best]
