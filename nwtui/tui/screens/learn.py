"""What each key of the Learn screen does."""

from typing import TYPE_CHECKING

from textual.timer import Timer

from nwtui.core.moves import DIAG, LEFT, UP
from nwtui.tui.model.session import Session
from nwtui.tui.panes.form import Form
from nwtui.tui.screens.learn_layout import LearnLayout

if TYPE_CHECKING:
    from nwtui.tui.screens.learn_dialogs import LearnDialogs

# Steps a second. Beyond the frame rate, a frame takes several.
SPEEDS = (1, 2, 5, 10, 50, 500, 5000)
MAX_FRAME_RATE = 10
_CHOICES = {(-1, -1): DIAG, (-1, 0): UP, (0, -1): LEFT}
_KEEP_PLAYING = {"play", "speed", "zoom", "whole", "directions", "differences_only", "replay_order", "maximise"}


class LearnScreen(LearnLayout):
    def __init__(self, session: Session, ascii_only: bool) -> None:
        super().__init__(session, ascii_only)
        self.speed = SPEEDS[1]
        self._player: Timer | None = None

    @property
    def dialogs(self) -> "LearnDialogs":
        from nwtui.tui.screens.learn_dialogs import LearnDialogs

        return LearnDialogs(self)

    async def action_perform(self, action: str) -> None:
        if action.partition("(")[0] not in _KEEP_PLAYING:
            self._pause()
        await super().action_perform(action)

    def on_form_browse(self, event: Form.Browse) -> None:
        self.dialogs.browse(event.key)

    def action_step(self, count: int) -> None:
        self.explorer.step(count)

    def action_jump(self, to_end: bool) -> None:
        self.explorer.jump(to_end)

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

    def action_directions(self) -> None:
        self.matrix.toggle_directions()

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
