"""Points at which a sample surely lies on its reference: the starts of shared words, or points in local alignments."""

import re
from bisect import bisect_left
from math import log
from typing import NamedTuple

from nwtui.analysis.diff.search import Search
from nwtui.core.alignment import Alignment

_WORDS = 24
# Words on one diagonal over this many letters are no accident of a repeat.
_SURE_STRETCH = 2000
# A larger table would take seconds, so pieces of the sample are searched that add up to this.
_SEARCH_CELLS = 5_000_000_000
_FEWEST_PIECES, _PIECE_LENGTH = 3, 400
# A hit must be this long, or hold this share of the shorter sequence: one shared primer site is no alignment.
_LONG_HIT, _HIT_SHARE = 80, 0.25


class Anchor(NamedTuple):
    """An index in each sequence. Along a chain on a circle, `a` counts on past the origin."""

    a: int
    b: int


def word_anchors(a: str, b: str, circular: bool, search: Search) -> list[Anchor]:
    """Of words spread evenly over `b`, those that `a` holds just once, or about where the last one leads."""
    size = search.word
    if min(len(a), len(b)) < size:
        return []
    text = a + a[: size - 1] if circular else a
    starts = _on_called_words(b, [(len(b) - size) * step // (_WORDS - 1) for step in range(_WORDS)], search)
    anchors: list[Anchor] = []
    for start in starts:
        word = b[start : start + size]
        if len(set(word)) > 2:
            found = -1
            if anchors:
                expected = anchors[-1].a + start - anchors[-1].b
                expected = expected % len(a) if circular else expected
                found = _only_place(text, word, max(expected - 2 * size, 0), expected + 3 * size)
            if found < 0:
                found = _only_place(text, word, 0, len(text))
            if found >= 0:
                anchors.append(Anchor(found, start))
    return anchors


def _on_called_words(b: str, starts: list[int], search: Search) -> list[int]:
    """Each start moved on to a word without the wildcard, since a failed sample may be nearly all N."""
    called = re.compile(f"[^{search.wildcard}]{{{search.word}}}")
    moved: list[int] = []
    for start in starts:
        if not moved or start > moved[-1]:
            found = called.search(b, start)
            if found is None:
                break
            moved.append(found.start())
    return moved


def _only_place(text: str, word: str, start: int, end: int) -> int:
    found = text.find(word, start, end)
    return found if found >= 0 and text.find(word, found + 1, end) < 0 else -1


def hit_anchors(a: str, b: str, circular: bool, search: Search) -> tuple[list[Anchor], float]:
    """From local alignments, for a sample that shares too few words. With their total score."""
    pieces = [(0, b)]
    count = max(_SEARCH_CELLS // (len(a) * _PIECE_LENGTH), _FEWEST_PIECES)
    if len(b) > count * _PIECE_LENGTH:
        starts = [len(b) * step // count for step in range(count)]
        pieces = [(start, b[start : start + _PIECE_LENGTH]) for start in _on_called_words(b, starts, search)]
    longest = max((len(piece) for _, piece in pieces), default=0)
    text = a + a[: min(longest, len(a) - 1)] if circular else a
    search.expect(len(text) * sum(len(piece) for _, piece in pieces))
    anchors, score = [], 0.0
    for start, piece in pieces:
        hit = search.align(text, piece)
        if _is_credible(hit, len(a), search):
            run = max((run for run in hit.runs if run.operation == "="), key=lambda run: run.length)
            anchors.append(Anchor((run.row + run.length // 2) % len(a), start + run.column + run.length // 2))
            score += hit.score
    return anchors, score


def _is_credible(hit: Alignment, n: int, search: Search) -> bool:
    m, length = hit.problem.m, hit.end[1] - hit.start[1]
    if "=" not in hit.cigar or (search.nucleic and length < min(_LONG_HIT, _HIT_SHARE * min(n, m))):
        return False
    # Two sequences that are alike throughout align, even if they are one simple repeat.
    if 10 * length >= 9 * m and 2 * length >= n and 10 * hit.stats.matches >= 8 * hit.stats.length:
        return True
    # A primer or a peptide that fits nearly whole had few ways to do so.
    needed = log(n, 4) + (3 if hit.cigar == f"{m}=" else 5)
    if length >= m - 2 and m <= 2 * search.word and search.evidence(hit) >= needed:
        return True
    return search.is_beyond_chance(hit, n * m)


def chain(anchors: list[Anchor], circle: int | None) -> list[Anchor]:
    """The most anchors that are in the same order in both. `circle` is the length of a circular A."""
    if circle is None:
        return _rising(anchors)
    best: list[Anchor] = []
    for index, first in enumerate(anchors):
        if len(anchors) - index > len(best):
            unrolled = [Anchor(first.a + (a - first.a) % circle, b) for a, b in anchors[index:]]
            best = max(best, _rising(unrolled), key=len)
    return best


def _rising(anchors: list[Anchor]) -> list[Anchor]:
    # The chain of each length that ends lowest.
    chains: list[list[Anchor]] = []
    for anchor in anchors:
        length = bisect_left(chains, anchor.a, key=lambda found: found[-1].a)
        if length == len(chains) or anchor.a < chains[length][-1].a:
            chains[length : length + 1] = [[*(chains[length - 1] if length else ()), anchor]]
    return chains[-1] if chains else []


def confirmed(anchors: list[Anchor], a: str, b: str, word: int) -> list[Anchor]:
    """A chain of words without the short outer stretches that jump to another diagonal.

    Such words may have met a repeat's other copy, so an alignment must decide whether there is a long gap.
    """
    stretches: list[list[Anchor]] = []
    for anchor in anchors:
        if stretches and abs((anchor.a - stretches[-1][-1].a) - (anchor.b - stretches[-1][-1].b)) <= word:
            stretches[-1].append(anchor)
        else:
            stretches.append([anchor])
    stretches = [stretch for stretch in stretches if len(stretch) > 1]
    kept = [stretch for stretch in stretches if stretch[-1].b - stretch[0].b >= _SURE_STRETCH]
    if not kept and len(stretches) > 1:
        kept = [max(stretches, key=lambda stretch: sum(a.count(b[start : start + word]) == 1 for _, start in stretch))]
    return [anchor for stretch in kept or stretches for anchor in stretch]
