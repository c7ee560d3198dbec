"""Saving what is on screen, through the same writers as the command line."""

import os
from collections.abc import Callable
from copy import copy
from functools import partial
from typing import NamedTuple

from nwtui.core.errors import DataError, UsageError
from nwtui.core.monitor import Monitor
from nwtui.formats.output import OutputFile, is_standard_output
from nwtui.formats.writers import FORMATS, Report, check_request, render, trust_options_with_room
from nwtui.formats.writers.report import Compared
from nwtui.tui.session.close_up import is_proven_optimal, require_optimal
from nwtui.tui.session.cursor import Cursor

Renderer = Callable[[Monitor], bytes]

_NOTES = {
    "text": "the alignment, to read",
    "json": "with the settings; nwtui view opens it again",
    "tsv": "one row of figures, for a spreadsheet",
    "fasta": "the two aligned sequences",
    "clustal": "for alignment viewers",
    "emboss": "the pair layout of needle",
    "sam": "for samtools and genome browsers",
    "paf": "as minimap2 writes",
    "csv": "the score table",
    "dot": "a drawing, as Graphviz source",
    "svg": "a drawing of the alignment (needs Graphviz)",
    "png": "a drawing of the alignment (needs Graphviz)",
    "pdf": "a drawing of the alignment (needs Graphviz)",
}
_FILES = {"text": "alignment.txt", "clustal": "alignment.aln", "csv": "table.csv"}
_OF_THE_TABLE = ("csv", "dot", "svg", "png", "pdf")
# Each format of `diff`, with its note and its file.
DIFFERENCES = (
    ("tsv", "with what is unknown, for a spreadsheet", "differences.tsv"),
    ("vcf", "for bcftools and genome browsers", "differences.vcf"),
    ("text", "to read", "differences.txt"),
    ("summary", "a row for each sample, for a spreadsheet", "summary.tsv"),
    ("json", "every field, for a script", "differences.json"),
    ("fasta", "in the reference's coordinates, for a tree", "samples.fasta"),
)


class SaveFormat(NamedTuple):
    """An entry of the save dialog. `renderer` refuses at once what could not be written."""

    label: str
    note: str
    file: str
    renderer: Callable[[Cursor], Renderer]


def alignment_formats() -> list[SaveFormat]:
    """The alignment, in each output format."""
    return [
        SaveFormat(each, _NOTES.get(each, ""), _FILES.get(each, f"alignment.{each}"), partial(renderer, format=each))
        for each in FORMATS
    ]


def difference_formats() -> list[SaveFormat]:
    """The differences as `nwtui diff` writes them, and then the alignment in the formats that need no table."""
    differences = [
        SaveFormat(f"differences, {format}", note, file, partial(_differences, format=format))
        for format, note, file in DIFFERENCES
    ]
    alignments = [kind for kind in alignment_formats() if kind.label not in _OF_THE_TABLE]
    alignments = [kind._replace(label=f"alignment, {kind.label}") for kind in alignments]
    return differences[:3] + alignments + differences[3:]


def dot_plot_format(as_read: bool = False) -> SaveFormat:
    return SaveFormat("dot plot", "a picture, as SVG", "dots.svg", partial(_dot_plot, as_read=as_read))


def _dot_plot(cursor: Cursor, as_read: bool) -> Renderer:
    solution = cursor.solution
    drawn = [solution.path.alignment, *(solution.hits.found if solution.hits else [])]

    def draw(_: Monitor) -> bytes:
        from nwtui.formats.writers.figures.dot_plot import svg

        problem = solution.as_read() if as_read else solution.problem
        return "".join(svg(Report(problem, solution.score, alternatives=drawn))).encode()

    return draw


def _differences(cursor: Cursor, format: str) -> Renderer:
    from nwtui.formats.writers.diff import diff_pieces

    findings = cursor.solution.findings
    if findings is None:
        raise DataError("the differences are not listed yet")
    if format == "vcf" and not findings.has_bases:
        raise DataError("VCF holds only DNA; tsv holds any differences")
    reference, comparisons = findings.reference, [findings.comparison]
    return lambda _: "".join(diff_pieces(format, reference, comparisons)).encode(errors="replace")


def renderer(cursor: Cursor, format: str) -> Renderer:
    """The writer of the alignment in a format.

    Refuses now what could not be written. The user's own path is never saved as a result.
    """
    solution = cursor.solution
    if solution.inputs.as_diff and not solution.path.length and format != "json":
        raise DataError("B does not align to A, so there is no alignment to save")
    check_request(format, cursor.problem)
    if format == "csv" and not solution.complete:
        raise DataError("the table is not filled yet")
    shown, table = solution.path.alignment, solution.cells.table if solution.cells and format == "csv" else None
    inputs, compared = solution.inputs, None
    if inputs.as_diff:
        thresholds = (inputs.choices.min_quality, inputs.choices.min_peak_share) if inputs.choices else (None, None)
        compared = Compared(solution.a, solution.b, inputs.options, *thresholds)
        # Another read of the clone may be the one that shows it to be mixed.
        sample = inputs.slots[1]
        if any(read.trace for read in sample.records):
            compared = compared._replace(name=sample.name, reads=sample.records)
    trust_options = set(trust_options_with_room(format)).intersection(inputs.options.trust_options)
    hits = solution.hits.found if solution.hits and "hits" in trust_options else None

    def write(monitor: Monitor) -> bytes:
        """As on the command line, the hits come all together, and the margins are the first one's."""
        alignment = copy(hits[0] if hits else shown)
        alignment.hits = hits
        if compared and not alignment.exact:
            alignment.exact = is_proven_optimal(alignment, monitor)
        if compared and "confidence" in trust_options:
            require_optimal(alignment, monitor)
        if "confidence" in trust_options:
            from nwtui.analysis.trust.margins import Margins

            margins = Margins(alignment, monitor)
            alignment.margins, alignment.margin_cap = margins.values, margins.cap
        return render(Report.of(alignment, table=table, monitor=monitor, compared=compared), format)

    return write


def checked_path(typed: str, inputs: list[str]) -> str:
    """The file that a typed name stands for, unless writing it would harm the screen or an input."""
    path = os.path.expanduser(typed.strip())
    if not path or is_standard_output(path) or "\0" in path:
        raise UsageError("type the name of a file")
    if os.path.exists(path):
        if not os.path.isfile(path):
            raise UsageError(f"{path} is a folder or a device, not a file")
        if any(os.path.exists(given) and os.path.samefile(given, path) for given in inputs):
            raise UsageError(f"{path} is an input, and would be overwritten; choose another name")
    return path


def write_file(path: str, content: Renderer, inputs: list[str], monitor: Monitor) -> None:
    with OutputFile(path, inputs) as file:
        file.write(content(monitor))
        monitor.tick("Saving")
