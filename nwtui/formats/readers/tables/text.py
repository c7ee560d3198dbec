"""The rows and cells of a table in text: CSV and its kin, or names and sequences with only spaces between."""

import csv
import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from itertools import islice

from nwtui.core.errors import DataError
from nwtui.formats.names import quoted
from nwtui.formats.readers.entry import MAX_CHARACTERS, Entry, Input
from nwtui.formats.readers.letters.composition import GROUP, has_position_numbers, is_in_even_groups, is_nucleotides
from nwtui.formats.readers.letters.notation import MODIFICATION, PRIME
from nwtui.formats.readers.splitting import split_lines
from nwtui.formats.readers.tables.cells import MIN_OLIGO, heads_sequences, is_clear_sequence, sequence_letters
from nwtui.formats.readers.tables.columns import SAMPLE_ROWS, Row, find_layout, table_entries

_WHOLE_OLIGO = 15
_BLOCK_WIDTH = 40
_MAX_WORDS = 200
_MAX_NAME_WORDS = 6
_MAX_TITLE_LINES = 3
# An oligo is one word from its 5' end to its 3' end.
_WORD = re.compile(rf"\(?(5{PRIME}[^\t,;]{{6,500}}?3{PRIME}[\w-]*+)\)?|GC [\d.]++ ?%|[^\s,;]+")
# Too short to be told from words, but for their capitals beside a name that has none.
_SHORT_NAMED_BASES = r"(?:(?![acgtun]++ )[A-Z]?[a-z]\w*+:? ++[ACGTU]{3,9}+ *+(?:\n|\Z)\s*+){2,}+"

RowReader = Callable[[Iterable[str]], Iterator[Row]]


def text_table_entries(head: str, source: Input) -> Iterator[Entry] | None:
    """The sequences of the table that starts with `head`, or None if the text is no table."""
    lines = head.split("\n", 5 * SAMPLE_ROWS)[: 5 * SAMPLE_ROWS]
    is_headed = "\t" in lines[0] and any(map(heads_sequences, lines[0].split("\t")))
    if not is_headed and has_position_numbers([line for line in lines[:SAMPLE_ROWS] if re.search("[A-Za-z]", line)]):
        return None
    for separator, read_rows in _row_readers(head, lines, source.label):
        sample = _sample(read_rows(lines))
        is_table = not _is_one_parted_sequence(sample, separator) if separator else _has_names(sample)
        if is_table and (layout := find_layout(sample)):
            if not separator:
                _refuse_alignment_blocks(sample, source.label)
            if separator in " :=" or len(sample) == 1:
                source.notify("took the words beside a sequence as its name")
            return table_entries(read_rows(split_lines(source.blocks, source.label)), layout, source)
        cells = sample[0].cells if is_table and len(sample) == 1 else []
        if cells[1:] and any(map(heads_sequences, cells)) and not any(map(is_clear_sequence, cells)):
            raise DataError(f"{source.label} is the header row of a table, with no sequences under it")
    return None


def _row_readers(head: str, lines: list[str], label: str) -> Iterator[tuple[str, RowReader]]:
    """Each separator that the text may have, with its reader. The last, "", stands for runs of spaces."""
    for separator in " " if re.fullmatch(_SHORT_NAMED_BASES, head) else "\t,;|:=":
        # A colon or an equals sign parts only one name from one sequence.
        if separator in head and (separator not in ":=" or all(line.count(separator) < 2 for line in lines)):
            yield separator, partial(_separated_rows, separator=separator, label=label)
    if " " in head or "\t" in head:
        rows = _sample(_spaced_rows(lines, starts_with_name=False))
        is_named = any(row.cells[1:] and row.cells[0][:1].isalpha() for row in rows)
        yield "", partial(_spaced_rows, starts_with_name=is_named)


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


def _is_one_parted_sequence(rows: list[Row], separator: str) -> bool:
    """Whether a bar only marks a junction in one line, or tabs only part groups, as in a word processor's table."""
    if separator == "|":
        return len(rows) == 1 and all(map(is_nucleotides, rows[0].cells))
    cells = [cell for row in rows for cell in row.cells if cell]
    if separator != "\t" or not "".join(cells).isalpha():
        return False
    if max(map(len, cells)) <= GROUP:
        return all(is_in_even_groups(" ".join(row.cells)) for row in rows)
    return len(cells) > 2 and len(cells[-1]) < len(cells[0]) and is_in_even_groups(" ".join(cells))


def _spaced_rows(lines: Iterable[str], starts_with_name: bool) -> Iterator[Row]:
    """Rows whose cells are by turns the words before a sequence and that sequence, and last the words after.

    If a row `starts_with_name`, a first word such as A or CAT is a name though it spells bases.
    """
    for number, line in enumerate(lines, 1):
        words = [word[1] or word[0] for word in islice(_WORD.finditer(line), _MAX_WORDS)]
        is_named = starts_with_name and len(words) > 1 and len(words[0]) < min(MIN_OLIGO, len(words[1]))
        if len(words) == _MAX_WORDS or line.lstrip().startswith(("#", ";")) or not (is_named or _may_have_name(words)):
            yield Row(number, [line.strip()])
            continue
        cells: list[str] = []
        start, index = 0, int(is_named and len(words[1]) > 3)
        while index < len(words):
            end = _end_of_sequence(words, index)
            if end > index:
                cells += [" ".join(words[start:index]), " ".join(words[index:end])]
                start = end
            index = max(end, index + 1)
        yield Row(number, [*cells, " ".join(words[start:])])


def _may_have_name(words: list[str]) -> bool:
    """Whether the words are more than the groups of one sequence, and the position numbers around those."""
    if len(words) < 2 or _end_of_sequence(words, 0) == len(words):
        return False
    groups = [word for word in words if not word.isdigit()]
    if len(groups) < 2 or not "".join(groups).rstrip("*").isalpha() or len(groups[0]) > GROUP:
        return True
    names_bases = not is_nucleotides(groups[0], 0) and is_nucleotides("".join(groups[1:]), 0.9)
    numbers_oligo = words[0].isdigit() and is_nucleotides("".join(groups))
    return names_bases or numbers_oligo or not is_in_even_groups(" ".join(groups))


def _end_of_sequence(words: list[str], start: int) -> int:
    """Where the sequence ends that starts with this word, which may be one of several groups. `start` if none does."""
    first, end = words[start], start + 1
    # The first of several groups may carry a label.
    group, width = _without_marks(first).rpartition("-")[2], len(_without_marks("".join(words[end : end + 1])))
    if start and len(first) == 1 and width > 3:
        # The F of "actin F ACGT...".
        return start
    is_first_group = len(group) == width or 1 < len(group) < width <= GROUP or re.match(MODIFICATION, first)
    if is_nucleotides(first) or (is_nucleotides(group) and is_first_group):
        while end < len(words) and _continues_bases(group, group := _without_marks(words[end]).partition("-")[0]):
            end += 1
    elif len(first) == GROUP and first.isalpha():
        next_group = r"[A-Z]{1,10}\**" if first.isupper() else r"(?![A-Z]+$)[A-Za-z]{1,10}\**"
        while end < len(words) and len(words[end - 1]) == GROUP and re.fullmatch(next_group, words[end]):
            end += 1
    cell = " ".join(words[start:end])
    return end if is_clear_sequence(cell) or len(sequence_letters(cell)) >= 8 else start


def _without_marks(word: str) -> str:
    return word if word.isupper() and word.isalpha() else re.sub(rf"{MODIFICATION}|[*+]|[rmd](?=[ACGTU])", "", word)


def _continues_bases(previous: str, word: str) -> bool:
    is_group = len(word) <= len(previous) <= GROUP
    return min(len(previous), len(word)) < _WHOLE_OLIGO and is_nucleotides(word, 0 if is_group or "NN" in word else 0.8)


def _has_names(rows: list[Row]) -> bool:
    """Whether every sequence among spaced rows has a name. Spaces also part the groups of one sequence."""
    data = [row for row in rows if len(row.cells) > 1]
    names = re.sub(rf" |[35]{PRIME}", "", "".join(name for row in data for name in row.cells[::2]))
    text = "".join(rows[0].cells) if rows else ""
    # On a line alone, more bases in the same case are more of the sequence.
    if not names or (len(rows) == 1 and is_nucleotides(names) and (text.isupper() or text.islower())):
        return False
    # A line with no name may be the rest of the sequence above it.
    for line in (row.cells[0] for row in rows if len(row.cells) == 1 and row.line > data[0].line):
        letters = re.sub(r"[\s\d*-]", "", line[:200])
        if (letters.isalpha() and letters.isupper()) or is_nucleotides(letters) or is_clear_sequence(line):
            return False
    # A word beside a protein, in its own case, may be more of it, unless every row starts so.
    for row in (row for row in data if not is_nucleotides(sequence_letters(row.cells[1]))):
        own_case = "[A-Z* -]+"
        if len(data) == 1 and not row.cells[1].isupper() and row.cells[1].isalpha():
            own_case = "[ac-ik-np-tv-y* ]+" if row.cells[1].islower() else "(?i)[ac-ik-np-tv-y* ]+"
        before, after = (re.fullmatch(own_case, row.cells[index]) for index in (0, 2))
        if after or len(row.cells) > 3 or (before and len(data) == 1):
            return False
    # Running text that mentions a sequence is no table.
    is_mostly_data = len(rows) <= 2 * len(data) + _MAX_TITLE_LINES
    return is_mostly_data and all(row.cells[0].count(" ") < _MAX_NAME_WORDS for row in data)


def _refuse_alignment_blocks(rows: list[Row], label: str) -> None:
    named = [(row.cells[0].split()[0], len(row.cell(1))) for row in rows if len(row.cells) > 1 and row.cells[0]]
    counts = Counter(name for name, _ in named)
    for name, width in named:
        if width >= _BLOCK_WIDTH and min(counts.values()) > 1 and len({row.cells[0] for row in rows}) < len(rows):
            raise DataError(
                f"{label} seems to be the blocks of an alignment, since {quoted(name)} starts several lines; "
                "put a line 'CLUSTAL' above them, or export it as FASTA"
            )
