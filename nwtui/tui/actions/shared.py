"""The keys that mean the same in every layout."""

from nwtui.tui.actions.table import Command, Marks

MOVE = (
    Command("left h", "move(0, -1)", "Left"),
    Command("down j", "move(1, 0)", "Down"),
    Command("up k", "move(-1, 0)", "Up"),
    Command("right l", "move(0, 1)", "Right"),
    Command("H", "page(0, -1)", "Page left"),
    Command("pagedown J", "page(1, 0)", "Page down"),
    Command("pageup K", "page(-1, 0)", "Page up"),
    Command("L", "page(0, 1)", "Page right"),
    Command("g", "dialog('go_to')", "Go to a position or a gene", "jump cell feature codon"),
    Command("]", "difference(1)", "Next difference", "mismatch mutation change"),
    Command("[", "difference(-1)", "Previous difference", "mismatch mutation change"),
    Command("/", "dialog('find')", "Find a motif", "search"),
    Command(".", "hit(1)", "Next hit of the motif"),
    Command(",", "hit(-1)", "Previous hit of the motif"),
)
FILES = (
    Command("o", "dialog('open')", "Open a file", "load read import fasta genbank gff", needs_result=False),
    Command("R", "dialog('records')", "Pick another record", needs_result=False),
    Command("N", "dialog('next_sample')", "Next sample", "record clone read"),
    Command("B", "dialog('previous_sample')", "Previous sample", "record clone read"),
    Command("e", "dialog('examples')", "Examples", "demo sample lesson", needs_result=False),
    Command("w", "swap", "Swap A and B", "exchange transpose", needs_result=False),
    Command("r", "reverse", "Reverse-complement B", "minus strand", needs_result=False),
    Command("u", "undo", "Undo a change of sequences or scoring", needs_result=False),
    Command("s", "dialog('save')", "Save the result", "export write"),
    Command("S", "dialog('save_screen')", "Save the screen as SVG", "screenshot picture image", needs_result=False),
    Command("", "dialog('save_dot_plot')", "Save the dot plot", "dotplot image figure svg"),
    Command("c", "dialog('command')", "Show the shell command", "align diff copy script"),
)
TRUST = (
    Command("C", "dialog('confidence')", "Confidence: mark the doubtful columns", "margins trust reliable guess"),
    Command("}", "dialog('next_doubt')", "Next doubtful stretch", "confidence margin"),
    Command("{", "dialog('previous_doubt')", "Previous doubtful stretch", "confidence margin"),
    Command("U", "dialog('runner_up')", "Runner-up: the best without this column", "confidence margin second"),
    Command("i", "dialog('hits')", "Other hits: list them, or go to one", "repeats domains sites primer copies"),
    Command("", "dialog('hit_count')", "Other hits: how many", "number"),
    Command("", "dialog('least_score')", "Other hits: least score", "min-score minimum threshold"),
    Command("", "dialog('no_hits')", "Other hits: stop showing them", "off"),
    Command("E", "dialog('chance')", "Could this be chance?", "shuffles significance p-value e-value random trust"),
)
MARGIN_MARKS: Marks = (
    ("!", lambda palette: palette.path, "Under a column: another alignment ties without it"),
    ("~ .", lambda palette: palette.path, "One without it loses little, or somewhat more"),
)
GENERAL = (
    Command("V", "dialog('change_layout')", "Change between Learn and Compare", "layout view", needs_result=False),
    Command("X", "dialog('follow_advice')", "Follow the advice", "fix mend remedy warning"),
    Command("escape", "back", "Go back, or cancel long work", needs_result=False),
    Command(": ctrl+p", "dialog('palette')", "Command palette", needs_result=False),
    Command("T", "app.switch_theme", "Light or dark theme", "colours colors", needs_result=False),
    Command("ctrl+l", "app.repaint", "Repaint the screen", "redraw refresh", needs_result=False),
    Command("? f1", "dialog('help')", "Help", "keys primer manual", needs_result=False),
    Command("q", "app.quit", "Quit", "exit close", needs_result=False),
)
