"""Worksheets as one HTML file that needs nothing else, and prints a page for each on A4 or Letter paper."""

from html import escape

from nwtui.analysis.exercise import MINUS_INFINITY
from nwtui.formats.writers.figures.score_table import DIRECTION_LETTERS
from nwtui.formats.writers.report import Style
from nwtui.formats.writers.worksheet import wording
from nwtui.formats.writers.worksheet.page import Entry, Page

ARROWS = "↖↑←"
# In millimetres: what both sizes of paper leave for the tables, and the sizes of a cell that a pen can fill.
TABLES_WIDTH, TABLES_HEIGHT = 184, 163
SMALLEST_CELL, LARGEST_CELL = 5.2, 15

_STYLE = """
@page { margin: 12mm }
body { font: 10pt/1.3 sans-serif; color: #000; background: #fff; margin: 0 }
section { width: 185mm; margin: 0 auto }
section + section { break-before: page }
@media screen { section { padding: 10mm 0; border-bottom: 1px solid #aaa } }
h1 { font-size: 15pt; margin: 0 0 2mm }
h1 span { float: right; font-size: 10pt; font-weight: normal; padding-top: 2mm }
p { margin: 1.5mm 0 }
table { border-collapse: collapse }
.facts th { text-align: left; font-weight: normal; padding: 0 3mm 0 0; white-space: nowrap }
.facts td { font: bold 10pt/1.3 monospace; padding: 0 8mm 0 0 }
.rule { border-left: 1mm solid #888; padding-left: 2mm }
figure, pre { display: inline-block; vertical-align: top; break-inside: avoid; margin: 1mm 1mm 0 0 }
figcaption { font-size: 8pt }
pre { font: 10pt/1.15 monospace; margin: 0 8mm 2mm 0 }
.scores { margin-left: 3mm; font-size: 7.5pt; line-height: 1.1 }
.scores td, .scores th { text-align: right; padding: 0 0 0 1.3mm }
.scores tr:nth-child(even) { background: #eee }
.grid td, .grid th { box-sizing: border-box; padding: 0; text-align: center; line-height: 1; white-space: nowrap }
.grid td { border: 0.2mm solid #000 }
.grid td, .grid th { width: var(--cell); height: var(--cell) }
.grid small { display: block; height: 1em; font-size: 0.8em; font-weight: normal; text-align: left }
.grid .path { background: #ddd; font-weight: bold }
* { print-color-adjust: exact; -webkit-print-color-adjust: exact }
.blank { border-bottom: 0.2mm solid #000; margin: 0; padding-top: 3.5mm }
"""


def document(pages: list[Page], style: Style) -> str:
    title = "Keys to worksheets" if pages[0].answers else "Worksheets"
    head = f'<head><meta charset="utf-8"><title>{title}</title><style>{_STYLE}</style></head>'
    return f'<!DOCTYPE html>\n<html lang="en">\n{head}\n<body>\n{"".join(map(_section, pages))}</body>\n</html>\n'


def _section(page: Page) -> str:
    problem, answers = page.problem, page.answers
    a, b, mode, scoring = (f"<th>{name}<td>{escape(text)}" for name, text in wording.facts(problem).items())
    name_line = "" if answers else f"<span>Name {'_' * 36}</span>"
    parts = [
        f"<h1>{name_line}{page.title}</h1>",
        f'<table class="facts"><tr>{a}{mode}<tr>{b}{scoring}</table>',
        f'<p class="rule">{"<br>".join(map(_typeset, wording.rule_lines(problem)))}</p>',
        f"<p>{wording.legend(problem, ARROWS, 'shaded') if answers else wording.task(problem)}</p>",
        f"<div>{_figures(page)}</div>",
    ]
    if answers:
        listed = ("\n".join(wording.alignment_lines(alignment)) for alignment in answers.alignments)
        parts += f"<p><b>{wording.outcome(answers)}</b></p>", "".join(f"<pre>{escape(text)}</pre>" for text in listed)
    else:
        parts += (f'<p class="blank">{label}</p>' for label in ("Score", "A", "B"))
    return "<section>\n" + "\n".join(parts) + "\n</section>\n"


def _figures(page: Page) -> str:
    scores = wording.pair_score_rows(page.problem)
    cell = _cell_size(page, scores)
    figures = []
    for layer in page.layers:
        caption = f"<figcaption>{wording.LAYER_TITLES[layer]}</figcaption>" if len(page.layers) > 1 else ""
        figures.append(f"<figure>{caption}{_grid(page, layer, cell)}</figure>")
    if scores:
        rows = ["<tr>" + "".join(f"<th>{escape(letter)}" for letter in scores[0])]
        rows += (f"<tr><th>{escape(letter)}<td>{'<td>'.join(map(_typeset, values))}" for letter, *values in scores[1:])
        figures.append(
            f'<figure class="scores"><figcaption>Pair scores</figcaption><table>{"".join(rows)}</table></figure>'
        )
    return "".join(figures)


def _cell_size(page: Page, scores: list[list[str]]) -> float:
    """Three tables and the pair scores stand two by two, unless their cells would be too small to write in."""
    rows, columns = page.problem.n + 2, page.problem.m + 2
    if len(page.layers) > 1:
        quartered = min((TABLES_WIDTH - 4) / columns, (TABLES_HEIGHT - 6) / rows) / 2
        if quartered >= SMALLEST_CELL:
            return min(quartered, LARGEST_CELL)
    scores_height = 3 * len(scores) + 5 if scores else 0
    fitted = min(TABLES_WIDTH / columns, (TABLES_HEIGHT + 10 - scores_height) / rows)
    return max(SMALLEST_CELL, min(fitted, LARGEST_CELL))


def _grid(page: Page, layer: str, cell: float) -> str:
    problem = page.problem
    font = min(cell * 0.42, 4.5)
    if page.answers:
        table = page.answers.tables[layer]
        cells = ["".join(map(_cell, row)) for row in table]
        # A bold digit is about two thirds as wide as it is high.
        font = min(font, 1.4 * cell / max(len(_typeset(entry.text)) for row in table for entry in row))
    else:
        cells = ["<td>" * (problem.m + 1)] * (problem.n + 1)
    lines = ["<tr><th>" + "".join(f"<th>{escape(letter)}" for letter in "–" + problem.b.letters)]
    lines += (f"<tr><th>{escape(letter)}{row}" for letter, row in zip("–" + problem.a.letters, cells, strict=True))
    return (
        f'<table class="grid" style="--cell: {cell:.2f}mm; font-size: {font:.2f}mm">\n' + "\n".join(lines) + "</table>"
    )


def _cell(entry: Entry) -> str:
    sources = entry.sources.translate(str.maketrans(DIRECTION_LETTERS, ARROWS))
    opening = '<td class="path">' if entry.on_path else "<td>"
    return f"{opening}<small>{sources}</small>{_typeset(entry.text)}"


def _typeset(text: str) -> str:
    return escape(text).replace(MINUS_INFINITY, "−∞").replace("-", "−")
