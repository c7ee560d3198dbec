"""Clustal's blocks, with `*` under a match and `:` under a mismatch that scores above 0."""

from collections.abc import Iterator

from nwtui.formats.names import one_word
from nwtui.formats.writers.report import Report, Style, method, wrapped_blocks
from nwtui.version import __version__

LINE_LETTERS = 60
MAX_NAME = 30
_CONSERVATION = str.maketrans("|*?", "*  ")


def pieces(report: Report, style: Style) -> Iterator[str]:
    """The Clustal file of the report's alignment."""
    assert report.alignment is not None
    a, b = (one_word(sequence.id)[:MAX_NAME] for sequence in (report.problem.a, report.problem.b))
    if a == b:
        # Readers join the lines of a row by its name.
        a, b = a[: MAX_NAME - 2] + "_A", b[: MAX_NAME - 2] + "_B"
    width = max(len(a), len(b), 10) + 6
    yield f"CLUSTAL format alignment by nwtui ({__version__}): {method(report.problem.settings)}\n\n"
    yield "".join(
        f"\n{a:<{width}}{top.text}\n{b:<{width}}{bottom.text}\n{'':<{width}}{markers.translate(_CONSERVATION)}\n"
        for top, markers, bottom in wrapped_blocks(report.alignment, LINE_LETTERS)
    )
