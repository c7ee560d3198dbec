"""The last line: the keys that matter now, which can be clicked, or else a message, and the progress of long work."""

from collections.abc import Callable

from rich.segment import Segment
from textual import events
from textual.strip import Strip

from nwtui.tui.session.session import Session
from nwtui.tui.widgets.form import Form
from nwtui.tui.widgets.pane import Line, Lines, clip, fit, length, spread, wrap

MAX_MESSAGE_LINES = 4
BAR_WIDTH = 10
WIDE = 100
MIN_WIDTH, MIN_HEIGHT = 60, 16

_KEY_NAMES = {"esc": "escape", "↑": "up", "↓": "down", "←": "left", "→": "right", "type": ""}


class Footer(Lines):
    """`hints` gives "key meaning|key meaning". `n/p` and `↑↓` are two keys to choose from, and `esc,u` two in turn."""

    def __init__(self, session: Session, id: str, hints: Callable[[], str]) -> None:
        super().__init__(session, id)
        self._offered, self.advises = hints, True
        # The key or keys under each character of the last line.
        self._keys_at: list[str] = []

    def lines(self, width: int, height: int) -> list[Strip]:
        columns, rows = self.app.size
        too_small = columns < MIN_WIDTH or rows < MIN_HEIGHT
        self._keys_at = []
        lines = self._plea(columns, rows) if too_small else self._status(width)
        self.set_class(too_small, "covering")
        if len(lines) != height:
            self.styles.height = len(lines)
        return [Strip(fit(line, width, self.palette.text)) for line in lines]

    def _plea(self, columns: int, rows: int) -> list[Line]:
        text = f"The terminal is too small: {columns} × {rows}. Make it at least {MIN_WIDTH} × {MIN_HEIGHT}."
        lines = wrap(text, columns, self.palette.text)
        return (lines + [[] for _ in range(rows)])[:rows]

    def _status(self, width: int) -> list[Line]:
        session, palette = self.session, self.palette
        text, is_error = session.message, session.message_is_error
        if not text and session.fault:
            text, is_error = session.fault.message + " (the last good result stays)" * bool(session.cursor), True
        text = text or next((job.note for job in session.jobs.running.values() if job.note), "")
        progress = self._progress(width)
        room = width - 2 - length(progress)
        lines = wrap(text, max(room, 10), palette.alarm if is_error else palette.text)[:MAX_MESSAGE_LINES]
        # The keys are needed most after an error, and in a form, which letters do not leave.
        if is_error or not lines or isinstance(self.screen.focused, Form):
            lines.append(self._hints(room))
        if self.advises:
            lines[:0] = wrap(session.advice, max(room, 10), palette.path)[:MAX_MESSAGE_LINES]
        margin = Segment(" ", palette.text)
        return [spread([margin, *line], [] if at else progress, width, palette.text) for at, line in enumerate(lines)]

    def _progress(self, width: int) -> Line:
        palette, session = self.palette, self.session
        job = next((job for job in session.jobs.running.values() if job.is_slow), None)
        if job is None:
            left_behind = not (session.is_current or session.fault or session.jobs.running)
            return [Segment(" not aligned: enter starts ", palette.alarm)] * left_behind
        stage = job.stage + "; old result shown" * bool(session.cursor and not session.is_current)
        line = [Segment(f" {clip(stage, width - 32)} ", palette.accent)]
        if job.fraction is not None:
            done = round(job.fraction * BAR_WIDTH)
            line += [Segment("━" * done, palette.accent), Segment("─" * (BAR_WIDTH - done), palette.frame)]
            line.append(Segment(f" {job.fraction:4.0%} ", palette.text))
        return [*line, Segment(" esc cancels ", palette.faint)]

    def _hints(self, room: int) -> Line:
        hints = self._offered().split("|")
        if self.session.fault and self.session.can_undo:
            hints.insert(0, "esc,u undo" if isinstance(self.screen.focused, Form) else "u undo")
        # The first hints and the last two outlast the others on a narrow screen; the palette's does on a wide one.
        kept = 3 if room >= WIDE and hints[-3:-2] == [": commands"] else 2
        while hints and sum(len(hint) + 2 for hint in hints) - 2 > room:
            del hints[-kept - 1 if len(hints) > kept + 1 else -1]
        line, self._keys_at = [], [""]
        for keys, _, meaning in (hint.partition(" ") for hint in hints):
            line += [Segment(keys, self.palette.accent), Segment(f" {meaning}  ", self.palette.faint)]
            under = _key_under_each_character(keys)
            self._keys_at += [*under, *under[:1] * (len(meaning) + 1), "", ""]
        return line

    def on_click(self, event: events.Click) -> None:
        if event.y != self.size.height - 1 or event.x >= len(self._keys_at):
            return
        keys = self._keys_at[event.x]
        for key in keys.split(",") if len(keys) > 1 else [keys]:
            if key := _KEY_NAMES.get(key, key):
                self.app.simulate_key(key)


def _key_under_each_character(keys: str) -> list[str]:
    if all(each in _KEY_NAMES for each in keys):
        return list(keys)
    first, slash, second = keys.partition("/")
    return [first] * (len(first) + 1) + [second] * len(second) if first and slash else [keys] * len(keys)
