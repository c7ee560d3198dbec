"""The route through seeds against the full fill, on pairs that are built to break its proof."""

import random

import pytest
from Bio.Seq import reverse_complement

import nwtui
from nwtui.core.errors import Cancelled
from nwtui.core.monitor import SILENT, Monitor
from nwtui.core.random_sequences import mutate, random_sequence
from nwtui.core.traceback import trace
from nwtui.engines import dispatch
from nwtui.engines.scalar import filler as scalar
from nwtui.engines.seeds import plan, solver, survey
from nwtui.engines.seeds.costs import costs_for
from nwtui.engines.tables.checkpoints import CheckpointedTable
from tests.engines.pairs import END_SETS, any_ties, outcome
from tests.support import pose

RESIDUES = "ARNDCQWYIV"
SCORINGS = {
    "blastn": {"preset": "blastn"},
    "compare": {"preset": "compare"},
    "textbook": {"preset": "textbook"},
    "edit": {"preset": "edit"},
    "gap cheaper than mismatch": {"match": 2, "mismatch": -20, "gap_open": 3, "gap_extend": 1},
    "linear gap cheaper than mismatch": {"match": 1, "mismatch": -9, "gap": 1},
    "one insertion breaks two seeds cheaply": {"match": 1, "mismatch": -30, "gap_open": 20, "gap_extend": 1},
    "free extension": {"match": 1, "mismatch": -4, "gap_open": 8, "gap_extend": 0},
    "a long insertion breaks seeds cheaply": {"match": 1, "mismatch": -30, "gap_open": 30, "gap_extend": 0},
    "mismatch dearer than a seed": {"match": 1, "mismatch": -25, "gap_open": 30, "gap_extend": 8},
    "dna matrix": {"matrix": "ednafull", "gap_open": 10, "gap_extend": 1},
    "protein matrix": {"matrix": "blosum62", "gap_open": 12, "gap_extend": 1},
}


def repetitive(rng, length, letters):
    """Unique stretches among tandem repeats, runs of one letter, and near copies of what came before."""
    text = ""
    while len(text) < length:
        size, kind = rng.choice([5, 12, 30, 80]), rng.random()
        if kind < 0.15:
            text += (random_sequence(rng.choice([1, 1, 2, 3, 8, 11]), rng, letters) * size)[:size]
        elif kind < 0.3:
            start = rng.choice([max(len(text) - size, 0), rng.randint(0, len(text))])
            text += mutate(text[start : start + size], rng.choice([0, 0.05]), rng, letters)
        else:
            text += random_sequence(size, rng, letters)
    return text


def edited(rng, text, letters):
    """Edits that sit on seeds' edges, cancel one another, or copy their surroundings."""
    for _ in range(rng.choice([0, 1, 2, 4, 8])):
        at = max(rng.randint(0, len(text)) // 8 * 8 + rng.choice([-1, 0, 0, 1, 4]), 0)
        size, later = rng.choice([1, 1, 2, 2, 3, 8, 9, 30]), at + rng.choice([4, 8, 16, 40])
        new = random_sequence(size, rng, letters)
        text = rng.choice(
            [
                text[:at] + text[at + size :],
                text[:at] + new + text[at:],
                text[:at] + new + text[at + size :],
                text[: at + size] + text[at:],
                text[:at] + new + text[at:later] + text[later + size :],
                text[:at] + text[later : later + size] + text[at:later] + text[later + size :],
            ]
        )
    return mutate(text, rng.choice([0, 0.005, 0.02, 0.05]), rng, letters)


def masked(rng, text):
    for _ in range(rng.choice([1, 3])):
        at, codes = rng.randint(0, len(text)), rng.choice(["N", "N" * 7, "N" * 40, "N" * 100, "R", "YK"])
        text = text[:at] + codes + text[at + len(codes) :]
    return text


def adversarial_pair(rng, letters):
    a = repetitive(rng, rng.choice([60, 200, 500]), letters)
    b = edited(rng, a, letters)

    def flank():
        return random_sequence(rng.choice([0, 0, 1, 5, 20, 300]), rng, letters)

    turn = rng.choice([0, 3, 20, rng.randint(0, len(b))])
    a, b = rng.choice(
        [
            (a, b),
            (a, b),
            (flank() + a + flank(), b),
            (flank() + a, b + flank()[:20]),
            (flank() + a + flank() + rng.choice([a, edited(rng, a, letters)]) + flank(), b),
            (a + a, b[turn:] + b[:turn]),
        ]
    )
    if letters != RESIDUES and rng.random() < 0.3:
        a, b = rng.choice([(a, masked(rng, b)), (masked(rng, a), masked(rng, b))])
    return (a, b) if rng.random() < 0.7 else (b, a)


def any_mode(rng):
    named = [{"mode": mode} for mode in ("global", "local", "local", "fitting", "semiglobal")]
    return rng.choice([*named, {"mode": "global", "free_ends": rng.choice(END_SETS)}])


def full_fill(problem):
    table = CheckpointedTable(problem, scalar.FILLER)
    table.fill()
    return trace(table)


@pytest.fixture
def proven_shares(monkeypatch):
    """Any pair takes the route. The list gets the share of the table's rows that each proof settled."""
    shares, follow = [], solver._follow

    def watched(problem, outline, *rest):
        rows = sum(bottom - top for (top, _, bottom, _), _, _ in outline.parts)
        shares.append(1 - rows / problem.n if outline.cigars else 0)
        return follow(problem, outline, *rest)

    monkeypatch.setattr(solver, "_follow", watched)
    monkeypatch.setattr(dispatch, "SEEDED_CELLS", 400)
    return shares


def take_any_route(monkeypatch, rng):
    """Small pairs meet what large ones do: sparse seeds, no room for hits, and a first look with a few seeds."""
    extra = rng.choice([0, 0, 0, 1, 7])

    def spaced(problem):
        made = plan.plan_seeds(problem)
        return made and made._replace(spacing=made.spacing + extra)

    monkeypatch.setattr(solver, "plan_seeds", spaced)
    monkeypatch.setattr(plan, "_FEWEST_UNIQUE", 1)
    monkeypatch.setattr(survey, "_LEAST_MATCHED_SHARE", rng.choice([0, 0, 0.5, 2]))
    monkeypatch.setattr(survey, "_FEWEST_SEEDS", rng.choice([2, 32]))
    monkeypatch.setattr(survey, "LETTERS_PER_SPARE_HIT", rng.choice([1, 1000]))
    monkeypatch.setattr(survey, "HITS_PER_SEED", rng.choice([1, 4, 4]))


def check_pairs(name, seed, count, monkeypatch):
    rng = random.Random(f"{name} {seed}")
    for _ in range(count):
        letters = RESIDUES if name == "protein matrix" else rng.choice(["ACGT", "ACGT", "ACGT", "AC"])
        a, b = adversarial_pair(rng, letters)
        keywords = {**SCORINGS[name], **any_mode(rng), **any_ties(rng), "trim": rng.random() < 0.2}
        problem = pose(a, b, engine="simd", **keywords)
        take_any_route(monkeypatch, rng)
        expected, case = full_fill(problem), (a, b, keywords)
        score = expected.scaled_score
        assert outcome(dispatch.best_alignment(problem)) == outcome(expected), case
        assert dispatch.score_at_least(problem, score) == score, case
        assert dispatch.score_at_least(problem, score + rng.choice([1, 1, 30])) is None, case
        assert outcome(dispatch.alignment_at_least(problem, score - rng.choice([0, 9]))) == outcome(expected), case


@pytest.mark.parametrize("name", SCORINGS)
def test_same_alignment_as_the_full_fill(name, proven_shares, monkeypatch):
    check_pairs(name, 0, 150, monkeypatch)
    assert sum(share > 0.3 for share in proven_shares) >= 5


@pytest.mark.parametrize("name", [name for name in SCORINGS if name != "protein matrix"])
def test_no_insertion_loses_less_than_the_seeds_that_it_breaks(name):
    substitution, word = pose("ACGT", "ACGT", **SCORINGS[name]).substitution, 8
    seed_cost = costs_for(substitution, False).seed_cost(word, False)
    for length in range(1, 10 * word):
        loss = length * substitution.highest - substitution.gap_open - (length - 1) * substitution.gap_extend
        broken = max(len({at // word for at in range(start, start + length)}) for start in range(word))
        assert loss >= broken * seed_cost


@pytest.mark.parametrize("step", [1, -1])
def test_a_local_end_may_break_a_seed_for_less_than_an_edit(step, proven_shares):
    """The chain takes three whole seeds and a gap. The optimum drops one letter, and has two mismatches."""
    b = random_sequence(200, seed=1)
    spoiled = "".join(reverse_complement(base) if at in (0, 12, 20) else base for at, base in enumerate(b))
    problem = pose((b[:24] + spoiled)[::step], b[::step], preset="compare", mode="local", engine="simd")
    found = dispatch.best_alignment(problem)
    assert (found.score, outcome(found)) == (8 * 197 - 2 * 12, outcome(full_fill(problem)))
    assert proven_shares[0] > 0.3


@pytest.fixture
def filled_cells(monkeypatch):
    """Of each table that is left to an engine, on the ordinary route."""
    cells, by_filling = [], dispatch._by_filling
    solver.kernel().require(SILENT)
    monkeypatch.setattr(
        dispatch, "_by_filling", lambda part, *rest: cells.append(part.cells) or by_filling(part, *rest)
    )
    return cells


GENOME = random_sequence(100_000, seed=2)
NEAR_COPY = mutate(GENOME[:40_000] + GENOME[40_300:], 0.01, seed=3)
PIECE = mutate(GENOME[60_000:62_000], 0.03, seed=4)


@pytest.mark.parametrize(
    ("a", "b", "keywords"),
    [
        (GENOME, NEAR_COPY, {}),
        (GENOME, NEAR_COPY, {"max_memory": "8M"}),
        (GENOME, NEAR_COPY[:500] + "N" * 900 + NEAR_COPY[1400:], {"preset": "compare", "mode": "semiglobal"}),
        (GENOME, reverse_complement(NEAR_COPY), {"strand": "both", "mode": "local"}),
        (GENOME, PIECE, {"strand": "both", "mode": "fitting"}),
        (GENOME + GENOME, PIECE, {"mode": "fitting", "ties": "up,diag,left"}),
        (PIECE, GENOME, {"mode": "local"}),
    ],
    ids=["global", "little memory", "N", "minus strand", "piece", "two equal hits", "piece first"],
)
def test_long_similar_sequences_leave_little_to_fill(a, b, keywords, filled_cells, monkeypatch):
    keywords = {"preset": "blastn", "engine": "simd", **keywords}
    found = nwtui.align(a, b, **keywords)
    assert sum(filled_cells) < len(a) * len(b) / 100
    monkeypatch.setattr(dispatch, "SEEDED_CELLS", float("inf"))
    assert outcome(found) == outcome(nwtui.align(a, b, **keywords | {"max_memory": "1G"}))


def test_a_survey_can_be_cancelled(filled_cells):
    monitor = Monitor()
    monitor.cancel()
    with pytest.raises(Cancelled):
        dispatch.best_alignment(pose(GENOME, NEAR_COPY, preset="blastn"), monitor)
    assert not filled_cells
