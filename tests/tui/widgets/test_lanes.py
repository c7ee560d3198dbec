"""Bars packed into lanes, and changes as marks along a reference."""

import random

import nwtui
from nwtui.analysis.diff.annotation.record import Record
from nwtui.core.random_sequences import random_sequence
from nwtui.core.sequence import Sequence
from nwtui.tui.session.track import Axis, Scale, Track
from nwtui.tui.terminal.colours import palette_for
from nwtui.tui.widgets.lanes import Bar, packed
from nwtui.tui.widgets.track import track_cells

PALETTE = palette_for("truecolor", True)


def text_of(line):
    return "".join(segment.text for segment in line)


def test_overlapping_features_are_told_apart():
    bars = [Bar(0, 30, "primer", PALETTE.faint, "▸"), Bar(10, 30, "guide", PALETTE.faint, "◂")]
    lanes, left_out = packed([*bars, Bar(12, 14, "site", PALETTE.faint)], 40, 3, PALETTE)
    assert [" ".join(text_of(lane).replace("━", " ").split()) for lane in lanes] == ["primer ▸", "◂ guide", "site"]
    lanes, left_out = packed(bars, 40, 1, PALETTE)
    assert left_out == 1 and len(text_of(lanes[0])) == 30 and "guide" not in text_of(lanes[0])


def test_bars_that_touch_have_a_mark_between_them():
    bars = [Bar(0, 6, "", PALETTE.faint, "◂"), Bar(6, 12, "", PALETTE.faint, "▸")]
    assert text_of(packed(bars, 12, 1, PALETTE)[0][0]) == "◂━━━━━┣━━━━▸"
    assert text_of(packed(bars[::-1], 12, 1, PALETTE)[0][0]) == "◂━━━━┫━━━━━▸"


def test_no_bar_is_cut_covered_or_moved():
    for seed in range(200):
        dice, bars = random.Random(seed), []
        for fill in "abcdefgh":
            start = dice.randrange(39)
            bars.append(Bar(start, min(start + dice.randint(1, 14), 40), "", PALETTE.faint, fill=fill))
        lanes, left_out = packed(bars, 40, dice.randint(1, 4), PALETTE)
        texts = list(map(text_of, lanes))
        drawn = [(bar, text) for bar in bars for text in texts if bar.fill in text]
        assert len(drawn) + left_out == len(bars)
        assert all((text.index(bar.fill), text.rindex(bar.fill) + 1) == bar[:2] for bar, text in drawn)


def test_a_long_deletion_does_not_look_like_a_short_one_nor_the_unknown_like_agreement():
    a = random_sequence(20_000, seed=5)
    other = "CGTA"["ACGT".index(a[2_500])]
    b = a[1_000:2_500] + other + a[2_501:4_500] + a[4_501:8_100] + a[10_900:13_500] + "N" * 9 + a[13_509:16_000]
    axis = Axis([Record(Sequence("A", a), "dna", False)])
    track = Track(axis, nwtui.diff(a, b + "N" * 1_000 + a[17_000:]))
    assert text_of(track_cells(track, Scale(axis, 20), PALETTE)) == "░─│─▼───■■■──┄──?───"
