"""Notices for a result that may not mean what it seems to."""

from collections.abc import Iterator
from dataclasses import replace

from nwtui.analysis.diff.anchors import word_anchors
from nwtui.analysis.diff.reference import Reference
from nwtui.analysis.diff.result import Unknown
from nwtui.analysis.diff.search import Search
from nwtui.analysis.diff.variants.edits import Edit
from nwtui.core.alignment import Alignment
from nwtui.core.monitor import SILENT
from nwtui.core.nucleotides import NUCLEIC, WILDCARD_OF, reverse_complement, u_to_t
from nwtui.core.problem import Problem
from nwtui.core.sequence import Sequence

ADD_CIRCULAR = "; if the reference is a circle, add --circular"
# Of an unaligned end's words, this many must lie in the reference.
_SHARED_WORDS = 8
_SAME_START = 20


def caveats(
    reference: Reference, sample: Sequence, alignment: Alignment, edits: list[Edit], unknown: list[Unknown]
) -> Iterator[str]:
    problem = alignment.problem
    if not alignment.exact:
        yield f"{sample.id} may have false differences, since a better alignment may lie outside --band"
    if reference.first.circular and problem.a.is_whole and problem.b.is_whole and not sample.circular:
        yield from _at_the_cut(problem, edits)
    if 2 * problem.n <= len(reference.first.letters):
        yield from _in_a_repeat(reference, problem)
    if reference.first.circular and problem.a.is_whole and _goes_round_again(sample, problem):
        yield (
            f"{sample.id} ends as it begins, so one turn of {problem.m:,} letters is compared; the other "
            f"{len(sample) - problem.m:,} may be an overlap of its ends, a further copy or a tandem duplication"
        )
        return
    for end in unknown if problem.alphabet in WILDCARD_OF else ():
        if end.b_start is not None and end.b_end is not None:
            yield from _fits_elsewhere(
                reference, sample.stretch(end.b_start - sample.offset, end.b_end - sample.offset), problem
            )


def _at_the_cut(problem: Problem, edits: list[Edit]) -> Iterator[str]:
    b = problem.b
    cut = (b.offset if b.minus else -b.offset) % problem.m
    for edit in edits:
        columns = range(edit.column, edit.column_end + edit.shift_range + 1)
        if edit.kind != "substitution" and (cut in columns or cut + problem.m in columns):
            yield (
                f"{b.id} is taken for a whole circle, and the {edit.kind} near {problem.a.position(edit.row):,} lies "
                "where its two ends meet; it could instead be an unread stretch, an adapter or an overlap of the ends"
            )


def _goes_round_again(sample: Sequence, problem: Problem) -> bool:
    b = problem.b
    letters = (sample.reverse_complement() if b.minus else sample).letters
    after = letters[letters.find(b.letters) + len(b) :] if len(b) < len(sample) else ""
    return after.startswith(b.letters[:_SAME_START])


def _in_a_repeat(reference: Reference, problem: Problem) -> Iterator[str]:
    covered = u_to_t(problem.a.letters, problem.alphabet)
    strands = {covered, reverse_complement(covered)} if problem.alphabet in NUCLEIC else {covered}
    copies = sum(map(reference.first.letters.count, strands))
    if copies > 1:
        yield f"{problem.b.id} lies in a stretch that the reference holds {copies:,} times; it may be from any copy"


def _fits_elsewhere(reference: Reference, end: Sequence, problem: Problem) -> Iterator[str]:
    search = Search(replace(problem.options, alphabet=problem.alphabet), SILENT)
    start, stop = end.span(0, len(end))
    for letters in (end, end.reverse_complement()) if search.nucleic else (end,):
        anchors = word_anchors(reference.first.letters, u_to_t(letters.letters, problem.alphabet), False, search)
        if len(anchors) >= _SHARED_WORDS:
            turned = letters.minus != problem.b.minus
            may_be_circle = (
                search.nucleic and not (turned or reference.first.circular) and reference.first.sequence.is_whole
            )
            yield (
                f"{end.id} has an end, {start + 1:,}-{stop:,}, that is out of order: it fits the reference near "
                f"{reference.first.sequence.position(anchors[0].a):,}{' on the other strand' * turned}"
                + ADD_CIRCULAR
                * may_be_circle
            )
            return
