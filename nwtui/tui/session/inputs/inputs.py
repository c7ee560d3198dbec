"""What the user has typed, pasted, opened and chosen. It may be wrong; aligning finds that out."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import TYPE_CHECKING, Any

from nwtui.core.alphabet import detect_alphabet
from nwtui.core.errors import NwtuiError, UsageError
from nwtui.core.matrix import Matrix
from nwtui.core.options import HIT_MODES, Options, Settings, displaced_by
from nwtui.core.sequence import Sequence
from nwtui.formats.keywords import keywords_of, make_options
from nwtui.formats.sequences import parse_text

if TYPE_CHECKING:
    from nwtui.analysis.diff.reference import DiffOptions
    from nwtui.analysis.diff.sample import Sample

SIDES = ("a", "b")
# A longer sequence is shown by its ends and replaced whole.
MAX_EDITABLE = 200
LETTERS_TO_TELL_ALPHABET = 10_000
# From this length on, the question is what differs.
LONG_LETTERS = 500
# The trust options that stay on in the app.
TRUST_OPTIONS = ("confidence", "hits")
# With any of these, the user has chosen how to align.
_SCORING = {"preset", *displaced_by("preset")} - {"ambiguity"}
_PRESETS_OF_DIFF = ("compare", "diverged")


@dataclass(frozen=True)
class Slot:
    """One side of the pair.

    A `sequence` that was read, from `record` of `file` if it has one; or else `text` that has yet to be.
    """

    text: str = ""
    sequence: Sequence | None = None
    file: str | None = None
    record: str | None = None
    # The file has no records to pick from, as with a saved result.
    saved: bool = False
    # The GFF3 file that its features came from.
    annotation_file: str | None = None
    # It came with an example, and the user has not changed it.
    is_example: bool = False
    # All the records of a reference that has several, or of the grouped sample of this `name`. `sequence` is the first.
    records: tuple[Sequence, ...] = ()
    name: str = ""
    # It is the sample of this `number` among those of these files. With no number, it stands for them all.
    among: tuple[str, ...] = ()
    number: int | None = None

    def as_sample(self, sequence: Sequence) -> "Sample":
        """`sequence` is its own, once it is read."""
        from nwtui.analysis.diff.sample import Sample

        return Sample(self.name or sequence.id, self.records) if self.records else Sample.of(sequence)

    @property
    def records_file(self) -> str | None:
        return None if self.saved else self.file

    @property
    def letters(self) -> str:
        return self.text if self.sequence is None else self.sequence.letters

    @property
    def editable(self) -> bool:
        return len(self.letters) <= MAX_EDITABLE and self.letters.isprintable()


@dataclass(frozen=True)
class Inputs:
    """The pair and its settings.

    `keywords` are those of `make_options`, as typed; a matrix from a file is kept as read.

    `assumed` are those among them that the app or an example chose, and a new pair may take away again. With `as_diff`,
    B is placed on A first, as by `nwtui diff`. `layout` is the one that the pair opens in. `choices` are those that
    only `diff` has, if the user made any.
    """

    slots: tuple[Slot, Slot] = (Slot(), Slot())
    keywords: Mapping[str, str | Matrix] = field(default_factory=dict)
    matrix_file: str | None = None
    assumed: Mapping[str, str] = field(default_factory=dict)
    as_diff: bool = False
    choices: "DiffOptions | None" = None
    layout: str = "learn"

    @cached_property
    def options(self) -> Options:
        return make_options(**self.keywords)[0]

    @cached_property
    def likely_alphabet(self) -> str:
        """The pair's alphabet, told from the first letters so as not to wait for a worker."""
        if self.options.alphabet != "auto":
            return self.options.alphabet
        a, b = (self.read(side)[0].letters[:LETTERS_TO_TELL_ALPHABET] for side in (0, 1))
        return detect_alphabet(a, b)

    @property
    def files(self) -> list[str]:
        (a, b), sheet = self.slots, self.choices.sample_sheet if self.choices else None
        return [file for file in (a.file, b.file, a.annotation_file, self.matrix_file, sheet, *b.among) if file]

    @property
    def sample_files(self) -> tuple[str, ...]:
        """Those whose samples may become B."""
        b = self.slots[1]
        return b.among or ((b.records_file,) if b.records_file else ())

    @property
    def is_one_file(self) -> bool:
        """Whether the reference is the first record of a file, and the samples are its others."""
        a = self.slots[0]
        return self.sample_files == (a.records_file,) and a.record is None and not a.records

    @property
    def has_own_scores(self) -> bool:
        return not _SCORING.isdisjoint(self.keywords)

    @property
    def is_grouped(self) -> bool:
        return self.choices is not None and self.choices.is_grouping

    @property
    def first_layout(self) -> str:
        """Several samples open side by side."""
        b = self.slots[1]
        return "samples" if self.as_diff and b.among and b.number is None else self.layout

    def read(self, side: int) -> tuple[Sequence, list[str]]:
        """One side's sequence and notices. An error names that side as its option."""
        slot, name, symbols = self.slots[side], SIDES[side].upper(), self.options.symbols
        if slot.sequence is not None:
            return slot.sequence, []
        try:
            records, notices = parse_text(slot.text, name, symbols)
        except NwtuiError as error:
            raise UsageError(str(error), SIDES[side]) from None
        return (records[0] if records else Sequence(name, "")), notices

    def with_slot(self, side: int, slot: Slot) -> "Inputs":
        return self.with_slots(*((self.slots[0], slot) if side else (slot, self.slots[1])))

    def without_example(self) -> "Inputs":
        """With no letters or settings of an example, which have no bearing on the user's own file."""
        if not all(slot.is_example for slot in self.slots):
            return self
        own = {name: value for name, value in self.keywords.items() if self.assumed.get(name) != value}
        return Inputs(keywords=own, matrix_file=self.matrix_file, choices=self.with_grouping().choices)

    def with_slots(self, first: Slot, second: Slot) -> "Inputs":
        """A new pair, with the layout and the defaults that suit it."""
        a, b = first.sequence, second.sequence
        own = {name: value for name, value in self.keywords.items() if self.assumed.get(name) != value}
        paired, defaults = replace(self, slots=(first, second), layout="learn"), {}
        is_sample = self.choices or second.among or (b and b.trace)
        if a and b and (max(len(a), len(b)) >= LONG_LETTERS or a.annotation or is_sample):
            paired = replace(paired, layout="compare")
            if "hits" in own:
                defaults = _hit_defaults(a, b) if self.assumed else {}
                assumed = {name: value for name, value in defaults.items() if name not in own}
                return replace(paired, keywords={**assumed, **own}, assumed=assumed, as_diff=False)
            scoring = _SCORING - {"preset"} if own.get("preset") in _PRESETS_OF_DIFF else _SCORING
            if self.as_diff or self.choices or (scoring.isdisjoint(own) and own.get("alphabet") != "text"):
                defaults = _diff_defaults(first.records or (a,), b)
        if not defaults and self.layout == "learn" and not self.as_diff:
            return paired
        assumed = {name: value for name, value in defaults.items() if name not in own}
        return replace(paired, keywords={**assumed, **own}, assumed=assumed, as_diff=bool(defaults))

    def with_grouping(self, **grouping: str) -> "Inputs":
        """With a `group`, a `group_pattern` or a `sample_sheet`, or else none. B is yet to be read anew."""
        if not (grouping or self.is_grouped):
            return self
        from nwtui.analysis.diff.reference import DiffOptions

        usual = DiffOptions()
        given: dict[str, Any] = {"group": None, "group_pattern": None, "sample_sheet": None, **grouping}
        choices = replace(self.choices or usual, **given)
        return replace(self, choices=None if choices == usual else choices)

    def with_keywords(self, **changes: str | Matrix | None) -> "Inputs":
        """The inputs with these keywords changed.

        None takes a keyword away. A mode that has no hits takes those away.
        """
        if changes.get("mode") not in (None, *HIT_MODES):
            changes |= {"hits": None, "min_score": None}
        keywords = {name: value for name, value in {**self.keywords, **changes}.items() if value is not None}
        return replace(self, keywords=keywords, matrix_file=None if "matrix" in changes else self.matrix_file)

    def with_hits(self, settings: Settings, **asked: str | None) -> "Inputs":
        """The inputs with a search for hits. In local mode, unless the user has chosen another that can have hits."""
        is_chosen = "mode" in self.keywords or "free_ends" in self.keywords
        mode = settings.mode.name if is_chosen and settings.mode.name in HIT_MODES else None
        searching = self.with_keywords(mode=mode, free_ends=None, **asked)
        return searching.with_slots(*self.slots) if self.as_diff else searching

    def without_hits(self) -> "Inputs":
        plain = self.with_keywords(hits=None, min_score=None)
        return plain.with_slots(*self.slots) if self.layout == "compare" else plain

    def with_options(self, options: Options) -> "Inputs":
        if self.as_diff:
            # A posed problem has settled these for one sample.
            mine = self.options
            options = replace(options, strand=mine.strand, circular=mine.circular, alphabet=mine.alphabet)
        same_matrix = options.matrix is not None and options.matrix == self.keywords.get("matrix")
        return replace(self, keywords=keywords_of(options), matrix_file=self.matrix_file if same_matrix else None)

    def swapped(self) -> "Inputs":
        a, b = self.slots
        return self.with_slots(b, a) if self.as_diff else replace(self, slots=(b, a))


def _shared_alphabet(a: Sequence, b: Sequence) -> str | None:
    """Either "dna", which stands for RNA too, or "protein", if both are of that kind."""
    from nwtui.core.nucleotides import NUCLEIC

    alphabets = {detect_alphabet(each.letters[:LETTERS_TO_TELL_ALPHABET]) for each in (a, b)}
    return "dna" if alphabets.issubset(NUCLEIC) else "protein" if alphabets == {"protein"} else None


def _diff_defaults(records: tuple[Sequence, ...], b: Sequence) -> dict[str, str]:
    """The keywords with which `nwtui diff` compares two of a kind. There are none for any other pair."""
    from nwtui.analysis.diff.reference import DEFAULTS

    if _shared_alphabet(records[0], b) is None:
        return {}
    return DEFAULTS | ({"circular": "true"} if all(each.circular and each.is_whole for each in records) else {})


def _hit_defaults(a: Sequence, b: Sequence) -> dict[str, str]:
    """Those of `diff`, with another preset: with gaps that cheap, chance alone would carry a hit across the table."""
    alphabet = _shared_alphabet(a, b)
    if alphabet == "dna":
        return _diff_defaults((a,), b) | {"preset": "blastn"}
    return {"preset": "blastp"} if alphabet else {}
