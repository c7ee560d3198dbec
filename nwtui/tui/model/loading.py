"""Turning files, pastes and examples into inputs, through the same readers as the command line."""

import os
from collections import Counter
from dataclasses import replace
from itertools import islice
from typing import NamedTuple

from nwtui.core.errors import NwtuiError
from nwtui.core.matrix import Matrix
from nwtui.core.monitor import Monitor
from nwtui.core.sequence import Sequence
from nwtui.formats.keywords import make_options
from nwtui.formats.sequences import Pick, parse_text, read_pair, read_records, read_sequence
from nwtui.tui.model.examples import Example, samples_folder
from nwtui.tui.model.inputs import SIDES, Inputs, Slot

MAX_LISTED_RECORDS = 100_000
# An example this short is offered as typed letters, which invites editing.
MAX_TYPED_EXAMPLE = 40
# They describe the machine, not the problem, so they outlast a change of example.
_RESOURCES = ("engine", "threads", "max_memory")

Loaded = tuple[Inputs, list[str]]


class Listed(NamedTuple):
    """`pick` names the record to --a-record; `length` is None for one that cannot be read."""

    pick: str
    id: str
    description: str
    length: int | None


def symbols_of(inputs: Inputs) -> str | None:
    try:
        return inputs.options.symbols
    except NwtuiError:
        return ""


def load_example(inputs: Inputs, example: Example) -> Inputs:
    files = [os.fspath(samples_folder() / name) for name in example.files]
    pair = read_pair(files[0], files[1] if len(files) > 1 else None)
    a, b = (
        Slot(one.letters) if len(one) <= MAX_TYPED_EXAMPLE else Slot("", one, file, one.id if len(files) == 1 else None)
        for one, file in ((pair.a, files[0]), (pair.b, files[-1]))
    )
    loaded = Inputs((a, b), {**_resources(inputs), **example.keywords})
    matrix = example.keywords.get("matrix")
    return load_matrix_file(loaded, os.fspath(samples_folder() / matrix))[0] if matrix else loaded


def load_matrix_file(inputs: Inputs, file: str) -> Loaded:
    options, notices = make_options(matrix=file)
    return replace(inputs.with_keywords(matrix=options.matrix, match=None, mismatch=None), matrix_file=file), notices


def load_saved_result(inputs: Inputs, file: str, monitor: Monitor) -> Loaded:
    a, b, notices, keywords = read_pair(file, None, monitor=monitor)
    slots = Slot("", a, file, saved=True), Slot("", b, file, saved=True)
    return Inputs(slots).with_options(make_options(**{**keywords, **_resources(inputs)})[0]), notices


def list_records(inputs: Inputs, file: str, monitor: Monitor) -> list[Listed]:
    records = islice(read_records(file, "A", symbols_of(inputs), monitor=monitor), MAX_LISTED_RECORDS)
    found = [
        (one.id, one.description, len(one)) if isinstance(one, Sequence) else (one.id, one.message, None)
        for one in records
    ]
    named = Counter(name for name, _, _ in found)
    return [Listed(one[0] if named[one[0]] == 1 else str(number), *one) for number, one in enumerate(found, 1)]


def load_records(inputs: Inputs, file: str, picks: dict[int, str | None], monitor: Monitor) -> Loaded:
    """`picks` has the record for each side that is to change."""
    notices = []
    for side, pick in picks.items():
        sequence, more = read_sequence(file, SIDES[side].upper(), Pick(pick), symbols_of(inputs), monitor)
        inputs = inputs.with_slot(side, Slot("", sequence, file, pick))
        notices += more
    return inputs, list(dict.fromkeys(notices))


def load_paste(inputs: Inputs, side: int, text: str, monitor: Monitor) -> Loaded:
    """Two records fill both sides. Text that cannot be read is kept, and aligning it will say why."""
    try:
        records, notices = parse_text(text, SIDES[side].upper(), symbols_of(inputs), monitor)
    except NwtuiError:
        records, notices = [], []
    if len(records) < 2:
        return inputs.with_slot(side, Slot("", records[0]) if records else Slot(text)), notices
    notices.append(f"the first two of {len(records):,} records are now A and B" if records[2:] else "pasted A and B")
    return replace(inputs, slots=(Slot("", records[0]), Slot("", records[1]))), notices


def _resources(inputs: Inputs) -> dict[str, str | Matrix]:
    return {name: value for name, value in inputs.keywords.items() if name in _RESOURCES}
