"""`nwtui align`: one alignment, headless."""

import sys
from collections.abc import Iterator
from itertools import chain, islice
from typing import Annotated

from nwtui.analysis.advice import advise
from nwtui.cli.inputs import load_pair
from nwtui.cli.options import (
    OUTPUT,
    AllTrustFlags,
    Ascii,
    EngineFlags,
    Output,
    PairInputs,
    ScoreOnly,
    Text,
    TrimFlags,
    Width,
    format_option,
    option,
    switch,
)
from nwtui.cli.progress import TerminalMonitor
from nwtui.cli.terminal import is_terminal, output_format, text_style
from nwtui.core.alignment import Alignment
from nwtui.core.errors import UsageError
from nwtui.core.monitor import Monitor
from nwtui.core.numbers import format_number
from nwtui.core.optimal import OptimalPaths
from nwtui.core.options import TRUST_OPTIONS
from nwtui.core.problem import Problem
from nwtui.core.traceback import trace
from nwtui.engines.dispatch import best_alignment, best_score, filled_table
from nwtui.engines.orientation.placement import make_problem
from nwtui.formats.output import OutputFile, is_standard_output
from nwtui.formats.sequences import is_file, missing_file
from nwtui.formats.writers import FORMATS, Report, check_options, check_request, stream, trust_options_with_room
from nwtui.formats.writers.format_choice import FIGURES

COURSEWORK = "Coursework form"
EXAMPLES = [
    ("nwtui align GATTACA GCATGCU --show-matrix", "two typed sequences, with the score table"),
    ("nwtui align a.fa b.fa --preset needle", "two files, scored as EMBOSS needle does"),
    ("nwtui align genome.gb read.fq --mode fitting --strand both -o hit.sam", "place a read on either strand"),
    ("nwtui align a.fa b.fa --confidence --shuffles 1000", "which columns are doubtful, and is it chance?"),
    ("nwtui align genome.fa primer.fa --mode fitting --strand both --hits 5", "every site of a primer"),
    ("nwtui align pair.fa --count --max-alignments 5", "the first two records; count and list the ties"),
    ("nwtui align -C1 a.txt -C2 b.txt -U matrix.txt -V -2", "your own matrix and a linear gap score"),
]


def align(
    inputs: PairInputs,
    scoring: TrimFlags,
    output: Output = None,
    format: Annotated[Text, format_option(FORMATS)] = None,
    score_only: ScoreOnly = False,
    show_matrix: Annotated[bool, switch(OUTPUT, "--show-matrix", "Add the score table, with the path.")] = False,
    show_directions: Annotated[bool, switch(OUTPUT, "--show-directions", "Add the D/V/H table.")] = False,
    count: Annotated[bool, switch(OUTPUT, "--count", "Count the optimal alignments.")] = False,
    max_alignments: Annotated[int | None, option(OUTPUT, "N", "List up to N optimal alignments.", least=1)] = None,
    width: Width = None,
    ascii_only: Ascii = False,
    *,
    trust: AllTrustFlags,
    engine: EngineFlags,
    first_file: Annotated[Text, option(COURSEWORK, "FILE", "The file of A.", "-C1")] = None,
    second_file: Annotated[Text, option(COURSEWORK, "FILE", "The file of B.", "-C2")] = None,
    matrix_file: Annotated[Text, option(COURSEWORK, "FILE", "The same as --matrix.", "-U")] = None,
    linear_gap: Annotated[Text, option(COURSEWORK, "SCORE", "The same as --gap.", "-V")] = None,
) -> None:
    """Align two sequences and print the result."""
    _take_files(inputs, first_file, second_file)
    scoring.matrix = _one_spelling(scoring.matrix, matrix_file, "--matrix", "-U")
    scoring.gap = _one_spelling(scoring.gap, linear_gap, "--gap", "-V")
    format = output_format(format, output, "text", FORMATS)
    wanted = {
        "score_only": score_only,
        "count": count,
        "max_alignments": max_alignments,
        "show_matrix": show_matrix,
        "show_directions": show_directions,
    }
    needs_table = any(wanted.values()) or format == "csv"
    wanted |= {name: getattr(trust, name) for name in TRUST_OPTIONS}
    check_options(format, **wanted)
    to_stdout = is_standard_output(output)
    to_terminal = to_stdout and is_terminal(sys.stdout)
    if to_terminal and format in ("png", "pdf"):
        raise UsageError(f"a {format} picture cannot be shown in a terminal; add -o FILE.{format}", "output")

    with TerminalMonitor() as monitor, OutputFile(output, (inputs.a, inputs.b, scoring.matrix)) as destination:
        trust_options = trust_options_with_room(format, **wanted)
        a, b, options = load_pair(inputs, scoring, engine, monitor, trust, trust_options=trust_options)
        wanted |= dict.fromkeys(options.trust_options, True)
        # Choosing between the strands is long work already, so the checks come first.
        problem = Problem(a, b, options)
        check_request(format, problem, **wanted)
        has_every_letter = not (score_only or problem.mode.local or options.trim or options.hits)
        if has_every_letter and format in ("text", "json", "fasta", "clustal", "emboss"):
            destination.expect(problem.n + problem.m)
        judged = None
        if options.trust_options:
            from nwtui.analysis.trust import judged_alignment

            judged = judged_alignment(a, b, options, monitor)
        problem = judged.problem if judged else make_problem(a, b, options, monitor)
        for notice in problem.notices:
            monitor.notice(notice)

        if score_only:
            report = Report(problem, best_score(problem, monitor))
        elif needs_table:
            report = _report_from_table(problem, judged, count, max_alignments, monitor)
        else:
            report = Report.of(judged or best_alignment(problem, monitor))
        report = report._replace(show_matrix=show_matrix, show_directions=show_directions, monitor=monitor)
        for piece in stream(report, format, text_style(output, width, ascii_only)):
            if to_stdout:
                monitor.clear()
            destination.write(piece)
        # After the result, so that they are the last lines on a terminal.
        for notice in _notices_on_result(report, format):
            monitor.notice(notice)


def _take_files(inputs: PairInputs, first: str | None, second: str | None) -> None:
    if first is None and second is None:
        return
    if inputs.a is not None:
        raise UsageError("give the sequences either as arguments or with -C1 and -C2, not both ways")
    if first is None:
        raise UsageError("-C2 needs -C1, the file of the first sequence")
    for path in (first, second):
        if path is not None and not is_file(path):
            raise missing_file(path)
    inputs.a, inputs.b = first, second


def _one_spelling(long: str | None, short: str | None, long_flag: str, short_flag: str) -> str | None:
    if long is not None and short is not None:
        raise UsageError(f"{short_flag} is another name for {long_flag}; give one")
    return short if long is None else long


def _report_from_table(
    problem: Problem, judged: Alignment | None, count: bool, limit: int | None, monitor: Monitor
) -> Report:
    table = filled_table(problem, monitor)
    first = judged or trace(table, monitor)
    report = Report.of(first, table=table)
    if count or limit:
        paths = OptimalPaths(table, monitor)
        listing = chain([first], islice(paths, 1, min(limit, sys.maxsize))) if limit else ()
        report = report._replace(count=paths.count() if count else None, alternatives=listing)
    return report


def _notices_on_result(report: Report, format: str) -> Iterator[str]:
    problem, request = report.problem, report.problem.options.band
    if request and problem.band:
        asked = request.amount * min(problem.n, problem.m) / 100 if request.percent else request.amount
        if problem.band.width > asked:
            yield f"--band {request} holds no path, so it was widened to {problem.band.width} cell"
    if not report.exact:
        yield f"this is the best within --band {request}, and is not proven optimal; widen the band or leave it out"
    if problem.options.circular and problem.a.offset and format in ("csv", "clustal", *FIGURES):
        yield f"A is a circle, and was cut open before its position {problem.a.offset + 1}"
    if report.hits == []:
        least = problem.options.min_score
        wanted = "beats pairing no letters" if least is None else f"reaches --min-score {format_number(least)}"
        yield f"no hit {wanted}; the best alignment scores {format_number(report.score)}"
    elif format in ("sam", "paf") and report.alignment and not any(kind in report.alignment.cigar for kind in "=X"):
        yield "no letters are paired, so " + ("the read is unmapped" if format == "sam" else "PAF has no line")
    if advice := advise(problem, report.alignment):
        yield str(advice)
