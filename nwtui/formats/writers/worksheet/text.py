"""Worksheets as plain text, with a form feed between them."""

from collections.abc import Iterator
from textwrap import wrap

from nwtui.core.problem import Problem
from nwtui.formats.writers.alignment.text import fields
from nwtui.formats.writers.figures.score_table import DIRECTION_LETTERS
from nwtui.formats.writers.report import Style, paint
from nwtui.formats.writers.worksheet import wording
from nwtui.formats.writers.worksheet.page import Entry, Page

EMPTY_CELL = " " * 5


def document(pages: list[Page], style: Style) -> str:
    return "\f\n".join("\n\n".join(_paragraphs(page, style)) + "\n" for page in pages)


def _paragraphs(page: Page, style: Style) -> Iterator[str]:
    problem, answers = page.problem, page.answers
    arrows = "\\^<" if style.ascii else "↖↑←"

    def wrapped(*lines: str) -> str:
        return "\n".join(part for line in lines for part in wrap(line, style.width, break_long_words=False))

    yield paint(page.title, "1", style)
    yield fields(wording.facts(problem), style).rstrip("\n")
    if rows := wording.pair_score_rows(problem):
        width = 1 + max(len(text) for row in rows for text in row)
        yield "\n".join(["Pair scores", *("".join(text.rjust(width) for text in row) for row in rows)])
    yield wrapped(*wording.rule_lines(problem))
    yield wrapped(wording.legend(problem, arrows, "in brackets") if answers else wording.task(problem))
    for layer in page.layers:
        if len(page.layers) > 1:
            yield paint(wording.LAYER_TITLES[layer], "1", style)
        if answers:
            cells = _written(answers.tables[layer], arrows)
        else:
            cells = [[EMPTY_CELL] * (problem.m + 1)] * (problem.n + 1)
        yield from _grids(problem, cells, style)
    if answers:
        yield wrapped(wording.outcome(answers))
        for alignment in answers.alignments:
            yield "\n".join(f"  {line}".rstrip() for line in wording.alignment_lines(alignment))
    else:
        yield from ("Score  ________", "A      " + "_" * 40, "B      " + "_" * 40)


def _written(table: list[list[Entry]], arrows: str) -> list[list[str]]:
    """Cells of one width, with the arrows at the left and the value at the right."""
    signs = str.maketrans(DIRECTION_LETTERS, arrows)

    def parts(entry: Entry) -> tuple[str, str]:
        return entry.sources.translate(signs), f"[{entry.text}]" if entry.on_path else f"{entry.text} "

    cells = [[parts(entry) for entry in row] for row in table]
    width = max(len(sources + value) + 1 for row in cells for sources, value in row)
    return [[sources + value.rjust(width - len(sources)) for sources, value in row] for row in cells]


def _grids(problem: Problem, cells: list[list[str]], style: Style) -> Iterator[str]:
    """A table wider than the page comes in several parts, each with all its rows."""
    width = len(cells[0][0])
    at_once = max(1, (style.width - 3) // (width + 1))
    down, across = "-" + problem.a.letters, "-" + problem.b.letters
    for left in range(0, len(across), at_once):
        part = slice(left, left + at_once)
        ruling = "  +" + ("-" * width + "+") * len(across[part])
        lines = [("   " + " ".join(letter.center(width) for letter in across[part])).rstrip(), ruling]
        for letter, row in zip(down, cells, strict=True):
            lines += f"{letter} |{'|'.join(row[part])}|", ruling
        yield "\n".join(lines)
