"""Every action of the main screen, once. The bindings, the palette and the help all come from here."""

from typing import NamedTuple


class Command(NamedTuple):
    """`keys` are as the user types them, separated by spaces."""

    keys: str
    action: str
    label: str


PANES = ("sequences", "scoring", "matrix", "traceback", "statistics", "alignment", "map")

GROUPS: dict[str, tuple[Command, ...]] = {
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
        Command("e", "dialog('examples')", "Examples"),
        Command("v", "dialog('sweep')", "Vary a score (sweep)"),
    ),
    "Move": (
        Command("left h", "move(0, -1)", "Left"),
        Command("down j", "move(1, 0)", "Down"),
        Command("up k", "move(-1, 0)", "Up"),
        Command("right l", "move(0, 1)", "Right"),
        Command("d", "move(-1, -1)", "Diagonally up and left"),
        Command("H", "page(0, -1)", "Page left"),
        Command("pagedown J", "page(1, 0)", "Page down"),
        Command("pageup K", "page(-1, 0)", "Page up"),
        Command("L", "page(0, 1)", "Page right"),
        Command("g", "dialog('go_to')", "Go to a cell or position"),
        Command("]", "difference(1)", "Next difference"),
        Command("[", "difference(-1)", "Previous difference"),
        Command("/", "dialog('find')", "Find a motif"),
        Command(".", "hit(1)", "Next hit of the motif"),
        Command(",", "hit(-1)", "Previous hit of the motif"),
    ),
    "View": (
        Command("z", "whole", "Zoom to the whole table, and back"),
        Command("+ =", "zoom(-1)", "Zoom in"),
        Command("-", "zoom(1)", "Zoom out"),
        Command("x", "differences_only", "Alignment: differences only"),
        Command("T", "app.switch_theme", "Light or dark theme"),
        Command("tab", "next_pane(1)", "Next pane"),
        Command("shift+tab", "next_pane(-1)", "Previous pane"),
        *(Command(str(number), f"pane('{pane}')", f"{pane.title()} pane") for number, pane in enumerate(PANES, 1)),
    ),
    "Files": (
        Command("o", "dialog('open')", "Open a file"),
        Command("R", "dialog('records')", "Pick another record"),
        Command("w", "swap", "Swap A and B"),
        Command("r", "reverse", "Reverse-complement B"),
        Command("u", "undo", "Undo a change of sequences or scoring"),
        Command("s", "dialog('save')", "Save the result"),
        Command("S", "dialog('save_screen')", "Save the screen as SVG"),
        Command("c", "dialog('command')", "Show the nwtui align command"),
    ),
    "General": (
        Command("escape", "back", "Go back, or cancel long work"),
        Command("enter", "confirm", "Resume cancelled work; end your local path"),
        Command(": ctrl+p", "dialog('palette')", "Command palette"),
        Command("ctrl+l", "app.repaint", "Repaint the screen"),
        Command("? f1", "dialog('help')", "Help"),
        Command("q", "app.quit", "Quit"),
    ),
}
COMMANDS = tuple(command for group in GROUPS.values() for command in group)
ACTIONS = {key: command.action for command in COMMANDS for key in command.keys.split()}
