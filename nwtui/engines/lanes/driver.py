"""Hands pairs to the kernel, in the order that wastes the fewest lanes."""

import ctypes
import threading
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from nwtui.core.modes import Mode
from nwtui.core.moves import Move
from nwtui.core.substitution import Substitution
from nwtui.engines.compiled.kernel import Function, Kernel, kernel_for
from nwtui.engines.lanes.job import BLOCK, MAX_STEP, MAX_VALUE, Job, Pair

Integers = NDArray[np.int64]
Pairs = NDArray[np.void]

PAIR = np.dtype(Pair)
# A larger table keeps the lanes of a single pair busy, and the `simd` engine bands it more tightly.
MAX_CELLS = 1 << 23
# The diagonals on either side that a first pass tries, where that is a small part of the table.
FIRST_MARGIN = 6
# With fewer partners than this for each A, their lengths differ too much to share a group.
MIN_PARTNERS = 64
ALIGNMENT = 64

_thread = threading.local()


class Rules(NamedTuple):
    """What all the pairs of a call have in common. `letters` are the ASCII ones that may occur."""

    substitution: Substitution
    letters: str
    mode: Mode
    ties: tuple[Move, ...]


def kernel(mode: Mode) -> Kernel:
    return kernel_for("nwtui.engines.lanes.kernel", local=int(mode.local))


def fits(rules: Rules, n: Integers, m: Integers) -> NDArray[np.bool_]:
    """Which pairs of these lengths the lanes take: those in which no cell can overflow."""
    substitution, mode = rules.substitution, rules.mode
    if substitution.largest > MAX_STEP:
        return np.zeros(len(n), bool)
    shorter = np.minimum(n, m)
    extreme = max(substitution.highest, 0) * shorter
    if not mode.local:
        # A cell is no worse than its diagonal, followed from the border, and a few steps of a gap.
        border = np.maximum(n * (not mode.a_start), m * (not mode.b_start))
        fall = max(-substitution.lowest, 0) * shorter - substitution.gap_extend * border - 5 * substitution.gap_open
        extreme = np.maximum(extreme, fall)
    taken: NDArray[np.bool_] = (shorter > 0) & (n * m <= MAX_CELLS) & (extreme <= MAX_VALUE)
    return taken


def solve(
    function: Function, rules: Rules, pairs: Pairs, chosen: Integers, cigars: NDArray[np.object_] | None, memory: int
) -> None:
    """Fill in the `chosen` pairs, which all `fit`, and trace them if there are `cigars` to fill.

    Those whose table needs more than `memory` bytes are not marked `done`.
    """
    substitution, mode = rules.substitution, rules.mode
    # A shared A is the quickest case, and a score is the same when A and B change places.
    is_swapped = cigars is None and _is_shared(pairs["b"][chosen]) and not _is_shared(pairs["a"][chosen])
    if is_swapped:
        mode = Mode(mode.name, mode.local, mode.b_start, mode.b_end, mode.a_start, mode.a_end)
        _turn(pairs, chosen)
    codes = np.zeros(256, np.uint8)
    codes[list(rules.letters.encode())] = list(substitution.encode(rules.letters))
    size = substitution.size
    scores = np.zeros((size + 1, size + BLOCK), np.int16)
    by_a = np.reshape(substitution.scores, (size, size))
    scores[:size, :size] = by_a if is_swapped else by_a.T
    match, mismatch = substitution.uniform or (0, 0)
    job = Job(
        pairs=pairs.ctypes.data,
        traced=cigars is not None,
        scratch=_scratch(memory),
        scratch_bytes=memory,
        codes=codes.ctypes.data,
        scores=scores.ctypes.data,
        size=size,
        stride=scores.shape[1],
        highest=substitution.highest,
        # Padding counts as a mismatch, and must not raise a local score.
        compared=substitution.uniform is not None and mismatch <= 0,
        match=match,
        mismatch=mismatch,
        gap_open=substitution.gap_open,
        gap_extend=substitution.gap_extend,
        ties=int.from_bytes(bytes(rules.ties), "little"),
        **{end: getattr(mode, end) for end in ("a_start", "a_end", "b_start", "b_end")},
    )
    n, m = pairs["n"][chosen], pairs["m"][chosen]
    shorter = np.minimum(n, m)
    # The proof assumes the highest score for every pair of letters, which a protein matrix seldom gives.
    provable = substitution.uniform is not None or size <= 16
    narrow = provable & (5 * (np.abs(n - m) + 2 * FIRST_MARGIN) < shorter)
    pairs["margin"][chosen] = np.where(narrow, FIRST_MARGIN, shorter)
    _run(function, job, pairs, chosen, cigars)
    if len(unproven := chosen[pairs["done"][chosen] == 0]):
        _run(function, job, pairs, unproven, cigars)
    if is_swapped:
        _turn(pairs, chosen)


def _is_shared(addresses: Integers) -> bool:
    return len(addresses) >= MIN_PARTNERS * (1 + int(np.count_nonzero(np.diff(np.sort(addresses)))))


def _turn(pairs: Pairs, chosen: Integers) -> None:
    for first, second in (("a", "b"), ("n", "m")):
        pairs[first][chosen], pairs[second][chosen] = pairs[second][chosen], pairs[first][chosen]


def _run(function: Function, job: Job, pairs: Pairs, chosen: Integers, cigars: NDArray[np.object_] | None) -> None:
    a, n, m, margin = (pairs[field][chosen] for field in ("a", "n", "m", "margin"))
    job.shared = _is_shared(a)
    width = np.log2(margin.clip(1)).astype(np.int64) * (2 * margin < np.minimum(n, m))
    order = chosen[np.lexsort((m, width, a) if job.shared else (m, n // 16, width))]
    text = np.empty(int(2 * (n + m).sum()) + len(chosen) if job.traced else 0, np.uint8)
    job.order, job.count, job.text = order.ctypes.data, len(order), text.ctypes.data
    function(ctypes.addressof(job), 0)
    if cigars is not None:
        written = text[: job.text - text.ctypes.data].tobytes().decode()
        cigars[order[pairs["done"][order] != 0]] = np.array(written.split("\n")[:-1], object)


def _scratch(size: int) -> int:
    """The address of memory that this thread keeps, since fresh pages cost as much as filling them."""
    if len(getattr(_thread, "scratch", ())) != size + ALIGNMENT:
        _thread.scratch = np.empty(size + ALIGNMENT, np.uint8)
    address: int = _thread.scratch.ctypes.data
    return address + -address % ALIGNMENT
