"""The margins of the path on show, and the alignment behind one of them. Columns count from 1, as a path's do."""

import re
from bisect import bisect_left, bisect_right
from itertools import takewhile
from operator import eq
from typing import NamedTuple

from nwtui.analysis.trust.margins import Margins
from nwtui.analysis.trust.runner_up import runner_up
from nwtui.core.monitor import Monitor
from nwtui.formats.writers.alignment.findings import margin_marks
from nwtui.tui.session.numerals import numeral
from nwtui.tui.session.table.path import Path


class Rivalry(NamedTuple):
    """Two alignments, which have the same first `before` columns and the same last `after`."""

    best: Path
    runner_up: Path
    column: int
    before: int
    after: int


class Confidence:
    """The margins of a path's columns.

    `marks` has the text report's mark for each doubtful column, and a space for each firm one.
    """

    def __init__(self, path: Path, monitor: Monitor) -> None:
        self._path, self._margins = path, Margins(path.alignment, monitor)
        self.values, self.cap = self._margins.values, self._margins.cap
        self.marks = margin_marks(self.values, self.cap)
        self.stretch_starts = [found.start() + 1 for found in re.finditer(r"\S+", self.marks)]

    def is_doubtful(self, column: int) -> bool:
        return self.marks[column - 1] != " "

    def in_words(self, column: int) -> str:
        margin = self.values[column - 1]
        doubt = "" if not self.is_doubtful(column) else ", doubtful" if margin else ", a tie"
        return f"margin {numeral(margin)}{' or more' if margin == self.cap else ''}{doubt}"

    def next_stretch(self, column: int, direction: int) -> int | None:
        """The first column of the next (+1) or previous (-1) run of doubtful ones, going round at the ends."""
        starts = self.stretch_starts
        at = bisect_right(starts, column) if direction > 0 else bisect_left(starts, column) - 1
        return starts[at % len(starts)] if starts else None

    def rivalry(self, column: int, monitor: Monitor) -> Rivalry | None:
        """The path beside the best alignment that lacks this column. None if that loses the cap or more."""
        found = runner_up(self._margins, column - 1, monitor)
        if found is None:
            return None
        best, other = self._path, Path(found)

        def shared(direction: int) -> int:
            mine, theirs = (zip(*(row[::direction] for row in path.aligned), strict=True) for path in (best, other))
            return sum(takewhile(bool, map(eq, mine, theirs)))

        before = shared(1) if found.start == best.alignment.start else 0
        after = shared(-1) if found.end == best.alignment.end else 0
        return Rivalry(best, other, column, before, min(after, min(best.length, other.length) - before))
