"""A sample's changes as one line of marks along the reference, and the ruler that goes with it."""

from rich.segment import Segment

from nwtui.tui.actions.legend import Mark
from nwtui.tui.session.track import Scale, Track
from nwtui.tui.terminal.colours import REGULAR, Palette
from nwtui.tui.widgets.pane import Line, narrow, plain

SAME, PARTLY_KNOWN, UNCERTAIN, UNCOVERED, REARRANGED = "─", "┄", "?", "░", "═"
SUBSTITUTION, SUBSTITUTIONS, INDEL, LARGE, MIXED, STOP, BREAK = "│", "║", "▼", "■", "◆", "*", "!"
CONFLICT = "×"
LEVELS = "▁▂▃▅▆▇"
_RULER_ROOM, _LEAST_FOR_NAME = 14, 4
TRACK_MARKS = (
    Mark(f"{SUBSTITUTION} {SUBSTITUTIONS}", lambda palette: palette.strong, "a substitution; several"),
    Mark(f"{INDEL} {LARGE}", lambda palette: palette.strong, "a short indel; a long one"),
    Mark(f"{SUBSTITUTION} {INDEL}", lambda palette: palette.source, "one that changes a protein"),
    Mark(f"{STOP} {BREAK}", lambda palette: palette.alarm, "new stop; frameshift etc."),
    Mark(f"{MIXED} {CONFLICT}", lambda palette: palette.accent, "two peaks; reads disagree"),
    Mark(REARRANGED * 2, lambda palette: palette.accent, "inverted or moved"),
    Mark(LEVELS[::2], lambda palette: palette.faint, "many changes"),
    Mark(f"{SAME} {PARTLY_KNOWN}", lambda palette: palette.faint, "the same; in part unknown"),
    Mark(f"{UNCERTAIN} {UNCOVERED}", lambda palette: palette.faint, "uncertain; not covered"),
)


def track_cells(track: Track, scale: Scale, palette: Palette, tallest: float = 0) -> Line:
    """A segment for each cell, of what matters most there. With `tallest`, a full bar stands for that many changes."""
    cells = [Segment(SAME, palette.frame)] * scale.width
    for event in track.large:
        if event.kind in ("inversion", "move"):
            for x in (x for stretch in event.stretches for x in scale.cells(*stretch)):
                cells[x] = Segment(REARRANGED, palette.accent + REGULAR)
    uncovered, uncertain, mostly_unknown = scale.shares(track.uncovered), scale.shares(track.uncertain), set()
    for x in uncovered.keys() | uncertain.keys():
        missing, unsure = uncovered.get(x, 0), uncertain.get(x, 0)
        if missing + unsure >= 0.5:
            mostly_unknown.add(x)
        glyph = PARTLY_KNOWN if x not in mostly_unknown else UNCOVERED if missing >= unsure else UNCERTAIN
        cells[x] = Segment(glyph, palette.faint)
    if tallest:
        for x, count in scale.counts(track.small):
            if x not in mostly_unknown:
                cells[x] = Segment(LEVELS[min(int(len(LEVELS) * count / tallest), len(LEVELS) - 1)], palette.faint)
    else:
        indels, coding = dict(scale.counts(track.indels)), dict(scale.counts(track.coding))
        for x, count in scale.counts(track.small):
            glyph = INDEL if x in indels else SUBSTITUTIONS if count > 1 else SUBSTITUTION
            cells[x] = Segment(glyph, palette.source if x in coding else palette.strong)
    for places, glyph in ((() if tallest else track.conflicts, CONFLICT), (track.mixed, MIXED)):
        for x, _ in scale.counts(places):
            cells[x] = Segment(glyph, palette.accent)
    for event in track.large:
        # Among bars, only an event that would fill a cell takes one.
        fills_cell = max(event.lost, event.gained) * scale.width >= scale.length
        if event.kind not in ("inversion", "move") and (fills_cell or not tallest):
            for x in (x for stretch in event.stretches for x in scale.cells(*stretch)):
                cells[x] = Segment(LARGE, palette.alarm if event.breaks_gene else palette.strong)
    return cells if tallest else with_breaks(cells, track, scale, palette)


def with_breaks(cells: Line, track: Track, scale: Scale, palette: Palette) -> Line:
    """The cells, with a mark wherever a small change breaks a gene."""
    for places, glyph in ((track.breaks, BREAK), (track.stops, STOP)):
        for x, _ in scale.counts(places):
            cells[x] = Segment(glyph, palette.alarm)
    return cells


def ruler(scale: Scale) -> str:
    """Round positions, each starting under its cell; or else the names of several records."""
    axis, line = scale.axis, ""
    if len(axis.records) > 1:
        edges = [*map(scale.cell, axis.starts), scale.width]
        for record, x, end in zip(axis.records, edges, edges[1:], strict=False):
            if end > x:
                line = f"{line:<{x}}┊{_end_of(record.id, end - x - 1)}"
        return line
    first = axis.site(0).position
    least = scale.length * min(_RULER_ROOM / scale.width, 1 / 3)
    step = next(each * 10**power for power in range(12) for each in (1, 2, 5) if each * 10**power >= least)
    line = f"{first + 1:,} "
    for position in range((first // step + 1) * step, first + scale.length + 1, step):
        x, label = scale.cell(position - 1 - first), f"{position:,}"
        if len(line) <= x <= scale.width - len(label):
            line = f"{line:<{x}}{label} "
    return line.rstrip()


def _end_of(name: str, room: int) -> str:
    """The names of a reference's records tend to begin alike."""
    name = narrow(plain(name))
    return name if len(name) <= room else f"…{name[1 - room :]}" if room > _LEAST_FOR_NAME else ""
