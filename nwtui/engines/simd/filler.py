"""Blocks of a checkpointed table, for the matrix view and for counting.

Vectors carry the edges across a block. The numba engine does what they cannot: storing every cell,
a user's band, barred cells, and the one row or column along a free end.
"""

from itertools import accumulate

from nwtui.core.bounds import total_gain
from nwtui.core.monitor import SILENT, Monitor
from nwtui.core.moves import LEFT, UP
from nwtui.core.problem import Problem
from nwtui.core.table import Peak
from nwtui.engines.block import NO_PEAK, Block, Filled, Filler, Layers
from nwtui.engines.compiled.arena import take_arena
from nwtui.engines.compiled.runner import run
from nwtui.engines.kernel_wait import obtain
from nwtui.engines.scalar import filler as scalar
from nwtui.engines.simd.job import BLOCK, PREPARE
from nwtui.engines.simd.passes import fixed_sizes, new_job, row_sizes
from nwtui.engines.simd.shapes import Variant, steps_per_second, variants_for

# A block that is thinner than this leaves most lanes idle.
_LEAST_SIDE = 12


def filler_for(problem: Problem, monitor: Monitor = SILENT) -> Filler:
    """The numba engine's, where vectors cannot serve."""
    variants = () if problem.band else variants_for(problem)
    if problem.mode.local:
        # Edges that are already stored cannot be widened, so the lanes must hold any score at all.
        highest = problem.substitution.highest
        most = min(total_gain(problem), problem.m * highest) + highest
        variants = tuple(variant for variant in variants if most <= variant[0].limit)
    if not variants or not obtain(variants[0][1], problem, monitor, problem.cells / scalar.CELLS_PER_SECOND):
        return scalar.FILLER
    variant = variants[0]

    def fill(problem: Problem, block: Block, layers: Layers | None, monitor: Monitor) -> Filled:
        height, width = block.height, block.width
        if layers or block.barred or min(height, width) < _LEAST_SIDE:
            return scalar.fill(problem, block, layers, monitor)
        top, left, top_edge, left_edge, _ = block
        if problem.is_free(LEFT, top + height, left):
            upper = fill(problem, Block(top, left, top_edge, left_edge.part(0, height - 1)), None, monitor)
            last_row = Block(top + height - 1, left, upper.bottom_edge, left_edge.part(height - 1, height))
            lower = scalar.fill(problem, last_row, None, monitor)
            upper.right_edge.append(lower.right_edge)
            return Filled(lower.bottom_edge, upper.right_edge, NO_PEAK)
        if problem.is_free(UP, top, left + width):
            inner = fill(problem, Block(top, left, top_edge.part(0, width - 1), left_edge), None, monitor)
            last_column = Block(top, left + width - 1, top_edge.part(width - 1, width), inner.right_edge)
            outer = scalar.fill(problem, last_column, None, monitor)
            inner.bottom_edge.append(outer.bottom_edge)
            return Filled(inner.bottom_edge, outer.right_edge, NO_PEAK)
        return _fill_by_vectors(problem, variant, block, monitor)

    return Filler(fill, scalar.FILLER.leaf, variant[0].rows * steps_per_second(variant[0]) / 2)


def _fill_by_vectors(problem: Problem, variant: Variant, block: Block, monitor: Monitor) -> Filled:
    (shape, kernel), (top, left, *_), height, width = variant, block, block.height, block.width
    function = kernel.require(monitor)
    job = new_job(problem, problem.codes_a[top : top + height], problem.codes_b[left : left + width])
    stripes = -(-height // shape.rows)
    job.plane, job.row_bytes, job.states_bytes = row_sizes(shape, width)
    # A local block saves one stripe's states, to find the column of its peak.
    job.workers, job.spacing, job.ring_rows, job.high = 1, stripes + 1, 2, width
    job.saved = job.refilling = shape.local
    sizes = (*fixed_sizes(problem, shape, width, stripes, 1), job.row_bytes, 2 * job.row_bytes)
    arena = take_arena(sum(sizes) + job.saved * job.states_bytes)
    addresses = accumulate(sizes, initial=arena.address)
    job.ranks, job.gained, job.letters, job.scratch, job.trail, job.kept, job.ring, job.states = addresses
    bottom, right = block.top_edge.copy(), block.left_edge.copy()
    job.above, job.ups, job.beside, job.lefts = (line.buffer_info()[0] for line in (*bottom, *right))

    seconds, tasks = stripes * width / steps_per_second(shape), PREPARE | BLOCK
    run(function, job, range(tasks, tasks + 1), seconds, monitor, lambda: ("Filling the table", None))
    arena.release()
    return Filled(bottom, right, Peak(job.score, top + job.peak_row, left + job.peak_column) if job.score else NO_PEAK)
