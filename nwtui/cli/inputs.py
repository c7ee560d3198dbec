"""From a command's arguments to sequences and checked options."""

import sys
from collections.abc import Collection
from typing import Any

from nwtui.cli.options import EngineFlags, Group, PairInputs, ScoringFlags
from nwtui.cli.terminal import is_terminal
from nwtui.core.errors import UsageError
from nwtui.core.monitor import Monitor
from nwtui.core.numbers import format_number
from nwtui.core.options import Options
from nwtui.core.sequence import Sequence
from nwtui.formats.keywords import make_options, overridden
from nwtui.formats.sequences import read_pair


def load_options(monitor: Monitor, *groups: Group) -> Options:
    options, notices = make_options(**_given(*groups))
    for notice in notices:
        monitor.notice(notice)
    if options.mismatch is not None and options.mismatch > 0 and options.mismatch >= (options.match or 1):
        given = format_number(options.mismatch)
        monitor.notice(f"--mismatch {given} rewards a mismatch; a penalty is written --mismatch -{given}")
    return options


def load_pair(
    inputs: PairInputs,
    scoring: ScoringFlags,
    engine: EngineFlags,
    monitor: Monitor,
    *more: Group,
    trust_options: Collection[str] = (),
) -> tuple[Sequence, Sequence, Options]:
    """B is on the plus strand: `make_problem` applies --strand. Only these of a saved result's trust options stay."""
    if inputs.a is None:
        raise UsageError("give two sequences or files, or one file with two records")
    options = load_options(monitor, scoring, engine, *more)
    if "-" in (inputs.a, inputs.b) and is_terminal(sys.stdin):
        monitor.notice("reading standard input; paste the text, then press Ctrl-D")
    a, b, notices, saved = read_pair(inputs.a, inputs.b, inputs.picks, options.symbols, monitor)
    for notice in notices:
        monitor.notice(notice)
    if saved:
        # A matrix may have come through a pipe, which cannot be read again.
        given = _given(scoring, engine, *more) | ({"matrix": options.matrix} if options.matrix else {})
        options = make_options(**overridden(saved, given, trust_options))[0]
    return a, b, options


def _given(*groups: Group) -> dict[str, Any]:
    return {name: value for group in groups for name, value in group.keywords().items()}
