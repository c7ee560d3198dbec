"""Spots words among the lines of a sequence. Any word spells a protein, so a title would align unnoticed."""

import re

SAMPLE_CHARACTERS = 1000
_BASES = b"ACGTUNacgtun"
_NUCLEOTIDE_CODES = frozenset(_BASES.decode() + "RYKMSWBDHVXrykmswbdhvx")
_WORD = re.compile(r"[^\W\d_]+")
_MARK = re.compile("[-.~*]")
_CAPITALISED = re.compile(r"\n[ \t]*+[A-Z][a-z]{2,15}\b")
_FILLED_LINE = re.compile(r"(?m)^[^\n]*?[^\W\d_].*")


def find_prose(body: str, bare: bool) -> tuple[int, str] | None:
    """The index and the text of a line that reads as words. `bare` is a sequence that has no header.

    Titles and captions stand at the ends, and a page heading starts with a capitalised word.
    """
    first = list(_FILLED_LINE.finditer(body, 0, SAMPLE_CHARACTERS))
    suspects = first[:2] + list(_FILLED_LINE.finditer(body, max(0, len(body) - SAMPLE_CHARACTERS)))[-2:]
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


def _reads_as_words(line: str, others: str, bare: bool) -> bool:
    words = _WORD.findall(_MARK.sub("", line))
    letters = "".join(words)
    if len(words) > 1 and _is_foreign(words[0], "".join(words[1:]) + others, least=10 if bare else 40):
        return True
    if _NUCLEOTIDE_CODES.issuperset(letters) and _base_share(letters) > 0.7:
        return False
    if _is_foreign(letters, others, least=max(4, len(letters) // 2) if bare else max(20, 2 * len(letters))):
        return True
    # A sequence is set in groups of one size. A gap belongs to its group.
    groups = [len(group) for group in _WORD.findall(_MARK.sub("N", line))]
    even = len(set(groups[:-1])) <= 1 and groups[-1] <= groups[0]
    capitalised = any(len(word) > 2 and word.istitle() for word in words)
    phrase = len(words) > 1 and len(letters) < 30 and letters.islower()
    if others.isupper() and not letters.isupper() and (not even or (bare and (capitalised or phrase))):
        return True
    return capitalised and not even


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
