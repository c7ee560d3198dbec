"""A figure for Graphviz: the alignment in rows of coloured cells, and the score table with its path.

Each part is a node with an HTML-like label, so that its layout is a fixed grid and not left to an algorithm.
"""

import html
from collections.abc import Iterable, Iterator

from nwtui.core.alignment import Alignment
from nwtui.core.numbers import format_number
from nwtui.core.statistics import format_share
from nwtui.formats.names import printable, shortened
from nwtui.formats.writers.figures.score_table import direction_rows, path_moves, score_rows
from nwtui.formats.writers.report import ALPHABET_NAMES, Report, Style, WrappedLine, wrapped_blocks

ROW_COLUMNS = 50
CELL_POINTS = 20
INK, FAINT, RULE, PAPER, HEADER = "#1f2933", "#7b8794", "#d9dee3", "#ffffff", "#eef1f4"
PATH = "#ffd86b"
# Blue against orange survives every common colour blindness, and the signs survive printing in grey.
KINDS = {
    "|": ("match", "#c4dff6", "|"),
    ":": ("similar mismatch", "#fdf0b8", ":"),
    "*": ("mismatch", "#f7ae7c", "*"),
    "?": ("unknown", "#e6dcf2", "?"),
    " ": ("gap", "#e1e4e8", " "),
}
_ARROWS = {"D": "↖", "V": "↑", "H": "←"}


def pieces(report: Report, style: Style) -> Iterator[str]:
    """The figure's source in the DOT language."""
    alignment = report.alignment
    assert alignment is not None
    parts = {"title": _title(report), "alignment": _alignment(alignment), "legend": _legend(alignment)}
    if report.show_matrix:
        parts |= {"table": _score_table(report), "caption": _table_caption(report)}
    yield "digraph alignment {\n"
    yield f'graph [bgcolor="{PAPER}", pad=0.25, ranksep=0.2];\n'
    yield f'node [shape=plain, fontname="Helvetica", fontsize=13, fontcolor="{INK}"];\n'
    yield from (f"{name} [label=<{label}>];\n" for name, label in parts.items())
    yield f"{' -> '.join(parts)} [style=invis];\n}}\n"


def _escaped(text: str) -> str:
    """Graphviz expands `\\N` and the like even in an HTML-like label."""
    return html.escape(printable(text)).replace("\\", "\\\\")


def _font(text: str, size: int, colour: str = INK, bold: bool = False) -> str:
    content = _escaped(text) or " "
    return f'<FONT POINT-SIZE="{size}" COLOR="{colour}">{f"<B>{content}</B>" if bold else content}</FONT>'


def _cell(content: str, **attributes: object) -> str:
    settings = "".join(f' {name.upper()}="{value}"' for name, value in attributes.items())
    return f"<TD{settings}>{content}</TD>"


def _row(cells: Iterable[str]) -> str:
    return f"<TR>{''.join(cells)}</TR>\n"


def _table(rows: Iterable[str], spacing: int = 0) -> str:
    return f'<TABLE BORDER="0" CELLSPACING="{spacing}" CELLPADDING="0">\n{"".join(rows)}</TABLE>'


def _title(report: Report) -> str:
    problem, alignment = report.problem, report.alignment
    assert alignment is not None
    strand = " (minus strand)" if problem.b.minus else ""
    method = f"{problem.mode.describe().capitalize()}, {ALPHABET_NAMES[problem.alphabet]}"
    outcome = f"Score {format_number(report.score)}" + ("" if report.exact else " (not proven optimal)")
    lines = (
        _font(f"Alignment of {shortened(problem.a.id)} and {shortened(problem.b.id)}{strand}", 17, bold=True),
        _font(f"{method}: {shortened(problem.scoring.describe(), 80)}", 11, FAINT),
        _font(f"{outcome}, identity {format_share(alignment.stats.matches, alignment.stats.length)}", 13),
    )
    return _table((_row([_cell(line)]) for line in lines), spacing=3)


def _alignment(alignment: Alignment) -> str:
    if not alignment.cigar:
        return _font("Nothing is aligned.", 13)
    problem = alignment.problem
    columns = min(ROW_COLUMNS, len(alignment.markers))
    rows: list[str] = []
    for top, markers, bottom in wrapped_blocks(alignment, columns):
        signs = (_cell(_font(KINDS[marker][2], 9, FAINT), height=12) for marker in markers)
        rows += [
            _row([_cell("", height=12)]) if rows else "",
            _letters(problem.a.id, top, markers, columns),
            _row([_cell(""), _cell(""), *signs]),
            _letters(problem.b.id, bottom, markers, columns),
        ]
    return _table(rows, spacing=1)


def _letters(name: str, row: WrappedLine, markers: str, columns: int) -> str:
    size = {"width": CELL_POINTS, "height": CELL_POINTS + 2}
    cells = [
        _cell(_font(shortened(name, 24) + "  ", 11), align="LEFT"),
        _cell(_font(f"{row.first} ", 10, FAINT), align="RIGHT"),
        *(
            _cell("–" if letter == "-" else _escaped(letter), bgcolor=KINDS[marker][1], **size)
            for letter, marker in zip(row.text, markers, strict=True)
        ),
        _cell(_font(f" {row.last}", 10, FAINT), align="LEFT", colspan=columns + 1 - len(markers)),
    ]
    return _row(cells)


def _legend(alignment: Alignment) -> str:
    cells: list[str] = []
    for marker, (name, colour, sign) in KINDS.items():
        count = alignment.markers.count(marker)
        if count or marker not in ":?":
            swatch = _cell(_font(sign if sign.strip() else "–", 9), bgcolor=colour, width=15, height=15)
            cells += swatch, _cell(_font(f" {name} ({count})    ", 11))
    return _table([_row(cells)])


def _score_table(report: Report) -> str:
    problem, path = report.problem, path_moves(report.alignment)
    scores = [["" if value is None else format_number(value) for value in row] for row in score_rows(report)]
    side = max(36, 12 + 8 * max(len(text) for row in scores for text in row))
    frame = {"border": 1, "color": RULE, "width": side, "height": 36}

    def letter(text: str) -> str:
        return _cell(_font(text, 14, bold=True), bgcolor=HEADER, **frame)

    rows = [_row([_cell(""), *map(letter, " " + problem.b.letters)])]
    for row, directions in enumerate(direction_rows(report)):
        cells = [letter(problem.a.letters[row - 1] if row else " ")]
        for column, moves in enumerate(directions):
            on_path = (row, column) in path
            arrows = "".join(_ARROWS[move] for move in "HDV" if move in path.get((row, column), moves or ""))
            content = (
                _font(arrows, 10, INK if on_path else FAINT) + "<BR/>" + _font(scores[row][column], 12, bold=on_path)
            )
            cells.append(_cell(content, bgcolor=PATH if on_path else HEADER if moves is None else PAPER, **frame))
        rows.append(_row(cells))
    return _table(rows)


def _table_caption(report: Report) -> str:
    text = "Best scores. Arrows point to where a score comes from; the path is highlighted."
    if report.problem.band:
        text += " Grey cells are outside the band."
    return _font(text, 10, FAINT)
