"""What the marks of the Learn screen mean."""

from nwtui.tui.actions.legend import MARGIN_MARKS, Mark
from nwtui.tui.terminal.colours import REVERSE, UNDERLINE

LEGEND = (
    Mark("[-1]", lambda palette: palette.strong + REVERSE, "the cursor"),
    Mark(" -1 ", lambda palette: palette.tiles.source + UNDERLINE, "a cell that it may come from"),
    Mark(" -1 ", lambda palette: palette.tiles.path, "the optimal path"),
    Mark("  9 ", lambda palette: palette.tiles.scale[-1], "among the highest in view"),
    Mark("↖↑←", lambda palette: palette.strong, "where the score came from"),
    Mark(" -1°", lambda palette: palette.tiles.tie, "on another optimal path"),
    Mark(" -1=", lambda palette: palette.text, "more arrows tie than fit"),
    Mark(" -1 ", lambda palette: palette.tiles.own, "your own path"),
    Mark(" -1!", lambda palette: palette.alarm + REVERSE, "where your path lost points"),
    Mark(" -1o", lambda palette: palette.source + REVERSE, "on another hit"),
    Mark("· ?", lambda palette: palette.faint, "off the band; not filled yet"),
    Mark("| : *", lambda palette: palette.text, "match, similar, mismatch"),
    Mark("\\ / X", lambda palette: palette.accent, "dots: plus, minus, both"),
    *MARGIN_MARKS,
)
