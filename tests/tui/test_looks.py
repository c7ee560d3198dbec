"""A few whole screens, kept as text. NWTUI_UPDATE_SNAPSHOTS=1 writes them anew."""

import os
from pathlib import Path

import pytest

from nwtui.tui.terminal.colours import palette_for
from tests.support import SAMPLES
from tests.tui.support import using

GLOBINS = [(SAMPLES / name).read_text() for name in ("hba_human.fa", "hbb_human.fa")]
SCREENS = {
    "classic_80x24": ({"size": (80, 24)}, ["nn"]),
    "classic_ascii_80x24": ({"size": (80, 24), "look": {"ascii_only": True}}, ["?"]),
    "globins_120x36": ({"a": GLOBINS[0], "b": GLOBINS[1]}, ["g", "47 50", "enter"]),
    "globins_whole_16_colours": ({"a": GLOBINS[0], "b": GLOBINS[1], "size": (80, 24), "look": {"depth": "16"}}, ["vz"]),
}
# Machado, Oliveira and Fernandes (2009), at full severity, for linear RGB.
COLOUR_BLINDNESS = {
    "protanopia": ((0.152, 1.053, -0.205), (0.115, 0.786, 0.099), (-0.004, -0.048, 1.052)),
    "deuteranopia": ((0.367, 0.861, -0.228), (0.280, 0.673, 0.047), (-0.012, 0.043, 0.969)),
    "none": ((1, 0, 0), (0, 1, 0), (0, 0, 1)),
}


@pytest.mark.parametrize("name", SCREENS)
async def test_snapshot(name):
    settings, keys = SCREENS[name]
    async with using(**settings) as user:
        await user.press(*keys)
        screen = user.screen + "\n"
    path = Path(__file__).parent / "snapshots" / f"{name}.txt"
    if os.environ.get("NWTUI_UPDATE_SNAPSHOTS"):
        path.write_text(screen, encoding="utf-8")
    assert screen == path.read_text(encoding="utf-8")


def luminance(colour, eye):
    linear = [((part + 0.055) / 1.055) ** 2.4 if part > 0.04 else part / 12.92 for part in colour.triplet.normalized]
    seen = [max(0, sum(weight * part for weight, part in zip(row, linear, strict=True))) for row in eye]
    return 0.2126 * seen[0] + 0.7152 * seen[1] + 0.0722 * seen[2]


@pytest.mark.parametrize("eye", COLOUR_BLINDNESS)
@pytest.mark.parametrize("dark", [True, False])
@pytest.mark.parametrize("depth", ["truecolor", "256"])
def test_every_ink_stands_out_from_every_tint_by_brightness_alone(depth, dark, eye):
    palette = palette_for(depth, dark)
    for ink in (palette.text, palette.faint, palette.accent, palette.path, palette.source, palette.alarm):
        for ground in palette.tints:
            dim, bright = sorted(luminance(each, COLOUR_BLINDNESS[eye]) for each in (ink.color, ground.bgcolor))
            assert (bright + 0.05) / (dim + 0.05) >= 3


@pytest.mark.parametrize("eye", COLOUR_BLINDNESS)
@pytest.mark.parametrize("dark", [True, False])
@pytest.mark.parametrize("depth", ["truecolor", "256"])
def test_numbers_and_arrows_stand_out_from_every_tile_by_brightness_alone(depth, dark, eye):
    tiles = palette_for(depth, dark).tiles
    plain = [*tiles.scale, tiles.tie]
    for style in (*plain, *(each + tiles.arrow for each in plain), tiles.path, tiles.own, tiles.source):
        dim, bright = sorted(luminance(each, COLOUR_BLINDNESS[eye]) for each in (style.color, style.bgcolor))
        assert (bright + 0.05) / (dim + 0.05) >= 3.3
