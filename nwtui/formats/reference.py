"""The records of `diff`'s reference, from a file and with an annotation."""

from collections.abc import Iterable
from dataclasses import replace

from nwtui.core.errors import DataError
from nwtui.core.monitor import SILENT, Monitor
from nwtui.core.sequence import Sequence
from nwtui.formats.names import shortened
from nwtui.formats.readers.source import label_of
from nwtui.formats.sequences import NO_PICK, BadRecord, Pick, is_file, read_records, read_sequence

_NAMED = 3


def read_reference(
    argument: str, pick: Pick = NO_PICK, symbols: str | None = "", monitor: Monitor = SILENT
) -> tuple[list[Sequence], list[str]]:
    """Every record, or the one that `pick` names, and notices. A later record that cannot be read is left out."""
    if pick != NO_PICK or not is_file(argument):
        sequence, notices = read_sequence(argument, "A", pick, symbols, monitor)
        return [sequence], notices
    sequences: list[Sequence] = []
    notices = []
    try:
        for record in read_records(argument, "A", symbols, notices.append, monitor, wants="one"):
            if isinstance(record, Sequence) and record.letters:
                sequences.append(record)
                continue
            empty = f"{label_of(argument)}: record {shortened(record.id, 60)} has no letters"
            fault = record.message if isinstance(record, BadRecord) else empty
            if not sequences:
                raise DataError(fault)
            notices.append(f"{fault}; it is left out of the reference")
    except DataError as damage:
        if not sequences:
            raise
        notices.append(f"{damage}; the reference ends with its record {shortened(sequences[-1].id, 60)}")
    sequences, renamed = with_distinct_ids(sequences, label_of(argument))
    return sequences, notices + renamed


def with_distinct_ids(sequences: Iterable[Sequence], label: str) -> tuple[list[Sequence], list[str]]:
    """The records with a number after each id that an earlier one has, and a notice if any has."""
    sequences = list(sequences)
    taken = {sequence.id for sequence in sequences}
    numbers: dict[str, int] = {}
    changes = []
    for index, sequence in enumerate(sequences):
        if sequence.id not in numbers:
            numbers[sequence.id] = 1
            continue
        name = sequence.id
        while name in taken:
            numbers[sequence.id] += 1
            name = f"{sequence.id}_{numbers[sequence.id]}"
        taken.add(name)
        sequences[index] = replace(sequence, id=name)
        changes.append(f"record {index + 1} is called {shortened(name, 60)}")
    if len(changes) > _NAMED:
        changes[_NAMED:] = [f"and {len(changes) - _NAMED:,} more"]
    return sequences, [f"{label}: several records have the same id, so {', '.join(changes)}"] if changes else []


def with_annotation(sequences: list[Sequence], path: str) -> tuple[list[Sequence], list[str]]:
    """The records with the features that a file gives them, and notices."""
    from nwtui.formats.readers.annotated import annotation_file

    return annotation_file.with_annotation(sequences, path)
