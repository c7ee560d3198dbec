"""The rows of the scoring form, and what a change to one of them does to the inputs."""

from collections.abc import Mapping
from fractions import Fraction
from itertools import permutations
from typing import NamedTuple

from nwtui.core.matrix import Matrix
from nwtui.core.modes import MODES
from nwtui.core.moves import Move
from nwtui.core.nucleotides import NUCLEIC
from nwtui.core.numbers import format_number, parse_decimal
from nwtui.core.options import DEFAULTS, OPTIONS, TRUST_OPTIONS, Options, Settings, displaced_by, resolve
from nwtui.core.scoring import PRESET_NAMES
from nwtui.tui.session.inputs.inputs import Inputs

NO_MATRIX = "none"
_MATRICES = (NO_MATRIX, "BLOSUM45", "BLOSUM62", "BLOSUM80", "PAM30", "PAM70", "PAM250", "EDNAFULL")
_TIES = tuple(",".join(move.word for move in order) for order in permutations(Move))
# The rows below the scores: every option with a label, these first.
_LOWER_ROWS = dict.fromkeys(["ties", "band", "strand", *(name for name, option in OPTIONS.items() if option.label)])
_PRESETS_WITH_A_MODE = ("needle", "water", "stretcher", "edit")
_NUMBERS = ("match", "mismatch", "gap", "gap_open", "gap_extend")
NOTES = {
    "textbook": "match +1, mismatch -1, gap -2",
    "blastp": "BLOSUM62, gap open -12, extend -1",
    "blastn": "match +2, mismatch -3, gap open -7, extend -2",
    "edit": "the edit distance: every change costs 1",
    "needle": "as EMBOSS needle: free ends",
    "water": "as EMBOSS water: local",
    "stretcher": "as EMBOSS stretcher: global",
    "compare": "for near copies: a long gap stays one gap",
    "diverged": "for relatives that are 5% to 35% apart",
    "global": "all of both sequences",
    "local": "the best stretch of each",
    "semiglobal": "all four overhangs are free",
    "fitting": "all of B somewhere inside A",
    "overlap": "the end of A against the start of B",
    "custom": "choose which ends are free",
    NO_MATRIX: "one score for a match, one for a mismatch",
    "linear": "every gap letter costs the same",
    "affine": "opening a gap costs more than extending it",
    "minus": "the reverse complement of B",
    "both": "whichever scores higher",
}


class Field(NamedTuple):
    """A row of the scoring form.

    A row with `choices` is picked from them; any other is typed. `hint` stands in for an empty value.
    """

    key: str
    label: str
    value: str
    choices: tuple[str, ...] = ()
    hint: str = ""


def scoring_fields(inputs: Inputs, settings: Settings) -> list[Field]:
    """The form's rows. Each row shows what was typed, or else what `settings` made of the preset."""
    given, scoring = inputs.keywords, settings.scoring

    def shown(key: str, otherwise: str) -> str:
        value = given.get(key, otherwise)
        return value if isinstance(value, str) else value.name

    def number(key: str, label: str, value: Fraction | None) -> Field:
        return Field(key, label, shown(key, format_number(value or 0, signed=True)))

    mode = "custom" if "free_ends" in given else shown("mode", settings.mode.name)
    rows = [Field("preset", "Preset", _preset_in_use(settings), PRESET_NAMES)]
    rows.append(Field("mode", "Mode", mode, (*MODES, "custom")))
    if mode == "custom":
        rows.append(Field("free_ends", "Free ends", shown("free_ends", ""), hint="a-start,b-end"))

    by_letters = "match" in given or "mismatch" in given or scoring.matrix is None
    matrix = shown("matrix", NO_MATRIX if by_letters or scoring.matrix is None else scoring.matrix.name)
    rows.append(Field("matrix", "Matrix", matrix, _MATRICES))
    if "matrix" not in given and by_letters:
        rows += [number("match", "Match", scoring.match), number("mismatch", "Mismatch", scoring.mismatch)]

    affine = "gap" not in given and ("gap_open" in given or "gap_extend" in given or scoring.affine)
    rows.append(Field("gaps", "Gaps", "affine" if affine else "linear", ("linear", "affine")))
    if affine:
        rows += [number("gap_open", "Open", scoring.gap_open), number("gap_extend", "Extend", scoring.gap_extend)]
    else:
        rows.append(number("gap", "Gap", scoring.gap_open))

    has_bases = settings.alphabet in NUCLEIC
    applies = {"ambiguity": has_bases and scoring.matrix is None, "circular": has_bases}
    for key in _LOWER_ROWS:
        if key in given or applies.get(key, True):
            rows.append(_lower_row(key, given, settings))
    return rows


def _lower_row(key: str, given: Mapping[str, str | Matrix], settings: Settings) -> Field:
    option, default = OPTIONS[key], DEFAULTS[key]
    label = option.label or key
    if option.is_switch:
        is_on = settings.scoring.ambiguity if key == "ambiguity" else given.get(key) == "true"
        return Field(key, label, "yes" if is_on else "no", ("no", "yes"))
    choices = _TIES if key == "ties" else option.type.choices
    if default is None:
        return Field(key, label, str(given.get(key, "")), choices, hint="none")
    return Field(key, label, str(given.get(key, option.type.to_text(default))), choices)


def _preset_in_use(settings: Settings) -> str:
    """A preset's name holds only while nothing that it sets has been changed."""
    preset = resolve(Options(preset=settings.preset), settings.alphabet)
    has_other_mode = settings.preset in _PRESETS_WITH_A_MODE and preset.mode != settings.mode
    return "custom" if has_other_mode or preset.scoring != settings.scoring else settings.preset


def normalise_score_field(field: Field) -> Field:
    """A typed score as it is used: a gap of 3 is -3."""
    if field.key not in _NUMBERS:
        return field
    try:
        number = parse_decimal(field.value)
    except ValueError:
        return field
    return field._replace(value=format_number(-abs(number) if field.key.startswith("gap") else number, signed=True))


def change_field(inputs: Inputs, settings: Settings, key: str, value: str) -> Inputs:
    """The inputs with one row changed, and whatever would contradict it taken away."""
    if key == "gaps":
        return inputs.with_keywords(**_gap_scores(settings, affine=value == "affine"))
    if key == "matrix" and value == NO_MATRIX:
        return inputs.with_keywords(matrix=None, match="+1", mismatch="-1")
    # The trust options have keys of their own, so no row turns them off unseen.
    changes: dict[str, str | None] = dict.fromkeys(displaced_by(key).difference(TRUST_OPTIONS))
    changes[key] = value
    if key == "mode" and value == "custom":
        changes["free_ends"] = ",".join(settings.mode.free_ends)
    elif key == "free_ends":
        changes["mode"] = "custom"
    elif OPTIONS[key].is_switch:
        changes[key] = "true" if value == "yes" else "false"
    elif key in _LOWER_ROWS and DEFAULTS[key] is None and not value.strip():
        changes[key] = None
    return inputs.with_keywords(**changes)


def _gap_scores(settings: Settings, affine: bool) -> dict[str, str | None]:
    """The keywords that turn the present gap scores into linear or affine ones."""
    gap_open, gap_extend = settings.scoring.gap_open, settings.scoring.gap_extend
    if not affine:
        return {"gap": format_number(gap_open), "gap_open": None, "gap_extend": None}
    # Equal values would be linear still, so start from a pair that shows the difference.
    if gap_open == gap_extend:
        gap_open, gap_extend = 2 * gap_open, max(gap_open, Fraction(-1))
    return {"gap": None, "gap_open": format_number(gap_open), "gap_extend": format_number(gap_extend)}


def nudged(field: Field, direction: int) -> str | None:
    """The next choice, or a number one up or down. None for a row that is neither."""
    if field.choices:
        at = field.choices.index(field.value) if field.value in field.choices else -(direction > 0)
        return field.choices[(at + direction) % len(field.choices)]
    if field.key not in _NUMBERS:
        return None
    try:
        number = parse_decimal(field.value)
    except ValueError:
        return None
    if field.key.startswith("gap"):
        return format_number(min(Fraction(0), direction - abs(number)))
    return format_number(number + direction, signed=True)
