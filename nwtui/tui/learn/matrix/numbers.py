"""The table close up: a tile for each cell, with its number or directions and its arrows, under pinned letters."""

from itertools import product
from typing import NamedTuple

from rich.segment import Segment

from nwtui.core.moves import Move
from nwtui.core.table import reachable
from nwtui.tui.session.cursor import Cursor
from nwtui.tui.session.numerals import numeral
from nwtui.tui.session.table.cell_explanation import layers_of, winners_of
from nwtui.tui.session.table.path import Place
from nwtui.tui.session.table.views import HIT_MARK, CloseUp
from nwtui.tui.terminal.colours import REVERSE, UNDERLINE, Palette
from nwtui.tui.widgets import tiles
from nwtui.tui.widgets.pane import Line, narrow
from nwtui.tui.widgets.tiles import Shape, Tile

DIRECTIONS = "DVH"
NOT_COMPUTED = "?"
OUTSIDE_BAND = "·"
TIE_MARK = "°"
# The width of the rows' labels where they are letters alone.
LETTER_GUTTER = 3


class Content(NamedTuple):
    """What a cell holds. `level` sets its colour, and is None if it has no value."""

    text: str
    level: int | None = None
    arrows: tuple[Move, ...] = ()


class Grid:
    """One drawing of a rectangle of the table. Its colours run from the level `low` to `high`."""

    low: int
    high: int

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
        self.cursor, self.palette, (self.rows, self.columns) = cursor, palette, view
        self.directions, self.close_up = directions, close_up
        self._source: tuple[object, ...] = cursor, palette, directions, id(close_up)
        last = last if last and last._source == self._source else None
        if close_up is None:
            cursor.solution.load("view", *view)
        known = last._cells if last and not cursor.replay else {}
        self._cells: dict[Place, Content] = {
            place: old if (old := known.get(place)) and old.level is not None else self._read(*place)
            for place in product(*view)
        }
        levels = [cell.level for cell in self._cells.values() if cell.level is not None]
        low, high = min(levels, default=0), max(levels, default=0)
        # The scale holds while it nearly fits, or every scroll would recolour every cell.
        is_scroll = last is not None and not cursor.is_small
        if last and is_scroll and abs(low - last.low) + abs(high - last.high) <= (high - low) // 3:
            low, high = last.low, last.high
        self.low, self.high = low, high
        self.widest = max(len(cell.text) for cell in self._cells.values())
        is_same_scale = last is not None and (last.low, last.high) == (low, high)
        self._plain: dict[Content, Tile] = last._plain if last and is_same_scale else {}
        self._drawn: dict[int, tuple[object, list[Line]]] = last._drawn if last else {}
        self._marked = self._marked_tiles()

    def _read(self, row: int, column: int) -> Content:
        problem, solution = self.cursor.problem, self.cursor.solution
        if self.close_up:
            reading = self.close_up.cells.get((row, column))
            return Content(reading.text, reading.level) if reading else Content(NOT_COMPUTED)
        if problem.band and not problem.band.holds(row, column):
            return Content(OUTSIDE_BAND)
        if not self.cursor.is_filled(row, column):
            return Content("")
        cell, layers = solution.cell(row, column), layers_of(problem, solution.cell, row, column)
        if cell is None or layers is None:
            return Content(NOT_COMPUTED)
        if not reachable(cell.best):
            return Content(OUTSIDE_BAND)
        moves = winners_of(problem, cell.best, layers)
        if self.directions:
            return Content("".join(DIRECTIONS[move] for move in moves) or "0", cell.best)
        return Content(solution.show(cell.best), cell.best, tuple(moves))

    def _plain_tile(self, place: Place) -> Tile:
        cell = self._cells[place]
        if not (tile := self._plain.get(cell)):
            palette, (text, level, arrows) = self.palette, cell
            if level is None:
                tile = Tile(text, palette.faint if text else palette.tiles.empty)
            elif self.close_up:
                tints, style = palette.tints, getattr(palette, self.close_up.cells[place].ink)
                tint = (level - self.low) * (len(tints) - 1) // max(self.high - self.low, 1)
                tile = Tile(text, style + tints[max(0, min(tint, len(tints) - 1))] if tints else style)
            else:
                tile = Tile(text, tiles.scale_style(palette, level, self.low, self.high), arrows, palette.tiles.arrow)
            self._plain[cell] = tile
        return tile

    def _marked_tiles(self) -> dict[Place, Tile]:
        """The tiles of ties, hits, paths, the cursor's sources and the cursor, each kind covering those before."""
        cursor, palette, styles, view = self.cursor, self.palette, self.palette.tiles, (self.rows, self.columns)
        solution, attempt, marked = cursor.solution, cursor.attempt, {}

        def lit(place: Place, tile: Tile, taken: Move | None = None) -> None:
            """With affine gaps, the arrow that a path takes out of a cell need not be the cell's own."""
            text, _, arrows = self._cells[place]
            if taken is not None and not (self.directions or self.close_up):
                arrows = taken, *(move for move in arrows if move != taken)
            marked[place] = tile._replace(text=text, arrows=arrows)

        if cursor.shows_answer and not self.close_up and solution.alternatives and solution.alternatives.count > 1:
            for place in filter(solution.alternatives.cells.__contains__, self._cells):
                lit(place, Tile("", styles.tie, arrow_ink=styles.arrow, mark=TIE_MARK))
        if cursor.shows_answer and solution.hit:
            for place in solution.hit.cells_within(*view):
                lit(place, Tile("", palette.source + REVERSE, mark=HIT_MARK))
        for place, index in solution.path.within(*view).items():
            if index >= cursor.first_shown:
                lit(place, Tile("", styles.path), solution.path.move(index))
        if attempt:
            mistakes = {choice.place for choice in attempt.mistakes}
            for place in attempt.path.within(*view):
                tile = Tile("", palette.alarm + REVERSE, mark="!") if place in mistakes else Tile("", styles.own)
                lit(place, tile)
        if cursor.is_filled(*cursor.cell) and not self.close_up:
            for place in filter(self._cells.__contains__, (move.source(*cursor.cell) for move in Move)):
                is_lit = place in marked and marked[place].mark != TIE_MARK
                marked[place] = tiles.source_tile(marked.get(place) or self._plain_tile(place), palette, is_lit)
        if cursor.cell in self._cells:
            tile = marked.get(cursor.cell) or self._plain_tile(cursor.cell)
            marked[cursor.cell] = Tile(tile.text, palette.strong + REVERSE, tile.arrows, is_cursor=True)
        return marked

    def lines(self, shape: Shape, gutter: int, margin: int) -> list[Line]:
        """The letters and the rows of tiles.

        A row that looks as it did in the last drawing is that drawing's own lines.
        """
        indent = Segment(" " * margin, self.palette.text)
        lines = [[indent, *line] for line in self._header(shape, gutter)]
        earlier, self._drawn = self._drawn, {}
        for row in self.rows:
            places = [(row, column) for column in self.columns]
            row_tiles, label = [self._marked.get(at) or self._plain_tile(at) for at in places], self._label(0, row)
            key = shape, gutter, margin, label, row_tiles
            if row not in earlier or earlier[row][0] != key:
                earlier[row] = key, [[indent, *line] for line in self._row(row, row_tiles, shape, gutter)]
            self._drawn[row] = earlier[row]
            lines += earlier[row][1]
        return lines

    def _row(self, row: int, row_tiles: list[Tile], shape: Shape, gutter: int) -> list[Line]:
        palette, label = self.palette, self._label(0, row)
        position = numeral(self.cursor.problem.a.position(row - 1)) if row and gutter > LETTER_GUTTER else ""
        beside = [Segment(f"{position:>{gutter - LETTER_GUTTER}} ", palette.faint), label, Segment(" ", palette.text)]
        if shape.is_spaced:
            beside = [Segment(beside[0].text[:-1], palette.faint), Segment(f" {label.text} ", label.style)]
        blank = [Segment(" " * gutter, palette.text)]
        lines = [
            [*(beside if y == shape.number_line else blank), *line]
            for y, line in enumerate(tiles.tile_lines(row_tiles, shape, palette))
        ]
        # No arrow points up from the first row, which lets a table of seven letters fit 24 lines.
        return lines[1:] if shape.height == 2 and not row else lines

    def _header(self, shape: Shape, gutter: int) -> list[Line]:
        palette, b, width = self.palette, self.cursor.problem.b, shape.width
        letters = tiles.letters_above([self._label(1, column) for column in self.columns], shape, palette)
        letters.insert(0, Segment(" " * gutter, palette.text))
        if gutter <= LETTER_GUTTER:
            return [letters]
        every = 1 + len(numeral(b.record_length)) // (width - 1)
        positions = "".join(
            f"{numeral(b.position(column - 1)) if column else '':>{width * every - 1}} "
            for column in self.columns[every - 1 :: every]
        )
        shift = min(gutter, width - 2 - shape.middle)
        return [[Segment(" " * (gutter - shift) + positions, palette.faint)], letters]

    def _label(self, axis: int, line: int) -> Segment:
        cursor, palette = self.cursor, self.palette
        letter = narrow((cursor.problem.a, cursor.problem.b)[axis].letters[line - 1]) if line else "·"
        if cursor.match and cursor.match.covers(axis, line) and cursor.cell[axis] != line:
            return Segment(letter, palette.source + UNDERLINE)
        return Segment(letter, tiles.letter_style(palette, line, cursor.cell[axis] == line))

    def legend(self) -> list[Line]:
        """What the colours in view mean, the most needed first."""
        palette, styles, show = self.palette, self.palette.tiles, self.cursor.solution.show
        if self.close_up:
            return []
        in_view = {tile.style for tile in self._marked.values()}
        meanings = (styles.own, "  ", "your path"), (styles.path, "  ", "path"), (styles.tie, " °", "also optimal")
        entries = [
            [Segment(sample, style), Segment(f" {meaning}", palette.faint)]
            for style, sample, meaning in meanings
            if style in in_view
        ]
        return [tiles.scale_legend(palette, show(self.low), show(self.high)), *entries]
