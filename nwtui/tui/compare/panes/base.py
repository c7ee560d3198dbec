"""What the panes of Compare share."""

from textual import events

from nwtui.tui.session.cursor import Cursor
from nwtui.tui.session.findings import Findings, Locus
from nwtui.tui.session.track import Site
from nwtui.tui.widgets.pane import Line, Pane


class FindingsPane(Pane):
    """It is empty until the differences are known."""

    def draw(self, cursor: Cursor, width: int, height: int) -> list[Line] | None:
        findings = cursor.solution.findings
        # On its way to Learn, the cursor is in a table already.
        if self.session.layout == "learn":
            return None
        return self.show(cursor, findings, width, height) if findings else []

    def show(self, cursor: Cursor, findings: Findings, width: int, height: int) -> list[Line]:
        raise NotImplementedError

    def move(self, findings: Findings, here: Locus, down: int, across: int, paging: bool = False) -> None:
        """What the arrows do while the focus is here."""
        raise NotImplementedError

    def click(self, findings: Findings, here: Locus, x: int, y: int) -> None:
        """At this cell of the body."""
        raise NotImplementedError

    def slide(self, findings: Findings, here: Locus, columns: int) -> None:
        """Move along the alignment, and from the end of a piece on to whatever is aligned next."""
        piece, direction = here.piece, 1 if columns > 0 else -1
        there = Locus(piece, max(1, min(here.column + columns, piece.path.length)))
        if there == here and columns:
            a_id, position = piece.site(here.column)
            beyond = Site(a_id, position + direction)
            there = findings.locus_at(beyond) or findings.locus_near(beyond, direction) or here
        self.session.go(there)

    def wheel(self, lines: int, sideways: bool) -> None:
        if (findings := self.session.findings) and (here := self.session.locus):
            self.move(findings, here, 1 if lines > 0 else -1, 0)

    def on_click(self, event: events.Click) -> None:
        if (findings := self.session.findings) and (here := self.session.locus) and event.y > 0:
            self.click(findings, here, event.x - 1 - self.PADDING, event.y - 1)
            self.announce()
