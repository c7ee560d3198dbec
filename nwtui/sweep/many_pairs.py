"""A sweep of many pairs, with totals."""

from collections.abc import Callable
from fractions import Fraction
from itertools import chain

import numpy as np

from nwtui.batch.pairing import Pairing
from nwtui.core.alphabet import ALPHABETS, detect_alphabet
from nwtui.core.errors import DataError
from nwtui.core.options import resolve
from nwtui.engines.bulk.pair_chunks import Chunk
from nwtui.engines.bulk.results import Results
from nwtui.engines.bulk.solver import Solver
from nwtui.sweep.one_pair import Path, Row, new_columns
from nwtui.sweep.plan import Sweep


def sweep_set(pairing: Pairing, plan: Callable[[str], Sweep]) -> tuple[Sweep, list[Row]]:
    """`plan` gets the alphabet of the first pair."""
    chunks = pairing.chunks()
    first = next(chunks, None)
    if first is None:
        raise DataError("no pair of records could be read")
    alphabet = pairing.options.alphabet
    if alphabet == "auto":
        alphabet = detect_alphabet(first.a.letters[first.i[0]], first.b.letters[first.j[0]])
    sweep = plan(alphabet)
    solvers = [Solver(options, pairing.workers) for options in sweep.options]

    def work(chunk: Chunk) -> tuple[Results, list[Row]]:
        tried = solvers[0].solve(chunk, traced=True)
        before = tried.succeeded()
        for other in (ALPHABETS[index] for index in set(before.alphabets.tolist())):
            if resolve(sweep.options[0], other).scoring != sweep.settings.scoring:
                pairing.workers.notice(f"some pairs are {other} and scored as such; --alphabet scores all alike")
        rows = [_totals(sweep.values[0], before, before)]
        for value, solver in zip(sweep.values[1:], solvers[1:], strict=True):
            pairing.workers.tick("Aligning")
            after = solver.solve(before.chunk, traced=True)
            for error in after.failures.values():
                raise error
            rows.append(_totals(value, before, after))
            before = after
        return tried, rows

    totals = [Row(value) for value in sweep.values]
    for tried, rows in pairing.run(work, chain([first], chunks)):
        pairing.report_failures([tried])
        totals = [_added(total, row) for total, row in zip(totals, rows, strict=True)]
    return sweep, totals


def _totals(value: Fraction, before: Results, after: Results) -> Row:
    pairs = after.pairs
    differs = (before.cigars != after.cigars) | (before.minus != after.minus) | (before.cuts != after.cuts)
    for start in ("start_row", "start_column"):
        differs |= before.pairs[start] != pairs[start]
    changed = np.flatnonzero(differs).tolist()
    return Row(
        value,
        len(pairs),
        Fraction(sum(after.scores.tolist()), after.scale),
        changed_pairs=len(changed),
        changed_columns=sum(new_columns(_path(before, index), _path(after, index)) for index in changed),
        unproven_pairs=int(np.count_nonzero(~after.exact)),
        unknown=int((after.paired - pairs["matches"] - pairs["mismatches"]).sum()),
        cigar=None,
        **{name: int(pairs[name].sum()) for name in ("matches", "mismatches", "gaps", "gap_opens")},
    )


def _path(results: Results, index: int) -> Path:
    assert results.cigars is not None
    pair = results.pairs[index]
    start = int(pair["start_row"]), int(pair["start_column"])
    return Path(results.cigars[index], *start, bool(results.minus[index]), int(results.cuts[index]), int(pair["n"]))


def _added(total: Row, row: Row) -> Row:
    return total._replace(**{name: getattr(total, name) + getattr(row, name) for name in Row._fields[1:-1]})
