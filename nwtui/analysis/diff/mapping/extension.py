"""Extending a match beyond its outermost anchor, until the letters stop being related.

No scoring settles where that is. An optimal path runs on into junk wherever chance pays for a mismatch, and stops
short of a change in the last letters. Here `a` and `b` both read away from the anchor.
"""

from nwtui.analysis.diff.letters import common_prefix
from nwtui.analysis.diff.mapping.search import Search, is_beyond_chance
from nwtui.analysis.diff.parameters import PARAMETERS
from nwtui.core.alignment import Alignment
from nwtui.core.statistics import pair_scores

Cell = tuple[int, int]


def extension(a: str, b: str, search: Search) -> list[Cell]:
    """Cells that the alignment surely passes through, from (0, 0) to where it ends."""
    cells = [(0, 0)]
    while True:
        row, column = cells[-1]
        same = common_prefix(a, b, row, column)
        row, column = row + same, column + same
        cells.append((row, column))
        # Proteins have no k-mers to lead across a long gap.
        window = PARAMETERS.extension_window if search.nucleic else max(len(a), len(b))
        step = _next_hit(a[row : row + window], b[column : column + window], search)
        if step is None:
            return cells
        cells.append((row + step[0], column + step[1]))


def extend_end(a: str, b: str, search: Search) -> tuple[Cell, Cell]:
    """How many letters of each surely belong to the alignment, and how many with the sample's last few."""
    called = b.rstrip(search.wildcard)
    row, column = solid = extension(a, called, search)[-1]
    more_rows, more_columns = _last_letters(a[row:], called[column:], search)
    row, column = row + more_rows, column + more_columns
    facing = min(len(a) - row, len(b) - column) if column == len(called) else 0
    return solid, (row + facing, column + facing)


def _next_hit(a: str, b: str, search: Search) -> Cell | None:
    """The solid end of the best local alignment, if that is beyond chance for the distance that it skips."""
    # A short remainder of one is not sought far down the other: k-mers do that, and can tell a repeat.
    if search.nucleic:
        a, b = a[: 2 * len(b) + PARAMETERS.short_pair], b[: 2 * len(a) + PARAMETERS.short_pair]
    if min(len(a), len(b) - b.count(search.wildcard)) < (PARAMETERS.margin if search.nucleic else 1):
        return None
    hit = search.align(a, b)
    rows, columns = hit.start
    # Letters that face a run of N were not skipped by choice.
    unknown = min(rows, b.count(search.wildcard, 0, columns))
    evidence = search.evidence(hit)
    if search.nucleic and hit.end[0] < len(a) and hit.end[1] < len(b):
        # Chance had a choice of where to stop, too.
        evidence -= PARAMETERS.shift_cost
    if hit.cigar and is_beyond_chance(evidence, (rows - unknown + 1) * (columns - unknown + 1)):
        return _solid_end(hit, search)
    return None


def _solid_end(hit: Alignment, search: Search) -> Cell:
    """The hit's end, less what chance may have added."""
    substitution, end, dropped = hit.problem.substitution, hit.end, 0
    solid = PARAMETERS.solid_evidence * search.points
    for run in reversed(hit.runs):
        if run.operation == "=" and dropped < solid:
            end = run.end
        if run.operation in "DI":
            dropped += substitution.gap_open + (run.length - 1) * substitution.gap_extend
        else:
            dropped += sum(pair_scores(hit.problem, run))
        if dropped > 3 * solid:
            break
    return end


def _last_letters(a: str, b: str, search: Search) -> Cell:
    """What is left is taken only if it runs to the end of either sequence with hardly a difference."""
    facing = min(len(a), len(b))
    if not facing or facing > PARAMETERS.last_letters:
        return 0, 0
    mismatches = sum(x != y for x, y in zip(a, b, strict=False))
    # Where A ends first, the letters that face its last ones may as well be the start of the junk.
    fits = mismatches <= min(PARAMETERS.last_mismatches, facing if len(b) <= len(a) else facing // 3)
    level = (facing, facing) if fits else (0, 0)
    if fits and mismatches == 1:
        return level
    return _over_one_gap(a, b) or _to_the_corner(a, b, search) or level


def _to_the_corner(a: str, b: str, search: Search) -> Cell | None:
    """Where both sequences end about together."""
    if abs(len(a) - len(b)) > PARAMETERS.last_gap + (0 if search.nucleic else min(len(a), len(b)) // 4):
        return None
    corner = search.align(a, b, "global")
    last = corner.runs[-1]
    if not search.nucleic:
        # Proteins have no adapters, and the ends of relatives often have little in common.
        return (last.row, last.column) if last.operation in "DI" else last.end
    ends_paired = last.operation in ("=X" if len(a) == len(b) else "=")
    return last.end if ends_paired and corner.score >= -PARAMETERS.corner_cost * search.points else None


def _over_one_gap(a: str, b: str) -> Cell | None:
    """Where the rest of the sample follows a short gap letter for letter."""
    for gap in range(1, PARAMETERS.last_gap + 1):
        if len(b) >= PARAMETERS.last_matches and a.startswith(b, gap):
            return gap + len(b), len(b)
        if len(b) - gap >= PARAMETERS.last_matches and a.startswith(b[gap:]):
            return len(b) - gap, len(b)
    return None
