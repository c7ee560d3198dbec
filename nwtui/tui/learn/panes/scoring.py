"""The scoring form. Every change realigns at once."""

from rich.segment import Segment
from textual import events

from nwtui.tui.actions.table import Hint
from nwtui.tui.session.inputs.scoring_fields import Field, change_field, normalise_score_field, nudged, scoring_fields
from nwtui.tui.terminal.colours import REVERSE
from nwtui.tui.widgets.form import Form
from nwtui.tui.widgets.pane import Line, clip, spread

LABEL_WIDTH = 10
_WANTED = {"band": "cells (200) or a share (40%)", "free_ends": "any of a-start,a-end,b-start,b-end"}


class ScoringPane(Form):
    NAME = "Scoring"
    _first_shown = 0
    _made_from: tuple[object, object] = None, None
    _fields: list[Field]

    @property
    def fields(self) -> list[Field]:
        """The rows. A score is shown as it is used, unless it is being typed."""
        session, typed_in = self.session, None if self.caret is None else self.row
        source = id(session.inputs), session.cursor, typed_in
        if source != self._made_from[0]:
            fields = scoring_fields(session.inputs, session.settings)
            self._fields = [
                field if at == typed_in else normalise_score_field(field) for at, field in enumerate(fields)
            ]
            # Keeping the inputs keeps their id from being used again.
            self._made_from = source, session.inputs
        return self._fields

    @property
    def row_count(self) -> int:
        return len(self.fields)

    @property
    def field(self) -> Field:
        fields = self.fields
        return fields[min(self.row, len(fields) - 1)]

    @property
    def takes_letters(self) -> bool:
        return not self.field.choices

    @property
    def hints(self) -> list[Hint]:
        field = self.field
        if field.choices:
            hints = [Hint("←→", "change"), Hint("↑↓", "row"), Hint("enter", "list")]
        elif field.key in _WANTED:
            hints = [Hint("↑↓", "row"), Hint("", f"type {_WANTED[field.key]}")]
        else:
            hints = [Hint("↑↓", "row"), Hint("", "type a value"), Hint("←→", "one less or more")]
        return [*hints, Hint("tab", "next pane"), Hint("esc", "back")]

    def body(self, width: int, height: int) -> list[Line]:
        fields = self.fields
        self.row = min(self.row, len(fields) - 1)
        self._first_shown = first = max(0, min(self.row - height + 2, len(fields) - height))
        if first + height < len(fields):
            self.footnote = "↓ more"
        return [self._line(field, width, self.is_active and at == self.row) for at, field in enumerate(fields)][first:]

    def _line(self, field: Field, width: int, active: bool) -> Line:
        palette, fault = self.palette, self.session.fault
        wrong = fault is not None and fault.field == field.key
        line = [Segment(f"{field.label:<{LABEL_WIDTH}}", palette.accent if active else palette.faint)]
        room = width - LABEL_WIDTH - 2 * wrong
        if field.choices:
            style = palette.alarm if wrong else palette.accent if active else palette.text
            line.append(Segment(clip(field.value, room), style + REVERSE if active else style))
        else:
            line += self.text_field(field.value, field.hint, room, active, wrong)
        arrows = Segment("◂▸" if active and field.choices else "", palette.faint)
        mark = Segment(" !", palette.alarm) if wrong else arrows
        return spread(line, [mark], width, palette.text)

    def press(self, key: str, character: str | None) -> bool:
        field = self.field
        if key == "enter":
            if field.choices:
                self.post_message(self.Browse(field.key))
            else:
                self.select(self.row + 1)
            return True
        direction = {"left": -1, "right": 1, "space": len(field.choices[:1])}.get(key)
        value = nudged(field, direction) if direction else None
        if value is not None:
            self.caret = None
        elif field.choices:
            is_number = character is not None and character in "0123456789+-.,"
            if is_number:
                self.session.say(f"{field.label} takes no number: ← and → change it, and enter lists the choices")
            return is_number
        else:
            value = self.edited(field.value, key, character)
        if value is not None and value != field.value:
            self.set_field(field.key, value)
        return value is not None

    def set_field(self, key: str, value: str, is_typed: bool = True) -> None:
        """Give a row a value, and align again. What is typed in one row is undone together."""
        session = self.session
        session.change(change_field(session.inputs, session.settings, key, value), typing_in=key if is_typed else None)

    def on_paste(self, event: events.Paste) -> None:
        text = event.text.strip()
        # Anything longer is a sequence, which the screen takes.
        if not self.field.choices and text.isprintable() and not text.isalpha() and 0 < len(text) <= 40:
            event.stop()
            self.set_field(self.field.key, self.edited(self.field.value, "", text) or "")
            self.announce()

    def on_click(self, event: events.Click) -> None:
        row = self._first_shown + event.y - 1
        if event.y > 0 and row < self.row_count:
            self.select(row)
            if self.field.choices and event.x > LABEL_WIDTH:
                self.post_message(self.Browse(self.field.key))
            self.announce()
