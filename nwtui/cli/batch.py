"""`nwtui batch`: many alignments, streamed."""

import os
from fractions import Fraction
from typing import TYPE_CHECKING, Annotated

from nwtui.cli.inputs import load_options
from nwtui.cli.options import (
    INPUT,
    OUTPUT,
    Ascii,
    EngineFlags,
    Output,
    PickFlags,
    ScoreOnly,
    Text,
    TrimFlags,
    Width,
    argument,
    format_option,
    option,
    switch,
)
from nwtui.cli.progress import TerminalMonitor
from nwtui.cli.terminal import output_format, text_style
from nwtui.core.errors import UsageError
from nwtui.core.numbers import parse_decimal
from nwtui.formats.names import quoted
from nwtui.formats.output import OutputFile, is_standard_output
from nwtui.formats.writers import RECORD_FORMATS, RecordWriter

if TYPE_CHECKING:
    from nwtui.batch.plan import Layout
    from nwtui.engines.bulk.results import Results

EXAMPLES = [
    ("nwtui batch family.fa", "each pair of records once"),
    ("nwtui batch queries.fa proteome.fa --mode local --top 5", "the five best hits of each query"),
    ("nwtui batch refs.fa reads.fq --mode fitting --top 1 --top-by b", "the best reference of each read"),
    ("nwtui batch refs.fa reads.fq --paired --preset blastn -o out.sam", "record i against record i"),
    ("nwtui batch family.fa --score-only --shard 2/8 -o part2.tsv", "the second of eight parts"),
]


def batch(
    a: Annotated[str, argument("A", "The references: a file, or -.")],
    b: Annotated[Text, argument("B", "The queries. Without it, A against itself.")] = None,
    paired: Annotated[bool, switch(INPUT, "--paired", "Only record i of A against record i of B.")] = False,
    shard: Annotated[Text, option(INPUT, "K/N", "Only the K-th of N consecutive parts of the pairs.")] = None,
    *,
    picked: PickFlags,
    scoring: TrimFlags,
    output: Output = None,
    format: Annotated[Text, format_option(RECORD_FORMATS)] = None,
    top: Annotated[int | None, option(OUTPUT, "K", "Keep the K best pairs of each record.", least=1)] = None,
    top_by: Annotated[
        Text, option(OUTPUT, "a|b", "Whose best pairs --top keeps. Default: a.", choices=("a", "b"))
    ] = None,
    min_score: Annotated[Text, option(OUTPUT, "SCORE", "Keep the pairs that score at least this.")] = None,
    score_only: ScoreOnly = False,
    no_header: Annotated[bool, switch(OUTPUT, "--no-header", "Leave out the header, as when joining shards.")] = False,
    width: Width = None,
    ascii_only: Ascii = False,
    engine: EngineFlags,
) -> int:
    """Align many pairs: all against all, A against B, or record by record."""
    # Nothing here multiplies matrices, and starting those threads is a good part of NumPy's import.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    from nwtui.batch.pairing import Pairing
    from nwtui.batch.run import Wanted, best_rows, run_batch
    from nwtui.batch.shard import parse_shard
    from nwtui.formats.writers.bulk import texts_of
    from nwtui.formats.writers.sam_paf.primary import PrimaryNames

    format = output_format(format, output, "tsv", RECORD_FORMATS)
    wanted = Wanted(not score_only, top, _parse_min_score(min_score), None if shard is None else parse_shard(shard))
    if b is None and not paired and picked.keywords():
        b = a
    layout, by_b, to_stdout = _layout(b, paired, top), _is_top_by_b(top_by, top), is_standard_output(output)
    with TerminalMonitor() as monitor, OutputFile(output, (a, b, scoring.matrix)) as destination:
        options = load_options(monitor, scoring, engine)
        writer = RecordWriter(format, options, score_only, text_style(output, width, ascii_only), monitor)
        with Pairing(a, b, layout, options, monitor, monitor.error, picked.picks, by_b) as pairing:
            maps_reads = layout == "cross" and (format in ("sam", "paf") or writer.settings.mode.name == "fitting")
            if top and top_by is None and maps_reads and pairing.columns() > top:
                monitor.notice(
                    f"--top {top} keeps the best reads of each reference, and drops the others; "
                    "--top-by b keeps the best references of each read"
                )
            header = "" if no_header else writer.header(pairing.references() if format == "sam" else ())
            # These formats mark all but a read's best hit as secondary.
            ranked = format in ("sam", "paf") and not paired and not (by_b and top == 1) and pairing.rows() > 1
            best = best_rows(pairing, wanted, writer.settings.mode) if ranked else None

            def render(results: "Results") -> list[str]:
                if not results.exact.all():
                    pairing.workers.notice(f"--band {options.band} leaves some results not proven optimal")
                return texts_of(results, options, writer, picked.a_range is picked.b_range is None, best)

            primary_names = PrimaryNames(monitor.notice)
            for texts in run_batch(pairing, wanted, render):
                if format == "sam":
                    primary_names.demote_repeats(texts)
                if to_stdout:
                    monitor.clear()
                destination.write(header + "".join(texts))
                header = ""
            destination.write(header)
    return 1 if pairing.complaints else 0


def _layout(b: str | None, paired: bool, top: int | None) -> "Layout":
    if paired and b is None:
        raise UsageError("--paired needs two files: record i of A is aligned with record i of B", "paired")
    if paired and top:
        raise UsageError("--top chooses among the partners of a record, and with --paired it has only one", "top")
    if b is None:
        return "others" if top else "later"
    return "paired" if paired else "cross"


def _is_top_by_b(top_by: str | None, top: int | None) -> bool:
    if top_by is None:
        return False
    side = top_by.strip().lower()
    if side not in ("a", "b"):
        raise UsageError(f"--top-by: {quoted(top_by)} is not a or b", "top_by")
    if top is None:
        raise UsageError("--top-by needs --top K", "top_by")
    return side == "b"


def _parse_min_score(text: str | None) -> Fraction | None:
    try:
        return None if text is None else parse_decimal(text)
    except ValueError as error:
        raise UsageError(f"--min-score: {error}", "min_score") from None
