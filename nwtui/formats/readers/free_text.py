"""Text that no signature claims. Any word spells a protein, so it is one sequence only when it looks like one.

It is tried as a table, then as a list with a sequence to each line or paragraph, and only then as one sequence.
"""

import re
from collections.abc import Iterator
from itertools import islice

from nwtui.core.alphabet import spells_three_letter_codes
from nwtui.formats.readers.detect import with_head
from nwtui.formats.readers.entry import Entry, Input
from nwtui.formats.readers.letters.cleaning import MAX_NOTATION
from nwtui.formats.readers.letters.notation import PRIME, has_notation, is_nucleotides, top_strand
from nwtui.formats.readers.letters.prose import find_prose, is_in_even_groups
from nwtui.formats.readers.splitting import split_at
from nwtui.formats.readers.tables.columns import is_clear_sequence, is_heading, sequence_letters
from nwtui.formats.readers.tables.text import text_table_entries

# The widths to which a sequence is wrapped. Narrower lines are more likely oligos, and wider ones whole sequences.
_WRAP_WIDTHS = range(40, 131)
_USUAL_WIDTHS = (50, 60, 70, 80, 100, 120)
_GROUP = 10
_SHORTEST_LISTED = 5
_SHORTEST_PRIMER = 15
_SAMPLE_LINES = 20_000
_MAX_NAME_WORDS = 4
_LINE = re.compile(r"(?m)^(?![ \t]*+(?:[;#]|```))[^\n]*?[^\W\d_].*")
_FILLED_LINE = re.compile(r"\S.*")
_PARAGRAPH = re.compile(r"(?m)^(?:[ \t]*+\S.*+\n?)++")
# Position numbers, the 5 and 3 of its ends, or the qualifier that it was copied with.
_MARK_OF_ONE_SEQUENCE = r"(?m)^(?![ \t]*+[;#])[^0-9\n]*+[0-9]|/translation"


def entries(source: Input) -> Iterator[Entry]:
    head, blocks = with_head(source.blocks)
    source = source._replace(blocks=blocks)
    # In the alphabet of text, every mark is a letter.
    is_text = source.symbols is None
    if not is_text and not head.startswith("/translation") and (table := text_table_entries(head, source)):
        yield from table
        return
    body, _, rest = next(split_at(blocks, "\n\0", source.held_characters))
    if rest:
        yield Entry(None, body, 1, rest=rest)
    elif source.is_typed and _is_plain_words(body.strip()):
        if not (is_text or is_in_even_groups(body) or is_nucleotides("".join(body.split()), 0.9)):
            source.notify("joined its words into one sequence")
        yield Entry("", "".join(body.split()), 1)
    elif not (is_text or source.wants_pair) and (top := top_strand(body)):
        source.notify("dropped the second line, which is the complement of the first")
        yield Entry(None, top, 1)
    elif body and not body.isspace():
        yield from _lines_or_whole(body, source)


def _is_plain_words(text: str) -> bool:
    """Typed words are letters to align, unless a notation or a run of bases makes them more."""
    is_words = text.replace(" ", "").isalpha()
    if not is_words or has_notation(text[:MAX_NOTATION]) or spells_three_letter_codes(text):
        return False
    return not re.search("(?i)[ACGTU]{10}", text)


def _lines_or_whole(body: str, source: Input) -> Iterator[Entry]:
    lines = [line[0] for line in islice(_LINE.finditer(body), _SAMPLE_LINES)]
    if source.symbols is not None and _are_named_above(body):
        source.notify("took the line above each sequence as its name")
        return _under_names(body)
    is_headed = source.symbols is not None and len(lines) > 1 and _is_column_heading(lines[0])
    if is_headed:
        source.notify("skipped its first line, as a heading")
        body = body.replace(lines.pop(0), "", 1)
    if len(lines) < 2:
        return iter([Entry(None, body, 1)])
    widths = [len("".join(line.split()).strip(',;"')) for line in lines]
    is_pair = source.wants_pair and len(lines) == 2 and not (widths[0] in _USUAL_WIDTHS and widths[1] < widths[0])
    if source.symbols is None:
        parts = _LINE if is_pair else None
    elif all(map(_has_its_own_ends, lines[:200])):
        return _parted(body, _LINE)
    elif re.search(_MARK_OF_ONE_SEQUENCE, body[:10_000]) or has_notation(body[:10_000]):
        return iter([Entry(None, body, 1)])
    elif not _is_wrapped(widths) and _is_in_paragraphs(body):
        parts = _PARAGRAPH
    else:
        is_apart = is_headed or _are_oligos(widths, lines[0], body)
        is_list = _is_list(widths, is_apart) and (is_headed or not _is_plainly_wrapped(widths, lines[0]))
        parts = _LINE if (is_pair or is_list) and not _has_title(body, lines, is_pair) else None
    if parts:
        unit = "line" if parts is _LINE else "paragraph"
        source.notify(f"took each {unit} as a sequence; under a '>name' line they would be one")
        return _parted(body, parts)
    if not _is_plainly_wrapped(widths, lines[0]):
        source.notify("joined its lines into one sequence; a '>name' line starts a separate one")
    return iter([Entry(None, body, 1)])


def _are_named_above(body: str) -> bool:
    """Names and whole sequences by turns: FASTA without its '>'."""
    lines = [line[0].strip() for line in islice(_FILLED_LINE.finditer(body), _SAMPLE_LINES)]
    names, sequences = lines[::2], lines[1::2]
    if len(names) != len(sequences) or len(lines) == _SAMPLE_LINES:
        return False
    is_counted = len(names) > 1 and all(
        name == str(number) or (len(name) == 1 and name.isalpha()) for number, name in enumerate(names, 1)
    )
    return (is_counted or all(map(_is_name_of, names, sequences))) and all(map(is_clear_sequence, sequences))


def _is_name_of(name: str, sequence: str) -> bool:
    holds_letters = re.search("NN|(?i:[ACGTU]{6}|[A-Z]{16})|/translation", name) or is_clear_sequence(name)
    if holds_letters or len(name.split()) > _MAX_NAME_WORDS or name.startswith(("#", ";", "```", "ORIGIN")):
        return False
    # Above a protein, a word in its own case may be its start.
    letters = sequence_letters(sequence)
    if not is_nucleotides(letters) and re.fullmatch("[A-Z ]+" if sequence.isupper() else "[a-z ]+", name):
        return False
    return find_prose(f"{name}\n{sequence}", bare=True) == (0, name)


def _under_names(body: str) -> Iterator[Entry]:
    lines = _parted(body, _FILLED_LINE)
    for name, entry in zip(lines, lines, strict=False):
        yield entry._replace(title="_".join(name.body.replace(":", " ").split()))


def _is_column_heading(line: str) -> bool:
    words = re.findall(r"[^\W\d_]+", line)
    return len(words) <= 2 and all(map(is_heading, words)) and not re.search(r"[A-Za-z][0-9]", line)


def _has_its_own_ends(line: str) -> bool:
    """A 5' mark and labels stand at a sequence's ends, so such a line is whole. Three-letter codes may wrap."""
    if re.search(PRIME, line):
        return bool(re.match(rf"\W*+5{PRIME}", line))
    return has_notation(line[:MAX_NOTATION]) and not re.fullmatch(r"[\s\d]*+(?:[A-Za-z]{3}[\s\d-]*+)++", line)


def _is_wrapped(widths: list[int]) -> bool:
    return len(set(widths[:-1])) <= 1 and widths[-1] <= widths[0]


def _is_plainly_wrapped(widths: list[int], first_line: str) -> bool:
    """So that no list of sequences is likely to have this shape."""
    if not _is_wrapped(widths):
        return False
    if len(first_line.split()[0]) == _GROUP < widths[0]:
        return True
    if widths[0] in _WRAP_WIDTHS:
        return widths[0] in _USUAL_WIDTHS or (len(widths) > 2 and widths[-1] < widths[0])
    return len(widths) > 2 and (
        widths[0] == _GROUP or widths[0] < _SHORTEST_LISTED or (len(widths) > 20 and widths[-1] < widths[0])
    )


def _are_oligos(widths: list[int], first_line: str, body: str) -> bool:
    """No one wraps a sequence to the odd length of a primer, or leaves a blank line in a short one."""
    is_odd_width = widths[0] % 5 != 0 and " " not in first_line.strip()
    return min(widths) >= _SHORTEST_PRIMER and (is_odd_width or "\n\n" in body.strip())


def _is_list(widths: list[int], is_apart: bool) -> bool:
    """Whether the lines can hardly be those of one wrapped sequence."""
    widest, ends_full = max(widths), widths[-1] == widths[0]
    if not _is_wrapped(widths):
        # Text that is copied from a page may wrap a little raggedly.
        is_ragged_wrap = widest in _WRAP_WIDTHS and widest >= _USUAL_WIDTHS[0] and 4 * min(widths[:-1]) >= 3 * widest
        has_full_lines = widest in _USUAL_WIDTHS and widths.count(widest) > 1
        return min(widths) >= 3 and not (is_ragged_wrap or has_full_lines)
    if widest in _WRAP_WIDTHS:
        return False
    if widest > _WRAP_WIDTHS[-1]:
        return ends_full or (len(widths) == 2 and widest % 50 != 0)
    return is_apart or (len(widths) > 2 and ends_full and widest >= _SHORTEST_LISTED and widest not in (10, 30))


def _has_title(body: str, lines: list[str], is_pair: bool) -> bool:
    """Then the text is read whole, which refuses it and names the line."""
    if is_pair and all(line.strip().isalpha() and len(line) < 15 for line in lines):
        return False
    return find_prose(body, bare=True) is not None


def _is_in_paragraphs(body: str) -> bool:
    paragraphs = [paragraph[0].split() for paragraph in islice(_PARAGRAPH.finditer(body), 200)]
    return len(paragraphs) > 1 and all(
        _is_wrapped(widths := list(map(len, lines))) and widths[0] in _WRAP_WIDTHS for lines in paragraphs
    )


def _parted(body: str, part: re.Pattern[str]) -> Iterator[Entry]:
    line, counted = 1, 0
    for found in part.finditer(body):
        line, counted = line + body.count("\n", counted, found.start()), found.start()
        # Plain bases need none of the checks that a bare text gets.
        yield Entry(None if found[0].strip("ACGT") else "", found[0], line)
