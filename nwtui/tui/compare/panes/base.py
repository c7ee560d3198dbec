"""What the panes of Compare share."""

from rich.segment import Segment
from textual import events

from nwtui.tui.compare.feature_lanes import Bar
from nwtui.tui.session.cursor import Explorer
from nwtui.tui.session.findings import Findings
from nwtui.tui.terminal.colours import REGULAR
from nwtui.tui.widgets.pane import Line, Pane, narrow, plain


class FindingsPane(Pane):
    """It is empty until the differences are known."""

    def draw(self, explorer: Explorer, width: int, height: int) -> list[Line]:
        findings = explorer.solution.findings
        return self.show(explorer, findings, width, height) if findings else []

    def show(self, explorer: Explorer, findings: Findings, width: int, height: int) -> list[Line]:
        raise NotImplementedError

    def move(self, explorer: Explorer, findings: Findings, down: int, across: int, paging: bool = False) -> None:
        """What the arrows do while the focus is here."""
        raise NotImplementedError

    def click(self, explorer: Explorer, findings: Findings, x: int, y: int) -> None:
        """At this cell of the body."""
        raise NotImplementedError

    def wheel(self, lines: int, sideways: bool) -> None:
        explorer, findings = self.session.explorer, self.session.findings
        if explorer and findings and explorer.path.length:
            self.move(explorer, findings, 1 if lines > 0 else -1, 0)

    def on_click(self, event: events.Click) -> None:
        explorer, findings = self.session.explorer, self.session.findings
        if explorer and findings and explorer.path.length and event.y > 0:
            self.click(explorer, findings, event.x - 1 - self.PADDING, event.y - 1)
            self.announce()

    def lane(self, bars: list[Bar]) -> Line:
        palette, line, x = self.palette, [], 0
        for bar in bars:
            line.append(Segment(" " * (bar.start - x), palette.text))
            line.append(Segment(narrow(plain(bar.text)), palette.accent + REGULAR if bar.codes else palette.faint))
            x = bar.end
        return line
