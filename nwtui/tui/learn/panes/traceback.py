"""The arithmetic of the cursor's cell, and the step that the path takes there."""

from rich.segment import Segment

from nwtui.core.moves import DIAG
from nwtui.core.table import reachable
from nwtui.tui.learn.narration import losses, narrate, step_title, verdict
from nwtui.tui.session.cursor import Cursor
from nwtui.tui.session.numerals import place_name
from nwtui.tui.session.table.cell_explanation import Explanation
from nwtui.tui.widgets.layer_tables import ENDINGS, NO_VALUE, TABLES
from nwtui.tui.widgets.pane import Line, Pane, clip, length, narrow, paragraphs, spread, wrap
from nwtui.tui.widgets.tiles import ARROWS

MIN_HEIGHT_FOR_ALL = 10
_FIRST_KEYS = (("arrow keys", "explain any cell"), ("n", "traces the path back"), ("o", "opens a file"))


class TracebackPane(Pane):
    NAME = "Traceback"

    def draw(self, cursor: Cursor, width: int, height: int) -> list[Line]:
        palette, attempt = self.palette, cursor.attempt
        self.alias = "Fill" if cursor.replay else "Your path" if attempt else ""
        self.caption = step_title(cursor)
        if len(self.caption) + len(self.alias or self.NAME) + 7 > width:
            self.caption = self.caption.partition(" of ")[0]
        explanation = cursor.explanation() if cursor.is_filled(*cursor.cell) else None
        blocks = [[self._heading(cursor, width)]]
        if explanation and explanation.candidates and not (attempt and attempt.finished):
            blocks.append(self._sums(cursor, explanation, width))
        if attempt:
            blocks.append(wrap(verdict(cursor, attempt), width, palette.text))
            blocks.append(
                [line for loss in losses(cursor, attempt)[:height] for line in wrap(loss, width, palette.alarm)]
            )
        else:
            first, *rest = narrate(cursor, explanation)
            story = wrap(first, width, palette.text)
            is_start = cursor.index == cursor.path.length and not cursor.activity
            invitation = self._invitation() if is_start and cursor.is_small else []
            room = height - sum(map(len, blocks)) - len(story) - len(invitation)
            while len(more := wrap(" ".join(rest), width, palette.faint)) > max(room, 0):
                rest.pop()
            blocks += story + more, invitation
            if explanation and cursor.problem.scoring.affine and sum(map(len, blocks)) + len(TABLES) <= height:
                blocks.insert(-2, self._tables(cursor, explanation, width))
        blocks = [block for block in blocks if block]
        # Under the table there are few lines, and the sums and the step matter more than the cell's name.
        if height < MIN_HEIGHT_FOR_ALL and sum(map(len, blocks[:3])) > height:
            del blocks[0]
        return paragraphs(blocks, height)

    def _invitation(self) -> list[Line]:
        palette = self.palette
        return [[Segment(key, palette.accent), Segment(f" {does}", palette.text)] for key, does in _FIRST_KEYS]

    def _heading(self, cursor: Cursor, width: int) -> Line:
        palette, problem, (row, column) = self.palette, cursor.problem, cursor.cell
        letters = []
        if row and column:
            a, b = narrow(problem.a.letters[row - 1]), narrow(problem.b.letters[column - 1])
            letters = [Segment(a, palette.accent), Segment(" against ", palette.faint), Segment(b, palette.accent)]
        name = place_name(problem, cursor.cell)
        name = f"Cell {name}" if name[0] == "(" and len(f"Cell {name} ") + length(letters) <= width else name
        return spread([Segment(name, palette.strong)], letters, width, palette.text)

    def _sums(self, cursor: Cursor, explanation: Explanation, width: int) -> list[Line]:
        """A line for each candidate. Long numbers push out the move's name, the plus, and then the reason."""
        palette, show, candidates = self.palette, cursor.solution.show, explanation.candidates
        parts = [
            (show(each.start), each.reason, show(each.points, signed=True), show(each.total)) for each in candidates
        ]
        sizes = [max(map(len, column)) for column in zip(*parts, strict=True)]
        spare = width - sum(sizes) - len("↖  +   =  ✓")
        plus = " + " if spare >= 0 else " "
        sizes[1] = max(0, sizes[1] + min(0, spare + 3 - len(plus)))
        lines = []
        for at, (candidate, (start, reason, points, total)) in enumerate(zip(candidates, parts, strict=True)):
            move, wins = candidate.move, explanation.wins(candidate) and not cursor.attempt
            style = palette.path if wins else palette.text
            arrow, word = (" ", "or") if move is None else (ARROWS[move], move.word)
            if at and move == candidates[at - 1].move:
                arrow, word = " ", "or"
            line = [Segment(f"{arrow} {word:<5}" if spare >= 5 else f"{arrow} ", style)]
            if move is None:
                line.append(
                    Segment(f"{'start afresh':<{sum(sizes[:3]) + len(plus) + 1}} = ", style if wins else palette.faint)
                )
            else:
                line.append(Segment(f"{start:>{sizes[0]}}", palette.source))
                line.append(Segment(f"{plus}{reason[: sizes[1]]:<{sizes[1]}} ", palette.faint))
                line.append(Segment(f"{points:>{sizes[2]}} = ", palette.text))
            lines.append([*line, Segment(f"{total:>{sizes[3]}} {'✓' if wins else ''}", style)])
        return lines

    def _tables(self, cursor: Cursor, explanation: Explanation, width: int) -> list[Line]:
        """The cell in each of the three tables of affine gaps, with a pointer at the one that the path is in."""
        palette, index = self.palette, cursor.index
        move = cursor.path.move(index) if index else None
        inside = None if move is None else TABLES[0] if move == DIAG else move.word
        values = explanation.value, *explanation.layers[1:]
        texts = [cursor.solution.show(value) if reachable(value) else NO_VALUE for value in values]
        size, lines = max(map(len, texts)), []
        for name, text in zip(TABLES, texts, strict=True):
            style, pointer = (palette.path, "▸") if name == inside else (palette.text, " ")
            line = [Segment(f"{pointer} {name:<4} {text:>{size}} ", style)]
            lines.append([*line, Segment(clip(f"ends in {ENDINGS[name]}", width - length(line)), palette.faint)])
        return lines
