"""Ambiguity codes, trimmed overhangs and mapped positions, against Biopython and the aligned rows."""

from random import Random

import pytest
from Bio.Align import PairwiseAligner, substitution_matrices
from Bio.Data.IUPACData import ambiguous_dna_values

import nwtui
from nwtui.core.modes import ENDS
from nwtui.core.random_sequences import mutate, random_sequence

BASES = {code: set(bases) for code, bases in ambiguous_dna_values.items()} | {"I": set("ACGT")}
LETTERS = "ACGT" * 6 + "".join(BASES)


def kind_of(x, y):
    if "-" in (x, y):
        return " "
    return "?" if 4 in (len(BASES[x]), len(BASES[y])) else "|" if BASES[x] & BASES[y] else "*"


def code_matrix(match, half_match, mismatch):
    matrix = substitution_matrices.Array("".join(BASES), dims=2)
    for x in BASES:
        for y in BASES:
            matrix[x, y] = {"?": 0, "*": mismatch, "|": match if x == y and x in "ACGT" else half_match}[kind_of(x, y)]
    return matrix


@pytest.mark.parametrize("engine", ["basic", "diagonal", "numba", "simd"])
@pytest.mark.parametrize(
    ("preset", "letters", "opening"), [("compare", (8, 4, -12), -28), ("diverged", (5, 3, -4), -30)]
)
def test_presets_score_codes_by_what_they_stand_for(engine, preset, letters, opening):
    aligner = PairwiseAligner(substitution_matrix=code_matrix(*letters), open_gap_score=opening, extend_gap_score=-1)
    random = Random(engine)
    for _ in range(40):
        a = random_sequence(random.randint(1, 60), random, LETTERS)
        b = mutate(a, 0.3, random, LETTERS) or "N"
        found = nwtui.align(a, b, preset=preset, alphabet="dna", engine=engine)
        kinds, stats = "".join(map(kind_of, *found.aligned)), found.stats
        assert found.score == aligner.score(a, b) == stats.match_points + stats.mismatch_points + stats.gap_points
        assert str(found).splitlines()[1] == kinds
        assert [stats.matches, stats.mismatches, stats.unknown, stats.gaps] == [kinds.count(kind) for kind in "|*? "]


def test_ambiguity_is_for_bases_only():
    assert nwtui.score("MKNNW", "MKNNW", match=1, ambiguity=True) == 5
    for preset in ("compare", "diverged"):
        assert nwtui.score("MKNNWHE", "MKNNW", preset=preset) == nwtui.score("MKNNWHE", "MKNNW", preset="blastp")
    assert nwtui.score("ACNNU", "ACNNY", ambiguity=True) == 3
    assert nwtui.score("ACNN", "ACNN", preset="compare", ambiguity=False) == 32


def test_trim_drops_the_free_overhangs_and_nothing_else():
    random = Random(2)
    for _ in range(300):
        a, b = (random_sequence(random.randint(0, 12), random, "AC") for _ in "ab")
        ends = [end for end in ENDS if random.random() < 0.6]
        whole, trimmed = (nwtui.align(a, b, free_ends=ends, trim=trim) for trim in (False, True))
        assert (trimmed.score, trimmed.stats.free_gaps) == (whole.score, 0)
        assert trimmed.stats.length == whole.stats.length - whole.stats.free_gaps
        assert [row.replace("-", "") for row in trimmed.aligned] == [
            a[trimmed.a_start : trimmed.a_end],
            b[trimmed.b_start : trimmed.b_end],
        ]
        assert all(part in row for part, row in zip(trimmed.aligned, whole.aligned, strict=True))


@pytest.mark.parametrize("mode", ["global", "local", "fitting"])
@pytest.mark.parametrize("strand", ["plus", "minus"])
def test_positions_map_as_the_rows_pair_them(mode, strand):
    random = Random(mode)
    for _ in range(20):
        a, b = random_sequence(30, random), random_sequence(20, random)
        found = nwtui.align(a, b, mode=mode, strand=strand, gap=1)
        places_a = iter(range(found.a_start, found.a_end))
        places_b = iter(range(found.b_start, found.b_end)[:: -1 if strand == "minus" else 1])
        columns = [
            (None if x == "-" else next(places_a), None if y == "-" else next(places_b))
            for x, y in zip(*found.aligned, strict=True)
        ]
        forth, back = dict(columns), {j: i for i, j in columns}
        assert [found.a_to_b(i) for i in range(30)] == [forth.get(i) for i in range(30)]
        assert [found.b_to_a(j) for j in range(20)] == [back.get(j) for j in range(20)]
    with pytest.raises(nwtui.NwtuiError, match="A has no position 30"):
        found.a_to_b(30)
