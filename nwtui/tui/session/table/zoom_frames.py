"""The table from afar: which cell each pixel of a picture stands for, and where a path crosses it."""

from math import ceil
from typing import NamedTuple

from nwtui.tui.session.table.path import Path, Place

# How far the short side of a narrow table is stretched, so that it is more than a line.
MAX_STRETCH = 3
ZOOM_FACTOR = 4


class Window(NamedTuple):
    """The arguments of `Table.window`."""

    top: int
    left: int
    height: int
    width: int
    step: int


class Axis(NamedTuple):
    """`pixels` pixels of `scale` rows (or columns) each, from line `start` of a table with `size` of them."""

    start: int
    scale: float
    pixels: int
    size: int

    def line(self, pixel: int) -> int:
        """The first row or column in a pixel."""
        return self.start + int(pixel * self.scale)

    def middle(self, pixel: int) -> int:
        return min(self.start + int((pixel + 0.5) * self.scale), self.size - 1)

    def pixel(self, line: int) -> int:
        return int((line - self.start + 0.5) // self.scale)

    def sample(self, pixel: int, step: int) -> int:
        """The index in a window of the sample nearest to a pixel."""
        nearest = self.middle(pixel) if step == 1 else self.line(pixel) + step // 2
        return min((nearest - self.start) // step, self.samples(step) - 1)

    def samples(self, step: int) -> int:
        return (self.middle(self.pixels - 1) - self.start) // step + 1


class Frame(NamedTuple):
    rows: Axis
    columns: Axis

    @property
    def window(self) -> Window:
        """The samples of the table that the frame needs.

        Its step is a power of two, which a large table answers soonest.
        """
        fine, coarse = sorted((self.rows.scale, self.columns.scale))
        step = 1 << max(0, int(max(fine, coarse / 8)).bit_length() - 1)
        return Window(self.rows.start, self.columns.start, self.rows.samples(step), self.columns.samples(step), step)

    def pixel(self, place: Place) -> Place:
        return self.rows.pixel(place[0]), self.columns.pixel(place[1])

    def shows(self, place: Place) -> bool:
        y, x = self.pixel(place)
        return 0 <= y < self.rows.pixels and 0 <= x < self.columns.pixels

    def crossings(self, path: Path) -> list[range]:
        """For each row of pixels, those that the path crosses."""
        rows, columns = self.rows, self.columns
        edges = [path.reaching(0, rows.start + ceil(y * rows.scale - 0.5)) for y in range(rows.pixels + 1)]
        spans = []
        for y in range(rows.pixels):
            first, last = edges[y], edges[y + 1] - 1
            if rows.scale < 1:
                first, last = path.reaching(0, rows.middle(y)), path.reaching(0, rows.middle(y) + 1) - 1
            if first > last:
                spans.append(range(0))
                continue
            left, right = path.place(first)[1], path.place(last)[1]
            if columns.scale < 1:
                spans.append(range(ceil(left / columns.scale - 0.5), ceil((right + 1) / columns.scale - 0.5)))
                continue
            # Rounding both ends draws a diagonal one pixel thick, wherever it cuts the pixels.
            start, stop = (round((line - columns.start) / columns.scale) for line in (left, right + 1))
            start = min(start, columns.pixel(columns.size - 1))
            spans.append(range(start, max(stop, start + 1)))
        return spans


def whole_frame(n: int, m: int, height: int, width: int) -> Frame:
    """All of the table in at most this many pixels."""
    sides = (n + 1, height), (m + 1, width)
    scale = max(size / pixels for size, pixels in sides)
    axes = []
    for size, pixels in sides:
        used = max(1, min(pixels, round(max(size / scale, pixels / MAX_STRETCH))))
        axes.append(Axis(0, size / used, used, size))
    return Frame(*axes)


def frame_around(place: Place, n: int, m: int, height: int, width: int, scale: int) -> Frame:
    axes = []
    for line, size, pixels in zip(place, (n + 1, m + 1), (height, width), strict=True):
        total = ceil(size / scale)
        first = max(0, min(line // scale - pixels // 2, total - pixels))
        axes.append(Axis(first * scale, scale, min(pixels, total), size))
    return Frame(*axes)


def zoom_scales(n: int, m: int, height: int, width: int) -> list[int]:
    """The cells a pixel of each view between the numbers and the whole table."""
    whole = max((n + 1) / height, (m + 1) / width)
    return [scale for power in range(16) if (scale := ZOOM_FACTOR**power) * 1.5 <= whole]
