"""Dialogs to read: the substitution matrix, the optimal alignments and the command."""

from fractions import Fraction
from typing import ClassVar

from rich.text import Text
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import ScrollableContainer
from textual.widgets import Static

from nwtui.core.ambiguity import CODES, code_score
from nwtui.core.numbers import format_number, plural
from nwtui.core.problem import Problem
from nwtui.tui.dialogs.base import Dialog
from nwtui.tui.session.numerals import place_name
from nwtui.tui.session.table.path import Path, Place
from nwtui.tui.terminal.colours import REVERSE, Palette
from nwtui.tui.widgets.pane import narrow, plain

MAX_COMMAND_SHOWN = 1000
MAX_LETTERS_SHOWN = 40
PAGE_WIDTH = 66


class Page(Dialog[str]):
    """Text that scrolls."""

    DEFAULT_CSS = """
    Page ScrollableContainer { height: auto; max-height: 90vh; scrollbar-size-horizontal: 1; }
    Page.table #box { width: auto; min-width: 50; }
    Page.table ScrollableContainer { width: auto; max-width: 94vw; }
    Page.table Static { width: auto; }
    """
    AUTO_FOCUS = "ScrollableContainer"
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("q,enter", "close"),
        Binding("space", "turn"),
    ]

    def __init__(self, heading: str, text: Text, hints: str = "arrows scroll  esc back") -> None:
        super().__init__(heading, hints)
        self.text = text

    def contents(self) -> ComposeResult:
        yield ScrollableContainer(Static(self.text))

    def action_turn(self) -> None:
        self.query_one(ScrollableContainer).scroll_page_down(animate=False)


def substitution_page(problem: Problem, cursor: Place, palette: Palette) -> Page:
    """The whole matrix, or the scores of the letters in use if there is none. The cursor's pair stands out."""
    matrix, substitution = problem.scoring.matrix, problem.substitution
    if matrix:
        rows, columns, scores = matrix.rows, matrix.columns, matrix.scores
    else:
        rows = columns = substitution.letters[:MAX_LETTERS_SHOWN]
        match, mismatch = (value or Fraction(0) for value in (problem.scoring.match, problem.scoring.mismatch))

        def score_of(a: str, b: str) -> Fraction:
            if substitution.ambiguous and (a in CODES or b in CODES):
                return code_score(a, b, match, mismatch)
            return match if a == b else mismatch

        scores = tuple(tuple(score_of(a, b) for b in columns) for a in rows)
    width = 1 + max([2, *(len(format_number(score)) for line in scores for score in line)])
    pair = (problem.a.letters[cursor[0] - 1], problem.b.letters[cursor[1] - 1]) if all(cursor) else ("", "")
    text = Text(" ", no_wrap=True)
    for b in columns:
        text.append(f"{narrow(b):>{width}}", palette.accent if b == pair[1] else palette.strong)
    for a, line in zip(rows, scores, strict=True):
        text.append(f"\n{narrow(a)}", palette.accent if a == pair[0] else palette.strong)
        for b, score in zip(columns, line, strict=True):
            style = palette.path if score > 0 else palette.faint if score else palette.text
            text.append(f"{format_number(score):>{width}}", palette.strong + REVERSE if (a, b) == pair else style)
    page = Page(problem.scoring.describe(), text, "A's letters label the rows  esc back")
    page.add_class("table")
    return page


def optima_page(paths: list[Path], count: int, current: int | None, score: str, palette: Palette) -> Page:
    """Alignments side by side, numbered in tie order. The one on show is marked."""
    titles = [f"▸{at + 1:,}" if at == current else f"{at + 1:,}" for at in range(len(paths))]
    if paths[0].problem.mode.local:
        starts = (place_name(path.problem, path.alignment.start) for path in paths)
        titles = [f"{title} from {start}" for title, start in zip(titles, starts, strict=True)]
    width = max(*map(len, titles), *(path.length for path in paths)) + 3
    across, text = max(1, (PAGE_WIDTH + 3) // width), Text(no_wrap=True)
    for first in range(0, len(paths), across):
        numbered = list(enumerate(paths[first : first + across], first))
        text.append("\n" if first else "")
        for at, _ in numbered:
            text.append(f"{titles[at]:<{width}}", palette.path if at == current else palette.faint)
        for line, style in enumerate((palette.text, palette.faint, palette.text)):
            rows = ((path.aligned[0], path.markers, path.aligned[1])[line] for _, path in numbered)
            text.append("\n" + "".join(f"{narrow(row):<{width}}" for row in rows).rstrip(), style)
        text.append("\n")
    text.rstrip()
    shown = f"The first {len(paths):,} of the" if count > len(paths) else f"All {count:,}" if count > 1 else "The one"
    return Page(f"{shown} optimal {plural('alignment', count)}, with score {score}", text)


class CommandPage(Page):
    """The shell command. It ends with "copy" or "save" if the user asks for that."""

    BINDINGS: ClassVar[list[BindingType]] = [Binding("c", "ask('copy')"), Binding("s", "ask('save')")]

    def __init__(self, command: str, palette: Palette) -> None:
        # What makes a command long is letters, and the options come after those.
        is_long, half = len(command) > MAX_COMMAND_SHOWN, MAX_COMMAND_SHOWN // 2
        shown = f"{command[:half]}…{command[-half:]}" if is_long else command
        text = Text.assemble("\n", (plain(shown), palette.strong), "\n")
        if is_long:
            text.append(f"\nIt has {len(command):,} characters; copying or saving gives them all.", palette.faint)
        super().__init__("The same from the shell", text, "c copy  s save to a file  esc back")

    def action_ask(self, wish: str) -> None:
        self.finish(wish)
