"""Where one sequence really lies on the other, told by a few k-mers that the other holds exactly once."""

from collections.abc import Iterable
from itertools import pairwise
from typing import NamedTuple

from nwtui.analysis.advice.message import Advice
from nwtui.core.alignment import Alignment
from nwtui.core.kmers import even_starts, kmer_length, kmer_shift
from nwtui.core.modes import ENDS
from nwtui.core.nucleotides import NUCLEIC, reverse_complement, u_to_t
from nwtui.core.options import Options
from nwtui.core.problem import Problem

_MOST_KMERS = 32
_LEAST_KMERS = 3
# Searching this many letters takes about a twentieth of a command's start-up.
_FREE_LETTERS = 500_000
# A k-mer's search costs about a tenth of filling this many columns.
_COLUMNS_PER_KMER = 1500
# Below this, every letter is in view and nothing is hidden.
_LEAST_LENGTH = 40
# A k-mer turns up by chance once in this many searches.
_ODDS = 4000
# Where no k-mer is found, the other strand gets this many times the free k-mers more, to find distant relatives.
_SECOND_LOOK = 3
# The letters at each end in which a small rotation of a circle is looked for.
_END = 1000


class Anchor(NamedTuple):
    """A k-mer that begins at `start` in the shorter sequence, and `shift` letters later in the longer."""

    start: int
    shift: int


class _Sample(NamedTuple):
    """How many of the sampled k-mers the longer sequence holds, and the anchors of those that it holds just once."""

    found: int
    anchors: list[Anchor]


def advice_on_placement(problem: Problem, alignment: Alignment | None) -> Advice | None:
    """Advice if B lies on the other strand, across A's origin, in a small part of A, or beyond its end."""
    options, mode = problem.options, problem.mode
    b_is_shorter = problem.m <= 1.5 * problem.n
    shorter, longer = (problem.b, problem.a) if b_is_shorter else (problem.a, problem.b)
    if len(longer) < _LEAST_LENGTH or problem.alphabet == "text":
        return None
    short, long = (u_to_t(sequence.letters, problem.alphabet) for sequence in (shorter, longer))
    count = _affordable_kmers(len(short), len(long), alignment)
    nucleotides = problem.alphabet in NUCLEIC
    k = kmer_length(len(long) * _ODDS, 4 if nucleotides else 15)
    sample = _sample(short, long, k, count)
    troubles: list[str] = []
    remedy: dict[str, str | bool] = {}

    opposite = _better_strand(short, long, k, count, sample) if nucleotides else None
    if opposite and options.strand != "both":
        troubles.append("the other strand of B fits far better")
        remedy["strand"] = "both"
    anchors = (opposite or sample).anchors

    is_rotated = False
    if nucleotides and b_is_shorter and longer.is_whole and anchors:
        is_rotated = _wraps(anchors, len(long))
        if not (is_rotated or opposite) and 2 * len(anchors) < count:
            is_rotated = _wraps(sorted({*anchors, *_anchors_at_opposite_ends(short, long)}), len(long))
    if is_rotated and not options.circular:
        troubles.append("B runs across the end of A into its start, as on a circle")
        remedy["circular"] = True

    ends_are_free = mode.a_start or mode.a_end if b_is_shorter else mode.b_start or mode.b_end
    if not (mode.local or ends_are_free) and _is_a_part(anchors, len(short), len(long), is_rotated):
        names = ("B", "A") if b_is_shorter else ("A", "B")
        troubles.append(
            f"{names[0]} is much shorter ({len(short):,} letters) and was spread over all {len(long):,} of {names[1]}"
        )
        remedy |= _freed_overhangs(options, b_is_shorter)
    elif not (mode.local or mode.free_ends or is_rotated) and _is_staggered(anchors, len(short), len(long)):
        troubles.append("only the end of one overlaps the start of the other")
        remedy |= {"mode": "semiglobal"} if options.free_ends is None else {"free_ends": ",".join(ENDS)}
    return Advice(", and ".join(troubles), remedy) if troubles else None


def _freed_overhangs(options: Options, of_a: bool) -> dict[str, str]:
    """`--mode` and `--free-ends` exclude each other, so the remedy keeps to the one that was given."""
    if of_a:
        return {"mode": "fitting"} if options.free_ends is None else {"free_ends": "a-start,a-end"}
    return {"free_ends": "b-start,b-end"} if options.mode is None else {"mode": "semiglobal"}


def _affordable_kmers(short: int, long: int, alignment: Alignment | None) -> int:
    """How many k-mers to sample: enough to tell something, or none.

    A good alignment may have been found in next to no time, and needs no second look. A poor one took long.
    """
    count = _FREE_LETTERS // long
    if alignment:
        stats = alignment.stats
        if stats.matches >= 0.9 * short and min(stats.gap_opens, stats.gaps - stats.free_gaps) <= 0.05 * short:
            return min(count, _MOST_KMERS) if count >= _LEAST_KMERS else 0
        count += short // _COLUMNS_PER_KMER
    return min(max(count, _LEAST_KMERS), _MOST_KMERS)


def _telling(letters: str, k: int, starts: Iterable[int]) -> list[int]:
    """Those starts whose k-mer has three or more kinds of letter. Any other is common in unrelated sequences."""
    return [start for start in starts if len(set(letters[start : start + k])) > 2]


def _sample(short: str, long: str, k: int, count: int) -> _Sample:
    found, anchors = 0, []
    for start in _telling(short, k, even_starts(len(short), k, count)):
        if (shift := kmer_shift(short, start, k, long, -start, len(long))) is not None:
            found += 1
            if kmer_shift(short, start, k, long, shift + 1, len(long)) is None:
                anchors.append(Anchor(start, shift))
    return _Sample(found, anchors)


def _better_strand(short: str, long: str, k: int, count: int, given: _Sample) -> _Sample | None:
    """The sample of the shorter sequence's other strand, if that has far more in the longer one than `given` has."""
    if 2 * given.found >= count:
        return None
    more = 0 if given.found else _SECOND_LOOK * min(_FREE_LETTERS // len(long), _MOST_KMERS)
    opposite, least = _sample(reverse_complement(short), long, k, count + more), min(_LEAST_KMERS, count - 1)
    if more and len(opposite.anchors) >= least:
        # Both strands must have had the same number of tries.
        given = _sample(short, long, k, count + more)
    return opposite if len(opposite.anchors) >= least + 3 * given.found else None


def _anchors_at_opposite_ends(short: str, long: str) -> list[Anchor]:
    """Between relatives, even steps may miss a small rotation. The ends are short, so they can be tried in full."""
    size, k = min(_END, len(short) // 4), kmer_length(_END * _ODDS)
    head, tail = 0, len(long) - size

    def shift_into(end: int, start: int) -> int | None:
        return kmer_shift(short, start, k, long, end - start, end + size - k - start)

    for first, same_end, other_end in ((0, head, tail), (len(short) - size, tail, head)):
        anchors = [
            Anchor(start, shift)
            for start in _telling(short, k, range(first, first + size - k, k))
            # A k-mer that both ends hold is a terminal repeat's.
            if (shift := shift_into(other_end, start)) is not None and shift_into(same_end, start) is None
        ]
        if len(anchors) >= _LEAST_KMERS:
            return anchors
    return []


def _wraps(anchors: list[Anchor], length: int) -> bool:
    """Whether the shift falls once, by about the whole length, and holds on both sides."""
    falls = [before.shift - after.shift for before, after in pairwise(anchors)]
    large = [fall for fall in falls if abs(fall) > length / 2]
    return len(anchors) >= _LEAST_KMERS and len(large) == 1 and 0.8 * length < large[0] < 1.1 * length


def _is_a_part(anchors: list[Anchor], short: int, long: int, is_rotated: bool) -> bool:
    """Whether it lies in one stretch. Anchors from both ends of the longer sequence mean a deletion instead."""
    if len(anchors) < _LEAST_KMERS:
        return long >= 3 * short and long >= 2 * _LEAST_LENGTH
    shifts = [anchor.shift % long if is_rotated else anchor.shift for anchor in anchors]
    covered = short + max(shifts) - min(shifts)
    both_ends_are_anchored = anchors[-1].start - anchors[0].start >= 0.9 * short
    return covered <= (0.9 if both_ends_are_anchored else 2 / 3) * long


def _is_staggered(anchors: list[Anchor], short: int, long: int) -> bool:
    """Whether a quarter of each lies beyond the other's end."""
    if len(anchors) < _LEAST_KMERS:
        return False
    sticks_out_before = all(-shift > short / 4 and long - shift - short > long / 4 for _, shift in anchors)
    return sticks_out_before or all(shift > long / 4 and shift + short - long > short / 4 for _, shift in anchors)
