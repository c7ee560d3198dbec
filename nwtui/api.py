"""The public functions."""

import os
from collections.abc import Collection, Iterable, Iterator
from typing import TYPE_CHECKING, Any, TypedDict, Unpack

from nwtui.core.alignment import Alignment
from nwtui.core.errors import NwtuiError
from nwtui.core.matrix import PairScores
from nwtui.core.numbers import Number, NumberLike
from nwtui.core.optimal import OptimalPaths
from nwtui.engines.dispatch import best_alignment, best_score, filled_table
from nwtui.engines.orientation.placement import make_problem
from nwtui.formats.keywords import (
    advice_in_python_terms,
    in_python_terms,
    make_options,
    parse_inputs,
    parse_problem,
    reworded,
    without_trust_options,
)

if TYPE_CHECKING:
    from numpy.typing import NDArray

    from nwtui.analysis.diff.result import Comparison


class Keywords(TypedDict, total=False):
    """The command line's options, as keywords."""

    preset: str | None
    mode: str | None
    free_ends: str | Iterable[str] | None
    match: NumberLike | None
    mismatch: NumberLike | None
    matrix: str | os.PathLike[str] | PairScores | None
    gap: NumberLike | None
    gap_open: NumberLike | None
    gap_extend: NumberLike | None
    alphabet: str | None
    ties: str | Iterable[str] | None
    strand: str | None
    engine: str | None
    band: int | str | None
    threads: int | None
    max_memory: int | str | None
    ambiguity: bool | None
    circular: bool | None
    linear: bool | None
    trim: bool | None


class AlignKeywords(Keywords, total=False):
    """With those that only `align` takes."""

    confidence: bool | None
    hits: int | None
    min_score: NumberLike | None
    shuffles: int | None
    seed: int | None
    dot_plot: bool | None


def align(a: object, b: object, **options: Unpack[AlignKeywords]) -> Alignment:
    """An optimal alignment of the reference `a` and the query `b`.

    A sequence is a `str`, `bytes`, Biopython's `Seq` or `SeqRecord`, or another object that prints as its letters.
    Case and white space are ignored. With no options, proteins are scored by BLOSUM62 with gaps of -12 and -1, and
    anything else by +1, -1 and a gap of -2.

    Options:
        preset: "textbook", "compare", "diverged", "blastn", "blastp", "edit", "needle", "water" or "stretcher".
            It sets the mode and the scores, and any other option overrides its part.
        mode: "global", "local", "semiglobal", "fitting" (all of B within A) or "overlap".
        free_ends: the overhangs that cost nothing, among "a-start", "a-end", "b-start" and "b-end".
        match, mismatch: the scores of equal and of unequal letters.
        ambiguity: with those, score IUPAC codes by what they stand for, and count N as unknown.
        matrix: in their place, a built-in matrix's name, a file, a Biopython matrix or a dict of pairs.
        gap, gap_open, gap_extend: a gap of k letters costs `gap_open + (k - 1) * gap_extend`; `gap` sets both.
        alphabet: "dna", "rna", "protein" or "text", in place of what the letters suggest.
        strand: of B: "plus", "minus", or "both" for the better one.
        circular, linear: whether A is a circle, on which B may start anywhere. It is linear unless told.
        trim: leave free overhangs out of the result.
        ties: the moves that the traceback prefers, by default "diag,up,left".
        confidence, hits, min_score, shuffles, seed, dot_plot: how far to trust the result. They fill its `margins`,
            `hits`, `significance` and `dot_plot`; only this function takes them.
        engine: "auto", "basic", "diagonal", "numba" or "simd". All give the same result.
        band: keep to this many cells of each anti-diagonal, or a share such as "40%". It may lose the optimum.
        threads, max_memory: by default the cores that the process may use, and "1G".

    Raises:
        NwtuiError: a sequence, an option's value or a matrix is at fault, or the pair cannot fit `max_memory`.
        TypeError: there is no such option.

    >>> result = align("ATGCT", "AGCT", match=1, mismatch=-1, gap=-2)
    >>> result.score, result.aligned, result.cigar
    (2, ('ATGCT', 'A-GCT'), '1=1D3=')
    """
    try:
        first, second, settled = parse_inputs(a, b, options)
        if settled.trust_options:
            from nwtui.analysis.trust import judged_alignment

            alignment = judged_alignment(first, second, settled)
        else:
            alignment = best_alignment(make_problem(first, second, settled))
    except NwtuiError as error:
        raise reworded(error) from None
    alignment.adviser = advice_in_python_terms
    return alignment


def diff(
    a: object,
    b: object,
    *,
    annotation: str | os.PathLike[str] | None = None,
    min_quality: int = 20,
    cds: str | Collection[str] | None = None,
    genetic_code: int | None = None,
    min_peak_share: float = 0.2,
    best_record: bool = False,
    group: str | None = None,
    group_pattern: str | None = None,
    sample_sheet: str | os.PathLike[str] | None = None,
    **options: Unpack[Keywords],
) -> "Comparison":
    """What differs between the sample `b` and the reference `a`, and what is unknown.

    The sequences are those of `align`. A Biopython `SeqRecord` also brings its id, features, topology and qualities.
    Either may be a list of records: a reference's chromosomes, or the contigs, segments or reads of one sample.
    With no options it uses the "compare" preset, both strands and the record's topology, and finds the sample's ends
    itself. A sample that does not align is no error: the result has `aligned` False.

    Options:
        annotation: a GFF3, GTF or GenBank file with the features of `a`, for the names and the protein changes.
        cds: one or more coding sequences of `a`, such as "101-400", or "400-101" on the minus strand.
        genetic_code: the number of NCBI's table, where the annotation names none.
        min_quality: bases of a lower Phred quality are unknown.
        min_peak_share: in a Sanger trace, a second peak with this share of the two makes its site `mixed`.
        best_record: the records of `a` are alternatives, of which the sample takes the closest.
        group, group_pattern, sample_sheet: as on the command line. They name the sample, and check that it is one.
        Those of `align`, save the ones about trust. With `mode` or `free_ends`, all of both is aligned in that way.

    Raises:
        NwtuiError: a sequence, the annotation or an option's value is at fault, or a protein faces a DNA reference.
        TypeError: there is no such option.

    >>> result = diff("GATTACA", "GATCACA")
    >>> [(found.kind, found.a_start, found.ref, found.alt) for found in result.differences]
    [('substitution', 3, 'T', 'C')]
    """
    from nwtui.analysis.diff.comparison import compare
    from nwtui.analysis.diff.reference import DEFAULTS, DiffOptions, Reference
    from nwtui.batch.grouping import one_sample
    from nwtui.formats.readers.annotated.seq_record import from_seq_records, is_record_list
    from nwtui.formats.reference import with_annotation, with_distinct_ids

    try:
        given = {name: value for name, value in options.items() if value is not None}
        settled, notices = make_options(**(DEFAULTS | given))
        choices = DiffOptions(
            min_quality=min_quality,
            cds=() if cds is None else (cds,) if isinstance(cds, str) else cds,
            genetic_code=1 if genetic_code is None else genetic_code,
            min_peak_share=min_peak_share,
            best_record=best_record,
            group=group,
            group_pattern=group_pattern,
            sample_sheet=None if sample_sheet is None else os.fspath(sample_sheet),
        )
        sequences, renamed = with_distinct_ids(from_seq_records(a, "A", settled.symbols), "sequence A")
        notices += renamed
        if annotation is not None:
            sequences, more_notices = with_annotation(sequences, os.fspath(annotation))
            notices += more_notices
        sample = one_sample(from_seq_records(b, "B", settled.symbols), is_record_list(b), choices, notices.append)
        reference = Reference(sequences, without_trust_options(settled), choices)
        notices += reference.notices
        result = compare(reference, sample)
    except NwtuiError as error:
        raise reworded(error) from None
    result.notices = [in_python_terms(notice) for notice in notices + result.notices]
    return result


def score(a: object, b: object, **options: Unpack[Keywords]) -> Number:
    """The optimal score, which takes less time and memory than the alignment: an `int`, or a `float` if not whole.

    The sequences, the options and the errors are those of `align`.

    >>> score("kitten", "sitting", preset="edit")
    -3
    """
    try:
        problem = parse_problem(a, b, options)
        return problem.unscale(best_score(problem))
    except NwtuiError as error:
        raise reworded(error) from None


def count_optimal(a: object, b: object, **options: Unpack[Keywords]) -> int:
    """The exact number of alignments that reach the optimal score, on the strand and rotation that `align` chooses.

    The sequences, the options and the errors are those of `align`. It fills the whole table.

    >>> count_optimal("CATTTTG", "CATTG")
    6
    """
    try:
        return OptimalPaths(filled_table(parse_problem(a, b, options))).count()
    except NwtuiError as error:
        raise reworded(error) from None


def optimal_alignments(a: object, b: object, **options: Unpack[Keywords]) -> Iterator[Alignment]:
    """The alignments that `count_optimal` counts, lazily and in tie order, so the first is that of `align`.

    The sequences, the options and the errors are those of `align`. There may be astronomically many.

    >>> [found.aligned[1] for found in optimal_alignments("CATTG", "CATG")]
    ['CA-TG', 'CAT-G']
    """
    try:
        return iter(OptimalPaths(filled_table(parse_problem(a, b, options))))
    except NwtuiError as error:
        raise reworded(error) from None


def score_many(queries: Iterable[object], targets: Iterable[object], **options: Unpack[Keywords]) -> "NDArray[Any]":
    """The NumPy table whose entry `[i, j]` is `score(queries[i], targets[j], **options)`, many pairs at a time.

    So the queries take the place of A. The table holds `int64`, or `float64` if the scoring has decimals.
    The options and errors are those of `align`; one sequence or a dict in place of a list is an `NwtuiError` too.

    >>> score_many(["GATTACA", "GATT"], ["GATTACA", "GCATGCA", ""]).tolist()
    [[7, 1, -14], [-2, -4, -8]]
    """
    # NumPy comes with it, and `import nwtui` must stay quick.
    from nwtui.batch.score_table import score_table

    try:
        return score_table(queries, targets, without_trust_options(make_options(**options)[0]))
    except NwtuiError as error:
        raise reworded(error) from None
