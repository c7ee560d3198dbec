"""With an empty cache: who waits for a compiler, and what is compiled for later."""

import math
import os
import re
import sys
from pathlib import Path

import pytest

from nwtui.core.monitor import Monitor
from nwtui.core.options import Options
from nwtui.core.random_sequences import random_sequence
from nwtui.engines import auto, kernel_catalogue, kernel_wait
from nwtui.engines.compiled import kernel as kernels
from nwtui.engines.compiled.kernel import Kernel
from tests.engines.fresh_process import finish, package, run, start, wait_until
from tests.support import ROOT, pose

MISS = "print(scalar().obtain(0.5, Loud()), flush=True)"
# Stands before Numba's import: it notes the process, and holds it until the test lets it go.
GATE = """
import os, sys, time
class Gate:
    def find_spec(self, name, *_):
        if name == "numba.core":
            os.mkdir(os.path.join(FOLDER, f"compiler-{os.getpid()}"))
            deadline = time.monotonic() + 200
            while not os.path.exists(os.path.join(FOLDER, "go")) and time.monotonic() < deadline:
                time.sleep(0.05)
sys.meta_path.insert(0, Gate())
"""
# Notes each process that is started to compile for later.
LOG = """
import os, sys
if any(word.endswith(":compile_for_later") for word in sys.argv):
    os.makedirs(os.path.join(FOLDER, f"compiler-{os.getpid()}"), exist_ok=True)
"""


@pytest.fixture
def cold(monkeypatch, tmp_path):
    """An empty cache on two cores. Compiles are only noted, as how each would run and the kernel's package."""
    started = []

    def noting(how):
        return lambda kernel, *_: started.append((how, kernel.recipe.module.split(".")[2]))

    fresh = {}
    monkeypatch.setenv("NWTUI_CACHE_DIR", str(tmp_path))
    monkeypatch.setenv("NWTUI_BACKGROUND_COMPILE", "1")
    monkeypatch.setattr(kernels, "_kernel", lambda recipe: fresh.setdefault(recipe, Kernel(recipe)))
    monkeypatch.setattr(kernels, "_missed", [])
    monkeypatch.setattr(kernels, "usable_cores", lambda: 2)
    for method, how in (("_wait_for_compile", "waited"), ("_start_build", "attached")):
        monkeypatch.setattr(Kernel, method, noting(how))
    monkeypatch.setattr(kernels, "_detach", lambda wanted: list(map(noting("detached"), dict.fromkeys(wanted))))
    return started


def lanes():
    return kernels.kernel_for("nwtui.engines.lanes.kernel", local=0)


@pytest.mark.parametrize(
    ("seconds", "at_once", "at_exit"),
    [
        (0.01, [], []),
        (1.5, [], ["detached"]),
        (60, ["waited"], []),
        (math.inf, ["waited"], []),
    ],
)
def test_a_compile_is_waited_for_only_where_that_is_quicker(seconds, at_once, at_exit, cold):
    assert lanes().obtain(seconds, Monitor()) is None
    assert [how for how, _ in cold] == at_once
    cold.clear()
    kernels._compile_missed_kernels()
    assert [how for how, _ in cold] == at_exit


def test_many_brief_fallbacks_add_up_to_a_compile_but_never_to_a_wait(cold):
    for _ in range(1000):
        lanes().obtain(0.1, Monitor())
    assert set(cold) == {("detached", "lanes")}


@pytest.mark.parametrize(("cores", "expected"), [(1, []), (2, [("detached", "lanes")])])
def test_a_single_core_is_left_to_the_answer_for_longer(cores, expected, cold, monkeypatch):
    monkeypatch.setattr(kernels, "usable_cores", lambda: cores)
    for _ in range(2):
        lanes().obtain(0.75 * lanes().seconds_to_wait(), Monitor())
    assert cold == expected


def test_turned_off_no_compile_outlives_the_process(cold, monkeypatch):
    monkeypatch.setenv("NWTUI_BACKGROUND_COMPILE", "0")
    auto.compile_ahead(pose("ACGT", "AGT"))
    lanes().obtain(1.5, Monitor())
    kernels._compile_missed_kernels()
    assert cold == []
    for _ in range(100):
        lanes().obtain(1.5, Monitor())
    assert set(cold) == {("attached", "lanes")}


@pytest.mark.parametrize(
    ("length", "engine", "waited_for"),
    [
        (1500, "auto", []),
        (16_000, "auto", ["scalar"]),
        (500_000, "auto", ["lanes", "scalar"]),
        (9, "simd", ["lanes", "scalar"]),
    ],
)
def test_a_middling_table_waits_only_for_the_small_kernel(length, engine, waited_for, cold):
    problem = pose(random_sequence(length, 1), random_sequence(length, 2), engine=engine)
    assert kernel_wait.obtain(lanes(), problem, Monitor()) is None
    assert auto.table_engine(problem, Monitor()) in ("basic", "diagonal")
    assert [package for how, package in cold if how == "waited"] == waited_for


@pytest.mark.parametrize(
    ("cells", "engine", "expected"),
    [(10**7, "auto", []), (10**9, "auto", [("waited", "scalar")]), (10**9, "basic", [])],
)
def test_many_small_alignments_may_together_be_worth_the_small_kernel(cells, engine, expected, cold):
    kernel_wait.expect_cells(cells, Options(engine=engine), Monitor())
    assert cold == expected


def test_the_app_compiles_ahead_the_small_kernel_first(cold, monkeypatch):
    monkeypatch.setattr(kernel_catalogue, "variants_for", lambda problem: [(None, lanes())])
    auto.compile_ahead(pose("ACGT", "AGT"))
    auto._compiling_ahead.join()
    assert cold[:2] == [("detached", "scalar"), ("detached", "lanes")]


@pytest.mark.parametrize(("length", "imported"), [(20, []), (1600, ["llvmlite", "numpy"])])
def test_a_gene_is_answered_with_no_compiler(length, imported, tmp_path):
    script = f"print(score({length}, 'auto'), sorted({{'numba', 'llvmlite', 'numpy'}} & set(sys.modules)))"
    assert run(script, tmp_path) == (f"{length} {imported}", "")
    assert not list(tmp_path.iterdir())


@pytest.mark.skipif(sys.platform != "linux", reason="it looks into /proc")
def test_commands_that_start_together_leave_one_compiler_which_holds_nothing_of_theirs(tmp_path):
    cache, path = tmp_path / "cache", package(tmp_path, "sitecustomize", f"FOLDER = {str(tmp_path)!r}{GATE}")
    try:
        variables = {"NWTUI_BACKGROUND_COMPILE": None, "PYTHONWARNINGS": "error"}
        commands = [start(MISS, cache, cwd=tmp_path, path=path, **variables) for _ in range(3)]
        assert [finish(command) for command in commands] == [("None", "")] * 3
        wait_until(lambda: any(tmp_path.glob("compiler-*")))
        number = next(tmp_path.glob("compiler-*")).name.partition("-")[2]
        held = {os.readlink(link) for link in Path("/proc", number, "fd").iterdir()}
        assert {name for name in held if not name.endswith(".lock")} == {os.devnull}
        assert (os.getsid(int(number)), os.readlink(f"/proc/{number}/cwd")) == (int(number), "/")
        waiting = start("print(score(), bool(scalar().function))", cache, path=path)
    finally:
        (tmp_path / "go").touch()
    assert finish(waiting).out == "20 True"
    assert len(list(tmp_path.glob("compiler-*"))) == 1
    wait_until(lambda: [path.suffix for path in cache.iterdir()] == [".bin"])


@pytest.mark.skipif(os.name != "posix", reason="elsewhere each kernel gets a process of its own")
def test_one_process_compiles_all_that_a_command_missed(tmp_path):
    script = """
from nwtui.engines.lanes.driver import kernel
from nwtui.core.modes import MODES
for missed in (scalar(), kernel(MODES["global"]), kernel(MODES["local"])):
    missed.obtain(0.5, Loud())
"""
    cache = tmp_path / "cache"
    path = package(tmp_path, "sitecustomize", f"FOLDER = {str(tmp_path)!r}{LOG}")
    run(script, cache, path=package(path, "numba", "raise ImportError"), NWTUI_BACKGROUND_COMPILE=1)
    wait_until(lambda: [path.suffix for path in cache.glob("*")] == [".failed"] * 3)
    assert len(list(tmp_path.glob("compiler-*"))) == 1


def test_a_failure_in_the_background_is_told_by_the_next_run(tmp_path):
    cache, path = tmp_path / "cache", package(tmp_path, "numba", "raise ImportError('Numba needs another NumPy')")
    assert run(MISS, cache, path=path, NWTUI_BACKGROUND_COMPILE=1) == ("None", "")
    wait_until(lambda: [path.suffix for path in cache.glob("*")] == [".failed"])
    assert "(ImportError: Numba needs another NumPy), so a slower" in run(MISS, cache, path=path).err


def test_the_catalogue_holds_every_kernel():
    sources = (path for path in (ROOT / "nwtui").rglob("*.py") if re.search(r"^def entry\(", path.read_text(), re.M))
    modules = {".".join(path.relative_to(ROOT).with_suffix("").parts) for path in sources}
    assert {kernel.recipe.module for kernel in kernel_catalogue.preset_kernels()} == modules


def test_warm_compiles_what_is_missing_and_says_where_it_is(tmp_path):
    script = """
from nwtui.cli import run
from nwtui.engines import kernel_catalogue
kernel_catalogue.preset_kernels = lambda: [scalar()]
print(run(["warm"]), run(["warm"]))
"""
    first, second, statuses = run(script, tmp_path / "cache").out.splitlines()
    assert first.endswith(f"1 new, in {tmp_path / 'cache'}") and second == first.replace("1 new", "0 new")
    assert statuses == "0 0"
    broken = run(script, tmp_path / "other", path=package(tmp_path, "numba", ""))
    assert broken.out == "1 1" and broken.err.startswith("nwtui: error: could not compile a kernel (ImportError")
