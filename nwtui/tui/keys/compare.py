"""The keys of the Compare layout, and what its marks mean."""

from nwtui.tui.keys import shared
from nwtui.tui.keys.table import Command, KeyTable

KEYS = KeyTable(
    ("overview", "alignment", "differences"),
    {
        "Differences": (
            Command("enter", "explain", "Why here? This cell of the matrix", "learn sums resume", needs_result=False),
            Command("f", "dialog('filter')", "Filter by kind or gene, or list what is unknown", "only protein"),
            Command("z", "sort", "Sort by size or by position", "order largest"),
            Command("home ^", "jump(False)", "First difference, or start of the alignment"),
            Command("end $", "jump(True)", "Last difference, or end of the alignment"),
        ),
        "Move": shared.MOVE,
        "Files": shared.FILES,
        "General": shared.GENERAL,
    },
)
