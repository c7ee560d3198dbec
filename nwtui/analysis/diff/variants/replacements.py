"""Joins the scatter of edits that an alignment makes of unrelated letters into one replacement or inversion."""

from collections.abc import Iterator
from math import log

from nwtui.analysis.diff.variants.edits import Edit, joined
from nwtui.core.nucleotides import reverse_complement

# A cluster goes on while its edits outweigh the matches between them. An amino acid says as much as two bases.
_MATCH_WEIGHT = {True: 1, False: 2}
_GAP_WEIGHT, _MISMATCH_WEIGHT, _DISTANT_MISMATCH_WEIGHT = 3, 2, 0.5
# Chance gives no more matches than this, so they end a cluster however heavy it is.
_MOST_WEIGHT = 20
# A cluster with this many mismatches is unrelated letters. A gap counts as two.
_SCATTER = 5
# In a near copy, this share of the matches lies in runs that chance does not give.
_NEAR_COPY = 0.7
_DISTANT_UNPAIRED = 50
# An edit nearer than this to a replacement is part of it. Beside a gap, chance had more room to match.
_FRINGE, _GAP_FRINGE = 8, 13
_SHORTEST_INVERSION, _SHORT_INVERSION = 5, 40
_INVERSION_WORD, _INVERSION_PIECES = 12, 40


def with_replacements(edits: list[Edit], a: str, b: str, rows: range, nucleic: bool) -> list[Edit]:
    """Between distant relatives mismatches crowd together anyway, so only many gaps mark unrelated letters."""
    distant = _with_scatter_joined(edits, a, b, nucleic, near_copy=False)
    starts, ends = [rows.start, *(edit.row_end for edit in distant)], [*(edit.row for edit in distant), rows.stop]
    runs = [_MATCH_WEIGHT[nucleic] * (end - start) for start, end in zip(starts, ends, strict=True)]
    if sum(run for run in runs if run >= _MOST_WEIGHT) < _NEAR_COPY * sum(runs):
        return distant
    near = _with_scatter_joined(edits, a, b, nucleic, near_copy=True)
    return list(_with_inversions(near, a, b)) if nucleic else near


def _with_inversions(edits: list[Edit], a: str, b: str) -> Iterator[Edit]:
    """A palindrome or an inverted repeat still matches when turned, and breaks an inversion into pieces."""
    first = 0
    while first < len(edits):
        found, after = edits[first], first + 1
        if found.kind == "replacement":
            found = _as_one([found], a, b, nucleic=True)
        for last in _possible_ends(edits, first):
            cluster = edits[first:last]
            whole = _as_one(cluster, a, b, nucleic=True)
            # Two substitutions a few letters apart can spell an inversion by chance.
            is_chance = len(cluster) == 2 and not cluster[0].is_gap and whole.size <= 2 * _SHORTEST_INVERSION
            if whole.kind == "inversion" and not is_chance:
                found, after = whole, last
        yield found
        first = after


def _possible_ends(edits: list[Edit], first: int) -> Iterator[int]:
    """Of slices from `first` that keep about their length, and are short or run from one large edit to another."""
    start = edits[first]
    for last in range(first + 1, min(first + _INVERSION_PIECES, len(edits))):
        rows, columns = edits[last].row_end - start.row, edits[last].column_end - start.column
        if rows <= _SHORT_INVERSION:
            if rows == columns:
                yield last + 1
        elif start.size < _INVERSION_WORD:
            return
        elif edits[last].size >= _INVERSION_WORD and 10 * abs(rows - columns) <= rows:
            yield last + 1


def _with_scatter_joined(edits: list[Edit], a: str, b: str, nucleic: bool, near_copy: bool) -> list[Edit]:
    match_weight = _MATCH_WEIGHT[nucleic]

    def is_fringe(edit: Edit, distance: int) -> bool:
        return match_weight * distance < ((_GAP_FRINGE if edit.is_gap else _FRINGE) if near_copy else 1)

    spans: list[tuple[int, int]] = []
    for first, last in _clusters(edits, _MISMATCH_WEIGHT if near_copy else _DISTANT_MISMATCH_WEIGHT, match_weight):
        if _is_scatter(edits[first:last], near_copy):
            while first > 0 and is_fringe(edits[first - 1], edits[first].row - edits[first - 1].row_end):
                first -= 1
            while last < len(edits) and is_fringe(edits[last], edits[last].row - edits[last - 1].row_end):
                last += 1
            while spans and spans[-1][1] > first:
                earlier = spans.pop()
                first, last = min(first, earlier[0]), max(last, earlier[1])
            spans.append((first, last))
    events, done = [], 0
    for first, last in spans:
        events += [*edits[done:first], _as_one(edits[first:last], a, b, nucleic)]
        done = last
    return [edit for edit in events + edits[done:] if edit.size]


def _clusters(edits: list[Edit], mismatch_weight: float, match_weight: int) -> Iterator[tuple[int, int]]:
    """Slices of two or more edits. Each ends where it was heaviest."""
    first = 0
    while first < len(edits):
        weight, heaviest, last = 0.0, 0.0, first + 1
        for index in range(first, len(edits)):
            edit = edits[index]
            if index > first:
                weight -= match_weight * (edit.row - edits[index - 1].row_end)
                if weight <= 0:
                    break
            weight = min(
                weight + (mismatch_weight if edit.kind == "substitution" else _GAP_WEIGHT + edit.size), _MOST_WEIGHT
            )
            if weight >= heaviest:
                heaviest, last = weight, index + 1
        if last > first + 1:
            yield first, last
        first = last


def _is_scatter(cluster: list[Edit], near_copy: bool) -> bool:
    gaps = [edit for edit in cluster if edit.kind != "substitution"]
    if near_copy and len(cluster) + len(gaps) >= _SCATTER:
        return True
    if len(gaps) < 2:
        return False
    between, unpaired = gaps[1].row - gaps[0].row_end, sum(gap.size for gap in gaps)
    if near_copy:
        # The letters between two gaps would have matched somewhere along them.
        return between <= log(unpaired, 4) + 3
    return len(gaps) > 2 and unpaired >= _DISTANT_UNPAIRED


def _as_one(cluster: list[Edit], a: str, b: str, nucleic: bool) -> Edit:
    edit = joined(cluster[0], cluster[-1], a, b)
    old, new = a[edit.row : edit.row_end], b[edit.column : edit.column_end]
    return edit._replace(kind="inversion") if nucleic and _is_inverted(old, new) else edit


def _is_inverted(old: str, new: str) -> bool:
    """A long inversion is still one with a few changes inside it."""
    turned = reverse_complement(old)
    if turned == new:
        return len(old) >= _SHORTEST_INVERSION
    if len(old) < 4 * _INVERSION_WORD or 10 * abs(len(old) - len(new)) > len(old):
        return False
    starts = range(0, len(new) - _INVERSION_WORD + 1, max(_INVERSION_WORD, len(new) // 50))
    reach = abs(len(old) - len(new)) + 2 * _INVERSION_WORD
    found = sum(
        new[start : start + _INVERSION_WORD] in turned[max(start - reach, 0) : start + 2 * reach] for start in starts
    )
    return 4 * found >= 3 * len(starts)
