"""Joins the scatter of edits that an alignment makes of unrelated letters into one replacement or inversion."""

from collections.abc import Iterator
from math import log

from nwtui.analysis.diff.edits import Edit
from nwtui.analysis.diff.genes import reverse_complement
from nwtui.analysis.diff.search import common_prefix

# A cluster goes on while its edits outweigh the matches between them, of which each weighs 1.
_GAP_WEIGHT, _MISMATCH_WEIGHT, _DISTANT_MISMATCH_WEIGHT = 3, 2, 0.5
# Chance gives no more matches than this, so they end a cluster however heavy it is.
_MOST_WEIGHT = 20
# A cluster with this many mismatches is unrelated letters. A gap counts as two.
_SCATTER = 5
# An edit nearer than this to a replacement is part of it. Beside a gap, chance had more room to match.
_FRINGE, _GAP_FRINGE = 8, 13
_SHORTEST_INVERSION = 5
_INVERSION_WORD = 12


def with_replacements(edits: list[Edit], a: str, b: str, rows: range, nucleic: bool) -> list[Edit]:
    # An amino acid that matches says about as much as two bases.
    match_weight = 1 if nucleic else 2
    near_copy = _is_near_copy(edits, rows, _MOST_WEIGHT // match_weight)

    def is_fringe(edit: Edit, distance: int) -> bool:
        return match_weight * distance < ((_GAP_FRINGE if edit.is_gap else _FRINGE) if near_copy else 1)

    spans: list[tuple[int, int]] = []
    for first, last in _clusters(edits, _MISMATCH_WEIGHT if near_copy else _DISTANT_MISMATCH_WEIGHT, match_weight):
        cluster = edits[first:last]
        if _is_scatter(cluster, near_copy) or (near_copy and _joined(cluster, a, b, nucleic).kind == "inversion"):
            while first > 0 and is_fringe(edits[first - 1], edits[first].row - edits[first - 1].row_end):
                first -= 1
            while last < len(edits) and is_fringe(edits[last], edits[last].row - edits[last - 1].row_end):
                last += 1
            while spans and spans[-1][1] > first:
                earlier = spans.pop()
                first, last = min(first, earlier[0]), max(last, earlier[1])
            spans.append((first, last))
    joined, done = [], 0
    for first, last in spans:
        joined += [*edits[done:first], _joined(edits[first:last], a, b, nucleic)]
        done = last
    return [edit for edit in joined + edits[done:] if edit.size]


def _is_near_copy(edits: list[Edit], rows: range, long_run: int) -> bool:
    """Whether most matches lie in long runs. Between distant relatives, mismatches crowd together anyway."""
    starts, ends = [rows.start, *(edit.row_end for edit in edits)], [*(edit.row for edit in edits), rows.stop]
    runs = [end - start for start, end in zip(starts, ends, strict=True)]
    return 2 * sum(run for run in runs if run >= long_run) > sum(runs)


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
            weight = min(weight + (_GAP_WEIGHT + edit.size if edit.is_gap else mismatch_weight), _MOST_WEIGHT)
            if weight >= heaviest:
                heaviest, last = weight, index + 1
        if last > first + 1:
            yield first, last
        first = last


def _is_scatter(cluster: list[Edit], near_copy: bool) -> bool:
    gaps = [edit for edit in cluster if edit.is_gap]
    if 2 * len(gaps) + (len(cluster) - len(gaps)) * near_copy >= _SCATTER:
        return True
    if len(gaps) < 2:
        return False
    # The letters between two gaps would have matched somewhere along them.
    between = gaps[1].row - gaps[0].row_end
    return between <= (log(gaps[0].size + gaps[1].size, 4) + 3 if near_copy else 0)


def _joined(cluster: list[Edit], a: str, b: str, nucleic: bool) -> Edit:
    """One edit for them all, without the letters that its two sides begin or end with alike."""
    row, column = cluster[0].row, cluster[0].column
    old, new = a[row : cluster[-1].row_end], b[column : cluster[-1].column_end]
    same = common_prefix(old[::-1], new[::-1])
    old, new = old[: len(old) - same], new[: len(new) - same]
    same = common_prefix(old, new)
    old, new, row, column = old[same:], new[same:], row + same, column + same
    if not (old and new):
        kind = "deletion" if old else "insertion"
    elif len(old) == len(new) == 1:
        kind = "substitution"
    else:
        kind = "inversion" if nucleic and _is_inverted(old, new) else "replacement"
    return Edit(kind, row, row + len(old), column, column + len(new))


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
