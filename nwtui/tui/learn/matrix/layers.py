"""What the three tables of affine gaps show, with the path going from one to another."""

from itertools import product

from nwtui.core.moves import DIAG, Move
from nwtui.core.table import reachable
from nwtui.tui.learn.matrix.numbers import NOT_COMPUTED
from nwtui.tui.session.cursor import Cursor
from nwtui.tui.terminal.colours import REVERSE, Palette
from nwtui.tui.widgets.layer_tables import NO_VALUE, TABLES, LayerTables
from nwtui.tui.widgets.pane import Line
from nwtui.tui.widgets.tiles import Tile, scale_legend, scale_style, source_tile

BEST = TABLES[0]

# A table's name, a row and a column.
Spot = tuple[str, int, int]


def layer_tiles(cursor: Cursor, tables: LayerTables, palette: Palette) -> tuple[dict[Spot, Tile], Line]:
    """The tiles in view, and the legend of their colours."""
    solution, styles = cursor.solution, palette.tiles
    solution.load("view", tables.rows, tables.columns)
    tiles: dict[Spot, Tile] = {}
    values: dict[Spot, int] = {}
    for place in product(tables.rows, tables.columns):
        cell = solution.cell(*place)
        for at, name in enumerate(TABLES):
            if not cursor.is_filled(*place):
                tiles[(name, *place)] = Tile("", styles.empty)
            elif cell is None or not reachable(cell[at]):
                tiles[(name, *place)] = Tile(NOT_COMPUTED if cell is None else NO_VALUE, palette.faint)
            else:
                values[(name, *place)] = cell[at]
    low, high = min(values.values(), default=0), max(values.values(), default=0)
    on_path, path_style = _on_path(cursor, tables), styles.own if cursor.attempt else styles.path
    for spot, value in values.items():
        tiles[spot] = Tile(
            solution.show(value), path_style if spot in on_path else scale_style(palette, value, low, high)
        )
    if cursor.is_filled(*cursor.cell):
        sources = {(name, *move.source(*cursor.cell)) for move in Move for name in (BEST, move.word)}
        for spot in sources.intersection(values):
            tiles[spot] = source_tile(tiles[spot], palette, spot in on_path)
    for name in TABLES:
        spot = name, *cursor.cell
        tiles[spot] = Tile(
            tiles[spot].text, path_style if spot in on_path else palette.strong + REVERSE, is_cursor=True
        )
    return tiles, scale_legend(palette, solution.show(low), solution.show(high))


def _on_path(cursor: Cursor, tables: LayerTables) -> set[Spot]:
    """A gap's cells are in that gap's table. Its last is in best too, from which the path goes on."""
    path, spots = cursor.path, set()
    for place, index in path.within(tables.rows, tables.columns).items():
        if index < cursor.first_shown and not cursor.attempt:
            continue
        move = path.move(index)
        if move is not None and move != DIAG:
            spots.add((move.word, *place))
        if move is None or not path.extends(index + 1):
            spots.add((BEST, *place))
    return spots
