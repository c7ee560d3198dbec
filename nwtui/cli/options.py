"""Every option that commands share, declared once. Values stay as typed until `make_options` checks them."""

import inspect
from collections.abc import Callable, Collection
from typing import Annotated, Any

import typer

from nwtui.core.alphabet import ALPHABETS
from nwtui.core.modes import ENDS, MODES
from nwtui.core.options import ENGINES, STRANDS
from nwtui.core.scoring import PRESET_NAMES
from nwtui.formats.selection import Pick

INPUT, SCORING, ENGINE, OUTPUT = "Input", "Scoring", "Speed and memory", "Output"
Text = str | None


def _completer(choices: Collection[str]) -> Callable[[str], list[str]]:
    def complete(incomplete: str) -> list[str]:
        return [choice for choice in choices if choice.startswith(incomplete)]

    return complete


def option(panel: str, metavar: str, help: str, *flags: str, choices: Collection[str] = ()) -> Any:
    """An option with a value. `{}` in the help stands for the choices, which the shell also completes."""
    return typer.Option(
        *flags,
        metavar=metavar,
        help=help.replace("{}", ", ".join(choices)),
        rich_help_panel=panel,
        show_default=False,
        autocompletion=_completer(choices) if choices else None,
    )


def switch(panel: str, flag: str, help: str) -> Any:
    return typer.Option(flag, help=help, rich_help_panel=panel)


def format_option(choices: Collection[str]) -> Any:
    return option(OUTPUT, "NAME", "{}. Default: by the extension of -o, else the first.", "--format", choices=choices)


Output = Annotated[Text, option(OUTPUT, "FILE", "Write to this file, not to standard output.", "--output", "-o")]
Width = Annotated[
    int | None,
    typer.Option(
        "--width",
        min=1,
        metavar="N",
        help="Wrap text at N columns. Default: the terminal's, or 80.",
        rich_help_panel=OUTPUT,
    ),
]
Ascii = Annotated[bool, switch(OUTPUT, "--ascii", "Draw with ASCII characters only.")]
ScoreOnly = Annotated[bool, switch(OUTPUT, "--score-only", "Find the score, with no traceback.")]
Threads = Annotated[Text, option(ENGINE, "N", "Default: the cores that this process may use.", "--threads")]
MaxMemory = Annotated[Text, option(ENGINE, "SIZE", "Such as 500M. Default: 1G.", "--max-memory")]


class Group:
    """Options that go together. A command's parameter of such a type stands for all of its fields."""

    def __init__(self, **values: Text) -> None:
        vars(self).update(dict.fromkeys(self.fields()), **values)

    @classmethod
    def fields(cls) -> dict[str, Any]:
        return {name: kind for base in reversed(cls.__mro__) for name, kind in inspect.get_annotations(base).items()}

    def keywords(self) -> dict[str, Any]:
        """The options that were given."""
        return {name: value for name, value in vars(self).items() if value is not None}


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
    a: Annotated[
        Text,
        typer.Argument(
            metavar="A", show_default=False, help="The reference: a file, - for standard input, or letters."
        ),
    ]
    b: Annotated[
        Text, typer.Argument(metavar="B", show_default=False, help="The query. Without it, the second record of A.")
    ]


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


class EngineFlags(Group):
    engine: Annotated[Text, option(ENGINE, "NAME", "{}. All give the same alignment.", choices=ENGINES)]
    band: Annotated[
        Text, option(ENGINE, "N|N%", "Keep to this many cells of each anti-diagonal. May lose the optimum.")
    ]
    threads: Threads
    max_memory: MaxMemory
