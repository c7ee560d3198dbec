import csv

import pytest

import nwtui
from tests.engines.pairs import outcome
from tests.support import DATA, needs_data, real_letters

pytestmark = needs_data


def expected_scores():
    path = DATA / "expected_scores.tsv"
    return list(csv.DictReader(path.read_text().splitlines(), delimiter="\t")) if path.exists() else []


@pytest.mark.parametrize("row", expected_scores(), ids=lambda row: f"{row['a']}-{row['options'].split()[1]}")
def test_score_and_alignment(row):
    a, b, preset = real_letters(row["a"]), real_letters(row["b"]), row["options"].split()[1]
    result = nwtui.align(a, b, preset=preset, engine="simd")
    stats = result.stats
    assert result.score == stats.match_points + stats.mismatch_points + stats.gap_points == float(row["score"])
    if len(a) < 17_000:
        assert outcome(result) == outcome(nwtui.align(a, b, preset=preset, engine="numba"))


def test_the_optimal_alignments_of_two_genomes_are_counted_and_listed():
    a, b = real_letters("sars_cov_2.fa"), real_letters("sars_cov_1.fa")
    count = nwtui.count_optimal(a, b, preset="blastn")
    assert count == nwtui.count_optimal(b[::-1], a[::-1], preset="blastn") > 2**64
    assert next(nwtui.optimal_alignments(a, b, preset="blastn")) == nwtui.align(a, b, preset="blastn")
