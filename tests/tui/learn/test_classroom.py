"""The app on a projector, and finding things in it."""

import re

import pytest
from textual import events

from nwtui.core.random_sequences import random_sequence
from nwtui.tui.session.numerals import numeral
from tests.tui.support import all_walks, using, walk_score

SIZES = [(80, 24), (120, 36)]


@pytest.mark.parametrize("size", SIZES)
async def test_the_lessons_show_their_whole_table_with_its_sums_and_scoring(size):
    async with using(size=size) as user:
        for example in ("unequal", "rna", "local", "affine", "overlap", "blosum"):
            await user.press("e", example, "enter")
            problem = user.cursor.problem
            assert user.app.main.matrix.view == (range(problem.n + 1), range(problem.m + 1)), example
            assert problem.scoring.describe() in user.screen or "2 Scoring" in user.screen, example
            assert all(f"{arrow} " in user.pane("traceback") for arrow in "↖↑←"), example


async def test_the_learn_menu_turns_global_into_local_and_back():
    async with using("TTACG", "GGACG") as user:
        await user.press("lg")
        assert (user.alignment.mode, user.alignment.score) == ("local", 3)
        await user.press("lg")
        assert (user.alignment.mode, user.alignment.score) == ("global", 1)


@pytest.mark.parametrize("size", SIZES)
async def test_three_tables_hold_the_best_walks_by_their_last_move(size):
    a, b = "GACT", "GCATA"

    def best(row, column, last):
        walks = [walk for walk in all_walks(row, column) if walk.endswith(last)]
        return str(max(walk_score(a[:row], b[:column], walk, -3, -1) for walk in walks)) if walks else "-∞"

    async with using(a, b, size=size, gap_open=-3, gap_extend=-1) as user:
        await user.press("vt")
        rows = [re.findall(r"-∞|-?\d+", line) for line in user.pane("matrix").splitlines()[1:-1]]
        wanted = [[best(row, column, last) for last in ("", "V", "H") for column in range(6)] for row in range(5)]
        assert [row for row in rows if row] == wanted


async def test_all_optimal_alignments_are_listed_together():
    async with using("CAAAAGT", "CAAGT", size=(80, 24)) as user:
        await user.press("lall")
        assert "All 6 optimal alignments" in user.screen and "▸2" in user.screen
        assert all(row in user.screen for row in ("C--AAGT", "C-A-AGT", "CA--AGT", "C-AA-GT", "CA-A-GT", "CAA--GT"))


async def test_the_table_with_its_path_and_a_worksheet_are_saved(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    async with using() as user:
        for kind in ("table text", "worksheet", "worksheet key"):
            await user.press("s", kind, "enter", "enter")
    assert "-2  [-1]" in (tmp_path / "table.txt").read_text()
    assert "-14" not in (tmp_path / "worksheet.html").read_text().replace("−", "-")
    assert "-14" in (tmp_path / "key.html").read_text().replace("−", "-")


async def test_thousands_are_grouped_everywhere():
    assert [numeral(value, True) for value in (-1234.5, 999, 1000, 0)] == ["-1,234.5", "+999", "+1,000", "0"]
    a = random_sequence(1100, seed=1)
    async with using(a, a, engine="diagonal", band=4) as user:
        await user.press("n")
        assert "Cell (1,099, 1,099)" in user.screen and not re.search(r"\d{4}", user.screen)


async def test_the_wheel_home_and_end_in_the_alignment_pane():
    async with using() as user:
        await user.press("6", "home")
        assert "column 1 of 7" in user.pane("alignment")
        pane = user.app.main.alignment
        pane.post_message(events.MouseScrollDown(pane, 5, 1, 0, 0, 0, False, False, False))
        await user.settle()
        assert "column 4 of 7" in user.pane("alignment")
        await user.press("end")
        assert "column 7 of 7" in user.pane("alignment")


async def test_too_small_a_terminal_says_so_and_recovers():
    async with using(size=(80, 24)) as user:
        before = user.screen
        await user.pilot.resize_terminal(40, 12)
        await user.settle()
        assert "too small: 40 × 12" in user.screen and "╭" not in user.screen
        await user.pilot.resize_terminal(80, 24)
        await user.pilot.pause(0.05)
        assert user.screen == before
