"""A cell of a score table, drawn as a coloured tile of any size with its number and arrows."""

from functools import lru_cache
from typing import NamedTuple

from rich.segment import Segment
from rich.style import Style

from nwtui.core.moves import DIAG, LEFT, UP, Move
from nwtui.tui.terminal.colours import REGULAR, REVERSE, UNDERLINE, Palette
from nwtui.tui.widgets.pane import Line, joined

ARROWS = "↖↑←"
# After the number of a tile that has no room for all its arrows.
MORE_ARROWS = "="
# From this height on, tiles stand apart and have their number in the middle.
SPACED_HEIGHT = 3
MAX_HEIGHT = 7
_BOLD = Style(bold=True)


class Shape(NamedTuple):
    """A tile's size in characters, with the space that parts it from the next."""

    width: int
    height: int

    @property
    def is_spaced(self) -> bool:
        return self.height >= SPACED_HEIGHT

    @property
    def number_line(self) -> int:
        return (self.height - 1) // 2 if self.is_spaced else self.height - 1

    @property
    def middle(self) -> int:
        """The column of the arrow that points up, and of a number's only digit."""
        return (self.width - 1) // 2 if self.is_spaced else max(0, self.width - 2)


class Tile(NamedTuple):
    """What a tile shows.

    `arrows` are in the order in which a small tile keeps them. `arrow_ink` and `ink` are added to `style`.
    """

    text: str
    style: Style
    arrows: tuple[Move, ...] = ()
    arrow_ink: Style = Style.null()
    ink: Style = Style.null()
    mark: str = ""
    is_cursor: bool = False


def spaced_shape(rows: int, columns: int, digits: int, width: int, height: int) -> Shape | None:
    """The largest well-proportioned tiles that fit a table in this room. None if they could not stand apart."""
    across = width // columns
    down = min(height // rows, (across + 1) // 2, MAX_HEIGHT)
    if down < SPACED_HEIGHT or across < digits + 3:
        return None
    return Shape(max(digits + 3, min(across, 3 * down + 1)), down)


def scale_style(palette: Palette, value: int, low: int, high: int) -> Style:
    """The style of a tile that holds `value`, among those from `low` to `high`."""
    scale = palette.tiles.scale
    return scale[max(0, min((value - low) * len(scale) // max(high - low, 1), len(scale) - 1))]


def source_tile(tile: Tile, palette: Palette, is_lit: bool) -> Tile:
    """The tile as a cell that the cursor's value may come from. One that `is_lit` keeps its colour."""
    if is_lit:
        return tile._replace(ink=UNDERLINE)
    return tile._replace(style=palette.tiles.source, arrow_ink=Style.null(), ink=UNDERLINE)


@lru_cache(maxsize=4096)
def draw_tile(tile: Tile, shape: Shape, palette: Palette) -> tuple[Line, ...]:
    """The tile's lines. They are shared, and must not be changed."""
    width, style = shape.width - shape.is_spaced, tile.style
    text = f"[{tile.text or ' '}]" if tile.is_cursor and len(tile.text) + 2 <= width else tile.text
    if shape.is_spaced:
        start = min(max(1, shape.middle - len(text) // 2), width - len(text))
    else:
        start = max(0, width - len(text) - (text == tile.text and len(text) + 1 < width))
    lines = [[Segment(" ", style)] * width for _ in range(shape.height - shape.is_spaced)]
    numbers, mark = lines[shape.number_line], tile.mark
    if shape.height == 1:
        spots = [(0, x) for x in range(start)]
        if len(tile.arrows) > len(spots) and mark != "!":
            mark = MORE_ARROWS
    else:
        by_move = {DIAG: (0, 0), UP: (0, shape.middle), LEFT: (shape.number_line, 0)}
        spots = [by_move[move] for move in tile.arrows]
    for move, (y, x) in zip(tile.arrows, spots, strict=False):
        lines[y][x] = Segment(ARROWS[move], style + tile.arrow_ink)
    ink = style + _BOLD + tile.ink if shape.is_spaced else style + tile.ink
    numbers[start : start + len(text)] = [Segment(each, ink) for each in text]
    if mark and start + len(text) < width:
        numbers[start + len(text)] = Segment(mark, style)
    if not shape.is_spaced:
        return tuple(map(joined, lines))
    lines.append([_lower_edge(style, palette)] * width)
    return tuple([*joined(line), Segment(" ", palette.text)] for line in lines)


def _lower_edge(style: Style, palette: Palette) -> Segment:
    ground = style.color if style.reverse else style.bgcolor
    if palette.tiles.edge == " " or (ground == palette.text.bgcolor and not style.reverse):
        return Segment(" ", palette.text)
    return Segment(palette.tiles.edge, palette.text + Style(color=ground))


def tile_lines(tiles: list[Tile], shape: Shape, palette: Palette) -> list[Line]:
    """The lines of tiles side by side."""
    drawn = [draw_tile(tile, shape, palette) for tile in tiles]
    return [[segment for tile in drawn for segment in tile[y]] for y in range(shape.height)]


def letter_style(palette: Palette, line: int, is_cursors: bool) -> Style:
    """The style of the letter that labels row or column `line`."""
    if is_cursors:
        return palette.accent + REVERSE
    return palette.strong if line else palette.faint + REGULAR


def letters_above(letters: list[Segment], shape: Shape, palette: Palette) -> Line:
    """The columns' letters, each over its tile's number."""
    line: Line = []
    pad = " " if shape.is_spaced else ""
    before = Segment(" " * (shape.middle - len(pad)), palette.text)
    after = Segment(" " * (shape.width - shape.middle - 1 - len(pad)), palette.text)
    for letter, style, _ in letters:
        line += before, Segment(f"{pad}{letter}{pad}", style), after
    return line


def scale_legend(palette: Palette, low: str, high: str) -> Line:
    """The colours from the lowest score to the highest. Without colour there is none."""
    scale = palette.tiles.scale
    if len(scale) == 1 or low == high:
        return []
    shown = scale[::2] if len(scale) > 6 else scale
    swatches = [Segment(" " * (6 // len(shown)), style) for style in shown]
    return [Segment(f"{low} ", palette.text), *swatches, Segment(f" {high}", palette.text)]
