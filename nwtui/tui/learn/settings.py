"""The settings as commands of the palette: one for each choice, and one for each row that is typed in."""

from nwtui.tui.actions.table import Command
from nwtui.tui.session.inputs.scoring_fields import NOTES, Field

_GAP_WORDS = "gap penalty cost indel"
_WORDS = {
    "preset": "scoring scheme",
    "mode": "algorithm",
    "matrix": "substitution scoring",
    "match": "score reward",
    "mismatch": "score penalty",
    "gaps": _GAP_WORDS,
    "gap": _GAP_WORDS,
    "gap_open": f"{_GAP_WORDS} opening",
    "gap_extend": f"{_GAP_WORDS} extension",
    "ties": "order priority",
    "band": "width diagonal",
    "strand": "reverse complement",
    "ambiguity": "iupac codes degenerate unknown",
    "circular": "plasmid rotate origin",
}
_LABELS = {"gap_open": "Gap open", "gap_extend": "Gap extend"}


def setting_commands(fields: list[Field]) -> list[Command]:
    commands = []
    for key, label, value, choices, hint in fields:
        words = f"setting {_WORDS.get(key, '')}"
        if not choices:
            title = f"{_LABELS.get(key, label)}: change from {value or hint}"
            commands.append(Command("", f"edit({key!r})", title, words))
        for choice in choices:
            title = f"{label}: {choice}" + " (in use)" * (choice == value)
            commands.append(Command("", f"set({key!r}, {choice!r})", title, f"{words} {NOTES.get(choice, '')}"))
    # "Gap" should find the penalty before the kinds of gap.
    return sorted(commands, key=lambda command: not command.action.startswith("edit"))
