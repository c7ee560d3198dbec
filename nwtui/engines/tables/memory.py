"""How `max_memory` is shared out, and how widely the checkpoints must then be spaced."""

from typing import NamedTuple

from nwtui.core.errors import UsageError
from nwtui.core.numbers import format_size
from nwtui.core.problem import Problem
from nwtui.engines.block import Filler
from nwtui.engines.tables.dense import BYTES_PER_CELL

# The interpreter with its libraries, and each letter as text, code, CIGAR and output.
PROCESS_BYTES = 120 << 20
BYTES_PER_LETTER = 6
EDGE_BYTES = 16
# More than this for one level of checkpoints buys no speed that anyone would notice.
AMPLE_BYTES = 256 << 20
CACHED_GRIDS = 4
# Many tiles that each fill in less than this would spend their time on being handed around.
TRIVIAL_SECONDS = 0.002
FEW_TILES = 100


class TilePlan(NamedTuple):
    """The side of a tile at each level, from the coarsest to the leaves, which are stored whole."""

    sides: tuple[int, ...]
    cached_leaves: int


def table_budget(problem: Problem) -> int:
    """The bytes left for tables. A limit too low to hold the interpreter applies to the tables alone."""
    limit = problem.options.max_memory
    spare = limit - PROCESS_BYTES if limit > 4 * PROCESS_BYTES // 3 else limit // 4
    return max(spare - BYTES_PER_LETTER * problem.letters_held, 0)


def too_little_memory(problem: Problem, table_bytes: int) -> UsageError:
    """The error for tables that need this many bytes, with a limit that would do."""
    needed = table_bytes + PROCESS_BYTES + BYTES_PER_LETTER * problem.letters_held
    return UsageError(
        f"{problem.n:,} by {problem.m:,} letters do not fit in {format_size(problem.options.max_memory)}; "
        f"raise --max-memory to about {format_size(max(needed, 2 * problem.options.max_memory))}",
        "max_memory",
    )


def plan_tiles(problem: Problem, filler: Filler) -> TilePlan:
    """The finest tiles whose checkpoints fit the memory. It raises `UsageError` if none do."""
    budget, longest = table_budget(problem), max(problem.n, problem.m)
    leaf = filler.leaf
    while leaf > 16 and 4 * BYTES_PER_CELL * leaf * leaf > min(budget // 4, AMPLE_BYTES // 2):
        leaf //= 2
    leaf_bytes = BYTES_PER_CELL * leaf * leaf
    cached_leaves = max(4, min(16, min(budget // 4, AMPLE_BYTES // 8) // leaf_bytes))

    side, trivial_cells = leaf, 0.0
    if not problem.band and problem.n * problem.m > FEW_TILES * leaf * leaf:
        trivial_cells = TRIVIAL_SECONDS * filler.cells_per_second
    while side < longest and (
        _checkpoint_bytes(problem, side) > min(budget // 2, AMPLE_BYTES) or side * side < trivial_cells
    ):
        side *= 2

    for fan_out in (8, 4, 2):
        sides = [side]
        needed = _checkpoint_bytes(problem, side) + 5 * EDGE_BYTES * (problem.n + problem.m)
        needed += (cached_leaves + 1) * leaf_bytes
        while sides[-1] > leaf:
            height, width = min(sides[-1], problem.n), min(sides[-1], problem.m)
            sides.append(max(leaf, sides[-1] // fan_out))
            needed += (CACHED_GRIDS + 1) * _grid_bytes(height, width, sides[-1])
        if needed <= budget:
            return TilePlan(tuple(sides), cached_leaves)
    raise too_little_memory(problem, needed)


def _grid_bytes(height: int, width: int, side: int) -> int:
    rows, columns = -(-height // side), -(-width // side)
    return EDGE_BYTES * (rows * width + columns * height) + 800 * rows * columns


def _checkpoint_bytes(problem: Problem, side: int) -> int:
    n, m = problem.n, problem.m
    whole = _grid_bytes(n, m, side)
    if not problem.band:
        return whole
    # A row of tiles meets the band's width, its slope over that row, and a part tile at each end.
    columns = (problem.band.reach + side * m) // n + 2 * side
    return whole * min(columns, m) // m
