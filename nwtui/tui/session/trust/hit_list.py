"""The hits of a pair, as a list to choose from and as paths through a table."""

from nwtui.analysis.trust.hits import best_hits
from nwtui.analysis.trust.pixels import Pixels, marked_pixels, paired_cell_arrays
from nwtui.core.alignment import Alignment
from nwtui.core.monitor import Monitor
from nwtui.core.options import Options
from nwtui.core.problem import Problem
from nwtui.core.sequence import Sequence
from nwtui.formats.writers.alignment.findings import hit_table
from nwtui.tui.session.table.path import Path, Place
from nwtui.tui.session.table.zoom_frames import Frame
from nwtui.tui.session.trust.frame_pixels import pixels_of


class HitList:
    """The hits of a pair. `table` has a heading, and then a line for each of `found`."""

    def __init__(self, a: Sequence, b: Sequence, options: Options, monitor: Monitor) -> None:
        self.options = options
        self.found = best_hits(a, b, options, monitor)
        self.table = hit_table(self.found) if self.found else []

    def shown(self, number: int) -> "ShownHit":
        return ShownHit(self, number)


class ShownHit:
    """One hit in the table of its own strand and rotation, and where the others cross that table."""

    def __init__(self, hits: HitList, number: int) -> None:
        hit, self.number, self.count = hits.found[number], number, len(hits.found)
        problem = Problem(hit.problem.a, hit.problem.b, hits.options)
        self.path, self.end = Path(_with_overhangs(hit, problem)), hit.end
        self._places = paired_cell_arrays(problem, (each for each in hits.found if each is not hit))

    def cells_within(self, rows: range, columns: range) -> set[Place]:
        """The cells of a rectangle in which another hit pairs two letters."""
        marked = marked_pixels(self._places, Pixels(rows, rows.stop), Pixels(columns, columns.stop))
        return {(rows[y], columns[x]) for y, x in zip(*marked.nonzero(), strict=True)}

    def pixels_within(self, frame: Frame) -> list[Place]:
        return list(zip(*marked_pixels(self._places, *map(pixels_of, frame)).nonzero(), strict=True))


def _with_overhangs(hit: Alignment, problem: Problem) -> Alignment:
    """The app walks a table that is not local from corner to corner."""
    if problem.mode.local:
        return Alignment(problem, hit.cigar, hit.start, hit.scaled_score)
    before, after = (f"{letters}D" if letters else "" for letters in (hit.start[0], problem.n - hit.end[0]))
    return Alignment(problem, before + hit.cigar + after, (0, 0), hit.scaled_score)
