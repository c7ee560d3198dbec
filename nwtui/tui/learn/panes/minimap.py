"""The whole table in small, with the path and the part that the matrix pane shows."""

from textual import events

from nwtui.tui.learn.matrix.heat_map import paint, with_path
from nwtui.tui.learn.matrix.pane import MatrixPane
from nwtui.tui.session.cursor import Cursor
from nwtui.tui.session.session import Session
from nwtui.tui.session.table.zoom_frames import Axis, Frame
from nwtui.tui.terminal.colours import subdued
from nwtui.tui.widgets.pane import Line, Pane

AROUND, IN_VIEW = 0.2, 0.7


class MapPane(Pane):
    NAME = "Map"

    def __init__(self, session: Session, id: str, matrix: MatrixPane) -> None:
        super().__init__(session, id)
        self._matrix = matrix
        self.frame: Frame | None = None

    def draw(self, cursor: Cursor, width: int, height: int) -> list[Line]:
        sides = (cursor.problem.n + 1, 2 * height), (cursor.problem.m + 1, width)
        self.frame = frame = Frame(*(Axis(0, size / pixels, pixels, size) for size, pixels in sides))
        down, across = (
            {pixel for pixel in range(axis.pixels) if axis.middle(pixel) in seen}
            for axis, seen in zip(frame, self._matrix.view, strict=True)
        )
        pixels = [[IN_VIEW if y in down and x in across else AROUND for x in range(width)] for y in range(2 * height)]
        pixels = with_path(pixels, frame, cursor)
        return paint(pixels, subdued(self.palette), self._matrix.ascii_only, frame.pixel(cursor.cell))

    def on_click(self, event: events.Click) -> None:
        if self.session.cursor and self.frame:
            self.session.cursor.go(self.frame.rows.middle(2 * (event.y - 1)), self.frame.columns.middle(event.x - 2))
            self.announce()
