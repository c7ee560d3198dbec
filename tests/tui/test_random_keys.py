"""Seeded random keys, pastes, clicks and resizes. The app must outlive them, with a true result."""

import os
import random

import pytest
from textual import events

import nwtui
from tests.support import mutated_pair
from tests.tui.support import CLASSIC, keys_of, using

# NWTUI_RANDOM_RUNS=200 looks further.
RUNS = int(os.environ.get("NWTUI_RANDOM_RUNS", 4))
OTHER_KEYS = [[key] for key in (*"ACGT09-.%é語flvt", "delete", "ctrl+u", "ctrl+o")]
OTHER_KEYS += [["escape"]] * 8 + [["enter"], ["down"], ["right"]] * 4
PASTES = ["", "ACGT", ">a [/x]\nMKVLEE\n>b\nMKLQE", ">only a header", "\x1b[31m\x07", "語語語", "AC GT 12\n" * 30]
SIZES = [(80, 24), (120, 36), (200, 50), (40, 10), (12, 4), (116, 20), (70, 60)]
STARTS = [
    (CLASSIC, {}),
    (mutated_pair(130, 0.2, seed=1), {"preset": "water", "confidence": "true", "hits": 3, "strand": "both"}),
    (mutated_pair(40, 0.3, seed=2), {"band": 3, "preset": "blastn"}),
    (("A", ""), {"mode": "overlap"}),
]


@pytest.mark.parametrize("seed", range(RUNS))
async def test_random_input_never_crashes_it(seed, tmp_path, monkeypatch):
    # Saving writes where it is told to, so the dice get a folder of their own and no way to name another.
    monkeypatch.chdir(tmp_path)
    dice = random.Random(seed)
    pair, keywords = STARTS[seed % len(STARTS)]
    look = {"depth": dice.choice(["truecolor", "256", "16"]), "ascii_only": dice.random() < 0.3}
    async with using(*pair, size=dice.choice(SIZES[:3]), look=look, engine="diagonal", **keywords) as user:
        for _ in range(120):
            await act(user, dice)
            assert_drawn_as_if_afresh(user.app.main.panes.get("matrix"))
        for _ in range(5):
            await user.press("escape")
        assert user.app.is_running and user.app.screen is user.app.main
        inputs, problem = user.cursor.solution.inputs, user.cursor.problem
        a, b = (inputs.read(side)[0] for side in (0, 1))
        if not inputs.as_diff:
            result = nwtui.align(a, b, **inputs.keywords)
            assert user.alignment.score in [each.score for each in result.hits or [result]]
        assert 0 <= user.cursor.cell[0] <= problem.n and 0 <= user.cursor.cell[1] <= problem.m


def assert_drawn_as_if_afresh(matrix):
    """The matrix reuses rows of its last drawing, which must never show."""
    grid = matrix and matrix._grid
    if grid and matrix.shows_numbers and not matrix.shows_layers and min(matrix.size) > 10:
        reused = matrix.lines(*matrix.size)
        matrix._grid._drawn.clear()
        matrix._grid._plain.clear()
        assert matrix.lines(*matrix.size) == reused


async def stay():
    """Help and the menus can quit as well, where the dice must go on."""


async def act(user, dice):
    user.app.action_quit = stay
    roll, (width, height) = dice.random(), user.app.size
    in_dialog = user.app.screen is not user.app.main
    if roll < 0.02:
        await user.pilot.resize_terminal(*dice.choice(SIZES))
    elif roll < 0.06 and not in_dialog:
        await user.pilot.click(offset=(dice.randrange(width), dice.randrange(height)))
    elif roll < 0.09:
        user.app.post_message(events.Paste(dice.choice(PASTES)))
    else:
        for key in dice.choice(keys_of(user.app.main) + OTHER_KEYS):
            user.send("escape" if in_dialog and key in ("/", ".") else key)
    # Often the next one comes while work is still under way.
    await (user.settle() if dice.random() < 0.5 else user.pilot.pause(0))
