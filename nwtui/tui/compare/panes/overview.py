"""The verdict, and the genes and changes along the whole of A."""

import textwrap
from bisect import bisect_left
from collections.abc import Iterator
from heapq import nlargest

from rich.segment import Segment

from nwtui.core.numbers import plural
from nwtui.core.options import Options, resolve
from nwtui.formats.writers.diff.effects import headline
from nwtui.formats.writers.diff.reads import failure_of, read_labels
from nwtui.tui.compare.panes.base import FindingsPane
from nwtui.tui.session.cursor import Cursor
from nwtui.tui.session.findings import Findings, Locus
from nwtui.tui.session.track import LargeEvent, Scale
from nwtui.tui.terminal.colours import REGULAR
from nwtui.tui.widgets import track as marks
from nwtui.tui.widgets.lanes import Bar, bar_cells, feature_bars, packed
from nwtui.tui.widgets.pane import Line, clip, plain

MARGIN = 8
_MOST_VERDICT_LINES = 3
# The large events that are named have about this many cells each, unless the overview has the whole screen.
_CELLS_FOR_LARGE_EVENT = 12
_USUAL_LANES, _LINES_OF_WHOLE_SCREEN = 3, 16
# On a lower screen, the room for a lane of reads is better given to their peaks.
_LEAST_ROOM_FOR_READS = 6
# With more small changes than this to a cell, marks give way to bars.
_CROWDED = 2


class OverviewPane(FindingsPane):
    NAME = "Overview"
    _drawn_from: object = None
    _picture: list[Line]
    _ruler: str
    _scale: Scale
    _notes: list[str]

    def wanted_height(self, width: int, most: int) -> int:
        """With its frame and its ruler. It takes more than `most` only for a first lane of each kind."""
        if findings := self.session.findings:
            self._lay_out(findings, width - 4, most - 3)
            return len(self._picture) + 3
        return 6

    def show(self, cursor: Cursor, findings: Findings, width: int, height: int) -> list[Line]:
        palette, here = self.palette, self.session.locus
        if not self._drawn_from or self._drawn_from[:3] != (findings, width, palette):  # type: ignore[index]
            self._lay_out(findings, width, height - 1)
        self.caption = self._names(cursor, findings, width)
        self.footnote = " ─ ".join([*self._notes, _method(cursor, findings)])
        ruler = " " * MARGIN + self._ruler.ljust(self._scale.width)
        if here is None:
            return [*self._picture, [Segment(ruler, palette.faint)]]
        x = MARGIN + self._cell_of(here)
        # A number with a digit hidden would read as another.
        before, after = ruler[:x], ruler[x + 1 :]
        if ruler[x] != " ":
            before, after = before.rstrip("0123456789,").ljust(x), after.lstrip("0123456789,").rjust(len(after))
        caret = [Segment(before, palette.faint), Segment("▲", palette.path), Segment(after, palette.faint)]
        return [*self._picture, caret]

    def _names(self, cursor: Cursor, findings: Findings, width: int) -> str:
        comparison, records = findings.comparison, findings.axis.records
        place = self.session.samples.place(cursor.solution.inputs)
        sample = f" ─ sample {place[0] + 1:,} of {place[1]:,}" if place else ""
        room = max(8, (width - len(sample) - 26) // 2)
        reference = f"{len(records):,} records" if records[1:] else comparison.a_id
        a_name = clip(reference, max(room, 2 * room - len(comparison.b_id)))
        return f"{clip(comparison.b_id, 2 * room - len(a_name))} against {a_name}{sample}"

    def _cell_of(self, locus: Locus) -> int:
        return self._scale.cell(self._scale.axis.along(locus.piece.site(locus.column)))

    def _lay_out(self, findings: Findings, width: int, room: int) -> None:
        """Everything but the ruler, in about `room` lines."""
        palette, track = self.palette, findings.track
        if self._drawn_from == (findings, width, palette, room):
            return
        self._drawn_from, self._notes = (findings, width, palette, room), []
        self._scale = scale = Scale(findings.axis, width - MARGIN)
        self._ruler, verdict = marks.ruler(scale), self._verdict(findings, width)
        changes = []
        if len(track.small) > _CROWDED * scale.width:
            tallest = max(count for _, count in scale.counts(track.small))
            self._notes.append(f"{marks.LEVELS[-1]} {tallest:,} changes")
            if track.stops or track.breaks:
                blank = [Segment(" ", palette.text)] * scale.width
                changes += self._labelled("breaks", [marks.with_breaks(blank, track, scale, palette)])
            changes += self._labelled("changes", [marks.track_cells(track, scale, palette, tallest)])
        else:
            changes += self._labelled("changes", [marks.track_cells(track, scale, palette)])
        is_roomy = room >= _LINES_OF_WHOLE_SCREEN
        named = (room // 2 if is_roomy else 1) * scale.width // _CELLS_FOR_LARGE_EVENT
        large_label = "largest" if len(track.large) > named else "large"
        groups = {
            large_label: list(self._large_bars(nlargest(named, track.large, key=lambda it: max(it.lost, it.gained)))),
            "genes" if findings.has_bases else "parts": list(
                feature_bars(scale, palette, room // 4 if is_roomy else 1)
            ),
        }
        if room >= _LEAST_ROOM_FOR_READS or not findings.has_reads:
            groups["reads" if findings.has_reads else "pieces"] = list(self._piece_bars(findings))
        groups = {label: bars for label, bars in groups.items() if bars}
        spare, lanes = room - len(verdict) - len(changes) - len(groups), {}
        for at, (label, bars) in enumerate(groups.items()):
            share = -(-max(spare, 0) // (len(groups) - at))
            lines, left_out = packed(
                bars, scale.width, 1 + (share if is_roomy else min(share, _USUAL_LANES - 1)), palette
            )
            lanes[label], spare = self._labelled(label, lines), spare - (len(lines) - 1)
            if left_out and label in ("genes", "parts"):
                self._notes.append(f"{left_out:,} {plural('feature', left_out)} hidden")
        large = lanes.pop(large_label, [])
        self._picture = [*verdict, *(line for lines in lanes.values() for line in lines), *large, *changes]

    def _verdict(self, findings: Findings, width: int) -> list[Line]:
        """Its counts are bold, and what breaks a gene is an alarm."""
        palette, comparison, text = self.palette, findings.comparison, plain(findings.verdict)
        if failure := failure_of(comparison):
            return [[Segment(f"{failure.capitalize()}, so nothing is known about B.", palette.alarm)]]
        if not comparison.aligned:
            return [[Segment("B does not align to A, so nothing is known about their differences.", palette.alarm)]]
        losses, lines, start = plain(headline(comparison)), [], 0
        alarm = text.find(losses) if losses else -1
        facts = text.rfind("; ") + 1
        breaks_at_facts = len(text) > width and facts <= width and len(text) - facts <= width
        wrapped = [text[:facts], text[facts + 1 :]] if breaks_at_facts else textwrap.wrap(text, width)
        for line in wrapped[:_MOST_VERDICT_LINES]:
            start = text.find(line, start)
            styles = (
                palette.text
                if at >= facts
                else palette.alarm
                if alarm >= 0 and alarm <= at < alarm + len(losses)
                else palette.strong
                for at in range(start, start + len(line))
            )
            lines.append(list(map(Segment, line, styles)))
            start += len(line)
        return lines

    def _labelled(self, label: str, lines: list[Line]) -> list[Line]:
        return [
            [Segment(("" if at else label).ljust(MARGIN), self.palette.faint), *line] for at, line in enumerate(lines)
        ]

    def _large_bars(self, events: list[LargeEvent]) -> Iterator[Bar]:
        """Each is named by its size, and one that is too small to draw to scale is shown only with that."""
        palette, scale = self.palette, self._scale
        for event in events:
            lost, gained = _length(event.lost), _length(event.gained)
            name = {
                "deletion": f"-{lost}",
                "intron": "intron",
                "insertion": f"+{gained}",
                "replacement": f"-{lost}/+{gained}",
                "inversion": f"{lost} inverted",
                "move": f"{lost} moved",
            }[event.kind]
            is_turned = event.kind in ("inversion", "move")
            style = palette.accent + REGULAR if is_turned else palette.alarm if event.breaks_gene else palette.text
            for stretch in event.stretches:
                fill = marks.REARRANGED if is_turned else marks.LARGE
                yield Bar(*bar_cells(scale, *stretch), name, style, fill=fill, needs_name=True)

    def _piece_bars(self, findings: Findings) -> Iterator[Bar]:
        """Where each record of a grouped sample lies, and on which strand."""
        if len(findings.sample.records) < 2:
            return
        labels, scale = read_labels([read.id for read in findings.sample.records]), self._scale
        for piece in sorted(findings.pieces, key=lambda piece: -piece.path.length):
            alignment = piece.path.alignment
            size = alignment.end[0] - alignment.start[0]
            for start, end in findings.axis.stretches(piece.record.id, alignment.a_start, size):
                if (end - start) * scale.width >= scale.length:
                    head = "◂" if alignment.strand == "minus" else "▸"
                    yield Bar(*bar_cells(scale, start, end), labels[piece.read.id], self.palette.faint, head, "─")

    def move(self, findings: Findings, here: Locus, down: int, across: int, paging: bool = False) -> None:
        if self._drawn_from:
            cells = (down + across) * (max(1, self._scale.width // 8) if paging else 1)
            self._go(findings, self._cell_of(here) + cells, 1 if cells > 0 else -1)

    def click(self, findings: Findings, here: Locus, x: int, y: int) -> None:
        if self._drawn_from and x >= MARGIN:
            self._go(findings, x - MARGIN, 0)

    def _go(self, findings: Findings, cell: int, direction: int) -> None:
        """To the cell's first event, or else to its first letter, or else to the next that is aligned that way."""
        scale, axis, events = self._scale, findings.axis, findings.events
        cell = max(0, min(cell, scale.width - 1))
        site = axis.site(scale.start_of(cell))
        at = bisect_left(events, (findings.reference.numbers[site.a_id], site.position, False), key=findings.order_of)
        locus = findings.locus_of(events[at]) if at < len(events) else None
        if locus is None or self._cell_of(locus) != cell:
            locus = findings.locus_at(site) or findings.locus_near(site, 1)
        if locus is None or (self._cell_of(locus) != cell and direction < 1):
            locus = findings.locus_near(site, direction) if direction else None
        if locus:
            self.session.go(locus)
        else:
            self.session.say("B does not cover that part of A")


def _length(letters: int) -> str:
    """Such as "450", "2.3 kb" or "1.2 Mb"."""
    if letters < 1000:
        return str(letters)
    size, unit = (letters / 1e3, "kb") if letters < 999_500 else (letters / 1e6, "Mb")
    return f"{size:.{int(size < 9.95)}f} {unit}"


def _method(cursor: Cursor, findings: Findings) -> str:
    inputs, settings = cursor.solution.inputs, cursor.problem.settings
    options = inputs.options
    is_preset = resolve(Options(preset=settings.preset), settings.alphabet).scoring == settings.scoring
    facts = [f"preset {settings.preset}" if is_preset else "your scores"]
    if options.mode or options.free_ends or not inputs.as_diff:
        facts.append(settings.mode.name)
    if findings.has_bases and (options.strand != "both" or not inputs.as_diff):
        facts.append("both strands" if options.strand == "both" else f"{options.strand} strand only")
    if options.circular:
        facts.append("circular")
    if options.band:
        facts.append(f"band {options.band}")
    return f"as by nwtui {'diff' if inputs.as_diff else 'align'}: {', '.join(facts)}"
