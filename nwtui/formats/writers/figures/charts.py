"""Tables and charts as lines of plain text, which the command line and the app both show."""

from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import NamedTuple


class Glyphs(NamedTuple):
    """The characters that charts are drawn with."""

    point: str
    marked: str
    trail: str
    axis: str
    tick: str
    corner: str
    rule: str
    bar: str
    plus_minus: str
    times: str


def glyphs_for(ascii_only: bool) -> Glyphs:
    """The Unicode glyphs, or their ASCII stand-ins."""
    return Glyphs("o", "#", ".", "|", "+", "+", "-", "#", "+-", "x") if ascii_only else Glyphs(*"○◆·│┤└─█±×")


def table_lines(rows: Sequence[Sequence[str]], left: Sequence[int] = (), gap: int = 2) -> list[str]:
    """The rows as lines of aligned columns, which are set to the right but for those in `left`."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return [
        (" " * gap)
        .join(cell.ljust(widths[k]) if k in left else cell.rjust(widths[k]) for k, cell in enumerate(row))
        .rstrip()
        for row in rows
    ]


def plot_lines(
    values: Sequence[float],
    marked: Sequence[bool],
    label: Callable[[float], str],
    ends: tuple[str, str],
    size: tuple[int, int],
    glyphs: Glyphs,
) -> list[str]:
    """A plot of evenly spaced points, over an axis from `ends[0]` to `ends[1]`. `size` includes the axes."""
    low, high = min(values), max(values)
    height = max(size[1] - 2, 2)
    labels = {0: label(high), height - 1: label(low)} if high > low else {height // 2: label(low)}
    margin = max(map(len, labels.values()))
    width = max(size[0] - margin - 3, 2)
    steps = max(len(values) - 1, 1)
    # Whole spaces between the points look even.
    reach = (width - 1) // steps * steps or width - 1

    def row_of(value: float) -> int:
        return round((high - value) / (high - low) * (height - 1)) if high > low else height // 2

    grid = [[" "] * (reach + 1) for _ in range(height)]
    points = [(index * reach // steps, value) for index, value in enumerate(values)]
    for (x, value), (next_x, next_value) in pairwise(points):
        for between in range(x + 1, next_x):
            grid[row_of(value + (next_value - value) * (between - x) / (next_x - x))][between] = glyphs.trail
    for mark, (x, value) in sorted(zip(marked, points, strict=True)):
        grid[row_of(value)][x] = glyphs.marked if mark else glyphs.point
    lines = [
        f"{labels.get(y, ''):>{margin}} {glyphs.tick if y in labels else glyphs.axis} {''.join(row)}".rstrip()
        for y, row in enumerate(grid)
    ]
    last = ends[1].rjust(max(reach + 1 - len(ends[0]), len(ends[1]) + 1)) if len(values) > 1 else ""
    return [*lines, f"{'':{margin}} {glyphs.corner}{glyphs.rule * (reach + 2)}", f"{'':{margin}}   {ends[0]}{last}"]


def side_by_side(left: list[str], right: list[str], width: int) -> list[str]:
    """Two blocks of lines as one, with the right block starting at column `width`."""
    return [(one.ljust(width) + other).rstrip() for one, other in zip(left, right, strict=True)]
