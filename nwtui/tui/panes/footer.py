"""The last line: the keys that matter now, or else a message, and the progress of long work."""

from collections.abc import Callable

from rich.segment import Segment
from textual.strip import Strip

from nwtui.tui.model.session import Session
from nwtui.tui.panes.base import Line, Lines, clip, length, spread, wrap

MAX_HEIGHT = 4
BAR_WIDTH = 10


class Footer(Lines):
    def __init__(self, session: Session, id: str, hints: Callable[[], str]) -> None:
        super().__init__(session, id)
        self._offered = hints

    def lines(self, width: int, height: int) -> list[Strip]:
        session, palette = self.session, self.palette
        text, style = session.message, palette.alarm if session.message_is_error else palette.text
        if not text and session.fault:
            text, style = (
                session.fault.message + " (the last good result stays)" * bool(session.explorer),
                palette.alarm,
            )
        text = text or next((job.note for job in session.jobs.running.values() if job.note), "")
        progress = self._progress(width)
        room = width - 2 - length(progress)
        lines = wrap(text, max(room, 10), style)[:MAX_HEIGHT] or [self._hints(room)]
        if len(lines) != height:
            self.styles.height = len(lines)
        margin = Segment(" ", palette.text)
        return [
            Strip(spread([margin, *line], [] if at else progress, width, palette.text)) for at, line in enumerate(lines)
        ]

    def _progress(self, width: int) -> Line:
        palette, session = self.palette, self.session
        job = next((job for job in session.jobs.running.values() if job.is_slow), None)
        if job is None:
            left_behind = not (session.is_current or session.fault or session.jobs.running)
            return [Segment(" not aligned: enter starts ", palette.alarm)] * left_behind
        stage = job.stage + "; old result shown" * bool(session.explorer and not session.is_current)
        line = [Segment(f" {clip(stage, width - 32)} ", palette.accent)]
        if job.fraction is not None:
            done = round(job.fraction * BAR_WIDTH)
            line += [Segment("━" * done, palette.accent), Segment("─" * (BAR_WIDTH - done), palette.frame)]
            line.append(Segment(f" {job.fraction:4.0%} ", palette.text))
        return [*line, Segment(" esc cancels ", palette.faint)]

    def _hints(self, room: int) -> Line:
        hints = self._offered().split("|")
        while hints and sum(len(hint) + 2 for hint in hints) - 2 > room:
            del hints[-3 if len(hints) > 3 else -1]
        line = []
        for key, _, meaning in (hint.partition(" ") for hint in hints):
            line += [Segment(key, self.palette.accent), Segment(f" {meaning}  ", self.palette.faint)]
        return line
