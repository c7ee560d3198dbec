"""`nwtui view`, which a bare `nwtui` also runs: the app."""

import gc
import os
import sys
from dataclasses import replace
from itertools import islice
from typing import TYPE_CHECKING, Annotated

from nwtui.cli.diff_flags import DiffFlags
from nwtui.cli.inputs import load_options, load_pair
from nwtui.cli.options import (
    OUTPUT,
    Ascii,
    EngineFlags,
    MoreSamples,
    PairInputs,
    ScoringFlags,
    Text,
    TrustFlags,
    option,
)
from nwtui.cli.terminal import is_interactive, is_terminal, say
from nwtui.core.errors import UsageError
from nwtui.core.monitor import Monitor

if TYPE_CHECKING:
    from nwtui.analysis.diff.reference import DiffOptions
    from nwtui.tui.session.inputs.inputs import Inputs

THEMES = ("dark", "light")
EXAMPLES = [
    ("nwtui", "The app, on a worked example."),
    ("nwtui view hba_human.fa hbb_human.fa", "Step through the alignment of two proteins."),
    ("nwtui view GATTACA GCATGCU --mode local", "Letters work too, with the options of align."),
    ("nwtui view plasmid.gb clone*.ab1", "See what differs, gene by gene."),
    ("nwtui view gene.fa plate/ --group name", "All the clones of a plate, each from its two reads."),
    ("nwtui view hba_human.fa hbb_human.fa --confidence", "See which columns are guesses."),
    ("nwtui view result.json", "Reopen a saved result, with its settings."),
]


class _Notices(Monitor):
    """Keeps notices for the app's own status line."""

    def __init__(self) -> None:
        self.kept: list[str] = []

    def notice(self, message: str) -> None:
        self.kept.append(message)

    def drop(self, flag: str) -> bool:
        """Drops the notice that a file has more records, which this flag would pick. False if there was none."""
        kept, self.kept = self.kept, [each for each in self.kept if f"{flag} pick" not in each]
        return kept != self.kept


def view(
    inputs: PairInputs,
    scoring: ScoringFlags,
    own: DiffFlags,
    trust: TrustFlags,
    engine: EngineFlags,
    more: MoreSamples = None,
    ascii_only: Ascii = False,
    theme: Annotated[Text, option(OUTPUT, "NAME", "{}. T switches in the app.", "--theme", choices=THEMES)] = None,
) -> int:
    """Open the app: the table step by step, or what differs between long sequences."""
    if theme not in (None, *THEMES):
        raise UsageError(f"--theme is {' or '.join(THEMES)}", "theme")
    # Start-up makes no garbage, and looking for some among Textual's modules costs a tenth of it.
    gc.disable()
    try:
        from nwtui.tui.session.inputs.loading import load_annotation
        from nwtui.tui.session.session import Session

        notices = _Notices()
        choices = own.choices() if own.keywords().keys() - {"annotation"} else None
        start = _starting_inputs(inputs, scoring, trust, engine, choices, notices)
        start = _with_all_records(start, inputs, more or [], notices)
        if own.annotation is not None:
            start, annotation_notices = load_annotation(start, own.annotation)
            notices.kept += annotation_notices
        session = Session(start)
        session.say("; ".join(dict.fromkeys(notices.kept)))
        # Textual draws on standard error.
        if not is_interactive(sys.stderr):
            raise UsageError("the app needs a terminal; `nwtui align` works without one")
        from nwtui.tui.launch import run_app

        return run_app(session, ascii_only, theme)
    finally:
        gc.enable()


def _starting_inputs(
    given: PairInputs,
    scoring: ScoringFlags,
    trust: TrustFlags,
    engine: EngineFlags,
    choices: "DiffOptions | None",
    monitor: Monitor,
) -> "Inputs":
    from nwtui.formats.sequences import holds_pair, read_records, read_sequence
    from nwtui.tui.session.inputs.examples import EXAMPLES as SAMPLES
    from nwtui.tui.session.inputs.inputs import TRUST_OPTIONS, Inputs, Slot
    from nwtui.tui.session.inputs.loading import load_comparison, load_example, opened

    a_file, b_file = _rereadable(given.a), _rereadable(given.a if given.b is None else given.b)
    saved = given.b is None and a_file is not None and _is_saved_result(a_file)
    # A pipe cannot be looked into twice, so it is taken to hold a pair.
    is_pipe = given.a is not None and a_file is None and (given.a == "-" or os.path.exists(given.a))
    may_be_comparison = saved and not any(map(any, given.picks))
    symbols = None if scoring.alphabet == "text" else ""
    keywords = scoring.keywords() | trust.keywords() | engine.keywords()
    if may_be_comparison and (comparison := load_comparison(str(a_file), keywords)):
        return replace(comparison, choices=choices or comparison.choices)
    if given.a is None:
        options, slots = load_options(monitor, scoring, trust, engine), load_example(Inputs(), SAMPLES[0]).slots
    elif _is_bundle(given.b) or (given.b is None and not (saved or is_pipe or holds_pair(given.a, symbols))):
        options = load_options(monitor, scoring, trust, engine)
        a, notices = read_sequence(given.a, "A", given.picks[0], options.symbols, monitor)
        for notice in notices:
            monitor.notice(notice)
        slots = Slot("", a, a_file, given.a_record), Slot()
    else:
        if given.b == "-" or given.a == "-":
            _prompt_if_typed()
        a, b, options = load_pair(given, scoring, engine, monitor, trust, trust_options=TRUST_OPTIONS)
        # Two bare lines are a pair, but no records that could be picked again.
        may_be_bare = a_file and given.b is None and (a.id, b.id) == ("A", "B")
        if may_be_bare and not saved:
            saved = not list(islice(read_records(given.a, symbols=options.symbols), 1, 2))
        second = None if given.b is not None else b.id if b.id != a.id else "2"
        slots = Slot("", a, a_file, given.a_record, saved), Slot("", b, b_file, given.b_record or second, saved)
    return replace(opened(*slots, options, scoring.strand, choices), matrix_file=_rereadable(scoring.matrix))


def _with_all_records(start: "Inputs", given: PairInputs, more: list[str], notices: _Notices) -> "Inputs":
    """A pair that is compared takes all of its reference, and all of its samples."""
    from nwtui.tui.session.inputs.loading import load_reference
    from nwtui.tui.session.samples import load_samples

    files = _sample_files([str(given.b), *more]) if more or _is_bundle(given.b) else start.sample_files
    if start.is_grouped and not files:
        raise UsageError("grouping needs files of samples; name them after the reference")
    if (start.is_grouped or _is_bundle(given.b)) and any(given.picks[1]):
        raise UsageError("--b-record and --b-range pick from one file, not from a folder, a ZIP file or a group")
    has_more = (start.layout == "compare" or bool(more)) and notices.drop("--b-record")
    if start.is_grouped or _is_bundle(given.b):
        start, told = load_samples(start, files, notices)
        notices.kept += told
    elif len(files) > 1 or (has_more and files and not any(given.picks[1])):
        start = start.with_slot(1, replace(start.slots[1], among=files))
    a_file = start.slots[0].records_file
    if start.as_diff and a_file and given.b is not None and not any(given.picks[0]) and notices.drop("--a-record"):
        start, told = load_reference(start, a_file, notices)
        notices.kept += told
    return start


def _sample_files(arguments: list[str]) -> tuple[str, ...]:
    for argument in arguments:
        if not (_rereadable(argument) or os.path.isdir(argument)):
            raise UsageError(
                f"{argument} is not a file; with more than two arguments, each after A is a file of samples"
            )
    return tuple(dict.fromkeys(arguments))


def _is_bundle(argument: str | None) -> bool:
    """Whether it is a folder or a ZIP file, whose files are the samples."""
    return argument is not None and (
        os.path.isdir(argument) or (argument.lower().endswith(".zip") and os.path.isfile(argument))
    )


def _is_saved_result(file: str) -> bool:
    from nwtui.formats.saved import is_saved_result

    return is_saved_result(file)


def _prompt_if_typed() -> None:
    if is_terminal(sys.stdin):
        say("note", "reading standard input; paste the text, then press Ctrl-D")


def _rereadable(argument: str | None) -> str | None:
    """The argument, if it names a file that a later command could read again."""
    return argument if argument and os.path.isfile(argument) and not argument.startswith("/dev/") else None
