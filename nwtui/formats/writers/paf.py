"""PAF, with B as the query and A as the target. A pair with nothing aligned has no line."""

from collections.abc import Iterator

from nwtui.core.alignment import Alignment
from nwtui.formats.names import one_word
from nwtui.formats.writers.report import Report, Style
from nwtui.formats.writers.sam_paf_rules import UNKNOWN_QUALITY, clipped, tags


def pieces(report: Report, style: Style) -> Iterator[str]:
    for index, alignment in enumerate(report.alignments()):
        yield record(alignment, secondary=index > 0)


def record(alignment: Alignment, secondary: bool = False) -> str:
    mapping = clipped(alignment)
    if mapping is None:
        return ""
    a, b = alignment.problem.a, alignment.problem.b
    cells = (
        *(one_word(b.id), b.record_length, *b.span(mapping.start[1], mapping.end[1]), "-" if b.minus else "+"),
        *(one_word(a.id), a.record_length, *a.span(mapping.start[0], mapping.end[0])),
        *(mapping.matches, mapping.matches + mapping.edits, UNKNOWN_QUALITY),
        *(tags(alignment, mapping), "tp:A:S" if secondary else "tp:A:P", f"cg:Z:{mapping.cigar}"),
    )
    return "\t".join(map(str, cells)) + "\n"
