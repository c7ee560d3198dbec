"""The dot plot of both sequences as they were read, where what has moved shows at a glance."""

from rich.segment import Segment

from nwtui.core.monitor import Monitor
from nwtui.tui.compare.panes.base import FindingsPane
from nwtui.tui.session.cursor import Cursor
from nwtui.tui.session.findings import Findings, Locus
from nwtui.tui.session.on_demand import OnDemand
from nwtui.tui.session.session import Session
from nwtui.tui.session.table.path import Place
from nwtui.tui.session.table.views import DotPicture
from nwtui.tui.session.table.zoom_frames import Frame, whole_frame
from nwtui.tui.session.track import Site
from nwtui.tui.session.trust_results import MAX_PICTURES, PICTURE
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
        self._drawn_from: Findings | None = None
        self._pictures: OnDemand[DotPicture] = OnDemand(session.jobs, PICTURE, "Drawing", MAX_PICTURES)

    def show(self, cursor: Cursor, findings: Findings, width: int, height: int) -> list[Line]:
        solution, palette, room = cursor.solution, self.palette, max(1, height - 1)
        a_name, b_name = solution.a.id if findings.axis.records[1:] else "A", solution.b.id
        self.caption = f"{a_name} down, {b_name if findings.sample.records[1:] else 'B'} across"
        self._frame = frame = whole_frame(len(solution.a), len(solution.b), 2 * room, width)
        picture = self._picture(cursor, findings, frame)
        if picture is None:
            return wrap("Drawing…" if PICTURE in self.session.jobs.running else "Not drawn.", width, palette.faint)
        pixel = frame.pixel(_cursor_as_read(cursor)) if cursor.path.length else None
        lines = dot_lines(picture, palette, pixel)
        self._top, margin = (room - len(lines)) // 2, Segment(" " * ((width - frame.columns.pixels) // 2), palette.text)
        lines = [[] for _ in range(self._top)] + [[margin, *line] for line in lines]
        legend = picture_legend(solution, picture.word, palette, self._braille, width)
        return [*lines, *([] for _ in range(room - len(lines))), legend]

    def _picture(self, cursor: Cursor, findings: Findings, frame: Frame) -> DotPicture | None:
        """One picture serves all the pieces of these two records."""
        solution = cursor.solution
        if not solution.needs_table:
            return cursor.trust.dot_picture(frame, self._braille, as_read=True)

        def draw(monitor: Monitor) -> DotPicture:
            from nwtui.tui.session.trust.dot_view import picture

            pieces = [
                each for each in findings.pieces if each.record.sequence is solution.a and each.read is solution.b
            ]
            paths = [each.path.alignment for each in pieces]
            return picture(solution.as_read(), paths, [], frame, self._braille, monitor)

        if findings is not self._drawn_from:
            self._drawn_from, self._pictures = findings, OnDemand(self.session.jobs, PICTURE, "Drawing", MAX_PICTURES)
        return self._pictures.get((solution.a.id, solution.b.id, frame), draw)

    def retry(self) -> None:
        self._pictures.retry()

    def move(self, findings: Findings, here: Locus, down: int, across: int, paging: bool = False) -> None:
        if self._frame:
            self.slide(
                findings, here, (down + across) * max(1, round(2 * self._frame.rows.scale)) * (4 if paging else 1)
            )

    def click(self, findings: Findings, here: Locus, x: int, y: int) -> None:
        """To the alignment at that height of A."""
        if self._frame and y >= self._top:
            record = here.piece.record
            place = record.sequence.position(max(self._frame.rows.middle(2 * (y - self._top)) - 1, 0)) - 1
            if locus := findings.locus_at(Site(record.id, place), here.piece):
                self.session.go(locus)
            else:
                self.session.say("B does not cover that part of A")


def _cursor_as_read(cursor: Cursor) -> Place:
    solution, problem = cursor.solution, cursor.problem
    sides = zip((solution.a, solution.b), (problem.a, problem.b), cursor.path.place(cursor.column), strict=True)
    row, column = ((whole.index(posed.position(max(line - 1, 0)) - 1) or 0) + 1 for whole, posed, line in sides)
    return row, column
