"""The last line: the keys that matter now, or else a message, and the progress of long work."""

from rich.segment import Segment
from textual.strip import Strip

from nwtui.tui.panes.base import Line, Lines, clip, length, spread, wrap
from nwtui.tui.panes.scoring import ScoringPane
from nwtui.tui.panes.sequences import SequencesPane

MAX_HEIGHT = 4
BAR_WIDTH = 10

# In each set, the first keys and the last two outlast the others on a narrow screen.
_TRACING = "n/p step|space play|f fill|t try it|e examples|z zoom|o open|s save|g go to|: commands|? help|q quit"
_LARGE = "n/p step|[/] difference|z zoom|g go to|/ find|space play|o open|s save|e examples|: commands|? help|q quit"
_FILLING = "n/p step|space play|</> speed|F order|home/end jump|D directions|esc leave|? help"
_TRYING = "d diagonal|↑ up|← left|p take back|n best move|esc leave|? help"
_TRYING_LOCAL = "d diagonal|↑ up|← left|enter stop here|p take back|n best move|esc leave|? help"
_TYPING = "type or paste|↑↓ A or B|ctrl+u clear|ctrl+o open a file|tab next pane|esc back"
_CHOOSING = "↑↓ row|←→ change|enter list|tab next pane|esc back"
_NUMBER = "↑↓ row|type a value|←→ one less or more|tab next pane|esc back"
_TEXT = "↑↓ row|type {}|tab next pane|esc back"
_WANTED = {"band": "cells (200) or a share (40%)", "free_ends": "any of a-start,a-end,b-start,b-end"}


class Footer(Lines):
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
        hints = self._hint_set().split("|")
        while hints and sum(len(hint) + 2 for hint in hints) - 2 > room:
            del hints[-3 if len(hints) > 3 else -1]
        line = []
        for key, _, meaning in (hint.partition(" ") for hint in hints):
            line += [Segment(key, self.palette.accent), Segment(f" {meaning}  ", self.palette.faint)]
        return line

    def _hint_set(self) -> str:
        focused, explorer = self.screen.focused, self.session.explorer
        if isinstance(focused, SequencesPane):
            return _TYPING
        if isinstance(focused, ScoringPane):
            field = focused.field
            return _CHOOSING if field.choices else _TEXT.format(_WANTED[field.key]) if field.key in _WANTED else _NUMBER
        if explorer and explorer.attempt:
            return _TRYING_LOCAL if explorer.problem.mode.local else _TRYING
        if explorer and explorer.replay:
            return _FILLING
        hints = _LARGE if explorer and explorer.path.length > 60 else _TRACING
        return hints.replace("|", "|1/2 edit|", 1) if self.screen.has_class("narrow") else hints
