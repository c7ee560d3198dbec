"""The list of differences, and under it how much is unknown."""

from nwtui.analysis.diff.result import Difference, Unknown
from nwtui.formats.writers.diff.reads import read_cells
from nwtui.tui.compare.listing import ALL, Listing
from nwtui.tui.compare.panes.base import FindingsPane
from nwtui.tui.session.cursor import Cursor
from nwtui.tui.session.findings import Event, Findings, Locus
from nwtui.tui.session.session import Session
from nwtui.tui.widgets.events import UNKNOWN_IN_WORDS, change_of, effect_in_words, effect_style, position_of
from nwtui.tui.widgets.pane import Line, wrap
from nwtui.tui.widgets.table import Column, Table, in_view

_COLUMNS = (
    Column("Record", least=10),
    Column("Position", is_number=True),
    Column("Change", least=19),
    Column("Qual", spare=2, is_number=True),
    Column("Reads", least=12, spare=3),
    Column("Effect", least=20),
)
# The columns of a longer list are made to fit just the rows in view.
_MEASURED_ROWS = 300
_LEAST_FOR_RANGES = 70


class DifferencesPane(FindingsPane):
    NAME = "Differences"

    def __init__(self, session: Session, id: str, listing: Listing) -> None:
        super().__init__(session, id)
        self.listing = listing
        self._shown, self._room, self._headings = range(0), 1, 0
        self._drawn_from: object = None
        self._cells: dict[int, list[str]] = {}
        self._lines: dict[int, Line] = {}
        self._table = Table(_COLUMNS, [], 0)

    def wanted_height(self, findings: Findings) -> int:
        return 3 + max(len(self.listing.rows(findings)), 1) + bool(findings.comparison.unknown)

    def show(self, cursor: Cursor, findings: Findings, width: int, height: int) -> list[Line]:
        palette, listing = self.palette, self.listing
        if not findings.comparison.aligned:
            return wrap("Unknown: B does not align.", width, palette.faint)
        rows, (number, is_on) = listing.rows(findings), listing.spot(findings)
        self.caption = f"{number + 1:,} of {len(rows):,}" if is_on else f"{len(rows):,}"
        if listing.filter != ALL:
            self.caption += f" {listing.filter.label}"
        letters = findings.unknown_letters
        unknown = ", ".join(f"{letters[kind]:,} {words}" for kind, words in UNKNOWN_IN_WORDS.items() if letters[kind])
        caveat = wrap(f"Unknown: {unknown}", width, palette.faint) if unknown and height > 2 else []
        if not rows:
            self._shown, none = range(0), "None where B is known." if unknown else "None: B is identical to A."
            return wrap(none if listing.filter == ALL else "None; v then f lists others.", width, palette.text) + caveat
        self._headings = int(height - len(caveat) > 1)
        self._room = room = max(1, height - len(caveat) - self._headings)
        self._shown = shown = in_view(self._shown.start, max(number, 0), room, len(rows))
        measured = shown if len(rows) > _MEASURED_ROWS else range(len(rows))
        if self._drawn_from != (key := (findings, listing.filter, listing.by_size, width, palette, measured)):
            self._drawn_from, self._lines = key, {}
            self._cells = dict(
                zip(measured, _cells(findings, rows[measured.start : measured.stop], width), strict=True)
            )
            self._table = Table(_COLUMNS, self._cells.values(), width)
        notes = ["largest first"] if listing.by_size else []
        if shown.stop < len(rows):
            notes.append(f"↓ {len(rows) - shown.stop:,} more")
        self.footnote = " ─ ".join(notes)
        self._lines = {at: self._lines.get(at) or self._line(rows[at], at) for at in shown}
        lines = [self._line(rows[at], at, True) if is_on and at == number else self._lines[at] for at in shown]
        return [self._table.heading(palette)] * self._headings + lines + [[]] * (len(lines) < room) + caveat

    def _line(self, event: Event, number: int, is_chosen: bool = False) -> Line:
        text, faint = self.palette.text, self.palette.faint
        styles = faint, text, text, faint, faint, effect_style(event, self.palette)
        return self._table.line(self._cells[number], styles, self.palette, is_chosen)

    def move(self, findings: Findings, here: Locus, down: int, across: int, paging: bool = False) -> None:
        if down:
            self.listing.step(findings, down * (self._room if paging else 1))
        else:
            self.slide(findings, here, across * (10 if paging else 1))

    def click(self, findings: Findings, here: Locus, x: int, y: int) -> None:
        if 0 <= y - self._headings < len(self._shown):
            self.listing.go(findings, self._shown[y - self._headings])


def _cells(findings: Findings, events: list[Event], width: int) -> list[list[str]]:
    """In a narrow list, a start stands for its range. A nested difference is set in under its inversion or move."""
    differences = [event for event in events if isinstance(event, Difference)]
    reads = dict(zip(map(id, differences), read_cells(findings.comparison, differences), strict=True))
    names_record, rows = len(findings.axis.records) > 1, []
    for event in events:
        position, change, quality = position_of(event), change_of(event), ""
        if isinstance(event, Difference):
            quality = "" if event.quality is None else str(event.quality)
            change = f"└ {change}" if event.nested else change
        if isinstance(event, Unknown):
            record, size = findings.reference.records[event.a_id], event.a_end - event.a_start
            names = (record.features[number].name for number in record.features_at(event.a_start, size))
            features = [event.b_id] if event.kind == "unaligned" else list(dict.fromkeys(names))
        else:
            features = event.features
        effect = effect_in_words(event, features)
        rows.append(
            [
                event.a_id if names_record and event.kind != "unaligned" else "",
                position if width >= _LEAST_FOR_RANGES else position.partition("-")[0],
                change,
                quality,
                reads.get(id(event), ""),
                effect,
            ]
        )
    return rows
