"""Hands a block to the compiled double loop."""

from array import array

from nwtui.core.monitor import Monitor
from nwtui.core.moves import LEFT, UP
from nwtui.core.problem import Problem
from nwtui.core.table import Peak
from nwtui.engines.block import NO_PEAK, Block, Filled, Filler, Layers
from nwtui.engines.compiled.kernel import Kernel, kernel_for
from nwtui.engines.compiled.runner import run
from nwtui.engines.scalar.job import Job

CELLS_PER_SECOND = 7e8


def kernel() -> Kernel:
    return kernel_for("nwtui.engines.scalar.kernel")


def fill(problem: Problem, block: Block, layers: Layers | None, monitor: Monitor) -> Filled:
    substitution, height, width = problem.substitution, block.height, block.width
    bottom, right = block.top_edge.copy(), block.left_edge.copy()
    barred = [line for row, column in block.barred for line in (row - block.top, column - block.left)]
    buffers = {
        "a": array("B", problem.codes_a[block.top : block.top + height]),
        "b": array("B", problem.codes_b[block.left : block.left + width]),
        "scores": substitution.scores,
        "above": bottom.best,
        "ups": bottom.onward,
        "beside": right.best,
        "lefts": right.onward,
        "barred": array("q", [*barred, 0]),
    }
    if layers:
        buffers.update(layer_best=layers.best, layer_up=layers.up, layer_left=layers.left)
    job = Job(
        height=height,
        width=width,
        size=substitution.size,
        gap_open=substitution.gap_open,
        gap_extend=substitution.gap_extend,
        local=problem.mode.local,
        free_row=problem.is_free(LEFT, block.top + height, block.left),
        free_column=problem.is_free(UP, block.top, block.left + width),
        **{name: buffer.buffer_info()[0] for name, buffer in buffers.items()},
    )
    if band := problem.band:
        job.reach, job.n, job.m, job.top, job.left = band.reach, band.n, band.m, block.top, block.left
    seconds = height * width / CELLS_PER_SECOND
    run(kernel().require(monitor), job, range(1), seconds, monitor, lambda: ("Filling the table", None))
    peak = Peak(job.peak, block.top + job.peak_row, block.left + job.peak_column) if job.peak else NO_PEAK
    return Filled(bottom, right, peak)


FILLER = Filler(fill, leaf=256, cells_per_second=CELLS_PER_SECOND)
