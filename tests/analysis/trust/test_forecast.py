"""Hours of margins or shuffles are announced before anything is aligned."""

import pytest

from nwtui.analysis import trust
from nwtui.core.errors import Cancelled
from nwtui.core.random_sequences import random_sequence
from tests.support import write_fasta


@pytest.mark.parametrize(
    ("length", "words", "start"),
    [
        (300_000, "--shuffles 10000 --threads 2", "--shuffles 10000 on 300,000 by 300,000 letters may take about"),
        (4_600_000, "--confidence", "--confidence on 4,600,000 by 4,600,000 letters may take about"),
        (1000, "--shuffles 1000 --engine basic", "--shuffles 1000 on 1,000 by 1,000 letters may take about 14 minutes"),
        (30_000, "--shuffles 100 --confidence", None),
        (300, "--shuffles 1000000", None),
    ],
)
def test_the_note_comes_first_and_needs_no_terminal(nwtui, monkeypatch, tmp_path, length, words, start):
    def stop(*_):
        raise Cancelled

    monkeypatch.setattr(trust, "make_problem", stop)
    pair = write_fasta(tmp_path / "pair.fa", [random_sequence(100) * (length // 100)] * 2)
    notes = nwtui("align", pair, *words.split()).err.splitlines()
    assert [note.startswith(f"nwtui: note: {start}") for note in notes] == ([True] if start else [])
