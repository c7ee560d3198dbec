"""Poses a sample against its reference: the strand, and the stretch of each that is then aligned from end to end."""

from dataclasses import replace

from nwtui.analysis.diff.anchors import Anchor, chain, confirmed, hit_anchors, word_anchors
from nwtui.analysis.diff.circles import closes_circle, common_cut, letters_from_beyond, one_turn
from nwtui.analysis.diff.ends import reach
from nwtui.analysis.diff.reference import Reference
from nwtui.analysis.diff.search import Search
from nwtui.core.errors import UsageError
from nwtui.core.monitor import SILENT, Monitor
from nwtui.core.nucleotides import NUCLEIC, u_to_t
from nwtui.core.options import Options
from nwtui.core.problem import Problem
from nwtui.core.sequence import Sequence
from nwtui.engines.orientation.placement import make_problem

# Two sequences up to this long and of much the same length are too short to place, and are taken whole.
_SHORT, _TINY, _SAME_LENGTH = 40, 12, 0.7
# With this many words in a chain, the other strand is not tried.
_DECISIVE_WORDS = 13
_FEWEST_WORDS = 3


def pose(reference: Reference, sample: Sequence, monitor: Monitor = SILENT) -> Problem | None:
    """None for a sample that does not align. A mode in the options takes the place of the rule for ends."""
    options = reference.options_for(sample)
    if options.strand == "minus" and options.alphabet not in NUCLEIC:
        raise UsageError(f"--strand minus needs DNA or RNA, but these sequences are {options.alphabet}", "strand")
    if not sample.letters:
        return None
    placed = (
        (reference.first.sequence, sample)
        if options.alphabet == "text"
        else _place(reference, sample, options, monitor)
    )
    if placed is None:
        return None
    a, b = placed
    options = replace(options, strand="minus" if b.minus else "plus")
    if options.mode or options.free_ends is not None:
        posed = make_problem(
            reference.first.sequence, sample, replace(options, circular=reference.first.circular), monitor
        )
        a, b = posed.a, posed.b
    return Problem(a, b, replace(options, circular=False))


def _place(
    reference: Reference, sample: Sequence, options: Options, monitor: Monitor
) -> tuple[Sequence, Sequence] | None:
    search = Search(options, monitor)
    strands = ["plus", "minus"] if options.strand == "both" else [options.strand]
    strands = strands if search.nucleic else ["plus"]
    if not reference.first.circular and (short := _short_pair(reference, sample, strands, search)):
        return reference.first.sequence, short
    sample, anchors = _strand_and_anchors(reference, sample, strands, search)
    if not anchors:
        return None
    placed = _around(reference, sample, anchors, search)
    if len(strands) > 1 and len(sample) - len(placed[1]) >= 2 * search.word:
        turned = sample.reverse_complement()
        if flanks := _flanks(reference, turned, placed[1], search):
            return _around(reference, turned, flanks, search)
    return placed


def _flanks(reference: Reference, turned: Sequence, inner: Sequence, search: Search) -> list[Anchor]:
    """Anchors on the other strand at both sides of `inner`, which is then an inversion longer than its flanks."""
    a, b = reference.first.letters, u_to_t(turned.letters, reference.alphabet)
    start = turned.letters.find(inner.reverse_complement().letters)
    end = start + len(inner)
    before, after = (word_anchors(a, flank, reference.first.circular, search) for flank in (b[:start], b[end:]))
    if not (before and after):
        return []
    first, columns = before[-1], end + after[0].b - before[-1].b
    rows = (after[0].a - first.a) % len(a) if reference.first.circular else after[0].a - first.a
    return [first, Anchor(first.a + rows, first.b + columns)] if 10 * abs(rows - columns) <= columns else []


def _around(reference: Reference, sample: Sequence, anchors: list[Anchor], search: Search) -> tuple[Sequence, Sequence]:
    """The stretch of each that the anchors lie in."""
    a, b = reference.first.letters, u_to_t(sample.letters, "dna" if search.nucleic else "protein")
    if reference.first.circular:
        return _on_circle(reference, sample, b, anchors, search)
    first, last = anchors[0], anchors[-1]
    _, after = reach(a[last.a :], b[last.b :], search)
    _, before = reach(a[: first.a][::-1], b[: first.b][::-1], search)
    start, end = _ends(anchors, before, after)
    return reference.first.sequence.stretch(start.a, end.a), sample.stretch(start.b, end.b)


def _on_circle(
    reference: Reference, sample: Sequence, b: str, anchors: list[Anchor], search: Search
) -> tuple[Sequence, Sequence]:
    a, n, first, last = reference.first.letters, len(reference.first.letters), anchors[0], anchors[-1]
    if turn := one_turn(a, b, sample.circular, search):
        cut, turn_end = turn
        return reference.first.sequence.rotated(cut.a), sample.stretch(cut.b, turn_end)
    # The circle is cut open at the first anchor, and the two ends share what lies outside the chain.
    outside = (a[first.a % n :] + a[: first.a % n])[last.a - first.a :]
    solid_after, after = reach(outside, b[last.b :], search)
    solid_before, before = reach(outside[after.a :][::-1], b[: first.b][::-1], search)
    ends, solid_ends = _ends(anchors, before, after), _ends(anchors, solid_before, solid_after)
    # Last letters that would fit beyond a long deletion are not called changes. In a read, one alone is.
    may_be_whole = not sample.qualities and 2 * len(b) >= n
    start, end = solid_ends if letters_from_beyond(a, b, *solid_ends) >= (1 if may_be_whole else 2) else ends
    if closes_circle(a, b, start, end, sample):
        cut = common_cut(a, b, search) or first
        return reference.first.sequence.rotated(cut.a % n), sample.rotated(cut.b)
    return reference.first.sequence.rotated(start.a % n).stretch(0, end.a - start.a), sample.stretch(start.b, end.b)


def _ends(anchors: list[Anchor], before: Anchor, after: Anchor) -> tuple[Anchor, Anchor]:
    first, last = anchors[0], anchors[-1]
    return Anchor(first.a - before.a, first.b - before.b), Anchor(last.a + after.a, last.b + after.b)


def _on_strand(sample: Sequence, strand: str) -> Sequence:
    return sample.reverse_complement() if strand == "minus" else sample


def _short_pair(reference: Reference, sample: Sequence, strands: list[str], search: Search) -> Sequence | None:
    """The sample on its better strand, if the two are short and alike from end to end."""
    shorter, longer = sorted((len(reference.first.letters), len(sample)))
    if longer > _SHORT or shorter < _SAME_LENGTH * longer:
        return None
    best, best_score = None, 0.0
    for strand in strands:
        candidate = _on_strand(sample, strand)
        whole = search.align(reference.first.sequence.letters, candidate.letters, "global")
        # Among so few letters the other strand often wins by chance, so it must win clearly.
        score = whole.score - (3 * search.points if strand != strands[0] else 0)
        alike = score > 0 or (longer <= _TINY and strand == strands[0] and 5 * whole.stats.matches >= 2 * shorter)
        if alike and (best is None or score > best_score):
            best, best_score = candidate, score
    return best


def _strand_and_anchors(
    reference: Reference, sample: Sequence, strands: list[str], search: Search
) -> tuple[Sequence, list[Anchor]]:
    a, circular = reference.first.letters, reference.first.circular
    circle = len(a) if circular else None
    tried, by_words = [], []
    for strand in strands:
        candidate = _on_strand(sample, strand)
        b = u_to_t(candidate.letters, reference.alphabet)
        words = chain(word_anchors(a, b, circular, search), circle)
        tried.append((candidate, b))
        by_words.append((len(words), candidate, confirmed(words, a, b, search.word)))
        if len(words) >= _DECISIVE_WORDS:
            break
    (count, candidate, anchors), *others = sorted(by_words, key=lambda found: -found[0])
    if anchors and count >= _FEWEST_WORDS and all(count > 2 * other[0] or count >= _DECISIVE_WORDS for other in others):
        return candidate, anchors
    by_hits = [(candidate, *hit_anchors(a, b, circular, search)) for candidate, b in tried]
    candidate, anchors, _ = max(by_hits, key=lambda found: found[2])
    return candidate, chain(anchors, circle)
