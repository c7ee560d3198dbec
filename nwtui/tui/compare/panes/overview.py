"""The verdict, and the genes and changes along the whole of A."""

from collections.abc import Iterator

from rich.segment import Segment

from nwtui.analysis.diff.intervals import pieces_of
from nwtui.analysis.diff.result import Difference
from nwtui.core.options import Options, resolve
from nwtui.tui.compare.feature_lanes import Bar, packed, worth_drawing
from nwtui.tui.compare.panes.base import FindingsPane
from nwtui.tui.session.cursor import Cursor
from nwtui.tui.session.findings import LEFT_OUT, UNCERTAIN, Findings
from nwtui.tui.session.search import place_of_line
from nwtui.tui.widgets.pane import Line, clip

SAME, SUBSTITUTION, LARGER = "─", "│", "▼"
MARGIN = 8
# The frame, the changes and the ruler.
_FIXED_LINES = 4
_RULER_ROOM = 14


class Scale:
    """From places in the record of A to cells of the screen, and back."""

    def __init__(self, findings: Findings, width: int) -> None:
        a = findings.record.sequence
        self.start, self.end = a.span(0, len(a))
        self.width = max(1, min(width, len(a)))

    def cell(self, place: int) -> int:
        return max(0, min((place - self.start) * self.width // (self.end - self.start), self.width - 1))

    def cells(self, start: int, end: int) -> range:
        return range(self.cell(start), self.cell(max(start, end - 1)) + 1)

    def place(self, cell: int) -> int:
        """The first in the cell."""
        return self.start - -max(0, min(cell, self.width - 1)) * (self.end - self.start) // self.width


class OverviewPane(FindingsPane):
    NAME = "Overview"
    _drawn_from: object = None
    _picture: list[Line]
    _ruler: str
    _scale: Scale

    def wanted_height(self, width: int) -> int:
        findings = self.session.findings
        if not findings:
            return _FIXED_LINES + 2
        return _FIXED_LINES + len(self._verdict(findings, width - 4)) + bool(findings.record.features)

    def show(self, cursor: Cursor, findings: Findings, width: int, height: int) -> list[Line]:
        comparison, palette = findings.comparison, self.palette
        place = self.session.samples.place(cursor.solution.inputs)
        sample = f" ─ sample {place[0] + 1:,} of {place[1]:,}" if place else ""
        room = max(8, (width - len(sample) - 26) // 2)
        a_name = clip(comparison.a_id, max(room, 2 * room - len(comparison.b_id)))
        self.caption = f"{clip(comparison.b_id, 2 * room - len(a_name))} against {a_name}{sample}"
        self.footnote = _method(cursor, findings)
        if self._drawn_from != (findings, width, height, palette):
            self._drawn_from, self._scale = (findings, width, height, palette), Scale(findings, width - MARGIN)
            verdict = self._verdict(findings, width)
            self._picture = [*verdict, *self._genes(findings, height - len(verdict) - 2), self._changes(findings)]
            self._ruler = _ruler(self._scale)
        ruler = " " * MARGIN + self._ruler.ljust(self._scale.width)
        if not comparison.aligned:
            return [*self._picture, [Segment(ruler, palette.faint)]]
        x = MARGIN + self._cursor_cell(cursor, findings)
        # A number with a digit hidden would read as another.
        before, after = ruler[:x], ruler[x + 1 :]
        if ruler[x] != " ":
            before, after = before.rstrip("0123456789,").ljust(x), after.lstrip("0123456789,").rjust(len(after))
        caret = [Segment(before, palette.faint), Segment("▲", palette.path), Segment(after, palette.faint)]
        return [*self._picture, caret]

    def _cursor_cell(self, cursor: Cursor, findings: Findings) -> int:
        return self._scale.cell(findings.place_in_a(findings.path.nearest(cursor.cell)))

    def _verdict(self, findings: Findings, width: int) -> list[Line]:
        palette = self.palette
        if not findings.comparison.aligned:
            return [[Segment("B does not align to A, so nothing is known about their differences.", palette.alarm)]]
        counts, _, facts = findings.verdict.partition("; ")
        if len(findings.verdict) <= width:
            return [[Segment(counts, palette.strong), Segment(f"; {facts}", palette.text)]]
        return [[Segment(clip(counts, width), palette.strong)], [Segment(clip(facts, width), palette.text)]]

    def _labelled(self, label: str, line: Line) -> Line:
        return [Segment(label.ljust(MARGIN), self.palette.faint), *line]

    def _genes(self, findings: Findings, most: int) -> list[Line]:
        bars, width = list(self._bars(findings)), self._scale.width
        lanes = packed(bars, width, max(most, 0))
        if most > 1:
            # With lanes to spare, every feature gets its name.
            named = packed((bar.with_room_for_name(width) for bar in bars), width, most + 1)
            lanes = named if len(named) <= most else lanes
        label = "genes" if findings.has_bases else "parts"
        return [self._labelled("" if at else label, self.lane(lane)) for at, lane in enumerate(lanes)]

    def _bars(self, findings: Findings) -> Iterator[Bar]:
        record, scale = findings.record, self._scale
        for number in worth_drawing(record, range(len(record.features))):
            feature = record.features[number]
            for at, (start, end, minus) in enumerate(feature.segments, 1):
                if start < scale.end and end > scale.start:
                    cells = scale.cells(start, end)
                    head = "▸◂"[minus] if at == len(feature.segments) and findings.has_bases else ""
                    yield Bar(cells.start, cells.stop, feature.name, feature.kind == "CDS", head)

    def _changes(self, findings: Findings) -> Line:
        """Where several things share a cell, the one that matters most is painted last."""
        palette, scale, comparison = self.palette, self._scale, findings.comparison
        cells = [Segment(SAME, palette.frame)] * scale.width

        def paint(start: int, size: int, look: Segment) -> None:
            for piece in pieces_of(start, size, findings.record.sequence.record_length):
                for x in scale.cells(*piece):
                    cells[x] = look

        def weight(found: Difference) -> tuple[bool, bool]:
            return found.kind != "substitution", bool(found.protein)

        for kind, glyph in (("uncovered", LEFT_OUT), ("uncertain", UNCERTAIN)):
            for stretch in comparison.unknown:
                if stretch.kind == kind:
                    paint(stretch.a_start, stretch.a_end - stretch.a_start, Segment(glyph, palette.faint))
        for found in sorted(comparison.differences, key=weight):
            glyph = SUBSTITUTION if found.kind == "substitution" else LARGER
            paint(found.a_start, len(found.ref), Segment(glyph, palette.alarm if found.protein else palette.strong))
        return self._labelled("changes", cells)

    def move(self, cursor: Cursor, findings: Findings, down: int, across: int, paging: bool = False) -> None:
        if self._drawn_from:
            cells = (down + across) * (max(1, self._scale.width // 8) if paging else 1)
            self._go(cursor, findings, self._cursor_cell(cursor, findings) + cells)

    def click(self, cursor: Cursor, findings: Findings, x: int, y: int) -> None:
        if self._drawn_from and x >= MARGIN:
            self._go(cursor, findings, x - MARGIN)

    def _go(self, cursor: Cursor, findings: Findings, cell: int) -> None:
        """To the cell's first difference, or else to its first letter that is aligned."""
        scale, path = self._scale, findings.path
        cell = max(0, min(cell, scale.width - 1))
        row = next((row for row in findings.differences if scale.cell(row.event.a_start) == cell), None)
        last = scale.place(cell + 1) if cell + 1 < scale.width else scale.end
        indexes = [at for place in (scale.place(cell), last - 1) if (at := path.problem.a.index(place)) is not None]
        if row:
            cursor.go(*path.place(row.columns[0]))
        elif indexes:
            cursor.go(*place_of_line(path, 0, indexes[0] + 1))
        else:
            self.session.say("B does not cover that part of A")


def _method(cursor: Cursor, findings: Findings) -> str:
    inputs, settings = cursor.solution.inputs, cursor.problem.settings
    options = inputs.options
    is_preset = resolve(Options(preset=settings.preset), settings.alphabet).scoring == settings.scoring
    facts = [f"preset {settings.preset}" if is_preset else "your scores"]
    if options.mode or options.free_ends or not inputs.as_diff:
        facts.append(settings.mode.name)
    if findings.has_bases:
        facts.append("both strands" if options.strand == "both" else f"{options.strand} strand only")
    facts += ["circular"] * bool(options.circular) + [f"band {options.band}"] * bool(options.band)
    return f"aligned as by nwtui {'diff' if inputs.as_diff else 'align'}: {', '.join(facts)}"


def _ruler(scale: Scale) -> str:
    """Round positions, each starting under its cell."""
    least = (scale.end - scale.start) * _RULER_ROOM / scale.width
    step = next(each * 10**power for power in range(12) for each in (1, 2, 5) if each * 10**power >= least)
    ruler = f"{scale.start + 1:,} "
    for position in range((scale.start // step + 1) * step, scale.end + 1, step):
        x, label = scale.cell(position - 1), f"{position:,}"
        if len(ruler) <= x <= scale.width - len(label):
            ruler = f"{ruler:<{x}}{label} "
    return ruler.rstrip()
