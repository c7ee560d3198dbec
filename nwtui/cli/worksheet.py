"""`nwtui worksheet`: empty tables to fill in by hand, and their keys."""

import os
from contextlib import ExitStack
from typing import Annotated

from nwtui.analysis.exercise import MAX_LETTERS, Exercise
from nwtui.analysis.exercise_pairs import MAX_COUNT, make_exercises
from nwtui.cli.inputs import load_options, load_pair
from nwtui.cli.options import (
    OUTPUT,
    Ascii,
    EngineFlags,
    Output,
    PairInputs,
    ScoringFlags,
    Text,
    Width,
    format_option,
    option,
)
from nwtui.cli.progress import TerminalMonitor
from nwtui.cli.terminal import output_format, text_style
from nwtui.core.errors import UsageError, flag
from nwtui.core.monitor import Monitor
from nwtui.core.problem import Problem
from nwtui.engines.orientation.placement import make_problem
from nwtui.formats.output import OutputFile, is_standard_output
from nwtui.formats.writers.worksheet import WORKSHEET_FORMATS, render_worksheets

MADE_UP = "Made-up pairs, without A and B"
EXAMPLES = [
    ("nwtui worksheet GATTACA GCATGCU --answers key.txt", "an empty table for this pair, and its key"),
    ("nwtui worksheet --count 30 -o class.html --answers key.html", "a page for each student, to print"),
    ("nwtui worksheet --mode local --matrix BLOSUM62 --gap 8 --seed 2", "a made-up pair of proteins"),
]


def worksheet(
    inputs: PairInputs,
    scoring: ScoringFlags,
    count: Annotated[
        int | None, option(MADE_UP, "N", f"How many different pairs, up to {MAX_COUNT}. Default: 1.", least=1)
    ] = None,
    length: Annotated[
        int | None,
        option(MADE_UP, "N", f"The letters of A, up to {MAX_LETTERS}. Default: 6, or what the scoring needs.", least=1),
    ] = None,
    seed: Annotated[int | None, option(MADE_UP, "N", "Another seed gives other pairs. Default: 0.", least=0)] = None,
    output: Output = None,
    answers: Annotated[Text, option(OUTPUT, "FILE", "Also write the key to this file; - is standard output.")] = None,
    format: Annotated[Text, format_option(WORKSHEET_FORMATS)] = None,
    width: Width = None,
    ascii_only: Ascii = False,
) -> None:
    """Make empty tables to fill in by hand, and their keys."""
    sheet_format = _format_of(output, format, "text")
    wanted = [(output, sheet_format, False)]
    if answers is not None:
        # Printed text can run on from the sheet into the key, which a file or a document cannot.
        if not (is_standard_output(output) and is_standard_output(answers) and sheet_format == "text"):
            _refuse_one_place(output, answers)
        wanted.append((answers, _format_of(answers, format, sheet_format), True))
    recipe = {
        name: value for name, value in {"count": count, "length": length, "seed": seed}.items() if value is not None
    }

    with TerminalMonitor() as monitor, ExitStack() as stack:
        files = [stack.enter_context(OutputFile(path, (inputs.a, inputs.b, scoring.matrix))) for path, _, _ in wanted]
        if inputs.a is None:
            exercises = _made_up(inputs, scoring, recipe, monitor)
        else:
            exercises = [_given(inputs, scoring, recipe, monitor)]
        for notice in dict.fromkeys(notice for exercise in exercises for notice in exercise.problem.notices):
            monitor.notice(notice)
        contents = [
            render_worksheets(exercises, format, key, text_style(path, width, ascii_only))
            for path, format, key in wanted
        ]
        if len(files) == 2 and not any(file.path for file in files):
            contents[0] += b"\n"
        monitor.clear()
        # What is printed cannot be taken back, so it comes last. No file gets its name until all are written.
        for file, content in sorted(zip(files, contents, strict=True), key=lambda pair: pair[0].path is None):
            file.write(content)
            file.close()


def _format_of(path: str | None, named: str | None, default: str) -> str:
    is_page = not {"html", "htm"}.isdisjoint(os.path.basename(path or "").lower().split(".")[1:])
    return output_format(named, path, "html" if is_page else default, WORKSHEET_FORMATS)


def _refuse_one_place(sheet: str | None, key: str) -> None:
    first, second = (
        os.path.realpath("/dev/stdout" if is_standard_output(path) else path or "") for path in (sheet, key)
    )
    if first == second:
        raise UsageError(
            "the sheet and its key would go to the same place; give -o and --answers a file each", "answers"
        )


def _given(inputs: PairInputs, scoring: ScoringFlags, recipe: dict[str, int], monitor: Monitor) -> Exercise:
    if recipe:
        raise UsageError(f"{flag(next(iter(recipe)))} is for made-up pairs; leave it out, or leave out A and B")
    a, b, options = load_pair(inputs, scoring, EngineFlags(), monitor)
    # Choosing a strand is long work on a long pair, which is refused anyway.
    Exercise(Problem(a, b, options))
    return Exercise(make_problem(a, b, options, monitor))


def _made_up(inputs: PairInputs, scoring: ScoringFlags, recipe: dict[str, int], monitor: Monitor) -> list[Exercise]:
    options = load_options(monitor, scoring)
    needing_a_pair = inputs.keywords() | {"strand": options.strand != "plus", "circular": options.circular}
    for name, given in needing_a_pair.items():
        if given:
            raise UsageError(f"{flag(name)} is for a pair of your own; give A and B, or leave it out", name)
    return make_exercises(options, **recipe, monitor=monitor)
