"""The table of scores behind `nwtui.score_many`."""

from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from nwtui.batch.plan import Plan
from nwtui.core.errors import DataError
from nwtui.core.monitor import SILENT
from nwtui.core.options import Options
from nwtui.core.sequence import MAX_LENGTH, as_sequence
from nwtui.engines.bulk.packed_records import MAX_RECORDS, Block, Listed, Records
from nwtui.engines.bulk.pair_chunks import cut
from nwtui.engines.bulk.solver import Solver
from nwtui.engines.runtime.thread_pool import WorkerMonitor, in_order, thread_count
from nwtui.formats.readers.sequences.fasta_fastq_bulk import Run, Untidy


def score_table(queries: Iterable[object], targets: Iterable[object], options: Options) -> NDArray[Any]:
    (blocks_a, rows), (blocks_b, columns) = _blocks(queries, "queries", options), _blocks(targets, "targets", options)
    table, scale = np.zeros((len(rows), len(columns)), np.int64), 1
    if not table.size:
        return table
    plan, monitor = Plan("cross", len(columns)), WorkerMonitor(SILENT)
    solver = Solver(options, monitor)
    chunks = (chunk for a in blocks_a for chunk in plan.crossed(a, lambda: blocks_b, len(blocks_b) > 1))
    threads = thread_count(options)
    tasks = cut(chunks, options, share=1 if threads == 1 or len(rows) > 4 * threads else 0.25)
    for results in in_order(lambda chunk: solver.solve(chunk, traced=False), tasks, threads, monitor, lambda: None):
        for error in results.failures.values():
            raise error
        a, b, i, j = results.chunk
        table[rows[a.first + i], columns[b.first + j]], scale = results.scores, results.scale
    return table if scale == 1 else table / scale


def _blocks(values: Iterable[object], name: str, options: Options) -> tuple[list[Block], NDArray[Any]]:
    """The sequences by length, since neighbours of one length fill the lanes evenly, and where each came from."""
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
