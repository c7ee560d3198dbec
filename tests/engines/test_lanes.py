"""The lanes against the `basic` engine, pair by pair."""

from itertools import permutations
from random import Random

import numpy as np
import pytest

from nwtui.core.matrix import Matrix
from nwtui.core.modes import ENDS, MODES
from nwtui.core.monitor import SILENT
from nwtui.core.random_sequences import DNA, PROTEIN, mutate, random_sequence
from nwtui.core.sequence import Sequence
from nwtui.engines.bulk import solver
from nwtui.engines.bulk.packed_records import Block, Listed
from nwtui.engines.bulk.pair_chunks import Chunk
from nwtui.engines.compiled.cpu import target_cpu
from nwtui.engines.dispatch import best_alignment
from nwtui.engines.lanes import driver
from nwtui.engines.orientation.placement import make_problem
from nwtui.formats.keywords import make_options
from tests.support import mutated_pair

TIES = [",".join(order) for order in permutations(("diag", "up", "left"))]
SCORINGS = [
    {},
    {"preset": "blastn"},
    {"preset": "edit"},
    {"match": 1, "mismatch": -1, "gap_open": 2, "gap_extend": 1},
    {"match": 2, "mismatch": -1, "gap_open": 1, "gap_extend": 0},
    {"match": 1, "mismatch": 0, "gap": 0},
    {"match": -1, "mismatch": 2, "gap": 1},
    {"match": 1.5, "mismatch": -0.25, "gap_open": 2.5, "gap_extend": 0.5},
    {"matrix": "EDNAFULL", "gap_open": 10, "gap_extend": 0.5},
]


pytestmark = pytest.mark.usefixtures("in_lanes")


def check(pairs, **keywords):
    """Asserts that every field is the basic engine's. Returns how many pairs went past the lanes."""
    options = make_options(**keywords)[0]
    blocks, indices = [], []
    for side in zip(*pairs, strict=True):
        distinct = list(dict.fromkeys(side))
        blocks.append(Block(Listed([Sequence("s", letters) for letters in distinct]), 0, options.alphabet))
        indices.append(np.array([distinct.index(letters) for letters in side]))
    chunk = Chunk(*blocks, *indices)
    passed_on = []

    class Watched(solver.Solver):
        def _solve_pair(self, results, index, minus):
            passed_on.append(index)
            super()._solve_pair(results, index, minus)

    traced, scored = (Watched(options, SILENT).solve(chunk, trace) for trace in (True, False))
    options = make_options(**keywords, engine="basic")[0]
    for index, (a, b) in enumerate(pairs):
        right = best_alignment(make_problem(Sequence("a", a), Sequence("b", b), options))
        stats = right.stats
        expected = (right.scaled_score, *right.start, *right.end)
        expected += (stats.matches, stats.mismatches, stats.similar, stats.gaps, stats.gap_opens)
        found = traced.pairs[index].item()[driver.PAIR.names.index("score") :]
        assert (traced.cigars[index], found) == (right.cigar, expected), (a, b, keywords)
        assert scored.scores[index] == right.scaled_score, (a, b, keywords)
        assert traced.minus[index] == scored.minus[index] == (right.strand == "minus")
        assert traced.scale == right.problem.substitution.scale
    return len(set(passed_on))


def short_pairs(random, count, letters=DNA, longest=14):
    def draw():
        return random_sequence(random.randint(1, longest), random, letters)

    return [(draw(), draw()) for _ in range(count)]


def any_mode(random):
    if random.random() < 0.5:
        return {"mode": random.choice(list(MODES))}
    return {"free_ends": [end for end in ENDS if random.random() < 0.5]}


@pytest.mark.parametrize("scoring", SCORINGS, ids=str)
def test_short_pairs_full_of_ties(scoring):
    random = Random(str(scoring))
    for ties in TIES:
        for mode in ({"mode": "global"}, {"mode": "local"}, any_mode(random), any_mode(random)):
            assert check(short_pairs(random, 19, random.choice(["AC", DNA])), **scoring, **mode, ties=ties) == 0


@pytest.mark.parametrize("scoring", SCORINGS, ids=str)
def test_long_runs_of_matches_in_repeats(scoring):
    random = Random(str(scoring))
    for ties in ("diag,up,left", "diag,left,up"):
        for mode in ({"mode": "global"}, any_mode(random), any_mode(random)):
            repeats = [(random_sequence(unit, random) * 40)[: random.randint(8, 40)] for unit in (1, 2, 3, 9, 40) * 2]
            pairs = [(a, mutate(a[random.randrange(4) :], 0.05, random)) for a in repeats]
            assert check(pairs, **scoring, **mode, ties=ties) == 0


@pytest.mark.parametrize("mode", MODES)
def test_one_protein_against_many(mode):
    random = Random(mode)
    query = "E" + random_sequence(30, random, PROTEIN)
    targets = [
        "EL"
        + mutate(query, 0.3, random, PROTEIN)[random.randrange(25) :]
        + random_sequence(extra % 20, random, PROTEIN)
        for extra in range(driver.MIN_PARTNERS + 7)
    ]
    assert check([(query, target) for target in targets], mode=mode, alphabet="protein") == 0
    assert check([(target, query) for target in targets], mode=mode, preset="needle", alphabet="protein") == 0


@pytest.mark.parametrize("seed", range(12))
def test_a_band_that_is_too_narrow_is_noticed(seed):
    """Equal lengths invite a narrow band, while a pair of distant gaps or a repeat leads the path out of it."""
    random = Random(seed)
    pairs = []
    for shift in (0, 1, 5, 6, 7, 8, 10, 11, 30):
        a = random_sequence(random.randint(75, 90), random, random.choice(["AC", DNA]))
        if shift % 2:
            a = (a[:shift] * 90)[: len(a)]
        cut, filler = random.randrange(15), random_sequence(shift, random)
        b = mutate(a[:cut] + a[cut + shift :] + filler, random.choice([0, 0.03, 0.1]), random)
        pairs.append((a, b) if random.random() < 0.5 else (b, a))
    mode = ({}, {"mode": "local"}, any_mode(random))[seed % 3]
    assert check(pairs, **SCORINGS[seed % len(SCORINGS)], **mode, ties=random.choice(TIES)) == 0


@pytest.mark.parametrize("mode", ["global", "local", "fitting"])
def test_scores_at_the_edge_of_sixteen_bits(mode):
    pairs = [(x * n, y * m) for x, y in ("AA", "AC") for n, m in ((1, 52), (26, 26), (26, 27), (58, 58), (66, 66))]
    pairs += [(b, a) for a, b in pairs]
    assert 0 < check(pairs, mode=mode, match=500, mismatch=-500, gap_open=500, gap_extend=499) < len(pairs)
    assert check(pairs[:3], mode=mode, match=501) == 3


def test_a_table_too_large_for_the_scratch_memory_is_passed_on():
    pairs = [(random_sequence(200, 1), random_sequence(200, 2)), mutated_pair(200, 0.01), ("GATTACA", "GCATGCT")]
    assert check(pairs, max_memory="1M", threads=1) == 1


@pytest.mark.parametrize("keywords", [{}, {"preset": "needle"}, {"preset": "blastp"}, {"alphabet": "dna"}], ids=str)
def test_each_pair_has_the_alphabet_that_it_would_have_alone(keywords):
    records = ["GATTACA", "GAUUACA", "GCATGCU", "GAGGACA", "", "MKVLAT", "MKRS", "GATAK", "ACGTRYACGT", "BOZO", "ÄPFEL"]
    records += ["ACGTACGTACE", "NNNN", "MKU*"]
    assert 0 < check([(a, b) for a in records for b in records], **keywords) < len(records) ** 2


@pytest.mark.parametrize("strand", ["minus", "both"])
def test_strands(strand):
    pairs = short_pairs(Random(1), 30) + short_pairs(Random(2), 10, "ACGU")
    check(pairs, strand=strand, mode="local")


def test_an_asymmetric_matrix_has_the_letters_of_a_in_its_rows():
    matrix = Matrix("lopsided", "ABC", "ABC", ((3, -2, 1), (0, 2, -4), (-3, 1, 1)))
    pairs = short_pairs(Random(3), 20, "ABC")
    assert check(pairs, matrix=matrix, gap=2, alphabet="text") == 0
    assert check([(pairs[0][0], b) for _, b in pairs * 4], matrix=matrix, gap=2, alphabet="text") == 0
    assert check([(a, pairs[0][1]) for a, _ in pairs * 4], matrix=matrix, gap=2, alphabet="text") == 0


@pytest.mark.parametrize("vector_bytes", [16, 32, 64])
def test_other_vector_widths(vector_bytes, monkeypatch):
    """LLVM splits a vector that is wider than the processor's, so every width runs everywhere."""
    cpu = target_cpu()
    if cpu.vector_bytes == vector_bytes:
        pytest.skip("the other tests run at this width")
    if vector_bytes < cpu.vector_bytes:
        monkeypatch.setenv("NWTUI_CPU", {16: "baseline", 32: "avx2"}[vector_bytes])
    else:
        monkeypatch.setattr("nwtui.engines.compiled.kernel.target_cpu", lambda: cpu._replace(vector_bytes=vector_bytes))
    random = Random(vector_bytes)
    pairs = short_pairs(random, 40) + [mutated_pair(80, 0.05, seed) for seed in range(5)]
    assert check(pairs, preset="blastn") == 0
    assert check(short_pairs(random, 40, "DEFHIKLPQ"), alphabet="protein") == 0
    assert check([("GATTACAGATTACA", b) for _, b in short_pairs(random, 70)], mode="semiglobal") == 0
