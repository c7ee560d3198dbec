"""A row a result, for spreadsheets and awk. Positions are 1-based and inclusive, and 0 where nothing is aligned."""

from collections.abc import Iterator

from nwtui.core.numbers import format_number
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


def pieces(report: Report, style: Style) -> Iterator[str]:
    yield header(report.alignment is None, report.edit_distance is not None, report.count is not None)
    if report.alignment is None:
        yield line(report)
    for alignment in report.alignments():
        yield line(report._replace(alignment=alignment))


def header(score_only: bool, distance: bool, count: bool = False) -> str:
    columns = SCORE_COLUMNS if score_only else COLUMNS
    return "\t".join([*columns, *["edit_distance"] * distance, *["optimal_count"] * count]) + "\n"


def line(report: Report) -> str:
    problem, alignment = report.problem, report.alignment
    cells: list[object] = [spreadsheet_cell(problem.a.id), spreadsheet_cell(problem.b.id), format_number(report.score)]
    if alignment:
        stats = alignment.stats
        cells += format_identity(stats.matches, stats.length), stats.length, stats.matches, stats.mismatches
        cells += stats.gaps, stats.gap_opens
        for start, end in ((alignment.a_start, alignment.a_end), (alignment.b_start, alignment.b_end)):
            cells += (start + 1, end) if end > start else (0, 0)
    cells += problem.a.record_length, problem.b.record_length, report.strand, "true" if report.exact else "false"
    cells += problem.mode.describe(), problem.alphabet, spreadsheet_cell(problem.scoring.describe())
    if alignment:
        cells.append(alignment.cigar)
    if report.edit_distance is not None:
        cells.append(report.edit_distance)
    if report.count is not None:
        cells.append(whole_digits(report.count))
    return "\t".join(map(str, cells)) + "\n"


def format_identity(matches: int, length: int) -> str:
    """A fraction with four decimals. Only a whole share reads 1."""
    return "1.0000" if matches == length > 0 else f"{min(matches / (length or 1), 0.9999):.4f}"
