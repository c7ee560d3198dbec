"""Taking the cursor's steps by the clock."""

from textual.timer import Timer

from nwtui.core.numbers import plural
from nwtui.tui.screen.base import Layout

# Steps a second. Beyond the frame rate, a frame takes several.
SPEEDS = (1, 2, 5, 10, 50, 500, 5000)
MAX_FRAME_RATE = 10


class Player:
    """Plays the steps of a walk, a replay or an attempt.

    It stops at the last step, or once anything else has moved the cursor. It waits while a dialog is open.
    """

    def __init__(self, screen: Layout) -> None:
        self._screen, self.speed = screen, SPEEDS[1]
        self._timer: Timer | None = None
        self._left_at: object = None

    @property
    def is_playing(self) -> bool:
        return self._timer is not None and self._left_at == self._whereabouts()

    def _whereabouts(self) -> object:
        cursor = self._screen.cursor
        return cursor, cursor.activity, cursor.cell

    def toggle(self) -> None:
        cursor = self._screen.cursor
        if self.is_playing:
            self.pause()
            return
        # A full table goes on to its traceback.
        is_full = cursor.replay is not None and cursor.at_last_step
        if cursor.at_last_step and not is_full:
            cursor.jump(to_end=False)
        cursor.step(1 if is_full or cursor.attempt else 0)
        self._start()

    def change_speed(self, direction: int) -> None:
        self.speed = SPEEDS[max(0, min(SPEEDS.index(self.speed) + direction, len(SPEEDS) - 1))]
        self._screen.session.say(f"{self.speed:,} {plural('step', self.speed)} a second")
        if self.is_playing:
            self._start()

    def pause(self) -> None:
        if self._timer:
            self._timer.stop()
            self._timer = None

    def _start(self) -> None:
        self.pause()
        self._left_at = self._whereabouts()
        self._timer = self._screen.set_interval(1 / min(self.speed, MAX_FRAME_RATE), self._frame)

    def _frame(self) -> None:
        screen, cursor = self._screen, self._screen.cursor
        if not self.is_playing:
            self.pause()
        elif screen.app.screen is screen:
            if not cursor.step(max(1, self.speed // MAX_FRAME_RATE)) or cursor.at_last_step:
                self.pause()
            self._left_at = self._whereabouts()
            screen.redraw()
