"""The Compare screen: where its panes go, and what each key does."""

from functools import partial
from typing import TYPE_CHECKING

from textual.app import ComposeResult
from textual.widget import Widget

from nwtui.tui.actions.table import Action, Hint, Offers, hint
from nwtui.tui.compare.legend import LEGEND
from nwtui.tui.compare.listing import ALL, Listing
from nwtui.tui.compare.panes.base import FindingsPane
from nwtui.tui.compare.panes.differences import DifferencesPane
from nwtui.tui.compare.panes.dot_map import DotMapPane
from nwtui.tui.compare.panes.overview import OverviewPane
from nwtui.tui.compare.panes.wrapped import WrappedPane
from nwtui.tui.screen.result import ResultLayout
from nwtui.tui.session.session import Session
from nwtui.tui.session.table.views import SCORES

if TYPE_CHECKING:
    from nwtui.tui.compare.dialogs import CompareDialogs
    from nwtui.tui.session.saving import SaveFormat

MIN_SIDE_BY_SIDE_WIDTH = 110


class CompareScreen(ResultLayout):
    PANES = ("overview", "alignment", "differences", "map")
    HOME, LEGEND = "differences", LEGEND
    CSS_PATH = "compare.tcss"

    def __init__(self, session: Session, ascii_only: bool) -> None:
        self.listing = Listing()
        self.overview, self.alignment = OverviewPane(session, "overview"), WrappedPane(session, "alignment")
        self.differences = DifferencesPane(session, "differences", self.listing)
        self.map = DotMapPane(session, "map", ascii_only)
        super().__init__(session, (self.overview, self.alignment, self.differences, self.map))

    def compose_panes(self) -> ComposeResult:
        yield self.overview
        yield Widget(self.alignment, Widget(self.differences, self.map, id="side"), id="below")

    @property
    def dialogs(self) -> "CompareDialogs":
        from nwtui.tui.compare.dialogs import CompareDialogs

        return CompareDialogs(self, self.listing)

    def save_formats(self) -> "list[SaveFormat]":
        from nwtui.tui.session.saving import difference_formats, dot_plot_format

        usual, dot_plot = difference_formats(), dot_plot_format(as_read=True)
        return [dot_plot, *usual] if self.focused is self.map else [*usual, dot_plot]

    def offers(self) -> Offers:
        session = self.session
        return [
            *super().offers(),
            Action.CONFIRM.does(self._explain, "Why here? This cell of the table", needs_result=False),
            Action.NEXT.does(partial(session.next_sample, 1), "Next sample"),
            Action.PREVIOUS.does(partial(session.next_sample, -1), "Previous sample"),
            Action.FIRST.does(partial(self.jump, False), "First difference, or the alignment's start"),
            Action.LAST.does(partial(self.jump, True), "Last difference, or the alignment's end"),
            Action.GO_TO.does(lambda: self.dialogs.go_to()),
            Action.FILTER.does(lambda: self.dialogs.filter(), is_on=self.listing.filter != ALL),
            Action.SORT.does(self._sort, is_on=self.listing.by_size),
            Action.DOT_PLOT.does(self._toggle_map, is_on=self.focused is self.map),
        ]

    def hints(self) -> list[Hint]:
        findings, session = self.session.findings, self.session
        samples = [hint("sample", Action.NEXT, Action.PREVIOUS)] if session.samples.place(session.inputs) else []
        go_to, save = hint("go to", Action.GO_TO), hint("save", Action.SAVE)
        if not (findings and findings.comparison.aligned):
            hints = [*samples, hint("open", Action.OPEN)]
        elif findings.differences:
            difference = hint("difference", Action.PREVIOUS_DIFFERENCE, Action.NEXT_DIFFERENCE)
            hints = [*samples, hint("why here?", Action.CONFIRM), difference, go_to, save, hint("find", Action.FIND)]
        else:
            hints = [*samples, go_to, *([hint("list the unknown", Action.FILTER)] if findings.unknown else []), save]
        last = hint("back", Action.BACK) if self.focused is self.map else self.exit_hint()
        return [*self.trust_hints(), *hints, last]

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

    def _toggle_map(self) -> None:
        self.focus_pane(self.HOME if self.focused is self.map else "map")

    def _explain(self) -> None:
        if self.session.is_current and self.session.findings:
            self.session.table_view = SCORES
            self.session.change_layout("learn")
        else:
            self.session.resume()

    def move(self, down: int, across: int, paging: bool = False) -> None:
        pane, findings = self.panes[self.focused_pane], self.session.findings
        if findings and findings.path.length and isinstance(pane, FindingsPane):
            pane.move(self.cursor, findings, down, across, paging)

    def turn_page(self, down: int, across: int) -> None:
        self.move(down, across, paging=True)

    def next_difference(self, direction: int) -> None:
        findings = self.session.findings
        if findings and not self.listing.step(findings, self.cursor, direction):
            self.session.say(f"The list has nothing {'after' if direction > 0 else 'before'} this")

    def jump(self, to_end: bool) -> None:
        findings, cursor = self.session.findings, self.cursor
        if findings and self.focused is self.differences and (rows := self.listing.rows(findings)):
            self.listing.go(findings, cursor, len(rows) * to_end)
        else:
            cursor.slide(cursor.path.length * (1 if to_end else -1))

    def _sort(self) -> None:
        self.listing.by_size = not self.listing.by_size
        if self.session.findings and self.listing.by_size:
            self.listing.go(self.session.findings, self.cursor, 0)
