"""Tells the layout of a sequence from words and names. Any word spells a protein, so a title would align unnoticed."""

import re
from itertools import pairwise

from nwtui.core.alphabet import spells_three_letter_codes
from nwtui.formats.names import quoted
from nwtui.formats.readers.entry import Unreadable

SAMPLE_CHARACTERS = 1000
_BASES = b"ACGTUNacgtun"
_NUCLEOTIDE_CODES = frozenset(_BASES.decode() + "RYKMSWBDHVXrykmswbdhvx")
_WORD = re.compile(r"[^\W\d_]+")
_MARK = re.compile("[-.~*]")
_POSITION = r"(-?[0-9][0-9,]{0,14})"
_NUMBERED_LINE = rf"\s*+(?:{_POSITION}\s++)?([A-Za-z.*-][A-Za-z.*\s-]*+){_POSITION}?\s*+"
_CAPITALISED = re.compile(r"\n[ \t]*+[A-Z][a-z]{2,15}\b")
_FILLED_LINE = re.compile(r"(?m)^[^\n]*?[^\W\d_].*")


def find_prose(body: str, bare: bool) -> tuple[int, str] | None:
    """The index and the text of a line that reads as words. `bare` is a sequence that has no header.

    Titles and captions stand at the ends, and a page heading starts with a capitalised word.
    """
    first = list(_FILLED_LINE.finditer(body, 0, SAMPLE_CHARACTERS))
    suspects = (
        first[: 50 if bare else 2] + list(_FILLED_LINE.finditer(body, max(0, len(body) - SAMPLE_CHARACTERS)))[-2:]
    )
    if heading := _CAPITALISED.search(body):
        suspects += [line for line in [_FILLED_LINE.match(body, heading.start() + 1, heading.end() + 200)] if line]
    for line in suspects:
        start, end = line.span()
        others = body[max(0, start - SAMPLE_CHARACTERS) : start] + body[end : end + SAMPLE_CHARACTERS]
        if _reads_as_words(line[0], "".join(_WORD.findall(others)), bare):
            return body.count("\n", 0, start), line[0]
    if bare and len(first) > 1 and _is_short_title(first[0][0], first[1][0]):
        return body.count("\n", 0, first[0].start()), first[0][0]
    return None


def is_in_even_groups(line: str) -> bool:
    """A sequence is set in groups of one size, of which the last may be short. A gap belongs to its group."""
    groups = [len(group) for group in _WORD.findall(_MARK.sub("N", line))]
    return len(set(groups[:-1])) <= 1 and groups[-1:] <= groups[:1]


def has_position_numbers(lines: list[str]) -> bool:
    """Whether the numbers at the ends of these lines count the letters, or the codons, of one wrapped sequence."""
    found = (re.fullmatch(_NUMBERED_LINE, line) for line in lines)
    numbered = [
        (int((line[1] or line[3]).replace(",", "")), sum(map(str.isalpha, line[2])))
        for line in found
        if line and (line[1] or line[3])
    ]
    fits = [
        (step > 1 or second == 1) and any(abs(step * unit - count) <= 1 for count in (first, second) for unit in (1, 3))
        for (before, first), (after, second) in pairwise(numbered)
        for step in [abs(after - before)]
    ]
    return 2 * len(numbered) >= len(lines) > 0 and 2 * sum(fits) >= len(fits)


def doubt_about(body: str, has_numbering: bool) -> str | None:
    """What to say of a bare text that passes for a sequence, but may be something else. Raises if it hardly can be."""
    sample = body[: 10 * SAMPLE_CHARACTERS]
    lines = _FILLED_LINE.findall(sample)
    words = _WORD.findall(sample)
    letters = "".join(words)
    is_bases = _base_share(letters) >= 0.9
    widest = max((sum(map(str.isalpha, line)) for line in lines), default=0)
    # Beside a few letters, the only numbers to expect are the first position and the last.
    numbers = {word for line in lines for word in line.split() if has_numbering and re.search("[0-9]", word)}
    is_mostly_numbers = has_numbering and len(re.findall("[0-9]+", sample)) > len(letters) + 1 and bool(lines)
    if is_mostly_numbers or (widest < (4 if is_bases else 10) and not numbers <= {"1", str(len(letters))}):
        raise Unreadable(f"has {quoted(lines[0])}, which reads as a name or as numbers, not as sequence")
    is_dna = re.search("(?i)[ACGTU]{10}", letters) and _base_share(letters) >= 0.75
    if is_dna and (strangers := set(letters) - _NUCLEOTIDE_CODES - set("Ii")):
        return f"kept {quoted(''.join(sorted(strangers)))} among its bases, though no nucleotide has that code"
    if is_bases and re.fullmatch("[A-Zrmd]++", letters) and re.search("[rmd][ACGTU]", letters):
        return "read a lower-case r, m or d as an ambiguity code, not as the mark of a sugar"
    if not is_bases and len(re.findall("[a-z][A-Z]", sample)) > max(2, len(letters) // 5):
        return "took every letter as a residue, though its case changes as in a notation"
    if spells_three_letter_codes(letters):
        return "took every letter as a residue; if these are three-letter codes, part them with '-'"
    if lines and len(groups := lines[0].split()) > 1 and min(map(len, groups)) >= 15 and groups[0].isalpha():
        return "joined the long groups of a line into one sequence; a '>name' line starts a separate one"
    return None


def _reads_as_words(line: str, others: str, bare: bool) -> bool:
    words = _WORD.findall(_MARK.sub("", line))
    letters = "".join(words)
    # dbSNP sets the variant's code on a line of its own.
    if len(letters) == 1 and letters in _NUCLEOTIDE_CODES and not bare:
        return False
    if bare and len(words) > 1 and _has_label_or_translation(line, words, others):
        return True
    if len(words) > 1 and _is_foreign(words[0], "".join(words[1:]) + others, least=10 if bare else 40):
        return True
    if _NUCLEOTIDE_CODES.issuperset(letters) and _base_share(letters) > 0.7:
        return False
    if _is_foreign(letters, others, least=max(4, len(letters) // 2) if bare else max(20, 2 * len(letters))):
        return True
    even = is_in_even_groups(line)
    capitalised = any(len(word) > 2 and word.istitle() for word in words)
    phrase = len(words) > 1 and len(letters) < 30 and letters.islower()
    if others.isupper() and not letters.isupper() and (not even or (bare and (capitalised or phrase))):
        return True
    return (capitalised or bare) and not even


def _has_label_or_translation(line: str, words: list[str], others: str) -> bool:
    """Words that spell ambiguity codes, but stand where no sequence has them."""
    if len(words[0]) > 10 and _base_share(words[0]) > 0.9 and any(_is_remark(word, words[0]) for word in words[1:]):
        return True
    if is_in_even_groups(line):
        return len(words[0]) == 1 and _base_share("".join(words)) < 0.6 and bool(others) and _base_share(others) > 0.95
    is_upper = max(words, key=len).isupper()
    strangers = [word for word in words[1:] if len(word) > 1 and word.isupper() != is_upper]
    return any(_base_share(word) < 0.5 for word in (words[0], *strangers))


def _is_remark(word: str, bases: str) -> bool:
    """Such as "Tm", "nt" or "HPLC" after an oligo."""
    is_other_case = len(word) > 1 and word.isupper() != bases.isupper()
    return len(word) < 10 and (_is_foreign(word, bases, least=0) or (is_other_case and bool(word.strip("ACGTUacgtu"))))


def _is_foreign(word: str, rest: str, least: int) -> bool:
    """Whether `rest` is DNA or RNA, and `word` cannot be more of it."""
    if len(rest) < least or _base_share(rest) < 0.95 or len(set(rest.upper()) & set("ACGTU")) < 3:
        return False
    if _NUCLEOTIDE_CODES.issuperset(word):
        return _base_share(word) < 0.7 and (word.isupper(), word.islower()) != (rest.isupper(), rest.islower())
    return _base_share(word) < 0.8


def _is_short_title(first: str, second: str) -> bool:
    """A wrapped sequence fills its first line."""
    title, letters = ("".join(_WORD.findall(_MARK.sub("N", line))) for line in (first, second))
    return len(title) < 30 and 2 * len(title) < len(letters) and _base_share(title) < 0.9


def _base_share(letters: str) -> float:
    return 1 - len(letters.encode("ascii", "replace").translate(None, _BASES)) / max(len(letters), 1)
