"""Draws docs/app.png and docs/compare.png: python -m tests.tui.picture. It needs Pillow and DejaVu Sans Mono."""

import asyncio
from itertools import accumulate

from PIL import Image, ImageDraw, ImageFont

from tests.support import ROOT
from tests.tui.compare.support import PLASMID, TRACES, viewing
from tests.tui.support import using

COLUMNS, ROWS = 100, 30
WIDTH, HEIGHT, MARGIN, FONT_SIZE = 12, 23, 14, 20


async def learn():
    async with using("GATTACA", "GCATTC", size=(COLUMNS, 34)) as user:
        await user.press(*["up"] * 4, "left", "left")
        return user.app.screen._compositor.render_strips()


async def compare():
    async with viewing(PLASMID, *TRACES, "--group", "name", size=(COLUMNS, 34)) as user:
        await user.press("end")
        return user.app.screen._compositor.render_strips()


def draw(strips):
    fonts = [ImageFont.truetype(f"DejaVuSansMono{weight}.ttf", FONT_SIZE) for weight in ("", "-Bold")]
    ground = next(iter(strips[0])).style.bgcolor.triplet
    image = Image.new("RGB", (COLUMNS * WIDTH + 2 * MARGIN, len(strips) * HEIGHT + 2 * MARGIN), ground)
    pen = ImageDraw.Draw(image)
    for row, strip in enumerate(strips):
        y = MARGIN + row * HEIGHT
        for start, (text, style, _) in zip(
            accumulate((len(each.text) for each in strip), initial=0), strip, strict=False
        ):
            ink, paper = (style.color.triplet, style.bgcolor.triplet)[:: -1 if style.reverse else 1]
            for column, letter in enumerate(text, start):
                x = MARGIN + column * WIDTH
                pen.rectangle((x, y, x + WIDTH - 1, y + HEIGHT - 1), paper)
                if letter == "▀":
                    pen.rectangle((x, y, x + WIDTH - 1, y + HEIGHT // 2), ink)
                    continue
                if "⠀" <= letter <= "⣿":
                    draw_braille(pen, letter, x, y, ink)
                    continue
                pen.text((x, y), letter, ink, fonts[bool(style.bold)])
                if style.underline:
                    pen.line((x, y + HEIGHT - 2, x + WIDTH, y + HEIGHT - 2), ink)
    return image


def draw_braille(pen, letter, x, y, ink):
    """The font has none."""
    for across, bits in enumerate(((0x01, 0x02, 0x04, 0x40), (0x08, 0x10, 0x20, 0x80))):
        for down, bit in enumerate(bits):
            if (ord(letter) - ord("⠀")) & bit:
                left, top = x + 1 + across * WIDTH / 2, y + 1 + down * HEIGHT / 4
                pen.ellipse((left, top, left + 3.5, top + 3.5), ink)


if __name__ == "__main__":
    for name, screen in (("app", learn), ("compare", compare)):
        picture = draw(asyncio.run(screen())).quantize(256, Image.Quantize.MEDIANCUT)
        picture.save(ROOT / "docs" / f"{name}.png", optimize=True)
