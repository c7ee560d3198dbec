"""The table, in any of its views and at any distance. It reads only the cells in view."""

from functools import cached_property
from itertools import product, starmap
from typing import TYPE_CHECKING

from rich.segment import Segment
from textual import events
from textual.geometry import Size

from nwtui.core.table import reachable
from nwtui.tui.learn.matrix.layers import layer_tiles
from nwtui.tui.learn.matrix.numbers import LETTER_GUTTER, Grid
from nwtui.tui.session.cursor import Cursor
from nwtui.tui.session.session import Session
from nwtui.tui.session.table.path import Place
from nwtui.tui.session.table.views import (
    DIRECTIONS,
    DOTS,
    NEAR_OPTIMAL,
    SCORES,
    THREE_TABLES,
    TRUST_VIEWS,
    CloseUp,
    lacking,
)
from nwtui.tui.session.table.zoom_frames import Frame, frame_around, whole_frame, zoom_scales
from nwtui.tui.session.trust_results import LOSSES, PICTURE
from nwtui.tui.widgets.layer_tables import NO_VALUE, TABLES, LayerTables, needed_size
from nwtui.tui.widgets.pane import Line, Pane
from nwtui.tui.widgets.tiles import MORE_ARROWS, Shape, spaced_shape

if TYPE_CHECKING:
    from nwtui.tui.learn.matrix.pictures import Pictures

# Any other zoom is a heat map's number of cells a pixel.
ROOMY, COMPACT, WHOLE = -2, -1, 0
_NOT_COMPUTED = CloseUp({})


class MatrixPane(Pane):
    NAME, PADDING = "Matrix", 0

    def __init__(self, session: Session, id: str, ascii_only: bool) -> None:
        super().__init__(session, id)
        self.ascii_only = ascii_only
        # The frame can stand in for a folded scoring pane.
        self.shows_scoring = False
        # None leaves the zoom to the view.
        self._chosen_zoom: int | None = None
        self.view = range(1), range(1)
        self._cursor: Cursor | None = None
        self._drawn_view = SCORES
        self._digits, self._shape = 1, Shape(1, 1)
        self._last_cursor: Place = (0, 0)
        self._grid: Grid | None = None
        self._tables: LayerTables | None = None
        self._measured: tuple[object, int] = None, 0
        self._frame: Frame | None = None
        self._frame_key: object = None
        # Where the first row and column in view are drawn, for the mouse.
        self._origin = 0, 0

    @property
    def table_view(self) -> str:
        """The view that the user chose, unless it cannot be had or would give the answer away."""
        cursor, chosen = self.session.cursor, self.session.table_view
        if cursor is None or lacking(chosen, cursor.problem) or (cursor.hides_answer and chosen in TRUST_VIEWS):
            return SCORES
        return chosen

    @property
    def directions(self) -> bool:
        return self.table_view == DIRECTIONS

    @property
    def zoom(self) -> int | None:
        """The zoom in use. None shows numbers, as roomy as the table allows. Dots are first seen whole."""
        cursor = self.session.cursor
        if self._chosen_zoom is None and cursor and self.table_view == DOTS and not cursor.is_small:
            return WHOLE
        return self._chosen_zoom

    @property
    def shows_numbers(self) -> bool:
        return self.zoom is None or self.zoom < 0

    @property
    def shows_whole(self) -> bool:
        return self.zoom == WHOLE

    @property
    def shows_layers(self) -> bool:
        return self.shows_numbers and self.table_view == THREE_TABLES

    def needed_size(self, spacious: bool) -> Size | None:
        """The least size, with the frame, that shows a small table whole. None for a large table.

        Single digits can do with narrower cells, unless it is to be `spacious`.
        """
        cursor = self.session.cursor
        if cursor is None:
            return Size()
        if not cursor.is_small:
            return None
        problem, digits = cursor.problem, self._widest_number(cursor)
        if self.shows_layers:
            width, height = needed_size(problem, len(TABLES), max(digits, len(NO_VALUE)))
        else:
            gutter, header = _margins(cursor)
            width, height = (
                gutter + (problem.m + 1) * (max(digits, 1 + spacious, 3 * self.directions) + 2),
                header + problem.n + 1,
            )
        return Size(width + 2, height + 2)

    def _widest_number(self, cursor: Cursor) -> int:
        """Of a small table; of a large one, that of the score."""
        solution, problem, key = cursor.solution, cursor.problem, (cursor, self.shows_layers)
        if self._measured[0] != key:
            values = {solution.score}
            if cursor.is_small:
                rows, columns = range(problem.n + 1), range(problem.m + 1)
                solution.load("view", rows, columns)
                for cell in filter(None, starmap(solution.cell, product(rows, columns))):
                    values.update(filter(reachable, cell if self.shows_layers else cell[:1]))
            self._measured = key, max(len(solution.show(value)) for value in values)
        return self._measured[1]

    @property
    def stride(self) -> Place:
        """The cells that one arrow key moves."""
        if self.shows_numbers or self._frame is None:
            return 1, 1
        return max(1, round(2 * self._frame.rows.scale)), max(1, round(self._frame.columns.scale))

    def change_zoom(self, outwards: int) -> None:
        cursor, (width, height) = self.session.cursor, self.size
        if cursor is None:
            return
        scales = zoom_scales(cursor.problem.n, cursor.problem.m, max(2, 2 * height - 4), max(1, width - 2))
        levels = [ROOMY, COMPACT, *scales, WHOLE]
        now = self.zoom if self.zoom is not None else ROOMY if self._shape.height > 1 else COMPACT
        at = levels.index(now if now in levels else WHOLE)
        self._chosen_zoom = levels[max(0, min(at + outwards, len(levels) - 1))]

    def show_view(self, view: str) -> None:
        """Change to this view, or from it back to the scores."""
        self.session.table_view = SCORES if view == self.table_view else view
        if view in (DIRECTIONS, THREE_TABLES) and not self.shows_numbers:
            self._chosen_zoom = None

    def show_usual(self) -> bool:
        """Go back to the numbers, or else to the scores. False if they are on show."""
        if self._chosen_zoom is not None and not self.shows_numbers:
            self._chosen_zoom = None
            return True
        was_other, self.session.table_view = self.table_view != SCORES, SCORES
        return was_other

    def toggle_whole(self) -> None:
        self._chosen_zoom = WHOLE if self.shows_numbers else COMPACT if self.table_view == DOTS else None

    def draw(self, cursor: Cursor, width: int, height: int) -> list[Line] | None:
        problem = cursor.problem
        if cursor is not self._cursor:
            if not (self._cursor and cursor.has_letters_of(self._cursor)):
                row = cursor.cell[0]
                self._chosen_zoom, self.view = None, (range(row + 2 - height // 2, row + 1), range(1))
            self._cursor, self._digits, self._frame_key = cursor, 1, None
        if (table_view := self.table_view) != self._drawn_view:
            self._drawn_view, self._digits = table_view, 1
        is_named = table_view in TRUST_VIEWS or (table_view != SCORES and self.shows_numbers)
        what = table_view if is_named else problem.mode.name
        band = f" ─ band {problem.band.width:,}" if problem.band else ""
        self.caption = f"{problem.n + 1:,} × {problem.m + 1:,} ─ {what}{band}"
        if self.shows_scoring:
            both = f"{self.caption} ─ {problem.scoring.describe()}"
            self.caption = both if len(both) + len(self.NAME) + 10 <= width else both.partition(" ─ ")[2]
        view = self._layer_tables if self.shows_layers else self._numbers if self.shows_numbers else self._picture
        lines = view(cursor, width, height)
        self._last_cursor = cursor.cell
        return lines

    def _numbers(self, cursor: Cursor, width: int, height: int) -> list[Line] | None:
        problem, table_view = cursor.problem, self.table_view
        height -= table_view == DOTS
        sizes = problem.n + 1, problem.m + 1
        gutter, header = _margins(cursor)
        numbered = header > 1
        # Cells widen to the longest number met so far and never narrow, so scrolling does not jitter.
        if table_view not in TRUST_VIEWS:
            self._digits = max(self._digits, self._widest_number(cursor), 3 * self.directions)
        while True:
            self._shape = shape = self._tile_shape(sizes, Size(width - gutter, height - header), numbered)
            # The first of the rows that take two lines may do with one.
            is_whole = shape.height * sizes[0] - (shape.height == 2) <= height - header
            room = sizes[0] if is_whole else (height - header) // shape.height, (width - gutter) // shape.width
            rows, columns = self._follow(cursor, sizes, room)
            close_up = None
            if table_view in TRUST_VIEWS:
                close_up = cursor.trust.close_up(table_view, rows, columns) or _NOT_COMPUTED
            if close_up is _NOT_COMPUTED and self.awaits(LOSSES, PICTURE):
                self.view = rows, columns
                return None
            self._grid = grid = Grid(cursor, self.palette, (rows, columns), self.directions, self._grid, close_up)
            if grid.widest <= self._digits:
                break
            self._digits = grid.widest
        self.view = rows, columns
        left = max(0, width - gutter - len(columns) * shape.width - (not shape.is_spaced)) // 2
        lines = grid.lines(shape, gutter, left)
        top = (height - len(lines)) // 2 if len(rows) == sizes[0] else 0
        self._origin = top + header - (shape.height == 2 and rows.start == 0), left + gutter
        self.footnote = self._note_on_numbers(cursor, is_whole=(len(rows), len(columns)) == sizes)
        self.legend = grid.legend()
        if shape.height == 1 and any(MORE_ARROWS in segment.text for line in lines for segment in line):
            self.footnote = f"{MORE_ARROWS} more arrows tie"
        lines = [[] for _ in range(top)] + lines
        if close_up and close_up.word:
            from nwtui.tui.widgets.dots import close_legend

            lines += [[] for _ in range(height - len(lines))]
            lines.append(close_legend(cursor.solution, close_up.word, self.palette, width))
        return lines

    def _tile_shape(self, sizes: Place, room: Size, numbered: bool) -> Shape:
        """The largest tiles with which the table is whole; if it cannot be, those of one line or the zoom's."""
        (rows, columns), digits, table_view = sizes, self._digits, self.table_view
        if self.zoom != COMPACT and (spaced := spaced_shape(rows, columns, digits, *room)):
            return spaced
        # An arrow, the number and its mark; and more room for arrows, unless columns are too dear.
        tight = max(digits, 1 + (table_view != DOTS)) + 2
        if not numbered and columns * tight > room.width:
            tight = digits + 2
        if columns * tight <= room.width:
            width = min(room.width // columns, tight + 2)
        else:
            width = tight + (table_view not in TRUST_VIEWS and numbered and 7 * (tight + 1) <= room.width)
        fits = columns * tight <= room.width and 2 * rows - 1 <= room.height
        return Shape(width, 2 if self.zoom == ROOMY or (self.zoom is None and fits) else 1)

    def _note_on_numbers(self, cursor: Cursor, is_whole: bool) -> str:
        problem = cursor.problem
        if self.table_view == NEAR_OPTIMAL:
            return "points lost by a path through each cell"
        if self.directions:
            return "D diagonal  V vertical  H horizontal"
        if not is_whole:
            return "v z: the whole table"
        if self.table_view == DOTS:
            return ""
        if problem.band:
            return "· outside the band"
        return "v t: the three tables" if problem.scoring.affine else ""

    def _layer_tables(self, cursor: Cursor, width: int, height: int) -> list[Line]:
        self._digits = max(self._digits, self._widest_number(cursor), len(NO_VALUE))
        while True:
            self._tables = tables = LayerTables(cursor.problem, TABLES, self._digits, cursor.cell, (width, height))
            cells, legend = layer_tiles(cursor, tables, self.palette)
            if (widest := max(len(tile.text) for tile in cells.values())) <= self._digits:
                break
            self._digits = widest
        self.view, self.legend = (tables.rows, tables.columns), [legend]
        return tables.lines(lambda *spot: cells[spot], self.palette)

    def _follow(self, cursor: Cursor, sizes: Place, room: Place) -> tuple[range, range]:
        """The view that holds the cursor. A walk turns the page, since a scroll repaints every line."""
        cell, last = cursor.cell, self._last_cursor
        counts = [max(1, min(size, space)) for size, space in zip(sizes, room, strict=True)]
        nudged = abs(cell[0] - last[0]) + abs(cell[1] - last[1]) <= 1 and not (cursor.walking or cursor.attempt)
        starts = []
        for line, before, seen, count, size in zip(cell, last, self.view, counts, sizes, strict=True):
            # The cursor's sources lie one line before it.
            earliest, latest = line - count + 1, max(line - (count > 1), 0)
            start = seen.start
            if not earliest <= start <= latest and not nudged:
                start = line - count // 2 if abs(line - before) > 1 else earliest + 1 if line < before else latest
            starts.append(max(0, min(max(earliest, min(start, latest)), size - count)))
        return range(starts[0], starts[0] + counts[0]), range(starts[1], starts[1] + counts[1])

    @cached_property
    def _pictures(self) -> "Pictures":
        from nwtui.tui.learn.matrix.pictures import Pictures

        return Pictures(self.ascii_only)

    def _picture(self, cursor: Cursor, width: int, height: int) -> list[Line] | None:
        n, m, table_view = cursor.problem.n, cursor.problem.m, self.table_view
        room = max(1, height - (table_view in TRUST_VIEWS))
        key = self.zoom, width, room
        if self._frame is None or key != self._frame_key or not self._frame.shows(cursor.cell):
            scale = self.zoom or 0
            self._frame = (
                frame_around(cursor.cell, n, m, 2 * room, width, scale) if scale else whole_frame(n, m, 2 * room, width)
            )
            self._frame_key = key
        frame = self._frame
        rows, columns = (range(axis.start, min(axis.line(axis.pixels), axis.size)) for axis in frame)
        self.view = rows, columns
        drawn = self._pictures.draw(table_view, cursor, frame, self.palette, width)
        if not drawn.is_begun and self.awaits("window", LOSSES, PICTURE):
            return None
        self.footnote = " ─ ".join(drawn.notes if len(" ─ ".join(drawn.notes)) + 4 <= width else drawn.notes[:1])
        self._origin = top, left = (room - len(drawn.lines)) // 2, (width - frame.columns.pixels) // 2
        margin = Segment(" " * left, self.palette.text)
        lines: list[Line] = [[] for _ in range(top)]
        lines += [[margin, *line] for line in drawn.lines]
        return [*lines, *([] for _ in range(room - len(lines))), drawn.legend]

    def on_click(self, event: events.Click) -> None:
        cursor = self.session.cursor
        y, x = event.y - 1 - self._origin[0], event.x - 1 - self._origin[1]
        if cursor is None or (min(x, y) < 0 and not self.shows_layers):
            return
        if self.shows_layers:
            if self._tables and (place := self._tables.place_at(event.x - 1, event.y - 1)):
                cursor.look_at(*place)
        elif self.shows_numbers:
            down, across = y // self._shape.height, x // self._shape.width
            if down < len(self.view[0]) and across < len(self.view[1]):
                cursor.look_at(self.view[0][down], self.view[1][across])
        elif self._frame:
            cursor.look_at(self._frame.rows.middle(2 * y), self._frame.columns.middle(x))
        self.announce()

    def wheel(self, lines: int, sideways: bool) -> None:
        if cursor := self.session.cursor:
            (row, column), (down, across) = cursor.cell, self.stride
            cursor.look_at(*((row, column + lines * across) if sideways else (row + lines * down, column)))


def _margins(cursor: Cursor) -> tuple[int, int]:
    """The width of the row labels, and the height of the column labels. A few letters need no positions beside them."""
    a = cursor.problem.a
    return (LETTER_GUTTER, 1) if cursor.is_small and not a.crosses_origin else (4 + len(f"{a.record_length:,}"), 2)
