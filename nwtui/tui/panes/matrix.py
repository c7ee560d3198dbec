"""The score table, at any distance. It reads only the cells in view."""

from itertools import product, starmap

from rich.segment import Segment
from textual import events
from textual.geometry import Size

from nwtui.core.table import reachable
from nwtui.tui.model.explorer import Explorer
from nwtui.tui.model.path import Place
from nwtui.tui.model.session import Session
from nwtui.tui.model.zoom_frames import Frame, frame_around, whole_frame, zoom_scales
from nwtui.tui.panes.base import Line, Pane
from nwtui.tui.panes.heat_map import Pixels, heat_pixels, paint, with_path
from nwtui.tui.panes.layer_tables import NO_VALUE, LayerTables, needed_size
from nwtui.tui.panes.matrix_layers import NAMES, layer_cells
from nwtui.tui.panes.matrix_numbers import Grid

# Any other zoom is a heat map's number of cells a pixel.
ROOMY, COMPACT, WHOLE = -2, -1, 0


class MatrixPane(Pane):
    NAME, PADDING = "Matrix", 0

    def __init__(self, session: Session, id: str, ascii_only: bool) -> None:
        super().__init__(session, id)
        self.ascii_only, self.directions = ascii_only, False
        # Affine gaps can show their three tables, and the frame can stand in for a folded scoring pane.
        self._wants_layers = self.shows_scoring = False
        # None shows numbers, as roomy as the table allows.
        self.zoom: int | None = None
        self.view = range(1), range(1)
        self._explorer: Explorer | None = None
        self._digits, self._cell_width, self._roomy = 1, 1, False
        self._last_cursor: Place = (0, 0)
        self._grid: Grid | None = None
        self._tables: LayerTables | None = None
        self._measured: tuple[object, int] = None, 0
        self._frame: Frame | None = None
        self._frame_key: object = None
        self._heat: tuple[object, Pixels, tuple[int, int] | None] | None = None
        # Where the first row and column in view are drawn, for the mouse.
        self._origin = 0, 0

    @property
    def shows_numbers(self) -> bool:
        return self.zoom is None or self.zoom < 0

    @property
    def shows_layers(self) -> bool:
        explorer = self.session.explorer
        return self._wants_layers and self.shows_numbers and explorer is not None and explorer.problem.scoring.affine

    def needed_size(self, spacious: bool) -> Size | None:
        """The least size, with the frame, that shows a small table whole. None for a large table.

        Single digits can do with narrower cells, unless it is to be `spacious`.
        """
        explorer = self.session.explorer
        if explorer is None:
            return Size()
        if not explorer.is_small:
            return None
        problem, digits = explorer.problem, self._widest_number(explorer)
        if self.shows_layers:
            width, height = needed_size(problem, len(NAMES), max(digits, len(NO_VALUE)))
        else:
            gutter, header = _margins(explorer)
            width, height = (
                gutter + (problem.m + 1) * (max(digits, 1 + spacious, 3 * self.directions) + 2),
                header + problem.n + 1,
            )
        return Size(width + 2, height + 2)

    def _widest_number(self, explorer: Explorer) -> int:
        """Of a small table; of a large one, that of the score."""
        solution, problem, key = explorer.solution, explorer.problem, (explorer, self.shows_layers)
        if self._measured[0] != key:
            values = {solution.score}
            if explorer.is_small:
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
        explorer, (width, height) = self.session.explorer, self.size
        if explorer is None:
            return
        scales = zoom_scales(explorer.problem.n, explorer.problem.m, max(2, 2 * height - 4), max(1, width - 2))
        levels = [ROOMY, COMPACT, *scales, WHOLE]
        now = self.zoom if self.zoom is not None else ROOMY if self._roomy else COMPACT
        at = levels.index(now if now in levels else WHOLE)
        self.zoom = levels[max(0, min(at + outwards, len(levels) - 1))]

    def toggle_directions(self) -> None:
        self.directions, self._wants_layers, self._digits = not self.directions, False, 1
        if not self.shows_numbers:
            self.zoom = None

    def toggle_layers(self) -> None:
        self._wants_layers, self.directions, self.zoom, self._digits = not self.shows_layers, False, None, 1

    def toggle_whole(self) -> None:
        self.zoom = WHOLE if self.shows_numbers else None

    def draw(self, explorer: Explorer, width: int, height: int) -> list[Line] | None:
        problem = explorer.problem
        if explorer is not self._explorer:
            if not (self._explorer and explorer.has_letters_of(self._explorer)):
                self.zoom, self.view = None, (range(1), range(1))
            self._explorer, self._digits, self._heat, self._frame_key = explorer, 1, None, None
        what = "directions" if self.directions and self.shows_numbers else problem.mode.name
        band = f" ─ band {problem.band.width:,}" if problem.band else ""
        self.caption = f"{problem.n + 1:,} × {problem.m + 1:,} ─ {what}{band}"
        if self.shows_scoring:
            both = f"{self.caption} ─ {problem.scoring.describe()}"
            self.caption = both if len(both) + len(self.NAME) + 10 <= width else both.partition(" ─ ")[2]
        view = self._layer_tables if self.shows_layers else self._numbers if self.shows_numbers else self._heat_map
        lines = view(explorer, width, height)
        self._last_cursor = explorer.cursor
        return lines

    def _numbers(self, explorer: Explorer, width: int, height: int) -> list[Line]:
        problem = explorer.problem
        sizes = problem.n + 1, problem.m + 1
        gutter, header = _margins(explorer)
        numbered = header > 1
        # Cells widen to the longest number met so far and never narrow, so scrolling does not jitter.
        self._digits = max(self._digits, self._widest_number(explorer), 3 * self.directions)
        while True:
            # An arrow, the number and its mark; and a space after the arrow, unless columns are too dear.
            tight = max(self._digits, 2) + 2
            if not numbered and gutter + sizes[1] * tight > width:
                tight = self._digits + 2
            fits_tight, fits_loose = (gutter + sizes[1] * each <= width for each in (tight, tight + 1))
            self._cell_width = tight + (fits_loose or (numbered and 7 * (tight + 1) <= width - gutter))
            fits = fits_tight and header + 2 * sizes[0] - 1 <= height
            self._roomy = roomy = fits if self.zoom is None else self.zoom == ROOMY
            room = sizes[0] if fits else (height - header) // (1 + roomy), (width - gutter) // self._cell_width
            rows, columns = self._follow(explorer, sizes, room)
            self._grid = grid = Grid(explorer, self.palette, (rows, columns), self.directions, self._grid)
            if grid.widest <= self._digits:
                break
            self._digits = grid.widest
        self.view = rows, columns
        left = max(0, width - gutter - len(columns) * self._cell_width - 1) // 2
        lines = grid.lines(self._cell_width, roomy, gutter, left)
        top = (height - len(lines)) // 2 if len(rows) == sizes[0] else 0
        self._origin = top + header - (roomy and rows.start == 0), left + gutter
        if self.directions:
            self.footnote = "D diagonal  V vertical  H horizontal"
        elif (len(rows), len(columns)) != sizes:
            self.footnote = "z shows the whole table"
        elif problem.band:
            self.footnote = "· outside the band"
        elif (
            (others := explorer.solution.alternatives)
            and others.count > 1
            and not (explorer.replay or explorer.attempt)
        ):
            self.footnote = "° also optimal: a next, O all"
        elif problem.scoring.affine:
            self.footnote = "Y shows the three tables"
        return [[] for _ in range(top)] + lines

    def _layer_tables(self, explorer: Explorer, width: int, height: int) -> list[Line]:
        self._digits = max(self._digits, self._widest_number(explorer), len(NO_VALUE))
        while True:
            self._tables = tables = LayerTables(explorer.problem, NAMES, self._digits, explorer.cursor, (width, height))
            cells = layer_cells(explorer, tables, self.palette)
            if (widest := max(len(text) for text, _ in cells.values())) <= self._digits:
                break
            self._digits = widest
        self.view, self.footnote = (tables.rows, tables.columns), "Y shows one table"
        return tables.lines(lambda *spot: cells[spot], NAMES, self.palette)

    def _follow(self, explorer: Explorer, sizes: Place, room: Place) -> tuple[range, range]:
        """The view that holds the cursor. A walk turns the page, since a scroll repaints every line."""
        cursor, last = explorer.cursor, self._last_cursor
        counts = [max(1, min(size, space)) for size, space in zip(sizes, room, strict=True)]
        nudged = abs(cursor[0] - last[0]) + abs(cursor[1] - last[1]) <= 1 and not (explorer.walking or explorer.attempt)
        starts = []
        for line, before, seen, count, size in zip(cursor, last, self.view, counts, sizes, strict=True):
            # The cursor's sources lie one line before it.
            earliest, latest = line - count + 1, max(line - (count > 1), 0)
            start = seen.start
            if not earliest <= start <= latest and not nudged:
                start = line - count // 2 if abs(line - before) > 1 else earliest + 1 if line < before else latest
            starts.append(max(0, min(max(earliest, min(start, latest)), size - count)))
        return range(starts[0], starts[0] + counts[0]), range(starts[1], starts[1] + counts[1])

    def _heat_map(self, explorer: Explorer, width: int, height: int) -> list[Line] | None:
        solution, n, m = explorer.solution, explorer.problem.n, explorer.problem.m
        key = self.zoom, width, height
        if self._frame is None or key != self._frame_key or not self._frame.shows(explorer.cursor):
            scale = self.zoom or 0
            self._frame = (
                frame_around(explorer.cursor, n, m, 2 * height, width, scale)
                if scale
                else whole_frame(n, m, 2 * height, width)
            )
            self._frame_key = key
        frame = self._frame
        values = solution.window(frame.window)
        job = self.session.jobs.running.get("window")
        if values is None and job and not job.is_slow and self._strips:
            return None
        if self._heat is None or self._heat[0] != (frame, len(values or ())):
            self._heat = (frame, len(values or ())), *heat_pixels(frame, values or [])
        _, pixels, extremes = self._heat
        rows, columns = (range(axis.start, min(axis.line(axis.pixels), axis.size)) for axis in frame)
        self.view = rows, columns
        zoom = max(frame.rows.scale, frame.columns.scale)
        notes = [f"1 pixel = {zoom:,.0f} letters"] * (zoom >= 1.5)
        if extremes:
            low, high = map(solution.show, extremes)
            notes.append(f"{'scores' if frame.window.step == 1 else 'samples'} {low} to {high}")
        if values is None or len(values) < frame.window.height:
            notes = ["dotted: not computed yet"]
        self.footnote = " ─ ".join(notes if len(" ─ ".join(notes)) + 4 <= width else notes[:1])
        lines = paint(with_path(pixels, frame, explorer), self.palette, self.ascii_only, frame.pixel(explorer.cursor))
        self._origin = (height - len(lines)) // 2, (width - frame.columns.pixels) // 2
        margin = Segment(" " * self._origin[1], self.palette.text)
        return [[] for _ in range(self._origin[0])] + [[margin, *line] for line in lines]

    def on_click(self, event: events.Click) -> None:
        explorer = self.session.explorer
        y, x = event.y - 1 - self._origin[0], event.x - 1 - self._origin[1]
        if explorer is None or (min(x, y) < 0 and not self.shows_layers):
            return
        if self.shows_layers:
            if self._tables and (place := self._tables.place_at(event.x - 1, event.y - 1)):
                explorer.go(*place)
        elif self.shows_numbers:
            down, across = y // (1 + self._roomy), x // self._cell_width
            if down < len(self.view[0]) and across < len(self.view[1]):
                explorer.go(self.view[0][down], self.view[1][across])
        elif self._frame:
            explorer.go(self._frame.rows.middle(2 * y), self._frame.columns.middle(x))
        self.announce()

    def wheel(self, lines: int, sideways: bool) -> None:
        if explorer := self.session.explorer:
            (row, column), (down, across) = explorer.cursor, self.stride
            explorer.go(*((row, column + lines * across) if sideways else (row + lines * down, column)))


def _margins(explorer: Explorer) -> tuple[int, int]:
    """The width of the row labels, and the height of the column labels. A few letters need no positions beside them."""
    a = explorer.problem.a
    return (3, 1) if explorer.is_small and not a.crosses_origin else (4 + len(f"{a.record_length:,}"), 2)
