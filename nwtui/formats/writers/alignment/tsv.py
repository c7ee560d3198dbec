"""TSV with a row for each result. Positions are 1-based and inclusive, and 0 where nothing is aligned."""

from collections.abc import Callable, Iterator
from typing import Any

from nwtui.core.numbers import format_number
from nwtui.core.options import Settings
from nwtui.formats.names import spreadsheet_cell
from nwtui.formats.writers.report import Report, Style, whole_digits

_PAIR = ("a_id", "b_id", "score")
_ALIGNMENT = (
    "identity",
    "length",
    "matches",
    "mismatches",
    "gaps",
    "gap_opens",
    "a_start",
    "a_end",
    "b_start",
    "b_end",
)
_CONTEXT = ("a_length", "b_length", "strand", "exact", "mode", "alphabet", "scoring")
COLUMNS = (*_PAIR, *_ALIGNMENT, *_CONTEXT, "cigar")
SCORE_COLUMNS = (*_PAIR, *_CONTEXT)
CHANCE_COLUMNS = ("z", "p_value")
COUNTS = ("matches", "mismatches", "gaps", "gap_opens")
SETTINGS_CELLS: dict[str, Callable[[Settings], str]] = {
    "mode": lambda settings: settings.mode.describe(),
    "alphabet": lambda settings: settings.alphabet,
    "scoring": lambda settings: spreadsheet_cell(settings.scoring.describe()),
}


def pieces(report: Report, style: Style) -> Iterator[str]:
    """The header, and a row for each of the report's alignments, or for its score."""
    chance = report.alignment and report.alignment.significance
    names = columns(report.alignment is None, report.edit_distance is not None, report.count is not None)
    yield "\t".join([*names, *(CHANCE_COLUMNS if chance else ())]) + "\n"
    if report.alignment is None:
        yield line(report)
    for alignment in report.alignments():
        row = line(Report.of(alignment, count=report.count))
        # Optimal alignments share the first one's significance, while each hit has its own.
        if found := alignment.significance or chance:
            row = f"{row[:-1]}\t{'' if found.z is None else format(found.z, '.2f')}\t{found.p_value:.3g}\n"
        yield row


def columns(score_only: bool, distance: bool, count: bool = False) -> list[str]:
    """The names of the columns, in order."""
    names = list(SCORE_COLUMNS if score_only else COLUMNS)
    if distance:
        names.append("edit_distance")
    if count:
        names.append("optimal_count")
    return names


def header(score_only: bool, distance: bool) -> str:
    """The header line, for `batch`."""
    return "\t".join(columns(score_only, distance)) + "\n"


def line(report: Report) -> str:
    """The row of one result."""
    problem, alignment = report.problem, report.alignment
    cells: dict[str, object] = {
        "a_id": spreadsheet_cell(problem.a.id),
        "b_id": spreadsheet_cell(problem.b.id),
        "score": format_number(report.score),
        "a_length": problem.a.record_length,
        "b_length": problem.b.record_length,
        "strand": strand_cell(problem.b.minus),
        "exact": truth_cell(report.exact),
        "edit_distance": report.edit_distance,
        "optimal_count": report.count and whole_digits(report.count),
    }
    cells |= {name: cell(problem.settings) for name, cell in SETTINGS_CELLS.items()}
    if alignment:
        stats, (top, left), (bottom, right) = alignment.stats, alignment.start, alignment.end
        cells |= {name: getattr(stats, name) for name in ("length", *COUNTS)}
        cells |= {"identity": format_identity(stats.matches, stats.length), "cigar": alignment.cigar}
        cells |= position_cells("a", alignment.a_start, alignment.a_end, bottom > top)
        cells |= position_cells("b", alignment.b_start, alignment.b_end, right > left)
    names = columns(alignment is None, report.edit_distance is not None, report.count is not None)
    return "\t".join([str(cells[name]) for name in names]) + "\n"


def strand_cell(is_minus: int) -> str:
    return "minus" if is_minus else "plus"


def truth_cell(is_true: int) -> str:
    return "true" if is_true else "false"


def position_cells(side: str, start: Any, end: Any, has_letters: Any) -> dict[str, Any]:
    """One side's start and end cells, from a 0-based, half-open interval or from arrays of them."""
    return {f"{side}_start": (start + 1) * has_letters, f"{side}_end": end * has_letters}


def format_identity(matches: int, length: int) -> str:
    """The identity as a fraction with four decimals. Only a perfect match reads 1."""
    return "1.0000" if matches == length > 0 else f"{min(matches / (length or 1), 0.9999):.4f}"
