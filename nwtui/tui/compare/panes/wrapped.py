"""The alignment in blocks, with the features and translation of A above it and the protein changes below."""

from bisect import bisect_left
from typing import NamedTuple

from rich.segment import Segment
from rich.style import Style

from nwtui.tui.compare.blocks import Block
from nwtui.tui.compare.feature_lanes import packed
from nwtui.tui.compare.panes.base import FindingsPane
from nwtui.tui.session.cursor import Cursor
from nwtui.tui.session.findings import LEFT_OUT, UNCERTAIN, Findings
from nwtui.tui.session.session import Session
from nwtui.tui.terminal.colours import REGULAR, REVERSE, UNDERLINE
from nwtui.tui.widgets.pane import Line, clip, narrow, plain, wrap

_MOST_LANES = 3
_LEAST_MARGIN = 9
# The letters of A, the markers and the letters of B.
_CORE_LINES = 3


class Drawn(NamedTuple):
    """A block's lines with no cursor: those over its letters, the letters with their markers, and those under."""

    block: Block
    over: list[Line]
    core: list[Line]
    under: list[Line]

    @property
    def height(self) -> int:
        return len(self.over) + len(self.core) + len(self.under)


class WrappedPane(FindingsPane):
    NAME = "Alignment"

    def __init__(self, session: Session, id: str) -> None:
        super().__init__(session, id)
        self._drawn_from: object = None
        self._margin, self._room, self._height, self._top = 0, 1, 0, 0
        self._blocks: dict[int, Drawn] = {}
        self._block_at_line: list[int] = []
        self._marks = ""

    def show(self, cursor: Cursor, findings: Findings, width: int, height: int) -> list[Line]:
        path, palette = findings.path, self.palette
        self._block_at_line = []
        if not path.length:
            return wrap("There is no alignment to show.", width, palette.faint)
        confidence = cursor.confidence
        if self._drawn_from != (key := (findings, width, height, palette, cursor.hit, confidence)):
            self._drawn_from, self._blocks, self._marks = key, {}, confidence.marks if confidence else ""
            longest = max(path.problem.a.record_length, path.problem.b.record_length)
            self._margin = max(len(f"A {longest:,} "), _LEAST_MARGIN * bool(findings.record.features))
            room = max(1, width - self._margin)
            self._room, self._height = room - room % 10 or room, height
        here = cursor.column
        self.footnote = (f"{confidence.in_words(here)} ─ " if confidence else "") + _whereabouts(findings, here)
        self.caption = f"score {cursor.solution.show(path.alignment.scaled_score)}"
        if title := cursor.solution.hit_title:
            self.caption = f"hit {title} ─ {self.caption}"
        current, lines = (here - 1) // self._room, []
        shown = self._blocks_around(cursor, findings, current)
        for number in shown:
            block, over, core, under = self._block(cursor, findings, number)
            lines += [*over, *(self._core(cursor, findings, block, here) if number == current else core), *under, []]
            self._block_at_line += [number] * (len(lines) - len(self._block_at_line))
        self._blocks = {number: self._blocks[number] for number in shown}
        return lines

    def _blocks_around(self, cursor: Cursor, findings: Findings, current: int) -> range:
        """The whole blocks that fit. The view stays while the cursor's is among them, and else has it in the middle."""
        count = -(-findings.path.length // self._room)

        def fitting(numbers: range, room: int) -> int:
            """How many of these, each with the empty line that follows it."""
            for taken, number in enumerate(numbers):
                room -= self._block(cursor, findings, number).height + 1
                if room < 0:
                    return taken
            return len(numbers)

        def from_top() -> range:
            return range(self._top, self._top + max(1, fitting(range(self._top, count), self._height + 1)))

        is_near = 0 <= current - self._top <= self._height // _CORE_LINES
        if not (is_near and current in from_top()):
            self._top = current + 1 - max(1, fitting(range(current, -1, -1), (self._height + _CORE_LINES) // 2 + 2))
            if from_top().stop == count:
                self._top = count - max(1, fitting(range(count - 1, -1, -1), self._height + 1))
            if current not in from_top():
                self._top = current
        return from_top()

    def _block(self, cursor: Cursor, findings: Findings, number: int) -> Drawn:
        if number not in self._blocks:
            first = number * self._room + 1
            block = Block(findings, range(first, min(first + self._room, findings.path.length + 1)))
            spare = max(0, self._height - _CORE_LINES)
            doubts = self._doubts(block)[:spare]
            under = doubts + self._protein_changes(findings, block)[: max(0, spare - len(doubts) - 1)]
            over = self._features(block, min(_MOST_LANES, spare - len(under)))
            self._blocks[number] = Drawn(block, over, self._core(cursor, findings, block, 0), under)
        return self._blocks[number]

    def _features(self, block: Block, most: int) -> list[Line]:
        palette, ink = self.palette, self.palette.accent + REGULAR
        translations = [
            [Segment(self._label(narrow(name), "◂" * minus), ink), Segment(letters, ink)]
            for name, minus, letters in block.translations()[:most]
        ]
        lanes = packed(block.bars(), len(block.columns), most - len(translations))
        return [[Segment(" " * self._margin, palette.text), *self.lane(lane)] for lane in lanes] + translations

    def _label(self, name: str, suffix: str) -> str:
        return (clip(name, self._margin - 1 - len(suffix)) + suffix).ljust(self._margin)

    def _doubts(self, block: Block) -> list[Line]:
        marks = self._marks[block.columns.start - 1 : block.columns.stop - 1].rstrip()
        return [[Segment(" " * self._margin + marks, self.palette.path)]] if marks else []

    def _protein_changes(self, findings: Findings, block: Block) -> list[Line]:
        """Each starts under its difference, or else as soon after the one before as it can."""
        rows, line, named = findings.in_column_order, "", set[str]()
        first, last = (
            bisect_left(rows, column, key=lambda row: row.columns.start)
            for column in (block.columns.start, block.columns.stop)
        )
        for row in rows[first:last]:
            if row.protein and row.protein not in named:
                named.add(row.protein)
                label = narrow(plain(row.protein))
                x = min(row.columns.start - block.columns.start, self._room - len(label))
                line = f"{line:<{max(x, 0)}}{label} "
        text = " " * self._margin + clip(line.rstrip(), self._room)
        return [[Segment(text, self.palette.alarm + REGULAR)]] if line else []

    def _core(self, cursor: Cursor, findings: Findings, block: Block, here: int) -> list[Line]:
        palette, problem, hit = self.palette, findings.path.problem, cursor.hit
        lit, faint = palette.path + REVERSE, palette.faint
        inks = {"|": palette.text, UNCERTAIN: faint, LEFT_OUT: faint, ":": palette.accent, " ": palette.source}
        styles: list[Style] = [inks.get(marker, palette.alarm) for marker in block.markers]
        for x, mark in enumerate(self._marks[block.columns.start - 1 : block.columns.stop - 1]):
            styles[x] = styles[x] if mark == " " else faint
        markers = [Segment(" " * self._margin, palette.text)]
        for column, marker, style in zip(block.columns, block.markers, styles, strict=True):
            markers.append(Segment(marker, lit if column == here else faint if marker == "|" else style))
        lines = []
        for axis, sequence in enumerate((problem.a, problem.b)):
            first = next((f"{sequence.position(at):,}" for at in block.indexes[axis] if at is not None), "")
            line = [Segment("AB"[axis], palette.strong), Segment(f"{first:>{self._margin - 2}} ", faint)]
            qualities = sequence.qualities if axis else None
            cells = zip(block.columns, narrow(block.letters[axis]), block.indexes[axis], styles, strict=True)
            for column, letter, at, style in cells:
                if at is not None and qualities and qualities[at] < findings.min_quality:
                    letter, style = letter.lower(), faint
                if at is not None and hit and hit.covers(axis, at + 1):
                    style += UNDERLINE
                line.append(Segment(letter, lit if column == here else style))
            lines.append(line)
        return [lines[0], markers, lines[1]]

    def move(self, cursor: Cursor, findings: Findings, down: int, across: int, paging: bool = False) -> None:
        blocks = max(1, len(self._blocks)) if paging else 1
        cursor.slide(down * blocks * self._room + across * (10 if paging else 1))

    def click(self, cursor: Cursor, findings: Findings, x: int, y: int) -> None:
        if y < len(self._block_at_line) and 0 <= x - self._margin < self._room:
            column = self._block_at_line[y] * self._room + x - self._margin + 1
            cursor.go(*findings.path.place(min(column, findings.path.length)))


def _whereabouts(findings: Findings, column: int) -> str:
    """Such as "A 23,063 ─ B 22,991 Q40 ─ S:501"."""
    path, record, parts = findings.path, findings.record, []
    for axis, (sequence, line) in enumerate(zip((path.problem.a, path.problem.b), path.place(column), strict=True)):
        if path.aligned[axis][column - 1] != "-":
            quality = f" Q{sequence.qualities[line - 1]}" if sequence.qualities else ""
            parts.append(f"{'AB'[axis]} {sequence.position(line - 1):,}{quality}")
    if path.aligned[0][column - 1] != "-":
        place = findings.place_in_a(column)
        for gene in filter(None, map(record.gene, record.features_at(place, 1))):
            parts += [f"{gene.name}:{codon.number}" for codon in gene.codons(place, place + 1)]
    return " ─ ".join(dict.fromkeys(parts))
