"""Every option that commands share, declared once. Values stay as typed until `make_options` checks them."""

from collections.abc import Collection
from typing import Annotated

from nwtui.cli.declarations import Declaration, Group, argument, option, switch
from nwtui.core.alphabet import ALPHABETS
from nwtui.core.modes import ENDS, MODES
from nwtui.core.options import ENGINES, STRANDS
from nwtui.core.scoring import PRESET_NAMES
from nwtui.formats.selection import Pick

__all__ = [
    "ENGINE",
    "INPUT",
    "OUTPUT",
    "SCORING",
    "AllTrustFlags",
    "Ascii",
    "EngineFlags",
    "Group",
    "MaxMemory",
    "MoreSamples",
    "Output",
    "PairInputs",
    "PickFlags",
    "RecordFlags",
    "ScoreOnly",
    "ScoringFlags",
    "Text",
    "Threads",
    "TrimFlags",
    "TrustFlags",
    "Width",
    "argument",
    "format_option",
    "option",
    "switch",
]

INPUT, SCORING, ENGINE, OUTPUT = "Input", "Scoring", "Speed and memory", "Output"
TRUST = "How far to trust it"
Text = str | None


def format_option(choices: Collection[str]) -> Declaration:
    help = f"{{}}. Default: by the extension of -o, else {next(iter(choices))}."
    return option(OUTPUT, "NAME", help, "--format", choices=choices)


MoreSamples = Annotated[list[str] | None, argument("MORE", "More files of samples.")]
Output = Annotated[Text, option(OUTPUT, "FILE", "Write to this file, not to standard output.", "--output", "-o")]
Width = Annotated[
    int | None, option(OUTPUT, "N", "Wrap text at N columns. Default: the terminal's, or 80.", "--width", least=1)
]
Ascii = Annotated[bool, switch(OUTPUT, "--ascii", "Draw with ASCII characters only.")]
ScoreOnly = Annotated[bool, switch(OUTPUT, "--score-only", "Find the score, with no traceback.")]
Threads = Annotated[Text, option(ENGINE, "N", "Default: the cores that this process may use.", "--threads")]
MaxMemory = Annotated[Text, option(ENGINE, "SIZE", "Such as 500M. Default: 1G.", "--max-memory")]


class RecordFlags(Group):
    a_record: Annotated[Text, option(INPUT, "ID", "The record of A: its id, or its number from 1.")]
    b_record: Annotated[Text, option(INPUT, "ID", "The record of B.")]


class PickFlags(RecordFlags):
    a_range: Annotated[Text, option(INPUT, "RANGE", "A stretch of A, such as 101-400.")]
    b_range: Annotated[Text, option(INPUT, "RANGE", "A stretch of B.")]

    @property
    def picks(self) -> tuple[Pick, Pick]:
        return Pick(self.a_record, self.a_range), Pick(self.b_record, self.b_range)


class PairInputs(PickFlags):
    a: Annotated[Text, argument("A", "The reference: a file, - for standard input, or letters.")]
    b: Annotated[Text, argument("B", "The query. Without it, the second record of A.")]


class ScoringFlags(Group):
    preset: Annotated[
        Text, option(SCORING, "NAME", "{}. Default: blastp for proteins, else textbook.", choices=PRESET_NAMES)
    ]
    mode: Annotated[Text, option(SCORING, "NAME", "{}. Default: the preset's.", "--mode", choices=MODES)]
    free_ends: Annotated[Text, option(SCORING, "ENDS", "Overhangs that cost nothing, any of: {}.", choices=ENDS)]
    match: Annotated[Text, option(SCORING, "SCORE", "The score of two equal letters.")]
    mismatch: Annotated[Text, option(SCORING, "SCORE", "The score of two different letters, such as -1.")]
    matrix: Annotated[Text, option(SCORING, "NAME|FILE", "A substitution matrix: BLOSUM62, PAM250, ... or a file.")]
    gap: Annotated[Text, option(SCORING, "SCORE", "The penalty of each gap letter, in either sign.")]
    gap_open: Annotated[Text, option(SCORING, "SCORE", "The penalty of a gap's first letter.")]
    gap_extend: Annotated[Text, option(SCORING, "SCORE", "The penalty of each further letter.")]
    alphabet: Annotated[Text, option(SCORING, "NAME", "{}.", choices=("auto", *ALPHABETS))]
    ties: Annotated[Text, option(SCORING, "ORDER", "The moves that traceback prefers. Default: diag,up,left.")]
    strand: Annotated[Text, option(SCORING, "NAME", "The strand of B: {} (the better one).", choices=STRANDS)]
    ambiguity: Annotated[bool, switch(SCORING, "--ambiguity", "IUPAC codes match what they stand for; N is unknown.")]
    circular: Annotated[bool, switch(SCORING, "--circular", "A is a circle: B may start anywhere on it.")]
    linear: Annotated[bool, switch(SCORING, "--linear", "A is no circle, whatever its file says.")]


class TrimFlags(ScoringFlags):
    trim: Annotated[bool, switch(SCORING, "--trim", "Leave free overhangs out of positions, rows and identity.")]


class TrustFlags(Group):
    confidence: Annotated[bool, switch(TRUST, "--confidence", "Mark each column by what it costs to do without it.")]
    hits: Annotated[Text, option(TRUST, "N", "The N best alignments that share no pair. Local, or --mode fitting.")]
    min_score: Annotated[Text, option(TRUST, "SCORE", "Leave out hits that score less.")]


class AllTrustFlags(TrustFlags):
    shuffles: Annotated[Text, option(TRUST, "N", "Say how often chance does as well, from N shuffles of B.")]
    seed: Annotated[Text, option(TRUST, "N", "Of the shuffles. Default: 0.", "--seed")]
    dot_plot: Annotated[bool, switch(TRUST, "--dot-plot", "Draw the words that A and B share, on both strands.")]


class EngineFlags(Group):
    engine: Annotated[Text, option(ENGINE, "NAME", "{}. All give the same alignment.", choices=ENGINES)]
    band: Annotated[
        Text, option(ENGINE, "N|N%", "Keep to this many cells of each anti-diagonal. May lose the optimum.")
    ]
    threads: Threads
    max_memory: MaxMemory
