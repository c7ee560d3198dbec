"""The path of a piece as `diff` reports it: with each gap shifted left, and scattered gaps as one event."""

from nwtui.analysis.diff.result import Segment
from nwtui.core.alignment import Alignment
from nwtui.core.cigar import joined


def as_reported(segment: Segment) -> Alignment:
    """The alignment of the segment's piece, with the gaps of its differences. One with free ends stays as it is."""
    alignment, problem = segment.alignment, segment.alignment.problem
    first, *edits, last = segment.gaps
    start, end = (first.row, first.column), (last.row, last.column)
    # A replacement of as many letters as it loses is drawn letter against letter.
    gaps = [
        (edit.row, edit.column, edit.row_end - edit.row, edit.column_end - edit.column)
        for edit in edits
        if edit.kind != "replacement" or edit.row_end - edit.row != edit.column_end - edit.column
    ]
    if (
        problem.mode.local
        or problem.mode.free_ends
        or ((start, end) == ((0, 0), (problem.n, problem.m)) and _has_just(alignment, gaps))
    ):
        return alignment
    from nwtui.analysis.diff.mapping.stitching import ungapped_cigars

    starts = [start, *((row + lost, column + gained) for row, column, lost, gained in gaps)]
    ends = [*(row for row, *_ in gaps), last.row]
    diagonals = [(row, column, stop - row) for (row, column), stop in zip(starts, ends, strict=True)]
    cigars = []
    for along, (_, _, lost, gained) in zip(ungapped_cigars(problem, diagonals), [*gaps, (0, 0, 0, 0)], strict=True):
        cigars += [along, f"{lost}D" if lost else "", f"{gained}I" if gained else ""]
    return Alignment(problem, joined(cigars), start, None, exact=False)


def _has_just(alignment: Alignment, gaps: list[tuple[int, int, int, int]]) -> bool:
    """Whether these are its gaps, each as a row, a column, and the letters of A and of B in it."""
    if len(gaps) != alignment.cigar.count("D") + alignment.cigar.count("I"):
        return False
    runs = (run for run in alignment.runs if run.operation in "DI")
    return gaps == [(run.row, run.column, run.end[0] - run.row, run.end[1] - run.column) for run in runs]
