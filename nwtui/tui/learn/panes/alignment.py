"""The aligned letters: a few spaced out over their points, a strip around the cursor, or blocks to read."""

from itertools import chain

from rich.segment import Segment
from rich.style import Style
from textual import events

from nwtui.core.moves import LEFT, UP
from nwtui.tui.learn.panes.columns import Column, differences, in_blocks, page, wrapped_page
from nwtui.tui.learn.panes.statistics import band_note, identity
from nwtui.tui.session.cursor import Cursor
from nwtui.tui.session.numerals import numeral
from nwtui.tui.session.session import Session
from nwtui.tui.session.table.path import Path
from nwtui.tui.terminal.colours import REGULAR, REVERSE, UNDERLINE
from nwtui.tui.widgets.pane import Line, Pane, joined, narrow, wrap

BARS = "▁▂▃▅▆▇"
RULER_SPACING = 10
MIN_PROFILED = 40
# What a column of text such as " ·1,234· " may leave unused at the end of a block.
_SLACK = 10

# The style of each column that is on show. A walk holds the others back.
Looks = dict[int, Style]


class AlignmentPane(Pane):
    NAME = "Alignment"

    def __init__(self, session: Session, id: str) -> None:
        super().__init__(session, id)
        self.differences_only = False
        # Set while the statistics or the scoring are folded away.
        self.shows_score = self.shows_scoring = False
        self._blocks: list[list[Column]] = []
        self._layout_key: object = None
        self._drawn: dict[int, tuple[object, list[Line]]] = {}
        self._rulers: list[str] = []
        self._profile: tuple[Path, list[float]] | None = None
        self._margin, self._spacing, self._profile_line = 0, 1, -1
        self.room = 1

    def wrapped_height(self, width: int) -> int:
        """The height, with the frame, in which the whole alignment is in view at this width."""
        cursor = self.session.cursor
        blocks = -(-cursor.path.length // _rounded(width - 2 * _labels(cursor) - 8)) if cursor else 1
        return max(2, blocks) * self._block_lines + 3

    @property
    def _block_lines(self) -> int:
        """Two rows of letters with their markers, the margins' marks if they are asked for, and an empty line."""
        cursor = self.session.cursor
        return 5 if cursor and cursor.problem.options.confidence else 4

    @property
    def stride(self) -> int:
        """The columns that the up and down arrows move."""
        return self.room if len(self._blocks) > 1 and not self.differences_only else 10

    @property
    def page_size(self) -> int:
        return self.room * len(self._blocks) if len(self._blocks) > 1 else self.room * 3 // 4

    def draw(self, cursor: Cursor, width: int, height: int) -> list[Line]:
        path, palette = cursor.path, self.palette
        self.caption, self._profile_line = self._caption(cursor, width), -1
        if cursor.replay or not path.length:
            self._blocks, self._layout_key = [], None
            return wrap(_why_empty(cursor), width, palette.faint)
        self._margin = _labels(cursor) + 3
        room = max(1, width - 2 * self._margin + 2)
        here = max(1, cursor.first_shown) if cursor.walking else cursor.column
        has_profile = path.length > MIN_PROFILED
        self._lay_out(cursor, here, room, (height - has_profile) // self._block_lines if not cursor.is_small else 1)
        confidence = cursor.confidence
        marks = confidence.marks if confidence else ""
        self._write_footnote(cursor, here)
        blocks = [self._block(cursor, at, here, marks) for at in range(len(self._blocks))]
        if len(blocks) == 1:
            lines = self._with_extras(cursor, blocks[0] if marks else blocks[0][:-1], height - has_profile)
        else:
            lines = [line for block in blocks for line in [*block, []][: self._block_lines]]
        if has_profile and (cursor.shows_answer or cursor.attempt):
            lines += [[] for _ in range(height - 1 - len(lines))]
            self._profile_line = len(lines)
            lines.append(self._identity(path, here, min(self.room, path.length), width))
        return lines

    def _lay_out(self, cursor: Cursor, here: int, room: int, blocks: int) -> None:
        """Choose the columns in view, unless the last choice still holds the cursor."""
        path = cursor.path
        key = path, room, blocks, self.differences_only
        if key == self._layout_key and any(column.holds(here) for column in chain(*self._blocks)):
            return
        self.room, self._spacing = _rounded(room) if blocks > 1 else room, 1
        if self.differences_only:
            columns = differences(path, here, self.room * blocks - _SLACK * (blocks - 1) if blocks > 1 else room)
        elif blocks > 1:
            columns = wrapped_page(path, here, self.room, blocks)
        else:
            shown = self._blocks[0] if key == self._layout_key else []
            heading = (here == shown[-1].number + 1) - (here == shown[0].number - 1) if shown else 0
            columns = page(path, here, room, heading)
            if cursor.is_small:
                widest = max(len(cursor.solution.show(path.points(each.number), True)) for each in columns)
                spacings = (each for each in (widest + 2, max(3, widest + 1)) if each * path.length + 8 <= room)
                self._spacing = next(spacings, 1)
        self._blocks, self._layout_key, self._drawn = in_blocks(columns, self.room)[: max(blocks, 1)], key, {}
        self._rulers = [self._ruler(path, axis) for axis in (0, 1)]

    def _caption(self, cursor: Cursor, width: int) -> str:
        """What the folded panes would show, and which alignment this is; as many of those as fit."""
        solution, parts = cursor.solution, []
        if self.shows_scoring:
            parts.append(cursor.problem.scoring.describe())
        if cursor.attempt:
            parts.append("your path")
        elif solution.hit_title:
            parts.append(f"hit {solution.hit_title}")
        if self.differences_only:
            parts.append("differences only")
        if self.shows_score and (cursor.shows_answer or cursor.attempt):
            parts += [f"score {solution.show(cursor.path.alignment.scaled_score)}", f"identity {identity(cursor)}"]
        if self.shows_scoring:
            parts.append("press 2 to edit")
        while parts[1:] and len(" ─ ".join([self.NAME, *parts])) + 4 > width:
            parts.pop()
        return " ─ ".join(parts)

    def _write_footnote(self, cursor: Cursor, here: int) -> None:
        if not (cursor.shows_answer or cursor.attempt):
            return
        self.footnote = (
            self.shows_score and band_note(cursor.solution)
        ) or f"column {here:,} of {cursor.path.length:,}"
        if confidence := cursor.confidence:
            self.footnote = f"{confidence.in_words(here)} ─ {self.footnote}"

    def _block(self, cursor: Cursor, at: int, here: int, marks: str) -> list[Line]:
        """The lines of one block, which are those of the last drawing if it looks the same."""
        columns, first = self._blocks[at], cursor.first_shown if cursor.walking else 0
        mine = (here, bool(cursor.index)) if any(column.holds(here) for column in columns) else None
        key = mine, first, bool(marks), cursor.match, self.palette
        if at not in self._drawn or self._drawn[at][0] != key:
            looks = self._looks(cursor, columns, here, first, marks)
            a, b = (self._letters(cursor, columns, axis, looks) for axis in (0, 1))
            lines = a, self._markers(cursor.path, columns, here, looks), b, self._doubts(columns, marks)
            self._drawn[at] = key, [joined(line) for line in lines]
        return self._drawn[at][1]

    def _with_extras(self, cursor: Cursor, lines: list[Line], height: int) -> list[Line]:
        """A single block with its points, or with its rulers, as far as there is room."""
        if self._spacing > 1:
            return [*lines, self._points(cursor)] if height > len(lines) else lines
        if cursor.is_small:
            return lines
        hidden = sum(each.width for each in self._blocks[0] if cursor.walking and each.number < cursor.first_shown)
        # Where a number stands tells of the gaps before it.
        above, below = (
            [Segment(" " * self._margin + _blanked(ruler, hidden), self.palette.faint)] for ruler in self._rulers
        )
        return [above, *lines, below][: max(height, len(lines) + 1)] if height > len(lines) else lines

    def _looks(self, cursor: Cursor, columns: list[Column], here: int, first: int, marks: str) -> Looks:
        palette, path = self.palette, cursor.path
        inks = {"|": palette.text, ":": palette.accent, "*": palette.alarm, "?": palette.faint, " ": palette.source}
        usual = {marker: style + REGULAR for marker, style in inks.items()}
        looks = {
            index: palette.faint if marks and marks[index - 1] != " " else usual[path.markers[index - 1]]
            for index, _, _ in columns
            if index >= max(first, 1)
        }
        if here in looks and not cursor.attempt:
            looks[here] = palette.strong + REVERSE if cursor.index else looks[here] + UNDERLINE
        return looks

    def _letters(self, cursor: Cursor, columns: list[Column], axis: int, looks: Looks) -> Line:
        palette, path, match = self.palette, cursor.path, cursor.match
        sequence, shown = (cursor.problem.a, cursor.problem.b)[axis], list(looks)
        before, after = (path.place(shown[0] - 1)[axis], path.place(shown[-1])[axis]) if shown else (0, 0)
        first, last = (numeral(sequence.position(at)) if after > before else "" for at in (before, after - 1))
        if columns[0].number and columns[0].number not in looks:
            first = ""
        line = [Segment("AB"[axis], palette.strong), Segment(f" {first:>{self._margin - 3}} ", palette.faint)]
        for index, text, _ in columns:
            if index not in looks:
                line.append(Segment(" " * (len(text) or self._spacing), palette.text))
                continue
            style, letter = looks[index], narrow(path.aligned[axis][index - 1])
            if match and letter != "-" and match.covers(axis, path.place(index)[axis]):
                style += UNDERLINE
            line.append(Segment(self._spaced(letter), style))
        return [*line, Segment(f" {last}", palette.faint)]

    def _spaced(self, text: str) -> str:
        """`text` in a column's width, where it ends under the last digit of the column's points."""
        return text if self._spacing == 1 else f"{text:>{self._spacing - 1}} "

    def _markers(self, path: Path, columns: list[Column], here: int, looks: Looks) -> Line:
        palette = self.palette
        line = [Segment(" " * self._margin, palette.text)]
        for index, text, matches in columns:
            if not index:
                line.append(Segment(text, palette.strong + REVERSE if here in matches else palette.faint))
            elif index in looks:
                marker, style = path.markers[index - 1], looks[index]
                line.append(Segment(self._spaced(marker), style if marker != "|" or style.reverse else palette.faint))
            else:
                line.append(Segment(self._spaced(" "), palette.text))
        return line

    def _doubts(self, columns: list[Column], marks: str) -> Line:
        """The margins' marks. A run of matches that has shrunk to its length shows none."""
        cells = (self._spaced(marks[index - 1]) if index else " " * len(text) for index, text, _ in columns)
        return [Segment(" " * self._margin + "".join(cells), self.palette.path)] if marks else []

    def _points(self, cursor: Cursor) -> Line:
        """What each column adds to the score, and their sum once all are on show."""
        path, palette, show = cursor.path, self.palette, cursor.solution.show
        first = cursor.first_shown if cursor.walking else 0
        points = (show(path.points(index), True) if index >= first else "" for index, _, _ in self._blocks[0])
        line = [Segment(" " * self._margin + "".join(map(self._spaced, points)), palette.faint)]
        return line if first > 1 else [*line, Segment(f" = {show(path.alignment.scaled_score)}", palette.path)]

    def _ruler(self, path: Path, axis: int) -> str:
        """Of the first block. Each number starts over its letter: every tenth, or the first of each difference."""
        sequence, skipped = (path.problem.a, path.problem.b)[axis], (LEFT, UP)[axis]
        ruler, x, follows_text = "", 0, True
        for column in self._blocks[0]:
            if column.number and path.move(column.number) != skipped and x >= len(ruler):
                position = sequence.position(path.place(column.number)[axis] - 1)
                if follows_text if self.differences_only else position % RULER_SPACING == 0:
                    ruler = f"{ruler:<{x}}{position:,} "
            x, follows_text = x + column.width, bool(column.text)
        return ruler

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
            self.session.cursor.slide(lines // abs(lines) * self.stride if len(self._blocks) > 1 else lines)

    def on_click(self, event: events.Click) -> None:
        cursor, x, y = self.session.cursor, event.x - 2 - self._margin, event.y - 1
        if cursor is None or min(x, y) < 0 or not self._blocks:
            return
        path, block = cursor.path, self._blocks[min(y // self._block_lines, len(self._blocks) - 1)]
        under = [column.number for column in block for _ in range(column.width * self._spacing)]
        if y == self._profile_line and self._profile:
            cursor.go(*path.place(min(path.length, x * path.length // len(self._profile[1]) + 1)))
        elif x < len(under) and 0 < under[x] <= path.length:
            cursor.go(*path.place(under[x]))
        self.announce()


def _why_empty(cursor: Cursor) -> str:
    if cursor.replay:
        return "The alignment comes from the traceback, once the table is full."
    return "No columns yet." if cursor.attempt else "The alignment is empty."


def _labels(cursor: Cursor) -> int:
    """The width of the largest position."""
    return len(numeral(max(cursor.problem.a.record_length, cursor.problem.b.record_length)))


def _rounded(room: int) -> int:
    """A block holds whole tens of columns."""
    return max(1, room // RULER_SPACING * RULER_SPACING or room)


def _blanked(ruler: str, width: int) -> str:
    """Without the numbers that start in its first `width` characters."""
    rest = ruler[width:].lstrip("0123456789,") if ruler[:width][-1:].strip() else ruler[width:]
    return rest.rjust(len(ruler))
