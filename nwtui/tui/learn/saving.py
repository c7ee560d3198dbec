"""What the Learn screen can save beside the alignment: the table with its path, and a worksheet."""

from functools import partial

from nwtui.core.errors import DataError
from nwtui.formats.writers import Report, check_request, render
from nwtui.tui.session.cursor import Cursor
from nwtui.tui.session.saving import Renderer, SaveFormat, alignment_formats, dot_plot_format


def _table_with_path(cursor: Cursor, format: str) -> Renderer:
    solution = cursor.solution
    check_request(format, cursor.problem, show_matrix=True)
    if not (solution.cells and solution.complete):
        raise DataError("the table is not filled yet")
    report = Report.of(solution.path.alignment, table=solution.cells.table, show_matrix=True)
    return lambda monitor: render(report._replace(monitor=monitor), format)


def _worksheet(cursor: Cursor, key: bool) -> Renderer:
    from nwtui.formats.writers.worksheet import worksheet_file

    content = worksheet_file(cursor.problem, "html", key)
    return lambda _: content


_PICTURE = "a picture of table and path (needs Graphviz)"
LESSON_FORMATS = (
    *(
        SaveFormat(f"table {each}", _PICTURE, f"table.{each}", partial(_table_with_path, format=each))
        for each in ("png", "svg", "pdf")
    ),
    SaveFormat("table text", "the table with its path, to read", "table.txt", partial(_table_with_path, format="text")),
    SaveFormat("worksheet", "an empty table, to print", "worksheet.html", partial(_worksheet, key=False)),
    SaveFormat("worksheet key", "its answers: table, arrows, alignments", "key.html", partial(_worksheet, key=True)),
)

_FIRST_FOR_A_LESSON = ("text", "table png", "worksheet", "worksheet key", "json")
_FIRST_FOR_A_PAIR = ("text", "fasta", "clustal", "json", "tsv")


def learn_formats(is_small: bool, shows_dots: bool) -> list[SaveFormat]:
    """All that Learn can save. A small pair is taken for a lesson, which wants its table and a worksheet first."""
    formats = {each.label: each for each in (*alignment_formats(), *LESSON_FORMATS, dot_plot_format())}
    first = _FIRST_FOR_A_LESSON if is_small else _FIRST_FOR_A_PAIR
    return [formats[label] for label in dict.fromkeys([*(["dot plot"] if shows_dots else []), *first, *formats])]
