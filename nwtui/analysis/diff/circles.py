"""Whether a sample of a circle is a whole circle too, and where to open the two of them."""

from nwtui.analysis.diff.anchors import Anchor, chain, word_anchors
from nwtui.analysis.diff.letters import common_prefix
from nwtui.analysis.diff.search import Search
from nwtui.core.sequence import Sequence

# An assembly that accounts for this share of a circle is taken for a circle itself,
_WHOLE_CIRCLE = 0.9
# and so is one that is longer than a Sanger read, if more foreign letters than an adapter has lie between its ends.
_LONGEST_READ, _LONGEST_ADAPTER = 1500, 200
# Either must share this much of the reference.
_BACKBONE = 0.1
# So many letters from beyond a gap show a circle: the first for half the reference or more, else the second.
_JUNCTION_LETTERS = 4, 6
_SHORTEST_TURN = 100


def closes_circle(a: str, b: str, start: Anchor, end: Anchor, sample: Sequence) -> bool:
    """If it does, what lies between the sample's two ends is a difference too. `b` are its comparable letters."""
    n, spanned, aligned = len(a), end.a - start.a, end.b - start.b
    left_over = len(b) - aligned
    if not sample.is_whole:
        return False
    if sample.circular or (spanned == n and not left_over):
        return True
    if letters_from_beyond(a, b, start, end) >= _JUNCTION_LETTERS[2 * len(b) < n]:
        return True
    # A sample with qualities is a read, which may well carry adapters or stop short.
    if sample.qualities or 2 * len(b) < n or aligned < _BACKBONE * n:
        return False
    return spanned + left_over >= _WHOLE_CIRCLE * n or (len(b) > _LONGEST_READ and left_over > _LONGEST_ADAPTER)


def letters_from_beyond(a: str, b: str, start: Anchor, end: Anchor) -> int:
    """How many letters are left over, if all are those that a circle has when it is cut near a long deletion."""
    junction = b[end.b :] + b[: start.b]
    missing = (a + a)[end.a % len(a) :][: len(a) - (end.a - start.a)]
    explained = common_prefix(junction, missing) + common_prefix(junction[::-1], missing[::-1])
    return len(junction) if explained >= len(junction) else 0


def one_turn(a: str, b: str, is_circle: bool, search: Search) -> tuple[Anchor, int] | None:
    """Where a turn starts, and its end in `b`, if `b` ends as it began: an assembly with an overlap, or a dimer."""
    size = search.word
    period = b.find(b[:size], _SHORTEST_TURN)
    while period >= 0 and _recurrence(b, len(b) - size, -period, size) < 0:
        period = b.find(b[:size], period + 1)
    # The ends of a sample that is known to be a circle do not overlap, though it may be a dimer.
    if period < 0 or (is_circle and len(b) % period):
        return None
    # A word that the reference holds twice is no sign of an overlap, and is no anchor either.
    for anchor in word_anchors(a, b[: len(b) - period], True, search)[:1]:
        if (end := _recurrence(b, anchor.b, period, size)) >= 0:
            return anchor, end
    return None


def _recurrence(b: str, start: int, distance: int, size: int) -> int:
    """Where the word at `start` stands again, about so far away: the two copies may differ by small gaps."""
    drift = abs(distance) // 100
    return b.find(b[start : start + size], max(start + distance - drift, 0), start + distance + drift + size)


def common_cut(a: str, b: str, search: Search) -> Anchor | None:
    """Where to open two circles: the same place wherever the sample was cut, and at A's origin if they agree there."""
    size = search.word
    circles = [letters[-size:] + letters + letters[: size - 1] for letters in (a, b)]
    for in_b, in_a in chain(word_anchors(b, a, True, search), len(b)):
        # The letters before the cut must agree too, or it would hold a gap in place.
        around = circles[0][in_a : in_a + 2 * size]
        if all(circle.count(around[size:], size) == 1 for circle in circles) and around in circles[1]:
            return Anchor(in_a, in_b % len(b))
    return None
