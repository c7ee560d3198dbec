"""Spots words among the lines of a sequence. Any word spells a protein, so a title would align unnoticed."""

import re

SAMPLE_CHARACTERS = 4000
_BASES = frozenset("ACGTUNacgtun")
_NUCLEOTIDE_CODES = _BASES | frozenset("RYKMSWBDHVXrykmswbdhvx")
_WORD = re.compile(r"[^\W\d_]+")


def find_prose(body: str, bare: bool) -> int | None:
    """The index of a line at either end that reads as words. Under a header, only a line with spaces can."""
    first = body[:SAMPLE_CHARACTERS].split("\n")
    lines = dict(enumerate(first))
    if len(body) > SAMPLE_CHARACTERS:
        last = body[-SAMPLE_CHARACTERS:].split("\n")[1:]
        lines |= dict(enumerate(last, body.count("\n") + 1 - len(last)))
    # A gap is part of its word, so that an aligned row does not fall into many short ones.
    words = {index: _WORD.findall(re.sub("[-.~*]", "N", line)) for index, line in lines.items() if _WORD.search(line)}
    order = list(words)
    for index in dict.fromkeys(order[:2] + order[-2:]):
        others = "".join(["".join(words[other]) for other in order if other != index])
        line = _WORD.findall(re.sub("[-.~*]", "", lines[index]))
        if (bare or " " in lines[index].strip()) and _reads_as_words(line, words[index], others, bare):
            return index
    if bare and len(order) > 1 and _is_short_title("".join(words[order[0]]), "".join(words[order[1]])):
        return order[0]
    return None


def _reads_as_words(words: list[str], groups: list[str], others: str, bare: bool) -> bool:
    letters = "".join(words)
    if len(words) > 1 and _is_foreign(words[0], "".join(words[1:]) + others, least=10):
        return True
    if _NUCLEOTIDE_CODES.issuperset(letters) and _base_share(letters) > 0.7:
        return False
    if _is_foreign(letters, others, least=max(4, len(letters) // 2) if bare else 2 * len(letters)):
        return True
    even = len({len(group) for group in groups[:-1]}) <= 1 and len(groups[-1]) <= len(groups[0])
    capitalised = any(len(word) > 2 and word.istitle() for word in words)
    if bare and others and (capitalised or len(words) > 1 or len(letters) < 30):
        return (others.isupper() and not letters.isupper()) or (capitalised and not even)
    return capitalised and not even


def _is_foreign(word: str, rest: str, least: int) -> bool:
    """Whether `rest` is DNA or RNA, and `word` cannot be more of it."""
    if len(rest) < least or _base_share(rest) < 0.9 or len(set(rest.upper())) < 3:
        return False
    if _NUCLEOTIDE_CODES.issuperset(word):
        return _base_share(word) < 0.7 and (word.isupper(), word.islower()) != (rest.isupper(), rest.islower())
    return _base_share(word) < 0.8


def _is_short_title(first: str, second: str) -> bool:
    """A wrapped sequence fills its first line."""
    return len(first) < 30 and 2 * len(first) < len(second) and _base_share(first) < 0.9


def _base_share(letters: str) -> float:
    return sum(map(_BASES.__contains__, letters)) / max(len(letters), 1)
