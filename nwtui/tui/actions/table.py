"""Every action of the app, with its keys. Menus, help, the palette and the footer all come from this table.

A key has one row here, and so one meaning on every screen. A screen says which actions it offers, and how it does them.
"""

from collections.abc import Callable
from enum import Enum
from typing import NamedTuple

# The key that opens each menu, and its name.
MENUS = {"f": "file", "l": "learn", "v": "view", "t": "trust"}
# Second keys for the same thing.
ALIASES = {"=": "+", "f1": "?", "ctrl+p": ":", "backspace": "p"}
_KEY_SIGNS = {"left": "←", "right": "→", "up": "↑", "down": "↓", "escape": "esc"}


class Offer(NamedTuple):
    """An action as a screen offers it now. `is_on` is None for one that is no switch."""

    label: str
    run: Callable[[], object]
    keys: tuple[str, ...] = ()
    words: str = ""
    is_on: bool | None = None
    needs_result: bool = True

    def letter_in(self, menu: str) -> str | None:
        """Its key in the menu that `menu` opens, if it is there."""
        return next((key[2:] for key in self.keys if key.startswith(f"{menu} ")), None)


class Action(Enum):
    """Everything that the user can do.

    Each row has its keys, its label, and other words that find it. "l f" is `f` in the menu that `l` opens.

    Keys are parted by a comma and a space. With none, only help and the palette list it, in the order of this table. No
    base (a, c, g or t, in either case) may change the pair or a setting, in case a sequence is typed too soon.
    """

    NEXT = "n", "Next step", "traceback walk"
    PREVIOUS = "p", "Previous step", ""
    PLAY = "space", "Play or pause the steps", "animate run"
    CONFIRM = "enter", "Explain this position in the table", "why sums resume"
    NEXT_DIFFERENCE = "]", "Next difference", "mismatch mutation change snp"
    PREVIOUS_DIFFERENCE = "[", "Previous difference", "mismatch mutation change snp"
    GO_TO = "g", "Go to a position or a gene", "jump cell feature codon"
    FIND = "/", "Find a motif", "search"
    AGAIN = ".", "Again: the next match, optimum, doubt or sample", "repeat"
    AGAIN_BACKWARDS = ",", "Again, backwards", "repeat previous"
    SUMS = "h", "Hint: show the sums of this cell", "help"
    CHANGE_SCREEN = "V, v V", "Change between Learn and Compare", "layout view screen"
    ALL_SAMPLES = "v a", "All the samples at once", "plate table list overview"
    BACK = "escape", "Go back one step, or cancel long work", "leave stop"

    OPEN = "o, f o", "Open a file", "load read import fasta genbank gff"
    OPEN_FOLDER = "f a", "Open a folder of samples", "plate directory all traces"
    EXAMPLES = "e, f e", "Examples", "demo sample lesson"
    RECORDS = "f r", "Pick another record of the file", ""
    NEXT_SAMPLE = "f n", "Next sample", "record clone read"
    PREVIOUS_SAMPLE = "", "Previous sample", "record clone read"
    GROUP = "f g", "Group reads or contigs into samples", "clone sheet pattern merge forward reverse"
    SWAP = "f w", "Swap A and B", "exchange transpose"
    REVERSE = "f b", "Reverse-complement B", "minus strand"
    UNDO = "u, f u", "Undo a change of sequences or scoring", ""
    SAVE = "s, f s", "Save the result", "export write"
    SAVE_TABLE = "f t", "Save a picture of the table", "image figure png svg pdf matrix path"
    SAVE_WORKSHEET = "f h", "Save a worksheet or its key", "print handout homework answers"
    SAVE_SCREEN = "f i", "Save the screen as an image", "screenshot picture svg"
    SAVE_DOT_PLOT = "", "Save the dot plot", "dotplot image figure svg"
    COMMAND = "f c", "Show the shell command", "align diff copy script"

    REPLAY = "l f", "Watch the table fill", "replay animate recurrence"
    REPLAY_ORDER = "l o", "Fill by cells, rows or anti-diagonals", "order"
    ATTEMPT = "l t", "Try your own path", "traceback"
    PRACTISE = "P, l P", "Practice: fill the table yourself", "practise quiz exercise exam test empty"
    LOCAL = "l g", "Local alignment, in place of global", "mode smith waterman needleman wunsch"
    NEXT_OPTIMUM = "l a", "Another optimal alignment", "next ties alternative"
    PREVIOUS_OPTIMUM = "", "Previous optimal alignment", "ties alternative"
    OPTIMA = "l l", "List all optimal alignments", "ties alternatives co-optimal every"
    BRANCH = "l b", "Go to a fork, or take its other branch", "ties"
    SUBSTITUTION = "l m", "Substitution matrix in use", "blosum pam scores"
    SWEEP = "l s", "Sweep: vary a score over a range", "gap penalty"
    FASTER = "l >", "Play faster", "speed"
    SLOWER = "l <", "Play slower", "speed"
    PRIMER = "l h", "How alignment works", "primer manual theory recurrence explain"

    SCORES = "v s", "Scores and arrows", "table matrix numbers"
    DIRECTIONS = "v d", "Directions: D, V and H", "arrows pointers table"
    THREE_TABLES = "v t", "The three tables of affine gaps", "layers gotoh matrices"
    NEAR_OPTIMAL = "v n", "Near-optimal: what a detour loses", "valley suboptimal"
    DOT_PLOT = "v o", "Dot plot", "dots dotplot map repeat inversion rotation"
    WHOLE = "v z", "Zoom to the whole table", "heat map heatmap overview"
    ZOOM_IN = "+, v +", "Zoom in", "larger"
    ZOOM_OUT = "-, v -", "Zoom out", "smaller"
    DIFFERENCES_ONLY = "v x", "Only the alignment's differences", "collapse"
    FILTER = "v f", "Filter by kind or gene, or list the unknown", "only protein"
    SORT = "v b", "Biggest first", "sort order largest size position"
    MAXIMISE = "v m", "Maximise this pane", "maximize full screen larger"
    THEME = "v l", "Light theme", "dark colours colors projector"

    CHANCE = "t s", "Could this score be chance? Shuffle B", "significance p-value e-value random trust"
    CONFIDENCE = "t d", "Mark the doubtful columns", "confidence margins trust reliable guess"
    NEXT_DOUBT = "t n", "Next doubtful stretch", "confidence margin"
    PREVIOUS_DOUBT = "", "Previous doubtful stretch", "confidence margin"
    RUNNER_UP = "t r", "Runner-up: the best without this column", "confidence margin second"
    HITS = "t h", "Other hits: does B fit elsewhere too?", "repeats domains sites primer copies"
    HIT_COUNT = "", "Other hits: how many", "number"
    LEAST_SCORE = "", "Other hits: least score", "min-score minimum threshold"
    NO_HITS = "", "Other hits: stop showing them", "off"
    ADVICE = "X, t X", "Follow the advice", "fix mend remedy warning"

    LEFT = "left", "Move left", "arrow"
    RIGHT = "right", "Move right", "arrow"
    UP = "up", "Move up", "arrow"
    DOWN = "down", "Move down", "arrow"
    DIAGONAL = "d", "Move diagonally, up and left", ""
    FIRST = "home", "Go to the first", "start beginning"
    LAST = "end", "Go to the last", "finish"
    PAGE_UP = "pageup", "Page up", ""
    PAGE_DOWN = "pagedown", "Page down", ""
    PAGE_LEFT = "shift+left", "Page left", ""
    PAGE_RIGHT = "shift+right", "Page right", ""
    NEXT_PANE = "tab", "Next pane", ""
    PREVIOUS_PANE = "shift+tab", "Previous pane", ""
    REPAINT = "ctrl+l", "Repaint the screen", "redraw refresh"
    PALETTE = ":", "Find an action or a setting", "command palette"
    HELP = "?", "Help", "keys legend"
    QUIT = "q, f q", "Quit", "exit close"

    def __init__(self, keys: str, label: str, words: str) -> None:
        self.keys, self.label, self.words = tuple(keys.split(", ")) if keys else (), label, words

    def does(
        self, run: Callable[[], object], label: str = "", is_on: bool | None = None, needs_result: bool = True
    ) -> "tuple[Action, Offer]":
        """A screen's offer of this action. `label` says more exactly what it does there."""
        return self, Offer(label or self.label, run, self.keys, self.words, is_on, needs_result)


Offers = list[tuple[Action, Offer]]


class Hint(NamedTuple):
    """An entry of the footer. In `keys`, "n/p" and "↑↓" are keys to choose from, and "l f" is two in turn."""

    keys: str
    meaning: str


def hint(meaning: str, *actions: Action) -> Hint:
    """The footer's entry for an action, or for a pair such as next and previous."""
    return Hint("/".join(key_sign(action.keys[0]) for action in actions), meaning)


def key_sign(key: str) -> str:
    """A key as the screen writes it."""
    return _KEY_SIGNS.get(key, key)


def key_named(sign: str) -> str:
    """The key that the screen writes as `sign`."""
    return next((key for key, each in _KEY_SIGNS.items() if each == sign), sign)
