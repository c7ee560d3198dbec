"""The Compare screen: where its panes go, and what each key does."""

from typing import TYPE_CHECKING

from textual.app import ComposeResult
from textual.widget import Widget

from nwtui.tui.compare.keys import KEYS
from nwtui.tui.compare.listing import Listing
from nwtui.tui.compare.panes.base import FindingsPane
from nwtui.tui.compare.panes.differences import DifferencesPane
from nwtui.tui.compare.panes.dot_map import DotMapPane
from nwtui.tui.compare.panes.overview import OverviewPane
from nwtui.tui.compare.panes.wrapped import WrappedPane
from nwtui.tui.screen.base import Layout
from nwtui.tui.session.session import Session
from nwtui.tui.session.table.views import SCORES

if TYPE_CHECKING:
    from nwtui.tui.compare.dialogs import CompareDialogs
    from nwtui.tui.session.saving import SaveFormat

MIN_SIDE_BY_SIDE_WIDTH = 110


class CompareScreen(Layout):
    KEYS, HOME = KEYS, "differences"
    CSS_PATH = "compare.tcss"

    def __init__(self, session: Session, ascii_only: bool) -> None:
        self.listing = Listing()
        self.overview, self.alignment = OverviewPane(session, "overview"), WrappedPane(session, "alignment")
        self.differences = DifferencesPane(session, "differences", self.listing)
        self.map = DotMapPane(session, "map", ascii_only)
        super().__init__(session, (self.overview, self.alignment, self.differences, self.map))

    def compose(self) -> ComposeResult:
        self.fold()
        yield self.overview
        yield Widget(self.alignment, Widget(self.differences, self.map, id="side"), id="below")
        yield self.footer

    @property
    def dialogs(self) -> "CompareDialogs":
        from nwtui.tui.compare.dialogs import CompareDialogs

        return CompareDialogs(self, self.listing)

    def save_formats(self) -> "list[SaveFormat]":
        from nwtui.tui.session.saving import difference_formats, dot_plot_format

        usual, dot_plot = difference_formats(), dot_plot_format(as_read=True)
        return [dot_plot, *usual] if self.focused is self.map else [*usual, dot_plot]

    def hints(self) -> str:
        findings, session = self.session.findings, self.session
        samples = ["N/B sample"] * bool(session.samples.place(session.inputs))
        if not (findings and findings.comparison.aligned):
            hints = [*samples, "o open", "V learn"]
        elif findings.differences:
            hints = ["[/] difference", "enter why here?", *samples, "g go to", "s save", "f filter", "z sort"]
            hints += ["V learn", "/ find"]
        else:
            hints = [*samples, "g go to", *["f list the unknown"] * bool(findings.unknown), "s save", "V learn"]
        hints = ["y back", *hints] if self.focused is self.map else [*hints, "y map"]
        return "|".join([*self.trust_hints(), *hints, "? help", "q quit"])

    def wanted_classes(self, focus: str) -> set[str]:
        width = self.app.size.width
        self.overview.styles.height = "1fr" if self.maximized is self.overview else self.overview.wanted_height(width)
        cursor, findings = self.session.cursor, self.session.findings
        has_hits = bool(cursor and cursor.solution.hit and cursor.solution.hit.count > 1)
        classes = (
            {"on-map"}
            if focus == "map"
            else {"with-map"}
            if has_hits or (findings and findings.is_rearranged)
            else set()
        )
        if width >= MIN_SIDE_BY_SIDE_WIDTH:
            return classes
        return {"narrow", "on-alignment"} if focus == "alignment" else {"narrow", *classes}

    def action_map(self) -> None:
        self.action_pane(self.HOME if self.focused is self.map else "map")

    def action_explain(self) -> None:
        if self.session.is_current and self.session.findings:
            self.session.table_view = SCORES
            self.session.change_layout("learn")
        else:
            self.session.resume()

    def action_move(self, down: int, across: int, paging: bool = False) -> None:
        pane, findings = self.panes[self.focused_pane], self.session.findings
        if findings and findings.path.length and isinstance(pane, FindingsPane):
            pane.move(self.cursor, findings, down, across, paging)

    def action_page(self, down: int, across: int) -> None:
        self.action_move(down, across, paging=True)

    def action_difference(self, direction: int) -> None:
        findings = self.session.findings
        if findings and not self.listing.step(findings, self.cursor, direction):
            self.session.say(f"The list has nothing {'after' if direction > 0 else 'before'} this")

    def action_jump(self, to_end: bool) -> None:
        findings, cursor = self.session.findings, self.cursor
        if findings and self.focused is self.differences and (rows := self.listing.rows(findings)):
            self.listing.go(findings, cursor, len(rows) * to_end)
        else:
            cursor.slide(cursor.path.length * (1 if to_end else -1))

    def action_sort(self) -> None:
        self.listing.by_size = not self.listing.by_size
        if self.session.findings and self.listing.by_size:
            self.listing.go(self.session.findings, self.cursor, 0)
