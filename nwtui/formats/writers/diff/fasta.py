"""Each sample in the reference's coordinates, as one row of an alignment for a tree builder."""

from collections.abc import Iterable, Iterator

from nwtui.analysis.diff.annotation.record import Record
from nwtui.analysis.diff.intervals import pieces_of
from nwtui.analysis.diff.reference import Reference
from nwtui.analysis.diff.result import Comparison
from nwtui.core.nucleotides import NUCLEIC, WILDCARD_OF, is_rna, u_to_t
from nwtui.formats.names import one_word
from nwtui.formats.writers.report import Style

_LINE = 60


def pieces(reference: Reference, comparisons: Iterable[Comparison], style: Style) -> Iterator[str]:
    """The reference's records stand end to end, so that all rows are equally long."""
    for comparison in comparisons:
        records = list(reference.records.values())
        if reference.choices.best_record:
            records = [reference.records[comparison.a_id]]
        row = "".join([_row(record, comparison) for record in records])
        lines = [row[start : start + _LINE] for start in range(0, len(row), _LINE)]
        yield "\n".join([f">{one_word(comparison.b_id)}", *lines, ""])


def _row(record: Record, comparison: Comparison) -> str:
    """Only letters that descend from the reference's are written: an inverted or moved piece lies as it does there."""
    sequence, wildcard = record.sequence, WILDCARD_OF.get(record.alphabet, "?")
    if not any(segment.a_id == record.id for segment in comparison.segments):
        return wildcard * len(sequence)
    letters = list(record.letters)
    for stretch in comparison.unknown:
        if stretch.a_id == record.id:
            first, last = stretch.a_start - sequence.offset, stretch.a_end - sequence.offset
            letters[first:last] = wildcard * (last - first)
    for found in comparison.differences:
        if found.a_id == record.id and found.kind not in ("insertion", "inversion", "move"):
            new = u_to_t(found.alt, record.alphabet) if len(found.alt) == len(found.ref) else "-" * len(found.ref)
            for start, end in pieces_of(found.a_start, len(new), sequence.record_length):
                letters[start - sequence.offset : end - sequence.offset], new = new[: end - start], new[end - start :]
    row = "".join(letters)
    return row.replace("T", "U") if record.alphabet in NUCLEIC and is_rna(sequence.letters) else row
