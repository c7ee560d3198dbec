"""The near-optimal view: what the best path through each cell would lose."""

from itertools import product

import numpy as np

from nwtui.analysis.trust.losses import Losses
from nwtui.analysis.trust.margins import scaled_cap
from nwtui.analysis.trust.near_optimal import NearOptimalRegion
from nwtui.core.findings import FIRM, firmness
from nwtui.core.monitor import Monitor
from nwtui.core.problem import Problem
from nwtui.core.table import Table
from nwtui.tui.session.numerals import numeral
from nwtui.tui.session.table.views import CloseUp, LossPicture, Reading
from nwtui.tui.session.table.zoom_frames import Frame
from nwtui.tui.session.trust.frame_pixels import pixels_of


def losses_in(table: Table, score: int, monitor: Monitor) -> Losses:
    return Losses(NearOptimalRegion(table.problem, score, scaled_cap(table.problem), monitor), table, monitor)


def close_up(problem: Problem, losses: Losses, rows: range, columns: range, monitor: Monitor) -> CloseUp:
    """What a path through each cell loses.

    A loss that would make a column doubtful stands out, and one of the cap or more recedes.
    """
    cap, cells = scaled_cap(problem), {}
    for place in product(rows, columns):
        loss = losses.at(*place, monitor)
        ink = "faint" if loss >= cap else "text" if firmness(loss, cap) == FIRM else "accent"
        cells[place] = Reading(numeral(problem.unscale(loss)), -min(loss, cap), ink)
    return CloseUp(cells)


def picture(problem: Problem, losses: Losses, frame: Frame, monitor: Monitor) -> LossPicture:
    """The losses as shares of a scale.

    The scale is logarithmic beyond a few columns' worth of points, or the valley would drown in the far corners.
    """
    lost = losses.picture(pixels_of(frame.rows), pixels_of(frame.columns), monitor)
    unit, most = scaled_cap(problem) / 4, int(lost.max())
    span = np.log1p(max(most, 1) / unit)
    halfway = round(unit * np.expm1(span / 2) / problem.substitution.scale) * problem.substitution.scale
    return LossPicture((1 - np.log1p(lost / unit) / span).clip(0, 1).tolist(), (0, halfway, most))
