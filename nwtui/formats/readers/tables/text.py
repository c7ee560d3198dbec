"""Finds the rows and cells of a table in text: CSV and its kin, or names and sequences with only spaces between."""

import csv
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from functools import partial
from itertools import islice

from nwtui.core.errors import DataError
from nwtui.formats.names import quoted
from nwtui.formats.readers.entry import MAX_CHARACTERS, Entry, Input
from nwtui.formats.readers.letters.notation import MODIFICATION, PRIME, is_nucleotides
from nwtui.formats.readers.letters.prose import has_position_numbers, is_in_even_groups
from nwtui.formats.readers.splitting import split_lines
from nwtui.formats.readers.tables.columns import (
    MIN_OLIGO,
    SAMPLE_ROWS,
    Row,
    find_layout,
    is_clear_sequence,
    sequence_letters,
    table_entries,
)

_SEPARATORS = "\t,;|:="
_GROUP = 10
_WHOLE_OLIGO = 15
_BLOCK_WIDTH = 40
_MAX_WORDS = 200
_MAX_NAME_WORDS = 6
_MAX_TITLE_LINES = 3
_WORD = re.compile(rf"\(?(5{PRIME}[^\t,;]{{6,500}}?3{PRIME}[\w-]*+)\)?|GC [\d.]++ ?%|[^\s,;]+")
# Too short to be told from words, but for their capitals beside a name that has none.
_SHORT_NAMED_BASES = r"(?:(?![acgtun]++ )[A-Z]?[a-z]\w*+:? ++[ACGTU]{3,9}+ *+(?:\n|\Z)\s*+){2,}+"

_NAMED = "took the words beside a sequence as its name"


def text_table_entries(head: str, source: Input) -> Iterator[Entry] | None:
    """None if the text that starts with `head` is no table."""
    lines = head.split("\n", 5 * SAMPLE_ROWS)[: 5 * SAMPLE_ROWS]
    if has_position_numbers([line for line in lines[:SAMPLE_ROWS] if re.search("[A-Za-z]", line)]):
        return None
    for separator in " " if re.fullmatch(_SHORT_NAMED_BASES, head) else _SEPARATORS:
        # A colon or an equals sign parts only one name from one sequence.
        if separator in head and (separator in " \t,;|" or all(line.count(separator) < 2 for line in lines)):
            read_rows = partial(_separated_rows, separator=separator, label=source.label)
            sample = _sample(read_rows(lines))
            if not _is_one_parted_sequence(sample, separator) and (layout := find_layout(sample)):
                if separator in " :=" or len(sample) == 1:
                    source.notify(_NAMED)
                return table_entries(read_rows(split_lines(source.blocks, source.label)), layout, source)
    if " " not in head and "\t" not in head:
        return None
    short_names = any(len(row.cells) > 1 and row.cells[0][:1].isalpha() for row in _sample(_spaced_rows(lines, False)))
    sample = _sample(_spaced_rows(lines, short_names))
    if _has_labels(sample) and (layout := find_layout(sample)):
        _refuse_blocks(sample, source)
        source.notify(_NAMED)
        return table_entries(_spaced_rows(split_lines(source.blocks, source.label), short_names), layout, source)
    return None


def _sample(rows: Iterator[Row]) -> list[Row]:
    try:
        return list(islice((row for row in rows if any(row.cells)), SAMPLE_ROWS))
    except DataError:
        return []


def _separated_rows(lines: Iterable[str], separator: str, label: str) -> Iterator[Row]:
    csv.field_size_limit(max(csv.field_size_limit(), MAX_CHARACTERS))
    reader = csv.reader((line + "\n" for line in lines), delimiter=separator, skipinitialspace=True)
    line = 1
    try:
        for cells in reader:
            if cells and not cells[0].startswith("sep="):
                yield Row(line, [cell.strip().strip("`") for cell in cells])
            line = reader.line_num + 1
    except csv.Error:
        raise DataError(f"{label}, line {line}: a quoted cell of this table has no end") from None


def _spaced_rows(lines: Iterable[str], short_names: bool) -> Iterator[Row]:
    """The cells of a line are by turns the words before a sequence and that sequence, and last the words after.

    With `short_names`, a first word such as A or CAT is a name though it spells bases.
    """
    for number, line in enumerate(lines, 1):
        words = [word[1] or word[0] for word in islice(_WORD.finditer(line), _MAX_WORDS)]
        if len(words) == _MAX_WORDS or line.lstrip().startswith(("#", ";")) or _is_one_sequence(words, short_names):
            yield Row(number, [line.strip()])
            continue
        cells: list[str] = []
        start = index = 0
        while index < len(words):
            end = _end_of_sequence(words, index, short_names or index > 0)
            if end > index:
                cells += [" ".join(words[start:index]), " ".join(words[index:end])]
                start = end
            index = max(end, index + 1)
        yield Row(number, [*cells, " ".join(words[start:])])


def _is_one_sequence(words: list[str], short_names: bool) -> bool:
    """Whether the line has no label."""
    if len(words) < 2:
        return True
    if short_names and len(words[0]) < min(MIN_OLIGO, len(words[1])):
        return False
    if _end_of_sequence(words, 0, may_be_name=False) == len(words):
        return True
    # Position numbers may stand around the groups.
    groups = [word for word in words if not word.isdigit()]
    if len(groups) < 2 or not "".join(groups).rstrip("*").isalpha() or len(groups[0]) > _GROUP:
        return False
    is_label_of_bases = not is_nucleotides(groups[0], 0) and is_nucleotides("".join(groups[1:]), 0.9)
    is_numbered_oligo = words[0].isdigit() and is_nucleotides("".join(groups))
    return is_in_even_groups(" ".join(groups)) and not (is_label_of_bases or is_numbered_oligo)


def _end_of_sequence(words: list[str], start: int, may_be_name: bool) -> int:
    """Where the sequence ends that starts with this word, which may be one of several groups. `start` if none does."""
    first, following = words[start], "".join(words[start + 1 : start + 2])
    end = start + 1
    # The first of several groups may carry a label.
    group = _without_marks(first).rpartition("-")[2]
    width = len(_without_marks(following))
    is_first_group = len(group) == width or 1 < len(group) < width <= _GROUP or re.match(MODIFICATION, first)
    if is_nucleotides(first) or (is_nucleotides(group) and is_first_group):
        longest_name = MIN_OLIGO - 1 if start == 0 else 1
        if may_be_name and len(first) <= longest_name and len(following) > max(len(first), 3):
            return start
        while end < len(words) and _continues_bases(group, group := _without_marks(words[end]).partition("-")[0]):
            end += 1
    elif len(first) == _GROUP and first.isalpha():
        while end < len(words) and len(words[end - 1]) == _GROUP >= len(words[end]) and _is_like(first, words[end]):
            end += 1
    cell = " ".join(words[start:end])
    return end if is_clear_sequence(cell) or len(sequence_letters(cell)) >= 8 else start


def _without_marks(word: str) -> str:
    return word if word.isupper() and word.isalpha() else re.sub(rf"{MODIFICATION}|[*+]|[rmd](?=[ACGTU])", "", word)


def _continues_bases(previous: str, word: str) -> bool:
    if len(previous) >= _WHOLE_OLIGO and len(word) >= _WHOLE_OLIGO:
        return False
    is_group = len(word) <= len(previous) <= _GROUP
    return is_nucleotides(word, 0 if is_group or "NN" in word else 0.8)


def _is_like(group: str, word: str) -> bool:
    return word.rstrip("*").isalpha() and word.isupper() == group.isupper()


def _is_one_parted_sequence(rows: list[Row], separator: str) -> bool:
    """A bar may mark a junction in one line, and tabs may part groups, as in a word processor's table."""
    if separator == "|":
        return len(rows) == 1 and all(map(is_nucleotides, rows[0].cells))
    is_narrow = separator == "\t" and all(len(cell) <= _GROUP for row in rows for cell in row.cells)
    return is_narrow and all(is_in_even_groups(" ".join(row.cells)) and "".join(row.cells).isalpha() for row in rows)


def _has_labels(rows: list[Row]) -> bool:
    """Spaces also part the groups of one sequence, so they make a table only if every sequence has a label."""
    data = [row for row in rows if len(row.cells) > 1]
    unlabelled = [row.cells[0] for row in rows if len(row.cells) == 1 and data and row.line > data[0].line]
    if not any(any(row.cells[::2]) for row in data) or any(map(_may_be_letters, unlabelled)):
        return False
    # Running text that mentions a sequence is no table.
    if len(rows) > 2 * len(data) + _MAX_TITLE_LINES or any(row.cells[0].count(" ") >= _MAX_NAME_WORDS for row in data):
        return False
    # Capitals beside a protein may be more of it, unless every row starts so.
    for row in data:
        if not is_nucleotides(sequence_letters(row.cells[1])):
            before, after = (re.fullmatch("[A-Z* -]+", row.cells[index]) for index in (0, 2))
            if after or len(row.cells) > 3 or (before and len(data) == 1):
                return False
    return True


def _may_be_letters(line: str) -> bool:
    """Whether a line with no label may be the rest of the sequence above it."""
    letters = re.sub(r"[\s\d*-]", "", line[:200])
    return (letters.isalpha() and letters.isupper()) or is_nucleotides(letters) or is_clear_sequence(line)


def _refuse_blocks(rows: list[Row], source: Input) -> None:
    named = [(row.cells[0].split()[0], len(row.cell(1))) for row in rows if len(row.cells) > 1 and row.cells[0]]
    counts = Counter(name for name, _ in named)
    for name, width in named:
        if width >= _BLOCK_WIDTH and min(counts.values()) > 1 and len({row.cells[0] for row in rows}) < len(rows):
            raise DataError(
                f"{source.label} seems to be the blocks of an alignment, since {quoted(name)} starts several lines; "
                "put a line 'CLUSTAL' above them, or export it as FASTA"
            )
