"""How far a sample reaches beyond its outermost anchor, and so where a junk end begins.

No scoring settles that. An optimal path runs on into junk wherever chance pays for a mismatch, stops short of a
change in the last letters, and gives up a good end that lies behind a long gap.
"""

from nwtui.analysis.diff.search import Search, common_prefix
from nwtui.core.alignment import Alignment
from nwtui.core.statistics import pair_scores

# Next to junk, a difference counts only if what follows it brings this much evidence more than it costs.
_SOLID = 7
# So many differences may lie between the last solid match and the sample's very end.
_LAST_DIFFERENCES = 2
# Where both sequences end together, their last letters may cost this much evidence and differ this much in number.
_CORNER_COST, _CORNER_SLACK, _CORNER_LETTERS = 4.5, 6, 60
_NEAR_SLACK = 40
_SHORTEST_JUMP = 10


def reach(a: str, b: str, search: Search) -> tuple[int, int]:
    """How many letters of each belong to the alignment. Both read away from the anchor."""
    called = b.rstrip(search.wildcard)
    row, column = _solid_reach(a, called, search)
    more_rows, more_columns = _last_letters(a[row:], called[column:], search)
    row, column = row + more_rows, column + more_columns
    facing = min(len(a) - row, len(b) - column) if column == len(called) else 0
    return row + facing, column + facing


def _solid_reach(a: str, b: str, search: Search) -> tuple[int, int]:
    row = column = 0
    while True:
        same = common_prefix(a[row:], b[column:])
        row, column = row + same, column + same
        step = _next_hit(a[row:], b[column:], search)
        if step is None:
            return row, column
        row, column = row + step[0], column + step[1]


def _next_hit(a: str, b: str, search: Search) -> tuple[int, int] | None:
    """The solid end of a hit further on. A near one comes first, lest a repeat's other copy make a deletion."""
    if not (a and b):
        return None
    near = len(b) + len(b) // 8 + _NEAR_SLACK
    windows = [(a[:near], b[: 2 * len(a) + _NEAR_SLACK])]
    if windows[0] != (a, b) and min(len(a), len(b)) >= _SHORTEST_JUMP:
        windows.append((a, b))
    for window in windows:
        hit = search.align(*window)
        rows, columns = hit.start
        # Letters that face a run of N were not skipped by choice.
        unknown = min(rows, b.count(search.wildcard, 0, columns))
        if hit.cigar and search.is_beyond_chance(hit, (rows - unknown + 1) * (columns - unknown + 1)):
            return _solid_end(hit, search)
    return None


def _solid_end(hit: Alignment, search: Search) -> tuple[int, int]:
    """The hit's end, less what chance may have added."""
    substitution, end, dropped = hit.problem.substitution, hit.end, 0
    for run in reversed(hit.runs):
        if run.operation == "=" and dropped < _SOLID * search.points:
            end = run.end
        if run.operation in "DI":
            dropped += substitution.gap_open + (run.length - 1) * substitution.gap_extend
        else:
            dropped += sum(pair_scores(hit.problem, run))
        if dropped > 3 * _SOLID * search.points:
            break
    return end


def _last_letters(a: str, b: str, search: Search) -> tuple[int, int]:
    """What is left is taken only if it runs to the end of either sequence with hardly a difference."""
    facing = min(len(a), len(b))
    if not facing or facing > _CORNER_LETTERS:
        return 0, 0
    mismatches = sum(x != y for x, y in zip(a, b, strict=False))
    # Where A ends first, the letters that face its last ones may as well be the start of the junk.
    if mismatches <= (_LAST_DIFFERENCES if len(b) <= len(a) else min(_LAST_DIFFERENCES, facing // 3)):
        if mismatches <= 1:
            return facing, facing
        level = facing, facing
    else:
        level = 0, 0
    if abs(len(a) - len(b)) <= _CORNER_SLACK:
        corner = search.align(a, b, "global")
        ends_paired = corner.cigar[-1] in ("=X" if len(a) == len(b) else "=")
        if ends_paired and corner.score >= -_CORNER_COST * search.points:
            return len(a), len(b)
    # One gap, and then the rest of the sample letter for letter.
    if level == (0, 0) and len(b) <= _CORNER_LETTERS:
        for gap in range(1, _CORNER_SLACK + 1):
            if len(b) >= 4 and a.startswith(b, gap):
                return gap + len(b), len(b)
            if len(b) - gap >= 4 and a.startswith(b[gap:]):
                return len(b) - gap, len(b)
    return level
