"""After seeded random keys and resizes, an emulated terminal shows what a full repaint would, in every layout."""

import asyncio
import os
import random

import pyte
import pytest
from textual.drivers.headless_driver import HeadlessDriver

from nwtui.tui.app import NwtuiApp
from nwtui.tui.session.inputs.examples import EXAMPLES
from nwtui.tui.session.inputs.inputs import Inputs
from nwtui.tui.session.inputs.loading import load_example
from nwtui.tui.session.session import Session
from nwtui.tui.terminal.screen_diff import ScreenDiff
from nwtui.tui.widgets.pane import Lines
from tests.tui.support import User, keys_of
from tests.tui.terminal.emulator import cells_seen

RUNS = int(os.environ.get("NWTUI_RANDOM_RUNS", 1))
SIZES = [(80, 24), (120, 36), (100, 30), (64, 18), (40, 12)]
# These would end the app, write a file, go on changing the screen, or mend it.
LEFT_OUT = {"q", "f q", "s", "f s", "f t", "f h", "f i", "f c", "l s", "space", "ctrl+l"}
# V is among the keys, so each of these is seen in both layouts.
STARTS = [
    each
    for each in EXAMPLES
    if each.title in ("Three tables", "Haemoglobins", "Five clones", "Doubtful gap", "Rearranged")
]


def emulator(size):
    screen = pyte.Screen(*size)
    screen.reset_mode(pyte.modes.DECAWM)
    return screen


class EmulatedDriver(HeadlessDriver):
    """Frames go through the app's reduction into an emulator."""

    is_headless = False

    def start_application_mode(self):
        self.screen_diff, self.terminal = ScreenDiff(), emulator(self._size)
        super().start_application_mode()

    def write(self, data):
        pyte.Stream(self.terminal).feed(self.screen_diff.reduce(data))


def full_repaint(app):
    for pane in app.main.query(Lines):
        pane.redraw()
    terminal = emulator(app.size)
    frame = app.screen._compositor.render_update(full=True, screen_stack=app._background_screens)
    pyte.Stream(terminal).feed(frame.render_segments(app.console))
    return cells_seen(terminal)


@pytest.mark.parametrize("seed", range(RUNS))
@pytest.mark.parametrize("example", STARTS, ids=lambda example: example.title)
async def test_the_terminal_shows_what_a_full_repaint_would(example, seed, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    dice, session = random.Random(f"{example.title} {seed}"), Session(load_example(Inputs(), example))
    app = NwtuiApp(session, depth=dice.choice(["truecolor", "16"]))
    app.driver_class = EmulatedDriver
    async with app.run_test(headless=False, size=SIZES[1]) as pilot:
        user, driver = User(pilot), app._driver
        await user.settle()
        for _ in range(10):
            for _ in range(dice.randint(1, 5)):
                if dice.random() < 0.25:
                    width, height = dice.choice(SIZES)
                    driver.terminal.resize(height, width)
                    await pilot.resize_terminal(width, height)
                else:
                    for key in dice.choice(keys_of(app.main, LEFT_OUT) + [["escape"]] * 6 + [[key] for key in "VVPl"]):
                        user.send(key)
            await user.settle()
            await until_quiet(pilot)
            assert cells_seen(driver.terminal) == full_repaint(app), "\n".join(driver.terminal.display)


async def until_quiet(pilot):
    """A frame is sent by a timer, and may call for another."""
    shown = None
    while shown != (shown := cells_seen(pilot.app._driver.terminal)):
        await asyncio.sleep(0.04)
        await pilot.pause()
