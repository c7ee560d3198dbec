"""From a sample to its result: map each record, call its differences, merge them, and say what they touch."""

from dataclasses import replace

from nwtui.analysis.diff.annotation.effects import annotate
from nwtui.analysis.diff.calls import called
from nwtui.analysis.diff.mapping.whole_pairs import short_pair
from nwtui.analysis.diff.merging import merge
from nwtui.analysis.diff.parameters import PARAMETERS
from nwtui.analysis.diff.reference import Reference
from nwtui.analysis.diff.result import Comparison
from nwtui.analysis.diff.sample import Sample
from nwtui.analysis.diff.split_inversions import add_inversion, paired_breakpoints
from nwtui.analysis.diff.traces.judging import judged
from nwtui.analysis.diff.transcripts import as_mrna
from nwtui.analysis.diff.translation import in_best_frame, name_protein_changes, with_frameshifts
from nwtui.analysis.diff.variants.junctions import Coverage
from nwtui.analysis.diff.variants.pieces import Mapped, Piece
from nwtui.analysis.diff.variants.selection import keep_believed
from nwtui.core.alignment import Alignment
from nwtui.core.errors import UsageError
from nwtui.core.monitor import SILENT, Monitor, SeriesMonitor
from nwtui.core.nucleotides import NUCLEIC
from nwtui.core.problem import Problem
from nwtui.core.sequence import Sequence
from nwtui.engines.dispatch import best_alignment
from nwtui.engines.orientation.placement import make_problem


def compare(reference: Reference, sample: Sample, monitor: Monitor = SILENT) -> Comparison:
    """What differs between a sample and the reference, and what is unknown."""
    if reference.choices.best_record and len(reference.records) > 1:
        return _with_best_record(reference, sample, monitor)
    total, done, records = sum(map(len, sample.records)), 0, []
    for record in sample.records:
        progress = monitor if len(record) == total else SeriesMonitor(monitor, "Aligning", done / total)
        records.append(_mapped(reference, record, progress, total))
        done += len(record)
    if not any(map(reference.translates, sample.records)):
        return _finished(reference, sample, records)
    comparison = _finished(reference, sample._replace(records=tuple(mapped.sample for mapped in records)), records)
    name_protein_changes(comparison)
    return comparison


def _mapped(reference: Reference, sample: Sequence, monitor: Monitor, total: int) -> Mapped:
    """One record of a sample as it is, as an mRNA, or translated."""
    if reference.translates(sample):
        one_strand = reference.with_options(replace(reference.options, strand="plus", alphabet="protein"))
        return in_best_frame(reference, sample, lambda protein: map_record(one_strand, protein, monitor))
    mapped = map_record(reference, sample, monitor, total)
    return as_mrna(reference, mapped, lambda exons: map_record(exons, sample, monitor))


def describe(reference: Reference, sample: Sequence, alignment: Alignment) -> Comparison:
    """The differences of any alignment of the two, or of stretches of them. What it leaves out is unknown."""
    return _finished(reference, Sample.of(sample), [_as_mapped(reference, sample, alignment)])


def map_record(reference: Reference, sample: Sequence, monitor: Monitor = SILENT, total: int = 0) -> Mapped:
    """The pieces in which one record aligns. `total` is the length of all the sample's records, if it has more.

    Under a mode, there is one exact alignment of the whole of both.
    """
    options = reference.options_for(sample)
    if options.strand == "minus" and options.alphabet not in NUCLEIC:
        raise UsageError(f"--strand minus needs DNA or RNA, but these sequences are {options.alphabet}", "strand")
    if not sample.letters:
        return Mapped(sample)
    both = options.strand == "both" and options.alphabet in NUCLEIC
    strands = [False, True] if both else [options.strand == "minus"]
    is_exact, record = bool(options.mode) or options.free_ends is not None, reference.first
    whole = sample if options.alphabet == "text" else None
    if len(reference.records) == 1 and not (whole or record.circular):
        whole = short_pair(record.sequence, sample, strands, options, monitor)
    if whole is None:
        mapped = reference.mapper.map(sample, strands, options, monitor, max(total, len(sample)))
        if not (is_exact and mapped.pieces):
            return mapped
        record, whole = mapped.pieces[0].record, mapped.pieces[0].problem.b
    strand, preset = "minus" if whole.minus else "plus", options.preset or "compare"
    options = replace(options, strand=strand, preset=preset, circular=record.circular)
    posed = make_problem(record.sequence, sample, options, monitor)
    problem = Problem(posed.a, posed.b, replace(options, circular=False))
    return _as_mapped(reference, sample, best_alignment(problem, monitor))


def _as_mapped(reference: Reference, sample: Sequence, alignment: Alignment) -> Mapped:
    if "=" not in alignment.cigar:
        return Mapped(sample)
    return Mapped(sample, [Piece(reference.records.get(alignment.problem.a.id, reference.first), alignment)])


def _finished(reference: Reference, sample: Sample, records: list[Mapped]) -> Comparison:
    """One annotated result from the pieces of all the sample's records."""
    keep_believed(records, sample.grouped)
    breakpoints, coverage = paired_breakpoints(records), Coverage(records)
    parts = [judged(reference, mapped.sample, called(reference, mapped, coverage)) for mapped in records]
    comparison = merge(reference.records, sample, list(map(with_frameshifts, parts, records)))
    for left, right in breakpoints:
        add_inversion(comparison, left, right, reference.numbers)
    annotate(reference.records, comparison)
    return comparison


def _with_best_record(reference: Reference, sample: Sample, monitor: Monitor) -> Comparison:
    """The result on the record with which the sample has most matches, less differences. The first wins a tie."""
    names = list(reference.records)
    if reference.alphabet in NUCLEIC and len(names) > PARAMETERS.best_record_candidates:
        likeliest = reference.mapper.likeliest_records(sample.records, PARAMETERS.best_record_candidates, monitor)
        names = [names[number] for number in sorted(likeliest)]
    results = [compare(reference.only(name), sample, monitor) for name in names]
    closeness = [_closeness(result, len(reference.records[result.a_id].letters)) for result in results]
    best, *equals = (result for result, close in zip(results, closeness, strict=True) if close == max(closeness))
    if equals and best.aligned:
        best.notices.append(f"{sample.id} is just as close to {', '.join(other.a_id for other in equals)}")
    return best


def _closeness(result: Comparison, length: int) -> int:
    changes = [found for found in result.differences if not found.is_rearrangement]
    matches = round(result.coverage * length) - sum(len(found.ref) for found in changes)
    return matches - sum(found.size for found in changes) - (len(result.differences) - len(changes))
