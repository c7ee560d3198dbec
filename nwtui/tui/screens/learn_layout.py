"""The Learn screen: it lays out the panes, keeps them in step with the session, and folds them when room is short."""

from textual.app import ComposeResult
from textual.screen import Screen
from textual.widget import Widget

from nwtui.tui.keys import PANES
from nwtui.tui.model.explorer import Explorer
from nwtui.tui.model.session import Session
from nwtui.tui.panes.alignment import AlignmentPane
from nwtui.tui.panes.base import Lines
from nwtui.tui.panes.footer import Footer
from nwtui.tui.panes.matrix import MatrixPane
from nwtui.tui.panes.minimap import MapPane
from nwtui.tui.panes.scoring import ScoringPane
from nwtui.tui.panes.sequences import SequencesPane
from nwtui.tui.panes.statistics import StatisticsPane
from nwtui.tui.panes.traceback import TracebackPane
from nwtui.tui.terminal.colours import Palette

MIN_UNFOLDED_WIDTH, MIN_UNFOLDED_HEIGHT = 116, 32
BROAD, TALL = 160, 42


class LearnLayout(Screen[None]):
    AUTO_FOCUS = None
    ALLOW_SELECT = False

    def __init__(self, session: Session, ascii_only: bool) -> None:
        super().__init__()
        self.session, self._last_focus = session, "matrix"
        self.sequences, self.scoring = SequencesPane(session, "sequences"), ScoringPane(session, "scoring")
        self.matrix, self.alignment = MatrixPane(session, "matrix", ascii_only), AlignmentPane(session, "alignment")
        # The map comes after the matrix, whose view it shows.
        others = TracebackPane(session, "traceback"), StatisticsPane(session, "statistics")
        last = MapPane(session, "map", self.matrix), Footer(session, "footer")
        drawn: tuple[Lines, ...] = (self.sequences, self.scoring, self.matrix, *others, self.alignment, *last)
        self.panes = {pane.id: pane for pane in drawn}

    @property
    def explorer(self) -> Explorer:
        assert self.session.explorer is not None
        return self.session.explorer

    def compose(self) -> ComposeResult:
        self._arrange()
        panes = self.panes
        left = Widget(self.sequences, self.scoring, panes["map"], id="left")
        yield Widget(left, self.matrix, Widget(panes["traceback"], panes["statistics"], id="right"), id="top")
        yield self.alignment
        yield panes["footer"]

    def on_mount(self) -> None:
        a, b = (slot.letters for slot in self.session.inputs.slots)
        self.sequences.row = int(bool(a and not b))
        self.action_pane("matrix" if b else "sequences")

    def use_palette(self, palette: Palette) -> None:
        for pane in self.panes.values():
            pane.palette = palette

    def redraw(self) -> None:
        self._arrange()
        for pane in self.panes.values():
            pane.redraw()

    def on_resize(self) -> None:
        self._arrange()
        self.call_after_refresh(self.redraw)

    def on_descendant_focus(self) -> None:
        self.redraw()

    def on_lines_changed(self) -> None:
        self.redraw()

    def action_pane(self, name: str) -> None:
        self._arrange(name)
        self.set_focus(self.panes[name], scroll_visible=False)

    def action_next_pane(self, direction: int) -> None:
        self.action_pane(PANES[(PANES.index(self._focused_pane) + direction) % len(PANES)])

    @property
    def _focused_pane(self) -> str:
        # Nothing has the focus while the terminal's window is in the background.
        if self.focused and self.focused.id:
            self._last_focus = self.focused.id
        return self._last_focus

    def _arrange(self, focus: str | None = None) -> None:
        (width, height), focus = self.app.size, focus or self._focused_pane
        narrow, on_left = width < MIN_UNFOLDED_WIDTH, focus in ("sequences", "scoring", "map")
        short = height < MIN_UNFOLDED_HEIGHT
        wanted = {"narrow": narrow, "short": short, "broad": width >= BROAD, "tall": height >= TALL}
        wanted["small"] = self.session.explorer is None or self.session.explorer.is_small
        # Restyling is slow, so a class is set only where it moves something.
        wanted["on-left"] = narrow and on_left
        wanted[f"on-{focus}"] = focus == "map" or (short and focus in ("statistics", "alignment"))
        if (classes := {name for name, applies in wanted.items() if applies}) != self.classes:
            self.set_classes(classes)
        self.alignment.shows_score = narrow and on_left
