"""A named run of letters, and where it sits in the record that it came from."""

from dataclasses import dataclass, replace

from nwtui.core.alphabet import LATIN_BYTES
from nwtui.core.errors import DataError

MAX_LENGTH = 50_000_000

_DNA_COMPLEMENT = str.maketrans("ACGTURYKMBVDH", "TGCAAYRMKVBHD")
_RNA_COMPLEMENT = str.maketrans("ACGURYKMBVDH", "UGCAYRMKVBHD")


@dataclass(slots=True)
class Sequence:
    """Upper-case `letters`: the stretch of a record that starts `offset` letters into it.

    `trailing` letters of the record follow the stretch. On the minus strand `letters` is the
    stretch's reverse complement, while `offset` and `trailing` still count along the plus strand.
    """

    id: str
    letters: str
    description: str = ""
    offset: int = 0
    trailing: int = 0
    minus: bool = False

    def __len__(self) -> int:
        return len(self.letters)

    @property
    def record_length(self) -> int:
        return self.offset + len(self.letters) + self.trailing

    def position(self, index: int) -> int:
        """The 1-based place in the record of `letters[index]`."""
        return self.offset + (len(self.letters) - index if self.minus else index + 1)

    def span(self, start: int, end: int) -> tuple[int, int]:
        """The 0-based, half-open place in the record of `letters[start:end]`."""
        if self.minus:
            start, end = len(self.letters) - end, len(self.letters) - start
        return self.offset + start, self.offset + end

    def stretch(self, start: int, end: int) -> "Sequence":
        """`letters[start:end]`, keeping its place in the record."""
        first, last = self.span(start, end)
        return replace(self, letters=self.letters[start:end], offset=first, trailing=self.record_length - last)

    def reverse_complement(self) -> "Sequence":
        is_rna = "U" in self.letters and "T" not in self.letters
        letters = self.letters.translate(_RNA_COMPLEMENT if is_rna else _DNA_COMPLEMENT)[::-1]
        return replace(self, letters=letters, minus=not self.minus)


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
    if isinstance(value, str):
        text = value
    elif isinstance(value, bytes | bytearray | memoryview):
        text = bytes(value).decode(errors="replace")
    elif value is None:
        raise DataError(f"sequence {name} is None")
    else:
        text = str(getattr(value, "seq", value))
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


def is_letter(character: str, symbols: str | None = "") -> bool:
    if symbols is None:
        return character.isprintable() and character not in "- "
    return character.isalpha() or character == "*" or character in symbols
