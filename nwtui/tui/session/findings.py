"""What `diff` finds in the path on show, tied to the alignment's columns. It is all worked out on a worker."""

from collections.abc import Iterator
from typing import NamedTuple

from nwtui.analysis.diff.comparison import describe
from nwtui.analysis.diff.reference import Reference
from nwtui.analysis.diff.result import Difference, Unknown
from nwtui.core.nucleotides import NUCLEIC
from nwtui.core.sequence import Sequence
from nwtui.core.statistics import is_overhang
from nwtui.formats.writers.diff import text
from nwtui.formats.writers.diff.effects import protein_of
from nwtui.tui.session.table.path import Path, Place

UNCERTAIN, LEFT_OUT = "?", "░"
UNKNOWN_IN_WORDS = {"uncovered": "not covered", "uncertain": "uncertain", "unaligned": "of B unaligned"}
# A stretch shows in a map if it has this many letters, and this share of the longer sequence.
LEAST_MOVED, LEAST_MOVED_SHARE = 30, 1 / 50
_MAY_HAVE_MOVED = ("insertion", "replacement", "inversion", "unaligned")


class Finding(NamedTuple):
    """A line of the list. `columns` count from 1; a stretch outside the alignment has the nearest one."""

    event: Difference | Unknown
    columns: range
    size: int
    position: str
    change: str
    quality: str = ""
    feature: str = ""
    protein: str = ""


class Findings:
    """`markers` are the path's, with `UNCERTAIN` or `LEFT_OUT` for a column that neither agrees nor differs."""

    def __init__(self, reference: Reference, sample: Sequence, path: Path) -> None:
        self.reference, self.path = reference, path
        self.record, self.min_quality = reference.first, reference.choices.min_quality
        self.comparison = comparison = describe(reference, sample, path.alignment)
        self.has_bases = reference.alphabet in NUCLEIC
        self.verdict = text.verdict(comparison, self.has_bases)
        self.differences = [self._difference_row(found) for found in comparison.differences]
        self.in_column_order = sorted(self.differences, key=lambda row: row.columns.start)
        self.unknown = [self._unknown_row(found) for found in comparison.unknown]
        self.markers = self._markers()
        self.unknown_letters = {
            words: total
            for kind, words in UNKNOWN_IN_WORDS.items()
            if (total := sum(row.size for row in self.unknown if row.event.kind == kind))
        }
        self.is_rearranged = self._is_rearranged(sample)

    def _is_rearranged(self, sample: Sequence) -> bool:
        """Whether B has a stretch that may be from elsewhere, and is long enough to show in a dot plot."""
        longest = max(len(self.record.sequence), len(sample))
        sizes = [row.size for row in self.differences + self.unknown if row.event.kind in _MAY_HAVE_MOVED]
        return max(sizes, default=0) >= max(LEAST_MOVED, LEAST_MOVED_SHARE * longest)

    @property
    def first_place(self) -> Place:
        """The first difference, or else the first column that shows something."""
        if self.differences:
            return self.path.place(self.differences[0].columns[0])
        return self.path.place(self.markers.find("|") + 1)

    def place_in_a(self, column: int) -> int:
        """From 0 in the record: the column's letter of A, or else the one before."""
        return self.path.problem.a.position(max(self.path.place(column)[0] - 1, 0)) - 1

    def _difference_row(self, found: Difference) -> Finding:
        row, column = found.cell[0] - bool(found.ref), found.cell[1] - bool(found.alt)
        first = min(self.path.nearest((row, column)) + 1, self.path.length)
        last = self.path.nearest((row + len(found.ref), column + len(found.alt)))
        return Finding(
            found,
            range(first, max(first, last) + 1),
            found.size,
            text.position_of(found),
            text.change_of(found),
            "" if found.quality is None else f"Q{found.quality}",
            ", ".join(found.features),
            protein_of(found),
        )

    def _unknown_row(self, found: Unknown) -> Finding:
        start, end = found.a_start, found.a_end
        size = end - start if found.b_start is None else (found.b_end or 0) - found.b_start
        position = f"{start + 1:,}-{end:,}" if end > start + 1 else f"{max(end, 1):,}"
        numbers = self.record.features_at(start, end - start) if found.kind == "uncertain" else []
        names = dict.fromkeys(self.record.features[number].name for number in numbers)
        columns = next(self._columns_facing(found), None) or self._column_beside(found)
        return Finding(found, columns, size, position, f"{size:,} {UNKNOWN_IN_WORDS[found.kind]}", "", ", ".join(names))

    def _columns_facing(self, found: Unknown) -> Iterator[range]:
        """Those of an uncertain stretch, in two parts if a circle was cut open inside it."""
        a, path = self.path.problem.a, self.path
        first, last = a.index(found.a_start), a.index(found.a_end - 1)
        if found.kind == "uncertain" and first is not None and last is not None:
            for start, end in [(first, last + 1)] if first <= last else [(first, len(a)), (0, last + 1)]:
                yield range(path.reaching(0, start) + 1, path.reaching(0, end + 1))

    def _column_beside(self, found: Unknown) -> range:
        path, comparison = self.path, self.comparison
        runs = [at for at, run in enumerate(path.runs[:2]) if not is_overhang(path.problem, run)]
        if found.a_end == comparison.a_start and runs:
            column = path.run_starts[runs[0]] + 1
        else:
            column = path.length - (path.runs[-1].length if runs and is_overhang(path.problem, path.runs[-1]) else 0)
        return range(column, column + 1)

    def _markers(self) -> str:
        path = self.path
        markers = list(path.markers)

        def mark(columns: range, letters: str) -> None:
            markers[columns.start - 1 : columns.stop - 1] = letters

        for found in self.comparison.unknown:
            for columns in self._columns_facing(found):
                mark(columns, UNCERTAIN * len(columns))
        for row in self.differences:
            mark(row.columns, path.markers[row.columns.start - 1 : row.columns.stop - 1])
        for at in {0, len(path.runs) - 1} if path.runs else ():
            if is_overhang(path.problem, path.runs[at]):
                mark(range(path.run_starts[at] + 1, path.run_starts[at + 1] + 1), LEFT_OUT * path.runs[at].length)
        return "".join(markers)
