"""The aligned letters around the cursor, with rulers and an identity profile of the whole length."""

from typing import NamedTuple

from rich.segment import Segment
from rich.style import Style
from textual import events

from nwtui.core.moves import LEFT, UP
from nwtui.tui.learn.panes.statistics import band_note
from nwtui.tui.session.cursor import Cursor
from nwtui.tui.session.numerals import numeral, share
from nwtui.tui.session.session import Session
from nwtui.tui.session.table.path import Path
from nwtui.tui.terminal.colours import REGULAR, REVERSE, UNDERLINE
from nwtui.tui.widgets.pane import Line, Pane, narrow

BARS = "▁▂▃▅▆▇"
RULER_SPACING = 10
MIN_PROFILED = 40
# The most columns of one gap that the differences view spells out.
MAX_SPELLED = 12

# Each column's style, and whether its letters are held back.
Looks = dict[int, tuple[Style, bool]]


class Column(NamedTuple):
    """Column `number` of the alignment, or with number 0 a piece of `text` that stands for several."""

    number: int
    text: str = ""
    matches: range = range(0)


class AlignmentPane(Pane):
    NAME = "Alignment"

    def __init__(self, session: Session, id: str) -> None:
        super().__init__(session, id)
        self.differences_only = False
        # Set while the statistics or the scoring are folded away.
        self.shows_score = self.shows_scoring = False
        self._columns: list[Column] = []
        self._layout_key: object = None
        self._rulers: list[Line] = []
        self._profile: tuple[Path, list[float]] | None = None
        self._margin, self._profile_line = 0, -1

    def draw(self, cursor: Cursor, width: int, height: int) -> list[Line]:
        path, problem = cursor.path, cursor.problem
        self.caption = self._caption(cursor, width)
        if not path.length:
            return [[Segment("No columns yet." if cursor.attempt else "The alignment is empty.", self.palette.faint)]]
        digits = len(numeral(max(problem.a.record_length, problem.b.record_length)))
        self._margin = digits + 3
        room = max(1, width - self._margin - digits - 1)
        here, confidence = cursor.column, cursor.confidence
        key = path, room, self.differences_only, self.palette
        shown = [column.number for column in self._columns if column.number]
        in_view = here in shown or any(here in column.matches for column in self._columns)
        if key != self._layout_key or not in_view:
            heading = (here == shown[-1] + 1) - (here == shown[0] - 1) if shown and key == self._layout_key else 0
            self._columns = differences(path, here, room) if self.differences_only else page(path, here, room, heading)
            self._layout_key, self._rulers = key, [self._ruler(path, axis) for axis in (0, 1)]
        self.footnote = f"column {here:,} of {path.length:,}"
        if self.shows_score:
            self.footnote = band_note(cursor.solution) or self.footnote
        if confidence:
            self.footnote = f"{confidence.in_words(here)} ─ {self.footnote}"
        marks = confidence.marks if confidence else ""
        looks = self._looks(cursor, here, marks)
        lines = [self._letters(cursor, 0, looks), self._markers(path, here, looks), self._letters(cursor, 1, looks)]
        wants_profile = path.length > MIN_PROFILED
        if marks:
            lines.append(self._doubts(marks, looks))
        if height > len(lines) + wants_profile and not cursor.is_small:
            lines.insert(0, self._rulers[0])
        if height > len(lines) + wants_profile and not cursor.is_small:
            lines.append(self._rulers[1])
        self._profile_line = len(lines) if wants_profile else -1
        return [*lines, self._identity(path, here, min(room, path.length), width)] if wants_profile else lines

    def _caption(self, cursor: Cursor, width: int) -> str:
        """What the folded panes would show, and which alignment this is; as many of those as fit."""
        path = cursor.path
        parts = ["your path"] if cursor.attempt else ["differences only"] * self.differences_only
        if cursor.solution.hit_title and not cursor.attempt:
            parts.insert(0, f"hit {cursor.solution.hit_title}")
        if self.shows_scoring:
            parts.insert(0, cursor.problem.scoring.describe())
        if self.shows_score:
            score = cursor.solution.show(path.alignment.scaled_score)
            parts += [f"score {score}", f"identity {share(path.stats.matches, path.stats.length)}"]
        parts += ["press 2 to edit"] * self.shows_scoring
        while parts[1:] and len(" ─ ".join([self.NAME, *parts])) + 4 > width:
            parts.pop()
        return " ─ ".join(parts)

    def _looks(self, cursor: Cursor, here: int, marks: str) -> Looks:
        palette, path = self.palette, cursor.path
        inks = {"|": palette.text, ":": palette.accent, "*": palette.alarm, "?": palette.faint, " ": palette.source}
        usual = {marker: (style + REGULAR, False) for marker, style in inks.items()}
        ahead, walked_to = (palette.faint, path.length <= len(self._columns)), here if cursor.walking else 0
        looks = {
            index: ahead if index < walked_to else usual[path.markers[index - 1]]
            for index, _, _ in self._columns
            if index
        }
        if marks:
            looks |= {index: (palette.faint, hidden) for index, (_, hidden) in looks.items() if marks[index - 1] != " "}
        if here in looks and not cursor.attempt:
            looks[here] = palette.strong + REVERSE if cursor.index else looks[here][0] + UNDERLINE, False
        return looks

    def _letters(self, cursor: Cursor, axis: int, looks: Looks) -> Line:
        palette, path, hit = self.palette, cursor.path, cursor.hit
        sequence, shown = (cursor.problem.a, cursor.problem.b)[axis], list(looks)
        before, after = (path.place(shown[0] - 1)[axis], path.place(shown[-1])[axis]) if shown else (0, 0)
        first, last = (numeral(sequence.position(at)) if after > before else "" for at in (before, after - 1))
        line = [Segment("AB"[axis], palette.strong), Segment(f" {first:>{self._margin - 3}} ", palette.faint)]
        for index, text, _ in self._columns:
            if not index:
                line.append(Segment(" " * len(text), palette.text))
                continue
            style, hidden = looks[index]
            letter = narrow(path.aligned[axis][index - 1])
            if hit and letter != "-" and hit.covers(axis, path.place(index)[axis]):
                style += UNDERLINE
            line.append(Segment("·" if hidden else letter, style))
        return [*line, Segment(f" {last}", palette.faint)]

    def _markers(self, path: Path, here: int, looks: Looks) -> Line:
        palette = self.palette
        line = [Segment(" " * self._margin, palette.text)]
        for index, text, matches in self._columns:
            if not index:
                line.append(Segment(text, palette.strong + REVERSE if here in matches else palette.faint))
                continue
            style, hidden = looks[index]
            marker = path.markers[index - 1]
            line.append(
                Segment(" " if hidden else marker, palette.faint if marker == "|" and not style.reverse else style)
            )
        return line

    def _doubts(self, marks: str, looks: Looks) -> Line:
        """A run of matches that has shrunk to its length shows no marks."""
        cells = (
            marks[index - 1] if index and not looks[index][1] else " " * (len(text) or 1)
            for index, text, _ in self._columns
        )
        return [Segment(" " * self._margin + "".join(cells), self.palette.path)]

    def _ruler(self, path: Path, axis: int) -> Line:
        """Each number starts over its letter: every tenth, or the first of each difference."""
        sequence, skipped = (path.problem.a, path.problem.b)[axis], (LEFT, UP)[axis]
        ruler, x, follows_text = "", self._margin, True
        for index, text, _ in self._columns:
            if index and path.move(index) != skipped and x >= len(ruler):
                position = sequence.position(path.place(index)[axis] - 1)
                if follows_text if self.differences_only else position % RULER_SPACING == 0:
                    ruler = f"{ruler:<{x}}{position:,} "
            x, follows_text = x + (len(text) or 1), bool(text)
        return [Segment(ruler, self.palette.faint)]

    def _identity(self, path: Path, here: int, room: int, width: int) -> Line:
        palette = self.palette
        if self._profile is None or self._profile[0] is not path or len(self._profile[1]) != room:
            self._profile = path, path.profile(room)
        shares, at = self._profile[1], (here - 1) * room // path.length
        # Close relatives differ by a few percent, which bars from 0 would not show.
        floor = min(int(min(shares) * 10) / 10, 0.9)
        bars = "".join(BARS[round((share - floor) / (1 - floor) * (len(BARS) - 1))] for share in shares)
        if len(footnote := f"bars: identity, {floor:.0%} to 100% ─ {self.footnote}") + 2 <= width:
            self.footnote = footnote
        return [
            Segment(" " * self._margin, palette.text),
            Segment(bars[:at], palette.bars),
            Segment("▲", palette.path),
            Segment(bars[at + 1 :], palette.bars),
        ]

    def wheel(self, lines: int, sideways: bool) -> None:
        if self.session.cursor:
            self.session.cursor.slide(lines)

    def on_click(self, event: events.Click) -> None:
        cursor, x = self.session.cursor, event.x - 2 - self._margin
        if cursor is None or x < 0:
            return
        path = cursor.path
        under = [index for index, text, _ in self._columns for _ in range(len(text) or 1)]
        if event.y - 1 == self._profile_line and self._profile:
            cursor.go(*path.place(min(path.length, x * path.length // len(self._profile[1]) + 1)))
        elif x < len(under) and 0 < under[x] <= path.length:
            cursor.go(*path.place(under[x]))
        self.announce()


def page(path: Path, here: int, room: int, heading: int) -> list[Column]:
    """The columns around `here`, with most of the room on the side that the cursor is heading for."""
    first = max(1, min(here - room * (4 - 3 * heading) // 8, path.length - room + 1))
    return [Column(index) for index in range(first, min(first + room, path.length + 1))]


def differences(path: Path, here: int, room: int) -> list[Column]:
    """The differences around `here`. A run of matches shrinks to its length."""

    def spelled(at: int) -> list[Column]:
        run, first = path.runs[at], path.run_starts[at] + 1
        if run.operation == "=":
            return [Column(0, f" ·{run.length:,}· ", range(first, first + run.length))]
        count = min(run.length, MAX_SPELLED)
        start = max(first, min(here, first + run.length - count)) if first <= here < first + run.length else first
        rest = [Column(0, f"+{run.length - count:,}")] * (run.length > count)
        return [*map(Column, range(start, start + count)), *rest]

    def size(columns: list[Column]) -> int:
        return sum(len(text) or 1 for _, text, _ in columns)

    first = last = path.run_of(here)
    columns = spelled(first)
    for limit in (room // 2, room):
        while first and size(earlier := spelled(first - 1)) + size(columns) <= limit:
            columns, first = earlier + columns, first - 1
        while last + 1 < len(path.runs) and size(later := spelled(last + 1)) + size(columns) <= room:
            columns, last = columns + later, last + 1
    return columns
