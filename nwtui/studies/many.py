"""`nwtui.score_many`. NumPy is imported on the first call, so that `import nwtui` stays quick."""

from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any, Unpack

from nwtui.api import Keywords, make_options
from nwtui.core.errors import DataError
from nwtui.core.monitor import SILENT
from nwtui.core.options import Options
from nwtui.core.sequence import MAX_LENGTH, as_sequence

if TYPE_CHECKING:
    from numpy.typing import NDArray

    from nwtui.studies.blocks import Block


def score_many(queries: Iterable[object], targets: Iterable[object], **options: Unpack[Keywords]) -> "NDArray[Any]":
    """The table whose entry `[i, j]` is `score(queries[i], targets[j], **options)`.

    So the queries take the place of A. The table holds `int64`, or `float64` if the scoring has decimals.

    >>> score_many(["GATTACA", "GATT"], ["GATTACA", "GCATGCA", ""]).tolist()
    [[7, 1, -14], [-2, -4, -8]]
    """
    import numpy as np

    from nwtui.studies.chunks import Plan, cut
    from nwtui.studies.solver import Solver
    from nwtui.studies.workers import WorkerMonitor, in_order, thread_count

    checked = make_options(**options)[0]
    (blocks_a, rows), (blocks_b, columns) = _blocks(queries, "queries", checked), _blocks(targets, "targets", checked)
    table, scale = np.zeros((len(rows), len(columns)), np.int64), 1
    if not table.size:
        return table
    plan, monitor = Plan("cross", len(columns)), WorkerMonitor(SILENT)
    solver = Solver(checked, monitor)
    chunks = (chunk for a in blocks_a for chunk in plan.crossed(a, lambda: blocks_b, len(blocks_b) > 1))
    threads = thread_count(checked)
    tasks = cut(chunks, checked, share=1 if threads == 1 or len(rows) > 4 * threads else 0.25)
    for results in in_order(lambda chunk: solver.solve(chunk, traced=False), tasks, threads, monitor, lambda: None):
        for error in results.failures.values():
            raise error
        a, b, i, j = results.chunk
        table[rows[a.first + i], columns[b.first + j]], scale = results.scores, results.scale
    return table if scale == 1 else table / scale


def _blocks(values: Iterable[object], name: str, options: Options) -> "tuple[list[Block], NDArray[Any]]":
    """The sequences by length, since neighbours of one length fill the lanes evenly, and where each came from."""
    import numpy as np

    from nwtui.studies.blocks import MAX_RECORDS, Block, Listed, Records
    from nwtui.studies.runs import Run, Untidy

    if isinstance(values, str | bytes | bytearray) or hasattr(values, "reverse_complement"):
        raise DataError(f"{name} is one sequence; give a list of them")
    if isinstance(values, Mapping):
        raise DataError(f"{name} is a mapping, whose keys would be aligned; give its .values()")
    symbols = options.symbols
    texts = [
        value
        if type(value) is str and len(value) <= MAX_LENGTH
        else as_sequence(value, f"{name}[{k}]", symbols).letters
        for k, value in enumerate(values)
    ]
    order = np.argsort(list(map(len, texts)))
    blocks = []
    for start in range(0, len(texts), MAX_RECORDS):
        indices = order[start : start + MAX_RECORDS].tolist()
        ids, letters = [f"{name}[{k}]" for k in indices], [texts[k] for k in indices]
        try:
            records: Records = Run(ids, letters)
        except Untidy:
            records = Listed([as_sequence(*named, symbols) for named in zip(letters, ids, strict=True)])
        blocks.append(Block(records, start, options.alphabet))
    return blocks, order
