"""Reads spotless FASTA and FASTQ files in bulk: record by record, a short read costs more to parse than to align.

It gives up at the first text that needs any judgement, and `formats.sequences` takes over from there.
"""

from collections.abc import Iterable, Iterator
from itertools import repeat

from nwtui.core.sequence import Sequence
from nwtui.formats.readers.records import MAX_TITLE

RUN_CHARACTERS = 2 << 20


class Untidy(Exception):
    """The next records are not plain titles and Latin letters."""


class Run:
    """Consecutive records, as columns. Indexing gives a `Sequence`."""

    def __init__(self, titles: list[str], letters: list[str]) -> None:
        joined, all_titles = "".join(letters), "".join(titles)
        # bytes.isalpha is several times quicker than str.isalpha.
        packed = joined.encode()
        if not (packed.isalpha() and all_titles.isprintable() and max(map(len, titles)) <= MAX_TITLE):
            raise Untidy
        self._titles = titles
        self.ids = [title.partition(" ")[0] for title in titles] if " " in all_titles else titles
        self.letters = letters if packed.isupper() else list(map(str.upper, letters))
        if not all(self.ids):
            raise Untidy

    def __getitem__(self, index: int) -> Sequence:
        return Sequence(self.ids[index], self.letters[index], self._titles[index].partition(" ")[2].strip())


def tidy_runs(pieces: Iterable[str]) -> Iterator[Run]:
    """`pieces` is a file's text, cut anywhere."""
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
    if text.startswith(">"):
        *records, rest = text[1:].split("\n>")
        if records:
            titles, _, bodies = zip(*map(str.partition, records, repeat("\n")), strict=True)
            return Run(list(titles), [body.replace("\n", "") for body in bodies]), ">" + rest
    elif text.startswith("@"):
        lines = text.split("\n")
        end = (len(lines) - 1) // 4 * 4
        headers, letters, marks, qualities = (lines[k:end:4] for k in range(4))
        if (
            {line[:1] for line in headers} == {"@"}
            and {line[:1] for line in set(marks)} == {"+"}
            and list(map(len, letters)) == list(map(len, qualities))
            and " " not in "".join(qualities)
        ):
            return Run([line[1:] for line in headers], letters), "\n".join(lines[end:])
    raise Untidy
