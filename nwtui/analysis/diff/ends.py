"""How far a sample reaches beyond its outermost anchor, and so where a junk end begins.

No scoring settles that. An optimal path runs on into junk wherever chance pays for a mismatch, stops short of a
change in the last letters, and gives up a good end that lies behind a long gap.
"""

from nwtui.analysis.diff.anchors import Anchor
from nwtui.analysis.diff.letters import common_prefix
from nwtui.analysis.diff.search import Search
from nwtui.core.alignment import Alignment
from nwtui.core.statistics import pair_scores

# Next to junk, a difference counts only if what follows it brings this much evidence more than it costs.
_SOLID = 7
# So many letters may lie between the last solid match and the very end, with so many mismatches,
_LAST_LETTERS, _LAST_MISMATCHES = 100, 2
# or with one short gap and then so many matches,
_SHORT_GAP, _AFTER_GAP = 6, 4
# or, where both sequences end together, at this cost in evidence.
_CORNER_COST = 4.5
# A hit that junk follows must be this many times less likely than one that runs to an end.
_SHORT_OF_THE_END = 20
_NEAR_SLACK = 40
_SHORTEST_JUMP = 10


def reach(a: str, b: str, search: Search) -> tuple[Anchor, Anchor]:
    """How many letters of each surely belong to the alignment, and how many with the sample's last few.

    Both read away from the anchor.
    """
    called = b.rstrip(search.wildcard)
    solid = Anchor(*_solid_reach(a, called, search))
    more_rows, more_columns = _last_letters(a[solid.a :], called[solid.b :], search)
    row, column = solid.a + more_rows, solid.b + more_columns
    facing = min(len(a) - row, len(b) - column) if column == len(called) else 0
    return solid, Anchor(row + facing, column + facing)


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
        places = (rows - unknown + 1) * (columns - unknown + 1)
        if search.nucleic and hit.end[0] < len(a) and hit.end[1] < len(b):
            places *= _SHORT_OF_THE_END
        if hit.cigar and search.is_beyond_chance(hit, places):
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
    if not facing or facing > _LAST_LETTERS:
        return 0, 0
    mismatches = sum(x != y for x, y in zip(a, b, strict=False))
    # Where A ends first, the letters that face its last ones may as well be the start of the junk.
    fits = mismatches <= (_LAST_MISMATCHES if len(b) <= len(a) else min(_LAST_MISMATCHES, facing // 3))
    level = (facing, facing) if fits else (0, 0)
    if fits and mismatches == 1:
        return level
    return _to_the_corner(a, b, search) or _over_one_gap(a, b) or level


def _to_the_corner(a: str, b: str, search: Search) -> tuple[int, int] | None:
    """Where both sequences end about together."""
    if abs(len(a) - len(b)) > _SHORT_GAP + (0 if search.nucleic else min(len(a), len(b)) // 4):
        return None
    corner = search.align(a, b, "global")
    last = corner.runs[-1]
    if not search.nucleic:
        # Proteins have no adapters, and the ends of relatives often have little in common.
        return (last.row, last.column) if last.operation in "DI" else last.end
    ends_paired = last.operation in ("=X" if len(a) == len(b) else "=")
    return last.end if ends_paired and corner.score >= -_CORNER_COST * search.points else None


def _over_one_gap(a: str, b: str) -> tuple[int, int] | None:
    """Where the rest of the sample follows a short gap letter for letter."""
    for gap in range(1, _SHORT_GAP + 1):
        if len(b) >= _AFTER_GAP and a.startswith(b, gap):
            return gap + len(b), len(b)
        if len(b) - gap >= _AFTER_GAP and a.startswith(b[gap:]):
            return len(b) - gap, len(b)
    return None
