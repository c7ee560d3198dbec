"""The table from afar, as a heat map with the path on it. A character holds two pixels where colours allow."""

from collections.abc import Callable
from functools import cache

from rich.segment import Segment
from rich.style import Style

from nwtui.core.table import reachable
from nwtui.tui.session.cursor import Cursor
from nwtui.tui.session.table.views import HIT_MARK
from nwtui.tui.session.table.zoom_frames import Frame
from nwtui.tui.terminal.colours import REVERSE, Palette
from nwtui.tui.widgets.pane import Line

SHADES = " ░▒▓"
ASCII_SHADES = " .:-=+"
# A pixel is a share of the heat scale, from 0 to 1, or one of these.
EMPTY, UNKNOWN, TIED, HIT, PATH = -1.0, -2.0, 2.0, 2.5, 3.0

Pixels = list[list[float]]


def heat_pixels(frame: Frame, values: list[list[int]]) -> tuple[Pixels, tuple[int, int] | None]:
    """The pixels, and the lowest and highest score among them. Rows past `values` are unknown."""
    known = [value for line in values for value in line if reachable(value)]
    low, high = min(known, default=0), max(known, default=0)
    span, step = max(high - low, 1), frame.window.step
    across = [frame.columns.sample(x, step) for x in range(frame.columns.pixels)]
    pixels = []
    for y in range(frame.rows.pixels):
        if (down := frame.rows.sample(y, step)) >= len(values):
            pixels.append([UNKNOWN] * len(across))
            continue
        line = values[down]
        pixels.append([(line[x] - low) / span if line[x] >= low else EMPTY for x in across])
    return pixels, (low, high) if known else None


def with_path(pixels: Pixels, frame: Frame, cursor: Cursor) -> Pixels:
    """A copy with the path on it, and without what a replay or a walk has yet to reach."""
    pixels = [line[:] for line in pixels]
    rows, columns, alternatives = frame.rows, frame.columns, cursor.solution.alternatives
    if cursor.replay:
        for y, line in enumerate(pixels):
            for x in range(len(line)):
                if not cursor.is_filled(rows.middle(y), columns.middle(x)):
                    line[x] = EMPTY
        return pixels
    if alternatives and len(alternatives.cells) and max(rows.scale, columns.scale) <= 1 and cursor.shows_answer:
        for y, line in enumerate(pixels):
            for x in range(len(line)):
                if (rows.middle(y), columns.middle(x)) in alternatives.cells:
                    line[x] = TIED
    if cursor.solution.hit and cursor.shows_answer:
        for y, x in cursor.solution.hit.pixels_within(frame):
            pixels[y][x] = HIT
    top, left = frame.pixel(cursor.path.place(cursor.first_shown)) if cursor.walking else (0, 0)
    for y, (line, span) in enumerate(zip(pixels, frame.crossings(cursor.path), strict=True)):
        for x in range(max(span.start, left, 0), min(span.stop, len(line)) if y >= top else 0):
            line[x] = PATH
    return pixels


def paint(pixels: Pixels, palette: Palette, ascii_only: bool, cursor: tuple[int, int]) -> list[Line]:
    character = _painter(palette, ascii_only)
    levels = len(palette.heat) or len(ASCII_SHADES if ascii_only else SHADES)
    steps = [
        [min(int(each * levels), levels - 1) / levels if 0 <= each <= 1 else each for each in line] for line in pixels
    ]
    steps.append([EMPTY] * len(steps[0]))
    lines = [list(map(character, upper, lower)) for upper, lower in zip(steps[::2], steps[1::2], strict=False)]
    y, x = cursor
    if 0 <= y < len(pixels) and 0 <= x < len(pixels[0]):
        lines[y // 2][x] = Segment("+", palette.strong + REVERSE)
    return lines


@cache
def _painter(palette: Palette, ascii_only: bool) -> Callable[[float, float], Segment]:
    def ground(pixel: float) -> Style:
        if pixel == PATH:
            return Style(bgcolor=palette.path.color)
        if pixel == HIT:
            return Style(bgcolor=palette.source.color)
        if pixel == TIED:
            return palette.tie
        return palette.heat[round(pixel * len(palette.heat))] if pixel >= 0 else palette.text

    @cache
    def character(upper: float, lower: float) -> Segment:
        top = max(upper, lower)
        if min(upper, lower) == UNKNOWN and top < 0:
            return Segment("·", palette.frame)
        if palette.heat and not ascii_only:
            above, below = ground(upper).bgcolor, ground(lower).bgcolor
            return (
                Segment(" ", Style(bgcolor=below))
                if above == below
                else Segment("▀", Style(color=above, bgcolor=below))
            )
        if top == PATH:
            return Segment("█" if upper == lower else "▀" if upper == PATH else "▄", palette.path)
        if top == HIT:
            return Segment(HIT_MARK, palette.source)
        if top == TIED:
            return Segment("°", palette.text + palette.tie)
        if palette.heat:
            return Segment(" ", ground(top))
        shades = ASCII_SHADES if ascii_only else SHADES
        return Segment(shades[max(0, round(top * len(shades)))], palette.text + Style(color="blue"))

    return character
