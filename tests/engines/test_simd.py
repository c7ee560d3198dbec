"""The simd engine against the numba engine, which `test_tables` holds to `basic`."""

import random
from concurrent.futures import ThreadPoolExecutor

import pytest

import nwtui
from nwtui.core.monitor import SILENT
from nwtui.core.random_sequences import random_sequence
from nwtui.core.table import UNREACHABLE
from nwtui.core.traceback import trace
from nwtui.engines import dispatch
from nwtui.engines.block import whole_table
from nwtui.engines.compiled import cpu
from nwtui.engines.compiled.cpu import target_cpu
from nwtui.engines.dispatch import best_alignment, best_score
from nwtui.engines.scalar import filler as scalar
from nwtui.engines.simd import passes, shapes, solver
from nwtui.engines.simd.filler import filler_for
from nwtui.engines.tables.checkpoints import CheckpointedTable
from tests.core.oracles import biopython
from tests.engines.pairs import any_ends, any_ties, hard_pair, outcome
from tests.support import mutated_pair, pose

RESIDUES = "ARNDCQWY"


def letter_scores(rng, factor=1):
    match, mismatch = rng.choice([(1, -1), (2, -3), (0, -1), (5, -400), (1, 2), (-1, -2)])
    return {"match": factor * match, "mismatch": factor * mismatch}


def affine(rng, factor=1):
    extension = rng.choice([0, 1, 2, 4])
    return {"gap_open": factor * (extension + rng.choice([1, 5, 20])), "gap_extend": factor * extension}


# Each draws options that one variant of the kernel serves, with the bits of its lanes.
KINDS = {
    "linear": (8, lambda rng: {**letter_scores(rng), "gap": rng.choice([0, 1, 2, 5]), **any_ends(rng)}),
    "affine": (8, lambda rng: {**letter_scores(rng), **affine(rng), **any_ends(rng)}),
    "matrix": (8, lambda rng: {"matrix": "blosum62", **affine(rng), **any_ends(rng)}),
    "affine-16": (16, lambda rng: {**letter_scores(rng, 101), **affine(rng, 100), **any_ends(rng)}),
    "matrix-32": (32, lambda rng: {"matrix": "pam250", "gap_open": 11.001, "gap_extend": 0.001, **any_ends(rng)}),
    "local": (16, lambda rng: {**letter_scores(rng), **affine(rng), "mode": "local"}),
    "local-matrix": (16, lambda rng: {"matrix": "blosum62", **affine(rng), "mode": "local"}),
}
# Every processor can run every width, as LLVM splits vectors that are too wide for it.
OTHER_WIDTHS = [("affine", 16), ("local-matrix", 16), ("affine", 32), ("affine", 64), ("matrix", 64), ("local", 64)]


def use_width(monkeypatch, vector_bytes):
    if vector_bytes < target_cpu().vector_bytes:
        monkeypatch.setenv("NWTUI_CPU", "baseline" if vector_bytes == 16 else "avx2")
    elif vector_bytes > target_cpu().vector_bytes:
        wider = target_cpu()._replace(vector_bytes=vector_bytes, registers=32 if vector_bytes == 64 else 16)
        monkeypatch.setattr(cpu, "_describe", lambda wanted: wider)


def reference(problem):
    table = CheckpointedTable(problem, scalar.FILLER)
    table.fill()
    return outcome(trace(table))


def take_any_route(monkeypatch, rng):
    """Make small pairs take the routes of large ones: probes, sparse checkpoints and threads."""
    margin = rng.choice([1, 8, 100])
    monkeypatch.setattr(solver, "_first_margin", lambda length: margin)
    monkeypatch.setattr(solver, "_LEAST_PROBED", 1)
    monkeypatch.setattr(solver, "sketched_floor", rng.choice([passes.sketched_floor, lambda *_: UNREACHABLE]))
    monkeypatch.setattr(solver, "_PROBE_SHARE", rng.choice([0.2, 3, 3]))
    monkeypatch.setattr(solver, "_INSURANCE_SHARE", rng.choice([0, 3]))
    monkeypatch.setattr(passes, "KEPT_BYTES", rng.choice([0, 1 << 25]))
    monkeypatch.setattr(passes, "_SECONDS_FOR_A_THREAD", 1e-9)
    monkeypatch.setattr(passes, "_INSTANT_SECONDS", 1e-9)
    return {"threads": rng.choice([1, 2, 3])}


@pytest.mark.parametrize(("kind", "vector_bytes"), [*((kind, None) for kind in KINDS), *OTHER_WIDTHS])
def test_same_alignment_and_edges_as_numba(kind, vector_bytes, monkeypatch):
    if vector_bytes:
        use_width(monkeypatch, vector_bytes)
    bits, draw = KINDS[kind]
    rng, with_matrix = random.Random(kind), "matrix" in kind
    letters = RESIDUES if with_matrix else "ACGT"
    shape = shapes.variants_for(pose(letters, letters, **draw(rng)))[0][0]
    assert shape.bits == bits
    edges = [edge + nudge for edge in (2, shape.lanes, shape.rows, 2 * shape.rows, shape.chunk) for nudge in (-1, 0, 1)]
    for length in [*edges * 3, *(rng.randint(shape.rows, 10 * shape.chunk) for _ in range(40))]:
        a, b = hard_pair(rng, length, letters)
        keywords = {**draw(rng), **any_ties(rng), **take_any_route(monkeypatch, rng)}
        problem = pose(a, b, engine="simd", **keywords)
        if shapes.variants_for(problem)[0][0] is not shape:
            # Too few letters occur, so the pair needs another kernel, which would cost a compile.
            continue
        expected = reference(problem)
        optimum = round(expected[0] * problem.substitution.scale)
        floor = rng.choice([UNREACHABLE, UNREACHABLE, optimum, optimum - rng.randint(1, 50)])
        found = solver.solve(problem, True, floor, SILENT)
        assert (problem.unscale(found.score), found.start, found.cigar, found.exact) == expected, (a, b, keywords)
        assert solver.solve(problem, False, floor, SILENT).score == optimum
        too_high = optimum + rng.choice([1, 10, 100, 1000]) * (1 if bits == 8 else rng.choice([1, 100]))
        assert solver.solve(problem, True, too_high, SILENT).score < too_high

        found, wanted = (f.fill(problem, whole_table(problem), None, SILENT) for f in (filler_for(problem), scalar))
        assert found.peak == wanted.peak
        for edge, wanted_edge in zip(found[:2], wanted[:2], strict=True):
            assert (edge.best, edge.onward[1:]) == (wanted_edge.best, wanted_edge.onward[1:])


@pytest.mark.parametrize(
    ("match", "gap_open", "gap_extend", "bits"),
    [
        (124, 1, 0, 8),
        (125, 1, 0, 16),
        (1, 42, 0, 8),
        (0, 63, 62, 8),
        (1, 63, 62, 16),
        (40, 31, 6, 8),
        (-70, 63, 62, 8),
        (32764, 1, 0, 16),
        (1, 10922, 0, 16),
        (32765, 1, 0, 32),
        (2**31 - 4, 1, 0, 32),
        (1, 715827882, 0, 32),
        (2**31 - 3, 1, 0, None),
    ],
)
def test_the_extremes_of_each_lane_width(match, gap_open, gap_extend, bits):
    rng = random.Random(match)
    for _ in range(15):
        a, b = hard_pair(rng, rng.randint(5, 400))
        scoring = {"match": match, "mismatch": rng.choice([-abs(match), -(10**12)]), "gap_open": gap_open}
        problem = pose("AC" + a, "AC" + b, gap_extend=gap_extend, engine="simd", **scoring, **any_ends(rng))
        if match > 0 or scoring["mismatch"] <= match:
            assert [shape.bits for shape, _ in shapes.variants_for(problem)] == [bits] * bool(bits)
        assert outcome(best_alignment(problem)) == reference(problem)


def test_short_pairs_share_planned_passes_across_scorings_and_threads():
    rng = random.Random(1)
    dispatch._short_passes.clear()
    kinds = [{**KINDS[kind][1](rng), **any_ties(rng)} for kind in ("linear", "affine", "local") * 3]
    pairs = [hard_pair(rng, rng.choice([1, 20, 150, 257, 590])) for _ in range(150)]
    problems = [pose("ACGT" + a, "ACGT" + b, engine="simd", **rng.choice(kinds)) for a, b in pairs]
    expected = list(map(reference, problems))
    assert [outcome(best_alignment(problem)) for problem in problems] == expected
    assert all(dispatch._short_passes.get((p.substitution, p.mode)) for p in problems if max(p.n, p.m) <= 600)
    assert [best_score(problem) for problem in problems] == [score for score, *_ in expected]
    with ThreadPoolExecutor(3) as pool:
        assert list(map(outcome, pool.map(best_alignment, problems))) == expected


@pytest.mark.parametrize("match", [100, 20_000_000])
@pytest.mark.parametrize("length", [326, 327, 328, 900])
def test_a_local_score_that_outgrows_its_lanes_moves_to_wider_ones(match, length):
    assert nwtui.score("ACGT", "CG", mode="local", engine="simd") == 2
    a = random_sequence(length, seed=length)
    result = nwtui.align("TT" + a, a + "G", mode="local", match=match, mismatch=-match, gap=match, engine="simd")
    assert (result.score, result.cigar, result.a_start) == (match * length, f"{length}=", 2)


@pytest.mark.parametrize("threads", [1, 2])
@pytest.mark.parametrize("max_memory", ["1G", "2M"])
def test_a_long_pair_on_its_ordinary_route(threads, max_memory):
    a, b = mutated_pair(6000, 0.2, seed=1)
    b = b[:2000] + b[2700:] + b[:400]
    result = nwtui.align(a, b, preset="blastn", engine="simd", threads=threads, max_memory=max_memory)
    assert result.score == biopython(match=2, mismatch=-3, gap_open=7, gap_extend=2).score(a, b)
    assert outcome(result) == reference(pose(a, b, preset="blastn"))


@pytest.mark.parametrize(("rate", "most"), [(0.01, 0.1), (None, 1.25)])
@pytest.mark.parametrize("mode", ["global", "local"])
def test_the_band_makes_similar_pairs_cheap_and_unrelated_ones_little_dearer(rate, most, mode, monkeypatch):
    a, b = mutated_pair(15_000, rate or 0, seed=2)
    problem = pose(a, b if rate else random_sequence(len(a), seed=3), preset="blastn", mode=mode, engine="simd")
    steps, fill = [], passes.Pass.fill

    def counted(self, *arguments):
        steps.append(passes.count_steps(problem.n, problem.m, rows, self.job.low, self.job.high))
        return fill(self, *arguments)

    rows = shapes.variants_for(problem)[0][0].rows
    monkeypatch.setattr(passes.Pass, "fill", counted)
    assert solver.solve(problem, True, UNREACHABLE, SILENT).exact
    skew = 4 * problem.n
    assert sum(steps) < most * problem.n * problem.m / rows + skew


@pytest.mark.parametrize(("preset", "letters"), [("blastn", "ACGT"), ("edit", "ACGT"), ("blastp", RESIDUES)])
def test_the_sketch_is_a_close_floor_for_near_copies_and_gives_up_on_the_rest(preset, letters):
    def sketched(a, b):
        problem = pose(a, b, preset=preset)
        kernel = shapes.variants_for(problem)[0][1]
        return passes.sketched_floor(problem, kernel.require(SILENT)), problem

    for seed in range(10):
        a, b = mutated_pair(1000, 0.02, seed, letters)
        floor, problem = sketched(a, b)
        optimum, perfect = reference(problem)[0], reference(pose(a, a, preset=preset))[0]
        assert perfect - optimum <= perfect - floor <= 2 * (perfect - optimum)
    assert sketched(a, a)[0] == perfect
    assert sketched(a, a[::-1])[0] == sketched(a, a + a)[0] == UNREACHABLE
    long = random_sequence(5000, 0, letters)
    assert sketched(long, long[:4600] + long[4700:])[0] == UNREACHABLE
