"""Which of the Learn screen's panes are on show, and where. Side panes fold before a small table is cropped."""

from collections.abc import Callable, Mapping
from typing import NamedTuple

from textual.geometry import Region, Size

from nwtui.tui.widgets.board import stacked

MIN_UNFOLDED_WIDTH, MIN_UNFOLDED_HEIGHT = 116, 32
BROAD, TALL = 160, 42
LONE_COLUMN = 35
# The least and the most lines of the traceback pane, when it stands under the table.
MIN_BELOW, MAX_BELOW = 6, 11
# The lines of panes around an alignment that is being read, and the width in which it has blocks of 60 columns.
STATISTICS, TRUST, SHORT_PANE, MIN_TABLE = 11, 9, 5, 12
MIN_READING_WIDTH = 74

Heights = Mapping[str, int | None]


class Folding(NamedTuple):
    """Two side columns, each with a width and its panes' heights, and a row under them and the matrix."""

    left_width: int
    left: Heights
    right_width: int
    right: Heights
    bottom_height: int
    # With no side column, the traceback stands beside the alignment.
    traceback_below: bool = False

    def regions(self, size: Size) -> dict[str, Region]:
        top, bottom = size.region.split_horizontal(max(0, size.height - self.bottom_height))
        left, rest = top.split_vertical(self.left_width)
        matrix, right = rest.split_vertical(max(0, rest.width - self.right_width))
        regions = {**stacked(left, self.left), "matrix": matrix, **stacked(right, self.right), "alignment": bottom}
        if self.traceback_below:
            regions["alignment"], regions["traceback"] = bottom.split_vertical(size.width // 2)
        return regions


class Reading(NamedTuple):
    """The alignment in blocks, with what is known about it. The table stands under it if there is room."""

    left_width: int
    right_width: int
    alignment_height: int

    def regions(self, size: Size) -> dict[str, Region]:
        if not self.right_width:
            alignment, bottom = size.region.split_horizontal(max(0, size.height - SHORT_PANE))
            statistics, trust = bottom.split_vertical(size.width // 2)
            return {"alignment": alignment, "statistics": statistics, "trust": trust}
        left, rest = size.region.split_vertical(self.left_width)
        middle, right = rest.split_vertical(max(0, rest.width - self.right_width))
        top = max(self.alignment_height, STATISTICS + TRUST)
        below = size.height - top if size.height - top >= MIN_TABLE else 0
        return {
            **stacked(left, {"sequences": 6, "scoring": None}),
            **stacked(middle, {"alignment": None, "matrix": below}),
            **stacked(right, {"statistics": STATISTICS, "trust": None, "traceback": below}),
        }


def _column_widths(width: int) -> tuple[int, int]:
    return (36, 46) if width >= BROAD else (28, 38) if width >= MIN_UNFOLDED_WIDTH else (LONE_COLUMN, LONE_COLUMN)


def fold_for_reading(size: Size, alignment_height: Callable[[int], int]) -> Reading:
    """The arrangement in which the alignment is read.

    `alignment_height` gives the lines that the whole alignment needs at a width.
    """
    left, right = _column_widths(size.width)
    if size.width < MIN_UNFOLDED_WIDTH or size.height < STATISTICS + TRUST:
        return Reading(0, 0, 0)
    if size.width - left - right < MIN_READING_WIDTH:
        left = 0
    return Reading(left, right, alignment_height(size.width - left - right))


def fold(size: Size, focus: str, table: Size | None, has_marks: bool = False) -> Folding:
    """The arrangement that shows most of the table, with the pane that has the focus.

    `table` is what the matrix pane needs to show a small table whole, and None for a large one.

    An alignment that `has_marks` for its margins needs one more line.
    """
    width, height = size
    short, on_left = height < MIN_UNFOLDED_HEIGHT - 1, focus in ("sequences", "scoring", "map")
    # A few letters need no rulers, and no map until it is asked for. A tall screen has a line for their points.
    bottom = has_marks + ((5 if short else 6) if table else 6 if short else 8)
    map_height = min(16, (height - bottom) * 28 // 100) if focus == "map" or not (short or table) else 0
    left: Heights = {"sequences": 6, "scoring": None, "map": map_height}
    right: Heights = {"traceback": None, "statistics": 5 if short else 14 if height >= TALL - 1 else 11}
    # On a short screen, a pane that is folded takes its neighbour's room while it has the focus.
    if short and focus == "map":
        left = {"sequences": 6, "map": None}
    if short and focus == "statistics":
        right = {"statistics": None}

    wide = width >= MIN_UNFOLDED_WIDTH
    left_width, right_width = _column_widths(width)
    one_side = Folding(left_width, left, 0, {}, bottom) if on_left else Folding(0, {}, right_width, right, bottom)
    choices = [Folding(left_width, left, right_width, right, bottom), one_side] if wide else [one_side]
    if table is None:
        return choices[0]
    if not (on_left or focus == "statistics"):
        # A roomy table has two lines for each row but the first, under the frame and the letters.
        below_roomy = height - (2 * table.height - 4)
        below = below_roomy if below_roomy >= MIN_BELOW else height - table.height
        choices.append(Folding(0, {}, 0, {}, max(MIN_BELOW, min(below, MAX_BELOW)), traceback_below=True))

    def in_view(folding: Folding) -> int:
        matrix = folding.regions(size)["matrix"]
        return min(matrix.width, table.width) * min(matrix.height, table.height)

    return max(choices, key=in_view)
