"""The last line: the keys that matter now and the menus, which can be clicked. Messages and progress show here too."""

from collections.abc import Callable
from typing import NamedTuple

from rich.segment import Segment
from textual import events
from textual.strip import Strip
from textual.widget import Widget

from nwtui.tui.actions.table import Hint, key_named
from nwtui.tui.session.session import Session
from nwtui.tui.terminal.colours import REVERSE
from nwtui.tui.widgets.form import Form
from nwtui.tui.widgets.pane import Line, Lines, clip, fit, length, spread, wrap

MAX_MESSAGE_LINES = 4
BAR_WIDTH = 10
MIN_WIDTH, MIN_HEIGHT = 60, 16
_MOVES = frozenset("←↓↑→d")


class FooterKeys(NamedTuple):
    """The footer's keys.

    The `hints` go on the left, the most useful first, and the `menus` on the right, with the open one lit.
    """

    hints: list[Hint]
    menus: list[Hint]
    open_menu: str | None = None


class Footer(Lines):
    """The footer, which floats over the screen while `spacer` keeps room for it.

    One line of a message may cover the panes' lower edge, so that they need not move for it.
    """

    def __init__(self, session: Session, id: str, keys: Callable[[], FooterKeys]) -> None:
        super().__init__(session, id)
        self._keys, self.advises = keys, True
        self.spacer = Widget(id="spacer")
        self._kept_lines = 1
        # The key or keys under each character of the last line.
        self._keys_at: list[str] = []

    def lines(self, width: int, height: int) -> list[Strip]:
        columns, rows = self.app.size
        self._keys_at = []
        is_too_small = columns < MIN_WIDTH or rows < MIN_HEIGHT
        lines = self._plea(columns, rows) if is_too_small else self._status(width)
        if len(lines) != height:
            self.styles.height = len(lines)
        return [Strip(fit(line, width, self.palette.text)) for line in lines]

    def _plea(self, columns: int, rows: int) -> list[Line]:
        text = f"The terminal is too small: {columns} × {rows}. Make it at least {MIN_WIDTH} × {MIN_HEIGHT}."
        lines = wrap(text, columns, self.palette.text)
        return (lines + [[] for _ in range(rows)])[:rows]

    def _status(self, width: int) -> list[Line]:
        session, palette, keys = self.session, self.palette, self._keys()
        text, is_error = session.message, session.message_is_error
        if not text and session.fault:
            text, is_error = session.fault.message, True
            text += " (the last good result stays)" if session.cursor else ""
        text = text or next((job.note for job in session.jobs.running.values() if job.note), "")
        menus, under_menus = self._written(keys.menus, keys.open_menu)
        room = width - 1 - length(menus)
        progress = self._progress(width)
        message = wrap(text, max(width - 2, 10), palette.alarm if is_error else palette.text)[:MAX_MESSAGE_LINES]
        above = [*message, progress] if progress else message
        # The keys are needed most after an error, and in a form, which letters do not leave.
        needs_keys = is_error or isinstance(self.screen.focused, Form)
        if above and length(above[-1]) + 2 <= room and not needs_keys:
            left, under_left = above.pop(), list[str]()
        else:
            left, under_left = self._written(self._fitting(keys.hints, room))
        self._keys_at = ["", *under_left, *[""] * (room - len(under_left)), *under_menus]
        has_pair = all(slot.letters for slot in session.inputs.slots)
        warning = (session.caution or session.advice) if has_pair else ""
        advice = wrap(warning, max(width - 2, 10), palette.path)[:MAX_MESSAGE_LINES] if self.advises else []
        kept = 1 + len(advice) + max(0, len(above) - 1)
        if kept != self._kept_lines:
            self._kept_lines = self.spacer.styles.height = kept
        margin = Segment(" ", palette.text)
        return [*([margin, *line] for line in advice + above), spread([margin, *left], menus, width, palette.text)]

    def _progress(self, width: int) -> Line:
        palette, session = self.palette, self.session
        job = next((job for job in session.jobs.running.values() if job.is_slow), None)
        if job is None:
            is_left_behind = not (session.is_current or session.fault or session.jobs.running)
            return [Segment("Not aligned: enter starts", palette.alarm)] if is_left_behind else []
        stage = job.stage + ("; old result shown" if session.cursor and not session.is_current else "")
        line = [Segment(f"{clip(stage, width - 32)} ", palette.accent)]
        if job.fraction is not None:
            done = round(job.fraction * BAR_WIDTH)
            line += [Segment("━" * done, palette.accent), Segment("─" * (BAR_WIDTH - done), palette.frame)]
            line.append(Segment(f" {job.fraction:4.0%} ", palette.text))
        return [*line, Segment(" esc cancels", palette.faint)]

    def _fitting(self, hints: list[Hint], room: int) -> list[Hint]:
        """The hints that fit. The last, which is the way out, has the first claim to the room."""
        if self.session.fault and self.session.can_undo:
            hints = [Hint("esc u" if isinstance(self.screen.focused, Form) else "u", "undo"), *hints]
        kept: list[Hint] = []
        for each in [*hints[-1:], *hints[:-1]]:
            if sum(len(keys) + len(meaning) + 3 for keys, meaning in [*kept, each]) <= room:
                kept.append(each)
        return [each for each in hints if each in kept]

    def _written(self, hints: list[Hint], lit: str | None = None) -> tuple[Line, list[str]]:
        """The hints as a line, and the key under each of its characters."""
        palette, line, keys_at = self.palette, [], []
        for keys, meaning in hints:
            bright, faint = (palette.accent + REVERSE,) * 2 if keys == lit else (palette.accent, palette.faint)
            line += [
                Segment(keys, bright),
                Segment(f" {meaning}" if keys else meaning, faint),
                Segment("  ", palette.text),
            ]
            under = _key_under_each_character(keys)
            keys_at += [*under, *(under[:1] * (len(meaning) + 1) or [""] * len(meaning)), "", ""]
        return [*line[:-1], Segment(" ", palette.text)], keys_at

    def on_click(self, event: events.Click) -> None:
        event.stop()
        if event.y == self.size.height - 1 and event.x < len(self._keys_at):
            for sign in self._keys_at[event.x].split():
                self.app.simulate_key(key_named(sign))


def _key_under_each_character(keys: str) -> list[str]:
    if _MOVES.issuperset(keys):
        return list(keys)
    first, slash, second = keys.partition("/")
    return [first] * (len(first) + 1) + [second] * len(second) if first and slash else [keys] * len(keys)
