from nwtui.core.random_sequences import PROTEIN, mutate, random_sequence, sample_reads
from tests.support import mutated_pair


def test_a_seed_fixes_the_result():
    assert mutated_pair(200, 0.1, 7) == mutated_pair(200, 0.1, 7) != mutated_pair(200, 0.1, 8)


def test_letters_come_from_the_alphabet():
    assert set("".join(mutated_pair(2000, 0.2, 1, PROTEIN))) == set(PROTEIN)


def test_each_kind_of_edit_is_made_exactly_as_often_as_asked():
    original = random_sequence(1000)
    assert sum(x != y for x, y in zip(original, mutate(original, 0.07, edits="X"), strict=True)) == 70
    assert len(mutate(original, 0.07, edits="I")) == 1070
    assert len(mutate(original, 0.07, edits="D")) == 930
    assert mutate(original, 0) == original


def test_short_reads_keep_the_rate_on_average():
    lost = sum(50 - len(mutate("A" * 50, 0.01, seed, edits="D")) for seed in range(1000))
    assert 440 < lost < 560


def test_reads_are_stretches_of_the_genome():
    genome = random_sequence(300)
    assert all(len(read) == 50 and read in genome for read in sample_reads(genome, 20, 50))
    assert sample_reads(genome, 1, 300) == [genome]
