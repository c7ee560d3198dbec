"""A row for each difference, unknown stretch and mixed site. Positions are 1-based and inclusive.

Where a row holds no letters of a sequence, both its positions are that of the letter before.
"""

from collections.abc import Iterable, Iterator

from nwtui.analysis.diff.reference import Reference
from nwtui.analysis.diff.result import Comparison, Difference, Mixed, Unknown
from nwtui.formats.names import spreadsheet_cell
from nwtui.formats.writers.diff.columns import EVENT_COLUMNS, SAMPLE_COLUMNS
from nwtui.formats.writers.report import Style

_Event = Difference | Unknown | Mixed


def pieces(reference: Reference, comparisons: Iterable[Comparison], style: Style) -> Iterator[str]:
    yield "\t".join((*SAMPLE_COLUMNS, *EVENT_COLUMNS, *style.columns)) + "\n"
    order = {name: number for number, name in enumerate(reference.records)}
    for comparison in comparisons:
        events: list[_Event] = [*comparison.differences, *comparison.unknown, *comparison.mixed]
        events.sort(key=lambda event: (order.get(event.a_id, 0), event.a_start))
        rows = [_row(comparison, event, style.columns) for event in events]
        # A sample that is left out would look like one that failed.
        yield "".join(rows) or _row(comparison, None, style.columns)


def _row(comparison: Comparison, event: _Event | None, columns: tuple[str, ...]) -> str:
    cells = (
        spreadsheet_cell((event and event.a_id) or comparison.a_id),
        spreadsheet_cell(comparison.b_id),
        boolean(comparison.aligned),
        comparison.strand or "",
        *(_cells(event) if event else ("identical", comparison.a_start + 1, comparison.a_end, *[""] * 7)),
        *(_further_cell(comparison, event, column) for column in columns),
    )
    return "\t".join(map(str, cells)) + "\n"


def _cells(event: _Event) -> tuple[object, ...]:
    protein = listed(event.protein)
    if isinstance(event, Unknown):
        if event.b_start is None:
            return event.kind, event.a_start + 1, event.a_end, *[""] * 6, protein
        return event.kind, event.a_start, event.a_end, "", "", event.b_start + 1, event.b_end, "", "", ""
    letters = spreadsheet_cell(event.ref), spreadsheet_cell(event.alt)
    if isinstance(event, Mixed):
        start = event.a_start + (event.kind != "insertion")
        return f"mixed_{event.kind}", start, event.a_end, *letters, "", "", "", listed(event.features), protein
    places = event.a_start + bool(event.ref), event.a_end, *letters, event.b_start + bool(event.alt), event.b_end
    return event.kind, *places, "" if event.quality is None else event.quality, listed(event.features), protein


def _further_cell(comparison: Comparison, event: _Event | None, column: str) -> str:
    if column == "b_record":
        has_positions = isinstance(event, Difference | Unknown) and event.b_start is not None
        return spreadsheet_cell(getattr(event, "b_id", "")) if has_positions else ""
    value = getattr(comparison if column in ("coverage", "identity") else event, column, None)
    if value is None:
        return ""
    if column == "to":
        return spreadsheet_cell(f"{value.a_id}:{value.a_start}:{value.strand}")
    if isinstance(value, bool):
        return boolean(value)
    if isinstance(value, list):
        return listed(value)
    return value if isinstance(value, str) else share(value)


def boolean(value: bool) -> str:
    return "true" if value else "false"


def listed(names: list[str]) -> str:
    return spreadsheet_cell(",".join(names)) if names else ""


def share(value: float | None) -> str:
    """Only a whole share reads 1."""
    return "" if value is None else f"{value if value == 1 else min(round(value, 4), 0.9999):g}"
