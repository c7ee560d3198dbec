"""What the Learn screen can save beside the alignment: the table with its path, and a worksheet."""

from functools import partial

from nwtui.core.errors import DataError
from nwtui.formats.writers import Report, check_request, render
from nwtui.tui.session.cursor import Explorer
from nwtui.tui.session.saving import Kind, Renderer


def _table_with_path(explorer: Explorer, format: str) -> Renderer:
    solution = explorer.solution
    check_request(format, explorer.problem, show_matrix=True)
    if not (solution.cells and solution.complete):
        raise DataError("the table is not filled yet")
    report = Report.of(solution.path.alignment, table=solution.cells.table, show_matrix=True)
    return lambda monitor: render(report._replace(monitor=monitor), format)


def _worksheet(explorer: Explorer, key: bool) -> Renderer:
    from nwtui.formats.writers.worksheet import worksheet_file

    content = worksheet_file(explorer.problem, "html", key)
    return lambda _: content


_PICTURE = "a picture of table and path (needs Graphviz)"
LESSON_KINDS = (
    *(
        Kind(f"table {each}", _PICTURE, f"table.{each}", partial(_table_with_path, format=each))
        for each in ("png", "svg", "pdf")
    ),
    Kind("table text", "the table with its path, to read", "table.txt", partial(_table_with_path, format="text")),
    Kind("worksheet", "an empty table, to print from a browser", "worksheet.html", partial(_worksheet, key=False)),
    Kind("worksheet key", "its answers: table, arrows, alignments", "key.html", partial(_worksheet, key=True)),
)
