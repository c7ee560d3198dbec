"""Finds titles and remarks among the lines of a sequence. Any word spells a protein, so they would align unnoticed."""

import re

from nwtui.core.alphabet import spells_three_letter_codes
from nwtui.formats.names import quoted
from nwtui.formats.readers.entry import Unreadable
from nwtui.formats.readers.letters.composition import WORD, base_share, is_in_even_groups, is_nucleotides

_SAMPLE = 1000
_LONGEST_WORD = 15
_MARK = re.compile("[-.~*]")
_CAPITALISED = re.compile(r"\n[ \t]*+[A-Z][a-z]{2,15}\b")
_FILLED_LINE = re.compile(r"(?m)^[^\n]*?[^\W\d_].*")


def find_prose(body: str, bare: bool) -> tuple[int, str] | None:
    """The index and the text of a line that reads as words. `bare` is a sequence that has no header.

    Titles and captions stand at the ends, and a page heading starts with a capitalised word.
    """
    first = list(_FILLED_LINE.finditer(body, 0, _SAMPLE))
    suspects = first[: 50 if bare else 2] + list(_FILLED_LINE.finditer(body, max(0, len(body) - _SAMPLE)))[-2:]
    if heading := _CAPITALISED.search(body):
        suspects += [line for line in [_FILLED_LINE.match(body, heading.start() + 1, heading.end() + 200)] if line]
    for line in suspects:
        start, end = line.span()
        others = "".join(WORD.findall(body[max(0, start - _SAMPLE) : start] + body[end : end + _SAMPLE]))
        if _reads_as_words(line[0], others, bare):
            return body.count("\n", 0, start), line[0]
    if bare and len(first) > 1 and _is_short_title(first[0][0], first[1][0]):
        return body.count("\n", 0, first[0].start()), first[0][0]
    return None


def refuse_prose(body: str, bare: bool) -> None:
    """Raises if a line reads as words."""
    if prose := find_prose(body, bare):
        remedy = "put '>' before a title, or delete it" if bare else "a header must fit on its '>' line"
        raise _refusal(prose[1], "words", remedy, prose[0])


def doubt_about(body: str, has_numbering: bool) -> str | None:
    """What to say of a bare text that passes for a sequence, but may be something else. Raises if it hardly can be."""
    sample = body[: 10 * _SAMPLE]
    lines, letters = _FILLED_LINE.findall(sample), "".join(WORD.findall(sample))
    if not lines:
        return None
    is_bases = base_share(letters) >= 0.9
    if has_numbering:
        # Beside a few letters, the only numbers to expect are the first position and the last.
        numbers = {word for line in lines for word in line.split() if re.search("[0-9]", word)}
        is_narrow = max(sum(map(str.isalpha, line)) for line in lines) < (4 if is_bases else 10)
        if (is_narrow and numbers - {"1", str(len(letters))}) or len(re.findall("[0-9]+", sample)) > len(letters) + 1:
            raise _refusal(lines[0], "a name or as numbers", "give the sequence itself", 0)
    is_dna = re.search("(?i)[ACGTU]{10}", letters) and base_share(letters) >= 0.75
    if is_dna and (strangers := sorted(letter for letter in set(letters) if not is_nucleotides(letter, 0))):
        return f"kept {quoted(''.join(strangers))} among its bases, though no nucleotide has that code"
    if is_bases and re.fullmatch("[A-Zrmd]++", letters) and re.search("[rmd][ACGTU]", letters):
        return "read a lower-case r, m or d as an ambiguity code, not as the mark of a sugar"
    if not is_bases and len(re.findall("[a-z][A-Z]", sample)) > max(2, len(letters) // 5):
        return "took every letter as a residue, though its case changes as in a notation"
    if spells_three_letter_codes(letters):
        return "took every letter as a residue; if these are three-letter codes, part them with '-'"
    groups = WORD.findall(_MARK.sub("N", lines[0]))
    if (groups[1:] and min(map(len, groups)) >= 15) or not (is_bases or all(map(is_in_even_groups, lines))):
        return "joined the pieces of a line into one sequence; a '>name' line starts a separate one"
    return None


def _refusal(line: str, reading: str, remedy: str, index: int) -> Unreadable:
    if re.search(r"\w[\t,;]\w", line):
        remedy = "if this is a table, head its column of sequences with 'Sequence'"
    return Unreadable(f"has {quoted(line)}, which reads as {reading}, not as sequence; {remedy}", index)


def _reads_as_words(line: str, others: str, bare: bool) -> bool:
    """`others` are the letters of the lines around it."""
    words = WORD.findall(_MARK.sub("", line))
    letters, is_even = "".join(words), is_in_even_groups(line)
    # dbSNP sets the variant's code on a line of its own.
    if len(letters) == 1 and _is_codes(letters) and not bare:
        return False
    if len(words) > 1 and _is_foreign(words[0], "".join(words[1:]) + others, least=10 if bare else 40):
        return True
    if bare and len(words) > 1 and _has_a_remark(words, is_even):
        return True
    # Single letters under codons are their translation.
    if bare and len(words) == len(letters) > 1 and others and base_share(letters) < 0.6 and base_share(others) > 0.95:
        return True
    if _is_codes(letters) and base_share(letters) > 0.7:
        return False
    if _is_foreign(letters, others, least=max(4, len(letters) // 2) if bare else max(20, 2 * len(letters))):
        return True
    capitalised = any(len(word) > 2 and word.istitle() for word in words)
    phrase = len(words) > 1 and len(letters) < 30 and letters.islower()
    if others.isupper() and not letters.isupper() and (not is_even or (bare and (capitalised or phrase))):
        return True
    return capitalised and not is_even


def _has_a_remark(words: list[str], is_even: bool) -> bool:
    """Whether a short word stands out from the longest, as "Tm", "nt" or "HPLC" does beside an oligo."""
    main = max(words, key=len)
    is_oligo = len(main) > 10 and base_share(main) > 0.9
    if is_even and not is_oligo:
        return False
    for word in (word for word in words if len(word) <= _LONGEST_WORD):
        is_other_case = not word.isupper() if main.isupper() else main.islower() and not word.islower()
        is_apart = len(word) > 1 and (is_other_case or (is_oligo and word is words[0]))
        if is_apart and (word == "nt" or base_share(word) < (0.7 if is_oligo and main is words[0] else 0.5)):
            return True
        if word.isascii() and not main.isascii():
            return True
        # Proteins seldom have these letters, and words seldom lack them.
        if not _is_codes(word) and (base_share(word) < 0.8 if is_oligo else re.search("(?i)[BJOUZ]", word)):
            return True
    return False


def _is_foreign(word: str, rest: str, least: int) -> bool:
    """Whether `rest` is DNA or RNA of at least this length, and `word` cannot be more of it."""
    if len(rest) < least or base_share(rest) < 0.95 or len(set(rest.upper()) & set("ACGTU")) < 3:
        return False
    if _is_codes(word):
        return base_share(word) < 0.7 and (word.isupper(), word.islower()) != (rest.isupper(), rest.islower())
    return base_share(word) < 0.8


def _is_codes(word: str) -> bool:
    """Whether a word spells nucleotides. Inosine does not count, since words are full of I."""
    return is_nucleotides(word, 0) and "I" not in word.upper()


def _is_short_title(first: str, second: str) -> bool:
    """Whether the first line is too short for a wrapped sequence."""
    title, letters = ("".join(WORD.findall(_MARK.sub("N", line))) for line in (first, second))
    return len(title) < 30 and 2 * len(title) < len(letters) and base_share(title) < 0.9
