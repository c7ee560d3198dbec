"""What the writers are given, and the wording that they share."""

from collections.abc import Iterable, Iterator
from decimal import Decimal
from typing import Any, NamedTuple

from nwtui.core.alignment import Alignment
from nwtui.core.bounds import band_is_proven
from nwtui.core.monitor import SILENT, Monitor
from nwtui.core.numbers import Number
from nwtui.core.options import Options, Settings
from nwtui.core.problem import Problem
from nwtui.core.sequence import Sequence
from nwtui.core.statistics import Run, is_overhang
from nwtui.core.table import Table
from nwtui.formats.names import printable

ALPHABET_NAMES = {"dna": "DNA", "rna": "RNA", "protein": "protein", "text": "text"}
_PHRED_33 = bytes(range(ord("!"), ord("~"))).ljust(256, b"~")


class Style(NamedTuple):
    """How `text` is laid out. `fold` shortens long overhangs. Of the other formats, only `diff`'s take `columns`."""

    width: int = 80
    colour: bool = False
    ascii: bool = False
    fold: bool = False
    columns: tuple[str, ...] = ()


class Compared(NamedTuple):
    """The records and options from which `diff` made a problem, which holds only a stretch of each.

    `reads` are all those of the sample called `name`, if `b` is one of several traces.
    """

    a: Sequence
    b: Sequence
    options: Options
    min_quality: int | None
    min_peak_share: float | None = None
    name: str = ""
    reads: tuple[Sequence, ...] = ()


class Report(NamedTuple):
    """A result. With no `alignment` it is a score alone.

    `alternatives` lists optimal alignments, `alignment` first; it is read once, so it may be lazy.
    """

    problem: Problem
    scaled_score: int
    alignment: Alignment | None = None
    count: int | None = None  # type: ignore[assignment]
    alternatives: Iterable[Alignment] = ()
    table: Table | None = None
    show_matrix: bool = False
    show_directions: bool = False
    monitor: Monitor = SILENT
    compared: Compared | None = None

    @classmethod
    def of(cls, alignment: Alignment, **rest: Any) -> "Report":
        return cls(alignment.problem, alignment.scaled_score, alignment, **rest)

    @property
    def score(self) -> Number:
        return self.problem.unscale(self.scaled_score)

    @property
    def exact(self) -> bool:
        return self.alignment.exact if self.alignment else band_is_proven(self.problem, self.scaled_score)

    @property
    def strand(self) -> str:
        return "minus" if self.problem.b.minus else "plus"

    @property
    def edit_distance(self) -> Number | None:
        return -self.score if self.problem.settings.gives_distance else None

    @property
    def hits(self) -> list[Alignment] | None:
        """None unless they were asked for. If none is good enough, `alignment` is the best that there is."""
        return self.alignment.hits if self.alignment else None

    def alignments(self) -> Iterator[Alignment]:
        """The hits or the alternatives, or else the one alignment."""
        if self.hits is not None:
            yield from self.hits
            return
        listed = False
        for alignment in self.alternatives:
            listed = True
            yield alignment
        if self.alignment and not listed:
            yield self.alignment


class WrappedLine(NamedTuple):
    """One line of a wrapped sequence, with the record's positions of its first and last letter.

    A line of gaps alone has the position of the letter before it, as in EMBOSS.
    """

    text: str
    first: int
    last: int


def wrapped_rows(sequence: Sequence, aligned: str, start: int, width: int) -> Iterator[WrappedLine]:
    """`aligned` begins with `sequence.letters[start]`."""
    last = sequence.position(start - 1)
    for column in range(0, len(aligned), width):
        text = aligned[column : column + width]
        letters = len(text) - text.count("-")
        first = last
        if letters:
            first, last = sequence.position(start), sequence.position(start + letters - 1)
            start += letters
        yield WrappedLine(text, first, last)


def wrapped_blocks(
    alignment: Alignment, width: int, shown: slice = slice(None)
) -> Iterator[tuple[WrappedLine, str, WrappedLine]]:
    """A's line, the markers and B's line, `width` columns at a time."""
    problem, markers, skipped = alignment.problem, alignment.markers[shown], shown.start or 0
    top, bottom = (
        wrapped_rows(sequence, aligned[shown], start + skipped - aligned.count("-", 0, skipped), width)
        for sequence, aligned, start in zip((problem.a, problem.b), alignment.aligned, alignment.start, strict=True)
    )
    return zip(top, (markers[column : column + width] for column in range(0, len(markers), width)), bottom, strict=True)


def between_overhangs(alignment: Alignment) -> list[Run]:
    return [run for run in alignment.runs if not is_overhang(alignment.problem, run)]


def range_text(sequence: Sequence, start: int, end: int) -> str:
    """The 1-based positions of `letters[start:end]`: "3-20", or "90-100 and 1-7" across the origin of a circle."""
    first, last = sequence.position(start), sequence.position(end - 1)
    if last < first and not sequence.minus:
        return f"{first}-{sequence.record_length} and 1-{last}"
    return f"{first}-{last}"


def paint(text: str, colour: str, style: Style) -> str:
    return f"\x1b[{colour}m{text}\x1b[0m" if style.colour else text


def method(settings: Settings) -> str:
    """The mode, the alphabet and the scoring, for a format that has one line for comments."""
    return f"{settings.mode.describe()}; {settings.alphabet}; {printable(settings.scoring.describe())}"


def phred_text(qualities: bytes | None) -> str:
    """As FASTQ and SAM spell them."""
    return (qualities or b"").translate(_PHRED_33).decode()


def whole_digits(number: int) -> str:
    """`str` refuses a number of more than 4,300 digits, which a count of alignments can have."""
    return format(Decimal(number), "f")
