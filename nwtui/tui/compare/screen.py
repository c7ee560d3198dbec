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
from nwtui.tui.compare.panes.reads import ReadsPane
from nwtui.tui.compare.panes.wrapped import WrappedPane
from nwtui.tui.screen.result import ResultLayout
from nwtui.tui.session.session import Session

if TYPE_CHECKING:
    from nwtui.tui.compare.dialogs import CompareDialogs
    from nwtui.tui.session.saving import SaveFormat

MIN_SIDE_BY_SIDE_WIDTH = 110
# The shares of the screen's height that the overview may take, and a list that is over or under the reads.
OVERVIEW_SHARE, LIST_SHARE = 0.3, 0.27


class CompareScreen(ResultLayout):
    PANES = ("overview", "alignment", "differences", "map", "reads")
    HOME, LEGEND = "differences", LEGEND
    CSS_PATH = "compare.tcss"

    def __init__(self, session: Session, ascii_only: bool) -> None:
        self.listing = Listing(session)
        self.overview, self.alignment = OverviewPane(session, "overview"), WrappedPane(session, "alignment")
        self.differences = DifferencesPane(session, "differences", self.listing)
        self.map = DotMapPane(session, "map", ascii_only)
        self.reads = ReadsPane(session, "reads", ascii_only)
        self.below = Widget(self.alignment, Widget(self.differences, self.map, id="side"), id="below")
        super().__init__(session, (self.overview, self.alignment, self.differences, self.map, self.reads))

    def compose_panes(self) -> ComposeResult:
        yield self.overview
        yield self.reads
        yield self.below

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
            Action.FIND.does(lambda: self.dialogs.find()),
            Action.FILTER.does(lambda: self.dialogs.filter(), is_on=self.listing.filter != ALL),
            Action.SORT.does(self._sort, is_on=self.listing.by_size),
            Action.DOT_PLOT.does(self._toggle_map, is_on=self.focused is self.map),
        ]

    def hints(self) -> list[Hint]:
        findings, session = self.session.findings, self.session
        samples = [hint("sample", Action.NEXT, Action.PREVIOUS)] if session.samples.place(session.inputs) else []
        if samples and session.inputs.as_diff and not session.earlier_layout:
            samples.append(hint("all", Action.ALL_SAMPLES))
        go_to, save = hint("go to", Action.GO_TO), hint("save", Action.SAVE)
        if not (findings and findings.comparison.aligned):
            hints = [*samples, hint("open", Action.OPEN)]
        elif findings.events:
            difference = hint("difference", Action.PREVIOUS_DIFFERENCE, Action.NEXT_DIFFERENCE)
            hints = [*samples, hint("why here?", Action.CONFIRM), difference, go_to, save, hint("find", Action.FIND)]
        else:
            hints = [
                *samples,
                go_to,
                *([hint("list the unknown", Action.FILTER)] if findings.comparison.unknown else []),
                save,
            ]
        last = hint("back", Action.BACK) if self.focused is self.map else self.exit_hint()
        return [*self.trust_hints(), *hints, last]

    def wanted_classes(self, focus: str) -> set[str]:
        (width, height), cursor, findings = self.app.size, self.session.cursor, self.session.findings
        is_maximised = self.maximized is self.overview
        wanted = self.overview.wanted_height(width, height - 1 if is_maximised else round(OVERVIEW_SHARE * height) + 1)
        self.overview.styles.height = "1fr" if is_maximised else wanted
        is_narrow = width < MIN_SIDE_BY_SIDE_WIDTH
        classes = {"narrow"} if is_narrow else set()
        has_hits = bool(cursor and cursor.solution.hit and cursor.solution.hit.count > 1)
        if focus == "map":
            classes.add("on-map")
        elif is_narrow and focus == "alignment":
            classes.add("on-alignment")
        elif focus == "reads" or (findings and findings.has_reads and findings.pieces):
            classes.add("with-reads")
        elif has_hits or (findings and findings.is_rearranged):
            classes.add("with-map")
        room = round(LIST_SHARE * height)
        if findings and "with-reads" in classes:
            least = min(self.differences.wanted_height(findings), room) if is_narrow else room + 1
            self.below.styles.height = max(least, height - 1 - wanted - self.reads.wanted_height(findings))
        else:
            self.below.styles.height = "1fr"
        return classes

    def on_screen_resume(self) -> None:
        self.map.retry()

    def _toggle_map(self) -> None:
        self.focus_pane(self.HOME if self.focused is self.map else "map")

    def _explain(self) -> None:
        if self.session.is_current and self.session.findings:
            self.map.retry()
            self.session.explain()
        else:
            self.session.resume()

    def move(self, down: int, across: int, paging: bool = False) -> None:
        pane, findings, here = self.panes[self.focused_pane], self.session.findings, self.session.locus
        if findings and here and isinstance(pane, FindingsPane):
            pane.move(findings, here, down, across, paging)

    def turn_page(self, down: int, across: int) -> None:
        self.move(down, across, paging=True)

    def next_difference(self, direction: int) -> None:
        findings = self.session.findings
        if findings and not self.listing.step(findings, direction):
            self.session.say(f"The list has nothing {'after' if direction > 0 else 'before'} this")

    def jump(self, to_end: bool) -> None:
        findings, here = self.session.findings, self.session.locus
        if findings and self.focused is self.differences and (rows := self.listing.rows(findings)):
            self.listing.go(findings, len(rows) if to_end else 0)
        elif here:
            self.session.go(here._replace(column=here.piece.path.length if to_end else 1))

    def _sort(self) -> None:
        self.listing.by_size = not self.listing.by_size
        if self.session.findings and self.listing.by_size:
            self.listing.go(self.session.findings, 0)
