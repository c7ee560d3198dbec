"""Turning files, pastes and examples into inputs, through the same readers as the command line."""

import os
from collections import Counter
from collections.abc import Mapping
from dataclasses import replace
from itertools import islice
from typing import TYPE_CHECKING, Any, NamedTuple

from nwtui.core.errors import NwtuiError
from nwtui.core.matrix import Matrix
from nwtui.core.monitor import SILENT, Monitor
from nwtui.core.options import Options
from nwtui.core.sequence import Sequence
from nwtui.formats.keywords import keywords_of, make_options, overridden
from nwtui.formats.readers.detect import with_head
from nwtui.formats.readers.source import open_input
from nwtui.formats.sequences import Pick, parse_text, read_pair, read_records, read_sequence
from nwtui.tui.session.inputs.examples import Example, samples_folder
from nwtui.tui.session.inputs.inputs import SIDES, TRUST_OPTIONS, Inputs, Slot

if TYPE_CHECKING:
    from nwtui.analysis.diff.reference import DiffOptions

MAX_LISTED_RECORDS = 100_000
# An example this short is offered as typed letters, which invites editing.
MAX_TYPED_EXAMPLE = 40
# They describe the machine, not the problem, so they outlast a change of example.
_RESOURCES = ("engine", "threads", "max_memory")

Loaded = tuple[Inputs, list[str]]


class Listed(NamedTuple):
    """A record of a file. `pick` names the record to --a-record; `length` is None for one that cannot be read."""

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
        for one, file in ((pair.a, files[0]), (pair.b, files[min(1, len(files) - 1)]))
    )
    a, b = replace(a, is_example=True), replace(b, is_example=True)
    loaded = Inputs((a, b), {**_resources(inputs), **example.keywords}, assumed=example.keywords)
    if example.compared:
        return loaded.with_slots(a, b)
    matrix = example.keywords.get("matrix")
    return load_matrix_file(loaded, os.fspath(samples_folder() / matrix))[0] if matrix else loaded


def load_matrix_file(inputs: Inputs, file: str) -> Loaded:
    options, notices = make_options(matrix=file)
    return replace(inputs.with_keywords(matrix=options.matrix, match=None, mismatch=None), matrix_file=file), notices


def load_saved_result(inputs: Inputs, file: str, monitor: Monitor) -> Loaded:
    if comparison := load_comparison(file, _resources(inputs)):
        return comparison, []
    a, b, notices, keywords = read_pair(file, None, monitor=monitor)
    options = make_options(**overridden(keywords, _resources(inputs), TRUST_OPTIONS))[0]
    return opened(Slot("", a, file, saved=True), Slot("", b, file, saved=True), options), notices


def load_comparison(file: str, given: Mapping[str, Any]) -> Inputs | None:
    """A saved result that was placed as by `diff`, with the `given` keywords over its own. None for any other."""
    from nwtui.formats.saved import load_compared

    compared = load_compared(file)
    if compared is None:
        return None
    from nwtui.analysis.diff.reference import DiffOptions

    a, b, keywords, chosen, name, reads = compared
    choices = DiffOptions(**chosen) if chosen else None
    options = make_options(**overridden(keywords, dict(given), TRUST_OPTIONS))[0]
    inputs = Inputs(keywords={**keywords_of(options), "strand": options.strand}, as_diff=True, choices=choices)
    sample = Slot("", reads[0] if reads else b, file, saved=True, records=reads, name=name)
    return inputs.with_slots(Slot("", a, file, saved=True), sample)


def opened(
    a: Slot, b: Slot, options: Options, strand: str | None = None, choices: "DiffOptions | None" = None
) -> Inputs:
    """A pair that comes with its options. `strand` is the one that was named, even if it is the usual one."""
    # The table is walked from corner to corner, so nothing is trimmed.
    inputs = Inputs(choices=choices).with_options(replace(options, trim=False))
    return (inputs.with_keywords(strand=options.strand) if strand else inputs).with_slots(a, b)


def is_annotation(file: str) -> bool:
    """Whether it is GFF3 that brings no sequence of its own."""
    head, blocks = with_head(open_input(file, SILENT, SILENT.notice).blocks)
    if not (head.startswith("##gff-version") or file.lower().endswith((".gff", ".gff3"))):
        return False
    return not any(block.startswith(">") or "\n>" in block for block in blocks)


def load_annotation(inputs: Inputs, file: str) -> Loaded:
    from nwtui.formats.reference import with_annotation

    slot = inputs.slots[0]
    records, notices = with_annotation(list(slot.records or [inputs.read(0)[0]]), file)
    annotated = replace(slot, sequence=records[0], records=tuple(records) if slot.records else (), annotation_file=file)
    return inputs.with_slot(0, annotated), notices


def load_reference(inputs: Inputs, file: str, monitor: Monitor) -> Loaded:
    """With all the records of a file as A."""
    from nwtui.formats.reference import read_reference

    records, notices = read_reference(file, Pick(), symbols_of(inputs), monitor)
    return inputs.with_slot(0, Slot("", records[0], file, records=tuple(records) if records[1:] else ())), notices


def list_records(inputs: Inputs, file: str, monitor: Monitor) -> list[Listed]:
    records = islice(read_records(file, "A", symbols_of(inputs), monitor=monitor), MAX_LISTED_RECORDS)
    found = [
        (one.id, one.description, len(one)) if isinstance(one, Sequence) else (one.id, one.message, None)
        for one in records
    ]
    named = Counter(name for name, _, _ in found)
    return [Listed(one[0] if named[one[0]] == 1 else str(number), *one) for number, one in enumerate(found, 1)]


def load_records(inputs: Inputs, file: str, picks: dict[int, str | None], monitor: Monitor) -> Loaded:
    """The inputs with records of a file. `picks` has the record for each side that is to change."""
    slots, notices = list(inputs.slots), []
    for side, pick in picks.items():
        sequence, more = read_sequence(file, SIDES[side].upper(), Pick(pick), symbols_of(inputs), monitor)
        slots[side] = Slot("", sequence, file, pick)
        notices += more
    inputs = inputs.with_grouping() if 1 in picks else inputs
    return inputs.with_slots(*slots), list(dict.fromkeys(notices))


def load_paste(inputs: Inputs, side: int, text: str, monitor: Monitor) -> Loaded:
    """The inputs with pasted text as one side.

    Two records fill both sides, and so do two bare lines that are pasted as A.

    Text that cannot be read is kept, and aligning it will say why.
    """
    try:
        records, notices = parse_text(text, SIDES[side].upper(), symbols_of(inputs), monitor, may_be_pair=side == 0)
    except NwtuiError:
        records, notices = [], []
    if len(records) < 2:
        return inputs.with_slot(side, Slot("", records[0]) if records else Slot(text)), notices
    notices.append(f"the first two of {len(records):,} records are now A and B" if records[2:] else "pasted A and B")
    return inputs.with_slots(Slot("", records[0]), Slot("", records[1])), notices


def _resources(inputs: Inputs) -> dict[str, str | Matrix]:
    return {name: value for name, value in inputs.keywords.items() if name in _RESOURCES}
