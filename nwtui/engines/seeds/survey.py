"""Drives the kernel: from two sequences to an outline of each window's best path."""

import ctypes
from itertools import accumulate
from typing import NamedTuple

from nwtui.core.monitor import Monitor
from nwtui.core.moves import DIAG, LEFT, UP
from nwtui.core.problem import Corners, Problem
from nwtui.engines.compiled.arena import take_arena
from nwtui.engines.compiled.kernel import Function
from nwtui.engines.compiled.runner import run
from nwtui.engines.compiled.tie_rule import packed_winners
from nwtui.engines.seeds import job as shared
from nwtui.engines.seeds.costs import Costs, costs_for
from nwtui.engines.seeds.job import CHAIN, INDEX, MOST_HITS, PROVE, SETTLE, WINDOWS, Job
from nwtui.engines.seeds.plan import HITS_PER_SEED, LETTERS_PER_SPARE_HIT, Plan
from nwtui.engines.simd.job import whole_lines

# With fewer of its seeds matched, a chain loses more than they could prove.
_LEAST_MATCHED_SHARE = 0.48
_FEWEST_SEEDS = 32
_SECONDS_PER_LETTER = 5e-9
_MIRRORED = {DIAG: DIAG, UP: LEFT, LEFT: UP}


class Part(NamedTuple):
    """A stretch that is yet to be aligned. None scores above `gain`, and the chain loses `loss` of that."""

    corners: Corners
    gain: int
    loss: int


class Outline(NamedTuple):
    """A window's optimal paths cross `parts` in turn, with `cigars` between them, on which they lose `settled_loss`.

    Where nothing is proven, the one part is the window itself.
    """

    window: Part
    parts: list[Part]
    cigars: list[str]
    settled_loss: int


def is_ruled_out(problem: Problem, plan: Plan, function: Function, floor: int, monitor: Monitor) -> bool:
    """A first look, with just enough seeds to show that unrelated sequences cannot reach a high floor."""
    query = problem.n if plan.query_is_a else problem.m
    most_loss = max(query * problem.substitution.highest - floor, 0)
    spacing = query // (3 * most_loss // (2 * plan.seed_cost) + _FEWEST_SEEDS)
    if spacing < 2 * plan.spacing:
        return False
    with Survey(problem, plan._replace(spacing=spacing), function, monitor) as survey:
        return not survey.windows(survey.gain - floor)


class Survey:
    """Inside it, rows are the target's. What it hands out has A's rows, as everywhere else."""

    def __init__(self, problem: Problem, plan: Plan, function: Function, monitor: Monitor) -> None:
        self._function, self._monitor, self._mirrored = function, monitor, plan.query_is_a
        # The job points into these tables, which their cache might drop.
        self._costs = costs_for(problem.substitution, plan.query_is_a)
        job = self._job = _new_job(problem, plan, self._costs)
        sizes = _sizes(job)
        self._arena = take_arena(sum(sizes.values()))
        for name, address in zip(sizes, accumulate(sizes.values(), initial=self._arena.address), strict=False):
            setattr(job, name, address)
        job.cigar_end = job.cigar_start + shared.CIGAR_BYTES
        self._run(INDEX)
        self.gain = int(job.gain)

    def __enter__(self) -> "Survey":
        return self

    def __exit__(self, *_: object) -> None:
        self._arena.release()
        del self._arena

    def windows(self, most_loss: int) -> list[tuple[int, int]]:
        """Every path that loses at most this keeps, between its free ends, to one of these ranges of diagonals."""
        job = self._job
        if most_loss < 0:
            return []
        job.loss = most_loss
        self._run(WINDOWS)
        edges = (ctypes.c_int64 * (2 * job.window_count)).from_address(job.windows)
        # A path leaves the first corner's diagonal, and the last one's, only by an overhang that is free.
        corners = (0, job.target_start, job.query_start), (job.n - job.m, job.query_end, job.target_end)
        return [
            (low, high)
            for low, high in zip(edges[::2], edges[1::2], strict=True)
            if all((higher or low <= corner) and (lower or high >= corner) for corner, higher, lower in corners)
        ]

    def outlines(self, most_loss: int) -> tuple[list[Outline], int]:
        """One for each window, likeliest first; and `most_loss`, lowered to the best chain's."""
        job = self._job
        is_similar = job.matched > _LEAST_MATCHED_SHARE * job.plain_seeds
        chained = None
        if is_similar:
            self._chain(-job.m, job.n)
            if job.loss <= most_loss:
                most_loss, chained = job.loss, job.chain_diagonal
        windows = self.windows(most_loss)
        windows.sort(key=lambda window: chained is None or not window[0] <= chained <= window[1])

        outlines = []
        for index, (low, high) in enumerate(windows):
            if is_similar and (index or chained is None):
                self._chain(low, high)
            job.low, job.high = low, high
            top, bottom = max(low, 0) * job.target_start, min(high + job.m, job.n) if job.target_end else job.n
            window = self._part((top, 0, bottom, job.m), job.gain, most_loss)
            outlines.append((is_similar and self._proven(window)) or Outline(window, [window], [], 0))
        return outlines, most_loss

    def pinned_middle(self, most_loss: int, end_margin: int) -> Corners | None:
        """What lies between the outermost anchors that are proven, if detours to an end must lose by that margin."""
        job, windows = self._job, self.windows(most_loss)
        if len(windows) != 1:
            return None
        self._chain(*windows[0])
        job.end_margin = end_margin
        self._run(PROVE)
        if job.first_anchor < 0:
            return None
        return self._part((job.head_row, job.head_column, job.tail_row, job.tail_column), 0, 0).corners

    def _chain(self, low: int, high: int) -> None:
        self._job.low, self._job.high = low, high
        self._run(CHAIN)

    def _proven(self, window: Part) -> Outline | None:
        job, address = self._job, ctypes.addressof(self._job)
        self._run(PROVE)
        if job.first_anchor < 0:
            return None
        bottom = job.n
        if job.target_end and job.extend:
            bottom = min(job.tail_row + job.m - job.tail_column + job.tail_loss // job.extend + 1, bottom)
        parts, cigars = [self._part((job.tail_row, job.tail_column, bottom, job.m), job.tail_gain, job.tail_loss)], []
        while True:
            is_left_over = self._function(address, SETTLE)
            cigars.append(self._arena.text(job.cigar, job.cigar_end))
            if not is_left_over:
                break
            parts.append(self._part((job.top, job.left, job.bottom, job.right), job.part_gain, job.part_loss))
            self._monitor.tick("Matching seeds")
        top = 0
        if job.target_start and job.extend:
            top = max(job.head_row - job.head_column - job.head_loss // job.extend - 1, top)
        parts.append(self._part((top, 0, job.head_row, job.head_column), job.head_gain, job.head_loss))
        return Outline(window, parts[::-1], cigars[::-1], job.settled_loss)

    def _part(self, corners: Corners, gain: int, loss: int) -> Part:
        top, left, bottom, right = corners
        return Part((left, top, right, bottom) if self._mirrored else corners, gain, loss)

    def _run(self, task: int) -> None:
        job = self._job
        seconds = _SECONDS_PER_LETTER * (job.n + job.m)
        run(self._function, job, range(task, task + 1), seconds, self._monitor, lambda: ("Matching seeds", None))


def _new_job(problem: Problem, plan: Plan, costs: Costs) -> Job:
    mode, ties = problem.mode, problem.options.ties
    a = (problem.codes_a, ord("D"), mode.local or mode.a_start, mode.local or mode.a_end)
    b = (problem.codes_b, ord("I"), mode.local or mode.b_start, mode.local or mode.b_end)
    target, query = (b, a) if plan.query_is_a else (a, b)
    job = Job(n=len(target[0]), m=len(query[0]), size=problem.substitution.size, local=mode.local)
    job.target, job.down_letter, job.target_start, job.target_end = target
    job.query, job.across_letter, job.query_start, job.query_end = query
    job.losses, job.gains, job.plain = (table.buffer_info()[0] for table in (costs.losses, costs.gains, costs.plain))
    job.opening, job.extend, job.seed_cost = costs.opening, costs.extend, plan.seed_cost
    job.ties = packed_winners(tuple(_MIRRORED[move] for move in ties) if plan.query_is_a else ties)
    job.word, job.spacing = plan.k, plan.spacing
    # What a hit is worth to a chain, beside leaving its letters out.
    job.reward = plan.spacing * (costs.least_gain + costs.extend * (not mode.local)) + plan.seed_cost
    job.seeds = seeds = (job.m - plan.k) // plan.spacing + 1
    job.slot_bits = max((2 * seeds).bit_length(), 12)
    job.capacity = min(MOST_HITS * seeds, HITS_PER_SEED * seeds + job.n // LETTERS_PER_SPARE_HIT)
    return job


def _sizes(job: Job) -> dict[str, int]:
    seeds, hits, slots = job.seeds + 1, job.capacity, 1 << job.slot_bits
    sizes = {
        "sieve": slots,
        "slots": 4 * slots,
        "candidates": 4 * shared.SCANNED_AT_ONCE,
        **dict.fromkeys(("twin", "hit_count", "first_hit", "anchor_hit"), 4 * seeds),
        **dict.fromkeys(("loss_before", "margin"), 8 * seeds),
        **dict.fromkeys(("found_seed", "found_row", "hit_seed", "hit_row", "previous"), 4 * hits),
        "chain_score": 8 * hits,
        "votes": 8 * (shared.BUCKETS + 2),
        "windows": 16 * shared.MOST_WINDOWS,
        "cells": 24 * shared.STRETCH_CELLS,
        "cigar_start": shared.CIGAR_BYTES,
    }
    return {name: whole_lines(size) for name, size in sizes.items()}
