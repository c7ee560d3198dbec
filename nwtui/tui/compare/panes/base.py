"""What the panes of Compare share."""

from rich.segment import Segment
from textual import events

from nwtui.tui.compare.feature_lanes import Bar
from nwtui.tui.session.cursor import Cursor
from nwtui.tui.session.findings import Findings
from nwtui.tui.terminal.colours import REGULAR
from nwtui.tui.widgets.pane import Line, Pane, narrow, plain


class FindingsPane(Pane):
    """It is empty until the differences are known."""

    def draw(self, cursor: Cursor, width: int, height: int) -> list[Line]:
        findings = cursor.solution.findings
        return self.show(cursor, findings, width, height) if findings else []

    def show(self, cursor: Cursor, findings: Findings, width: int, height: int) -> list[Line]:
        raise NotImplementedError

    def move(self, cursor: Cursor, findings: Findings, down: int, across: int, paging: bool = False) -> None:
        """What the arrows do while the focus is here."""
        raise NotImplementedError

    def click(self, cursor: Cursor, findings: Findings, x: int, y: int) -> None:
        """At this cell of the body."""
        raise NotImplementedError

    def wheel(self, lines: int, sideways: bool) -> None:
        cursor, findings = self.session.cursor, self.session.findings
        if cursor and findings and cursor.path.length:
            self.move(cursor, findings, 1 if lines > 0 else -1, 0)

    def on_click(self, event: events.Click) -> None:
        cursor, findings = self.session.cursor, self.session.findings
        if cursor and findings and cursor.path.length and event.y > 0:
            self.click(cursor, findings, event.x - 1 - self.PADDING, event.y - 1)
            self.announce()

    def lane(self, bars: list[Bar]) -> Line:
        palette, line, x = self.palette, [], 0
        for bar in bars:
            line.append(Segment(" " * (bar.start - x), palette.text))
            line.append(Segment(narrow(plain(bar.text)), palette.accent + REGULAR if bar.codes else palette.faint))
            x = bar.end
        return line
