"""Whether a sample of a circle is a whole circle too, and where to open the two of them."""

from nwtui.analysis.diff.anchors import Anchor, chain, word_anchors
from nwtui.analysis.diff.search import Search, common_prefix
from nwtui.core.sequence import Sequence

# An assembly that accounts for this share of a circle is taken for a circle itself.
_WHOLE_CIRCLE = 0.9
_JUNCTION_LETTERS = 4


def closes_circle(a: str, b: str, start: Anchor, end: Anchor, sample: Sequence) -> bool:
    """If it does, what lies between the sample's two ends is a difference too. `b` are its comparable letters."""
    n, spanned, junction = len(a), end.a - start.a, b[end.b :] + b[: start.b]
    if not sample.is_whole:
        return False
    if sample.circular or (spanned == n and not junction):
        return True
    if 2 * len(b) < n:
        return False
    # A sample with qualities is a read, which may well carry adapters or stop short.
    if not sample.qualities and 4 * (end.b - start.b) >= n and spanned + len(junction) >= _WHOLE_CIRCLE * n:
        return True
    # A molecule that was cut a few letters from a long deletion has those letters left over.
    missing = (a + a)[end.a % n :][: n - spanned]
    explained = common_prefix(junction, missing) + common_prefix(junction[::-1], missing[::-1])
    return explained >= len(junction) >= _JUNCTION_LETTERS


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
