"""The main screen, through Textual's pilot. The values are worked by hand."""

import asyncio
import re
import threading

import pytest

from nwtui.core.random_sequences import random_sequence
from nwtui.engines import dispatch
from nwtui.tui.learn.screen import LearnScreen
from nwtui.tui.session import solution
from tests.support import mutated_pair
from tests.tui.support import using

CLASSIC_TABLE = [
    [0, -2, -4, -6, -8, -10, -12, -14],
    [-2, 1, -1, -3, -5, -7, -9, -11],
    [-4, -1, 0, 0, -2, -4, -6, -8],
    [-6, -3, -2, -1, 1, -1, -3, -5],
    [-8, -5, -4, -3, 0, 0, -2, -4],
    [-10, -7, -6, -3, -2, -1, -1, -3],
    [-12, -9, -6, -5, -4, -3, 0, -2],
    [-14, -11, -8, -5, -6, -5, -2, -1],
]


def numbers(user):
    rows = [[int(each) for each in re.findall(r"-?\d+", line)] for line in user.pane("matrix").splitlines()[1:-1]]
    return [row for row in rows if row]


@pytest.mark.parametrize("size", [(80, 24), (120, 36), (200, 50)])
async def test_the_first_screen_has_the_table_the_step_the_score_and_the_keys(size):
    async with using(size=size) as user:
        assert numbers(user) == CLASSIC_TABLE
        assert user.app.focused.id == "matrix"
        for wanted in (
            "step 1 of 7",
            "3/7 (42.86%)",
            "arrow keys explain any cell",
            "n step",
            "o open",
            "f file  l learn  v view  t trust",
            "? help",
            "q quit",
        ):
            assert wanted in user.screen
        assert re.search(r"Score +-1", user.screen) and "A1GATTACA7" in user.rows and "|**|*|*" in user.rows


async def test_steps_show_their_arithmetic_while_the_alignment_grows():
    async with using() as user:
        await user.press("nn")
        assert "step 3 Cell (5, 5) A against G" in user.words("traceback")
        assert "diag 0 + mismatch -1 = -1 ✓ ↑ up 0 + gap -2 = -2 ← left -2 + gap -2 = -4" in user.words("traceback")
        assert "AACA7" in user.rows and "BGCU7" in user.rows and "│-1+1-1│" in user.rows
        await user.press("p")
        assert "ACA7" in user.rows and "BCU7" in user.rows
        await user.press("end")
        assert "done" in user.words("traceback") and "GATTACA" in user.rows and "+1-1-1+1-1+1-1=-1" in user.rows
        assert "Matches 3 (+3) Mismatches 4 (-4) Gaps 0 (0)" in user.words("statistics")


async def test_space_plays_to_the_end_and_any_key_pauses():
    async with using() as user:
        await user.press("space", "up")
        await asyncio.sleep(0.6)
        assert user.cursor.cell == (6, 7)
        await user.press("l>..", "space")
        while not user.cursor.at_last_step:
            await asyncio.sleep(0.02)
        assert user.cursor.cell == (0, 0)


async def test_the_cursor_explains_a_tie_anywhere():
    async with using() as user:
        await user.press("left", "left", *["up"] * 6)
        assert "Cell (1, 5)" in user.words("traceback") and "A tie of ↖ diag and ← left" in user.words("traceback")
        assert user.words("traceback").count("= -7 ✓") == 2


async def test_affine_layers_are_in_view_on_a_small_screen():
    async with using("ACGTTTGCA", "ACGGCA", size=(80, 24), gap_open=-4, gap_extend=-1) as user:
        await user.press("nnn")
        words = user.words("traceback")
        assert "-2 + extends -1 = -3 ✓" in words and "-2 + opens -4 = -6" in words
        assert "▸ up -3 ends in a gap in B" in words and "T extends a gap in B" in words


async def test_the_fill_replays_borders_first_and_in_three_orders():
    async with using() as user:
        await user.press("lf")
        assert numbers(user) == [[0]]
        await user.press("nnnn")
        assert numbers(user) == [CLASSIC_TABLE[0], [-2, 1, -1], *([row[0]] for row in CLASSIC_TABLE[2:])]
        await user.press("lon")
        assert numbers(user)[:4] == [*CLASSIC_TABLE[:3], [-6]]
        await user.press(".")
        assert numbers(user)[1:4] == [[-2, 1, -1, -3], [-4, -1, 0], [-6, -3]]
        await user.press("end")
        assert numbers(user) == CLASSIC_TABLE
        await user.press("home", "escape")
        assert "step 1 of 7" in user.screen


async def test_the_direction_table():
    async with using("ATGCT", "AGCT") as user:
        await user.press("vd")
        rows = [re.findall(r"[DVH0]+", line) for line in user.pane("matrix").splitlines()[1:-1]]
        assert [row for row in rows if row][:3] == [["0", *"HHHH"], [*"VDHHH"], ["V", "V", "D", "DH", "D"]]


async def test_alternatives_are_counted_shaded_cycled_and_chosen():
    async with using("CAAAAGT", "CAAGT") as user:
        assert "Optimal paths 1 of 6" in user.words("statistics") and "°" in user.pane("matrix")
        await user.press("la")
        assert "2 of 6" in user.words("statistics") and "C-A-AGT" in user.rows
        await user.press(",,")
        assert "6 of 6" in user.words("statistics") and "CAA--GT" in user.rows
        await user.press(".", "home", "lb")
        assert user.cursor.cell == (5, 3) and "A fork: ↑ up is as good" in user.words("traceback")
        await user.press(".")
        assert "yours of 6" in user.words("statistics") and "C-AA-GT" in user.rows


async def test_an_own_path_is_scored_against_the_optimum():
    async with using() as user:
        await user.press("lt", "up", "left", "d", "p", "dddddd")
        assert "You scored -4, 3 short of the optimum, -1." in user.words("traceback")
        assert "You went up; diag was 3 better, at (7, 7)" in user.words("traceback")
        assert "GATTAC-A" in user.rows and "GCATGCU-" in user.rows
        await user.press("escape")
        assert "GATTACA" in user.rows


async def test_a_band_is_drawn_and_owns_up_to_a_loss():
    async with using("GGGACTCATGCATTAGCA", "ACTCATGCATTAGCACCC", size=(80, 24), band=2) as user:
        assert "The band lost the optimum, 3" in user.screen
        assert user.pane("matrix").count("·") > 40


async def test_typing_realigns_live_and_fixed_keys_are_letters_there():
    async with using() as user:
        await user.press("1", "ATGCT", "down", "AGCT")
        assert (user.alignment.score, user.alignment.cigar) == (2, "1=1D3=")
        await user.press("qnp")
        assert user.cursor.problem.b.letters == "AGCTQNP"
        await user.press("?")
        assert "'?'" in user.pane("footer") and user.cursor.problem.b.letters == "AGCTQNP"
        await user.press("escape", "u")
        assert user.cursor.problem.b.letters == "GCATGCU" and user.session.fault is None


async def test_a_bad_score_is_marked_in_place_and_the_last_result_stays():
    async with using() as user:
        await user.press("2", *["down"] * 3, "2")
        assert user.alignment.score == 2 * 3 - 4
        await user.press("x")
        assert "Match 2x !" in user.words("scoring") and "'2x' is not a number" in user.pane("footer")
        assert "Score 2" in user.words("statistics")
        await user.press("backspace", ",5")
        assert user.alignment.score == 4 * 2.5 - 2 - 2 * 2 and "!" not in user.pane("scoring")
        await user.press("up", "up", "right")
        assert (user.alignment.mode, user.alignment.score) == ("local", 5.5)


async def test_pastes_are_taken_whole_and_names_stay_text():
    letters = random_sequence(1000, seed=1)
    wrapped = "\r".join(letters[at : at + 60] for at in range(0, 1000, 60))
    async with using(size=(200, 50)) as user:
        await user.press("1")
        await user.paste(f">x [/b] [Homo]\x1b[2J\r{wrapped}\r")
        assert user.cursor.problem.a.letters == letters
        assert "x [/b] [Homo]" in user.pane("sequences") and "1,000 nt" in user.pane("sequences")
        assert "\x1b" not in user.screen
        await user.press("G")
        assert user.cursor.problem.a.letters == letters and "Too long to edit" in user.pane("footer")
        await user.press("escape")
        await user.paste(">one\nATGCT\n>two\nAGCT\n")
        assert user.alignment.cigar == "1=1D3="
        await user.paste("ATG\nCT")
        await user.press("B", "enter")
        assert user.alignment.cigar == "5="


async def test_a_paste_that_cannot_be_read_is_kept():
    async with using() as user:
        await user.press("1")
        await user.paste(">x\nAC[/]GT\n")
        assert user.session.inputs.slots[0].text == ">x\nAC[/]GT\n" and "'['" in user.pane("footer")
        assert user.alignment.score == -1


async def test_swapping_and_reverse_complementing():
    async with using("AACCG", "CGGT") as user:
        await user.press("fb")
        assert user.alignment.aligned == ("AACCG", "-ACCG") and "B4-ACCG1" in user.rows
        await user.press("fbfw")
        assert (user.cursor.problem.a.letters, user.cursor.problem.b.letters) == ("CGGT", "AACCG")


async def test_every_pane_is_one_key_away_at_80_by_24_with_the_score_in_view():
    async with using(*mutated_pair(90, 0.1, seed=1), size=(80, 24)) as user:
        for number, name in enumerate(LearnScreen.PANES, 1):
            await user.press("escape", str(number))
            assert f"{number} {name.title()}" in user.screen and user.app.focused.id == name
            assert re.search(rf"[Ss]core +{user.alignment.score}\b", user.screen)
            assert re.search("gap -2|Gap +-2", user.screen)
        await user.press("tab")
        assert user.app.focused.id == "sequences"


async def test_finding_ones_way_in_a_large_table():
    a = random_sequence(600, seed=2)
    b = a[:199] + "N" + a[200:400] + a[420:]
    async with using(a, b, preset="blastn") as user:
        await user.press("g", "150", "enter")
        assert "[300]" in user.pane("matrix") and "column 150 of 600" in user.pane("alignment")
        ruler, letters = user.pane("alignment").splitlines()[1:3]
        assert letters[ruler.index("160") :].startswith(a[159:170])
        await user.press("]")
        assert user.cursor.cell == (200, 200)
        await user.press("vx")
        assert "·199·" in user.pane("alignment") and "+8" in user.pane("alignment")
        await user.press("/", a[499:511].lower(), "enter")
        assert "Match 1 of 2: A at 500" in user.pane("footer")
        await user.press(".")
        assert "B at 480" in user.pane("footer") and user.cursor.cell == (500, 480)
        await user.press("vz")
        assert "1 pixel = 12 letters" in user.pane("matrix") and "+" in user.pane("matrix")
        await user.press("++++")
        assert f"[{479 * 2 - 3 - 7 - 19 * 2}]" in user.pane("matrix")
        await user.press("6", "left")
        assert user.cursor.cell == (499, 479)


async def test_the_path_can_be_walked_before_the_table_is_filled(monkeypatch):
    gate = threading.Event()

    def slow_table(problem, monitor, overview):
        while not gate.wait(0.01):
            monitor.tick("Filling the table", 0.5)
        return dispatch.new_table(problem, monitor, overview)

    a = random_sequence(120, seed=3)
    async with using() as user:
        monkeypatch.setattr(solution, "new_table", slow_table)
        user.session.paste(0, f">a\n{a}\n>b\n{a}\n")
        while "50%" not in user.pane("footer"):
            await asyncio.sleep(0.02)
        await user.press("escape", "n")
        assert "step 2 " in user.screen and "not computed yet" in user.words("traceback")
        assert "[?]" in user.pane("matrix") and "Score 120" in user.words("statistics")
        gate.set()
        await user.press("enter")
        assert "[119]" in user.pane("matrix")


async def test_the_mouse_moves_the_shared_cursor():
    async with using() as user:
        y, line = next((y, line) for y, line in enumerate(user.pane("matrix").splitlines()) if "-11" in line)
        await user.pilot.click("#matrix", offset=(line.index("-11"), y))
        assert user.cursor.cell == (1, 7)
        await user.pilot.click("#alignment", offset=(user.pane("alignment").splitlines()[1].rindex("T"), 1))
        await user.settle()
        assert "Cell (4, 4)" in user.screen


async def test_any_pane_can_be_maximised():
    async with using(size=(80, 24)) as user:
        before = user.screen
        await user.press("vm")
        for number, name in [*enumerate(LearnScreen.PANES, 1)][2:]:
            await user.press(str(number))
            assert user.app.main.panes[name].size == (80, 23) and user.screen.count("╭") == 1
        await user.press("escape", "escape")
        assert user.screen == before
