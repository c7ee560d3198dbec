from functools import partial

import pytest

from nwtui.studies import chunks, inputs, runs, solver
from tests.studies.support import command


@pytest.fixture
def nwtui_(capsys):
    """Runs a command line in this process."""
    return partial(command, capsys)


@pytest.fixture
def in_lanes(monkeypatch):
    """However small the job."""
    for name, value in (("LOAD_SECONDS", 0), ("COMPILE_SECONDS", 0), ("MIN_PAIRS", 1)):
        monkeypatch.setattr(solver, name, value)


@pytest.fixture(params=["one piece", "many pieces"])
def any_pieces(request, monkeypatch):
    """A few records then behave as millions do: many blocks and chunks, and too much to hold in memory."""
    if request.param == "many pieces":
        monkeypatch.setattr(inputs, "MAX_RECORDS", 3)
        monkeypatch.setattr(inputs, "MAX_HELD_BYTES", 2000)
        monkeypatch.setattr(runs, "RUN_CHARACTERS", 100)
        monkeypatch.setattr(chunks, "MAX_PAIRS", 2)
        monkeypatch.setattr("nwtui.formats.readers.source.HEAD_BYTES", 100)
        monkeypatch.setattr("nwtui.formats.readers.source.BLOCK_BYTES", 110)
