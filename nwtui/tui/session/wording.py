"""Messages in the app's own terms: settings where the command line has flags, and cautions about what was typed."""

import re

from nwtui.core.errors import NwtuiError, UsageError, flag
from nwtui.core.nucleotides import NUCLEIC
from nwtui.core.options import Settings

# The flags for which the app has a setting, by its label. Any other, such as --max-memory, is given at the start.
_SETTINGS = {
    **{name: name.capitalize() for name in ("preset", "mode", "matrix", "match", "mismatch", "gap", "ties", "band")},
    **{name: name.capitalize() for name in ("strand", "alphabet", "ambiguity", "circular")},
    "free-ends": "Free ends",
    "gap-open": "Open",
    "gap-extend": "Extend",
}
_ACTIONS = {
    "confidence": "marking doubtful columns",
    "hits": "the search for hits",
    "min-score": "a least score",
    "a-record": "f then r",
    "b-record": "f then r",
    "sample-sheet": "a sample sheet (f then g)",
    "group-pattern": "a pattern",
}
_BASES = "ACGTUN"
MAX_NAMED_LETTERS = 4


def without_flags(message: str) -> str:
    """The message with each flag as the setting or action that stands for it in the app."""

    def in_words(found: re.Match[str]) -> str:
        return f"the setting {_SETTINGS[found[1]]}" if found[1] in _SETTINGS else _ACTIONS.get(found[1], found[0])

    return re.sub(r"(?<![^\s(])--([a-z-]+)(?![\w.])", in_words, message)


def fault_in_words(error: NwtuiError) -> str:
    """An error for the field at fault, which need not be named."""
    field = error.option if isinstance(error, UsageError) else None
    return without_flags(str(error).removeprefix(f"{flag(field or '')}: "))


def stray_letters(a: str, b: str) -> str:
    """The letters that are no bases, in a pair that is otherwise of bases. There are none in a pair that is not."""
    strays = [letter for letter in (a + b).upper() if letter.isalpha() and letter not in _BASES]
    return "".join(dict.fromkeys(strays)) if 4 * len(strays) <= len(a + b) else ""


def caution(settings: Settings, strays: str) -> str:
    """What the user may not have meant: a slip that made DNA into protein, or scores that do not reward a match."""
    if strays and settings.alphabet not in NUCLEIC:
        named = f"{', '.join(strays[:MAX_NAMED_LETTERS])} {'are no bases' if strays[1:] else 'is no base'}"
        matrix = f" and scored with {settings.scoring.matrix.name}" if settings.scoring.matrix else ""
        return f"{named}, so the pair is read as {settings.alphabet}{matrix}"
    match, mismatch = settings.scoring.match, settings.scoring.mismatch
    if match is not None and mismatch is not None and mismatch >= match:
        amount = "more than" if mismatch > match else "as much as"
        return f"A mismatch now scores {amount} a match" + ("; a penalty needs its minus sign" if mismatch > 0 else "")
    return ""
