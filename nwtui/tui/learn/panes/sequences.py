"""The two sequences: typed, pasted whole, or opened. A long one stays out of the editor."""

from rich.segment import Segment
from textual import events

from nwtui.core.alphabet import UNITS
from nwtui.tui.actions.table import Hint
from nwtui.tui.session.inputs.inputs import MAX_EDITABLE, SIDES, Slot
from nwtui.tui.terminal.colours import REVERSE, UNDERLINE
from nwtui.tui.widgets.form import Form
from nwtui.tui.widgets.pane import Line, clip, length, narrow, plain, spread

_ALPHABET_NAMES = {"dna": "DNA", "rna": "RNA"}


class SequencesPane(Form):
    NAME = "Sequences"

    @property
    def row_count(self) -> int:
        return len(SIDES)

    @property
    def hints(self) -> list[Hint]:
        return [
            Hint("", "type or paste"),
            Hint("enter", "done" if self.row else "on to B"),
            Hint("ctrl+u", "clear"),
            Hint("ctrl+o", "open a file"),
            Hint("↑↓", "A or B"),
            Hint("tab", "next pane"),
            Hint("esc", "back"),
        ]

    def body(self, width: int, height: int) -> list[Line]:
        cursor = self.session.cursor
        if cursor and self.session.is_current:
            self.footnote = f"read as {_ALPHABET_NAMES.get(cursor.problem.alphabet, cursor.problem.alphabet)}"
        return [line for side in range(len(SIDES)) for line in (self._heading(side, width), self._letters(side, width))]

    @property
    def _has_caret(self) -> bool:
        """Typed text may grow as long as it likes, but a long sequence that was read is only replaced."""
        slot = self.session.inputs.slots[self.row]
        return self.caret is not None and (slot.editable or (slot.sequence is None and slot.text.isprintable()))

    def _is_wrong(self, side: int) -> bool:
        return self.session.fault is not None and self.session.fault.field == SIDES[side]

    def _heading(self, side: int, width: int) -> Line:
        palette, cursor, slot = self.palette, self.session.cursor, self.session.inputs.slots[side]
        sequence, unit, remark = slot.sequence, "letters", ""
        if cursor and cursor.solution.inputs.slots[side] is slot:
            sequence = (cursor.problem.a, cursor.problem.b)[side]
            is_circle = side == 0 and bool(cursor.problem.options.circular)
            unit = UNITS[cursor.problem.alphabet]
            remark = ", circle" if is_circle else ", minus" if sequence.minus else ""
        size = Segment(f" {len(slot.sequence or sequence or slot.text):,} {unit}{remark}", palette.faint)
        if self._is_wrong(side):
            size = Segment(" !", palette.alarm)
        letter = SIDES[side].upper()
        name = f"{sequence.id} {sequence.description}".strip() if sequence else ""
        label = Segment(f"{letter} ", palette.accent if self.is_active and side == self.row else palette.strong)
        title = Segment("" if name in ("A", "B") else clip(name, width - 2 - length([size])), palette.text)
        return spread([label, title], [size], width, palette.text)

    def _letters(self, side: int, width: int) -> Line:
        palette, slot = self.palette, self.session.inputs.slots[side]
        active, wrong, indent = self.is_active and side == self.row, self._is_wrong(side), Segment("  ", palette.text)
        if slot.editable:
            field = self.text_field(slot.letters, "type or paste", width - 2, active, wrong)
            strays = self.session.stray_letters if slot.letters else ""
            if strays:
                field = [
                    Segment(each, palette.alarm + REVERSE + UNDERLINE if each.upper() in strays else style)
                    for text, style, _ in field
                    for each in text
                ]
            return [indent, *field]
        half = (width - 3) // 2
        ends = slot.letters if len(slot.letters) <= width - 2 else f"{slot.letters[:half]}…{slot.letters[-half:]}"
        style = palette.alarm if wrong else palette.accent if active else palette.faint
        return [indent, Segment(narrow(plain(ends)), style + REVERSE if active else style)]

    def press(self, key: str, character: str | None) -> bool:
        session, slot = self.session, self.session.inputs.slots[self.row]
        if key == "enter":
            self.select(self.row + 1)
            if self.row == 0:
                self.post_message(self.Finished())
            return True
        if key == "ctrl+o":
            self.post_message(self.Browse(SIDES[self.row]))
            return True
        if not (slot.editable or self._has_caret):
            self.caret = None
        if not slot.editable and self.caret is None and key not in ("ctrl+u", "delete"):
            if character or key == "backspace":
                session.say("Too long to edit here: a paste replaces it, and delete clears it")
            return bool(character) or key == "backspace"
        text = self.edited(slot.letters, key, character)
        if text is not None and text != slot.letters:
            session.change(session.inputs.with_slot(self.row, Slot(text)), typing_in=SIDES[self.row])
        return text is not None

    def on_paste(self, event: events.Paste) -> None:
        event.stop()
        letters, slot = "".join(event.text.split()), self.session.inputs.slots[self.row]
        # Beside a caret, plain letters join what was typed.
        if self._has_caret and slot.letters and letters.isalpha():
            self.press("", letters)
        elif letters:
            # What is typed next follows the paste.
            self.caret = MAX_EDITABLE
            self.session.paste(self.row, event.text)
        self.announce()

    def on_click(self, event: events.Click) -> None:
        self.select(int(event.y > 2))
        self.announce()
