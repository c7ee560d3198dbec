"""`nwtui sweep`: does the alignment depend on the penalty?"""

from typing import Annotated

from nwtui.cli.inputs import load_options, load_pair
from nwtui.cli.options import (
    INPUT,
    Ascii,
    EngineFlags,
    Output,
    PairInputs,
    ScoringFlags,
    Text,
    Width,
    format_option,
    option,
    switch,
)
from nwtui.cli.progress import TerminalMonitor
from nwtui.cli.terminal import output_format, text_style
from nwtui.core.alphabet import detect_alphabet
from nwtui.core.errors import UsageError, flag
from nwtui.core.numbers import plural
from nwtui.formats.names import shortened
from nwtui.formats.output import OutputFile
from nwtui.formats.writers import Style
from nwtui.formats.writers.figures.charts import glyphs_for
from nwtui.formats.writers.summary_records import STUDY_FORMATS, json_text, tsv_text
from nwtui.sweep import report
from nwtui.sweep.one_pair import Row, sweep_pair
from nwtui.sweep.plan import DEFAULT_RANGES, Sweep, plan_sweep

RANGE = "What to vary"
VARIABLES = [name.replace("_", "-") for name in DEFAULT_RANGES]
PLOT_HEIGHT, MAX_PLOT_WIDTH = 10, 100
EXAMPLES = [
    ("nwtui sweep a.fa b.fa", "the gap score from -1 to -5, in steps of 0.5"),
    ("nwtui sweep a.fa b.fa --vary gap-open --from 4 --to 20 --step 2", "another score and range"),
    ("nwtui sweep refs.fa reads.fa --paired -o totals.tsv", "a set of pairs, with totals"),
]


def sweep(
    inputs: PairInputs,
    paired: Annotated[bool, switch(INPUT, "--paired", "Add up record i of A against record i of B.")] = False,
    vary: Annotated[str, option(RANGE, "NAME", "{}. Default: gap, which is linear.", choices=VARIABLES)] = "gap",
    start: Annotated[Text, option(RANGE, "SCORE", "The first value. For gap: -1.", "--from")] = None,
    stop: Annotated[Text, option(RANGE, "SCORE", "The last value. For gap: -5.", "--to")] = None,
    step: Annotated[Text, option(RANGE, "SCORE", "The distance between values. For gap: 0.5.")] = None,
    *,
    scoring: ScoringFlags,
    output: Output = None,
    format: Annotated[Text, format_option(STUDY_FORMATS)] = None,
    width: Width = None,
    ascii_only: Ascii = False,
    engine: EngineFlags,
) -> int:
    """Show how the alignment changes as one scoring value runs through a range."""
    format = output_format(format, output, "text", STUDY_FORMATS)
    if vary == "gap" and (scoring.gap_open is not None or scoring.gap_extend is not None):
        raise UsageError("--vary gap, the default, sets both gap scores; try --vary gap-open or gap-extend", "vary")
    complaints = 0
    with TerminalMonitor() as monitor, OutputFile(output, (inputs.a, inputs.b, scoring.matrix)) as destination:
        if paired:
            from nwtui.batch.pairing import Pairing
            from nwtui.sweep.many_pairs import sweep_set

            if inputs.a is None or inputs.b is None:
                raise UsageError("--paired needs two files: record i of A is aligned with record i of B", "paired")
            options = load_options(monitor, scoring, engine)
            with Pairing(inputs.a, inputs.b, "paired", options, monitor, monitor.error, inputs.picks) as pairing:
                plan, rows = sweep_set(pairing, lambda found: plan_sweep(options, found, vary, start, stop, step))
            subject, complaints = f"Totals of {rows[0].pairs:,} {plural('pair', rows[0].pairs)}", pairing.complaints
        else:
            a, b, options = load_pair(inputs, scoring, engine, monitor)
            alphabet = detect_alphabet(a.letters, b.letters) if options.alphabet == "auto" else options.alphabet
            plan = plan_sweep(options, alphabet, vary, start, stop, step)
            subject, rows = f"{shortened(a.id)} against {shortened(b.id)}", list(sweep_pair(a, b, plan, monitor))
        if plan.variable in scoring.keywords():
            monitor.notice(f"{flag(plan.variable)} is the score that varies, so its value is not used")
        if plan.variable == "gap" and options.preset in ("compare", "diverged"):
            monitor.notice(
                f"--vary gap makes gaps linear, unlike --preset {options.preset}; "
                "try --vary gap-open --from 12 --to 44 --step 4"
            )
        if plan.variable == "mismatch" and min(plan.values) > 0:
            monitor.notice("every value rewards a mismatch; penalties are written with a minus, as in --from -1")
        if any(row.unproven_pairs for row in rows):
            monitor.notice(f"--band {options.band} leaves some results not proven optimal; the table marks them with ?")
        monitor.clear()
        destination.write(_report(plan, rows, subject, format, text_style(output, width, ascii_only)))
    return 1 if complaints else 0


def _report(plan: Sweep, rows: list[Row], subject: str, format: str, style: Style) -> str:
    settings, fixed = plan.settings, report.fixed_scoring(plan)
    records = [report.fields(row) for row in rows]
    if format == "tsv":
        return tsv_text([{"vary": plan.variable, **record} for record in records])
    if format == "json":
        facts = {"vary": plan.variable, "mode": settings.mode.name, "alphabet": settings.alphabet, "fixed": fixed}
        return json_text({**facts, "rows": records})
    glyphs = glyphs_for(style.ascii)
    table = report.table(plan, rows, glyphs)
    if max(map(len, table)) > style.width:
        table = report.table(plan, rows, glyphs, brief=True)
    plot = report.plot(rows, min(style.width, MAX_PLOT_WIDTH), PLOT_HEIGHT, glyphs)
    lines = [f"{subject}: {settings.alphabet}, {fixed}", "", *table, "", *plot, "", report.verdict(plan, rows)]
    return "\n".join(lines) + "\n"
