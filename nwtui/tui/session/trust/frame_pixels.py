"""From the app's frames to the pixels that the analysis draws in."""

from math import ceil

from nwtui.analysis.trust.pixels import Pixels
from nwtui.tui.session.table.zoom_frames import Axis


def pixels_of(axis: Axis, fineness: float = 1) -> Pixels:
    """An axis as the analysis takes it.

    With `fineness` pixels for each of the axis's own. Magnified, a pixel shows the line under its middle.
    """
    scale = axis.scale / fineness
    shift = 0.5 * (scale < 1)
    lines = (axis.start + int((pixel + shift) * scale) for pixel in range(ceil(axis.pixels * fineness)))
    return Pixels(
        (min(line, axis.size - 1) for line in lines), min(axis.start + round(axis.pixels * axis.scale), axis.size)
    )
