"""Advice for records that were compared one by one, though they look like the parts of one sample."""

from collections import defaultdict

from nwtui.analysis.diff.intervals import Interval, Intervals, pieces_of
from nwtui.analysis.diff.parameters import PARAMETERS
from nwtui.analysis.diff.reference import Reference
from nwtui.analysis.diff.result import Comparison
from nwtui.formats.names import printable, shortened
from nwtui.formats.read_names import parse_read_name

# Names are looked at only this far, so that a stream of reads takes constant memory.
_MAX_NAMES = 2000


class GroupAdvice:
    """Is shown each ungrouped sample's result, in order, and then has at most one line to say."""

    def __init__(self, reference: Reference) -> None:
        self._reference = reference
        self._length = sum(len(record.sequence) for record in reference.records.values())
        self._first_of: dict[str, tuple[str, str]] = {}
        self._by_name = self._by_file = ""
        self._start_file("")

    def _start_file(self, path: str) -> None:
        self._path, self._records, self._letters = path, 0, 0
        self._stretches: dict[str, list[Interval]] = defaultdict(list)

    def observe(self, path: str, comparison: Comparison) -> None:
        if path != self._path:
            self._judge_file()
            self._start_file(path)
        if comparison.aligned and self._letters <= PARAMETERS.max_depth_of_parts * self._length:
            self._records += 1
            for segment in comparison.segments:
                start, length = segment.a_start, self._reference.records[segment.a_id].sequence.record_length
                size = (segment.a_end - start) % length or length
                self._stretches[segment.a_id] += pieces_of(start, size, length)
                self._letters += size
        if not self._by_name and len(self._first_of) < _MAX_NAMES:
            template, primer, _ = parse_read_name(comparison.b_id)
            if primer:
                first, first_primer = self._first_of.setdefault(template, (comparison.b_id, primer))
                if primer != first_primer:
                    names = " and ".join(printable(shortened(name, 60)) for name in (first, comparison.b_id))
                    self._by_name = f"{names} look like reads of one clone; --group name gives it one verdict"

    def _judge_file(self) -> None:
        """A sample's contigs or segments tile the reference, while samples of their own lie on top of each other."""
        covered = sum(end - start for found in self._stretches.values() for start, end in Intervals(found))
        tiles = self._letters <= PARAMETERS.max_depth_of_parts * covered
        if self._path and self._records > 1 and tiles and covered >= PARAMETERS.min_cover_of_parts * self._length:
            self._by_file = self._by_file or (
                f"the records of {printable(self._path)} lie on different parts of the reference; "
                "if they are one sample, --group file gives it one verdict"
            )

    def grouping(self) -> str:
        """The `--group` that the line advises, or nothing."""
        return self.line() and ("name" if self._by_name else "file")

    def line(self) -> str:
        self._judge_file()
        return self._by_name or self._by_file
