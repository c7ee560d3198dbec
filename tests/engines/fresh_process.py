"""Runs nwtui in a new process with a cache of its own, as each of a user's commands is."""

import os
import subprocess
import sys
import time
from typing import NamedTuple

PATIENCE_SECONDS = 100
PREAMBLE = """
import ctypes, os, sys, time
import nwtui
from nwtui.core.monitor import Monitor
from nwtui.engines.dispatch import best_score
from nwtui.core.options import Options
from nwtui.core.problem import Problem
from nwtui.core.sequence import Sequence

class Loud(Monitor):
    def notice(self, message):
        print(message, file=sys.stderr)

def score(length=20, engine="numba"):
    a = Sequence("A", "ACGT" * (length // 4))
    return best_score(Problem(a, a, Options(engine=engine)), Loud())

def scalar():
    from nwtui.engines.scalar.filler import kernel
    return kernel()
"""


class Finished(NamedTuple):
    out: str
    err: str

    @property
    def compiled(self):
        return "compiling" in self.err


def start(script, cache, cwd=None, **variables):
    """`variables` are laid over the environment, and None removes one. `path` goes in front of PYTHONPATH."""
    environment = os.environ | {"NWTUI_CACHE_DIR": cache, "NWTUI_BACKGROUND_COMPILE": "0"} | variables
    if path := environment.pop("path", None):
        environment["PYTHONPATH"] = os.pathsep.join(filter(None, [str(path), os.environ.get("PYTHONPATH")]))
    environment = {name: str(value) for name, value in environment.items() if value is not None}
    pipe = subprocess.PIPE
    command = [sys.executable, "-c", PREAMBLE + script]
    return subprocess.Popen(command, env=environment, cwd=cwd, stdout=pipe, stderr=pipe, text=True)


def finish(process):
    try:
        out, err = process.communicate(timeout=PATIENCE_SECONDS)
    finally:
        process.kill()
    assert process.returncode == 0, err
    return Finished(out.strip(), err)


def run(script, cache, **variables):
    return finish(start(script, cache, **variables))


def wait_until(condition):
    deadline = time.monotonic() + PATIENCE_SECONDS
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.05)


def package(folder, name, text):
    """A stand-in for a library, for `path`."""
    (folder / name).mkdir(parents=True)
    (folder / name / "__init__.py").write_text(text)
    return folder
