"""The dot plot of both sequences as they were read, where what has moved shows at a glance."""

from rich.segment import Segment

from nwtui.tui.compare.panes.base import FindingsPane
from nwtui.tui.session.cursor import Cursor
from nwtui.tui.session.findings import Findings
from nwtui.tui.session.search import place_of_line
from nwtui.tui.session.session import Session
from nwtui.tui.session.table.path import Place
from nwtui.tui.session.table.zoom_frames import Frame, whole_frame
from nwtui.tui.terminal.capabilities import draws_braille
from nwtui.tui.widgets.dots import dot_lines, picture_legend
from nwtui.tui.widgets.pane import Line, wrap


class DotMapPane(FindingsPane):
    NAME = "Map"

    def __init__(self, session: Session, id: str, ascii_only: bool) -> None:
        super().__init__(session, id)
        self._braille = draws_braille(ascii_only)
        self._frame: Frame | None = None
        self._top = 0

    def show(self, cursor: Cursor, findings: Findings, width: int, height: int) -> list[Line]:
        solution, palette, room = cursor.solution, self.palette, max(1, height - 1)
        self.caption = "A down, B across"
        self._frame = frame = whole_frame(len(solution.a), len(solution.b), 2 * room, width)
        picture = cursor.trust.dot_picture(frame, self._braille, as_read=True)
        if picture is None:
            return wrap("Not drawn yet.", width, palette.faint)
        pixel = frame.pixel(_cursor_as_read(cursor)) if cursor.path.length else None
        lines = dot_lines(picture, palette, pixel)
        self._top, margin = (room - len(lines)) // 2, Segment(" " * ((width - frame.columns.pixels) // 2), palette.text)
        lines = [[] for _ in range(self._top)] + [[margin, *line] for line in lines]
        legend = picture_legend(solution, picture.word, palette, self._braille, width)
        return [*lines, *([] for _ in range(room - len(lines))), legend]

    def move(self, cursor: Cursor, findings: Findings, down: int, across: int, paging: bool = False) -> None:
        if self._frame:
            cursor.slide((down + across) * max(1, round(2 * self._frame.rows.scale)) * (4 if paging else 1))

    def click(self, cursor: Cursor, findings: Findings, x: int, y: int) -> None:
        """To the alignment at that height of A."""
        if self._frame and y >= self._top:
            place = cursor.solution.a.position(max(self._frame.rows.middle(2 * (y - self._top)) - 1, 0)) - 1
            if (index := cursor.problem.a.index(place)) is None:
                self.session.say("B does not cover that part of A")
            else:
                cursor.go(*place_of_line(findings.path, 0, index + 1))


def _cursor_as_read(cursor: Cursor) -> Place:
    solution, problem = cursor.solution, cursor.problem
    sides = zip((solution.a, solution.b), (problem.a, problem.b), cursor.path.place(cursor.column), strict=True)
    row, column = ((whole.index(posed.position(max(line - 1, 0)) - 1) or 0) + 1 for whole, posed, line in sides)
    return row, column
