"""The Learn screen's panes, and where they go."""

from textual.app import ComposeResult
from textual.geometry import Size

from nwtui.tui.learn.folding import MIN_UNFOLDED_WIDTH, Folding, fold
from nwtui.tui.learn.legend import LEGEND
from nwtui.tui.learn.matrix.pane import MatrixPane
from nwtui.tui.learn.panes.alignment import AlignmentPane
from nwtui.tui.learn.panes.minimap import MapPane
from nwtui.tui.learn.panes.scoring import ScoringPane
from nwtui.tui.learn.panes.sequences import SequencesPane
from nwtui.tui.learn.panes.statistics import StatisticsPane
from nwtui.tui.learn.panes.traceback import TracebackPane
from nwtui.tui.screen.result import ResultLayout
from nwtui.tui.session.session import Session
from nwtui.tui.widgets.board import Board


class LearnLayout(ResultLayout):
    PANES = ("sequences", "scoring", "matrix", "traceback", "statistics", "alignment", "map")
    HOME, LEGEND = "matrix", LEGEND

    def __init__(self, session: Session, ascii_only: bool) -> None:
        self.sequences, self.scoring = SequencesPane(session, "sequences"), ScoringPane(session, "scoring")
        self.matrix, self.alignment = MatrixPane(session, "matrix", ascii_only), AlignmentPane(session, "alignment")
        others = TracebackPane(session, "traceback"), StatisticsPane(session, "statistics")
        # The map comes after the matrix, whose view it shows.
        last = MapPane(session, "map", self.matrix)
        panes = self.sequences, self.scoring, self.matrix, *others, self.alignment, last
        super().__init__(session, panes)
        self._folding = Folding(0, {}, 0, {}, 0)
        self._board = Board(lambda size: self._folding.regions(size), *panes)

    def compose_panes(self) -> ComposeResult:
        yield self._board

    def first_pane(self) -> str:
        a, b = (slot.letters for slot in self.session.inputs.slots)
        self.sequences.row = int(bool(a and not b))
        return "matrix" if b else "sequences"

    def fold(self, focus: str | None = None) -> None:
        width, height = self.app.size
        table = self.matrix.needed_size(spacious=width >= MIN_UNFOLDED_WIDTH)
        has_marks = bool(self.session.cursor and self.cursor.problem.options.confidence)
        folding = fold(Size(width, height - 1), focus or self.focused_pane, table, has_marks)
        if folding != self._folding:
            self._folding = folding
            self._board.rearrange()
        # The frames that stay in view take over the scoring and the score.
        lacks_scoring = "scoring" not in folding.left
        self.matrix.shows_scoring = self.maximized is not None or folding.traceback_below
        self.alignment.shows_scoring = self.maximized is not None or (lacks_scoring and not folding.traceback_below)
        self.alignment.shows_score = "statistics" not in folding.right
