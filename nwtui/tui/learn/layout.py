"""The Learn screen's panes, and where they go."""

from textual.app import ComposeResult
from textual.geometry import Size

from nwtui.tui.learn.folding import MIN_UNFOLDED_WIDTH, Folding, Reading, fold, fold_for_reading
from nwtui.tui.learn.legend import LEGEND
from nwtui.tui.learn.matrix.pane import MatrixPane
from nwtui.tui.learn.panes.alignment import AlignmentPane
from nwtui.tui.learn.panes.minimap import MapPane
from nwtui.tui.learn.panes.scoring import ScoringPane
from nwtui.tui.learn.panes.sequences import SequencesPane
from nwtui.tui.learn.panes.statistics import StatisticsPane
from nwtui.tui.learn.panes.traceback import TracebackPane
from nwtui.tui.learn.panes.trust import TrustPane
from nwtui.tui.screen.result import ResultLayout
from nwtui.tui.session.cursor import MAX_SMALL
from nwtui.tui.session.inputs.inputs import Slot
from nwtui.tui.session.session import Session
from nwtui.tui.session.table.views import SCORES
from nwtui.tui.widgets.board import Board
from nwtui.tui.widgets.form import Form

# Past this many letters, finding one's way matters more than the lessons.
MAX_LESSON_LETTERS = 60


class LearnLayout(ResultLayout):
    """Learn's panes. The table has most of the room, unless the alignment `is_read`, when that has."""

    PANES = ("sequences", "scoring", "matrix", "traceback", "statistics", "alignment", "map")
    HOME, LEGEND = "matrix", LEGEND

    def __init__(self, session: Session, ascii_only: bool) -> None:
        self.sequences, self.scoring = SequencesPane(session, "sequences"), ScoringPane(session, "scoring")
        self.matrix, self.alignment = MatrixPane(session, "matrix", ascii_only), AlignmentPane(session, "alignment")
        others = TracebackPane(session, "traceback"), StatisticsPane(session, "statistics"), TrustPane(session, "trust")
        # The map comes after the matrix, whose view it shows.
        last = MapPane(session, "map", self.matrix)
        panes = self.sequences, self.scoring, self.matrix, *others, self.alignment, last
        super().__init__(session, panes)
        self._folding: Folding | Reading = Folding(0, {}, 0, {}, 0)
        self._board = Board(lambda size: self._folding.regions(size), *panes)
        self._slots: tuple[Slot, ...] = ()
        self.is_read = self.opens_on_alignment

    def compose_panes(self) -> ComposeResult:
        yield self._board

    @property
    def home(self) -> str:
        return "alignment" if self.is_read else "matrix"

    @property
    def opens_on_alignment(self) -> bool:
        """Whether this is a pair that was opened for its result, and is too long for its table to be a lesson."""
        session = self.session
        inputs = session.cursor.solution.inputs if session.cursor else session.inputs
        longest = max(len(slot.letters) for slot in inputs.slots)
        is_long = longest > (MAX_SMALL if all(slot.file for slot in inputs.slots) else MAX_LESSON_LETTERS)
        is_usual = inputs.layout == "learn" and session.table_view == SCORES and not session.earlier_layout
        return is_long and is_usual and all(slot.sequence for slot in inputs.slots)

    def first_pane(self) -> str:
        a, b = (slot.letters for slot in self.session.inputs.slots)
        if a and b:
            return self.home
        self.sequences.select(int(bool(a)))
        return "sequences"

    def focus_pane(self, name: str) -> None:
        if name in ("matrix", "traceback", "map"):
            self.is_read = False
        elif name == "alignment":
            self.is_read = not (self.session.cursor and self.cursor.is_small)
        super().focus_pane(name)

    def redraw(self) -> None:
        if self.session.cursor and self.is_mounted:
            self._meet_pair()
        super().redraw()

    def _meet_pair(self) -> None:
        """Show a new pair in the way that suits it. One that is being typed, or was only swapped, is not new."""
        cursor, earlier = self.cursor, self._slots
        self._slots = slots = cursor.solution.inputs.slots
        is_new = any(all(slot is not old for old in earlier) for slot in slots)
        is_typing = isinstance(self.focused, Form)
        if is_new and self.opens_on_alignment:
            self.is_read = True
            if cursor.cell == cursor.path.alignment.end and not cursor.activity:
                cursor.slide(-cursor.path.length)
        elif cursor.is_small or (is_new and not is_typing):
            self.is_read = False
        if is_new and not is_typing:
            self.focus_pane(self.first_pane())

    def fold(self, focus: str | None = None) -> None:
        size, focus = Size(self.app.size.width, self.app.size.height - 1), focus or self.focused_pane
        folding: Folding | Reading | None = None
        if self.is_read:
            folding = fold_for_reading(size, self.alignment.wrapped_height)
        if folding is None or focus not in folding.regions(size):
            table = self.matrix.needed_size(spacious=size.width >= MIN_UNFOLDED_WIDTH)
            folding = fold(size, focus, table, bool(self.session.cursor and self.cursor.problem.options.confidence))
        if folding != self._folding:
            self._folding = folding
            self._board.rearrange()
        # The frames that stay in view take over the scoring and the score.
        shown, is_alone = folding.regions(size), self.maximized is not None
        is_crowded = isinstance(folding, Folding) and folding.traceback_below
        self.matrix.shows_scoring = is_alone or is_crowded
        self.alignment.shows_scoring = is_alone or not (is_crowded or "scoring" in shown)
        self.alignment.shows_score = "statistics" not in shown
