"""What each key of the Learn screen does."""

from typing import TYPE_CHECKING

from textual.timer import Timer

from nwtui.core.errors import UsageError
from nwtui.core.moves import DIAG, LEFT, UP
from nwtui.core.problem import Problem
from nwtui.tui.actions.table import Command
from nwtui.tui.learn.layout import MAX_LESSON_COLUMNS, LearnLayout
from nwtui.tui.learn.settings import setting_commands
from nwtui.tui.session.inputs.scoring_fields import change_field
from nwtui.tui.session.session import Session
from nwtui.tui.session.table.views import DOTS
from nwtui.tui.widgets.form import Form

if TYPE_CHECKING:
    from nwtui.tui.learn.dialogs import LearnDialogs
    from nwtui.tui.session.saving import SaveFormat

# Steps a second. Beyond the frame rate, a frame takes several.
SPEEDS = (1, 2, 5, 10, 50, 500, 5000)
MAX_FRAME_RATE = 10
_CHOICES = {(-1, -1): DIAG, (-1, 0): UP, (0, -1): LEFT}
_KEEP_PLAYING = {
    "play",
    "speed",
    "zoom",
    "whole",
    "directions",
    "differences_only",
    "replay_order",
    "maximise",
    "layers",
    "view",
}


class LearnScreen(LearnLayout):
    def __init__(self, session: Session, ascii_only: bool) -> None:
        super().__init__(session, ascii_only)
        self.speed = SPEEDS[1]
        self._player: Timer | None = None

    @property
    def dialogs(self) -> "LearnDialogs":
        from nwtui.tui.learn.dialogs import LearnDialogs

        return LearnDialogs(self)

    def commands(self) -> list[Command]:
        return [*super().commands(), *setting_commands(self.scoring.fields)]

    def save_formats(self) -> "list[SaveFormat]":
        from nwtui.tui.learn.saving import LESSON_FORMATS
        from nwtui.tui.session.saving import dot_plot_format

        first, *rest = super().save_formats()
        usual = [first, *(LESSON_FORMATS if self.cursor.path.length <= MAX_LESSON_COLUMNS else ()), *rest]
        return [dot_plot_format(), *usual] if self.matrix.table_view == DOTS else [*usual, dot_plot_format()]

    async def action_perform(self, action: str) -> None:
        if action.partition("(")[0] not in _KEEP_PLAYING:
            self._pause()
        await super().action_perform(action)

    def on_form_browse(self, event: Form.Browse) -> None:
        self.dialogs.browse(event.key)

    def action_step(self, count: int) -> None:
        self.cursor.step(count)

    def action_jump(self, to_end: bool) -> None:
        cursor = self.cursor
        # The traceback runs from the right, but the alignment is read from the left.
        if self.focused is self.alignment and not (cursor.replay or cursor.attempt):
            cursor.slide(cursor.path.length if to_end else -cursor.path.length)
        else:
            cursor.jump(to_end)

    def action_play(self) -> None:
        if self._player:
            self._pause()
            return
        if self.cursor.at_last_step:
            self.cursor.jump(to_end=False)
        self.cursor.step(0 if self.cursor.attempt is None else 1)
        self._play()

    def action_speed(self, direction: int) -> None:
        self.speed = SPEEDS[max(0, min(SPEEDS.index(self.speed) + direction, len(SPEEDS) - 1))]
        self.session.say(f"Playing speed: {self.speed:,} step{'s' * (self.speed > 1)} a second")
        if self._player:
            self._play()

    def _play(self) -> None:
        cursor, rate = self.cursor, min(self.speed, MAX_FRAME_RATE)

        def frame() -> None:
            if cursor is not self.cursor or not cursor.step(self.speed // rate) or cursor.at_last_step:
                self._pause()
            self.redraw()

        self._pause()
        self._player = self.set_interval(1 / rate, frame)

    def _pause(self) -> None:
        if self._player:
            self._player.stop()
            self._player = None

    def action_move(self, down: int, across: int) -> None:
        cursor, (rows, columns) = self.cursor, self.matrix.stride
        if cursor.attempt:
            if (down, across) in _CHOICES:
                cursor.choose(_CHOICES[down, across])
            else:
                self.session.say("A traceback moves up, left or diagonally (d); p takes a move back")
        elif self.focused is self.alignment:
            cursor.slide(across or 10 * down)
        else:
            cursor.go(cursor.cell[0] + down * rows, cursor.cell[1] + across * columns)

    def action_page(self, down: int, across: int) -> None:
        (row, column), (rows, columns) = self.cursor.cell, self.matrix.view
        if self.focused is self.alignment:
            self.cursor.slide((down + across) * self.alignment.size.width * 3 // 4)
            return
        # A picture may hold the whole table, so a page of it is a part.
        part = 1 if self.matrix.shows_numbers else 4
        self.cursor.go(row + down * max(1, len(rows) // part), column + across * max(1, len(columns) // part))

    def action_replay(self) -> None:
        self.cursor.toggle_replay()

    def action_replay_order(self) -> None:
        self.cursor.next_order()

    def action_attempt(self) -> None:
        self.cursor.toggle_attempt()
        self.action_pane("matrix")

    def action_alternative(self, direction: int) -> None:
        self.cursor.next_alternative(direction)

    def action_branch(self) -> None:
        self.cursor.next_branch()

    def action_view(self) -> None:
        if self.cursor.hides_answer:
            self.session.say("The other views would give the answer away; esc leaves this first")
        else:
            self.matrix.next_view(self.cursor)

    def action_directions(self) -> None:
        self.matrix.toggle_directions()

    def action_layers(self) -> None:
        if self.cursor.problem.scoring.affine:
            self.matrix.toggle_layers()
        else:
            self.session.say("Linear gaps need one table; affine gaps, which 2 sets, have three")

    def action_local(self) -> None:
        self.action_set("mode", "global" if self.session.settings.mode.local else "local")

    def action_set(self, key: str, value: str) -> None:
        self.session.change(change_field(self.session.inputs, self.session.settings, key, value))

    def action_edit(self, key: str) -> None:
        self.action_pane("scoring")
        self.scoring.select([field.key for field in self.scoring.fields].index(key))

    def action_practise(self) -> None:
        """On this pair, or on a new one with its scoring if this one does not suit."""
        from nwtui.tui.practice.screen import PracticeScreen, find_pair

        def begin(problem: Problem) -> None:
            screen = PracticeScreen(self.session, problem)
            screen.use_palette(self.palette)
            self.app.push_screen(screen)

        if not self.session.is_current:
            self.session.say("These inputs are not aligned yet")
            return
        # What they would report must not arrive over the empty table.
        self.session.jobs.cancel("route", "chance")
        try:
            begin(self.cursor.problem)
        except UsageError:
            self.session.say("That pair does not suit filling in by hand, so here is a short one with its scoring")
            find_pair(self.session, self.cursor.problem, begin)

    def action_whole(self) -> None:
        self.matrix.toggle_whole()

    def action_zoom(self, outwards: int) -> None:
        self.matrix.change_zoom(outwards)

    def action_differences_only(self) -> None:
        self.alignment.differences_only = not self.alignment.differences_only

    def action_confirm(self) -> None:
        if self.session.cursor and self.cursor.attempt and self.cursor.problem.mode.local:
            self.cursor.choose(None)
        else:
            self.session.resume()
