"""What the Learn screen offers, and how it does each thing."""

from functools import partial
from typing import TYPE_CHECKING

from nwtui.core.errors import UsageError
from nwtui.core.moves import DIAG, LEFT, UP
from nwtui.core.problem import Problem
from nwtui.tui.actions.table import Action, Hint, Offer, Offers, hint
from nwtui.tui.learn.layout import MAX_LESSON_LETTERS, LearnLayout
from nwtui.tui.learn.player import Player
from nwtui.tui.learn.settings import setting_offers
from nwtui.tui.screen.base import Series
from nwtui.tui.session.session import Session
from nwtui.tui.session.table import views
from nwtui.tui.widgets.form import Form

if TYPE_CHECKING:
    from nwtui.tui.learn.dialogs import LearnDialogs
    from nwtui.tui.practice.round import Round
    from nwtui.tui.session.saving import SaveFormat

_CHOICES = {(-1, -1): DIAG, (-1, 0): UP, (0, -1): LEFT}
_VIEWS = {
    Action.SCORES: views.SCORES,
    Action.DIRECTIONS: views.DIRECTIONS,
    Action.THREE_TABLES: views.THREE_TABLES,
    Action.NEAR_OPTIMAL: views.NEAR_OPTIMAL,
    Action.DOT_PLOT: views.DOTS,
}

_STEP, _LEAVE = hint("step", Action.NEXT, Action.PREVIOUS), hint("leave", Action.BACK)
_OPEN, _EXAMPLES = hint("open", Action.OPEN), hint("examples", Action.EXAMPLES)
_LESSON_HINTS = [
    hint("step", Action.NEXT),
    _OPEN,
    _EXAMPLES,
    Hint("1", "type your own"),
    hint("practice", Action.PRACTISE),
    hint("watch the fill", Action.REPLAY),
    hint("save", Action.SAVE),
]
_LARGE_HINTS = [
    hint("difference", Action.PREVIOUS_DIFFERENCE, Action.NEXT_DIFFERENCE),
    hint("go to", Action.GO_TO),
    hint("zoom", Action.ZOOM_IN, Action.ZOOM_OUT),
    _STEP,
    hint("save", Action.SAVE),
    _OPEN,
    hint("find", Action.FIND),
]
_READING_HINTS = [
    hint("the table", Action.CONFIRM),
    hint("save", Action.SAVE),
    _LARGE_HINTS[0],
    _OPEN,
    hint("go to", Action.GO_TO),
    hint("find", Action.FIND),
]
_TRYING_HINTS = [
    Hint("d↑←", "move"),
    hint("take back", Action.PREVIOUS),
    hint("best move", Action.NEXT),
    _LEAVE,
]


class LearnScreen(LearnLayout):
    def __init__(self, session: Session, ascii_only: bool) -> None:
        super().__init__(session, ascii_only)
        self.player = Player(self)
        # The practice that was left, and the pair that was on show after it.
        self._practice: tuple[Round, object] | None = None

    @property
    def dialogs(self) -> "LearnDialogs":
        from nwtui.tui.learn.dialogs import LearnDialogs

        return LearnDialogs(self)

    def offers(self) -> Offers:
        return [*super().offers(), *self._step_offers(), *self._lesson_offers(), *self._view_offers()]

    def _step_offers(self) -> Offers:
        return [
            Action.NEXT.does(partial(self._step, 1)),
            Action.PREVIOUS.does(partial(self._step, -1)),
            Action.PLAY.does(self._play),
            Action.FASTER.does(partial(self.step_through, "speed", self.player.change_speed)),
            Action.SLOWER.does(partial(self.step_through, "speed", self.player.change_speed, -1)),
            Action.DIAGONAL.does(partial(self.move, -1, -1)),
            Action.FIRST.does(partial(self.jump, False), "First step, or the alignment's first column"),
            Action.LAST.does(partial(self.jump, True), "Last step, or the alignment's last column"),
            Action.CONFIRM.does(self._confirm, needs_result=False),
        ]

    def _lesson_offers(self) -> Offers:
        def optimum(direction: int) -> None:
            self.cursor.next_alternative(direction)

        cursor = self.session.cursor
        return [
            Action.REPLAY.does(self._replay, is_on=bool(cursor and cursor.replay)),
            Action.REPLAY_ORDER.does(partial(self.step_through, "order", self._next_order)),
            Action.ATTEMPT.does(self._attempt, is_on=bool(cursor and cursor.attempt)),
            Action.PRACTISE.does(self._practise),
            Action.LOCAL.does(self._toggle_local, is_on=self.session.settings.mode.local, needs_result=False),
            Action.NEXT_OPTIMUM.does(partial(self.step_through, "optimum", optimum)),
            Action.PREVIOUS_OPTIMUM.does(partial(self.step_through, "optimum", optimum, -1)),
            Action.OPTIMA.does(lambda: self.dialogs.optima()),
            Action.BRANCH.does(partial(self.step_through, "branch", lambda _: self.cursor.next_branch())),
            Action.SUBSTITUTION.does(lambda: self.help_dialogs.substitution(self.cursor.problem, self.cursor.cell)),
            Action.SWEEP.does(lambda: self.dialogs.sweep()),
            Action.SAVE_TABLE.does(partial(self._save_one_of, "table")),
            Action.SAVE_WORKSHEET.does(partial(self._save_one_of, "worksheet")),
        ]

    def _view_offers(self) -> Offers:
        matrix, shown = self.matrix, self.matrix.table_view
        return [
            *(action.does(partial(self._show_view, view), is_on=view == shown) for action, view in _VIEWS.items()),
            Action.WHOLE.does(self._toggle_whole, is_on=matrix.shows_whole),
            Action.ZOOM_IN.does(partial(self._zoom, -1)),
            Action.ZOOM_OUT.does(partial(self._zoom, 1)),
            Action.DIFFERENCES_ONLY.does(self._toggle_differences_only, is_on=self.alignment.differences_only),
        ]

    def settings(self) -> list[Offer]:
        return setting_offers(self.scoring.fields, self._edit_setting, self._choose_setting)

    def hints(self) -> list[Hint]:
        cursor = self.session.cursor
        if isinstance(self.focused, Form):
            return self.focused.hints
        if cursor and cursor.attempt:
            stop = [hint("stop", Action.CONFIRM)] if cursor.problem.mode.local else []
            return [_TRYING_HINTS[0], *stop, *_TRYING_HINTS[1:]]
        if cursor and cursor.activity:
            play = hint("pause" if self.player.is_playing else "play", Action.PLAY)
            order = [hint("order", Action.REPLAY_ORDER)] if cursor.replay else []
            return [_STEP, play, hint("to the end", Action.LAST), *order, _LEAVE]
        if self.is_read:
            return [*self.trust_hints(), *_READING_HINTS, self.exit_hint()]
        if self.opens_on_alignment:
            return [*self.trust_hints(), *_LARGE_HINTS, hint("alignment", Action.BACK)]
        hints = _LARGE_HINTS if cursor and cursor.path.length > MAX_LESSON_LETTERS else _LESSON_HINTS
        is_usual = self.matrix.table_view == views.SCORES
        return [*self.trust_hints(), *hints, self.exit_hint() if is_usual else hint("scores", Action.BACK)]

    def about_spare_key(self, key: str) -> str:
        return f"{key} is no key here. To type a sequence, press 1 first; ? lists the keys"

    def save_formats(self) -> "list[SaveFormat]":
        from nwtui.tui.learn.saving import learn_formats

        return learn_formats(self.cursor.is_small, shows_dots=self.matrix.table_view == views.DOTS)

    def _save_one_of(self, word: str) -> None:
        from nwtui.tui.learn.saving import LESSON_FORMATS

        self.save_dialogs.save([each for each in LESSON_FORMATS if each.label.startswith(word)])

    def on_form_browse(self, event: Form.Browse) -> None:
        self.dialogs.browse(event.key)

    def _begin_steps(self) -> None:
        """Steps are taken in the table. The traceback starts at its end, where the reading of an alignment does not."""
        if self.is_read:
            if self.cursor.column == 1:
                self.cursor.jump(to_end=False)
            self.focus_pane("matrix")

    def _step(self, count: int) -> None:
        self._begin_steps()
        self.cursor.step(count)

    def _play(self) -> None:
        self._begin_steps()
        self.player.toggle()
        self.series = Series("speed", self.player.change_speed) if self.player.is_playing else None

    def jump(self, to_end: bool) -> None:
        cursor = self.cursor
        # The traceback runs from the right, but the alignment is read from the left.
        if self.focused is self.alignment and not cursor.activity:
            cursor.slide(cursor.path.length if to_end else -cursor.path.length)
        else:
            cursor.jump(to_end)

    def move(self, down: int, across: int) -> None:
        cursor, (rows, columns) = self.cursor, self.matrix.stride
        if cursor.attempt:
            if (down, across) in _CHOICES:
                cursor.choose(_CHOICES[down, across])
            else:
                self.session.say("A traceback moves up, left or diagonally (d); p takes a move back")
        elif self.focused is self.alignment:
            cursor.slide(across or self.alignment.stride * down)
        else:
            cursor.look_at(cursor.cell[0] + down * rows, cursor.cell[1] + across * columns)

    def turn_page(self, down: int, across: int) -> None:
        (row, column), (rows, columns) = self.cursor.cell, self.matrix.view
        if self.focused is self.alignment:
            self.cursor.slide((down + across) * self.alignment.page_size)
            return
        # A picture may hold the whole table, so a page of it is a part.
        part = 1 if self.matrix.shows_numbers else 4
        self.cursor.look_at(row + down * max(1, len(rows) // part), column + across * max(1, len(columns) // part))

    def _confirm(self) -> None:
        if self.session.cursor and self.cursor.attempt and self.cursor.problem.mode.local:
            self.cursor.choose(None)
        elif self.is_read and self.session.is_current:
            self.session.resume()
            self.focus_pane("matrix")
        else:
            self.session.resume()

    def _replay(self) -> None:
        self.cursor.toggle_replay()
        self.focus_pane("matrix")

    def _next_order(self, direction: int) -> None:
        self.cursor.next_order(direction)
        self.focus_pane("matrix")

    def _attempt(self) -> None:
        self.cursor.toggle_attempt()
        self.focus_pane("matrix")

    def _toggle_local(self) -> None:
        self._choose_setting("mode", "global" if self.session.settings.mode.local else "local")

    def _choose_setting(self, key: str, value: str) -> None:
        self.scoring.set_field(key, value, is_typed=False)

    def _edit_setting(self, key: str) -> None:
        self.focus_pane("scoring")
        self.scoring.select([field.key for field in self.scoring.fields].index(key))

    def _show_view(self, view: str) -> None:
        if self.cursor.hides_answer and view in views.TRUST_VIEWS:
            self.session.say("That view would give the answer away; esc leaves this first")
        elif reason := views.lacking(view, self.cursor.problem):
            self.session.say(reason)
        else:
            self.matrix.show_view(view)
            self.focus_pane("matrix")

    def leave_view(self) -> bool:
        if self.matrix.show_usual():
            return True
        if self.is_read == self.opens_on_alignment or self.focused_pane != self.home:
            return False
        self.focus_pane("matrix" if self.is_read else "alignment")
        return True

    def _toggle_whole(self) -> None:
        self.matrix.toggle_whole()
        self.focus_pane("matrix")

    def _zoom(self, outwards: int) -> None:
        self.matrix.change_zoom(outwards)
        if self.is_read:
            self.focus_pane("matrix")

    def _toggle_differences_only(self) -> None:
        self.alignment.differences_only = not self.alignment.differences_only

    def _practise(self) -> None:
        """Carry on with the practice that was left; or begin one on this pair, or on a short one with its scoring."""
        from nwtui.tui.practice.round import Round
        from nwtui.tui.practice.screen import PracticeScreen, find_pair

        session = self.session

        def keep(left: Round) -> None:
            self._practice = (left, session.inputs) if left.is_under_way else None
            if left.is_under_way:
                session.say("Your answers are kept: P carries on")

        def begin(round: Round) -> None:
            screen = PracticeScreen(session, round, keep)
            screen.use_palette(self.palette)
            self.app.push_screen(screen)

        def begin_anew(problem: Problem) -> None:
            begin(Round(problem))

        if not session.is_current:
            session.say("These inputs are not aligned yet")
            return
        self.player.pause()
        # What they would report must not arrive over the empty table.
        session.jobs.cancel("route", "chance")
        if self._practice and self._practice[1] == session.inputs:
            begin(self._practice[0])
            return
        try:
            begin_anew(self.cursor.problem)
        except UsageError:
            session.say("That pair does not suit filling in by hand, so here is a short one with its scoring")
            find_pair(session, self.cursor.problem, begin_anew)
