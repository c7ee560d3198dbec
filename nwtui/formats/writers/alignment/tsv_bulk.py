"""A chunk's TSV, made a column at a time. `tsv` has the columns and the rules for their cells."""

from collections.abc import Callable, Iterable
from functools import cache
from itertools import groupby, repeat
from operator import itemgetter

import numpy as np
from numpy.typing import NDArray

from nwtui.core.alphabet import ALPHABETS
from nwtui.core.numbers import format_number
from nwtui.core.options import Options, Settings, resolve
from nwtui.engines.bulk.packed_records import Block, Integers
from nwtui.engines.bulk.results import Results
from nwtui.formats.names import spreadsheet_cell
from nwtui.formats.writers.alignment import tsv

SMALL_NUMBERS = 4096

# A text for each row, or the one that all rows have.
Column = list[str] | str


def tsv_lines(results: Results, options: Options, has_distance: bool) -> list[str]:
    """A row for each pair of a chunk."""
    (a, b, i, j), pairs, cigars = results.chunk, results.pairs, results.cigars

    def of_settings(describe: Callable[[Settings], str]) -> Column:
        return _each(results.alphabets, lambda index: describe(resolve(options, ALPHABETS[index])))

    cells: dict[str, Column] = {
        "a_id": _ids(a, i),
        "b_id": _ids(b, j),
        "score": _each(results.scores, lambda score: format_number(results.unscaled(score))),
        "a_length": _digits(pairs["n"]),
        "b_length": _digits(pairs["m"]),
        "strand": _each(results.minus, tsv.strand_cell),
        "exact": _each(results.exact, tsv.truth_cell),
    }
    cells |= {name: of_settings(cell) for name, cell in tsv.SETTINGS_CELLS.items()}
    counts = {"edit_distance": -results.scores} if has_distance else {}
    if cigars is not None:
        lengths = results.lengths
        shares = pairs["matches"] << 32 | lengths
        cells["identity"] = _each(shares, lambda both: tsv.format_identity(*divmod(both, 1 << 32)))
        cells["cigar"] = cigars.tolist()
        counts |= {name: pairs[name] for name in tsv.COUNTS} | {"length": lengths}
        for side, (start, end) in (("a", (pairs["start_row"], pairs["end_row"])), ("b", results.b_span)):
            counts |= tsv.position_cells(side, start, end, end > start)
    cells |= {name: _digits(values) for name, values in counts.items()}
    return _lines([cells[name] for name in tsv.columns(cigars is None, has_distance)])


def _lines(columns: list[Column]) -> list[str]:
    merged: list[Iterable[str]] = []
    for same, neighbours in groupby(columns, lambda column: isinstance(column, str)):
        run = list(neighbours)
        merged += [repeat("\t".join(map(str, run)))] if same else run
    return [line + "\n" for line in map("\t".join, zip(*merged, strict=False))]


def _each(values: NDArray[np.generic], text_of: Callable[..., str]) -> Column:
    """Asks for the text of each distinct value once."""
    if (values == values[0]).all():
        return text_of(values[0].item())
    ranked = np.sort(values)
    distinct = ranked[np.append(True, ranked[1:] != ranked[:-1])]
    texts: list[str] = np.array(list(map(text_of, distinct.tolist())), object)[distinct.searchsorted(values)].tolist()
    return texts


def _digits(counts: Integers) -> Column:
    counts = np.ascontiguousarray(counts)
    if counts.min() < counts.max() < SMALL_NUMBERS:
        texts: list[str] = _small_numbers()[counts].tolist()
        return texts
    return _each(counts, str)


@cache
def _small_numbers() -> NDArray[np.object_]:
    return np.array([str(number) for number in range(SMALL_NUMBERS)], object)


def _ids(block: Block, indices: Integers) -> list[str]:
    if (np.diff(indices) == 1).all():
        ids = block.records.ids[indices[0] : indices[-1] + 1]
    else:
        ids = list(map(block.records.ids.__getitem__, indices.tolist()))
    # Whether an id needs guarding shows in its first character.
    if all(spreadsheet_cell(initial) == initial for initial in set(map(itemgetter(0), ids))):
        return ids
    return list(map(spreadsheet_cell, ids))
