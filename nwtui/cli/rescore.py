"""`nwtui rescore`: how good an alignment made elsewhere is."""

from collections.abc import Iterator
from typing import TYPE_CHECKING, Annotated

from nwtui.cli.inputs import load_options
from nwtui.cli.options import (
    Group,
    MaxMemory,
    Output,
    RecordFlags,
    ScoringFlags,
    Text,
    Threads,
    argument,
    format_option,
)
from nwtui.cli.progress import TerminalMonitor
from nwtui.cli.terminal import output_format, text_style
from nwtui.core.errors import UsageError
from nwtui.core.numbers import format_number
from nwtui.formats.output import OutputFile
from nwtui.formats.sequences import Pick, read_pair
from nwtui.formats.writers import Report, Style

if TYPE_CHECKING:
    from nwtui.analysis.rescore import Rescored

FORMATS = ("text", "json")
EXAMPLES = [
    ("nwtui rescore aligned.fa --preset needle", "is this alignment the best one under needle's scoring?"),
    ("nwtui rescore family.aln --a-record HBA_HUMAN --b-record HBB_HUMAN", "two rows of a multiple alignment"),
    ("nwtui rescore GATTACA G-ATGCU", "an alignment worked on paper"),
]


class Resources(Group):
    threads: Threads
    max_memory: MaxMemory


def rescore(
    aligned: Annotated[
        str, argument("ALIGNED", "Aligned FASTA, Clustal, EMBOSS, Stockholm or MSF; or A's row, typed.", gapped=True)
    ],
    row_b: Annotated[Text, argument("B", "B's row, if it is not in ALIGNED.", gapped=True)] = None,
    *,
    records: RecordFlags,
    scoring: ScoringFlags,
    output: Output = None,
    format: Annotated[Text, format_option(FORMATS)] = None,
    resources: Resources,
) -> None:
    """Score an alignment made elsewhere, and say how far it is from the optimum."""
    from nwtui.analysis.rescore import rescore as compare

    format = output_format(format, output, "text", FORMATS)
    with TerminalMonitor() as monitor, OutputFile(output, (aligned, row_b, scoring.matrix)) as destination:
        options = load_options(monitor, scoring, resources)
        if options.strand != "plus":
            raise UsageError("--strand does not apply: an alignment has chosen its strand already", "strand")
        picks = Pick(records.a_record), Pick(records.b_record)
        rows = read_pair(aligned, row_b, picks, options.symbols, monitor, keep_gaps=True)
        for notice in rows.notices:
            monitor.notice(notice)
        result = compare(rows.a, rows.b, options, monitor)
        if result.empty_columns:
            monitor.notice(f"left out the columns with a gap in both rows ({result.empty_columns:,})")
        for notice in result.given.notices:
            monitor.notice(notice)
        monitor.clear()
        destination.write("".join(_as_json(result) if format == "json" else _as_text(result, text_style(output))))


def _as_json(result: "Rescored") -> Iterator[str]:
    from nwtui.formats.writers.alignment.json import alignment_fields, document_pieces, result_fields

    given = result_fields(Report.of(result.given))
    for name in ("exact", "strand", "edit_distance"):
        given.pop(name, None)
    verdict = {"score": result.given.score, "optimal_score": result.optimal.score, "shortfall": result.shortfall}
    return document_pieces(verdict | given | {"optimal": alignment_fields(result.optimal)})


def _as_text(result: "Rescored", style: Style) -> Iterator[str]:
    from nwtui.formats.writers.alignment.text import breakdown, fields, heading

    given, optimal = (
        {"": title} | breakdown(alignment) | {"Score": format_number(alignment.score)}
        for title, alignment in (("Given", result.given), ("Optimal", result.optimal))
    )
    problem = result.given.problem
    if problem.options.circular:
        given["A cut before"], optimal["A cut before"] = "1", str(result.optimal.problem.a.offset + 1)
    width = max(map(len, given.values())) + 3
    yield heading(problem, style) + "\n"
    yield fields({label: value.ljust(width) + optimal[label] for label, value in given.items()}, style)
    if result.shortfall:
        yield f"\nThe alignment scores {format_number(result.shortfall)} below the optimum.\n"
    else:
        yield "\nThe alignment is optimal.\n"
