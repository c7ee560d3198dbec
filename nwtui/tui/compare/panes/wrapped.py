"""The alignment in blocks, with the features and translation of A above it and the protein changes below."""

from typing import NamedTuple

from rich.segment import Segment
from rich.style import Style

from nwtui.analysis.diff.result import Difference, Mixed
from nwtui.core.cache import BoundedCache
from nwtui.formats.writers.diff.effects import protein_of
from nwtui.tui.compare.blocks import Block
from nwtui.tui.compare.panes.base import FindingsPane
from nwtui.tui.session.cursor import Cursor
from nwtui.tui.session.findings import LEFT_OUT, UNCERTAIN, Findings, Locus, Piece
from nwtui.tui.session.session import Session
from nwtui.tui.terminal.colours import REGULAR, REVERSE, UNDERLINE
from nwtui.tui.widgets.events import effect_style
from nwtui.tui.widgets.lanes import packed
from nwtui.tui.widgets.pane import Line, clip, narrow, plain, wrap
from nwtui.tui.widgets.track import MIXED

_MOST_LANES = 5
_KEPT_BLOCKS = 100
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
    _piece: Piece

    def __init__(self, session: Session, id: str) -> None:
        super().__init__(session, id)
        self._drawn_from: object = None
        self._margin, self._room, self._height, self._top = 0, 1, 0, 0
        self._blocks: BoundedCache[int, Drawn] = BoundedCache(_KEPT_BLOCKS)
        self._shown = range(0)
        self._block_at_line: list[int] = []
        self._marks = ""

    def show(self, cursor: Cursor, findings: Findings, width: int, height: int) -> list[Line]:
        locus, palette = self.session.locus, self.palette
        self._block_at_line = []
        if locus is None:
            return wrap("There is no alignment to show.", width, palette.faint)
        (self._piece, here), path, confidence = locus, locus.piece.path, cursor.confidence
        if self._drawn_from != (key := (locus.piece, width, height, palette, cursor.match, confidence)):
            self._drawn_from, self._marks = key, confidence.marks if confidence else ""
            self._blocks.clear()
            longest = max(path.problem.a.record_length, path.problem.b.record_length)
            self._margin = max(len(f"A {longest:,} "), _LEAST_MARGIN * bool(locus.piece.record.features))
            room = max(1, width - self._margin)
            self._room, self._height = room - room % 10 or room, height
        self.footnote = (f"{confidence.in_words(here)} ─ " if confidence else "") + whereabouts(locus)
        self.caption = _caption(cursor, findings, locus.piece)
        current, lines = (here - 1) // self._room, []
        shown = self._blocks_around(cursor, findings, current)
        for number in shown:
            block, over, core, under = self._block(cursor, findings, number)
            lines += [*over, *(self._core(cursor, findings, block, here) if number == current else core), *under, []]
            self._block_at_line += [number] * (len(lines) - len(self._block_at_line))
        self._shown = shown
        return lines

    def _blocks_around(self, cursor: Cursor, findings: Findings, current: int) -> range:
        """The whole blocks that fit. The view stays while the cursor's is among them, and else has it in the middle."""
        count = -(-self._piece.path.length // self._room)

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
        if (drawn := self._blocks.get(number)) is None:
            first = number * self._room + 1
            block = Block(findings, self._piece, range(first, min(first + self._room, self._piece.path.length + 1)))
            spare = max(0, self._height - _CORE_LINES)
            doubts = self._doubts(block)[:spare]
            under = doubts + self._protein_changes(block)[: max(0, spare - len(doubts) - 1)]
            over = self._features(block, min(_MOST_LANES, spare - len(under)))
            self._blocks.put(number, drawn := Drawn(block, over, self._core(cursor, findings, block, 0), under))
        return drawn

    def _features(self, block: Block, most: int) -> list[Line]:
        palette, ink = self.palette, self.palette.accent + REGULAR
        translations = [
            [Segment(self._label(narrow(name), "◂" * minus), ink), Segment(letters, ink)]
            for name, minus, letters in block.translations()[:most]
        ]
        lanes, _ = packed(block.bars(palette), self._room, most - len(translations), palette)
        return [[Segment(" " * self._margin, palette.text), *lane] for lane in lanes] + translations

    def _label(self, name: str, suffix: str) -> str:
        return (clip(name, self._margin - 1 - len(suffix)) + suffix).ljust(self._margin)

    def _doubts(self, block: Block) -> list[Line]:
        marks = self._marks[block.columns.start - 1 : block.columns.stop - 1].rstrip()
        return [[Segment(" " * self._margin + marks, self.palette.path)]] if marks else []

    def _protein_changes(self, block: Block) -> list[Line]:
        """Each starts under its difference or mixed site, or else as soon after the one before as it can."""
        line, end, named = [Segment(" " * self._margin, self.palette.text)], 0, {""}
        for x, event in block.events():
            label = protein_of(event) if isinstance(event, Difference) else ""
            if isinstance(event, Mixed):
                label = f"{MIXED} {' '.join(event.protein[:1]) or 'mixed'}"
            if label not in named and end < self._room:
                named.add(label)
                start = max(min(x, self._room - len(label)), end)
                text = " " * (start - end) + narrow(clip(plain(label), self._room - start)) + " "
                line.append(Segment(text, effect_style(event, self.palette)))
                end += len(text)
        return [line] if end else []

    def _core(self, cursor: Cursor, findings: Findings, block: Block, here: int) -> list[Line]:
        palette, problem, hit = self.palette, self._piece.path.problem, cursor.match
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
                if at is not None and qualities and qualities[at] < findings.reference.choices.min_quality:
                    letter, style = letter.lower(), faint
                if at is not None and hit and hit.covers(axis, at + 1):
                    style += UNDERLINE
                line.append(Segment(letter, lit if column == here else style))
            lines.append(line)
        return [lines[0], markers, lines[1]]

    def move(self, findings: Findings, here: Locus, down: int, across: int, paging: bool = False) -> None:
        blocks = max(1, len(self._shown)) if paging else 1
        self.slide(findings, here, down * blocks * self._room + across * (10 if paging else 1))

    def click(self, findings: Findings, here: Locus, x: int, y: int) -> None:
        if y < len(self._block_at_line) and 0 <= x - self._margin < self._room:
            column = self._block_at_line[y] * self._room + x - self._margin + 1
            self.session.go(Locus(here.piece, min(column, here.piece.path.length)))


def _caption(cursor: Cursor, findings: Findings, piece: Piece) -> str:
    """Which of several pieces or hits is on show, or else the score."""
    alignment, parts = piece.path.alignment, []
    if findings.pieces[1:]:
        parts.append(f"piece {findings.pieces.index(piece) + 1:,} of {len(findings.pieces):,}")
        if findings.sample.records[1:]:
            parts.append(clip(piece.read.id, 40))
    else:
        title = cursor.solution.hit_title
        parts += [*([f"hit {title}"] if title else []), f"score {cursor.solution.show(alignment.scaled_score)}"]
    if len(findings.reference.records) > 1:
        parts.append(f"on {clip(piece.record.id, 24)}")
    if alignment.strand == "minus":
        parts.append("minus strand")
    return " ─ ".join(parts)


def whereabouts(locus: Locus) -> str:
    """Such as "A 23,063 ─ B 22,991 Q40 ─ S:501"."""
    (piece, column), path, record, parts = locus, locus.piece.path, locus.piece.record, []
    for axis, (sequence, line) in enumerate(zip((path.problem.a, path.problem.b), locus.cell, strict=True)):
        if path.aligned[axis][column - 1] != "-":
            quality = f" Q{sequence.qualities[line - 1]}" if sequence.qualities else ""
            parts.append(f"{'AB'[axis]} {sequence.position(line - 1):,}{quality}")
    if not locus.is_inserted:
        place = piece.site(column).position
        for gene in filter(None, map(record.gene, record.features_at(place, 1))):
            parts += [f"{gene.name}:{codon.number}" for codon in gene.codons(place, place + 1)]
    return " ─ ".join(dict.fromkeys(parts))
