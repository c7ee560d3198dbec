import io
import json
import os
import sys
from typing import NamedTuple

import pytest
from hypothesis import settings

from nwtui.cli import run
from tests.support import ROOT

# The tests' kernels are kept between runs, but apart from the user's own.
os.environ["NWTUI_CACHE_DIR"] = str(ROOT / ".pytest_cache" / "kernels")
os.environ.pop("NWTUI_CPU", None)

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


@pytest.fixture
def nwtui(capsys, monkeypatch, tmp_path):
    """Runs a command line in this process, in an empty folder."""
    monkeypatch.chdir(tmp_path)
    for name in ("FORCE_COLOR", "NO_COLOR", "NWTUI_DEBUG"):
        monkeypatch.delenv(name, raising=False)

    def call(*words, stdin=b""):
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(stdin)))
        status = run([str(word) for word in words])
        return Outcome(status, *capsys.readouterr())

    return call
