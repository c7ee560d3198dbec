"""A row for each sample: how much is covered, its result, and its changes along the reference."""

from rich.cells import cell_len, set_cell_size
from rich.segment import Segment
from rich.style import Style
from textual import events

from nwtui.analysis.diff.result import Mixed
from nwtui.tui.samples.selection import Selection
from nwtui.tui.session.sample_table import Change, Row, SampleTable
from nwtui.tui.session.session import Session
from nwtui.tui.session.track import BREAKING, Scale
from nwtui.tui.terminal.colours import REGULAR, REVERSE
from nwtui.tui.widgets import track as marks
from nwtui.tui.widgets.events import name_of
from nwtui.tui.widgets.lanes import feature_bars, packed
from nwtui.tui.widgets.pane import Line, Pane, clip, joined, plain, wrap
from nwtui.tui.widgets.table import GAP, POINTER, in_view

_NAME_SHARE, _RESULT_SHARE, _LEAST_FOR_RESULT = 0.21, 0.25, len("no differences where known")
_COVERED = "Covered"
# With more changes than this in an average cell, marks give way to bars, of which a full one has so many times that.
_CROWDED, _TALLEST = 6, 2
_LEAST_LINES_FOR_GENES = 6


class TablePane(Pane):
    NAME = "Samples"

    def __init__(self, session: Session, id: str, selection: Selection) -> None:
        super().__init__(session, id)
        self.selection, self.room = selection, 1
        self._shown, self._head = range(0), list[Line]()
        self._drawn_from: object = None
        self._longest_name: tuple[object, int] = None, 0
        self._name_width = self._result_width = 0
        self._scale: Scale | None = None
        self._tallest = 0.0
        self._cells: dict[int, Line] = {}
        self._lines: dict[tuple[int, bool, int | None, bool], Line] = {}

    def body(self, width: int, height: int) -> list[Line]:
        palette, selection, table = self.palette, self.selection, self.selection.table
        if table is None:
            return wrap("Reading the samples…" if self.session.jobs.running else "", width, palette.faint)
        numbers, line, change = selection.numbers, selection.line, selection.change
        self._lay_out(table, width, height)
        self.caption = self._caption(table, len(numbers))
        self.room = max(1, height - len(self._head))
        self._shown = in_view(self._shown.start, line or 0, self.room, len(numbers))
        below = len(numbers) - self._shown.stop
        notes = [_sharing(table, change)] if change else []
        self.footnote = " ─ ".join([*notes, *([f"↓ {below:,} more"] if below else [])])
        if not numbers:
            return [*self._head, *wrap("None. esc lists them all again.", width, palette.text)]
        along, kept, self._lines = table.along(change) if change else 0, self._lines, {}
        for number in numbers[self._shown.start : self._shown.stop]:
            row = table.rows[number] if number < len(table.rows) else None
            is_shared = change and row and row.find(change, along) is not None
            lit = self._scale.cell(along) if is_shared and self._scale else None
            key = number, row is None, lit, number == selection.number
            self._lines[key] = kept.get(key) or self._line(table, number, row, *key[2:])
        self._cells = {number: self._cells[number] for number, *_ in self._lines if number in self._cells}
        return [*self._head, *self._lines.values()]

    def _caption(self, table: SampleTable, listed: int) -> str:
        selection, count, (a, _) = self.selection, len(table.listed), table.inputs.slots
        records = table.axis.records if table.rows else []
        reference = f"{len(records):,} records" if records[1:] else clip(a.sequence.id if a.sequence else "A", 24)
        parts = [f"{count:,} against {reference}"]
        if selection.filter:
            parts.append(f"{listed:,} {selection.filter.label}")
        elif table.is_complete:
            parts.append(f"{table.changed:,} with a change")
        if not table.is_complete:
            parts.append(f"{len(table.rows):,} compared")
        return " ─ ".join([*parts, *([selection.order.label] if selection.order else [])])

    def _lay_out(self, table: SampleTable, width: int, height: int) -> None:
        """The columns' widths and the lines over them. What was drawn is kept while those stay."""
        palette = self.palette
        if self._longest_name[0] is not table.listed:
            self._longest_name = table.listed, max((cell_len(each.name) for each in table.listed), default=0)
        name_width = max(len("Sample"), min(self._longest_name[1], round(_NAME_SHARE * width)))
        result_width = max(
            len("Result"), min(table.longest_result, max(round(_RESULT_SHARE * width), _LEAST_FOR_RESULT))
        )
        left = len(POINTER) + name_width + len(_COVERED) + result_width + 3 * GAP
        # Rounded, so that the rows need not be drawn anew with every sample.
        density = 2 ** (table.all_changes // max(len(table.rows), 1)).bit_length() / max(width - left, 1)
        tallest = _TALLEST * density if density > _CROWDED else 0
        has_genes = height >= _LEAST_LINES_FOR_GENES
        if self._drawn_from == (key := (table, bool(table.rows), width, left, tallest, has_genes, palette)):
            return
        self._drawn_from, self._lines, self._cells = key, {}, {}
        self._name_width, self._result_width, self._tallest = name_width, result_width, tallest
        self._scale = scale = Scale(table.axis, width - left) if table.rows else None
        headings = f"{'':{len(POINTER)}}{'Sample':{name_width + GAP}}{_COVERED}{'':{GAP}}Result".ljust(left)
        lanes = packed(feature_bars(scale, palette), scale.width, 1, palette)[0] if scale and has_genes else []
        self._head = [[Segment(" " * left, palette.text), *lane] for lane in lanes]
        self._head.append([Segment(headings + (marks.ruler(scale) if scale else ""), palette.faint)])

    def _line(self, table: SampleTable, number: int, row: Row | None, lit: int | None, is_chosen: bool) -> Line:
        """`lit` is the cell of the chosen change, if this sample has it."""
        palette, scale, gap = self.palette, self._scale, " " * GAP
        name = set_cell_size(_shortened(table.listed[number].name, self._name_width), self._name_width)
        covered = f"{_percent(row.coverage) if row and row.track else '':>{len(_COVERED)}}"
        room = self._result_width + (0 if not row or row.track or not scale else GAP + scale.width)
        result = set_cell_size(clip(row.result if row else "…", room), room)
        if is_chosen:
            line = [Segment(POINTER, palette.path), Segment(gap.join((name, covered, result)), palette.path + REVERSE)]
        else:
            line = [
                Segment(f"{'':{len(POINTER)}}{name}{gap}", palette.text if row else palette.faint),
                Segment(covered + gap, palette.faint if row and row.coverage == 1 else palette.text),
                Segment(result, self._style(row)),
            ]
        if row and row.track and scale:
            if number not in self._cells:
                self._cells[number] = marks.track_cells(row.track, scale, palette, self._tallest)
            cells = self._cells[number]
            if lit is not None:
                cells = [*cells[:lit], Segment(cells[lit].text, palette.path + REVERSE), *cells[lit + 1 :]]
            line += [Segment(gap, palette.text), *joined(cells)]
        return line

    def _style(self, row: Row | None) -> Style:
        palette = self.palette
        if row is None:
            return palette.faint
        if row.identity is None or (row.changes and row.changes[row.gravest].effect in BREAKING):
            return palette.alarm + REGULAR
        if row.track and (row.track.mixed or row.track.conflicts):
            return palette.accent + REGULAR
        return palette.text if row.changes or row.has_troubles else palette.faint

    def wheel(self, lines: int, sideways: bool) -> None:
        self.selection.go((self.selection.line or 0) + lines)

    def on_click(self, event: events.Click) -> None:
        """On a row, and on one of its marks too."""
        scale, y = self._scale, event.y - 1 - len(self._head)
        if 0 <= y < len(self._shown):
            self.selection.go(self._shown[y])
            left = len(POINTER) + self._name_width + len(_COVERED) + self._result_width + 3 * GAP
            if scale and (cell := event.x - 1 - self.PADDING - left) >= 0:
                self.selection.pin_near(scale.start_of(cell), scale.start_of(cell + 1))
            self.announce()


def _sharing(table: SampleTable, change: Change) -> str:
    """Such as "S:N501Y is in 37 of 137, unknown in 4"."""
    holders, unknown, samples = table.sharing(change)
    verb = "is mixed" if isinstance(change, Mixed) and change.protein else "is"
    return f"{clip(name_of(change), 32)} {verb} in {holders:,} of {samples:,}" + (
        f", unknown in {unknown:,}" if unknown else ""
    )


def _shortened(name: str, width: int) -> str:
    """Cut in the middle, since the names of a plate differ at their ends."""
    if cell_len(name) <= width or not name.isascii():
        return clip(name, width)
    return plain(f"{name[: width // 2]}…{name[len(name) - (width - 1) // 2 :]}")


def _percent(share: float) -> str:
    """Only all reads 100%, and only nothing 0%."""
    return f"{share:.0%}" if share in (0, 1) else f"{max(0.001, min(share, 0.999)):.1%}"
