"""What the driver and the kernel share."""

import ctypes

LANE_BYTES = 2
STRIP = 4
# The letters of A whose scores one transposition delivers.
BLOCK = 8
# No single score passes MAX_STEP and no cell passes MAX_VALUE, so steps from OUTSIDE neither wrap nor win.
MAX_STEP = 500
MAX_VALUE = 29_000
OUTSIDE = -31_000


def _words(*names: str) -> list[tuple[str, type[ctypes.c_int64]]]:
    return [(name, ctypes.c_int64) for name in names]


class Pair(ctypes.Structure):
    """`a` and `b` are the addresses of `n` and `m` letters.

    `margin` is how many diagonals to fill beyond those of the two corners. If that proves too few, the
    kernel sets it to a number that is enough. A pair that is too large for the scratch memory is left as it was.
    """

    _fields_ = _words(
        *("a", "n", "b", "m", "margin", "done", "score"),
        *(
            "start_row",
            "start_column",
            "end_row",
            "end_column",
            "matches",
            "mismatches",
            "similar",
            "gaps",
            "gap_opens",
        ),
    )


class Job(ctypes.Structure):
    """`order` lists `count` indices into `pairs`. Each traced pair adds its CIGAR and a newline at `text`.

    `scores[y * stride + x]` is code x of A against code y of B; code `size` is padding and scores 0.
    With `shared`, the pairs of a group all have the same A. Otherwise, with `compared`, `match` and `mismatch`
    stand for all of `scores`. `ties` holds a move in each of its low bytes.
    """

    _fields_ = _words(
        *("pairs", "order", "count", "shared", "traced", "text", "scratch", "scratch_bytes"),
        *("codes", "scores", "size", "stride", "highest", "gap_open", "gap_extend", "ties"),
        *("compared", "match", "mismatch"),
        *("a_start", "a_end", "b_start", "b_end"),
        # The group in hand: its pairs, its table, and the range of column - row that is filled.
        *("members", "used", "rows", "columns", "low", "high"),
        # Where its parts lie in the scratch memory. Untraced strips overwrite each other: `strip_step` is 0.
        *("picks", "offsets", "edge", "profile", "lane_scores", "peaks", "table", "strip_step", "spelling"),
    )
