"""What the Learn screen can save beside the alignment: the table with its path, and a worksheet."""

from functools import partial

from nwtui.core.errors import DataError
from nwtui.formats.writers import Report, check_request, render
from nwtui.tui.session.cursor import Cursor
from nwtui.tui.session.saving import Renderer, SaveFormat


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
