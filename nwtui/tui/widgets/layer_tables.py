"""Plain tables of numbers side by side, with no arrows: the three of affine gaps, or those that a student fills."""

from collections.abc import Callable, Sequence

from rich.segment import Segment
from rich.style import Style

from nwtui.core.problem import Problem
from nwtui.tui.session.table.path import Place
from nwtui.tui.terminal.colours import REVERSE, Palette
from nwtui.tui.widgets.pane import Line, fit, narrow

NO_VALUE = "-∞"
MAX_CELL_WIDTH = 6
MAX_SPACING = 3

# From a table's name, a row and a column to the text and style of that cell.
CellLook = Callable[[str, int, int], tuple[str, Style]]


def needed_size(problem: Problem, tables: int, digits: int) -> tuple[int, int]:
    """The width and height in which nothing is cropped."""
    return tables * (2 + (problem.m + 1) * (digits + 1)), problem.n + 2 + (tables > 1)


class LayerTables:
    """One drawing. The tables scroll together, to keep the cursor and the cells before it in view."""

    def __init__(self, problem: Problem, names: Sequence[str], digits: int, cursor: Place, size: Place) -> None:
        (width, height), columns = size, problem.m + 1
        self._problem, self._names, self._cursor = problem, names, cursor
        room, self._header = width // len(names) - 2, 1 + (len(names) > 1)
        self._cell_width = max(digits + 1, min((room - 2) // columns, MAX_CELL_WIDTH))
        self._row_height = 2 if self._header + 2 * problem.n + 1 <= height else 1
        self.rows = _around(cursor[0], problem.n + 1, height - self._header)
        self.columns = _around(cursor[1], columns, room // self._cell_width)
        drawn = 2 + len(self.columns) * self._cell_width
        self._table_width = drawn + max(0, min(room + 2 - drawn, MAX_SPACING))
        self._left = max(0, width - (len(names) - 1) * self._table_width - drawn + 1) // 2
        self._top = max(0, height - self._header - (len(self.rows) - 1) * self._row_height - 1) // 2

    def lines(self, look: CellLook, bracketed: Sequence[str], palette: Palette) -> list[Line]:
        """The cursor has its brackets in the tables named `bracketed`."""

        def across(part: Callable[[str], Line]) -> Line:
            parts = (fit(part(name), self._table_width, palette.text) for name in self._names)
            return [Segment(" " * self._left, palette.text), *(segment for part in parts for segment in part)]

        lines: list[Line] = [[] for _ in range(self._top)]
        if len(self._names) > 1:
            rule = len(self.columns) * self._cell_width - 1
            lines.append(across(lambda name: [Segment(f"  {f' {name} ':─^{rule}}", palette.accent)]))
        indent = Segment(" " * (self._cell_width - 1), palette.text)
        letters = [part for column in self.columns for part in (indent, self._label(1, column, palette))]
        lines.append(across(lambda _: [Segment(" ", palette.text), *letters]))
        for row in self.rows:
            lines.append(across(lambda name, row=row: self._row(name, row, look, name in bracketed, palette)))  # type: ignore[misc]
            lines += [[]] * (self._row_height - 1)
        return lines

    def _row(self, name: str, row: int, look: CellLook, bracketed: bool, palette: Palette) -> Line:
        """A space parts two cells, and the cursor's brackets take the place of two such spaces."""
        line, closing = [self._label(0, row, palette)], ""
        for column in self.columns:
            text, style = look(name, row, column)
            is_cursor = bracketed and (row, column) == self._cursor
            text = f"[{text}]" if is_cursor else text
            line += (
                Segment(" " * (self._cell_width + is_cursor - len(text + closing)), palette.text),
                Segment(text, style),
            )
            closing = "]" * is_cursor
        return line

    def _label(self, axis: int, line: int, palette: Palette) -> Segment:
        letter = narrow((self._problem.a, self._problem.b)[axis].letters[line - 1]) if line else "·"
        style = palette.strong if line else palette.faint
        return Segment(letter, palette.accent + REVERSE if self._cursor[axis] == line else style)

    def place_at(self, x: int, y: int) -> Place | None:
        """The cell that is drawn at this point."""
        down = (y - self._top - self._header) // self._row_height
        across = ((x - self._left) % self._table_width - 1) // self._cell_width
        inside = 0 <= down < len(self.rows) and 0 <= across < len(self.columns) and x >= self._left
        return (self.rows[down], self.columns[across]) if inside else None


def _around(line: int, size: int, room: int) -> range:
    """The view moves by half its length, and not with every step."""
    count = max(1, min(size, room))
    stride = max(1, count // 2)
    start = max(0, min(-(-(line - count + 1) // stride) * stride, size - count))
    return range(start, start + count)
