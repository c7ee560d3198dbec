"""What the caller and the kernel share: the shape of a vector, and the records in memory."""

import ctypes
from functools import cached_property

# Tasks for one call. They run in this order, and the worker's number sits above them.
SKETCH, PREPARE, FILL, SCORE, WALK, BLOCK = 1, 2, 4, 8, 16, 32
WORKER = 256

CACHE_LINE = 64
# The longest run of steps whose pair scores are gathered at once.
GATHERED_STEPS = 16


class Shape:
    """One variant of the kernel. A vector is `parts` registers, with a lane of `bits` bits for each row."""

    def __init__(self, vector_bytes: int, bits: int, parts: int, local: int, linear: int, uniform: int) -> None:
        self.parameters = {"bits": bits, "parts": parts, "local": local, "linear": linear, "uniform": uniform}
        self.bits, self.parts, self.local, self.linear, self.uniform = bits, parts, local, linear, uniform
        self.lane_bytes = bits // 8
        self.lanes = vector_bytes // self.lane_bytes
        self.rows = self.lanes * parts
        self.limit = (1 << bits - 1) - 1
        # The steps from one saved state to the next.
        self.chunk = max(self.rows, 64)
        # Lanes that are outside the table still read and write, this far at most.
        self.margin = self.rows + 2 * CACHE_LINE
        self.planes = 1 if linear else 2
        self.vector_size = self.rows * self.lane_bytes
        self.state_bytes = (2 * self.planes + local) * self.vector_size
        self.trail_bytes = (2 + local) * self.chunk * self.vector_size

    @cached_property
    def worker_layout(self) -> tuple[int, int, int, int]:
        """Where a worker's letters, state and gathered scores start, after its `Stripe`; and their end."""
        letters = 4 * CACHE_LINE
        state = letters + 8 * self.rows
        scores = state + self.state_bytes
        return letters, state, scores, whole_lines(scores + GATHERED_STEPS * self.vector_size)


def whole_lines(size: int) -> int:
    return (size + CACHE_LINE - 1) & -CACHE_LINE


def _words(names: str) -> list[tuple[str, type]]:
    return [(name, ctypes.c_int64) for name in names.split()]


class Job(ctypes.Structure):
    """One pass over the table. `extend` and `opening` are costs, and `opening` is on top of `extend`."""

    _fields_ = (
        ("a", ctypes.c_char_p),
        ("b", ctypes.c_char_p),
        *_words("n m scores size gains least_gain highest match mismatch opening extend"),
        *_words("a_start a_end b_start b_end ties"),
        # The diagonals to fill, and a score that the optimum is known to reach.
        *_words("low high floor"),
        # Every `spacing`-th row is kept and the rest share a ring. `saved` stripes have room for their states.
        *_words("workers yield_core spacing ring_rows saved plane row_bytes states_bytes"),
        *_words("ranks gained letters scratch kept ring states trail last_column last_row cigar_end"),
        # For BLOCK: the edges, as in the numba engine's job.
        *_words("above ups beside lefts"),
        # The cell that paths must reach, and what each gap letter on the way there costs at least.
        *_words("aim_row aim_column aim_gain down_cost across_cost first_stripe end_stripe refilling"),
        *_words("stop overflowed row_reached score peak_row peak_column first_best_row first_best_column"),
        *_words("cigar start_row start_column"),
    )


class Row(ctypes.Structure):
    """The header of a stripe's bottom row, whose planes hold columns `lo` to `reach`.

    The stripe covered the columns after `lo`, up to `hi`. `anchor` is the value at `lo`, and no optimal
    path below this row passes diagonal `high`.
    """

    _fields_ = _words("lo hi reach high anchor")


class Stripe(ctypes.Structure):
    """What one worker is filling. The first cache line is the only one that another worker reads."""

    _fields_ = (
        *_words("progress"),
        *_words("_1 _2 _3 _4 _5 _6 _7"),
        *_words("index height lo hi above below source high peak peak_row letters state scores"),
        *_words("guard_right pass_through replayed_chunk refilled_segment"),
    )
