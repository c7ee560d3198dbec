"""`nwtui diff`: what differs between samples and their reference."""

from typing import Annotated

from nwtui.cli.inputs import load_options
from nwtui.cli.options import (
    INPUT,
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
)
from nwtui.cli.progress import TerminalMonitor
from nwtui.cli.terminal import output_format, text_style
from nwtui.core.modes import MODES
from nwtui.core.options import STRANDS
from nwtui.core.scoring import PRESET_NAMES
from nwtui.formats.output import OutputFile, is_standard_output
from nwtui.formats.writers.diff import DIFF_FORMATS, diff_pieces

EXAMPLES = [
    ("nwtui diff plasmid.gb clone*.ab1", "check clones against their map"),
    ("nwtui diff reference.gb isolates.fa -o changes.vcf", "a column for each isolate"),
    ("nwtui diff genome.fa isolates.fa --annotation genes.gff3", "protein changes, for a reference in FASTA"),
    ("nwtui diff GATTACA GATCACA", "two typed sequences"),
]


class DiffFlags(ScoringFlags):
    preset: Annotated[Text, option(SCORING, "NAME", "{}. Default: compare.", choices=PRESET_NAMES)]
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
    b: Annotated[Text, argument("B", "The samples: every record is one. Without it, the other records of A.")] = None,
    more: MoreSamples = None,
    annotation: Annotated[Text, option(INPUT, "FILE", "The features of A, as GFF3.")] = None,
    min_quality: Annotated[int, option(INPUT, "Q", "Poorer bases are unknown. Default: 20.", least=0)] = 20,
    *,
    picked: PickFlags,
    scoring: DiffFlags,
    output: Output = None,
    format: Annotated[Text, format_option(DIFF_FORMATS)] = None,
    engine: EngineFlags,
) -> int:
    """List what differs between samples and a reference, with protein changes."""
    from nwtui.analysis.diff.reference import DEFAULTS, DiffOptions, Reference
    from nwtui.batch.samples import Samples, compare_all

    format = output_format(format, output, "text", DIFF_FORMATS)
    arguments = [] if b is None else [b, *(more or ())]
    vars(scoring).update(DEFAULTS | scoring.keywords())
    with TerminalMonitor() as monitor, OutputFile(output, (a, *arguments, annotation, scoring.matrix)) as destination:
        options = load_options(monitor, scoring, engine)
        samples = Samples(a, arguments, picked.picks, options.symbols, monitor, monitor.error)
        sequence = samples.reference
        if annotation is not None:
            from nwtui.formats.readers.annotated.gff3 import with_gff3

            sequence, notices = with_gff3(sequence, annotation)
            for notice in notices:
                monitor.notice(notice)
        reference = Reference([sequence], options, DiffOptions(min_quality))
        comparisons = compare_all(reference, samples, monitor)
        for piece in diff_pieces(format, reference, comparisons, text_style(output)):
            if is_standard_output(output):
                monitor.clear()
            destination.write(piece)
    return 1 if samples.complaints else 0
