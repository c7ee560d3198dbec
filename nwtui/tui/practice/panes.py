"""The two panes of the practice screen. They draw from the round alone, and so have no answer to give away."""

from rich.segment import Segment
from rich.style import Style
from textual import events

from nwtui.analysis.exercise import BEST, MINUS_INFINITY
from nwtui.formats.writers.worksheet import pair_score_rows, rule_lines
from nwtui.tui.actions.legend import Mark
from nwtui.tui.practice.exercise import Outcome, Stage
from nwtui.tui.practice.round import Round
from nwtui.tui.practice.sums import Blank
from nwtui.tui.terminal.colours import REVERSE, UNDERLINE, Palette
from nwtui.tui.widgets.form import Form
from nwtui.tui.widgets.layer_tables import NO_VALUE, LayerTables, needed_size
from nwtui.tui.widgets.pane import Line, Pane, narrow, paragraphs, wrap
from nwtui.tui.widgets.tiles import Tile

# Cells are this wide from the start, so that their width says nothing of what they will hold.
MIN_DIGITS = 3
LEGEND = (
    Mark("[  ]", lambda palette: palette.strong + REVERSE, "the cell that is asked for"),
    Mark(" -1 ", lambda palette: palette.tiles.path, "your path"),
    Mark(" -1 ", lambda palette: _answered(palette), "right at once"),
    Mark(" -1 ", lambda palette: _answered(palette) + UNDERLINE, "right with help"),
    Mark(" -1 ", lambda palette: palette.tiles.empty, "shown to you"),
    Mark(" -∞", lambda palette: palette.text, "no value: type i or -inf"),
)


def _answered(palette: Palette) -> Style:
    return palette.tiles.scale[len(palette.tiles.scale) // 2]


class PracticeTablePane(Pane, can_focus=False):
    NAME, PADDING = "Practice", 0
    round: Round
    _tables: LayerTables | None = None

    @property
    def _digits(self) -> int:
        practice = self.round.practice
        return max([MIN_DIGITS, *(len(self._text(blank)) for blank in practice.filled)])

    def needed_size(self) -> tuple[int, int]:
        practice = self.round.practice
        width, height = needed_size(practice.problem, len(practice.layers), self._digits)
        return width + 2, height + 2

    def body(self, width: int, height: int) -> list[Line]:
        practice = self.round.practice
        problem, cursor = practice.problem, self.round.cursor
        self.caption = problem.mode.describe()
        self.footnote = problem.scoring.describe()
        self._tables = LayerTables(problem, practice.layers, self._digits, cursor, (width, height))
        return self._tables.lines(self._tile, self.palette)

    def _text(self, blank: Blank) -> str:
        text = self.round.practice.shown(*blank) or ""
        return NO_VALUE if text == MINUS_INFINITY else text

    def _tile(self, layer: str, row: int, column: int) -> Tile:
        """No colour follows a value, since the highest may be asked for."""
        palette, practice, blank = self.palette, self.round.practice, Blank(layer, row, column)
        styles, text = palette.tiles, self._text(blank)
        if blank == practice.blank:
            return Tile(self.round.typed[-MIN_DIGITS:], palette.strong + REVERSE, is_cursor=True)
        if blank not in practice.filled:
            return Tile("·", styles.empty, ink=Style(color=palette.faint.color))
        if layer == BEST and (row, column) == self.round.cursor and practice.stage in (Stage.CHOOSE_END, Stage.TRACE):
            return Tile(text, palette.strong + REVERSE, is_cursor=True)
        if layer == BEST and (row, column) in practice.trail:
            return Tile(text, styles.path)
        outcome = practice.filled[blank]
        if outcome is Outcome.REVEALED:
            return Tile(text, styles.empty)
        return Tile(text, _answered(palette), ink=UNDERLINE if outcome is Outcome.HELPED else Style.null())

    def on_click(self, event: events.Click) -> None:
        if self._tables and (place := self._tables.place_at(event.x - 1, event.y - 1)):
            self.round.point(*place)
            self.announce()


class QuestionPane(Form):
    NAME = "Question"
    round: Round

    @property
    def row_count(self) -> int:
        return 1

    @property
    def takes_letters(self) -> bool:
        return False

    def press(self, key: str, character: str | None) -> bool:
        if key in ("backspace", "delete", "ctrl+u"):
            self.round.typed = self.round.typed[:-1] if key == "backspace" else ""
            return True
        return character is not None and self.round.write(character)

    def body(self, width: int, height: int) -> list[Line]:
        palette, practice, feedback = self.palette, self.round.practice, self.round.feedback
        self.alias = practice.stage.value.capitalize()
        question = wrap(practice.question(), width, palette.strong)
        if practice.stage is Stage.FILL:
            self.caption = "{:,} of {:,}".format(*practice.progress)
            typed = [Segment(f" {self.round.typed}", palette.accent), Segment(" ", palette.accent + REVERSE)]
            fits = len(question[-1][0].text) + len(self.round.typed) + 2 <= width
            question[-1:] = [question[-1] + typed] if fits else [question[-1], typed]
        sums = [line for each in self.round.sums for line in wrap(each, width, palette.source)]
        said = wrap(feedback.message, width, palette.path if feedback.right else palette.alarm)
        rows: list[Line] = [
            [Segment(f"{side}  ", palette.faint), Segment(narrow(row), palette.strong)]
            for side, row in zip("AB", practice.aligned, strict=True)
            if row
        ]
        if practice.stage is Stage.DONE:
            tally = [line for each in practice.tally() for line in wrap(each, width, palette.text)]
            return _as_many_as_fit([question, tally, rows], height)
        # What holds on the borders is left out, since it is asked for.
        rules = [line for each in rule_lines(practice.problem)[:-1] for line in wrap(each, width, palette.faint)]
        scoring = wrap(f"Scoring: {practice.problem.scoring.describe()}", width, palette.text)
        # The sums were asked for last, so a hint gives way to them.
        if len(question + said + sums) > height and sums:
            said = said[: max(0, height - len(question + sums))]
        return _as_many_as_fit([question, said, sums, rows, self._pair_scores(width), rules, scoring], height, needed=3)

    def _pair_scores(self, width: int) -> list[Line]:
        """The part of a substitution matrix that this pair needs."""
        rows = pair_score_rows(self.round.practice.problem)
        size = 1 + max((len(text) for row in rows for text in row), default=0)
        texts = [narrow(f"{first:1}" + "".join(f"{text:>{size}}" for text in rest)) for first, *rest in rows]
        if rows:
            self.footnote = "l m: the whole matrix"
        return [[Segment(text, self.palette.text)] for text in texts if len(text) <= width]


def _as_many_as_fit(blocks: list[list[Line]], height: int, needed: int = 2) -> list[Line]:
    """The first `needed` blocks, and each later one that fits whole. Lines part them if there is room."""
    kept: list[list[Line]] = []
    for at, block in enumerate(blocks):
        if block and (at < needed or sum(map(len, kept)) + len(block) <= height):
            kept.append(block)
    return paragraphs(kept, height)
