"""What a pair of letters and a gap are worth, and the named presets."""

from dataclasses import dataclass
from fractions import Fraction
from math import lcm
from typing import NamedTuple

from nwtui.core.matrix import Matrix
from nwtui.core.nucleotides import NUCLEIC
from nwtui.core.numbers import format_number


@dataclass(frozen=True)
class Scoring:
    """Either `matrix`, or `match` and `mismatch`. A gap of k scores `gap_open + (k - 1) * gap_extend`."""

    match: Fraction | None
    mismatch: Fraction | None
    matrix: Matrix | None
    gap_open: Fraction
    gap_extend: Fraction
    # Ambiguity codes are scored by what they stand for.
    ambiguity: bool = False

    @property
    def affine(self) -> bool:
        return self.gap_open != self.gap_extend

    @property
    def is_edit_distance(self) -> bool:
        return self.match == 0 and self.mismatch == self.gap_open == self.gap_extend == -1

    @property
    def scale(self) -> int:
        """The least factor that makes every score whole."""
        values = [self.match or 0, self.mismatch or 0, self.gap_open, self.gap_extend]
        if self.matrix:
            values.extend(value for row in self.matrix.scores for value in row)
        return lcm(*{value.denominator for value in values})

    def describe(self) -> str:
        """Such as "match +1, mismatch -1, gap -2" or "BLOSUM62, gap open -12, extend -1"."""
        if self.matrix:
            letters = self.matrix.name
        else:
            match, mismatch = (format_number(value or 0, signed=True) for value in (self.match, self.mismatch))
            letters = f"match {match}, mismatch {mismatch}"
            if self.ambiguity:
                letters += ", IUPAC codes"
        if self.affine:
            return f"{letters}, gap open {format_number(self.gap_open)}, extend {format_number(self.gap_extend)}"
        return f"{letters}, gap {format_number(self.gap_open)}"


class Preset(NamedTuple):
    """`letters` is (match, mismatch) or a matrix's name; `gaps` is (open, extend)."""

    mode: str
    letters: tuple[int, int] | str
    gaps: tuple[float, float]
    ambiguity: bool = False


_PRESETS = {
    "textbook": Preset("global", (1, -1), (-2, -2)),
    "blastp": Preset("global", "BLOSUM62", (-12, -1)),
    "blastn": Preset("global", (2, -3), (-7, -2)),
    "edit": Preset("global", (0, -1), (-1, -1)),
    "needle": Preset("semiglobal", "BLOSUM62", (-10, -0.5)),
    "water": Preset("local", "BLOSUM62", (-10, -0.5)),
    "stretcher": Preset("global", "BLOSUM62", (-12, -2)),
    "compare": Preset("global", "BLOSUM62", (-12, -1)),
    "diverged": Preset("global", "BLOSUM62", (-12, -1)),
}
_NUCLEOTIDE_PRESETS = _PRESETS | {
    "needle": Preset("semiglobal", "EDNAFULL", (-10, -0.5)),
    "water": Preset("local", "EDNAFULL", (-10, -0.5)),
    "stretcher": Preset("global", "EDNAFULL", (-16, -4)),
    # Opening is dear and extending cheap, so chance matches inside a long gap never pay for splitting it.
    "compare": Preset("global", (8, -12), (-28, -1), ambiguity=True),
    # A mismatch costs less than a match gains, so a stretch that is a third different still scores well as pairs.
    "diverged": Preset("global", (5, -4), (-30, -1), ambiguity=True),
}
PRESET_NAMES = tuple(_PRESETS)


def default_preset(alphabet: str) -> str:
    return "blastp" if alphabet == "protein" else "textbook"


def preset_for(name: str, alphabet: str) -> Preset:
    return (_NUCLEOTIDE_PRESETS if alphabet in NUCLEIC else _PRESETS)[name]
