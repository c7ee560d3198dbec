"""Anchors: stretches that a sample and the reference share on one diagonal, with a k-mer at each end."""

from collections.abc import Callable, Iterator
from functools import partial

import numpy as np
from numpy.typing import NDArray

from nwtui.analysis.diff.mapping.chains import Anchor, Chain, chains_of
from nwtui.analysis.diff.mapping.index import CHUNK, Integers, KmerIndex, encode, is_base
from nwtui.analysis.diff.parameters import PARAMETERS
from nwtui.core.monitor import Monitor

_BIN = 16


def kmer_chains(index: KmerIndex, strands: dict[bool, str], frequent: bool, monitor: Monitor) -> list[Chain]:
    """Every chain of a sample. `strands` has its letters on each strand that is searched, by whether that is minus.

    Very `frequent` k-mers find a sample that has no others, but would drown the few that tell a repeat's copies apart.
    """
    tables: dict[bool, Integers] = {}
    for minus, letters in strands.items():
        codes, stage = encode(f"-{letters}-"), f"Mapping the {'minus' if minus else 'plus'} strand"
        tables[minus] = _anchors(index, codes, frequent, partial(monitor.tick, stage))
        if _leave_no_room(tables[minus], codes, index):
            break
    length = len(next(iter(strands.values())))
    spans = [(length - b - size, length - b) if minus else (b, b + size) for minus, (_, b, size, _) in tables.items()]
    starts, ends = map(np.concatenate, zip(*spans, strict=True))
    hidden = is_shadowed(starts, ends, np.concatenate([table[3] for table in tables.values()]))
    chains: list[Chain] = []
    for minus, table in tables.items():
        chains += _by_record(index, minus, table[:, ~hidden[: table.shape[1]]])
        hidden = hidden[table.shape[1] :]
    return chains


def _leave_no_room(anchors: Integers, codes: NDArray[np.uint8], index: KmerIndex) -> bool:
    """Whether a few anchors on one strand explain all of the sample and most of the reference."""
    _, b, size, weight = anchors
    if 2 * weight.sum() < len(index.codes) or len(b) > len(codes) // PARAMETERS.large_event + PARAMETERS.predecessors:
        return False
    order = np.argsort(b)
    starts, ends = np.append(b[order], len(codes) - 2), np.append(0, np.maximum.accumulate((b + size)[order]))
    holes = zip(ends[starts > ends].tolist(), starts[starts > ends].tolist(), strict=True)
    long = (codes[start + 1 : end + 1] for start, end in holes if end - start >= PARAMETERS.least_piece)
    return all(np.count_nonzero(is_base(hole)) < PARAMETERS.least_piece for hole in long)


def is_shadowed(starts: Integers, ends: Integers, weights: Integers) -> NDArray[np.bool_]:
    """Which of these stretches begin and end inside others that are far heavier."""
    if len(weights) < 2:
        return np.zeros(len(weights), bool)
    firsts, lasts = (starts - starts.min()) // _BIN, (ends - starts.min()) // _BIN
    heaviest = np.zeros(lasts.max() + 1, np.int32)
    heavy = np.flatnonzero(weights >= PARAMETERS.shadow * weights.min())
    heavy = heavy[np.argsort(weights[heavy], kind="stable")]
    for first, last, weight in zip(firsts[heavy].tolist(), lasts[heavy].tolist(), weights[heavy].tolist(), strict=True):
        heaviest[first + 1 : last] = weight
    shadowed: NDArray[np.bool_] = np.minimum(heaviest[firsts], heaviest[lasts]) >= PARAMETERS.shadow * weights
    return shadowed


def _anchors(index: KmerIndex, codes: NDArray[np.uint8], frequent: bool, tick: Callable[[float], None]) -> Integers:
    """Four rows: the start in the index and in the sample, the length, and the letters that k-mers cover.

    `codes` have a letter that matches nothing at each end.
    """
    pieces: list[Integers] = []
    for a, b in index.hits(codes, frequent):
        tick(len(pieces) * CHUNK / len(codes))
        order = np.sort((a - b) * (1 << 32) + b)
        b, size = order & 0xFFFFFFFF, np.full(len(order), index.k)
        pieces.append(_merged(index, np.array([(order >> 32) + b, b, size, size])))
    table = pieces[0]
    if len(pieces) > 1:
        table = np.concatenate(pieces, axis=1)
        table = _merged(index, table[:, np.lexsort((table[1], table[0] - table[1]))])
    most = max(len(codes) // PARAMETERS.letters_per_anchor, PARAMETERS.least_anchors)
    if table.shape[1] > most:
        table = table[:, np.argsort(-table[3], kind="stable")[:most]]
    a, b, size, _ = table
    before = _matches(index, codes, a, b, -1 - np.arange(index.w))
    after = _matches(index, codes, a + size, b + size, np.arange(index.w))
    return table + np.array([-before, -before - 1, before + after, before + after])


def _merged(index: KmerIndex, table: Integers) -> Integers:
    """Anchors in the order of their diagonals, with near neighbours as one."""
    a, b, size, weight = table
    if len(a) < 2:
        return table
    between = b[1:] - (b + size)[:-1]
    joins = (np.diff(a - b) == 0) & (between <= PARAMETERS.anchor_gap)
    if len(index.starts) > 2:
        joins &= np.diff(index.record_at(a)) == 0
    firsts = np.flatnonzero(np.append(True, ~joins))
    lasts = np.append(firsts[1:], len(a)) - 1
    added = weight + np.append(0, np.minimum(between, 0) * joins)
    return np.array([a[firsts], b[firsts], (b + size)[lasts] - b[firsts], np.add.reduceat(added, firsts)])


def _matches(index: KmerIndex, codes: NDArray[np.uint8], a: Integers, b: Integers, steps: Integers) -> Integers:
    """For each pair of positions, how many of these steps from it match before one does not."""
    ours, theirs = index.codes.take(a[:, None] + steps, mode="clip"), codes.take(b[:, None] + steps, mode="clip")
    counts: Integers = np.logical_and.accumulate((ours == theirs) & is_base(ours), axis=1).sum(axis=1)
    return counts


def _by_record(index: KmerIndex, minus: bool, table: Integers) -> Iterator[Chain]:
    records = index.record_at(table[0])
    table[0] -= index.starts[records]
    anchors: dict[int, list[Anchor]] = {}
    for record, a, b, size, weight in zip(records.tolist(), *table.tolist(), strict=True):
        anchors.setdefault(record, []).append(Anchor(a, a + size, b, b + size, weight))
    for record, found in anchors.items():
        yield from chains_of(record, minus, found)
