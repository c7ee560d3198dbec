"""The questions to ask of an alignment before trusting it, with their keys, and their answers once asked."""

from rich.segment import Segment

from nwtui.tui.actions.table import Action
from nwtui.tui.session.cursor import Cursor
from nwtui.tui.widgets.pane import Line, Pane, clip, wrap

_KEY_WIDTH = 5


class TrustPane(Pane, can_focus=False):
    NAME = "Can I trust it?"

    def draw(self, cursor: Cursor, width: int, height: int) -> list[Line]:
        palette, room = self.palette, width - _KEY_WIDTH
        rows = (
            (Action.CHANCE, "Could it be chance?", cursor.trust.chance_verdict),
            (Action.CONFIDENCE, "Which columns are guesses?", _doubts(cursor)),
            (Action.HITS, "Does B fit elsewhere too?", _hits(cursor)),
        )
        is_tall, lines = height >= 2 * len(rows), []
        for action, question, answer in rows:
            key, indent = (
                Segment(action.keys[0].ljust(_KEY_WIDTH), palette.accent),
                Segment(" " * _KEY_WIDTH, palette.text),
            )
            if is_tall:
                lines.append([key, Segment(clip(question, room), palette.text)])
                lines += [[indent, *line] for line in wrap(answer, room, palette.path)] or [[]]
            else:
                lines.append([key, Segment(clip(answer or question, room), palette.path if answer else palette.text)])
        return lines


def _doubts(cursor: Cursor) -> str:
    if not (confidence := cursor.confidence):
        return ""
    count = len(confidence.marks) - confidence.marks.count(" ")
    return f"Doubtful columns: {count:,} of {len(confidence.marks):,}" if count else "No column is doubtful"


def _hits(cursor: Cursor) -> str:
    hits = cursor.solution.hits
    return f"Hits listed: {len(hits.found):,}" if hits else ""
