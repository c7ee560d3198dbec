"""From a sample to its differences: place it, align it, turn the path into events, and say what they touch."""

from collections.abc import Iterator

from nwtui.analysis.diff.annotation.effects import annotate
from nwtui.analysis.diff.caveats import caveats
from nwtui.analysis.diff.intervals import Interval, Intervals, pieces_of
from nwtui.analysis.diff.merging import merge
from nwtui.analysis.diff.placement import pose
from nwtui.analysis.diff.reference import Reference
from nwtui.analysis.diff.result import Comparison, Difference, Segment, Unknown
from nwtui.analysis.diff.sample import Sample
from nwtui.analysis.diff.traces.judging import judged
from nwtui.analysis.diff.traces.quality_mask import QualityMask
from nwtui.analysis.diff.variants.edits import Edit, edits_of, left_normalised
from nwtui.analysis.diff.variants.replacements import with_replacements
from nwtui.core.alignment import Alignment
from nwtui.core.monitor import SILENT, Monitor
from nwtui.core.nucleotides import NUCLEIC, WILDCARD_OF, u_to_t
from nwtui.core.problem import Problem
from nwtui.core.sequence import Sequence
from nwtui.core.statistics import is_overhang
from nwtui.engines.dispatch import best_alignment


def compare(reference: Reference, sample: Sample, monitor: Monitor = SILENT) -> Comparison:
    """What differs between a sample and the reference, and what is unknown."""
    parts = []
    for record in sample.records:
        problem = pose(reference, record, monitor)
        parts.append(_called(reference, record, best_alignment(problem, monitor) if problem else None))
    return _finished(reference, sample, parts)


def describe(reference: Reference, sample: Sequence, alignment: Alignment | None) -> Comparison:
    """The differences of any alignment of the two, or of stretches of them. What it leaves out is unknown."""
    return _finished(reference, Sample.of(sample), [_called(reference, sample, alignment)])


def _finished(reference: Reference, sample: Sample, parts: list[Comparison]) -> Comparison:
    """One annotated result from those of the sample's records."""
    records = {record.id: record for record in sample.records}
    comparison = merge(reference.records, sample, [judged(reference, records[part.b_id], part) for part in parts])
    annotate(reference.records, comparison)
    return comparison


def _called(reference: Reference, sample: Sequence, alignment: Alignment | None) -> Comparison:
    comparison = _differences(reference, sample, alignment)
    events: list[Difference | Unknown] = [*comparison.differences, *comparison.unknown]
    for event in events:
        event.a_id, event.b_id = comparison.a_id, comparison.b_id
    if alignment and comparison.aligned:
        a_span, b_span = (alignment.a_start, alignment.a_end), (alignment.b_start, alignment.b_end)
        comparison.segments = [
            Segment(comparison.a_id, *a_span, sample.id, *b_span, alignment.strand, comparison.identity, alignment)
        ]
    return comparison


def _differences(reference: Reference, sample: Sequence, alignment: Alignment | None) -> Comparison:
    whole = reference.first.sequence
    if alignment is None or "=" not in alignment.cigar:
        unknown = [Unknown("uncovered", *whole.span(0, len(whole)))]
        unknown += [Unknown("unaligned", whole.offset, whole.offset, *sample.span(0, len(sample)))] * bool(sample)
        return Comparison(whole.id, sample.id, aligned=False, unknown=unknown)

    problem = alignment.problem
    runs = [run for run in alignment.runs if not is_overhang(problem, run)]
    rows, columns = range(runs[0].row, runs[-1].end[0]), range(runs[0].column, runs[-1].end[1])
    a, b = u_to_t(problem.a.letters, problem.alphabet), u_to_t(problem.b.letters, problem.alphabet)
    wildcard = WILDCARD_OF.get(problem.alphabet, "")
    origin = problem.a.index(0) if problem.a.crosses_origin else None

    scattered = left_normalised(edits_of(runs, a, b, wildcard), a, b, rows, origin)
    edits = with_replacements(scattered, a, b, rows, problem.alphabet in NUCLEIC)
    if edits != scattered:
        edits = left_normalised(edits, a, b, rows, origin)
    doubt = QualityMask(a, b, problem.b.qualities, reference.choices.min_quality, wildcard)
    edits, uncertain_rows = doubt.filter_edits(edits, runs)

    uncertain = Intervals(piece for stretch in uncertain_rows for piece in _places(problem.a, *stretch))
    uncovered = list(_left_out(whole, _places(problem.a, rows.start, rows.stop)))
    unknown = [Unknown("uncertain", *stretch) for stretch in uncertain]
    unknown += [Unknown("uncovered", *stretch) for stretch in uncovered]
    a_start, a_end = problem.a.span(rows.start, rows.stop) if uncovered else whole.span(0, len(whole))
    unknown += _unaligned(sample, problem, rows, columns)
    unknown.sort(key=lambda stretch: (stretch.a_start, stretch.a_end))

    found = [_difference(edit, problem, doubt, reference.first.circular) for edit in edits]
    found.sort(key=lambda difference: (difference.a_start, bool(difference.ref)))

    known = len(rows) - uncertain_rows.count(rows.start, rows.stop)
    matches = known - sum(edit.row_end - edit.row for edit in edits)
    known_columns = matches + sum(edit.size for edit in edits)
    return Comparison(
        whole.id,
        sample.id,
        aligned=True,
        strand=alignment.strand,
        identity=matches / known_columns if known_columns else None,
        coverage=known / len(whole),
        a_start=a_start,
        a_end=a_end,
        differences=found,
        unknown=unknown,
        notices=[*problem.notices, *caveats(reference, sample, alignment, edits, unknown)],
        alignment=alignment,
    )


def _places(sequence: Sequence, start: int, end: int) -> list[Interval]:
    """Where `letters[start:end]` is in the record."""
    return pieces_of(sequence.span(start, end)[0], end - start, sequence.record_length)


def _left_out(sequence: Sequence, held: list[Interval]) -> Iterator[Interval]:
    done, last = sequence.span(0, len(sequence))
    for start, end in [*sorted(held), (last, last)]:
        if start > done:
            yield done, start
        done = end


def _unaligned(sample: Sequence, problem: Problem, rows: range, columns: range) -> Iterator[Unknown]:
    held = _places(problem.b, columns.start, columns.stop)
    a_start, a_end = problem.a.span(rows.start, rows.stop)
    for start, end in _left_out(sample, held):
        place = a_start if (end == held[0][0]) != problem.b.minus else a_end
        yield Unknown("unaligned", place, place, start, end)


def _difference(edit: Edit, problem: Problem, doubt: QualityMask, circular: bool) -> Difference:
    kind, row, row_end, column, column_end, shift_range = edit
    a, b = problem.a, problem.b
    quality = None
    if b.qualities:
        quality = min(b.qualities[column:column_end] or b.qualities[max(column - 1, 0) : column + 1])
    alt = doubt.masked(column, column_end, b.letters[column:column_end])
    a_start, a_end = a.span(row, row_end)
    if kind == "insertion" and circular:
        a_start = a_end = a_start % a.record_length
    cell = row + (row_end > row), column + (column_end > column)
    return Difference(
        kind,
        a_start,
        a_end,
        a.letters[row:row_end],
        alt,
        *b.span(column, column_end),
        quality,
        cell=cell,
        shift_range=shift_range,
    )
