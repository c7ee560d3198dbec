"""The table of actions, and the menus, help, palette and footer that come from it."""

import itertools
from collections import Counter

import pytest

from nwtui.tui.actions.table import ALIASES, MENUS, Action
from tests.support import ROOT
from tests.tui.compare.support import CLONES, PLASMID, viewing
from tests.tui.support import using

KEYS = [key for action in Action for key in action.keys]
NARROW = 80, 24


def test_no_key_has_two_meanings():
    assert [key for key, count in Counter([*KEYS, *MENUS, *ALIASES]).items() if count > 1] == []
    assert {key.split()[0] for key in KEYS if " " in key} == set(MENUS)


def test_the_manual_lists_every_action_by_one_of_its_keys():
    manual = (ROOT / "docs" / "app.md").read_text()
    assert [action for action in Action if action.keys and not any(f"`{key}`" in manual for key in action.keys)] == []


async def test_every_action_is_offered_by_some_screen_and_help_lists_all_that_are():
    offered = set()
    async with viewing(PLASMID, CLONES, "--b-record", 5) as user:
        for keys in ([], ["e", "globins", "enter", "th", "escape"], ["P"]):
            await user.press(*keys, "?")
            offers = dict(user.app.main.offers())
            assert {entry.label for entry in user.app.screen.shown} >= {offer.label for offer in offers.values()}
            offered |= set(offers)
            await user.press("escape")
        await user.press("escape", "e", "classic", "enter")
        offered |= set(dict(user.app.main.offers()))
    assert set(Action) - offered == set()


@pytest.mark.parametrize("case", [str.upper, str.lower])
async def test_bases_typed_too_soon_change_nothing(case):
    async with using() as user:
        before = user.session.inputs
        for pair in itertools.product(case("ACT"), case("ACGT")):
            await user.press(*pair, "escape")
        await user.press(case("A"))
        assert user.session.inputs is before and "press 1 first" in user.screen


async def test_a_menu_says_what_is_on_and_takes_letters_arrows_and_clicks():
    async with using(size=NARROW) as user:
        before = user.screen
        await user.press("l")
        assert "✓" not in user.pane("menu") and "f Watch the table fill" in user.words("menu")
        await user.press("escape")
        assert user.screen == before
        await user.press("lgl")
        assert user.alignment.mode == "local" and "in place of global ✓" in user.words("menu")
        await user.press("right", "down", "down", "enter")
        assert "directions" in user.words("matrix")
        await user.click("view")
        await user.click("Scores and arrows")
        assert "directions" not in user.screen and user.app.main.popup.menu is None


async def test_the_menus_stay_in_view_under_a_long_message():
    async with using(size=NARROW) as user:
        matrix = user.pane("matrix")
        await user.press("vt")
        assert "Affine gaps have three" in user.screen and user.pane("matrix") == matrix
        assert user.screen.endswith("f file  l learn  v view  t trust  ? help")


async def test_help_has_the_legend_first_and_runs_what_is_found():
    async with using(size=NARROW) as user:
        await user.press("?")
        assert user.screen.index("the optimal path") < user.screen.index("Next step")
        await user.press("how al")
        assert "the optimal path" not in user.screen
        await user.press("enter")
        assert "Smith-Waterman" in user.screen and "cell(i-1, j-1)" in user.screen
        await user.press("escape", "?", "swap", "enter")
        assert user.cursor.problem.a.letters == "GCATGCU"


async def test_help_speaks_only_of_its_own_screen():
    async with viewing(PLASMID, CLONES, "--b-record", 1) as user:
        await user.press("?")
        assert "uncertain; not covered" in user.screen
        assert not user.app.screen.matching("fill") and not user.app.screen.matching("reverse-complement")


async def test_the_palette_knows_settings_and_other_words():
    wanted = {
        "gap": "Gap: change from -2",
        "picture": "Save a picture of the table",
        "all optimal": "List all optimal alignments",
        "smith": "Local alignment, in place of global",
        "quiz": "Practice: fill the table yourself",
        "semiglobal": "Mode: semiglobal",
        "blosum62": "Matrix: BLOSUM62",
        "print": "Save a worksheet or its key",
    }
    async with using() as user:
        await user.press("ctrl+p")
        assert {typed: user.app.screen.matching(typed)[0].label for typed in wanted} == wanted


async def test_hints_are_clicked():
    async with using() as user:
        await user.click("step  o")
        await user.click("n/p")
        await user.click("p step")
        assert user.cursor.cell == (6, 6)
        await user.click("leave")
        await user.click("type your own")
        assert user.app.focused.id == "sequences"
        await user.click("back")
        await user.click("? help")
        assert "the optimal path" in user.screen


async def test_escape_goes_back_one_step_a_press():
    async with using(gap_open=-3, gap_extend=-1) as user:
        screens = []
        for keys in ("vt", "vm", "lf", "t"):
            screens.append(user.screen)
            await user.press(keys)
        for before in reversed(screens):
            await user.press("escape")
            assert user.screen == before
