"""A named run of letters, and where it sits in the record that it came from."""

import os
from collections import UserString
from dataclasses import dataclass, field, replace

from nwtui.core.alphabet import LATIN_BYTES
from nwtui.core.errors import DataError
from nwtui.core.features import Annotation, Feature
from nwtui.core.nucleotides import reverse_complement
from nwtui.core.trace import Trace

MAX_LENGTH = 50_000_000


@dataclass(slots=True)
class Sequence:
    """Upper-case `letters`: the stretch of a record that starts `offset` letters into it.

    `trailing` letters of the record follow the stretch. On the minus strand `letters` is the
    stretch's reverse complement, while `offset` and `trailing` still count along the plus strand.
    On a circle the stretch may run across the origin, and `trailing` is then negative.

    `qualities` are Phred values, a byte for each of `letters`. `circular` is what the file says of the record.
    A Sanger read has the `trace` of its whole record.
    """

    id: str
    letters: str
    description: str = ""
    offset: int = 0
    trailing: int = 0
    minus: bool = False
    qualities: bytes | None = None
    circular: bool = False
    annotation: Annotation | None = field(default=None, compare=False)
    trace: Trace | None = field(default=None, compare=False, repr=False)

    def __len__(self) -> int:
        return len(self.letters)

    @property
    def record_length(self) -> int:
        return self.offset + len(self.letters) + self.trailing

    @property
    def is_whole(self) -> bool:
        return self.offset + self.trailing == 0

    @property
    def crosses_origin(self) -> bool:
        return self.trailing < 0

    @property
    def features(self) -> tuple[Feature, ...]:
        """Those of the whole record, in its positions; `index` leads from there to `letters`."""
        return self.annotation.features if self.annotation else ()

    def position(self, index: int) -> int:
        """The 1-based position in the record of `letters[index]`."""
        position = self.offset + (len(self.letters) - index if self.minus else index + 1)
        return position - self.record_length if self.crosses_origin and position > self.record_length else position

    def index(self, position: int) -> int | None:
        """Where in `letters` a 0-based position of the record is, if the stretch holds it."""
        if not 0 <= position < self.record_length:
            return None
        along = (position - self.offset) % self.record_length
        if along >= len(self.letters):
            return None
        return len(self.letters) - 1 - along if self.minus else along

    def span(self, start: int, end: int) -> tuple[int, int]:
        """The 0-based, half-open interval in the record of `letters[start:end]`.

        Across the origin of a circle, the end is no greater than the start.
        """
        if self.minus:
            start, end = len(self.letters) - end, len(self.letters) - start
        first, last, length = self.offset + start, self.offset + end, self.record_length
        if not self.crosses_origin or last <= length:
            return first, last
        return first % length, last - length

    def stretch(self, start: int, end: int) -> "Sequence":
        """`letters[start:end]`, keeping its coordinates in the record."""
        letters, first = self.letters[start:end], self.span(start, end)[0]
        qualities, trailing = self.qualities and self.qualities[start:end], self.record_length - first - len(letters)
        return replace(self, letters=letters, qualities=qualities, offset=first, trailing=trailing)

    def rotated(self, start: int) -> "Sequence":
        """A whole record as a circle that is cut open before `letters[start]`."""
        assert self.is_whole
        letters, qualities = self.letters, self.qualities
        offset = (self.offset + (-start if self.minus else start)) % (len(letters) or 1)
        letters, qualities = letters[start:] + letters[:start], qualities and qualities[start:] + qualities[:start]
        return replace(self, letters=letters, qualities=qualities, offset=offset, trailing=-offset)

    def as_read(self) -> "Sequence":
        """On the plus strand, and a whole circle from its origin."""
        plus = self.reverse_complement() if self.minus else self
        return plus.rotated(-plus.offset) if plus.is_whole and plus.offset else plus

    def reverse_complement(self) -> "Sequence":
        letters = reverse_complement(self.letters)
        return replace(self, letters=letters, qualities=self.qualities and self.qualities[::-1], minus=not self.minus)


def fold_case(text: str) -> str:
    """Upper case that keeps one letter for one: `ß` stays itself, so positions hold."""
    upper = text.upper()
    if len(upper) == len(text):
        return upper
    return "".join(letter.upper() if len(letter.upper()) == 1 else letter for letter in text)


def as_sequence(value: object, name: str, symbols: str | None = "") -> Sequence:
    """A sequence from a Python value. White space is dropped.

    Beside letters and `*` it may hold `symbols`; None allows any visible character but the gap's `-`.
    """
    if isinstance(value, Sequence):
        return value
    if getattr(value, "shape", None) == () and hasattr(value, "item"):
        # A NumPy scalar, or an array of no dimensions, stands for the string that it holds.
        value = held if isinstance(held := value.item(), str | bytes) else value
    if isinstance(value, str):
        text = value
    elif isinstance(value, bytes | bytearray | memoryview):
        text = bytes(value).decode(errors="replace")
    else:
        text = _text_of(getattr(value, "seq", value), name, any_symbols=symbols is None)
    # One pass over the bytes clears the usual input, several times quicker than str.isalpha and str.upper.
    others = text.encode().translate(None, LATIN_BYTES) if text.isascii() else b"?"
    if others and not others.isalpha():
        text = "".join(text.split())
        strays = [found for found in set(text) if not is_letter(found, symbols)]
        if strays:
            index = min(map(text.index, strays))
            raise DataError(f"sequence {name} has {text[index]!r} at position {index + 1}, which is not a letter")
    if len(text) > MAX_LENGTH:
        raise DataError(f"sequence {name} has {len(text):,} letters; the limit is {MAX_LENGTH:,}")
    return Sequence(name, fold_case(text) if others else text)


def _text_of(value: object, name: str, any_symbols: bool) -> str:
    """`str` spells anything, and `nan`, `True` or a file's name would pass for a protein."""
    if value is None:
        raise DataError(f"sequence {name} is None")
    kind = type(value)
    if isinstance(value, os.PathLike):
        raise DataError(f"sequence {name} is a {kind.__name__}; read the file first, for example with Bio.SeqIO.read")
    if getattr(value, "defined", True) is False:
        raise DataError(f"sequence {name} has a length but not all its letters, as a GenBank CONTIG record has")
    text = str(value)
    is_number = hasattr(kind, "__float__") and not (
        isinstance(value, str | UserString) or (kind is int and any_symbols)
    )
    describes_itself = (kind.__str__ is object.__str__ or hasattr(value, "shape")) and not text.isalnum()
    if is_number or describes_itself:
        raise DataError(f"sequence {name} is of type {kind.__name__}, not a string, bytes or a sequence record")
    return text


def is_letter(character: str, symbols: str | None = "") -> bool:
    if symbols is None:
        return character.isprintable() and character not in "- "
    return character.isalpha() or character == "*" or character in symbols
