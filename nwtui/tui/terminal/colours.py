"""The app's colours at each depth that a terminal may offer.

The hues are gold, blue and vermilion, which colour-blind readers tell apart, and nothing rests on
hue alone: the path is a bright block, the cursor in brackets and its sources are underlined.
"""

from dataclasses import dataclass, replace
from functools import cache
from typing import NamedTuple

from rich.style import Style
from textual.color import Color, Gradient
from textual.theme import BUILTIN_THEMES, Theme

TINT_LEVELS = 8
HEAT_LEVELS = 20
SCALE_LEVELS = 12


class Inks(NamedTuple):
    paper: str
    text: str
    faint: str
    frame: str
    accent: str
    gold: str
    violet: str
    alarm: str
    tie: str
    tints: tuple[str, ...]
    heat: tuple[str, ...]


def _inks(plain: str, tints: str, heat: str) -> Inks:
    paper, text, faint, frame, accent, gold, violet, alarm, tie = plain.split()
    return Inks(paper, text, faint, frame, accent, gold, violet, alarm, tie, tuple(tints.split()), tuple(heat.split()))


# The 256-colour sets use that palette's own colours, since its nearest match to a soft tint is often harsh.
_INKS = {
    ("truecolor", True): _inks(
        "#12161d #d3d9e3 #8791a1 #39424f #6cb6ee #e8b650 #d9b3ff #ff8a65 #463d24",
        "#12161d #1d3a58",
        "#12161d #172b4d #1d4a80 #2f78b3 #6fb0d8",
    ),
    ("truecolor", False): _inks(
        "#fbfaf7 #252b35 #697281 #c5c9d0 #1668ab #9a6400 #7a35b8 #c23d0a #f8e8bd",
        "#fbfaf7 #c6def5",
        "#fbfaf7 #dbe9f6 #aacdeb #76aede #4a8fcd",
    ),
    ("256", True): _inks(
        "#121212 #d0d0d0 #8a8a8a #444444 #5fafff #d7af5f #d7afff #ff875f #444444",
        "#121212 #1c1c1c #262626",
        "#121212 #1c1c1c #00005f #000087 #0000af #005faf #005fd7 #0087d7 #5fafd7",
    ),
    ("256", False): _inks(
        "#ffffff #262626 #6c6c6c #bcbcbc #005faf #af5f00 #8700af #d70000 #ffffaf",
        "#ffffff #eeeeee #e4e4e4",
        "#ffffff #eeeeee #d7d7ff #afd7ff #87d7ff #87afff #5fafff #5f87ff",
    ),
}


# Green, blue, yellow or black, and red, as in every viewer of traces. All are among the 256 colours.
_BASE_INKS = {True: ("#5fd787", "#5fafff", "#ffd75f", "#ff5f5f"), False: ("#008700", "#005fd7", "#262626", "#d70000")}


class TileInks(NamedTuple):
    """The colours of the table's cells. `scale` runs from low scores to high, and `dark` is the text on a lit cell."""

    number: str
    arrow: str
    source: str
    empty: str
    tie: str
    path: str
    own: str
    dark: str
    scale: str


_TILE_INKS = {
    ("truecolor", True): TileInks(
        "#f4f7fb", "#c9d7ea", "#bfa0ea", "#1d232d", "#84681e", "#f2bf4f", "#86c5f4", "#12161d",
        "#2c1d3a #2d2f70 #1d5490 #0d7474",
    ),
    ("truecolor", False): TileInks(
        "#161b22", "#334155", "#c79cf5", "#eeece6", "#fbe7b0", "#f7b924", "#4ea8f0", "#161b22",
        "#f6e6f0 #dedff8 #b4d8f3 #8ad7c8",
    ),
    ("256", True): TileInks(
        "#ffffff", "#eeeeee", "#d7afff", "#262626", "#5f5f00", "#ffd75f", "#87d7ff", "#121212",
        "#262626 #00005f #000087 #005f87 #008787",
    ),
    ("256", False): TileInks(
        "#121212", "#3a3a3a", "#d787ff", "#eeeeee", "#ffffaf", "#ffaf00", "#5fafff", "#121212",
        "#ffd7ff #d7d7ff #afd7ff #87d7ff #87d7d7",
    ),
}  # fmt: skip


class TileStyles(NamedTuple):
    """How the table's cells look. `arrow` has no ground, and is added to a cell's own style.

    `edge` fills the last line of a tall cell, of which the lower half parts it from the next.
    """

    scale: tuple[Style, ...]
    empty: Style
    tie: Style
    path: Style
    own: Style
    arrow: Style
    source: Style
    edge: str


@dataclass(frozen=True, eq=False)
class Palette:
    """The styles that panes draw with.

    `tints` and `heat` run from low scores to high; with 16 colours or none they are empty.
    """

    text: Style
    faint: Style
    strong: Style
    frame: Style
    accent: Style
    path: Style
    source: Style
    alarm: Style
    tie: Style
    bars: Style
    tiles: TileStyles
    # For A, C, G and T in a trace.
    bases: tuple[Style, ...]
    tints: tuple[Style, ...] = ()
    heat: tuple[Style, ...] = ()


REGULAR = Style(bold=False)
REVERSE = Style(reverse=True)
UNDERLINE = Style(underline=True)


@cache
def palette_for(depth: str, dark: bool, ascii_only: bool = False) -> Palette:
    """The palette for a terminal whose `depth` is "truecolor", "256", "16" or "none"."""
    edge = " " if ascii_only else "▀"
    if depth in ("16", "none"):
        return _basic_palette(dark, depth == "16", edge)
    inks = _INKS[depth, dark]

    def ink(colour: str, bold: bool | None = None) -> Style:
        return Style(color=colour, bgcolor=inks.paper, bold=bold)

    def ramp(colours: tuple[str, ...], levels: int) -> tuple[Style, ...]:
        if depth == "truecolor":
            gradient = Gradient.from_colors(*map(Color.parse, colours))
            colours = tuple(gradient.get_color(level / (levels - 1)).hex6 for level in range(levels))
        return tuple(Style(bgcolor=colour) for colour in colours)

    tile = _TILE_INKS[depth, dark]
    tiles = TileStyles(
        scale=tuple(Style(color=tile.number) + each for each in ramp(tuple(tile.scale.split()), SCALE_LEVELS)),
        empty=Style(color=inks.text, bgcolor=tile.empty),
        tie=Style(color=tile.number, bgcolor=tile.tie),
        path=Style(color=tile.dark, bgcolor=tile.path, bold=True),
        own=Style(color=tile.dark, bgcolor=tile.own, bold=True),
        arrow=Style(color=tile.arrow, bold=True),
        source=Style(color=tile.dark, bgcolor=tile.source),
        edge=edge,
    )
    return Palette(
        tiles=tiles,
        bases=tuple(map(ink, _BASE_INKS[dark])),
        text=ink(inks.text),
        faint=ink(inks.faint),
        strong=ink(inks.text, True),
        frame=ink(inks.frame),
        accent=ink(inks.accent, True),
        path=ink(inks.gold, True),
        source=ink(inks.violet, True),
        alarm=ink(inks.alarm, True),
        tie=Style(bgcolor=inks.tie),
        bars=ink(inks.heat[-3]),
        tints=ramp(inks.tints, TINT_LEVELS),
        heat=ramp(inks.heat, HEAT_LEVELS),
    )


def _basic_palette(dark: bool, has_colour: bool, edge: str) -> Palette:
    """In the terminal's own sixteen colours, of which only these pairs can be read in any scheme."""
    plain = Style(color="default", bgcolor="default")
    names = ("cyan", "yellow", "magenta", "bright_red") if dark else ("blue", "yellow", "magenta", "red")
    accent, gold, violet, alarm = (plain + Style(color=name, bold=True) for name in names)
    faint, strong, tie = plain + Style(color="bright_black"), plain + Style(bold=True), Style(color="yellow")
    pairs = ("bright_white on blue", "black on cyan") if dark else ("black on white", "black on bright_cyan")
    tiles = TileStyles(
        scale=(plain, *map(Style.parse, pairs)) if has_colour else (plain,),
        empty=plain,
        tie=plain + tie,
        # Reversed, so that they show without colour too.
        path=Style(color="bright_yellow", bgcolor="black", reverse=True),
        own=Style(color="bright_green", bgcolor="black", reverse=True),
        arrow=Style.null(),
        source=Style.parse("bright_white on magenta") if has_colour else strong,
        edge=edge,
    )
    names = (
        ("bright_green", "bright_blue", "bright_yellow", "bright_red") if dark else ("green", "blue", "default", "red")
    )
    bars, bases = plain + Style(color="blue"), tuple(plain + Style(color=name) for name in names)
    return Palette(plain, faint, strong, faint, accent, gold, violet, alarm, tie, bars, tiles, bases)


@cache
def subdued(palette: Palette) -> Palette:
    """The palette for a picture that must not draw the eye from the matrix."""
    return replace(palette, heat=palette.tints, path=palette.faint, source=palette.frame)


def theme_for(depth: str, dark: bool) -> Theme:
    """The same colours for Textual's own widgets, in the dialogs."""
    name = "nwtui-dark" if dark else "nwtui-light"
    if depth in ("16", "none"):
        base = BUILTIN_THEMES["ansi-dark" if dark else "ansi-light"]
        return replace(base, name=name, primary="ansi_cyan" if dark else "ansi_blue", accent="ansi_yellow")
    inks = _INKS[depth, dark]
    return Theme(
        name,
        primary=inks.accent,
        secondary=inks.accent,
        accent=inks.gold,
        warning=inks.gold,
        error=inks.alarm,
        success=inks.accent,
        foreground=inks.text,
        background=inks.paper,
        surface=inks.paper,
        panel=inks.tints[-1],
        dark=dark,
        variables={"block-cursor-foreground": inks.paper, "text-muted": inks.faint, "scrollbar": inks.frame},
    )
