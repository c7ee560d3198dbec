"""The changes of the chosen sample, each with the number of samples that share it."""

from textual import events

from nwtui.tui.samples.selection import Selection
from nwtui.tui.session.sample_table import Change, SampleTable, key_of
from nwtui.tui.session.session import Session
from nwtui.tui.widgets.events import change_of, effect_in_words, effect_style, name_of, position_of
from nwtui.tui.widgets.pane import Line, Pane, clip, wrap
from nwtui.tui.widgets.table import Column, Table, in_view

_COLUMNS = (
    Column("Record", least=10),
    Column("Position", is_number=True),
    Column("Change", least=19),
    Column("Samples", is_number=True),
    Column("Effect", least=16),
)


class ChangesPane(Pane):
    NAME = "Changes"

    def __init__(self, session: Session, id: str, selection: Selection) -> None:
        super().__init__(session, id)
        self.selection, self.room, self._shown = selection, 1, range(0)

    def body(self, width: int, height: int) -> list[Line]:
        palette, selection = self.palette, self.selection
        table, row, self._shown, top = selection.table, selection.row, range(0), self._shown.start
        if not (table and selection.line is not None):
            return []
        self.caption = table.listed[selection.number].name
        if row is None:
            return wrap("Not compared yet.", width, palette.faint)
        (at, is_on), change = selection.change_index(), selection.change
        if change and not is_on:
            is_known = row.track is not None and row.track.knows(table.along(change))
            self.footnote = f"{clip(name_of(change), 32)} is {'not' if is_known else 'unknown'} in this sample"
        if not row.changes:
            return wrap(f"{row.result[:1].upper()}{row.result[1:]}.", width, palette.text)
        self.caption += f" ─ {row.result}"
        self.room = max(1, height - 1)
        self._shown = shown = in_view(top, max(at, 0), self.room, len(row.changes))
        if is_on:
            self.footnote = f"{at + 1:,} of {len(row.changes):,}"
        cells = [_cells(table, change) for change in row.changes[shown.start : shown.stop]]
        layout, text, faint = Table(_COLUMNS, cells, width), palette.text, palette.faint
        lines = [layout.heading(palette)]
        for number, texts in zip(shown, cells, strict=True):
            styles = faint, text, text, text, effect_style(row.changes[number], palette)
            lines.append(layout.line(texts, styles, palette, is_on and number == at))
        return lines

    def wheel(self, lines: int, sideways: bool) -> None:
        self.selection.step_change(1 if lines > 0 else -1)

    def on_click(self, event: events.Click) -> None:
        if (row := self.selection.row) and 0 <= event.y - 2 < len(self._shown):
            self.selection.pinned = row.changes[self._shown[event.y - 2]]
            self.announce()


def _cells(table: SampleTable, change: Change) -> list[str]:
    record = change.a_id if table.axis.records[1:] else ""
    holders = f"{table.holders[key_of(change)]:,}"
    return [record, position_of(change), change_of(change), holders, effect_in_words(change, change.features)]
