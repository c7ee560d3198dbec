"""The flags that commands share. Values stay as typed until `make_options` checks them."""

from collections.abc import Collection, Iterable
from inspect import get_annotations
from typing import TYPE_CHECKING, Annotated

from nwtui.cli.declarations import Declaration, Group, argument, option, switch
from nwtui.core.errors import flag
from nwtui.core.options import ENGINE, OPTIONS, SCORING, TRUST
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
    "shared_option",
    "switch",
]

INPUT, OUTPUT = "Input", "Output"
Text = str | None


def shared_option(name: str, help: str | None = None) -> Declaration:
    """The flag of an option of the table, with other `help` where a command has its own default."""
    declared = OPTIONS[name]
    if declared.type.metavar is None:
        return switch(declared.group, flag(name), help or declared.help)
    return option(declared.group, declared.type.metavar, help or declared.help, choices=declared.type.choices)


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
Threads = Annotated[Text, shared_option("threads")]
MaxMemory = Annotated[Text, shared_option("max_memory")]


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


class _TableFlags(Group):
    """A group whose fields are the named options of the table in `core/options.py`, and any that it declares itself."""

    def __init_subclass__(cls, names: Iterable[str] = ()) -> None:
        shared = {name: Annotated[bool if OPTIONS[name].is_switch else Text, shared_option(name)] for name in names}
        cls.__annotations__ = shared | get_annotations(cls)

    if TYPE_CHECKING:

        def __getattr__(self, name: str) -> Text: ...

        def __setattr__(self, name: str, value: Text) -> None: ...


def _in_group(group: str) -> list[str]:
    return [name for name, declared in OPTIONS.items() if declared.group == group]


class ScoringFlags(_TableFlags, names=[name for name in _in_group(SCORING) if name != "trim"]):
    """Those of every command that aligns."""


class TrimFlags(ScoringFlags, names=["trim"]):
    """With `--trim`, for the commands that print positions and rows."""


class TrustFlags(_TableFlags, names=["confidence", "hits", "min_score"]):
    """Those that the app starts with."""


class AllTrustFlags(TrustFlags, names=_in_group(TRUST)):
    """Those of `align`."""


class EngineFlags(_TableFlags, names=_in_group(ENGINE)):
    """Those that set the speed and the memory."""
