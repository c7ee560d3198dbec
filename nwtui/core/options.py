"""The user's choices, checked once, and the settings that they come to for an alphabet."""

from collections.abc import Callable, Collection, Iterable
from dataclasses import dataclass, fields
from fractions import Fraction
from functools import cached_property, lru_cache
from typing import Any

from nwtui.core.alphabet import ALPHABETS
from nwtui.core.band import BandRequest, parse_band
from nwtui.core.errors import UsageError, flag
from nwtui.core.matrix import Matrix, builtin_matrix
from nwtui.core.modes import ENDS, MODES, Mode, mode_with_free_ends
from nwtui.core.moves import DEFAULT_TIES, Move
from nwtui.core.nucleotides import NUCLEIC
from nwtui.core.numbers import format_number, parse_decimal, parse_size
from nwtui.core.scoring import PRESET_NAMES, Scoring, default_preset, preset_for

ENGINES = ("auto", "basic", "diagonal", "numba", "simd")
STRANDS = ("plus", "minus", "both")
DEFAULT_MAX_MEMORY = 1 << 30
MIN_MAX_MEMORY = 1 << 20
MAX_THREADS = 1024
MAX_REPEATS = 10_000_000
# The options that ask how far an alignment can be trusted, and those that only qualify one of them.
QUESTIONS = ("confidence", "hits", "shuffles", "dot_plot")
DETAILS = {"min_score": "hits", "seed": "shuffles"}
HIT_MODES = ("local", "fitting")

_CONFLICTS = (("gap", "gap_open"), ("gap", "gap_extend"), ("matrix", "match"), ("matrix", "mismatch"))


@dataclass(frozen=True)
class Options:
    """Checked choices. None leaves a value to the preset, the detection or the machine."""

    preset: str | None = None
    mode: str | None = None
    free_ends: frozenset[str] | None = None
    match: Fraction | None = None
    mismatch: Fraction | None = None
    matrix: Matrix | None = None
    gap: Fraction | None = None
    gap_open: Fraction | None = None
    gap_extend: Fraction | None = None
    alphabet: str = "auto"
    ties: tuple[Move, ...] = DEFAULT_TIES
    strand: str = "plus"
    engine: str = "auto"
    band: BandRequest | None = None
    threads: int | None = None
    max_memory: int = DEFAULT_MAX_MEMORY
    ambiguity: bool | None = None
    # None is linear, except where a command takes the topology from the file.
    circular: bool | None = None
    trim: bool = False
    confidence: bool = False
    hits: int | None = None
    min_score: Fraction | None = None
    shuffles: int | None = None
    seed: int | None = None
    dot_plot: bool = False

    def __post_init__(self) -> None:
        for first, second in _CONFLICTS:
            if getattr(self, first) is not None and getattr(self, second) is not None:
                raise UsageError(f"{flag(first)} and {flag(second)} contradict each other; give one", second)
        if self.ambiguity and self.matrix:
            raise UsageError("--ambiguity needs --match and --mismatch; --matrix scores the codes itself", "ambiguity")
        if self.free_ends is not None and self.mode not in (None, "global", "custom"):
            if mode_with_free_ends(self.free_ends).name != self.mode:
                raise UsageError(f"--free-ends and --mode {self.mode} contradict each other; give one", "free_ends")
        elif self.mode == "custom" and self.free_ends is None:
            raise UsageError("--mode custom needs --free-ends", "mode")
        self._check_questions()

    def __hash__(self) -> int:
        return self._hash

    @cached_property
    def _hash(self) -> int:
        """Options key a cache on every call, and fractions are slow to hash."""
        return hash(tuple(getattr(self, field.name) for field in fields(self)))

    def _check_questions(self) -> None:
        for detail, question in DETAILS.items():
            if getattr(self, detail) is not None and getattr(self, question) is None:
                raise UsageError(f"{flag(detail)} needs {flag(question)} N", detail)
        if self.band and (self.confidence or self.hits):
            question = "hits" if self.hits else "confidence"
            raise UsageError(f"{flag(question)} looks at the whole table, so it cannot keep to --band", "band")
        mode = self.mode if self.free_ends is None else mode_with_free_ends(self.free_ends).name
        if self.hits and mode not in (None, *HIT_MODES):
            raise UsageError("--hits needs --mode local (parts of B) or --mode fitting (all of B)", "hits")

    @cached_property
    def questions(self) -> tuple[str, ...]:
        return tuple(name for name in QUESTIONS if getattr(self, name))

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


def parse_options(**given: Any) -> Options:
    """Options from typed text or Python values. `matrix` is a `Matrix` already; None means not given."""
    parsed = {}
    for name, value in given.items():
        if name not in _PARSERS:
            raise TypeError(f"unknown option {name!r}; the options are {', '.join(_PARSERS)}")
        if value is not None:
            try:
                parsed[name] = _PARSERS[name](value)
            except ValueError as error:
                raise UsageError(f"{flag(name)}: {error}", name) from None
    if parsed.pop("linear", False):
        if parsed.get("circular"):
            raise UsageError("--circular and --linear contradict each other; give one", "linear")
        parsed["circular"] = False
    return Options(**parsed)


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


def _one_of(choices: Collection[str], *unlisted: str) -> Callable[[object], str]:
    def parse(value: object) -> str:
        word = str(value).strip().lower()
        if word not in choices and word not in unlisted:
            raise ValueError(f"{str(value)[:40]!r} is not one of {', '.join(choices)}")
        return word

    return parse


def _words(value: str | Iterable[object]) -> list[str]:
    if isinstance(value, str):
        return value.replace(",", " ").split()
    if not isinstance(value, Iterable):
        raise ValueError(f"{value!r} is not a list of words")
    return [item.word if isinstance(item, Move) else str(item) for item in value]


def _parse_free_ends(value: str | Iterable[str]) -> frozenset[str]:
    return frozenset(_one_of(ENDS)(word.replace("_", "-")) for word in _words(value))


def _parse_ties(value: str | Iterable[object]) -> tuple[Move, ...]:
    order = tuple(Move[_one_of([move.word for move in Move])(word).upper()] for word in _words(value))
    if sorted(order) != list(Move):
        raise ValueError("name each of diag, up and left once, as in up,left,diag")
    return order


def _parse_switch(value: object) -> bool:
    """The app keeps every option as text."""
    return _one_of(("true", "false"), "1", "0")(value) in ("true", "1")


def _parse_penalty(value: Any) -> Fraction:
    return -abs(parse_decimal(value))


def _whole_number(least: int, most: int) -> Callable[[object], int]:
    def parse(value: object) -> int:
        text = str(value).strip()
        if not (text.isdecimal() and len(text) < 20 and least <= int(text) <= most):
            raise ValueError(f"{text[:40]!r} is not a whole number from {least} to {most}")
        return int(text)

    return parse


def _parse_max_memory(value: int | str) -> int:
    size = parse_size(value)
    if size < MIN_MAX_MEMORY:
        raise ValueError(f"{value} is under 1M; give a size with its unit, such as 500M or 2G")
    return size


_PARSERS: dict[str, Callable[[Any], Any]] = {
    "preset": _one_of(PRESET_NAMES),
    "mode": _one_of(MODES, "custom"),
    "free_ends": _parse_free_ends,
    "match": parse_decimal,
    "mismatch": parse_decimal,
    "matrix": lambda matrix: matrix,
    "gap": _parse_penalty,
    "gap_open": _parse_penalty,
    "gap_extend": _parse_penalty,
    "alphabet": _one_of(("auto", *ALPHABETS)),
    "ties": _parse_ties,
    "strand": _one_of(STRANDS),
    "engine": _one_of(ENGINES),
    "band": parse_band,
    "threads": _whole_number(1, MAX_THREADS),
    "max_memory": _parse_max_memory,
    "ambiguity": _parse_switch,
    "circular": _parse_switch,
    "linear": _parse_switch,
    "trim": _parse_switch,
    "confidence": _parse_switch,
    "hits": _whole_number(1, MAX_REPEATS),
    "min_score": parse_decimal,
    "shuffles": _whole_number(1, MAX_REPEATS),
    "seed": _whole_number(0, 2**53),
    "dot_plot": _parse_switch,
}
