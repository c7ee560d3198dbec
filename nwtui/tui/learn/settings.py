"""The settings as entries of help and the palette: one for each choice, and one for each row that is typed in."""

from collections.abc import Callable
from functools import partial

from nwtui.tui.actions.table import Offer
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


def setting_offers(fields: list[Field], edit: Callable[[str], None], choose: Callable[[str, str], None]) -> list[Offer]:
    """An entry for each choice, and for each row that is typed in.

    `edit` goes to a row by its key, and `choose` gives a row a value.
    """
    typed, chosen = [], []
    for key, label, value, choices, hint in fields:
        words = f"setting {_WORDS.get(key, '')}"
        if not choices:
            title = f"{_LABELS.get(key, label)}: change from {value or hint}"
            typed.append(Offer(title, partial(edit, key), words=words, needs_result=False))
        for choice in choices:
            run, more_words = partial(choose, key, choice), f"{words} {NOTES.get(choice, '')}"
            chosen.append(Offer(f"{label}: {choice}", run, (), more_words, choice == value, needs_result=False))
    # "Gap" should find the penalty before the kinds of gap.
    return typed + chosen
