"""PAF, with B as the query and A as the target. A pair with nothing aligned has no line."""

from collections.abc import Iterator

from nwtui.core.alignment import Alignment
from nwtui.formats.names import one_word
from nwtui.formats.writers.report import Report, Style
from nwtui.formats.writers.sam_paf.rules import UNKNOWN_QUALITY, mappings, tags

# A name, the record's length, and the 0-based, half-open interval on its plus strand.
Interval = tuple[str, int, int, int]


def pieces(report: Report, style: Style) -> Iterator[str]:
    """The lines of the report's alignments, of which all but the first are secondary."""
    for index, alignment in enumerate(report.alignments()):
        yield record(alignment, secondary=index > 0)


def record(alignment: Alignment, secondary: bool = False) -> str:
    """The line of one alignment, or two across the origin of a circle."""
    a, b = alignment.problem.a, alignment.problem.b
    lines = []
    for cigar, start, end, matches, edits in mappings(alignment):
        query = one_word(b.id), b.record_length, *b.span(start[1], end[1])
        target = one_word(a.id), a.record_length, *a.span(start[0], end[0])
        lines.append(line(query, b.minus, target, matches, edits, tags(edits, alignment.score), secondary, cigar))
    return "".join(lines)


def line(
    query: Interval, minus: bool, target: Interval, matches: int, edits: int, tags: str, secondary: bool, cigar: str
) -> str:
    """One PAF line, from its fields."""
    (b_id, m, left, right), (a_id, n, top, bottom) = query, target
    return (
        f"{b_id}\t{m}\t{left}\t{right}\t{'-' if minus else '+'}\t{a_id}\t{n}\t{top}\t{bottom}\t"
        f"{matches}\t{matches + edits}\t{UNKNOWN_QUALITY}\t{tags}\ttp:A:{'S' if secondary else 'P'}\tcg:Z:{cigar}\n"
    )
