"""A row for each difference and each unknown stretch. Positions are 1-based and inclusive.

Where a row holds no letters of a sequence, both its positions are that of the letter before.
"""

from collections.abc import Iterable, Iterator
from heapq import merge

from nwtui.analysis.diff.reference import Reference
from nwtui.analysis.diff.result import Comparison, Difference, Unknown
from nwtui.formats.names import spreadsheet_cell
from nwtui.formats.writers.report import Style

_SAMPLE = ("a_id", "b_id", "aligned", "strand")
_EVENT = ("kind", "a_start", "a_end", "ref", "alt", "b_start", "b_end", "quality", "features", "protein")


def pieces(reference: Reference, comparisons: Iterable[Comparison], style: Style) -> Iterator[str]:
    yield "\t".join((*_SAMPLE, *_EVENT)) + "\n"
    for comparison in comparisons:
        names = spreadsheet_cell(comparison.a_id), spreadsheet_cell(comparison.b_id)
        sample = "\t".join((*names, "true" if comparison.aligned else "false", comparison.strand or ""))
        events: Iterable[Difference | Unknown] = merge(comparison.differences, comparison.unknown, key=_place)
        # A sample that is left out would look like one that failed.
        rows = list(map(_cells, events)) or [("identical", comparison.a_start + 1, comparison.a_end, *[""] * 7)]
        yield "".join([f"{sample}\t" + "\t".join(map(str, cells)) + "\n" for cells in rows])


def _place(event: Difference | Unknown) -> int:
    return event.a_start


def _cells(event: Difference | Unknown) -> tuple[object, ...]:
    if isinstance(event, Unknown):
        if event.b_start is None:
            return event.kind, event.a_start + 1, event.a_end, *[""] * 7
        return event.kind, event.a_start, event.a_end, "", "", event.b_start + 1, event.b_end, "", "", ""
    return (
        event.kind,
        event.a_start + bool(event.ref),
        event.a_end,
        spreadsheet_cell(event.ref),
        spreadsheet_cell(event.alt),
        event.b_start + bool(event.alt),
        event.b_end,
        "" if event.quality is None else event.quality,
        spreadsheet_cell(",".join(event.features)),
        spreadsheet_cell(",".join(event.protein)),
    )
