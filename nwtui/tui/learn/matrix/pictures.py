"""The table from afar in each of its views: a heat map of scores, one of losses, or the dot plot."""

from typing import NamedTuple

from rich.segment import Segment

from nwtui.tui.learn.matrix.heat_map import UNKNOWN, Pixels, heat_pixels, paint, with_path
from nwtui.tui.session.cursor import Cursor
from nwtui.tui.session.table.views import DOTS, NEAR_OPTIMAL
from nwtui.tui.session.table.zoom_frames import Frame
from nwtui.tui.terminal.capabilities import draws_braille
from nwtui.tui.terminal.colours import Palette
from nwtui.tui.widgets.dots import dot_lines, picture_legend
from nwtui.tui.widgets.pane import Line, length

HALF_RAMP = 6
_WAITING = "dotted: not computed yet"


class Drawn(NamedTuple):
    """A picture with its notes and legend. Of the `notes`, the first matters most."""

    lines: list[Line]
    notes: list[str]
    legend: Line
    is_begun: bool = True


class Pictures:
    def __init__(self, ascii_only: bool) -> None:
        self._ascii_only, self._braille = ascii_only, draws_braille(ascii_only)
        self._heat: tuple[object, Pixels, tuple[int, int] | None] | None = None

    def draw(self, view: str, cursor: Cursor, frame: Frame, palette: Palette, width: int) -> Drawn:
        solution, zoom = cursor.solution, max(frame.rows.scale, frame.columns.scale)

        def scale_note(fineness: float = 1) -> list[str]:
            return [f"1 pixel = {zoom / fineness:,.0f} letters"] if zoom / fineness >= 1.5 else []

        if view == DOTS:
            if dots := cursor.trust.dot_picture(frame, self._braille):
                legend = picture_legend(solution, dots.word, palette, self._braille, width)
                return Drawn(dot_lines(dots, palette, frame.pixel(cursor.cell)), scale_note(1 + self._braille), legend)
        elif view == NEAR_OPTIMAL:
            if losses := cursor.trust.loss_picture(frame):
                legend = self._ramp([solution.show(loss) for loss in losses.scale], palette, width)
                return Drawn(self._painted(losses.shares, cursor, frame, palette), scale_note(), legend)
        elif (values := solution.window(frame.window)) is not None:
            if self._heat is None or self._heat[0] != (solution, frame, len(values)):
                self._heat = (solution, frame, len(values)), *heat_pixels(frame, values)
            _, pixels, extremes = self._heat
            notes = scale_note()
            if extremes:
                low, high = map(solution.show, extremes)
                notes.append(f"{'scores' if frame.window.step == 1 else 'samples'} {low} to {high}")
            lines = self._painted(pixels, cursor, frame, palette)
            return Drawn(lines, [_WAITING] if len(values) < frame.window.height else notes, [])
        unknown = [[UNKNOWN] * frame.columns.pixels] * frame.rows.pixels
        return Drawn(self._painted(unknown, cursor, frame, palette), [_WAITING], [], is_begun=False)

    def _painted(self, pixels: Pixels, cursor: Cursor, frame: Frame, palette: Palette) -> list[Line]:
        return paint(with_path(pixels, frame, cursor), palette, self._ascii_only, frame.pixel(cursor.cell))

    def _ramp(self, losses: list[str], palette: Palette, width: int) -> Line:
        """The legend of the losses, which are those at its start, its middle and its end."""
        shares = [1 - at / (2 * HALF_RAMP - 1) for at in range(2 * HALF_RAMP)]
        ramp = paint([shares, shares], palette, self._ascii_only, (-1, -1))[0]
        least, halfway, most = (Segment(f" {loss} ", palette.text) for loss in losses)
        line = [least, *ramp[:HALF_RAMP], halfway, *ramp[HALF_RAMP:], most]
        meanings = ("a path through here loses", "points lost", "lost")
        meaning = next((each for each in meanings if len(each) + length(line) <= width), "")
        return [Segment(meaning.rjust((width - length(line) + len(meaning)) // 2), palette.faint), *line]
