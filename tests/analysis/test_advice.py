"""Each misleading optimum gets advice whose remedy uncovers what was planted, and ordinary pairs get none."""

from random import Random

import pytest
from Bio.Seq import reverse_complement, translate

from nwtui import align
from nwtui.analysis.advice import advise
from nwtui.core.alignment import Alignment
from nwtui.core.random_sequences import mutate, random_sequence
from tests.support import SAMPLES, mutated_pair, needs_data, pose, real_letters

A = random_sequence(900, 11)
ROTATED = A[600:] + A[:600]


def advice_for(a, b, **keywords):
    result = align(a, b, **keywords)
    return advise(result.problem, result)


@pytest.mark.parametrize(
    ("a", "b", "remedy", "cigar"),
    [
        (A, reverse_complement(A), {"strand": "both"}, "900="),
        (A, ROTATED, {"circular": True}, "900="),
        (A, reverse_complement(ROTATED), {"strand": "both", "circular": True}, "900="),
        (A, A[300:450], {"mode": "fitting"}, "150="),
        (A, reverse_complement(A[300:322]), {"strand": "both", "mode": "fitting"}, "22="),
        (A, ROTATED[220:380], {"circular": True, "mode": "fitting"}, "160="),
        (A[300:450], A, {"free_ends": "b-start,b-end"}, "150="),
        (A, A[60:800], {"mode": "fitting"}, "740="),
        (A[:600], A[300:], {"mode": "semiglobal"}, "300="),
        (A[300:], reverse_complement(A[:600]), {"strand": "both", "mode": "semiglobal"}, "300="),
    ],
    ids=range(10),
)
def test_a_misplaced_sequence(a, b, remedy, cigar):
    assert advice_for(a, b).remedy == remedy
    mended = align(a, b, trim=True, **remedy)
    assert (mended.cigar, mended.notices) == (cigar, [])


@pytest.mark.parametrize("length", [30, 200, 600])
@pytest.mark.parametrize("swapped", [False, True])
def test_a_shredded_gap(length, swapped):
    pair = (A, A[:150] + A[150 + length :])[:: -1 if swapped else 1]
    advice = advice_for(*pair)
    assert "linear gaps" in advice.trouble
    mended = align(*pair, **advice.remedy)
    assert (mended.stats.gap_opens, mended.stats.gaps, mended.notices) == (1, length, [])


def test_a_hit_of_nothing_but_n():
    a, b = (random_sequence(80, seed) + "N" * 60 + random_sequence(80, seed + 1) for seed in (1, 3))
    keywords = {"mode": "local", "preset": "blastn"}
    assert "N against N; try ambiguity=True" in align(a, b, **keywords).notices[0]
    assert align(a, b, ambiguity=True, **keywords).stats.matches < 20


def test_a_degenerate_primer():
    site, primer = "CCTTAGAGTTTGATCCTGGCTCAGGA", "AGAGTTTGATCMTGGCTCAG"
    assert advice_for(site, primer, mode="fitting").remedy == {"ambiguity": True}
    assert align(site, primer, mode="fitting", ambiguity=True).stats.mismatches == 0


def test_dna_against_its_protein():
    gene = A[:150]
    protein = translate(gene).replace("*", "W")
    assert "A is DNA and B is a protein" in align(gene, protein).notices[0]
    assert "B is DNA and A is a protein" in align(protein, gene).notices[0]


def test_a_matrix_of_costs():
    costs = {(a, b): 0 if a == b else 3 for a in "ACGT" for b in "ACGT"}
    assert "seems to hold costs" in align("GATTACA", "GATCA", matrix=costs).notices[0]
    assert align("GATTACA", "GATCA", matrix={pair: -cost for pair, cost in costs.items()}).notices == []


def test_the_command_says_it_in_one_line_and_changes_nothing(nwtui):
    status, out, err = nwtui("align", A, reverse_complement(ROTATED), "--score-only", "--format", "tsv")
    assert (status, err.count("\n")) == (0, 1)
    assert err.endswith("try --strand both --circular\n")
    assert out.splitlines()[1].split("\t")[2] == str(align(A, reverse_complement(ROTATED)).score)


def test_silent_on_textbook_pairs(nwtui):
    for name in ("classic", "affine", "local_hit", "one_gap", "overlap", "rna", "shifted", "ties", "unequal_lengths"):
        assert nwtui("align", SAMPLES / f"{name}.fa").err == ""
    assert nwtui("align", SAMPLES / "hba_human.fa", SAMPLES / "hbb_human.fa").err == ""


def test_silent_on_ordinary_pairs_and_on_terminal_repeats():
    random = Random(5)
    for _ in range(40):
        a, b = mutated_pair(random.randrange(10, 400), random.choice([0.02, 0.1, 0.3]), random)
        assert advice_for(a, b) is None
        assert advice_for(a, random_sequence(len(a), random)) is None
    with_repeats = A[:100] + A + A[:100]
    assert advice_for(with_repeats, mutate(with_repeats, 0.02, 1)) is None


@needs_data
@pytest.mark.parametrize(
    "names", ["16s_ecoli 16s_bsubtilis", "sars_cov_2 sars_cov_1", "spike_sars_cov_2 spike_sars_cov_1"]
)
def test_silent_on_real_relatives(names):
    assert advice_for(*(real_letters(f"{name}.fa") for name in names.split())) is None


@pytest.mark.parametrize("given", [{"mode": "fitting"}, {"mode": "global"}, {"free_ends": "a-end"}], ids=str)
def test_the_remedy_does_not_contradict_what_was_given(given):
    remedy = advice_for(A[300:450], A, **given).remedy
    assert align(A[300:450], A, trim=True, **given | remedy).cigar == "150="


def test_distant_relatives_that_are_rotated_or_reversed():
    genome = random_sequence(12_000, 3)
    relative = mutate(genome, 0.18, 4)
    assert advice_for(genome, relative) is None
    assert advice_for(genome, reverse_complement(relative)).remedy == {"strand": "both"}
    for cut in (500, -500):
        assert advice_for(genome, relative[cut:] + relative[:cut]).remedy == {"circular": True}


@needs_data
def test_mitochondria_that_start_at_different_genes():
    assert advice_for(real_letters("mt_human.fa"), real_letters("mt_orang.fa")).remedy == {"circular": True}


@pytest.mark.parametrize("preset", [None, "compare"])
def test_gap_scores_that_would_override_the_remedy(preset):
    assert "leave out your own gap scores" in advice_for(A, A[:150] + A[350:], gap=2, preset=preset).trouble


# The number of k-mers that is sampled falls with the length, to nothing for a good alignment of long sequences.
LENGTHS = [200, 3000, 16_000, 100_000, 166_666, 166_667, 250_000, 250_001, 400_000, 500_000, 500_001, 1_200_000]
GENOME = random_sequence(LENGTHS[-1], 21)


@pytest.mark.parametrize("length", LENGTHS)
def test_silent_on_copies_of_any_length(length):
    a, part = GENOME[:length], GENOME[: length // 3]
    unknown_ends = "N" * 30 + a[30:-30] + "N" * 30
    inverted_repeat = part + part + reverse_complement(part)
    pairs = [(each, each) for each in (a, unknown_ends, inverted_repeat)]
    for pair in [*pairs, (a, a[:90] + "A" + a[90:])]:
        assert advise(pose(*pair, preset="compare")) is None
    for pair in pairs[:1] if length > 16_000 else pairs:
        assert advice_for(*pair, preset="compare") is None
    assert advise(pose(a, GENOME[::-1][:length])) is None


@pytest.mark.parametrize("length", LENGTHS)
def test_a_misplaced_sequence_of_any_length(length):
    a, third = GENOME[:length], length // 3
    for pair, remedy in [
        ((a, reverse_complement(a)), {"strand": "both"}),
        ((a, a[third:] + a[:third]), {"circular": True}),
        ((a, reverse_complement(a[third:] + a[:third])), {"strand": "both", "circular": True}),
        ((a, a[third : 2 * third]), {"mode": "fitting"}),
        ((a, reverse_complement(a[third : 2 * third])), {"strand": "both", "mode": "fitting"}),
    ]:
        assert advise(pose(*pair)).remedy == remedy
        if length < 20_000:
            assert advice_for(*pair, **remedy) is None
    # Half of the k-mers of an overlap find nothing, so it takes the larger sample that a poor alignment affords.
    problem = pose(a[: 2 * third], a[third:])
    unpaired = Alignment(problem, f"{problem.n}D{problem.m}I", (0, 0), -2 * (problem.n + problem.m))
    assert advise(problem, unpaired).remedy == {"mode": "semiglobal"}


@pytest.mark.parametrize("length", [3000, 250_001, 600_000])
def test_advice_on_columns_at_any_length(length):
    a = GENOME[:length]
    assert advice_for(a, a[:1000] + a[1200:], preset="blastn", gap=4).remedy == {"preset": "compare"}
    assert advice_for(a, a[:1000] + "N" + a[1001:], preset="compare") is None
