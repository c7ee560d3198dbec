"""A file that annotates the records of another: GFF3, GTF, GenBank, EMBL or SnapGene."""

import re
from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import partial
from operator import eq

from nwtui.core.errors import DataError
from nwtui.core.features import Annotation, Feature, Skipped
from nwtui.core.monitor import SILENT
from nwtui.core.nucleotides import u_to_t
from nwtui.core.sequence import Sequence
from nwtui.formats.names import printable, shortened
from nwtui.formats.readers.annotated import gff
from nwtui.formats.readers.detect import entries, with_head
from nwtui.formats.readers.entry import Entry, Input
from nwtui.formats.readers.records import split_title
from nwtui.formats.readers.signatures import GENBANK_EMBL, text_format
from nwtui.formats.readers.source import open_input

# Gives a sequence the features of one of the file's records, and adds to the notices.
_Annotator = Callable[[Sequence, list[str]], Sequence]

_LISTED = 5
# Nextclade's files name no sequence.
_NO_ID = "."
# Unrelated or shifted letters agree at a quarter of their positions, and a relative's at far more than this.
_SAME_COORDINATES = 0.7


def with_annotation(sequences: list[Sequence], path: str) -> tuple[list[Sequence], list[str]]:
    """The records, each with the features that the file has under its id in place of its own, and notices."""
    notices: list[str] = []
    source = open_input(path, SILENT, notices.append)
    label, annotators = source.label, _annotators(source)
    keys = _keys_for([sequence.id for sequence in sequences], list(annotators))
    if not keys:
        raise DataError(f"{label} has no features of {_listed(s.id for s in sequences)}, only of {_listed(annotators)}")
    for name, key in keys.items():
        if key not in (name, _NO_ID):
            notices.append(
                f"{label}: its features are those of {_listed([key])}, and were applied to {_listed([name])}"
            )
    if bare := [sequence.id for sequence in sequences if sequence.id not in keys]:
        notices.append(f"{label} has no features of {_listed(bare)}")
    return [annotators[keys[each.id]](each, notices) if each.id in keys else each for each in sequences], notices


def _annotators(source: Input) -> dict[str, _Annotator]:
    """For each id in the file."""
    head, blocks = with_head(source.blocks)
    source, label = source._replace(blocks=blocks), source.label
    if source.data or text_format(head) == GENBANK_EMBL:
        annotators: dict[str, _Annotator] = {}
        for entry in entries(source):
            if entry.annotation:
                annotators.setdefault(split_title(entry.title or "")[0], partial(_from_entry, entry, label))
            elif entry.fault:
                raise DataError(f"{label}, line {entry.line}: the record {entry.fault}")
    else:
        by_id, _ = gff.annotation_lines(blocks, label)
        annotators = {
            key: partial(_from_gff, lines, label)
            for key, lines in by_id.items()
            if any(gff.parse_row(*line) for line in lines)
        }
        if by_id and not annotators:
            raise DataError(gff.not_a_feature(*next(iter(by_id.values()))[0], label))
    if not annotators:
        raise DataError(f"{label} holds no features; an annotation is GFF3, GTF, GenBank, EMBL or SnapGene")
    return annotators


def _keys_for(ids: list[str], keys: list[str]) -> dict[str, str]:
    """The file's id for each record: its own, else another version of it. A lone stranger is the first record's."""
    exact, by_accession = set(keys), {_accession(key): key for key in reversed(keys)}
    found = {name: name for name in ids if name in exact}
    for name in ids:
        key = by_accession.get(_accession(name))
        if name not in found and key is not None and key not in ids:
            found[name] = key
    return found or ({ids[0]: keys[0]} if len(keys) == 1 else {})


def _accession(identifier: str) -> str:
    return re.sub(r"\.[0-9]+$", "", identifier)


def _listed(names: Iterable[str]) -> str:
    shown = [printable(shortened(name)) for name in names]
    return ", ".join(shown[:_LISTED]) + (f" and {len(shown) - _LISTED:,} more" if len(shown) > _LISTED else "")


def _from_gff(lines: gff.Lines, label: str, sequence: Sequence, notices: list[str]) -> Sequence:
    circular = sequence.circular or gff.is_circular(lines)
    return _with_features(sequence, gff.gff_features(lines, sequence.record_length, circular, label), circular)


def _from_entry(entry: Entry, label: str, sequence: Sequence, notices: list[str]) -> Sequence:
    """Such a file may have letters too, which show whether its positions are those of the sequence."""
    assert entry.annotation is not None
    name, length = _listed([sequence.id]), sequence.record_length
    letters = u_to_t(entry.body.encode("ascii", "replace").translate(None, b" \t\n0123456789/").decode().upper())
    theirs, ours = letters[sequence.offset : sequence.offset + len(sequence)], u_to_t(sequence.letters)
    if letters and theirs != ours:
        if sum(map(eq, theirs, ours)) < _SAME_COORDINATES * min(len(theirs), len(ours)):
            raise DataError(f"{label} has other letters than {name}, so its positions do not fit; give it as A instead")
        notices.append(f"{label}: its letters differ from those of {name}, and its positions were taken as they are")
    features = [
        feature
        if feature.extent[1] <= length
        else Skipped(f"{label}: the {feature.kind} {feature.name} is left out: {name} has only {length:,} letters")
        for feature in entry.annotation.features
    ]
    skipped = [each if len(letters) in (0, length) else Skipped(each.message) for each in entry.annotation.skipped]
    return _with_features(sequence, [*features, *skipped], sequence.circular or entry.circular)


def _with_features(sequence: Sequence, features: Iterable[Feature | Skipped], circular: bool) -> Sequence:
    return replace(sequence, circular=circular, annotation=Annotation(partial(tuple, tuple(features))))
