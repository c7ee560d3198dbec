"""The keys of the Learn layout, and the hints that its footer gives."""

from nwtui.tui.actions import shared
from nwtui.tui.actions.table import Command, KeyTable, Legend
from nwtui.tui.terminal.colours import REVERSE, UNDERLINE

_LEGEND: Legend = (
    "In the matrix and the alignment",
    (
        ("[-1]", lambda palette: palette.strong + REVERSE, "The cursor"),
        ("-1", lambda palette: palette.source + UNDERLINE, "A cell that the cursor's value may come from"),
        (" -1 ", lambda palette: palette.path + REVERSE, "The path"),
        ("-1•", lambda palette: palette.path, "The path, where it is not walked yet"),
        ("-1°", lambda palette: palette.text + palette.tie, "On another optimal path"),
        (" -1 ", lambda palette: palette.accent + REVERSE, "Your own path"),
        (" -1!", lambda palette: palette.alarm + REVERSE, "Where your path lost points"),
        (" -1o", lambda palette: palette.source + REVERSE, "On another hit"),
        ("\\ / X", lambda palette: palette.accent, "Dots: a shared word on this strand, the other, or both"),
        ("·", lambda palette: palette.faint, "Outside the band"),
        ("?", lambda palette: palette.faint, "Not computed yet"),
        *shared.MARGIN_MARKS,
    ),
)

KEYS = KeyTable(
    ("sequences", "scoring", "matrix", "traceback", "statistics", "alignment", "map"),
    {
        "Step": (
            Command("n", "step(1)", "Next step", "traceback walk"),
            Command("p backspace", "step(-1)", "Previous step"),
            Command("space", "play", "Play or pause", "animate run"),
            Command(">", "speed(1)", "Play faster"),
            Command("<", "speed(-1)", "Play slower"),
            Command("home ^", "jump(False)", "First step"),
            Command("end $", "jump(True)", "Last step"),
        ),
        "Learn": (
            Command("f", "replay", "Replay the fill", "watch animate recurrence"),
            Command("F", "replay_order", "Fill by cells, rows or anti-diagonals"),
            Command("D", "directions", "Direction table (D, V, H)", "arrows pointers"),
            Command("a", "alternative(1)", "Next optimal alignment", "ties alternative"),
            Command("A", "alternative(-1)", "Previous optimal alignment"),
            Command("O", "dialog('optima')", "List all optimal alignments", "ties alternatives co-optimal every"),
            Command("b", "branch", "Go to a fork, or take its other branch"),
            Command("t", "attempt", "Try your own path", "traceback"),
            Command("P", "practise", "Practice: fill the table yourself", "practise quiz exercise exam test empty"),
            Command("G", "local", "Local or global", "mode smith waterman needleman wunsch", needs_result=False),
            Command("m", "dialog('substitution')", "Substitution matrix in use", "blosum pam scores"),
            Command("v", "dialog('sweep')", "Vary a score (sweep)", "gap penalty range"),
        ),
        "Move": (*shared.MOVE, Command("d", "move(-1, -1)", "Diagonally up and left")),
        "View": (
            Command(
                "y",
                "view",
                "Next view: scores, near-optimal, dots",
                "dot plot dotplot valley suboptimal repeat inversion",
            ),
            Command("z", "whole", "Zoom to the whole table, and back", "heat map heatmap overview"),
            Command("+ =", "zoom(-1)", "Zoom in"),
            Command("-", "zoom(1)", "Zoom out"),
            Command("Y", "layers", "Three tables side by side", "affine gaps layers gotoh matrices"),
            Command("x", "differences_only", "Alignment: differences only"),
        ),
        "Trust": shared.TRUST,
        "Files": (
            *shared.FILES,
            Command("", "dialog('save_table')", "Save a picture of the table", "image figure png svg pdf matrix path"),
            Command("", "dialog('save_worksheet')", "Save a worksheet or its key", "print handout homework answers"),
        ),
        "General": (
            Command("enter", "confirm", "Resume cancelled work; end your own path", needs_result=False),
            *shared.GENERAL,
        ),
    },
    _LEGEND,
)

TRACING = (
    "n/p step|1 type your own|f fill|P practice|e examples|space play|t try it|G local/global|s save|o open"
    "|: commands|? help|q quit"
)
LARGE = (
    "n/p step|[/] difference|z zoom|y view|1 type your own|g go to|/ find|o open|s save"
    "|e examples|: commands|? help|q quit"
)
VIEWING = "y next view|z zoom|+/- closer/further|g go to|s save|e examples|: commands|? help|q quit"
FILLING = "n/p step|space play|</> speed|F order|home/end jump|D directions|esc leave|? help"
TRYING = "d diagonal|↑ up|← left|p take back|n best move|esc leave|? help"
TRYING_LOCAL = "d diagonal|↑ up|← left|enter stop here|p take back|n best move|esc leave|? help"
