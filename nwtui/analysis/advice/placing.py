"""Where one sequence really lies on the other, told by a few words that the other holds exactly once."""

from itertools import pairwise
from math import ceil, log
from typing import NamedTuple

from nwtui.analysis.advice.message import Advice
from nwtui.core.alignment import Alignment
from nwtui.core.problem import Problem
from nwtui.core.sequence import Sequence

_MOST_WORDS = 32
_LEAST_WORDS = 3
# Searching this many letters takes about a twentieth of a command's start-up.
_FREE_LETTERS = 500_000
# A word's search costs about a tenth of filling this many columns.
_COLUMNS_PER_WORD = 1500
# Below this, every letter is in view and nothing is hidden.
_LEAST_LENGTH = 40
# A word turns up by chance once in this many searches.
_ODDS = 4000


class Word(NamedTuple):
    """A word starts at `place` in the shorter sequence, and `shift` letters later in the longer."""

    place: int
    shift: int


def advice_on_placing(problem: Problem, alignment: Alignment | None) -> Advice | None:
    options, mode = problem.options, problem.mode
    b_is_shorter = problem.m <= 1.5 * problem.n
    short, long = (problem.b, problem.a) if b_is_shorter else (problem.a, problem.b)
    if len(long) < _LEAST_LENGTH or problem.alphabet == "text":
        return None
    count = _affordable_words(len(short), len(long), alignment)
    nucleotides = problem.alphabet != "protein"
    words = _shared_words(short, long, count, nucleotides)
    troubles: list[str] = []
    remedy: dict[str, str | bool] = {}

    if nucleotides and 2 * len(words) < count:
        reversed_words = _shared_words(short, long, count, nucleotides, reverse=True)
        if len(reversed_words) >= min(_LEAST_WORDS, count - 1) + 3 * len(words):
            words = reversed_words
            if options.strand != "both":
                troubles.append("the other strand of B fits far better")
                remedy["strand"] = "both"

    turned = nucleotides and b_is_shorter and long.is_whole and _wraps(words, len(long))
    if turned and not options.circular:
        troubles.append("B runs across the end of A into its start, as on a circle")
        remedy["circular"] = True

    ends_are_free = mode.a_start or mode.a_end if b_is_shorter else mode.b_start or mode.b_end
    if not (mode.local or ends_are_free) and _is_a_part(words, len(short), len(long), turned):
        names = ("B", "A") if b_is_shorter else ("A", "B")
        troubles.append(
            f"{names[0]} is much shorter ({len(short):,} letters) and was spread over all {len(long):,} of {names[1]}"
        )
        remedy |= {"mode": "fitting"} if b_is_shorter else {"free_ends": "b-start,b-end"}
    return Advice(", and ".join(troubles), remedy) if troubles else None


def _affordable_words(short: int, long: int, alignment: Alignment | None) -> int:
    """A good alignment may have been found in next to no time, and needs no second look."""
    count = _FREE_LETTERS // long
    stats = alignment.stats if alignment else None
    if stats and not (stats.matches >= 0.9 * short and stats.gap_opens <= 0.05 * short):
        count = max(count + short // _COLUMNS_PER_WORD, _LEAST_WORDS)
    return min(count, _MOST_WORDS)


def _shared_words(short: Sequence, long: Sequence, count: int, nucleotides: bool, reverse: bool = False) -> list[Word]:
    """Words from even steps along `short` or its other strand, the first and last included."""
    length = ceil(log(len(long) * _ODDS, 4 if nucleotides else 15))
    last = len(short) - length
    if last < 0 or count < 2:
        return []
    text = long.letters.replace("U", "T")
    words = []
    for place in sorted({last * step // (count - 1) for step in range(count)}):
        start = last - place if reverse else place
        word = Sequence("", short.letters[start : start + length].replace("U", "T"))
        letters = (word.reverse_complement() if reverse else word).letters
        found = text.find(letters) if len(set(letters)) > 2 else -1
        if found >= 0 and text.find(letters, found + 1) < 0:
            words.append(Word(place, found - place))
    return words


def _wraps(words: list[Word], length: int) -> bool:
    """Whether the shift falls once, by about the whole length, and holds on both sides."""
    falls = [before.shift - after.shift for before, after in pairwise(words)]
    large = [fall for fall in falls if abs(fall) > length / 2]
    return len(words) >= _LEAST_WORDS and len(large) == 1 and 0.8 * length < large[0] < 1.1 * length


def _is_a_part(words: list[Word], short: int, long: int, turned: bool) -> bool:
    """Whether it lies in one place. Words from both ends of the longer sequence mean a deletion instead."""
    if len(words) < _LEAST_WORDS:
        return long >= 3 * short and long >= 2 * _LEAST_LENGTH
    shifts = [word.shift % long if turned else word.shift for word in words]
    covered = short + max(shifts) - min(shifts)
    return 3 * covered <= 2 * long
