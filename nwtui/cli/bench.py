"""`nwtui bench`: the engines on this machine."""

from typing import Annotated

from nwtui.cli.inputs import load_options
from nwtui.cli.options import INPUT, Ascii, Output, ScoringFlags, Text, Width, format_option, option, switch
from nwtui.cli.progress import TerminalMonitor
from nwtui.cli.terminal import output_format, text_style
from nwtui.core.alphabet import detect_alphabet
from nwtui.core.errors import DataError
from nwtui.core.monitor import Monitor
from nwtui.core.nucleotides import NUCLEIC, u_to_t
from nwtui.core.options import resolve
from nwtui.core.sequence import Sequence
from nwtui.formats.names import printable, shortened
from nwtui.formats.output import OutputFile
from nwtui.formats.sequences import is_file, missing_file, read_sequence
from nwtui.formats.writers.summary_records import STUDY_FORMATS, json_text, tsv_text

EXAMPLES = [
    ("nwtui bench", "time and memory of each engine; takes a minute or two"),
    ("nwtui bench --genome ecoli.fa --max-length 1000", "reads from a real genome, without the slowest set"),
    ("nwtui bench --quality", "where a band loses the optimum"),
]


def bench(
    quality: Annotated[bool, switch(INPUT, "--quality", "Compare scores, not times, as copies grow apart.")] = False,
    genome: Annotated[Text, option(INPUT, "FILE", "Take the reads from its first record. Default: random.")] = None,
    max_length: Annotated[int, option(INPUT, "N", "Use no read longer than this. Default: 5000.", least=50)] = 5000,
    runs: Annotated[int | None, option(INPUT, "N", "Default: 5, but fewer of basic on long reads.", least=1)] = None,
    seed: Annotated[int, option(INPUT, "N", "Fixes the reads and errors.", least=0)] = 0,
    *,
    scoring: ScoringFlags,
    output: Output = None,
    format: Annotated[Text, format_option(STUDY_FORMATS)] = None,
    width: Width = None,
    ascii_only: Ascii = False,
) -> None:
    """Measure the time, memory and quality of the engines on this machine."""
    from nwtui.bench import report
    from nwtui.bench.comparisons import QUALITY_LENGTH, READ_SETS, compare_quality, random_genome, time_engines
    from nwtui.engines.compiled.cpu import target_cpu
    from nwtui.formats.writers.figures.charts import glyphs_for

    format = output_format(format, output, "text", STUDY_FORMATS)
    style = text_style(output, width, ascii_only)
    with TerminalMonitor() as monitor, OutputFile(output, (genome, scoring.matrix)) as destination:
        options = load_options(monitor, scoring)
        source = random_genome(seed) if genome is None else _read_genome(genome, monitor)
        settings = resolve(options, "dna" if options.alphabet == "auto" else options.alphabet)
        mode, scores = settings.mode.describe(), printable(settings.scoring.describe())
        facts: dict[str, object] = {"genome": source.id, "seed": seed, "mode": settings.mode.name, "scoring": scores}
        if quality:
            length = min(QUALITY_LENGTH, max_length)
            outcomes = list(compare_quality(source, length, options, seed, monitor))
            facts["length"], records = length, report.quality_fields(outcomes)
            title = f"Scores of {length:,} nt from {shortened(source.id)} against copies of it"
            lines = report.quality_lines(outcomes)
        else:
            read_sets = [read_set for read_set in READ_SETS if read_set.length <= max_length]
            facts["cpu"] = target_cpu().family
            timings = list(time_engines(source, read_sets, options, runs, seed, monitor))
            records = report.timing_fields(timings)
            title = f"Reads from {shortened(source.id)} against mutated copies; one thread, {facts['cpu']} vectors"
            lines = report.timing_lines(timings, runs, style.width, glyphs_for(style.ascii))
        monitor.clear()
        if format == "text":
            destination.write("\n".join([title, f"{mode}, {scores}", "", *lines, ""]))
        else:
            destination.write(tsv_text(records) if format == "tsv" else json_text({**facts, "rows": records}))


def _read_genome(path: str, monitor: Monitor) -> Sequence:
    if not is_file(path):
        raise missing_file(path)
    genome, notices = read_sequence(path, "A", monitor=monitor)
    if (alphabet := detect_alphabet(genome.letters)) not in NUCLEIC:
        raise DataError(f"--genome needs DNA or RNA, and {shortened(genome.id)} is {alphabet}")
    for notice in notices:
        monitor.notice(notice.partition(" (--a-record")[0])
    return Sequence(genome.id, u_to_t(genome.letters))
