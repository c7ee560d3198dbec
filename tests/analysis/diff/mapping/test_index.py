"""The index against a search letter by letter."""

import random

import pytest

from nwtui.analysis.diff.letters import common_prefix
from nwtui.analysis.diff.mapping import index as index_module
from nwtui.analysis.diff.mapping.index import KmerIndex, encode
from nwtui.core.monitor import SILENT
from tests.analysis.diff.support import bases, mutated


@pytest.mark.parametrize("length", [3000, 50_000])
@pytest.mark.parametrize("chunk", [700, 1 << 17])
def test_every_hit_is_a_match_and_every_long_match_has_a_hit(monkeypatch, length, chunk):
    monkeypatch.setattr(index_module, "CHUNK", chunk)
    rng = random.Random(length)
    a = bases(rng, length)
    b = "".join(letter if rng.random() > 0.03 else rng.choice("ACGTN") for letter in a[:3000])
    index = KmerIndex([a], SILENT)
    hits = [(x - 1, y) for xs, ys in index.hits(encode(b)) for x, y in zip(xs.tolist(), ys.tolist(), strict=True)]
    assert all(a[x : x + index.k] == b[y : y + index.k] for x, y in hits)
    found, size = {x for x, y in hits if x == y}, index.k + index.w - 1
    shared = [start for start in range(len(b) - size) if a[start : start + size] == b[start : start + size]]
    assert shared and all(found.intersection(range(start, start + index.w)) for start in shared)


def test_common_prefix():
    rng = random.Random(0)
    for _ in range(300):
        a = bases(rng, rng.randrange(200))
        b, row = mutated(rng, a, 0.02), rng.randrange(5)
        pairs = list(zip(a[row:], b[row:], strict=False))
        assert common_prefix(a, b, row, row) == next((k for k, (x, y) in enumerate(pairs) if x != y), len(pairs))
