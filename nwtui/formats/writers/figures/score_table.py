"""The score table and the direction table: their values, and their text and CSV forms."""

import csv
import io
from collections.abc import Iterator

from nwtui.core.alignment import Alignment
from nwtui.core.numbers import Number, format_number
from nwtui.core.table import Table, reachable
from nwtui.core.traceback import optimal_moves
from nwtui.formats.names import spreadsheet_cell
from nwtui.formats.writers.report import Report, Style, paint

# Indexed by Move: diagonal, vertical, horizontal.
DIRECTION_LETTERS = "DVH"
_ROWS_AT_ONCE = 64


def score_rows(report: Report) -> Iterator[list[Number | None]]:
    """The best score of each cell, row by row, with None outside the band."""
    table, problem = _table(report), report.problem
    for top in range(0, problem.n + 1, _ROWS_AT_ONCE):
        report.monitor.tick("Writing the table", top / (problem.n + 1))
        for row in table.window(top, 0, _ROWS_AT_ONCE, problem.m + 1):
            yield [problem.unscale(value) if reachable(value) else None for value in row]


def direction_rows(report: Report) -> Iterator[list[str | None]]:
    """The moves that give each cell its score, in tie order. There are none where a traceback stops."""
    table = _table(report)
    for row, scores in enumerate(score_rows(report)):
        yield [
            None if score is None else "".join([DIRECTION_LETTERS[move] for move in optimal_moves(table, row, column)])
            for column, score in enumerate(scores)
        ]


def path_moves(alignment: Alignment | None) -> dict[tuple[int, int], str]:
    """Each cell of the path, with the direction by which the traceback leaves it."""
    if alignment is None or (not alignment.cigar and alignment.problem.mode.local):
        return {}
    path = {alignment.start: ""}
    for operation, length, row, column in alignment.runs:
        down, across = operation != "I", operation != "D"
        direction = "D" if down and across else "V" if down else "H"
        path |= {(row + step * down, column + step * across): direction for step in range(1, length + 1)}
    return path


def text_tables(report: Report, style: Style) -> Iterator[str]:
    """The score table and the direction table as text, if the report asks for them."""
    if report.show_matrix:
        yield paint("Scores", "1", style) + " (A down, B across, the path in brackets)\n\n"
        cells = [["" if value is None else format_number(value) for value in row] for row in score_rows(report)]
        yield from _grid(cells, report, style)
    if report.show_directions:
        yield paint("Directions", "1", style) + " (D diagonal, V vertical, H horizontal; ties in order)\n\n"
        cells = [["" if moves is None else moves or "." for moves in row] for row in direction_rows(report)]
        yield from _grid(cells, report, style)


def pieces(report: Report, style: Style) -> Iterator[str]:
    """The score table as CSV, with the letters as its first row and column."""
    problem = report.problem

    def line(cells: list[str]) -> str:
        buffer = io.StringIO()
        csv.writer(buffer, lineterminator="\n").writerow(cells)
        return buffer.getvalue()

    yield line(["", "", *map(spreadsheet_cell, problem.b.letters)])
    for letter, row in zip(["", *problem.a.letters], score_rows(report), strict=True):
        yield line([spreadsheet_cell(letter), *("" if value is None else format_number(value) for value in row)])


def _table(report: Report) -> Table:
    assert report.table is not None
    return report.table


def _grid(cells: list[list[str]], report: Report, style: Style) -> Iterator[str]:
    """A table wider than the page comes in several parts, each with all its rows."""
    path = path_moves(report.alignment)
    width = max(max(map(len, row)) for row in cells)
    at_once = max(1, (style.width - 2) // (width + 2))
    down, across = "-" + report.problem.a.letters, "-" + report.problem.b.letters

    def show(row: int, column: int) -> str:
        text = cells[row][column]
        if (row, column) in path:
            return " " * (width - len(text)) + paint(f"[{text}]", "1;7", style)
        return f" {text:>{width}} "

    for left in range(0, len(across), at_once):
        report.monitor.tick("Writing the table", left / len(across))
        columns = range(left, min(left + at_once, len(across)))
        lines = ["  " + paint("".join(f" {across[column]:>{width}} " for column in columns).rstrip(), "1", style)]
        for row, letter in enumerate(down):
            lines.append(f"{paint(letter, '1', style)} {''.join([show(row, column) for column in columns])}".rstrip())
        yield "\n".join(lines) + "\n\n"
