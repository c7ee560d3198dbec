"""The reader of free text: whatever no format's signature claims, such as a pasted sequence or a list of primers.

`RULES` are tried in order. The first that fits decides what the records are, and if none does the text is
`one_sequence`. docs/input.md shows the same list.
"""

import re
from collections.abc import Iterator
from functools import cached_property
from itertools import islice

from nwtui.core.alphabet import spells_three_letter_codes
from nwtui.formats.readers.detect import with_head
from nwtui.formats.readers.entry import Entry, Input
from nwtui.formats.readers.letters.composition import WORD, is_in_even_groups, is_nucleotides
from nwtui.formats.readers.letters.notation import PRIME, has_notation, upper_strand
from nwtui.formats.readers.letters.prose import find_prose
from nwtui.formats.readers.splitting import split_at
from nwtui.formats.readers.tables.cells import is_clear_sequence, is_heading, sequence_letters
from nwtui.formats.readers.tables.text import text_table_entries
from nwtui.formats.readers.wrapping import LineWidths

_SAMPLE_LINES = 20_000
_MAX_NAME_WORDS = 4
# A line that has letters, and is no comment.
_LINE = re.compile(r"(?m)^(?![ \t]*+(?:[;#]|```))[^\n]*?[^\W\d_].*")
_FILLED_LINE = re.compile(r"\S.*")
_PARAGRAPH = re.compile(r"(?m)^(?:[ \t]*+\S.*+\n?)++")

Entries = Iterator[Entry] | list[Entry] | None


class FreeText:
    """The text that the rules look at. It is held whole only if `body` is asked for, so a table is streamed."""

    def __init__(self, source: Input) -> None:
        self.head, blocks = with_head(source.blocks)
        self.source, self.notify = source._replace(blocks=blocks), source.notify
        self.rest: Iterator[str] | None = None

    @cached_property
    def body(self) -> str:
        """All of the text, unless it is too long to hold and goes on in `rest`."""
        body, _, self.rest = next(split_at(self.source.blocks, "\n\0", self.source.held_characters))
        return body

    @cached_property
    def lines(self) -> list[str]:
        return [line[0] for line in islice(_LINE.finditer(self.body), _SAMPLE_LINES)]

    @cached_property
    def widths(self) -> LineWidths:
        return LineWidths(self.lines)

    @cached_property
    def may_be_several(self) -> bool:
        """Whether there are several lines, and no numbers, notation or qualifier that ties them together."""
        start = self.body[:10_000]
        is_tied = re.search(r"(?m)^(?![ \t]*+[;#])[^0-9\n]*+[0-9]|/translation", start) or has_notation(start)
        return len(self.lines) > 1 and (self.source.symbols is None or not is_tied)

    def parts(self, part: re.Pattern[str], unit: str = "") -> Iterator[Entry]:
        """An entry for each match. With a `unit`, a notice says so."""
        if unit:
            self.notify(f"took each {unit} as a sequence; under a '>name' line they would be one")
        line, counted = 1, 0
        for found in part.finditer(self.body):
            line, counted = line + self.body.count("\n", counted, found.start()), found.start()
            # Plain bases need none of the checks that a bare text gets.
            yield Entry(None if found[0].strip("ACGT") else "", found[0], line)


def entries(source: Input) -> Iterator[Entry]:
    """The records that the first fitting rule finds."""
    text = FreeText(source)
    # In the alphabet of text every mark is a letter, and any word is a sequence.
    rules = RULES if source.symbols is not None else (typed_words, pair)
    for rule in rules:
        # Only a table is read without holding it.
        if rule is not table and (not text.body or text.body.isspace() or text.rest):
            return iter([Entry(None, text.body, 1, rest=text.rest)] if text.rest else [])
        if (found := rule(text)) is not None:
            return iter(found)
    return iter(one_sequence(text))


def table(text: FreeText) -> Entries:
    """A name stands beside each sequence."""
    return None if text.head.startswith("/translation") else text_table_entries(text.head, text.source)


def typed_words(text: FreeText) -> Entries:
    """One typed line of words is their letters, unless a notation or a run of bases makes it more."""
    line = text.body.strip() if text.source.is_typed else ""
    if not line.replace(" ", "").isalpha():
        return None
    if has_notation(line) or spells_three_letter_codes(line) or re.search("(?i)[ACGTU]{10}", line):
        return None
    letters = line.replace(" ", "")
    if not (text.source.symbols is None or is_in_even_groups(line) or is_nucleotides(letters, 0.9)):
        text.notify("joined its words into one sequence")
    return [Entry("", letters, 1)]


def duplex(text: FreeText) -> Entries:
    """A strand above its complement is the upper strand, unless a pair is wanted."""
    if text.source.wants == "pair" and not re.search(PRIME, text.head):
        return None
    upper = upper_strand(text.body, text.notify)
    return None if upper is None else [Entry(None, upper, 1)]


def names_above(text: FreeText) -> Entries:
    """Names and whole sequences take turns, as in FASTA without its '>'."""
    lines = [line[0].strip() for line in islice(_FILLED_LINE.finditer(text.body), _SAMPLE_LINES)]
    names, sequences = lines[::2], lines[1::2]
    if len(names) != len(sequences) or len(lines) == _SAMPLE_LINES:
        return None
    is_counted = len(names) > 1 and all(
        name == str(number) or (len(name) == 1 and name.isalpha()) for number, name in enumerate(names, 1)
    )
    if not ((is_counted or all(map(_is_name_of, names, sequences))) and all(map(is_clear_sequence, sequences))):
        return None
    text.notify("took the line above each sequence as its name")
    titles = ("_".join(name.replace(":", " ").split()) for name in names)
    found = islice(text.parts(_FILLED_LINE), 1, None, 2)
    return (entry._replace(title=title, is_free_text=True) for title, entry in zip(titles, found, strict=True))


def headed_column(text: FreeText) -> Entries:
    """A first line such as "Sequence" is dropped, and the lines under it are a list unless they are wrapped."""
    if len(text.lines) < 2 or re.search(r"[A-Za-z][0-9]", text.lines[0]):
        return None
    words = WORD.findall(text.lines[0])
    if len(words) > 2 or not all(map(is_heading, words)) or LineWidths(text.lines).are_plainly_wrapped:
        return None
    text.notify("skipped its first line, as a heading")
    text.body = text.body.replace(text.lines.pop(0), "", 1)
    return marked_ends(text) or pair(text) or plain_list(text, is_headed=True) or one_sequence(text)


def marked_ends(text: FreeText) -> Entries:
    """Each line has a 5' end or a notation of its own, and so is a whole sequence."""
    if len(text.lines) < 2 or not all(map(_has_its_own_ends, text.lines[:200])):
        return None
    # The labels of one long oligo may fall on different lines.
    is_wrapped = text.widths.ends_usual_wrap and not re.search(PRIME, text.lines[1])
    return None if is_wrapped else text.parts(_LINE)


def pair(text: FreeText) -> Entries:
    """Two lines, where a pair is wanted, are A and B unless they are plainly one wrapped sequence."""
    if text.source.wants != "pair" or len(text.lines) != 2 or not text.may_be_several or text.widths.ends_usual_wrap:
        return None
    are_words = text.source.symbols is None or all(line.strip().isalpha() and len(line) < 15 for line in text.lines)
    return text.parts(_LINE, "line") if are_words or not find_prose(text.body, bare=True) else None


def plain_list(text: FreeText, is_headed: bool = False) -> Entries:
    """Lines or paragraphs that no wrapping would give are a sequence each. Where one is wanted, only oligos are."""
    if not text.may_be_several:
        return None
    if text.source.wants == "one" and not (is_headed or text.widths.are_oligos or has_notation(text.lines[0])):
        return None
    paragraphs = [LineWidths(found[0].split()) for found in islice(_PARAGRAPH.finditer(text.body), 200)]
    if not text.widths.are_wrapped and len(paragraphs) > 1 and all(each.fill_a_page for each in paragraphs):
        return text.parts(_PARAGRAPH, "paragraph")
    # With a title among them, the lines are read as one sequence, which refuses it and names the line.
    if text.widths.are_a_list(is_headed, len(paragraphs) > 1) and not find_prose(text.body, bare=True):
        return text.parts(_LINE, "line")
    return None


def one_sequence(text: FreeText) -> list[Entry]:
    """Anything else is one sequence, which is refused later if a line of it reads as words."""
    if text.may_be_several and not text.widths.are_plainly_wrapped:
        text.notify("joined its lines into one sequence; a '>name' line starts a separate one")
    return [Entry(None, text.body, 1)]


RULES = (table, typed_words, duplex, names_above, headed_column, marked_ends, pair, plain_list)


def _is_name_of(name: str, sequence: str) -> bool:
    holds_letters = re.search("NN|(?i:[ACGTU]{6}|[A-Z]{16})|/translation", name) or is_clear_sequence(name)
    if holds_letters or len(name.split()) > _MAX_NAME_WORDS or name.startswith(("#", ";", "```", "ORIGIN")):
        return False
    # Above a protein, a word in its own case may be its start.
    own_case = "[a-z ]+" if sequence[:2].islower() else "[A-Z ]+"
    if re.fullmatch(own_case, name) and not (is_nucleotides(sequence_letters(sequence)) or has_notation(sequence)):
        return False
    return find_prose(f"{name}\n{sequence}", bare=True) == (0, name)


def _has_its_own_ends(line: str) -> bool:
    if re.search(PRIME, line):
        return bool(re.match(rf"\W*+5{PRIME}", line))
    # Three-letter codes may be wrapped.
    return has_notation(line) and not spells_three_letter_codes("".join(WORD.findall(line)))
