"""JSON for programs. A single result also carries what `saved` needs to open it again."""

import json
from collections.abc import Iterable, Iterator
from fractions import Fraction
from typing import Any

from nwtui.core.alignment import Alignment
from nwtui.core.errors import DataError
from nwtui.core.monitor import Monitor
from nwtui.core.numbers import Number, to_number
from nwtui.core.sequence import Sequence
from nwtui.formats.saved_settings import settings_fields, settings_version
from nwtui.formats.saved_trace import trace_fields
from nwtui.formats.writers.features import feature_fields
from nwtui.formats.writers.report import Report, Style, phred_text, whole_digits
from nwtui.version import __version__

# The format version that brought the field `diff`.
_COMPARED_SINCE = 2
# Python's JSON reader refuses a whole document that holds a longer number.
MAX_NUMBER_DIGITS = 4300


def pieces(report: Report, style: Style) -> Iterator[str]:
    """The JSON document of one result, which is also a saved result."""
    document = {"format_version": _version(report), "nwtui_version": __version__, **result_fields(report)}
    if report.alternatives != ():
        document["alignments"] = (alignment_fields(alignment) for alignment in report.alternatives)
    if report.alignment:
        document |= _findings(report.alignment)
    if report.show_matrix or report.show_directions:
        from nwtui.formats.writers.figures.score_table import direction_rows, score_rows

        if report.show_matrix:
            document["table"] = score_rows(report)
        if report.show_directions:
            document["directions"] = direction_rows(report)
    return document_pieces(document | _reopening_fields(report))


def document_pieces(document: dict[str, Any]) -> Iterator[str]:
    """A JSON object with a field to a line. A value that is an iterator becomes a list with an item to a line."""
    for index, (name, value) in enumerate(document.items()):
        yield f'{"," if index else "{"}\n  "{name}": '
        yield from _listed(value) if isinstance(value, Iterator) else [json.dumps(value)]
    yield "\n}\n"


def line(report: Report) -> str:
    """A result on one line, as `batch` writes it, without what would reopen it."""
    return json.dumps(result_fields(report)) + "\n"


def result_fields(report: Report) -> dict[str, Any]:
    """The fields that every result has: score, mode, strand, records and scoring."""
    problem, scoring = report.problem, report.problem.scoring
    result: dict[str, Any] = {
        "score": report.score,
        "mode": problem.mode.name,
        "alphabet": problem.alphabet,
        "strand": report.strand,
        "exact": report.exact,
    }
    if report.edit_distance is not None:
        result["edit_distance"] = report.edit_distance
    if report.count is not None:
        digits = whole_digits(report.count)
        result["optimal_count"] = report.count if len(digits) <= MAX_NUMBER_DIGITS else digits
    if report.alignment is None:
        result |= {"a": _record(problem.a), "b": _record(problem.b)}
    else:
        result |= alignment_fields(report.alignment)
    result["scoring"] = {
        "match": _number(scoring.match),
        "mismatch": _number(scoring.mismatch),
        "matrix": scoring.matrix.name if scoring.matrix else None,
        "gap_open": _number(scoring.gap_open),
        "gap_extend": _number(scoring.gap_extend),
    }
    return result


def alignment_fields(alignment: Alignment) -> dict[str, Any]:
    """The fields of one alignment: its CIGAR, rows, statistics and points."""
    problem, stats = alignment.problem, alignment.stats
    return {
        "cigar": alignment.cigar,
        "a": _record(problem.a, start=alignment.a_start, end=alignment.a_end, aligned=alignment.aligned[0]),
        "b": _record(problem.b, start=alignment.b_start, end=alignment.b_end, aligned=alignment.aligned[1]),
        "stats": {
            "length": stats.length,
            "matches": stats.matches,
            "mismatches": stats.mismatches,
            "gaps": stats.gaps,
            "gap_opens": stats.gap_opens,
            "similar": stats.similar,
            "identity": stats.identity,
            **({"unknown": stats.unknown} if problem.scoring.ambiguity else {}),
        },
        "points": {"matches": stats.match_points, "mismatches": stats.mismatch_points, "gaps": stats.gap_points},
    }


def _findings(alignment: Alignment) -> dict[str, Any]:
    fields = _significance(alignment)
    if alignment.margins is not None:
        fields |= {"margins": alignment.margins, "margin_cap": alignment.margin_cap}
    if alignment.hits is not None:
        fields["hits"] = (
            {"score": hit.score, "strand": hit.strand, **alignment_fields(hit), **_significance(hit)}
            for hit in alignment.hits
        )
    if plot := alignment.dot_plot:
        same, opposite = (list(zip(*(side.tolist() for side in marked.nonzero()), strict=True)) for marked in plot[1:])
        height, width = plot.same.shape
        fields["dot_plot"] = {"word": plot.word, "height": height, "width": width, "same": same, "opposite": opposite}
    return fields


def _significance(alignment: Alignment) -> dict[str, Any]:
    return {"significance": alignment.significance._asdict()} if alignment.significance else {}


def _record(sequence: Sequence, **more: object) -> dict[str, object]:
    return {"id": sequence.id, "length": sequence.record_length, **more}


def _number(value: Fraction | None) -> Number | None:
    return None if value is None else to_number(value)


def _listed(items: Iterable[object]) -> Iterator[str]:
    yield "["
    for index, item in enumerate(items):
        yield f"{',' if index else ''}\n    {json.dumps(item)}"
    yield "\n  ]"


def _version(report: Report) -> int:
    return max(settings_version(report.problem), _COMPARED_SINCE if report.compared else 1)


def _reopening_fields(report: Report) -> dict[str, Any]:
    problem, compared = report.problem, report.compared
    a, b = (_as_read(each, report.monitor) for each in (compared[:2] if compared else (problem.a, problem.b)))
    fields: dict[str, Any] = {"settings": settings_fields(problem), "input": {"a": a, "b": b}}
    if compared:
        a["stretch"], b["stretch"] = ([each.offset, len(each)] for each in (problem.a, problem.b))
        asked = compared.options
        fields["diff"] = {
            "strand": asked.strand,
            "circular": asked.circular,
            "finds_ends": asked.mode is None and asked.free_ends is None,
            "min_quality": compared.min_quality,
        }
        if compared.min_peak_share and (compared.a.trace or compared.b.trace or compared.reads):
            fields["diff"]["min_peak_share"] = compared.min_peak_share
        if compared.reads:
            reads = [
                {"id": one.id, "length": one.record_length} | _as_read(one, report.monitor) for one in compared.reads
            ]
            fields["diff"]["sample"] = {"name": compared.name, "reads": reads}
    return fields


def _as_read(sequence: Sequence, monitor: Monitor) -> dict[str, object]:
    plus = sequence.as_read()
    try:
        features = list(map(feature_fields, plus.features))
        if plus.annotation and plus.annotation.skipped:
            monitor.notice(f"{plus.annotation.skipped[0].message}; the result is saved without such features")
    except DataError as damage:
        features = []
        monitor.notice(f"{damage}; the result is saved without the features of {plus.id}")
    known = {"qualities": phred_text(plus.qualities), "circular": plus.circular, "features": features}
    fields: dict[str, object] = {"description": plus.description, "offset": plus.offset, "letters": plus.letters}
    fields |= {name: value for name, value in known.items() if value}
    if plus.trace:
        fields["trace"] = trace_fields(plus.trace)
    return fields
