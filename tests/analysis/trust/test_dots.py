import random
import tracemalloc

import numpy as np
import pytest

import nwtui
from nwtui.analysis.trust import dots
from nwtui.analysis.trust.pixels import Pixels
from nwtui.core.random_sequences import random_sequence
from tests.analysis.trust.test_hits import other_strand
from tests.engines.pairs import hard_pair
from tests.support import pose


@pytest.mark.parametrize("common", [0, 3, 256])
def test_dots_are_the_shared_kmers_in_any_window(monkeypatch, common):
    monkeypatch.setattr(dots, "COMMON_KMER_PIXELS", common)
    monkeypatch.setattr(dots, "COMMON_KMERS_AT_ONCE", 3)
    rng = random.Random(common)
    for _ in range(40):
        a, b = hard_pair(rng, rng.randint(5, 90), "ACGTACGTN")
        word, sides = rng.randint(1, 4), []
        for letters in (a, b):
            first = rng.randint(0, len(letters))
            sides.append(Pixels.evenly(first, rng.randint(first, len(letters)) + 1, rng.randint(1, 20)))
        rows, columns = sides
        offsets = range(word) if max(rows.scale, columns.scale) < word else [word // 2]
        cells = np.zeros((2, len(a) + 1, len(b) + 1), bool)
        for i, j in np.ndindex(max(len(a) - word + 1, 0), max(len(b) - word + 1, 0)):
            for k in offsets if "N" not in a[i : i + word] else ():
                cells[0, i + 1 + k, j + 1 + k] |= a[i : i + word] == b[j : j + word]
                cells[1, i + 1 + k, j + word - k] |= a[i : i + word] == other_strand(b[j : j + word])
        cells = cells[:, : rows.end, : columns.end]
        expected = np.logical_or.reduceat(np.logical_or.reduceat(cells, rows.starts, 1), columns.starts, 2)
        plot = dots.dot_plot(pose(a, b, alphabet="dna"), rows, columns, word)
        assert np.array_equal([plot.same, plot.opposite], expected)


def test_an_inversion_stands_out_from_chance():
    a = random_sequence(30000, random.Random(1), "ACGT")
    plot = dots.whole_plot(pose(a, a[:10000] + other_strand(a[10000:20000]) + a[20000:]), 60, 60)
    assert plot.same.diagonal()[:20].all()
    assert np.fliplr(plot.opposite).diagonal()[20:40].all()
    assert plot.same.mean() + plot.opposite.mean() < 0.05


def test_proteins_have_one_strand_and_x_is_no_letter():
    plot = nwtui.align("MKWXXXXLE", "MKWXXXXLE", dot_plot=True).dot_plot
    assert np.array_equal(plot.same, np.diag([letter != "X" for letter in "MKWXXXXLE"]))
    assert not plot.opposite.any()


@pytest.mark.parametrize("unit", ["A", random_sequence(171, random.Random(2), "ACGT")], ids=["poly-A", "satellite"])
def test_repeats_take_no_more_memory_than_their_letters(unit):
    letters = unit * (100_000 // len(unit))
    problem = pose(letters, letters)
    tracemalloc.start()
    plot = dots.whole_plot(problem)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert plot.same.all()
    assert peak < 30 << 20


def test_an_empty_sequence_has_no_dots():
    assert not nwtui.align("", "ACGT", dot_plot=True).dot_plot.same.any()
