"""Whether a sample of a circle is a whole circle too, and where to cut the two of them open.

`a` and `b` are their letters, on the same strand.
"""

from nwtui.analysis.diff.annotation.record import Record
from nwtui.analysis.diff.letters import common_prefix
from nwtui.analysis.diff.mapping.chains import Chain
from nwtui.analysis.diff.mapping.extension import Cell
from nwtui.analysis.diff.parameters import PARAMETERS
from nwtui.core.kmers import even_starts
from nwtui.core.sequence import Sequence

_K = PARAMETERS.cut_kmer
# So many k-mers are tried for a cut.
_TRIES = 24


def may_be_circle(record: Record) -> bool:
    """Whether a sample can show that a record is a circle. With a terminal repeat, as a retrovirus has, it cannot."""
    a, reach = record.letters, min(PARAMETERS.chain_gap, len(record.letters) // 4)
    start, end = a[:reach], a[len(a) - reach :]
    return record.sequence.is_whole and not any(end[first : first + _K] in start for first in range(0, reach - _K, _K))


def is_whole_circle(a: str, b: str, start: Cell, end: Cell, sample: Sequence, is_alone: bool) -> bool:
    """If it is, what lies between its two ends is a difference too. Unless it `is_alone`, a contig may lie there."""
    n, spanned, aligned = len(a), end[0] - start[0], end[1] - start[1]
    left_over, is_half = len(b) - aligned, 2 * len(b) >= n
    if not sample.is_whole:
        return False
    if (sample.circular and is_half) or (spanned == n and not left_over):
        return True
    if n - spanned - left_over > (PARAMETERS.free_jump if is_alone else PARAMETERS.least_piece):
        return False
    if sample.circular or letters_from_beyond(a, b, start, end) >= PARAMETERS.junction_letters[0 if is_half else 1]:
        return True
    # A sample with qualities is a read, which may well carry adapters or stop short.
    if sample.qualities or not is_half or aligned < PARAMETERS.backbone * n:
        return False
    has_insert = len(b) > PARAMETERS.longest_read and left_over > PARAMETERS.longest_adapter
    return has_insert or spanned + left_over >= PARAMETERS.whole_circle * n


def letters_from_beyond(a: str, b: str, start: Cell, end: Cell) -> int:
    """How many letters are left over, if all are those that a circle has when it is cut near a long deletion."""
    junction = b[end[1] :] + b[: start[1]]
    size = min(len(junction), len(a) - (end[0] - start[0]))
    after, before = around(a, end[0], end[0] + size), around(a, start[0] - size, start[0])
    explained = common_prefix(junction, after) + common_prefix(junction[::-1], before[::-1])
    return len(junction) if explained >= len(junction) else 0


def one_turn(a: str, b: str, is_circle: bool) -> tuple[Cell, int] | None:
    """Where a turn starts, and its end in `b`, if `b` ends as it began: an assembly with an overlap, or a dimer."""
    period = b.find(b[:_K], max(PARAMETERS.shortest_turn, min(len(a) // 2, len(a) - PARAMETERS.free_jump)))
    while period >= 0 and _recurrence(b, len(b) - _K, -period) < 0:
        period = b.find(b[:_K], period + 1)
    # The ends of a sample that is known to be a circle do not overlap, though it may be a dimer.
    if period < 0 or (is_circle and len(b) % period):
        return None
    for column in even_starts(len(b) - period, _K, _TRIES):
        # A k-mer that the reference holds twice is no sign of an overlap.
        row, end = _only_place(b[column : column + _K], a), _recurrence(b, column, period)
        if row >= 0 and end >= 0:
            return (row, column), end
    return None


def common_cut(a: str, b: str, chain: Chain) -> Cell:
    """Where to open two circles: in an exact match that each has once, and at A's origin if they agree there."""
    anchors = sorted(chain.anchors, key=lambda anchor: -anchor.weight)
    middles = [(anchor.a_start + anchor.a_end) // 2 for anchor in anchors[:_TRIES]]
    spread = [anchors[0].a_start + (anchors[0].a_end - anchors[0].a_start) * step // _TRIES for step in range(_TRIES)]
    for row in (0, *middles, *spread):
        # The letters before the cut must agree too, or it would hold a gap in place.
        kmer = around(a, row, row + _K)
        column = _only_place(kmer, b)
        if column >= 0 and around(b, column - _K, column) == around(a, row - _K, row) and _only_place(kmer, a) >= 0:
            return row % len(a), column
    return middles[0] % len(a), (anchors[0].b_start + anchors[0].b_end) // 2


def around(letters: str, start: int, end: int) -> str:
    """`letters[start:end]` of a circle, for up to one turn that may start anywhere."""
    size, start = end - start, start % len(letters)
    return letters[start : start + size] + letters[: max(start + size - len(letters), 0)]


def _only_place(kmer: str, circle: str) -> int:
    text = circle + circle[: len(kmer) - 1]
    found = text.find(kmer)
    return found if found >= 0 and text.find(kmer, found + 1) < 0 and "N" not in kmer else -1


def _recurrence(b: str, start: int, distance: int) -> int:
    """Where the k-mer at `start` stands again, about so far away: the two copies may differ by small gaps."""
    drift = abs(distance) // 100
    return b.find(b[start : start + _K], max(start + distance - drift, 0), start + distance + drift + _K)
