"""The keys of the Compare layout, and what its marks mean."""

from nwtui.tui.actions import shared
from nwtui.tui.actions.table import Command, KeyTable, Legend

LEGEND: Legend = (
    "In the overview and the alignment",
    (
        ("│", lambda palette: palette.strong, "A substitution"),
        ("▼", lambda palette: palette.strong, "A deletion, insertion, replacement or inversion"),
        ("│ ▼", lambda palette: palette.alarm, "One that changes a protein"),
        ("─ |", lambda palette: palette.faint, "B agrees with A"),
        ("*", lambda palette: palette.alarm, "A mismatch; a colon if it scores above 0"),
        ("?", lambda palette: palette.faint, "Uncertain: N, a code or a poor base"),
        ("░", lambda palette: palette.faint, "B does not cover this"),
        ("acgt", lambda palette: palette.faint, "Bases of poor quality"),
        ("━━▸", lambda palette: palette.accent, "A coding feature; ◂ is on the minus strand"),
        ("▲", lambda palette: palette.path, "The cursor"),
        *shared.MARGIN_MARKS,
    ),
)
KEYS = KeyTable(
    ("overview", "alignment", "differences", "map"),
    {
        "Differences": (
            Command("enter", "explain", "Why here? This cell of the matrix", "learn sums resume", needs_result=False),
            Command("f", "dialog('filter')", "Filter by kind or gene, or list what is unknown", "only protein"),
            Command("z", "sort", "Sort by size or by position", "order largest"),
            Command("home ^", "jump(False)", "First difference, or start of the alignment"),
            Command("end $", "jump(True)", "Last difference, or end of the alignment"),
        ),
        "Move": shared.MOVE,
        "Trust": (
            Command("y", "map", "The dot plot as a map, and back", "dots dotplot view repeat inversion rotation"),
            *shared.TRUST,
        ),
        "Files": shared.FILES,
        "General": shared.GENERAL,
    },
    LEGEND,
)
