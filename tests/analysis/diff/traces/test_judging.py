import random

import pytest
from Bio.Seq import reverse_complement

import nwtui
from tests.analysis.diff.support import bases, diff, diff_of_parts, edited, events, other
from tests.analysis.diff.traces.support import MAP, is_uncertain, record, trace
from tests.traces import ORDER, abif, base_calls, signal

SNP = ("substitution", 400, MAP[400], other(MAP[400]))
MUTANT = edited(MAP, [SNP])


def qualities_around(own, poor, added=0):
    """Q50, but for the call at 400 and so many poor bases a little before it."""
    qualities = [50] * (len(MAP) + added)
    qualities[400], qualities[398 - poor : 398] = own, [10] * poor
    return qualities


@pytest.mark.parametrize(
    ("own", "poor", "stands"), [(20, 0, True), (22, 2, False), (30, 2, True), (35, 6, False), (40, 8, True)]
)
def test_a_call_is_judged_with_its_neighbours(own, poor, stands):
    result = diff(MAP, MUTANT, qualities_around(own, poor))
    assert events(result) == ([SNP] if stands else [])
    assert is_uncertain(result, 400, 401, "quality") != stands


def test_a_doubted_gap_leaves_its_place_uncertain():
    edit = "insertion", 400, "", other(*MAP[399:401])
    qualities = qualities_around(25, 5, added=1)
    result = diff(MAP, edited(MAP, [edit]), qualities)
    assert events(result) == [] and is_uncertain(result, 399, 401, "quality")


def test_doubtful_calls_confirm_each_other_only_from_both_strands():
    qualities = qualities_around(25, 4)
    forward, reverse = (MUTANT, qualities), (reverse_complement(MUTANT), qualities[::-1])
    assert events(diff_of_parts(MAP, forward, forward)) == []
    result = diff_of_parts(MAP, forward, reverse)
    assert (events(result), result.differences[0].reads) == ([SNP], ["r1", "r2"])
    assert not is_uncertain(result, 400, 401, "quality")


def test_the_peak_decides_a_middling_call():
    channels, peaks = signal({MUTANT: 1})
    assert events(nwtui.diff(MAP, record(abif(MUTANT, qualities_around(22, 3), channels, peaks)))) == [SNP]
    channels[ORDER.index(SNP[3]), peaks[400] - 6 : peaks[400] + 6] //= 5
    result = nwtui.diff(MAP, record(abif(MUTANT, qualities_around(25, 0), channels, peaks)))
    assert events(result) == [] and is_uncertain(result, 400, 401, "quality")


def test_a_trace_without_qualities_is_judged_by_its_peaks():
    channels, peaks = signal({MUTANT[:800]: 1})
    noise, _ = signal({bases(random.Random(seed), 800): 1 for seed in (8, 9)})
    channels[:, : peaks[150]] += noise[:, : peaks[150]]
    letters, _ = base_calls(channels, peaks)
    assert letters[:150] != MUTANT[:150]
    result = nwtui.diff(MAP, record(abif(letters, [0] * 800, channels, peaks)))
    assert events(result) == [SNP] and "estimated from its peaks" in result.notices[0]
    assert "none of its bases was masked" in nwtui.diff(MAP, record(abif(MUTANT, [0] * len(MAP)))).notices[0]


def test_a_failed_read_is_told_from_a_wrong_one():
    junk = bases(random.Random(5), 400)
    assert diff(MAP, "N" * 400).failed == diff(MAP, "NNNNN").failed == diff(MAP, junk, [8] * 400).failed == ["sample"]
    assert diff(MAP, junk, [50] * 400).failed == diff(MAP, junk).failed == []
    noisy = trace({bases(random.Random(seed), 700): 0.1 for seed in range(12)})
    assert nwtui.diff(MAP, noisy).failed == ["read"]


def test_a_clone_stands_on_its_other_read():
    result = diff_of_parts(MAP, ("NNNNN", [1] * 5), (MUTANT[100:700], [50] * 600))
    assert (result.aligned, result.failed, events(result)) == (True, ["r1"], [SNP])


def test_poor_bases_of_a_reference_that_is_a_read_are_uncertain():
    control = record(abif(MUTANT, qualities_around(12, 0)))
    result = nwtui.diff(control, MAP)
    assert events(result) == [] and is_uncertain(result, 400, 401, "quality")


def test_a_tall_second_peak_is_never_agreement():
    channels, peaks = signal({MAP: 0.55, MUTANT: 0.45})
    # Among middling calls it cannot be told from noise.
    result = nwtui.diff(MAP, record(abif(MAP, [25] * len(MAP), channels, peaks)))
    assert (result.mixed, events(result)) == ([], []) and is_uncertain(result, 400, 401, "quality")
