"""From a sample to its differences: place it, align it, turn the path into events, and say what they touch."""

from collections import defaultdict
from collections.abc import Iterator

from nwtui.analysis.diff.caveats import caveats
from nwtui.analysis.diff.doubt import Doubt
from nwtui.analysis.diff.edits import Edit, edits_of, left_normalised
from nwtui.analysis.diff.model import Comparison, Difference, Unknown
from nwtui.analysis.diff.placement import pose
from nwtui.analysis.diff.proteins import add_protein_changes
from nwtui.analysis.diff.reference import NUCLEIC, WILDCARD_OF, Reference, comparable
from nwtui.analysis.diff.replacements import with_replacements
from nwtui.analysis.diff.stretches import Stretch, Stretches, pieces_of
from nwtui.core.alignment import Alignment
from nwtui.core.monitor import SILENT, Monitor
from nwtui.core.problem import Problem
from nwtui.core.sequence import Sequence
from nwtui.core.statistics import is_overhang
from nwtui.engines.dispatch import best_alignment


def compare(reference: Reference, sample: Sequence, monitor: Monitor = SILENT) -> Comparison:
    problem = pose(reference, sample, monitor)
    return describe(reference, sample, best_alignment(problem, monitor) if problem else None)


def describe(reference: Reference, sample: Sequence, alignment: Alignment | None) -> Comparison:
    """The differences of any alignment of the two, or of stretches of them. What it leaves out is unknown."""
    whole = reference.sequence
    if alignment is None or "=" not in alignment.cigar:
        unknown = [Unknown("uncovered", *whole.span(0, len(whole)))]
        unknown += [Unknown("unaligned", whole.offset, whole.offset, *sample.span(0, len(sample)))] * bool(sample)
        return Comparison(whole.id, sample.id, aligned=False, unknown=unknown)

    problem = alignment.problem
    runs = [run for run in alignment.runs if not is_overhang(problem, run)]
    rows, columns = range(runs[0].row, runs[-1].end[0]), range(runs[0].column, runs[-1].end[1])
    a, b = comparable(problem.a.letters, problem.alphabet), comparable(problem.b.letters, problem.alphabet)
    wildcard = WILDCARD_OF.get(problem.alphabet, "")
    origin = problem.a.index(0) if problem.a.crosses_origin else None

    scattered = left_normalised(edits_of(runs, a, b, wildcard), a, b, rows, origin)
    edits = with_replacements(scattered, a, b, rows, problem.alphabet in NUCLEIC)
    if edits != scattered:
        edits = left_normalised(edits, a, b, rows, origin)
    doubt = Doubt(a, b, problem.b.qualities, reference.min_quality, wildcard)
    edits, uncertain_rows = doubt.sift(edits, runs)

    uncertain = Stretches(piece for stretch in uncertain_rows for piece in _places(problem.a, *stretch))
    uncovered = list(_left_out(whole, _places(problem.a, rows.start, rows.stop)))
    unknown = [Unknown("uncertain", *stretch) for stretch in uncertain]
    unknown += [Unknown("uncovered", *stretch) for stretch in uncovered]
    a_start, a_end = problem.a.span(rows.start, rows.stop) if uncovered else whole.span(0, len(whole))
    unknown += _unaligned(sample, problem, rows, columns)
    unknown.sort(key=lambda stretch: (stretch.a_start, stretch.a_end))

    found = [(_difference(edit, problem, doubt, reference.circular), edit.slack) for edit in edits]
    found.sort(key=lambda pair: (pair[0].a_start, bool(pair[0].ref)))
    _annotate(reference, found, Stretches([*uncertain, *uncovered]))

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
        differences=[difference for difference, _ in found],
        unknown=unknown,
        notices=[*problem.notices, *caveats(reference, sample, alignment, edits, unknown)],
        alignment=alignment,
    )


def _places(sequence: Sequence, start: int, end: int) -> list[Stretch]:
    """Where `letters[start:end]` is in the record."""
    return pieces_of(sequence.span(start, end)[0], end - start, sequence.record_length)


def _left_out(sequence: Sequence, held: list[Stretch]) -> Iterator[Stretch]:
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


def _difference(edit: Edit, problem: Problem, doubt: Doubt, circular: bool) -> Difference:
    kind, row, row_end, column, column_end, _ = edit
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
        kind, a_start, a_end, a.letters[row:row_end], alt, *b.span(column, column_end), quality, cell=cell
    )


def _annotate(reference: Reference, found: list[tuple[Difference, int]], unknown: Stretches) -> None:
    """Names the features that each difference touches, and its protein changes."""
    length = reference.sequence.record_length
    by_feature: dict[int, list[tuple[Difference, int]]] = defaultdict(list)
    for difference, slack in found if reference.features else ():
        numbers = reference.features_at(difference.a_start, len(difference.ref))
        difference.features = list(dict.fromkeys(reference.features[number].name for number in numbers))
        for number in numbers:
            by_feature[number].append((difference, slack))
    for number in sorted(by_feature):
        if gene := reference.gene(number):
            add_protein_changes(gene, by_feature[number], unknown, length)
