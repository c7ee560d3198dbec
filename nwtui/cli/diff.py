"""`nwtui diff`: what differs between samples and their reference."""

import os
from contextlib import suppress
from itertools import islice
from typing import Annotated

from nwtui.cli.diff_flags import DiffFlags
from nwtui.cli.inputs import load_options
from nwtui.cli.options import (
    INPUT,
    OUTPUT,
    SCORING,
    EngineFlags,
    MoreSamples,
    Output,
    PickFlags,
    ScoringFlags,
    Text,
    argument,
    format_option,
    option,
    switch,
)
from nwtui.cli.progress import TerminalMonitor
from nwtui.cli.terminal import output_format, text_style
from nwtui.core.errors import DataError
from nwtui.core.modes import MODES
from nwtui.core.monitor import SILENT
from nwtui.core.options import STRANDS
from nwtui.core.scoring import PRESET_NAMES
from nwtui.formats.output import OutputFile, is_standard_output
from nwtui.formats.writers.diff import DIFF_FORMATS, diff_pieces, format_notices

EXAMPLES = [
    ("nwtui diff plasmid.gb clone*.ab1", "check clones against their map"),
    ("nwtui diff plasmid.gb *.ab1 --group name", "one verdict from a clone's forward and reverse reads"),
    ("nwtui diff genome.gb contigs.fa --group file", "a draft assembly as one sample"),
    ("nwtui diff reference.gb isolates.fa -o changes.vcf", "a column for each isolate"),
    ("nwtui diff genome.fa isolates.fa --annotation genes.gff3", "protein changes, for a reference in FASTA"),
    ("nwtui diff GATTACA GATCACA", "two typed sequences"),
]


class DiffScoringFlags(ScoringFlags):
    preset: Annotated[
        Text, option(SCORING, "NAME", "{}. Default: compare, or diverged from about 4% apart.", choices=PRESET_NAMES)
    ]
    mode: Annotated[
        Text,
        option(
            SCORING,
            "NAME",
            "{}. Default: find the sample's ends, and align what lies between.",
            "--mode",
            choices=MODES,
        ),
    ]
    strand: Annotated[Text, option(SCORING, "NAME", "The strand of B: {}. Default: both.", choices=STRANDS)]


def diff(
    a: Annotated[str, argument("A", "The reference: a file, - for standard input, or letters.")],
    b: Annotated[Text, argument("B", "The samples: a file, folder or ZIP. Without it, the other records of A.")] = None,
    more: MoreSamples = None,
    *,
    own: DiffFlags,
    shard: Annotated[Text, option(INPUT, "K/N", "Only the K-th of N consecutive parts of the samples.")] = None,
    picked: PickFlags,
    scoring: DiffScoringFlags,
    output: Output = None,
    format: Annotated[Text, format_option(DIFF_FORMATS)] = None,
    columns: Annotated[
        Text, option(OUTPUT, "LIST", "Further columns for TSV or VCF: all, or effect,peptide,...")
    ] = None,
    no_header: Annotated[bool, switch(OUTPUT, "--no-header", "Leave out a table's header, as between shards.")] = False,
    engine: EngineFlags,
) -> int:
    """List what differs between samples and a reference, with protein changes."""
    from nwtui.analysis.diff.reference import DEFAULTS, Reference
    from nwtui.batch.samples import Samples, compare_all
    from nwtui.batch.shard import parse_shard
    from nwtui.formats.reference import with_annotation
    from nwtui.formats.writers.diff.columns import parse_columns

    format = output_format(format, output, "text" if columns is None else "tsv", DIFF_FORMATS)
    style = text_style(output)._replace(columns=parse_columns(columns, format))
    arguments = [] if b is None else [b, *(more or ())]
    choices, part = own.choices(), None if shard is None else parse_shard(shard)
    vars(scoring).update(DEFAULTS | scoring.keywords())
    inputs = a, *arguments, own.annotation, own.sample_sheet, scoring.matrix
    with TerminalMonitor() as monitor, OutputFile(output, (*inputs, *_in_folders(arguments, output))) as destination:
        options = load_options(monitor, scoring, engine)
        samples = Samples(a, arguments, picked.picks, options.symbols, choices, monitor, monitor.error, part)
        sequences = samples.reference
        if own.annotation is not None:
            sequences, notices = with_annotation(sequences, own.annotation)
            for notice in notices:
                monitor.notice(notice)
        reference = Reference(sequences, options, choices)
        for notice in (*reference.notices, *format_notices(format, reference)):
            monitor.notice(notice)
        comparisons = compare_all(reference, samples, monitor)
        pieces = diff_pieces(format, reference, comparisons, style)
        # A table's first piece is its header.
        for piece in islice(pieces, 1, None) if no_header and format in ("tsv", "summary") else pieces:
            if is_standard_output(output):
                monitor.clear()
            destination.write(piece)
    return 1 if samples.complaints else 0


def _in_folders(arguments: list[str], output: str | None) -> list[str]:
    """The files of samples in folders, which an existing output must not be one of."""
    from nwtui.formats.folders import files_in

    paths: list[str] = []
    for folder in filter(os.path.isdir, arguments) if output and os.path.isfile(output) else ():
        # Its turn to be read comes later, and so does any complaint.
        with suppress(DataError), files_in(folder, SILENT.notice) as found:
            paths += found or ()
    return paths
