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
    from nwtui.tui.session.saving import Kind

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

    def save_kinds(self) -> "list[Kind]":
        from nwtui.tui.learn.saving import LESSON_KINDS
        from nwtui.tui.session.saving import dot_plot_kind

        first, *rest = super().save_kinds()
        usual = [first, *(LESSON_KINDS if self.explorer.path.length <= MAX_LESSON_COLUMNS else ()), *rest]
        return [dot_plot_kind(), *usual] if self.matrix.table_view == DOTS else [*usual, dot_plot_kind()]

    async def action_perform(self, action: str) -> None:
        if action.partition("(")[0] not in _KEEP_PLAYING:
            self._pause()
        await super().action_perform(action)

    def on_form_browse(self, event: Form.Browse) -> None:
        self.dialogs.browse(event.key)

    def action_step(self, count: int) -> None:
        self.explorer.step(count)

    def action_jump(self, to_end: bool) -> None:
        explorer = self.explorer
        # The traceback runs from the right, but the alignment is read from the left.
        if self.focused is self.alignment and not (explorer.replay or explorer.attempt):
            explorer.slide(explorer.path.length if to_end else -explorer.path.length)
        else:
            explorer.jump(to_end)

    def action_play(self) -> None:
        if self._player:
            self._pause()
            return
        if self.explorer.at_last_step:
            self.explorer.jump(to_end=False)
        self.explorer.step(0 if self.explorer.attempt is None else 1)
        self._play()

    def action_speed(self, direction: int) -> None:
        self.speed = SPEEDS[max(0, min(SPEEDS.index(self.speed) + direction, len(SPEEDS) - 1))]
        self.session.say(f"Playing speed: {self.speed:,} step{'s' * (self.speed > 1)} a second")
        if self._player:
            self._play()

    def _play(self) -> None:
        explorer, rate = self.explorer, min(self.speed, MAX_FRAME_RATE)

        def frame() -> None:
            if explorer is not self.explorer or not explorer.step(self.speed // rate) or explorer.at_last_step:
                self._pause()
            self.redraw()

        self._pause()
        self._player = self.set_interval(1 / rate, frame)

    def _pause(self) -> None:
        if self._player:
            self._player.stop()
            self._player = None

    def action_move(self, down: int, across: int) -> None:
        explorer, (rows, columns) = self.explorer, self.matrix.stride
        if explorer.attempt:
            if (down, across) in _CHOICES:
                explorer.choose(_CHOICES[down, across])
            else:
                self.session.say("A traceback moves up, left or diagonally (d); p takes a move back")
        elif self.focused is self.alignment:
            explorer.slide(across or 10 * down)
        else:
            explorer.go(explorer.cursor[0] + down * rows, explorer.cursor[1] + across * columns)

    def action_page(self, down: int, across: int) -> None:
        (row, column), (rows, columns) = self.explorer.cursor, self.matrix.view
        if self.focused is self.alignment:
            self.explorer.slide((down + across) * self.alignment.size.width * 3 // 4)
            return
        # A picture may hold the whole table, so a page of it is a part.
        part = 1 if self.matrix.shows_numbers else 4
        self.explorer.go(row + down * max(1, len(rows) // part), column + across * max(1, len(columns) // part))

    def action_replay(self) -> None:
        self.explorer.toggle_replay()

    def action_replay_order(self) -> None:
        self.explorer.next_order()

    def action_attempt(self) -> None:
        self.explorer.toggle_attempt()
        self.action_pane("matrix")

    def action_alternative(self, direction: int) -> None:
        self.explorer.next_alternative(direction)

    def action_branch(self) -> None:
        self.explorer.next_branch()

    def action_view(self) -> None:
        if self.explorer.hides_answer:
            self.session.say("The other views would give the answer away; esc leaves this first")
        else:
            self.matrix.next_view(self.explorer)

    def action_directions(self) -> None:
        self.matrix.toggle_directions()

    def action_layers(self) -> None:
        if self.explorer.problem.scoring.affine:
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
            begin(self.explorer.problem)
        except UsageError:
            self.session.say("That pair does not suit filling in by hand, so here is a short one with its scoring")
            find_pair(self.session, self.explorer.problem, begin)

    def action_whole(self) -> None:
        self.matrix.toggle_whole()

    def action_zoom(self, outwards: int) -> None:
        self.matrix.change_zoom(outwards)

    def action_differences_only(self) -> None:
        self.alignment.differences_only = not self.alignment.differences_only

    def action_confirm(self) -> None:
        if self.session.explorer and self.explorer.attempt and self.explorer.problem.mode.local:
            self.explorer.choose(None)
        else:
            self.session.resume()
