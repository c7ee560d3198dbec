"""What the marks of the Compare screen mean."""

from nwtui.tui.actions.legend import MARGIN_MARKS, Mark
from nwtui.tui.widgets.track import TRACK_MARKS

LEGEND = (
    *TRACK_MARKS,
    Mark("* :", lambda palette: palette.alarm, "a mismatch; a similar pair"),
    Mark("acgt", lambda palette: palette.faint, "bases of poor quality"),
    Mark("[A]", lambda palette: palette.strong, "a read differs here"),
    Mark("━━▸", lambda palette: palette.accent, "a gene; ◂ is minus"),
    Mark("▲", lambda palette: palette.path, "the cursor"),
    *MARGIN_MARKS,
)
