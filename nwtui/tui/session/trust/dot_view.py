"""The dot plot as characters, with the path and the other hits over it."""

from itertools import groupby, product

import numpy as np
from numpy.typing import NDArray

from nwtui.analysis.trust.dots import dot_plot
from nwtui.analysis.trust.pixels import Mask, Pixels, paired_pixels
from nwtui.core.alignment import Alignment
from nwtui.core.monitor import Monitor
from nwtui.core.problem import Problem
from nwtui.formats.writers.figures.dot_plot import braille
from nwtui.tui.session.table import views
from nwtui.tui.session.table.views import CloseUp, DotPicture, Reading
from nwtui.tui.session.table.zoom_frames import Frame
from nwtui.tui.session.trust.frame_pixels import pixels_of

# By whether the same strand has a dot, plus twice whether the opposite one has.
_MARKS = np.array([" ", views.SAME_MARK, views.OPPOSITE_MARK, views.BOTH_MARK])
_INKS = ("text", views.SAME_INK, views.OPPOSITE_INK, views.SAME_INK)


def close_up(problem: Problem, rows: range, columns: range) -> CloseUp:
    plot = dot_plot(problem, Pixels(rows, rows.stop), Pixels(columns, columns.stop))
    readings = [Reading(str(mark), 0, ink) for mark, ink in zip(_MARKS, _INKS, strict=True)]
    kinds = (plot.same + 2 * plot.opposite).ravel().tolist()
    return CloseUp(
        {place: readings[kind] for place, kind in zip(product(rows, columns), kinds, strict=True)}, plot.word
    )


def picture(
    problem: Problem, paths: list[Alignment], hits: list[Alignment], frame: Frame, in_braille: bool, monitor: Monitor
) -> DotPicture:
    """The dot plot as text, with the path and the hits on it.

    A character covers two of the frame's pixels, one over the other. It has eight dots in braille, or else one.
    """
    high, wide = (4, 2) if in_braille else (1, 1)
    rows, columns = pixels_of(frame.rows, high / 2), pixels_of(frame.columns, wide)
    word, same, opposite = dot_plot(problem, rows, columns, monitor=monitor)
    on_path, on_hit = (paired_pixels(problem, each, rows, columns) for each in (paths, hits))

    def per_character(marked: Mask) -> NDArray[np.int64]:
        padded = np.pad(marked, ((0, -len(marked) % high), (0, 0)))
        dots: NDArray[np.int64] = padded.reshape(len(padded) // high, high, -1, wide).sum(axis=(1, 3))
        return dots

    inks = np.select(
        [per_character(on_path) > 0, per_character(on_hit) > 0, per_character(opposite) > per_character(same)],
        [views.PATH_INK, views.HIT_INK, views.OPPOSITE_INK],
        views.SAME_INK,
    )
    if in_braille:
        lines = braille(same | opposite | on_path | on_hit)
    else:
        marks = np.select([on_path, on_hit], [views.PATH_MARK, views.HIT_MARK], _MARKS[same + 2 * opposite])
        lines = list(map("".join, marks.tolist()))
    return DotPicture([_runs(line, inked) for line, inked in zip(lines, inks.tolist(), strict=True)], word)


def _runs(line: str, inks: list[str]) -> list[tuple[str, str]]:
    runs = groupby(zip(line, inks, strict=True), lambda inked: inked[1])
    return [("".join(character for character, _ in run), ink) for ink, run in runs]
