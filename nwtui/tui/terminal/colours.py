"""The app's colours at each depth that a terminal may offer.

The hues are gold, blue and vermilion, which colour-blind readers tell apart, and nothing rests on
hue alone: the path is in reverse video, the cursor in brackets and its sources are underlined.
"""

from dataclasses import dataclass, replace
from functools import cache
from typing import NamedTuple

from rich.style import Style
from textual.color import Color, Gradient
from textual.theme import BUILTIN_THEMES, Theme

TINT_LEVELS = 8
HEAT_LEVELS = 20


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


@dataclass(frozen=True)
class Palette:
    """`tints` and `heat` run from low scores to high; with 16 colours or none they are empty."""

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
    tints: tuple[Style, ...] = ()
    heat: tuple[Style, ...] = ()


REGULAR = Style(bold=False)
REVERSE = Style(reverse=True)
UNDERLINE = Style(underline=True)


@cache
def palette_for(depth: str, dark: bool) -> Palette:
    """`depth` is "truecolor", "256" or "16"."""
    if depth == "16":
        plain = Style(color="default", bgcolor="default")
        names = ("cyan", "yellow", "magenta", "bright_red") if dark else ("blue", "yellow", "magenta", "red")
        accent, gold, violet, alarm = (plain + Style(color=name, bold=True) for name in names)
        faint, strong = plain + Style(color="bright_black"), plain + Style(bold=True)
        return Palette(
            plain, faint, strong, faint, accent, gold, violet, alarm, Style(color="yellow"), plain + Style(color="blue")
        )
    inks = _INKS[depth, dark]

    def ink(colour: str, bold: bool | None = None) -> Style:
        return Style(color=colour, bgcolor=inks.paper, bold=bold)

    def ramp(colours: tuple[str, ...], levels: int) -> tuple[Style, ...]:
        if depth == "truecolor":
            gradient = Gradient.from_colors(*map(Color.parse, colours))
            colours = tuple(gradient.get_color(level / (levels - 1)).hex6 for level in range(levels))
        return tuple(Style(bgcolor=colour) for colour in colours)

    return Palette(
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


@cache
def subdued(palette: Palette) -> Palette:
    """For a picture that must not draw the eye from the matrix."""
    return replace(palette, heat=palette.tints, path=palette.faint, source=palette.frame)


def theme_for(depth: str, dark: bool) -> Theme:
    """The same colours for Textual's own widgets, in the dialogs."""
    name = "nwtui-dark" if dark else "nwtui-light"
    if depth == "16":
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
