"""Aligned FASTA: A and B as two records of equal length, with `-` for gaps."""

from collections.abc import Iterator

from nwtui.core.alignment import Alignment
from nwtui.core.sequence import Sequence
from nwtui.formats.names import one_word, printable
from nwtui.formats.writers.report import Report, Style

LINE_LETTERS = 60


def pieces(report: Report, style: Style) -> Iterator[str]:
    """Two records for each of the report's alignments."""
    return map(records, report.alignments())


def records(alignment: Alignment) -> str:
    """The records of A and B for one alignment."""
    problem, (top, bottom) = alignment.problem, alignment.aligned
    first = _record(problem.a, top, alignment.a_start, alignment.a_end)
    return first + _record(problem.b, bottom, alignment.b_start, alignment.b_end)


def _record(sequence: Sequence, aligned: str, start: int, end: int) -> str:
    words = [">" + one_word(sequence.id)]
    if aligned.strip("-") and (start, end) != (0, sequence.record_length):
        words.append(f"{start + 1}-{end}")
    if sequence.minus:
        words.append("(reverse complement)")
    if sequence.description:
        words.append(printable(sequence.description))
    lines = [aligned[column : column + LINE_LETTERS] for column in range(0, len(aligned), LINE_LETTERS)]
    return "\n".join([" ".join(words), *lines, ""])
