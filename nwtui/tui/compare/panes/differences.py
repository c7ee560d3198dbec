"""The list of differences, and under it how much is unknown."""

from rich.cells import set_cell_size
from rich.segment import Segment

from nwtui.tui.compare.listing import ALL, Listing
from nwtui.tui.compare.panes.base import FindingsPane
from nwtui.tui.session.cursor import Cursor
from nwtui.tui.session.findings import Finding, Findings
from nwtui.tui.session.session import Session
from nwtui.tui.terminal.colours import REGULAR, REVERSE
from nwtui.tui.widgets.pane import Line, clip, wrap

_MOST_FOR_FEATURE, _ENOUGH_FOR_PROTEIN = 24, 24
_POINTER_WIDTH, _GAP = 2, 2


class DifferencesPane(FindingsPane):
    NAME = "Differences"

    def __init__(self, session: Session, id: str, listing: Listing) -> None:
        super().__init__(session, id)
        self.listing = listing
        self._top, self._room = 0, 1
        self._drawn_from: object = None
        self._lines: dict[int, Line] = {}
        self._widths: list[int] = []
        self._is_brief = False

    def show(self, cursor: Cursor, findings: Findings, width: int, height: int) -> list[Line]:
        palette, listing = self.palette, self.listing
        if not findings.comparison.aligned:
            return wrap("Unknown: B does not align.", width, palette.faint)
        rows, (number, is_on) = listing.rows(findings), listing.spot(findings, cursor.cell)
        self.caption = f"{number + 1:,} of {len(rows):,}" if is_on else f"{len(rows):,}"
        self.caption += f" {listing.filter.label}" * (listing.filter != ALL)
        unknown = ", ".join(f"{total:,} {words}" for words, total in findings.unknown_letters.items())
        caveat = wrap(f"Unknown: {unknown}", width, palette.faint) if unknown and height > 2 else []
        if not rows:
            none = "None where B is known." if unknown else "None: B is identical to A."
            return wrap(none if listing.filter == ALL else "None; v then f lists others.", width, palette.text) + caveat
        if self._drawn_from != (findings, listing.filter, listing.by_size, width, palette):
            self._drawn_from = findings, listing.filter, listing.by_size, width, palette
            self._lines = {}
            self._measure(rows, width)
        self._room = room = max(1, height - len(caveat))
        self._bring_into_view(max(number, 0), len(rows))
        shown = range(self._top, min(self._top + room, len(rows)))
        below = [f"↓ {len(rows) - shown.stop:,} more"] * (shown.stop < len(rows))
        self.footnote = " ─ ".join(["largest first"] * listing.by_size + below)
        self._lines = {at: self._lines.get(at) or self._line(rows[at], width) for at in shown}
        lines = [self._line(rows[at], width, True) if is_on and at == number else self._lines[at] for at in shown]
        return lines + [[]] * (len(lines) < room) + caveat

    def _bring_into_view(self, number: int, count: int) -> None:
        """By half a page at a time, so that most steps repaint two lines."""
        if not self._top <= number < self._top + self._room:
            self._top = number - self._room // 2
        self._top = max(0, min(self._top, count - self._room))

    def _cells(self, row: Finding) -> tuple[str, ...]:
        if self._is_brief:
            return row.position.partition("-")[0], row.change, row.protein or row.feature
        return row.position, row.change, row.quality, row.feature, row.protein

    def _measure(self, rows: list[Finding], width: int) -> None:
        """Without room for every column, a protein change stands for its gene and a start for its range."""
        for self._is_brief in (False, True):
            widths = [max(map(len, column)) for column in zip(*map(self._cells, rows), strict=True)]
            if not self._is_brief:
                widths[3] = min(widths[3], _MOST_FOR_FEATURE)
            self._widths = widths
            needed = _POINTER_WIDTH + sum(each + _GAP for each in widths[:-1] if each)
            if needed + min(widths[-1], _ENOUGH_FOR_PROTEIN) <= width + _GAP * (not widths[-1]):
                return

    def _line(self, row: Finding, width: int, is_chosen: bool = False) -> Line:
        palette = self.palette
        position, change, *notes, last = self._cells(row)
        start = f"{position:>{self._widths[0]}}  {set_cell_size(clip(change, width), self._widths[1])}  "
        middle = "".join(
            set_cell_size(clip(note, size), size + _GAP)
            for note, size in zip(notes, self._widths[2:], strict=False)
            if size
        )
        room = max(0, width - _POINTER_WIDTH - len(start) - sum(size + _GAP for size in self._widths[2:-1] if size))
        end = set_cell_size(clip(last, room), room)
        if is_chosen:
            return [Segment("▸ ", palette.path), Segment(start + middle + end, palette.path + REVERSE)]
        return [
            Segment(f"  {start}", palette.text),
            Segment(middle, palette.faint),
            Segment(end, palette.alarm + REGULAR if row.protein else palette.faint),
        ]

    def move(self, cursor: Cursor, findings: Findings, down: int, across: int, paging: bool = False) -> None:
        if down:
            self.listing.step(findings, cursor, down * (self._room if paging else 1))
        else:
            cursor.slide(across * (10 if paging else 1))

    def click(self, cursor: Cursor, findings: Findings, x: int, y: int) -> None:
        if y < self._room and self._top + y < len(self.listing.rows(findings)):
            self.listing.go(findings, cursor, self._top + y)
