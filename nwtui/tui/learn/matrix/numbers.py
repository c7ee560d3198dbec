"""The table close up: numbers or direction letters, with arrows, under pinned letters."""

from itertools import product

from rich.segment import Segment
from rich.style import Style

from nwtui.core.moves import DIAG, LEFT, UP, Move
from nwtui.core.table import reachable
from nwtui.tui.learn.narration import ARROWS
from nwtui.tui.session.cursor import Cursor
from nwtui.tui.session.numerals import numeral
from nwtui.tui.session.table.cell_explanation import layers_of, winners_of
from nwtui.tui.session.table.path import Place
from nwtui.tui.session.table.views import HIT_MARK, CloseUp
from nwtui.tui.terminal.colours import REVERSE, UNDERLINE, Palette
from nwtui.tui.widgets.pane import Line, narrow

DIRECTIONS = "DVH"
NOT_COMPUTED = "?"
OUTSIDE_BAND = "·"


class Grid:
    """One drawing of a rectangle. A roomy cell has two lines and every tied arrow; a compact one has the first."""

    cursor: Cursor
    directions: bool
    close_up: CloseUp | None
    _low: int
    _high: int

    def __init__(
        self,
        cursor: Cursor,
        palette: Palette,
        view: tuple[range, range],
        directions: bool,
        last: "Grid | None",
        close_up: CloseUp | None = None,
    ) -> None:
        """`last` is the drawing before this one, most of whose cells need not be read again.

        A `close_up` of another view takes the place of the scores and their arrows.
        """
        rows, columns = view
        if last and (last.cursor is not cursor or last.directions != directions or cursor.replay):
            last = None
        if last and last.close_up is not close_up:
            last = None
        self._drawn: dict[int, tuple[object, list[Line]]] = last._drawn if last else {}
        self.cursor, self.palette, self.rows, self.columns = cursor, palette, rows, columns
        self.directions, self.close_up = directions, close_up
        solution, replay, attempt = cursor.solution, cursor.replay, cursor.attempt
        if close_up is None:
            solution.load("view", rows, columns)
        # The answer stays hidden until the fill is over, or the user has finished their own path.
        revealed = cursor.at_last_step or not (replay or attempt)
        self._best = solution.path.within(rows, columns) if revealed else {}
        self._own = attempt.path.within(rows, columns) if attempt else {}
        self._mistakes = {choice.place for choice in attempt.mistakes} if attempt else set()
        self._tied = solution.alternatives.cells if solution.alternatives and revealed and not close_up else ()
        self._hits = solution.hit.cells_within(rows, columns) if solution.hit and revealed else set()
        self._walked_to = (cursor.index or 0) if cursor.walking else 0
        filled = cursor.is_filled(*cursor.cell) and not close_up
        self._sources = {move.source(*cursor.cell) for move in Move} if filled else set()
        self._values: dict[Place, int] = {}
        self._cells: dict[Place, tuple[str, list[Move]]] = {}
        for place in product(rows, columns):
            if last and place in last._values:
                self._cells[place], self._values[place] = last._cells[place], last._values[place]
            else:
                self._cells[place] = self._read(*place)
        self._special = {cursor.cell, *self._sources, *self._best, *self._own, *self._hits}
        if replay or close_up or self._tied:
            self._special.update(self._cells if replay or close_up else filter(self._tied.__contains__, self._cells))
        low, high = min(self._values.values(), default=0), max(self._values.values(), default=0)
        # The scale of the tints holds while it nearly fits, or every scroll would recolour every cell.
        if last and abs(low - last._low) + abs(high - last._high) <= (high - low) // 3:
            low, high = last._low, last._high
        self._low, self._high = low, high
        self.widest = max(len(text) for text, _ in self._cells.values())

    def _read(self, row: int, column: int) -> tuple[str, list[Move]]:
        problem, solution = self.cursor.problem, self.cursor.solution
        if self.close_up:
            if reading := self.close_up.cells.get((row, column)):
                self._values[row, column] = reading.level
            return reading.text if reading else NOT_COMPUTED, []
        if problem.band and not problem.band.holds(row, column):
            return OUTSIDE_BAND, []
        if not self.cursor.is_filled(row, column):
            return "", []
        cell, layers = solution.cell(row, column), layers_of(problem, solution.cell, row, column)
        if cell is None or layers is None:
            return NOT_COMPUTED, []
        if not reachable(cell.best):
            return OUTSIDE_BAND, []
        self._values[row, column] = cell.best
        moves = winners_of(problem, cell.best, layers)
        if self.directions:
            return "".join(DIRECTIONS[move] for move in moves) or "0", moves
        return solution.show(cell.best), moves

    def lines(self, width: int, roomy: bool, gutter: int, margin: int) -> list[Line]:
        """A row that looks as it did in the last drawing is that drawing's own lines."""
        look = width, roomy, gutter, margin, self.columns, self._low, self._high, self.palette, self.cursor.hit
        marks: dict[int, list[object]] = {row: [] for row in self.rows}
        for place in sorted(self._special.intersection(self._cells)):
            marks[place[0]] += place, self._emphasis(place, Style.null()), self._taken(place), place in self._sources
            marks[place[0]].append(place == self.cursor.cell)
        indent = Segment(" " * margin, self.palette.text)
        lines = [[indent, *line] for line in self._header(width, gutter)]
        earlier, self._drawn = self._drawn, {}
        for row in self.rows:
            key = look, marks[row], [self._cells[row, column] for column in self.columns]
            if row not in earlier or earlier[row][0] != key:
                earlier[row] = key, [[indent, *line] for line in self._row(row, width, roomy, gutter)]
            self._drawn[row] = earlier[row]
            lines += earlier[row][1]
        return lines

    def _row(self, row: int, width: int, roomy: bool, gutter: int) -> list[Line]:
        palette = self.palette
        position = numeral(self.cursor.problem.a.position(row - 1)) if row and gutter > 3 else ""
        upper = [Segment(" " * gutter, palette.text)]
        lower = [Segment(f"{position:>{gutter - 3}} ", palette.faint), self._label(0, row), Segment(" ", palette.text)]
        for column in self.columns:
            self._draw_cell((row, column), width, upper if roomy else None, lower)
        return [upper, lower] if roomy and row else [lower]

    def _header(self, width: int, gutter: int) -> list[Line]:
        palette, b = self.palette, self.cursor.problem.b
        letters = [Segment(" " * gutter, palette.text)]
        for column in self.columns:
            letters += [Segment(" " * (width - 2), palette.text), self._label(1, column), Segment(" ", palette.text)]
        if gutter <= 3:
            return [letters]
        every = 1 + len(numeral(b.record_length)) // (width - 1)
        positions = "".join(
            f"{numeral(b.position(column - 1)) if column else '':>{width * every - 1}} "
            for column in self.columns[every - 1 :: every]
        )
        return [[Segment(" " * gutter + positions, palette.faint)], letters]

    def _label(self, axis: int, line: int) -> Segment:
        cursor, palette = self.cursor, self.palette
        letter = narrow((cursor.problem.a, cursor.problem.b)[axis].letters[line - 1]) if line else "·"
        style = palette.strong if line else palette.faint
        if cursor.hit and cursor.hit.covers(axis, line):
            style = palette.source + UNDERLINE
        return Segment(letter, palette.accent + REVERSE if cursor.cell[axis] == line else style)

    def _draw_cell(self, place: Place, width: int, upper: Line | None, lower: Line) -> None:
        palette, (text, moves) = self.palette, self._cells[place]
        ground = self._ground(place)
        if upper is None and place not in self._special and place in self._values:
            arrow = ARROWS[moves[0]] if moves and not self.directions else " "
            lower += Segment(arrow, palette.faint + ground), Segment(f"{text:>{width - 2}} ", palette.text + ground)
        else:
            self._draw_in_full(place, width, upper, lower, ground)

    def _draw_in_full(self, place: Place, width: int, upper: Line | None, lower: Line, ground: Style) -> None:
        palette, (text, moves) = self.palette, self._cells[place]
        quiet = palette.faint + ground
        taken, taken_style = self._taken(place)
        style, mark = self._emphasis(place, ground)
        body = f"{' ' * (len(text) + 2 < width)}{text}{mark}"
        if place == self.cursor.cell:
            body = f"[{text or ' '}]"

        def arrow(move: Move) -> Segment:
            if move == taken:
                return Segment(ARROWS[move], taken_style + ground)
            return Segment(ARROWS[move] if move in moves and not self.directions else " ", quiet)

        gap = width - 1 - len(body)
        if upper is not None:
            upper += [arrow(DIAG), Segment(" " * (width - 3), quiet), arrow(UP), Segment(" ", quiet)]
            lower += [arrow(LEFT)] * (gap >= 0)
        elif gap >= 0:
            lower.append(arrow(taken if taken is not None else moves[0] if moves else DIAG))
        lower.append(Segment(" " * gap, quiet))
        if place in self._sources:
            start = body.index(text)
            lower += [Segment(body[:start], style), Segment(text, style + UNDERLINE), Segment(mark, style)]
        else:
            lower.append(Segment(body, style))

    def _ground(self, place: Place) -> Style:
        tints, value = self.palette.tints, self._values.get(place)
        if value is not None and place in self._tied and place not in self._best:
            return self.palette.tie
        if value is None or not tints:
            return Style.null()
        level = (value - self._low) * (len(tints) - 1) // max(self._high - self._low, 1)
        return tints[max(0, min(level, len(tints) - 1))]

    def _taken(self, place: Place) -> tuple[Move | None, Style]:
        """The arrow that a path follows out of this cell. With affine gaps it need not be the cell's own."""
        if self.close_up:
            return None, self.palette.text
        if place in self._own:
            return self.cursor.path.move(self._own[place]), self.palette.accent
        if place in self._best:
            return self.cursor.solution.path.move(self._best[place]), self.palette.path
        return None, self.palette.text

    def _emphasis(self, place: Place, ground: Style) -> tuple[Style, str]:
        """The style of a cell's number, and the mark after it."""
        palette, replay = self.palette, self.cursor.replay
        if place == self.cursor.cell:
            return palette.strong + REVERSE, " "
        if place in self._own:
            return (palette.alarm + REVERSE, "!") if place in self._mistakes else (palette.accent + REVERSE, " ")
        if place in self._best:
            walked = self._best[place] >= self._walked_to and not self._own
            ahead = palette.source if place in self._sources else palette.path
            return (palette.path + REVERSE, " ") if walked else (ahead + palette.tie, "•")
        if place not in self._values:
            return palette.faint + ground, " "
        if place in self._hits:
            return palette.source + REVERSE, HIT_MARK
        if self.close_up:
            return getattr(palette, self.close_up.cells[place].ink) + ground, " "
        mark = "°" if place in self._tied else " "
        if place in self._sources:
            return palette.source + ground, mark
        if replay and replay.step_of(*place) == replay.step:
            return palette.accent + ground, mark
        return palette.text + ground, mark
