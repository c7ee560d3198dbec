"""The keys of the practice screen, and the hints that its footer gives."""

from nwtui.tui.actions import shared
from nwtui.tui.actions.table import Command, KeyTable

_GENERAL = ("escape", ":", "T", "ctrl+l", "?", "q")

KEYS = KeyTable(
    (),
    {
        "Practice": (
            Command("enter", "confirm", "Check the value; choose the cell; at the end, a new pair"),
            Command("s", "sums", "Show the sums of this cell", "hint help"),
            Command("n", "reveal", "Show this answer", "skip next"),
            Command("N", "reveal_part", "Show the rest of the borders, the table or the traceback", "skip"),
            Command("m", "dialog('substitution')", "Substitution matrix in use"),
            Command("P", "new_pair", "A new pair", "another again"),
        ),
        "Trace back": (
            Command("d", "move(-1, -1)", "Diagonally up and left"),
            *(command for command in shared.MOVE if command.action.startswith("move(")),
        ),
        "General": tuple(command for command in shared.GENERAL if command.keys.split()[0] in _GENERAL),
    },
)

FILLING = "type it|enter check|s sums|n/N show one/rest|P new pair|? help|esc leave"
CHOOSING = "←↓↑→ move|enter this cell|n show it|P new pair|? help|esc leave"
TRACING = "d diagonal|↑ up|← left|s sums|n/N show one/rest|? help|esc leave"
DONE = "enter new pair|esc explore this pair|q quit"
