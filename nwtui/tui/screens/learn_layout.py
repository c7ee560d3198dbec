"""The Learn screen's panes: where they go, and which fold when room is short."""

from textual.app import ComposeResult
from textual.widget import Widget

from nwtui.tui.keys import learn as keys
from nwtui.tui.model.session import Session
from nwtui.tui.panes.alignment import AlignmentPane
from nwtui.tui.panes.form import Form
from nwtui.tui.panes.matrix import MatrixPane
from nwtui.tui.panes.minimap import MapPane
from nwtui.tui.panes.scoring import ScoringPane
from nwtui.tui.panes.sequences import SequencesPane
from nwtui.tui.panes.statistics import StatisticsPane
from nwtui.tui.panes.traceback import TracebackPane
from nwtui.tui.screens.layout import Layout

MIN_UNFOLDED_WIDTH, MIN_UNFOLDED_HEIGHT = 116, 32
BROAD, TALL = 160, 42


class LearnLayout(Layout):
    KEYS, HOME = keys.KEYS, "matrix"
    CSS_PATH = "learn.tcss"

    def __init__(self, session: Session, ascii_only: bool) -> None:
        self.sequences, self.scoring = SequencesPane(session, "sequences"), ScoringPane(session, "scoring")
        self.matrix, self.alignment = MatrixPane(session, "matrix", ascii_only), AlignmentPane(session, "alignment")
        others = TracebackPane(session, "traceback"), StatisticsPane(session, "statistics")
        # The map comes after the matrix, whose view it shows.
        last = MapPane(session, "map", self.matrix)
        super().__init__(session, (self.sequences, self.scoring, self.matrix, *others, self.alignment, last))

    def compose(self) -> ComposeResult:
        self.fold()
        panes = self.panes
        left = Widget(self.sequences, self.scoring, panes["map"], id="left")
        yield Widget(left, self.matrix, Widget(panes["traceback"], panes["statistics"], id="right"), id="top")
        yield self.alignment
        yield self.footer

    def first_pane(self) -> str:
        a, b = (slot.letters for slot in self.session.inputs.slots)
        self.sequences.row = int(bool(a and not b))
        return "matrix" if b else "sequences"

    def hints(self) -> str:
        explorer = self.session.explorer
        if isinstance(self.focused, Form):
            return self.focused.hints
        if explorer and explorer.attempt:
            return keys.TRYING_LOCAL if explorer.problem.mode.local else keys.TRYING
        if explorer and explorer.replay:
            return keys.FILLING
        hints = keys.LARGE if explorer and explorer.path.length > 60 else keys.TRACING
        return hints.replace("|", "|1/2 edit|", 1) if self.has_class("narrow") else hints

    def wanted_classes(self, focus: str) -> set[str]:
        width, height = self.app.size
        narrow, on_left = width < MIN_UNFOLDED_WIDTH, focus in ("sequences", "scoring", "map")
        short = height < MIN_UNFOLDED_HEIGHT
        wanted = {"narrow": narrow, "short": short, "broad": width >= BROAD, "tall": height >= TALL}
        wanted["small"] = self.session.explorer is None or self.session.explorer.is_small
        # Restyling is slow, so a class is set only where it moves something.
        wanted["on-left"] = narrow and on_left
        wanted[f"on-{focus}"] = focus == "map" or (short and focus in ("statistics", "alignment"))
        self.alignment.shows_score = narrow and on_left
        return {name for name, applies in wanted.items() if applies}
