"""The fast reader of tidy FASTA and FASTQ. Record by record, a short read costs more to parse than to align.

It gives up at the first text that needs any judgement, and `formats.sequences` takes over from there.
"""

from collections.abc import Iterable, Iterator
from functools import cached_property
from string import ascii_uppercase

from nwtui.core.alphabet import holds_inosine
from nwtui.core.sequence import Sequence
from nwtui.formats.readers.letters.cleaning import NEVER_NOTATION, may_hold_notation
from nwtui.formats.readers.records import MAX_TITLE
from nwtui.formats.readers.sequences.fasta import says_circular, sequence_in_title
from nwtui.formats.readers.sequences.fastq import phred_values

RUN_CHARACTERS = 2 << 20
_BASES = "ACGT"


class Untidy(Exception):
    """Raised when the next records are more than plain titles and Latin letters."""


class Run:
    """Consecutive records, as columns. Indexing gives a `Sequence`."""

    def __init__(self, titles: list[str], letters: list[str], qualities: list[str] | None = None) -> None:
        joined, all_titles = "".join(letters), "".join(titles)
        self.letters, self.packed = letters, joined.encode(errors="replace")
        if others := self.packed.translate(None, _BASES.encode()):
            if not others.isalpha():
                raise Untidy
            if not others.isupper():
                if others.translate(None, NEVER_NOTATION) and any(map(_has_notation, letters)):
                    raise Untidy
                self.letters, self.packed, joined = list(map(str.upper, letters)), self.packed.upper(), joined.upper()
        self.used = "".join([letter for letter in (ascii_uppercase if others else _BASES) if letter in joined])
        if "I" in self.used and any(map(holds_inosine, self.letters)):
            raise Untidy
        self._titles, self._qualities = titles, qualities
        self.ids = [title.partition(" ")[0] for title in titles] if " " in all_titles else titles
        if qualities is None and not all(letters):
            empty = (title for title, own in zip(titles, letters, strict=True) if not own)
            if any(map(sequence_in_title, empty)):
                raise Untidy
        if not (all(self.ids) and all_titles.isprintable() and max(map(len, titles)) <= MAX_TITLE):
            raise Untidy

    def __getitem__(self, index: int) -> Sequence:
        description = self._titles[index].partition(" ")[2].strip()
        qualities = phred_values(self._qualities[index]) if self._qualities else None
        circular = not self._qualities and "ircular" in description and says_circular(self._titles[index])
        return Sequence(self.ids[index], self.letters[index], description, qualities=qualities, circular=circular)

    @cached_property
    def quality_lines(self) -> list[str]:
        """Each record's quality line as written, or nothing if it has no valid one."""
        if self._qualities is None:
            return [""] * len(self.ids)
        if phred_values("".join(self._qualities)):
            return self._qualities
        return [line if phred_values(line) else "" for line in self._qualities]


def _has_notation(letters: str) -> bool:
    if not may_hold_notation(letters):
        return False
    from nwtui.formats.readers.letters.notation import has_notation

    return has_notation(letters)


def tidy_runs(pieces: Iterable[str]) -> Iterator[Run]:
    """The records of a file's text, which may be cut anywhere, in runs of many. Raises `Untidy` where it gives up."""
    parts: list[str] = []
    size = 0
    for piece in pieces:
        parts.append(piece)
        size += len(piece)
        if size >= RUN_CHARACTERS:
            run, rest = _split("".join(parts))
            yield run
            parts, size = [rest], 0
    text = "".join(parts).rstrip("\n")
    if text.startswith(">"):
        yield _split(text + "\n>")[0]
    elif text:
        run, rest = _split(text + "\n")
        if rest:
            raise Untidy
        yield run


def _split(text: str) -> tuple[Run, str]:
    """The whole records at the start of the text, and what follows them."""
    if text.startswith(">") and (end := text.rfind("\n>")) > 0:
        lines = text[:end].split("\n")
        if len(lines) % 2 == 0 and (titles := _without_mark(lines[::2], ">")):
            return Run(titles, lines[1::2]), text[end + 1 :]
        records = text[1:end].split("\n>")
        titles = [record.partition("\n")[0] for record in records]
        bodies = [record[len(title) :].replace("\n", "") for record, title in zip(records, titles, strict=True)]
        return Run(titles, bodies), text[end + 1 :]
    if text.startswith("@"):
        lines = text.split("\n")
        end = (len(lines) - 1) // 4 * 4
        headers, letters, marks, qualities = (lines[k:end:4] for k in range(4))
        if (
            (titles := _without_mark(headers, "@"))
            and {line[:1] for line in set(marks)} == {"+"}
            and list(map(len, letters)) == list(map(len, qualities))
            and " " not in "".join(qualities)
        ):
            return Run(titles, letters, qualities), "\n".join(lines[end:])
    raise Untidy


def _without_mark(headers: list[str], mark: str) -> list[str]:
    """The headers without their first character. Empty unless that is the mark in every one."""
    before, *titles = "\n".join(["", *headers]).split("\n" + mark)
    return titles if not before and len(titles) == len(headers) else []
