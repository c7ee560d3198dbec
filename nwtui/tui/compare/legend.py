"""What the marks of the Compare screen mean."""

from nwtui.tui.actions.legend import MARGIN_MARKS, Mark

LEGEND = (
    Mark("│", lambda palette: palette.strong, "a substitution"),
    Mark("▼", lambda palette: palette.strong, "any other change"),
    Mark("│ ▼", lambda palette: palette.alarm, "one that changes a protein"),
    Mark("─ |", lambda palette: palette.faint, "B agrees with A"),
    Mark("* :", lambda palette: palette.alarm, "a mismatch; a similar pair"),
    Mark("?", lambda palette: palette.faint, "uncertain: N or a poor base"),
    Mark("░", lambda palette: palette.faint, "B does not cover this"),
    Mark("acgt", lambda palette: palette.faint, "bases of poor quality"),
    Mark("━━▸", lambda palette: palette.accent, "a coding feature; ◂ is minus"),
    Mark("▲", lambda palette: palette.path, "the cursor"),
    *MARGIN_MARKS,
)
