"""The table of options, each declared once, and the settings that they come to for an alphabet.

The flags, the checks, saved results and the app's form all follow from the fields of `Options`. A new one needs only
its keyword's type and description in `api.py` besides.
"""

from dataclasses import dataclass, fields
from fractions import Fraction
from functools import cached_property, lru_cache
from typing import Any

from nwtui.core.alphabet import ALPHABETS
from nwtui.core.band import BandRequest
from nwtui.core.errors import UsageError, flag
from nwtui.core.matrix import Matrix, builtin_matrix
from nwtui.core.modes import MODES, Mode, mode_with_free_ends
from nwtui.core.moves import DEFAULT_TIES, Move
from nwtui.core.nucleotides import NUCLEIC
from nwtui.core.numbers import format_number, parse_decimal
from nwtui.core.option_types import (
    BAND,
    FREE_ENDS,
    MATRIX,
    PENALTY,
    SCORE,
    SWITCH,
    TIE_ORDER,
    Option,
    declare,
    memory_size,
    one_of,
    whole_number,
)
from nwtui.core.scoring import PRESET_NAMES, Scoring, default_preset, preset_for

ENGINES = ("auto", "basic", "diagonal", "numba", "simd")
STRANDS = ("plus", "minus", "both")
HIT_MODES = ("local", "fitting")
DEFAULT_MAX_MEMORY = 1 << 30
MIN_MAX_MEMORY = 1 << 20
MAX_THREADS = 1024
MAX_REPEATS = 10_000_000
SCORING, ENGINE, TRUST = "Scoring", "Speed and memory", "How far to trust it"

_SET_BY_PRESET = ("mode", "free_ends", "match", "mismatch", "matrix", "gap", "gap_open", "gap_extend", "ambiguity")


@dataclass(frozen=True)
class Options:
    """Checked choices. None leaves a value to the preset, the detection or the machine."""

    preset: str | None = declare(
        SCORING, one_of(PRESET_NAMES), "{}. Default: blastp for proteins, else textbook.", displaces=_SET_BY_PRESET
    )
    mode: str | None = declare(SCORING, one_of(MODES, "custom"), "{}. Default: the preset's.", displaces=("free_ends",))
    free_ends: frozenset[str] | None = declare(
        SCORING, FREE_ENDS, "Overhangs that cost nothing, any of: {}.", displaces=("mode",)
    )
    match: Fraction | None = declare(SCORING, SCORE, "The score of two equal letters.")
    mismatch: Fraction | None = declare(SCORING, SCORE, "The score of two different letters, such as -1.")
    matrix: Matrix | None = declare(
        SCORING,
        MATRIX,
        "A substitution matrix: BLOSUM62, PAM250, ... or a file.",
        excludes=("match", "mismatch"),
        displaces=("ambiguity",),
    )
    gap: Fraction | None = declare(
        SCORING, PENALTY, "The penalty of each gap letter, in either sign.", excludes=("gap_open", "gap_extend")
    )
    gap_open: Fraction | None = declare(SCORING, PENALTY, "The penalty of a gap's first letter.")
    gap_extend: Fraction | None = declare(SCORING, PENALTY, "The penalty of each further letter.")
    alphabet: str = declare(SCORING, one_of(("auto", *ALPHABETS)), "{}.", default="auto", label="Alphabet")
    ties: tuple[Move, ...] = declare(
        SCORING,
        TIE_ORDER,
        "The moves that traceback prefers. Default: diag,up,left.",
        default=DEFAULT_TIES,
        label="Ties",
    )
    strand: str = declare(
        SCORING, one_of(STRANDS), "The strand of B: {} (the better one).", default="plus", label="Strand"
    )

    engine: str = declare(ENGINE, one_of(ENGINES), "{}. All give the same alignment.", default="auto", saved_since=None)
    band: BandRequest | None = declare(
        ENGINE,
        BAND,
        "Keep to this many cells of each anti-diagonal. May lose the optimum.",
        displaces=("confidence", "hits"),
        label="Band",
    )
    threads: int | None = declare(
        ENGINE, whole_number(1, MAX_THREADS), "Default: the cores that this process may use.", saved_since=None
    )
    max_memory: int = declare(
        ENGINE, memory_size(MIN_MAX_MEMORY), "Such as 500M. Default: 1G.", default=DEFAULT_MAX_MEMORY, saved_since=None
    )

    ambiguity: bool | None = declare(
        SCORING, SWITCH, "IUPAC codes match what they stand for; N is unknown.", saved_since=2, label="Ambiguity"
    )
    # None is linear, except where a command takes the topology from the file.
    circular: bool | None = declare(
        SCORING,
        SWITCH,
        "A is a circle: B may start anywhere on it.",
        saved_since=2,
        label="Circular",
        opposite=("linear", "A is no circle, whatever its file says."),
    )
    trim: bool = declare(
        SCORING, SWITCH, "Leave free overhangs out of positions, rows and identity.", default=False, saved_since=2
    )

    confidence: bool = declare(
        TRUST, SWITCH, "Mark each column by what it costs to do without it.", default=False, displaces=("band",)
    )
    hits: int | None = declare(
        TRUST,
        whole_number(1, MAX_REPEATS),
        "The N best alignments that share no pair. Local, or --mode fitting.",
        displaces=("band",),
    )
    min_score: Fraction | None = declare(TRUST, SCORE, "Leave out hits that score less.", needs="hits")
    shuffles: int | None = declare(
        TRUST, whole_number(1, MAX_REPEATS), "Say how often chance does as well, from N shuffles of B."
    )
    seed: int | None = declare(TRUST, whole_number(0, 2**53), "Of the shuffles. Default: 0.", needs="shuffles")
    dot_plot: bool = declare(TRUST, SWITCH, "Draw the k-mers that A and B share, on both strands.", default=False)

    def __post_init__(self) -> None:
        for first, second in _EXCLUSIONS:
            if getattr(self, first) is not None and getattr(self, second) is not None:
                raise UsageError(f"{flag(first)} and {flag(second)} contradict each other; give one", second)
        if self.ambiguity and self.matrix:
            raise UsageError("--ambiguity needs --match and --mismatch; --matrix scores the codes itself", "ambiguity")
        if self.free_ends is not None and self.mode not in (None, "global", "custom"):
            if mode_with_free_ends(self.free_ends).name != self.mode:
                raise UsageError(f"--free-ends and --mode {self.mode} contradict each other; give one", "free_ends")
        elif self.mode == "custom" and self.free_ends is None:
            raise UsageError("--mode custom needs --free-ends", "mode")
        self._check_trust_options()

    def __hash__(self) -> int:
        return self._hash

    @cached_property
    def _hash(self) -> int:
        """Options key a cache on every call, and fractions are slow to hash."""
        return hash(tuple(getattr(self, name) for name in DEFAULTS))

    def _check_trust_options(self) -> None:
        for name, needed in NEEDS.items():
            if getattr(self, name) is not None and getattr(self, needed) is None:
                raise UsageError(f"{flag(name)} needs {flag(needed)} N", name)
        if self.band and (self.confidence or self.hits):
            name = "hits" if self.hits else "confidence"
            raise UsageError(f"{flag(name)} looks at the whole table, so it cannot keep to --band", "band")
        mode = self.mode if self.free_ends is None else mode_with_free_ends(self.free_ends).name
        if self.hits and mode not in (None, *HIT_MODES):
            raise UsageError("--hits needs --mode local (parts of B) or --mode fitting (all of B)", "hits")

    @cached_property
    def trust_options(self) -> tuple[str, ...]:
        """Those of `TRUST_OPTIONS` that are on."""
        return tuple(name for name in TRUST_OPTIONS if getattr(self, name))

    @cached_property
    def symbols(self) -> str | None:
        """What a sequence may hold beside letters: a matrix's own symbols, or anything (None) in text.

        It is empty only if neither a matrix nor an alphabet was stated, and a reader is left to guess.
        """
        if self.alphabet == "text":
            return None
        if self.matrix:
            return self.matrix.rows + self.matrix.columns
        return "" if self.alphabet == "auto" else "*"


def _table() -> dict[str, Option]:
    table: dict[str, Option] = {}
    for declared in fields(Options):
        option = table[declared.name] = declared.metadata["option"]
        if option.opposite:
            name, help = option.opposite
            table[name] = Option(option.group, SWITCH, help, displaces=(declared.name,), saved_since=None)
    return table


# Every keyword, which is every field of `Options` and the opposite switches.
OPTIONS = _table()
DEFAULTS = {declared.name: declared.default for declared in fields(Options)}
NEEDS = {name: option.needs for name, option in OPTIONS.items() if option.needs}
# The options that ask how far an alignment can be trusted, without those that only qualify one of them.
TRUST_OPTIONS = tuple(name for name, option in OPTIONS.items() if option.group == TRUST and not option.needs)
_EXCLUSIONS = [(name, other) for name, option in OPTIONS.items() for other in option.excludes]
_OPPOSITES = [(name, option.opposite[0]) for name, option in OPTIONS.items() if option.opposite]


def displaced_by(name: str) -> set[str]:
    """The earlier choices that must go when this option is laid over them."""
    return {*OPTIONS[name].displaces, *(other for pair in _EXCLUSIONS if name in pair for other in pair)} - {name}


def parse_options(**given: Any) -> Options:
    """Options from typed text or Python values. `matrix` is a `Matrix` already; None means not given."""
    parsed = {}
    for name, value in given.items():
        if name not in OPTIONS:
            raise TypeError(f"unknown option {name!r}; the options are {', '.join(OPTIONS)}")
        if value is not None:
            try:
                parsed[name] = OPTIONS[name].type.parse(value)
            except ValueError as error:
                raise UsageError(f"{flag(name)}: {error}", name) from None
    for name, opposite in _OPPOSITES:
        if parsed.pop(opposite, False):
            if parsed.get(name):
                raise UsageError(f"{flag(name)} and {flag(opposite)} contradict each other; give one", opposite)
            parsed[name] = False
    return Options(**parsed)


@dataclass(frozen=True, eq=False)
class Settings:
    """Everything that decides the alignment, with nothing left open."""

    preset: str
    mode: Mode
    scoring: Scoring
    alphabet: str

    @property
    def gives_distance(self) -> bool:
        return self.scoring.is_edit_distance and not self.mode.local


@lru_cache(maxsize=256)
def resolve(options: Options, alphabet: str) -> Settings:
    """Lay the explicit options over the preset."""
    # B is a code for bases too, but a matrix over A, B and C is not about DNA.
    if options.alphabet == "auto" and alphabet in NUCLEIC and options.matrix and not options.matrix.has_bases:
        alphabet = "text"
    name = options.preset or default_preset(alphabet)
    preset = preset_for(name, alphabet)
    mode_name = options.mode or ("local" if options.hits else preset.mode)
    mode = MODES[mode_name] if options.free_ends is None else mode_with_free_ends(options.free_ends)

    match, mismatch, matrix = options.match, options.mismatch, options.matrix
    if matrix is None:
        if isinstance(preset.letters, str) and match is None and mismatch is None:
            matrix = builtin_matrix(preset.letters)
        else:
            usual = (1, -1) if isinstance(preset.letters, str) else preset.letters
            match, mismatch = _first(match, usual[0]), _first(mismatch, usual[1])

    gap_open = _first(options.gap, options.gap_open, preset.gaps[0])
    gap_extend = _first(options.gap, options.gap_extend, preset.gaps[1])
    if gap_extend < gap_open:
        raise UsageError(
            f"extending a gap ({format_number(gap_extend)}) may not cost more than opening one "
            f"({format_number(gap_open)}), since a long gap would then score better as many short ones; "
            "set both --gap-open and --gap-extend, or --gap",
            "gap_open" if options.gap_extend is None else "gap_extend",
        )
    ambiguity = preset.ambiguity if options.ambiguity is None else options.ambiguity
    ambiguity = ambiguity and matrix is None and alphabet in NUCLEIC
    return Settings(name, mode, Scoring(match, mismatch, matrix, gap_open, gap_extend, ambiguity), alphabet)


def _first(*values: Fraction | float | None) -> Fraction:
    return next(parse_decimal(value) for value in values if value is not None)
