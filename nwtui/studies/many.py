"""`nwtui.score_many`. NumPy is imported on the first call, so that `import nwtui` stays quick."""

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any, Unpack

from nwtui.api import Keywords, make_options
from nwtui.core.errors import DataError
from nwtui.core.monitor import SILENT
from nwtui.core.options import Options
from nwtui.core.sequence import Sequence, as_sequence

if TYPE_CHECKING:
    from numpy.typing import NDArray


def score_many(queries: Iterable[object], targets: Iterable[object], **options: Unpack[Keywords]) -> "NDArray[Any]":
    """The table whose entry `[i, j]` is `score(queries[i], targets[j], **options)`.

    So the queries take the place of A. The table holds `int64`, or `float64` if the scoring has decimals.

    >>> score_many(["GATTACA", "GATT"], ["GATTACA", "GCATGCA", ""]).tolist()
    [[7, 1, -14], [-2, -4, -8]]
    """
    checked = make_options(**options)[0]
    return _score_table(_sequences(queries, "queries", checked), _sequences(targets, "targets", checked), checked)


def _sequences(values: Iterable[object], name: str, options: Options) -> list[Sequence]:
    if isinstance(values, str | bytes | bytearray) or hasattr(values, "reverse_complement"):
        raise DataError(f"{name} is one sequence; give a list of them")
    symbols = options.symbols
    return [as_sequence(value, f"{name}[{index}]", symbols) for index, value in enumerate(values)]


def _score_table(queries: list[Sequence], targets: list[Sequence], options: Options) -> "NDArray[Any]":
    import numpy as np

    from nwtui.studies.blocks import MAX_RECORDS, Block, Listed
    from nwtui.studies.chunks import Plan, cut
    from nwtui.studies.solver import Solver
    from nwtui.studies.workers import WorkerMonitor, in_order, thread_count

    def by_length(records: list[Sequence]) -> tuple[list[Block], "NDArray[np.intp]"]:
        """Neighbours of one length fill the lanes evenly."""
        order = np.argsort([len(record.letters) for record in records])
        ranked = [records[index] for index in order.tolist()]
        starts = range(0, len(ranked), MAX_RECORDS)
        return [Block(Listed(ranked[start : start + MAX_RECORDS]), start, options.alphabet) for start in starts], order

    table, scale = np.zeros((len(queries), len(targets)), np.int64), 1
    if not table.size:
        return table
    (blocks_a, rows), (blocks_b, columns) = by_length(queries), by_length(targets)
    plan, monitor = Plan("cross", len(targets)), WorkerMonitor(SILENT)
    solver = Solver(options, monitor)
    chunks = (chunk for a in blocks_a for chunk in plan.crossed(a, lambda: blocks_b, len(blocks_b) > 1))
    threads = thread_count(options)
    tasks = cut(chunks, options, share=1 if threads == 1 or len(queries) > 4 * threads else 0.25)
    for results in in_order(lambda chunk: solver.solve(chunk, traced=False), tasks, threads, monitor, lambda: None):
        for error in results.failures.values():
            raise error
        a, b, i, j = results.chunk
        table[rows[a.first + i], columns[b.first + j]], scale = results.scores, results.scale
    return table if scale == 1 else table / scale
