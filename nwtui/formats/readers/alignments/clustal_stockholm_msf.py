"""Readers of Clustal, Stockholm and MSF: alignments in blocks, whose every line starts with its row's name.

Biopython's readers of these take quadratic time, and refuse the dialects of several aligners.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator

from nwtui.formats.readers.alignments.rows import Damaged, Rows, alignment_reader, of_one_length
from nwtui.formats.readers.entry import Input


@alignment_reader("clustal")
def clustal_entries(lines: list[str], source: Input) -> Iterator[tuple[str, str]]:
    """The rows of each alignment in a Clustal file."""
    title = next(line for line in lines if line.strip()).strip()
    starts = [index for index, line in enumerate(lines) if line.strip() == title]
    for start, end in zip(starts, [*starts[1:], len(lines)], strict=True):
        # The marks of conservation under a block count as a blank line.
        block_lines = (line if line.strip(" \t*:.+|") else "" for line in lines[start + 1 : end])
        yield from of_one_length(_named_rows(enumerate(block_lines, start + 2)))


@alignment_reader("stockholm")
def stockholm_entries(lines: list[str], source: Input) -> Iterator[tuple[str, str]]:
    """The rows of each alignment in a Stockholm file."""
    waiting: list[tuple[int, str]] = []
    is_open = False
    for number, line in enumerate(map(str.strip, lines), 1):
        if line == "//":
            yield from of_one_length(_named_rows(waiting))
            waiting, is_open = [], False
            continue
        is_open = is_open or bool(line)
        if not line.startswith("#"):
            waiting.append((number, line))
    if is_open:
        raise Damaged("it is cut short, with no '//' at its end")


@alignment_reader("msf")
def msf_entries(lines: list[str], source: Input) -> Iterator[tuple[str, str]]:
    """The rows of an MSF file, checked against the names and lengths in its header."""
    divider = next((index for index, line in enumerate(lines) if line.strip() == "//"), len(lines))
    stated = re.findall(r"(?m)^[ \t]*+Name: *+(\S++) ++(?:oo ++)?Len: *+([0-9]{1,12})", "\n".join(lines[:divider]))
    # A ruler holds only numbers.
    block_lines = (line if line.strip(" \t0123456789") else "" for line in lines[divider + 1 :])
    rows = _named_rows(enumerate(block_lines, divider + 2))
    if sorted(name for name, _ in rows) != sorted(name for name, _ in stated):
        raise Damaged("its rows are not those that its header lists" if rows else "it ends too soon")
    lengths = {name: int(length) for name, length in stated}
    for name, letters in rows:
        # Some programs state a row's length without its final gaps, and some without any.
        if not len(letters) - sum(map(letters.count, ".~-")) <= lengths[name] <= len(letters):
            raise Damaged(f"row {name} has {len(letters):,} columns, and the header says {lengths[name]:,}")
        yield name, letters


def _named_rows(lines: Iterable[tuple[int, str]]) -> Rows:
    """The rows, joined across blocks. Names that were cut to the same letters are told apart by their order."""
    pieces: dict[tuple[str, int], list[str]] = defaultdict(list)
    in_block: Counter[str] = Counter()
    for number, line in lines:
        if not line or line.isspace():
            in_block.clear()
            continue
        name, *groups = line.split()
        if len(groups) > 1 and groups[-1].isdigit():
            groups.pop()
        if not groups:
            raise Damaged(f"line {number} has a name and no letters")
        in_block[name] += 1
        pieces[name, in_block[name]].append("".join(groups))
    return [(name, "".join(row)) for (name, _), row in pieces.items()]
