import csv
import io
import json
import os
import signal
import sys
from typing import NamedTuple

import pytest
from hypothesis import settings

from nwtui.batch import plan, record_stream
from nwtui.cli import run
from nwtui.engines.bulk import pair_chunks, solver
from nwtui.formats.readers.sequences import fasta_fastq_bulk
from tests.support import ROOT

# The tests' kernels are kept between runs, but apart from the user's own.
os.environ["NWTUI_CACHE_DIR"] = str(ROOT / ".pytest_cache" / "kernels")
os.environ["NWTUI_BACKGROUND_COMPILE"] = "0"
os.environ.pop("NWTUI_CPU", None)
# A shell starts a background job with SIGINT ignored, and the commands that the tests interrupt would inherit that.
signal.signal(signal.SIGINT, signal.default_int_handler)

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


class Outcome(NamedTuple):
    status: int
    out: str
    err: str

    @property
    def json(self):
        assert self.status == 0, self.err
        return json.loads(self.out)

    @property
    def rows(self):
        return list(csv.DictReader(io.StringIO(self.out), delimiter="\t"))

    @property
    def pairs(self):
        return [(row["a_id"], row["b_id"]) for row in self.rows]


@pytest.fixture
def nwtui(capsys, monkeypatch, tmp_path):
    """Runs a command line in this process, in an empty folder."""
    monkeypatch.chdir(tmp_path)
    for name in ("FORCE_COLOR", "NO_COLOR", "NWTUI_DEBUG"):
        monkeypatch.delenv(name, raising=False)

    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO()))

    def call(*words, stdin=None):
        if stdin is not None:
            monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(stdin)))
        status = run([str(word) for word in words])
        return Outcome(status, *capsys.readouterr())

    return call


@pytest.fixture
def in_lanes(monkeypatch):
    """However small the job."""
    for name, value in (("PAIR_SECONDS", float("inf")), ("MIN_PAIRS", 1)):
        monkeypatch.setattr(solver, name, value)


@pytest.fixture(params=["one piece", "many pieces"])
def any_pieces(request, monkeypatch):
    """A few records then behave as millions do: many blocks and chunks, and too much to hold in memory."""
    if request.param == "many pieces":
        monkeypatch.setattr(record_stream, "MAX_RECORDS", 3)
        monkeypatch.setattr(record_stream, "MAX_HELD_BYTES", 2000)
        monkeypatch.setattr(fasta_fastq_bulk, "RUN_CHARACTERS", 100)
        monkeypatch.setattr(pair_chunks, "MAX_PAIRS", 2)
        monkeypatch.setattr(plan, "MAX_PAIRS", 2)
        monkeypatch.setattr("nwtui.formats.readers.source.HEAD_BYTES", 100)
        monkeypatch.setattr("nwtui.formats.readers.source.BLOCK_BYTES", 110)
