"""Tables of numbers side by side, with no arrows: the three of affine gaps, or those that a student fills."""

from collections.abc import Callable, Sequence

from rich.segment import Segment

from nwtui.core.problem import Problem
from nwtui.core.table import Cell
from nwtui.tui.session.table.path import Place
from nwtui.tui.terminal.colours import Palette
from nwtui.tui.widgets.pane import Line, fit, narrow
from nwtui.tui.widgets.tiles import Shape, Tile, letter_style, letters_above, spaced_shape, tile_lines

NO_VALUE = "-∞"
TABLES = Cell._fields
# What the alignments that each table scores end in.
ENDINGS = {"best": "any column", "up": "a gap in B", "left": "a gap in A"}
MAX_CELL_WIDTH = 6
MAX_SPACING = 3
# The rows' letters, and the space after a table.
_GUTTER = 2

# From a table's name, a row and a column to the tile of that cell.
TileSource = Callable[[str, int, int], Tile]


def needed_size(problem: Problem, tables: int, digits: int) -> tuple[int, int]:
    """The width and height in which nothing is cropped."""
    return tables * (_GUTTER + (problem.m + 1) * (digits + 1)), problem.n + 1 + _header_lines(tables)


def _header_lines(tables: int) -> int:
    """The columns' letters; and over those of several tables, their names and meanings."""
    return 3 if tables > 1 else 1


class LayerTables:
    """One drawing of the tables, which scroll together to keep the cursor and the cells before it in view."""

    def __init__(self, problem: Problem, names: Sequence[str], digits: int, cursor: Place, size: Place) -> None:
        (width, height), rows, columns = size, problem.n + 1, problem.m + 1
        self._problem, self._names, self._cursor = problem, names, cursor
        room, self._header = width // len(names) - _GUTTER, _header_lines(len(names))
        height -= self._header
        self._shape = shape = spaced_shape(rows, columns, digits, room - 1, height) or Shape(
            max(digits + 1, min((room - 1) // columns, MAX_CELL_WIDTH)), 2 if 2 * rows <= height else 1
        )
        self.rows = _around(cursor[0], rows, height // shape.height)
        self.columns = _around(cursor[1], columns, room // shape.width)
        drawn = _GUTTER + len(self.columns) * shape.width
        self._table_width = drawn + max(0, min(room + _GUTTER - drawn, MAX_SPACING))
        self._left = max(0, width - (len(names) - 1) * self._table_width - drawn) // 2
        self._top = max(0, height - len(self.rows) * shape.height) // 2

    def lines(self, tile_at: TileSource, palette: Palette) -> list[Line]:
        tables = [self._table(name, tile_at, palette) for name in self._names]
        margin = Segment(" " * self._left, palette.text)
        lines: list[Line] = [[] for _ in range(self._top)]
        for parts in zip(*tables, strict=True):
            lines.append([margin, *(each for part in parts for each in fit(part, self._table_width, palette.text))])
        return lines

    def _table(self, name: str, tile_at: TileSource, palette: Palette) -> list[Line]:
        shape, indent = self._shape, Segment(" " * _GUTTER, palette.text)
        lines: list[Line] = []
        if len(self._names) > 1:
            width = len(self.columns) * shape.width - shape.is_spaced
            meaning = f"ends in {ENDINGS[name]}"
            meaning = meaning if len(meaning) <= width else ENDINGS[name]
            lines.append([indent, Segment(f"{f' {name} ':─^{width}}", palette.accent)])
            lines.append([indent, Segment(f"{meaning:^{width}}", palette.faint)])
        letters = [self._label(1, column, palette) for column in self.columns]
        lines.append([indent, *letters_above(letters, shape, palette)])
        for row in self.rows:
            beside = [self._label(0, row, palette), Segment(" ", palette.text)]
            # With no space between the tables, a letter would seem to belong to the one before.
            if self._table_width == _GUTTER + len(self.columns) * shape.width:
                beside.reverse()
            drawn = tile_lines([tile_at(name, row, column) for column in self.columns], shape, palette)
            lines += [[*(beside if y == shape.number_line else [indent]), *line] for y, line in enumerate(drawn)]
        return lines

    def _label(self, axis: int, line: int, palette: Palette) -> Segment:
        letter = narrow((self._problem.a, self._problem.b)[axis].letters[line - 1]) if line else "·"
        return Segment(letter, letter_style(palette, line, self._cursor[axis] == line))

    def place_at(self, x: int, y: int) -> Place | None:
        """The cell that is drawn at this point."""
        down = (y - self._top - self._header) // self._shape.height
        across = ((x - self._left) % self._table_width - _GUTTER) // self._shape.width
        inside = 0 <= down < len(self.rows) and 0 <= across < len(self.columns) and x >= self._left
        return (self.rows[down], self.columns[across]) if inside else None


def _around(line: int, size: int, room: int) -> range:
    """The view moves by half its length, and not with every step."""
    count = max(1, min(size, room))
    stride = max(1, count // 2)
    start = max(0, min(-(-(line - count + 1) // stride) * stride, size - count))
    return range(start, start + count)
