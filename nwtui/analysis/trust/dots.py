"""The dot plot: where A and B share a k-mer, on either strand. It needs no table, so it is quick at any size."""

from math import ceil, log

import numpy as np
from numpy.typing import NDArray

from nwtui.analysis.trust.pixels import Mask, Pixels, magnified
from nwtui.core.findings import DotPlot
from nwtui.core.monitor import SILENT, Monitor
from nwtui.core.nucleotides import NUCLEIC, u_to_t
from nwtui.core.problem import Problem
from nwtui.engines.tables.descent import Scores

# The pixels along the longer side of a saved plot, and the least share of them that the shorter side gets.
PICTURE_PIXELS, LEAST_SIDE_SHARE = 400, 1 / 4
# The share of the pixels that chance alone may mark.
NOISE = 0.01
MAX_K = 32
# A k-mer in more pixels than this is marked by a product of matrices, whose cost is the same however often it occurs.
COMMON_KMER_PIXELS, COMMON_KMERS_AT_ONCE = 256, 2048
# Letters as numbers: a base's complement is 3 minus it, and no k-mer holds UNKNOWN.
UNKNOWN = 255
_BASES = bytes("ACGT".find(u_to_t(chr(byte))) % 256 for byte in range(256))
_MULTIPLIER = np.uint64(0x9E3779B97F4A7C15)

Letters = NDArray[np.uint8]


def whole_plot(problem: Problem, height: int = PICTURE_PIXELS, width: int = PICTURE_PIXELS) -> DotPlot:
    return dot_plot(problem, *whole_frame(problem, height, width))


def whole_frame(problem: Problem, height: int = PICTURE_PIXELS, width: int = PICTURE_PIXELS) -> tuple[Pixels, Pixels]:
    """Both sequences in at most this many pixels, and no more than one to a letter."""
    n, m = max(problem.n, 1), max(problem.m, 1)
    scale = max(n / height, m / width, 1)
    rows, columns = (
        Pixels.evenly(1, letters + 1, min(letters, ceil(max(round(letters / scale), pixels * LEAST_SIDE_SHARE))))
        for letters, pixels in ((n, height), (m, width))
    )
    return rows, columns


def dot_plot(
    problem: Problem, rows: Pixels, columns: Pixels, k: int | None = None, monitor: Monitor = SILENT
) -> DotPlot:
    """The pixels in which A and B share a k-mer. With no `k`, one is chosen that suits the zoom.

    Rows and columns are the table's, so the first letters are at (1, 1).
    """
    nucleotides = problem.alphabet in NUCLEIC
    # A k-mer that starts outside the window may reach into it.
    a_start, b_start = max(rows.first - MAX_K, 0), max(columns.first - MAX_K, 0)
    a = _numbered(problem, problem.a.letters[a_start : rows.end + MAX_K], nucleotides)
    b = _numbered(problem, problem.b.letters[b_start : columns.end + MAX_K], nucleotides)
    k = k or _k_for_zoom(problem, a, b, max(rows.scale, 1) * max(columns.scale, 1))
    # Close up, each letter of a k-mer is a dot; from afar, its middle stands for it.
    offsets = range(k) if max(rows.scale, columns.scale) < k else [k // 2]

    def shared(other: Letters, first_column: int, direction: int) -> Mask:
        (kmers_a, at_a), (kmers_b, at_b) = _kmers(a, k), _kmers(other, k)
        _, names = np.unique(np.concatenate((kmers_a, kmers_b)), return_inverse=True)
        marked = np.zeros((len(rows), len(columns)), bool)
        for offset in offsets:
            monitor.tick("Looking for shared k-mers")
            down = _by_pixel(names[: len(at_a)], a_start + 1 + at_a + offset, rows)
            across = _by_pixel(names[len(at_a) :], first_column + direction * (at_b + offset), columns)
            _mark(marked, down, across)
        return magnified(marked, rows, columns)

    same = shared(b, b_start + 1, 1)
    if not nucleotides:
        return DotPlot(k, same, np.zeros_like(same))
    complement = np.where(b == UNKNOWN, b, 3 - b)[::-1]
    return DotPlot(k, same, shared(complement, b_start + len(b), -1))


def _numbered(problem: Problem, letters: str, nucleotides: bool) -> Letters:
    if nucleotides:
        return np.frombuffer(letters.encode("ascii", "replace").translate(_BASES), np.uint8)
    codes = problem.substitution.encode(letters)
    if problem.alphabet == "protein" and "X" in letters:
        codes = codes.replace(problem.substitution.encode("X"), bytes([UNKNOWN]))
    return np.frombuffer(codes, np.uint8)


def _k_for_zoom(problem: Problem, a: Letters, b: Letters, cells_in_pixel: float) -> int:
    """The shortest that keeps chance under NOISE, but a pair small enough to take in at a glance gets shorter ones."""
    counts_a, counts_b = (np.bincount(letters, minlength=256)[:UNKNOWN] for letters in (a, b))
    equal = float(counts_a @ counts_b) / max(len(a) * len(b), 1)
    length = ceil(log(NOISE / cells_in_pixel) / log(min(max(equal, 0.01), 0.5)))
    return max(1, min(length, MAX_K, problem.n, problem.m, max(problem.n, problem.m) // 8))


def _kmers(letters: Letters, length: int) -> tuple[NDArray[np.uint64], Scores]:
    """A 64-bit hash of each k-mer of known letters, and where it starts."""
    count = max(len(letters) - length + 1, 0)
    hashes = np.zeros(count, np.uint64)
    for offset in range(length):
        hashes *= _MULTIPLIER
        hashes += letters[offset : offset + count]
    unknown_before = np.append(0, np.cumsum(letters == UNKNOWN))
    starts = np.flatnonzero(unknown_before[length:] == unknown_before[:count])
    return hashes[starts], starts


def _by_pixel(kmers: Scores, lines: Scores, pixels: Pixels) -> tuple[Scores, Scores]:
    """Each k-mer with each pixel that holds it, once and in order: a run of one letter shrinks to its pixels."""
    shown = pixels.holds(lines)
    keys = np.sort(kmers[shown] * len(pixels) + pixels.of(lines[shown]))
    return np.divmod(keys[np.diff(keys, prepend=-1) > 0], len(pixels))


def _mark(marked: Mask, down: tuple[Scores, Scores], across: tuple[Scores, Scores]) -> None:
    """Mark every pixel whose row and column hold the same k-mer."""
    (kmers_a, ys), (kmers_b, xs) = down, across
    size = max(kmers_a.max(initial=0), kmers_b.max(initial=0)) + 1
    in_a, in_b = np.bincount(kmers_a, minlength=size), np.bincount(kmers_b, minlength=size)
    is_common = in_a * in_b > COMMON_KMER_PIXELS

    partners = np.where(is_common, 0, in_b)[kmers_a]
    first_partner = (np.cumsum(in_b) - in_b)[kmers_a]
    in_turn = np.arange(partners.sum()) - np.repeat(np.cumsum(partners) - partners, partners)
    marked[np.repeat(ys, partners), xs[np.repeat(first_partner, partners) + in_turn]] = True

    def holding(chosen: Scores, kmers: Scores, pixels: Scores, count: int) -> NDArray[np.float32]:
        within = slice(*np.searchsorted(kmers, (chosen[0], chosen[-1] + 1)))
        kmers, pixels = kmers[within], pixels[within]
        table = np.zeros((len(chosen), count), np.float32)
        table[np.searchsorted(chosen, kmers[is_common[kmers]]), pixels[is_common[kmers]]] = 1
        return table

    common = np.flatnonzero(is_common)
    for start in range(0, len(common), COMMON_KMERS_AT_ONCE):
        chosen = common[start : start + COMMON_KMERS_AT_ONCE]
        marked |= holding(chosen, kmers_a, ys, marked.shape[0]).T @ holding(chosen, kmers_b, xs, marked.shape[1]) > 0
