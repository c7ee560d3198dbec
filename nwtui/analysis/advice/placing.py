"""Where one sequence really lies on the other, told by a few words that the other holds exactly once."""

from itertools import pairwise
from math import ceil, log
from typing import NamedTuple

from nwtui.analysis.advice.message import Advice
from nwtui.core.alignment import Alignment
from nwtui.core.modes import ENDS
from nwtui.core.options import Options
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
# Where no word is found, the other strand gets this many times the free words more, to find distant relatives.
_SECOND_LOOK = 3
# The letters at each end in which a small turn of a circle is looked for.
_END = 1000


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
    is_reversed = False
    troubles: list[str] = []
    remedy: dict[str, str | bool] = {}

    if nucleotides and 2 * len(words) < count:
        more = 0 if words else _SECOND_LOOK * min(_FREE_LETTERS // len(long), _MOST_WORDS)
        reversed_words = _shared_words(short, long, count + more, nucleotides, reverse=True)
        if len(reversed_words) >= min(_LEAST_WORDS, count - 1) + 3 * len(words):
            words, is_reversed = reversed_words, True
            if options.strand != "both":
                troubles.append("the other strand of B fits far better")
                remedy["strand"] = "both"

    turned = False
    if nucleotides and b_is_shorter and long.is_whole and words:
        turned = _wraps(words, len(long))
        if not (turned or is_reversed) and 2 * len(words) < count:
            turned = _wraps(sorted({*words, *_words_at_opposite_ends(short, long)}), len(long))
    if turned and not options.circular:
        troubles.append("B runs across the end of A into its start, as on a circle")
        remedy["circular"] = True

    ends_are_free = mode.a_start or mode.a_end if b_is_shorter else mode.b_start or mode.b_end
    if not (mode.local or ends_are_free) and _is_a_part(words, len(short), len(long), turned):
        names = ("B", "A") if b_is_shorter else ("A", "B")
        troubles.append(
            f"{names[0]} is much shorter ({len(short):,} letters) and was spread over all {len(long):,} of {names[1]}"
        )
        remedy |= _freed_overhangs(options, b_is_shorter)
    elif not (mode.local or mode.free_ends or turned) and _is_staggered(words, len(short), len(long)):
        troubles.append("only the end of one overlaps the start of the other")
        remedy |= {"mode": "semiglobal"} if options.free_ends is None else {"free_ends": ",".join(ENDS)}
    return Advice(", and ".join(troubles), remedy) if troubles else None


def _freed_overhangs(options: Options, of_a: bool) -> dict[str, str]:
    """`--mode` and `--free-ends` exclude each other, so the remedy keeps to the one that was given."""
    if of_a:
        return {"mode": "fitting"} if options.free_ends is None else {"free_ends": "a-start,a-end"}
    return {"free_ends": "b-start,b-end"} if options.mode is None else {"mode": "semiglobal"}


def _affordable_words(short: int, long: int, alignment: Alignment | None) -> int:
    """A good alignment may have been found in next to no time, and needs no second look."""
    count = _FREE_LETTERS // long
    stats = alignment.stats if alignment else None
    if stats and not (
        stats.matches >= 0.9 * short and min(stats.gap_opens, stats.gaps - stats.free_gaps) <= 0.05 * short
    ):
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


def _words_at_opposite_ends(short: Sequence, long: Sequence) -> list[Word]:
    """Between relatives, even steps may miss a small turn. The ends are short, so all their words can be tried."""
    size = min(_END, len(short) // 4)
    length = ceil(log(_END * _ODDS, 4))
    head, tail = long.letters[:size], long.letters[len(long) - size :]
    for first, same_end, other_end, other_first in (
        (0, head, tail, len(long) - size),
        (len(short) - size, tail, head, 0),
    ):
        words = []
        for place in range(first, first + size - length, length):
            word = short.letters[place : place + length]
            # A word that both ends hold is a terminal repeat's.
            if word in other_end and word not in same_end and len(set(word)) > 2:
                words.append(Word(place, other_first + other_end.index(word) - place))
        if len(words) >= _LEAST_WORDS:
            return words
    return []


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
    both_ends_are_placed = words[-1].place - words[0].place >= 0.9 * short
    return covered <= (0.9 if both_ends_are_placed else 2 / 3) * long


def _is_staggered(words: list[Word], short: int, long: int) -> bool:
    """Whether a quarter of each lies beyond the other's end."""
    if len(words) < _LEAST_WORDS:
        return False
    sticks_out_before = all(-shift > short / 4 and long - shift - short > long / 4 for _, shift in words)
    return sticks_out_before or all(shift > long / 4 and shift + short - long > short / 4 for _, shift in words)
