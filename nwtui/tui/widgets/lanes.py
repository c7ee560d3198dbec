"""Features and other stretches as named bars of text, packed into a few lanes."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from rich.segment import Segment
from rich.style import Style

from nwtui.analysis.diff.annotation.record import Record
from nwtui.tui.session.track import Scale
from nwtui.tui.terminal.colours import REGULAR, Palette
from nwtui.tui.widgets.pane import Line, clip, narrow

_LONGEST_NAME = 24
_FREE, _LINES = "\0", ("━", "─")
_LEAST_FOR_CUT_NAME = 6


class Bar(NamedTuple):
    """It takes the cells from `start` up to `end`. `head` is the arrow at the end that it points to, if in view."""

    start: int
    end: int
    name: str
    style: Style
    head: str = ""
    fill: str = "━"
    # It says nothing without its name.
    needs_name: bool = False


class _Lane:
    def __init__(self, width: int) -> None:
        # The lane's text, with _FREE where nothing is written.
        self._cells = _FREE * width
        self.texts: dict[int, Segment] = {}

    def is_free(self, start: int, end: int) -> bool:
        return start >= 0 and self._cells[start:end] == _FREE * (end - start)

    def write(self, start: int, text: str, style: Style) -> None:
        self._cells = self._cells[:start] + text + self._cells[start + len(text) :]
        self.texts[start] = Segment(text, style)

    def add_bar(self, bar: Bar) -> None:
        room = bar.end - bar.start - len(bar.head)
        body = next((each for each in (f" {bar.name} ", bar.name) if len(each) <= room - 2), None)
        body = (body or (bar.name if _holds_name(bar) else "")).center(room, bar.fill) if bar.name else bar.fill * room
        text = bar.head + body if bar.head == "◂" else body + bar.head
        # Two lines that touch would read as one.
        if text[0] in _LINES and self._cells[bar.start - 1 : bar.start] in _LINES:
            text = "┣" + text[1:]
        if text[-1] in _LINES and self._cells[bar.end : bar.end + 1] in _LINES:
            text = text[:-1] + "┫"
        self.write(bar.start, text, bar.style)

    def room_for_name(self, bar: Bar) -> int | None:
        """Where the name of a bar that is too short for it could start: just after it, or else just before."""
        size = len(bar.name) + 1
        is_last = bar.end + size - 1 == len(self._cells)
        if self.is_free(bar.end, bar.end + size - is_last):
            return bar.end
        return bar.start - size if self.is_free(bar.start - size, bar.start) else None

    def add_name(self, bar: Bar) -> None:
        """For a bar that is too short for it: beside the bar, or else cut short inside it."""
        if _holds_name(bar):
            return
        room = bar.end - bar.start - len(bar.head)
        if (start := self.room_for_name(bar)) is not None:
            text = f"{bar.name} "[: len(self._cells) - start] if start == bar.end else f" {bar.name}"
            self.write(start, text, bar.style)
        elif room >= _LEAST_FOR_CUT_NAME:
            self.add_bar(bar._replace(name=clip(bar.name, room - 1)))

    def line(self, palette: Palette) -> Line:
        line, x = [], 0
        for start, segment in sorted(self.texts.items()):
            line += [Segment(" " * (start - x), palette.text), segment]
            x = start + len(segment.text)
        return line


def _holds_name(bar: Bar) -> bool:
    return len(bar.name) < bar.end - bar.start - len(bar.head) or not bar.name


def packed(bars: Iterable[Bar], width: int, most: int, palette: Palette) -> tuple[list[Line], int]:
    """At most so many lanes, and the number of bars that found no room. The first bars have the first choice.

    No bar is cut or covered. If the lanes cannot hold every name, the bars come first.
    """
    bars = [bar._replace(name=narrow(clip(bar.name, _LONGEST_NAME))) for bar in bars]
    for names_come_first in (True, False):
        lanes, waiting, unnamed, left_out = [_Lane(width) for _ in range(most)], [], [], 0
        for bar in bars:
            free = [lane for lane in lanes if lane.is_free(bar.start, bar.end)]
            with_room = [lane for lane in free if _holds_name(bar) or lane.room_for_name(bar) is not None]
            if with_room and (names_come_first or bar.needs_name):
                with_room[0].add_bar(bar)
                with_room[0].add_name(bar)
            elif bar.needs_name and bar.end - bar.start < 2:
                left_out += 1
            else:
                waiting.append(bar)
        for bar in waiting:
            if lane := next((lane for lane in lanes if lane.is_free(bar.start, bar.end)), None):
                lane.add_bar(bar)
                unnamed.append((lane, bar))
            else:
                left_out += 1
        if not left_out:
            break
    for lane, bar in unnamed:
        lane.add_name(bar)
    return [lane.line(palette) for lane in lanes if lane.texts], left_out


def bar_cells(scale: Scale, start: int, end: int) -> tuple[int, int]:
    """A stretch of the axis rounded to cells, so that neighbours share none."""
    first, last = (round(place * scale.width / scale.length) for place in (start, end))
    if first >= last:
        first = scale.cell((start + end) // 2)
    return max(first, 0), min(max(last, first + 1), scale.width)


def feature_bars(scale: Scale, palette: Palette, lanes: int = 1) -> Iterator[Bar]:
    """The features of the axis's records. If too many for so many lanes, only the coding ones, or else none."""
    axis, room = scale.axis, lanes * scale.width
    features = [feature for record in axis.records for feature in record.features]
    takes_all = len({feature.name for feature in features}) <= room
    if not takes_all and len({feature.name for feature in features if feature.kind == "CDS"}) > room // 2:
        return
    for record, origin in zip(axis.records, axis.starts, strict=True):
        numbers = [at for at, feature in enumerate(record.features) if takes_all or feature.kind == "CDS"]
        for number in worth_drawing(record, numbers):
            feature, shift = record.features[number], axis.shifts[record.id]
            style = palette.accent + REGULAR if feature.kind == "CDS" or record.gene(number) else palette.faint
            for at, (start, end, minus) in enumerate(feature.segments, 1):
                start, end = max(start + shift, origin), min(end + shift, origin + len(record.sequence))
                if start < end:
                    head = "▸◂"[minus] if at == len(feature.segments) and record.alphabet != "protein" else ""
                    yield Bar(*bar_cells(scale, start, end), feature.name, style, head)


def worth_drawing(record: Record, numbers: Iterable[int]) -> list[int]:
    """Of these features, the coding ones first, and then the longer. A gene is not drawn beside its own CDS or RNA."""
    features = record.features
    numbers = sorted(numbers, key=lambda at: (features[at].kind != "CDS", -_size(record, at)))
    coding = {features[at].name for at in numbers if features[at].kind == "CDS"}
    products = {features[at].name for at in numbers if "RNA" in features[at].kind}
    return [
        at
        for at in numbers
        if features[at].kind == "CDS"
        or not (features[at].name in coding or (features[at].kind == "gene" and features[at].name in products))
    ]


def _size(record: Record, number: int) -> int:
    return sum(end - start for start, end, _ in record.features[number].segments)
