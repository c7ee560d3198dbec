"""The keys of the Learn layout, and the hints that its footer gives."""

from nwtui.tui.keys import shared
from nwtui.tui.keys.table import Command, KeyTable

KEYS = KeyTable(
    ("sequences", "scoring", "matrix", "traceback", "statistics", "alignment", "map"),
    {
        "Step": (
            Command("n", "step(1)", "Next step"),
            Command("p backspace", "step(-1)", "Previous step"),
            Command("space", "play", "Play or pause"),
            Command(">", "speed(1)", "Play faster"),
            Command("<", "speed(-1)", "Play slower"),
            Command("home ^", "jump(False)", "First step"),
            Command("end $", "jump(True)", "Last step"),
        ),
        "Learn": (
            Command("f", "replay", "Replay the fill"),
            Command("F", "replay_order", "Fill by cells, rows or anti-diagonals"),
            Command("D", "directions", "Direction table (D, V, H)"),
            Command("a", "alternative(1)", "Next optimal alignment"),
            Command("A", "alternative(-1)", "Previous optimal alignment"),
            Command("b", "branch", "Go to a fork, or take its other branch"),
            Command("t", "attempt", "Try your own path"),
            Command("m", "dialog('substitution')", "Substitution matrix in use"),
            Command("v", "dialog('sweep')", "Vary a score (sweep)"),
        ),
        "Move": (*shared.MOVE, Command("d", "move(-1, -1)", "Diagonally up and left")),
        "View": (
            Command("z", "whole", "Zoom to the whole table, and back"),
            Command("+ =", "zoom(-1)", "Zoom in"),
            Command("-", "zoom(1)", "Zoom out"),
            Command("x", "differences_only", "Alignment: differences only"),
        ),
        "Files": shared.FILES,
        "General": (
            Command("enter", "confirm", "Resume cancelled work; end your local path", needs_result=False),
            *shared.GENERAL,
        ),
    },
)

TRACING = "n/p step|space play|f fill|t try it|e examples|z zoom|o open|s save|g go to|: commands|? help|q quit"
LARGE = "n/p step|[/] difference|z zoom|g go to|/ find|space play|o open|s save|e examples|: commands|? help|q quit"
FILLING = "n/p step|space play|</> speed|F order|home/end jump|D directions|esc leave|? help"
TRYING = "d diagonal|↑ up|← left|p take back|n best move|esc leave|? help"
TRYING_LOCAL = "d diagonal|↑ up|← left|enter stop here|p take back|n best move|esc leave|? help"
