"""What the three tables of affine gaps show, with the path going from one to another."""

from itertools import product

from rich.style import Style

from nwtui.core.moves import DIAG, Move
from nwtui.core.table import Cell, reachable
from nwtui.tui.learn.matrix.numbers import NOT_COMPUTED
from nwtui.tui.session.cursor import Cursor
from nwtui.tui.terminal.colours import REVERSE, UNDERLINE, Palette
from nwtui.tui.widgets.layer_tables import NO_VALUE, LayerTables

NAMES = Cell._fields
BEST = NAMES[0]

Spot = tuple[str, int, int]


def layer_cells(cursor: Cursor, tables: LayerTables, palette: Palette) -> dict[Spot, tuple[str, Style]]:
    solution, (row, column) = cursor.solution, cursor.cell
    solution.load("view", tables.rows, tables.columns)
    styles = dict.fromkeys(_on_path(cursor, tables), (palette.accent if cursor.attempt else palette.path) + REVERSE)
    if cursor.is_filled(row, column):
        for move in Move:
            for name in (BEST, move.word):
                spot = name, *move.source(row, column)
                styles[spot] = styles.get(spot, palette.source) + UNDERLINE
    cells: dict[Spot, tuple[str, Style]] = {}
    for place in product(tables.rows, tables.columns):
        cell = solution.cell(*place)
        for at, name in enumerate(NAMES):
            spot = name, *place
            if not cursor.is_filled(*place):
                cells[spot] = "", palette.text
            elif cell is None or not reachable(cell[at]):
                cells[spot] = NOT_COMPUTED if cell is None else NO_VALUE, palette.faint
            else:
                cells[spot] = solution.show(cell[at]), styles.get(spot, palette.text)
    return cells


def _on_path(cursor: Cursor, tables: LayerTables) -> list[Spot]:
    """A gap's cells are in that gap's table. Its last is in best too, from which the path goes on."""
    path, spots = cursor.path, []
    if cursor.replay and not cursor.at_last_step:
        return []
    for place, index in path.within(tables.rows, tables.columns).items():
        move = path.move(index)
        if move is not None and move != DIAG:
            spots.append((move.word, *place))
        if move is None or not path.extends(index + 1):
            spots.append((BEST, *place))
    return spots
