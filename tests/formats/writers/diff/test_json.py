"""A sample's line of JSON, which is written in batches of differences."""

import json
import random

import pytest

from tests.analysis.diff.support import bases, other
from tests.support import write_fasta


@pytest.mark.parametrize("count", [0, 1000, 1001])
def test_every_difference_is_in_one_valid_line(nwtui, tmp_path, count):
    a = bases(random.Random(1), 51_000)
    b, positions = list(a), range(100, 100 + 50 * count, 50)
    for position in positions:
        b[position] = other(a[position])
    files = write_fasta(tmp_path / "a.fa", [a]), write_fasta(tmp_path / "b.fa", ["".join(b)])
    (line,) = nwtui("diff", *files, "--format", "json").out.splitlines()
    assert [found["a_start"] for found in json.loads(line)["differences"]] == list(positions)
