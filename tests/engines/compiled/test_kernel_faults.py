"""Whatever goes wrong with a kernel costs one notice and a slower engine. Real compiles use the smallest kernel."""

import ctypes
import os
import shutil
import sys

import pytest

from tests.engines.fresh_process import package, run
from tests.support import write_fasta

DENY_EXECUTABLE_MEMORY = "assert ctypes.CDLL(None).prctl(65, 1, 0, 0, 0) == 0\n"
EVERY_ROUTE = """
import warnings
with warnings.catch_warnings(record=True) as caught:
    warnings.simplefilter("always")
    a, b = "ACGT" * 30, "ACGT" * 15 + "GT" + "ACGT" * 14
    for engine in ("simd", "numba", "auto"):
        print(nwtui.align(a, b, engine=engine).score, nwtui.count_optimal(a, b, engine=engine) > 0)
    print(nwtui.score_many([a] * 10, [b] * 10).sum())
print(*(warning.message for warning in caught), sep="\\n", file=sys.stderr)
"""
# 118 matches and two gap letters.
EVERY_ANSWER = "114 True\n" * 3 + "11400"


def can_deny_executable_memory():
    return sys.platform == "linux" and ctypes.CDLL(None).prctl(66, 0, 0, 0, 0) == 0


@pytest.fixture(scope="module")
def awkward_first_run(tmp_path_factory):
    """Python talks as it starts and ends, a stale backport lies beside nwtui, and a shortcut does not suit Numba."""
    folder = tmp_path_factory.mktemp("awkward")
    site = folder / "site"
    shutil.copytree(os.path.dirname(sys.modules["nwtui"].__file__), site / "nwtui")
    (site / "pathlib.py").write_text("raise ImportError('from an old Python')")
    shortcuts = site / "nwtui/engines/compiled/numba_shortcuts.py"
    shortcuts.write_text(shortcuts.read_text().replace("_ensure_finalized()", "renamed_since()"))
    noise = f"""
import atexit, sys, sysconfig
print("hello")
atexit.register(print, "bye")
sys.path.insert(sys.path.index(sysconfig.get_path("purelib")), {str(site)!r})
"""
    package(folder / "start", "sitecustomize", noise)
    script = f"assert nwtui.__file__.startswith({str(site)!r}); print(score(), bool(scalar().function))"
    return folder / "cache", run(script, folder / "cache", cwd=folder, PYTHONPATH=folder / "start")


@pytest.fixture
def warm_cache(awkward_first_run, tmp_path):
    return shutil.copytree(awkward_first_run[0], tmp_path / "cache")


def test_an_awkward_installation_still_compiles(awkward_first_run):
    cache, finished = awkward_first_run
    assert finished.out.split() == ["hello", "20", "True", "bye"]
    assert finished.err == "compiling a kernel for this processor; it takes a few seconds and is then kept\n"
    assert [path.suffix for path in cache.iterdir()] == [".bin"]


def test_a_later_run_loads_the_kernel_without_numba(warm_cache):
    script = "print(score(), bool(scalar().function), {'numba', 'numpy'} & set(sys.modules))"
    assert run(script, warm_cache) == ("20 True set()", "")


@pytest.mark.skipif(not can_deny_executable_memory(), reason="this system cannot deny executable memory")
def test_denied_executable_memory(warm_cache):
    finished = run(f"{DENY_EXECUTABLE_MEMORY}score(){EVERY_ROUTE}", warm_cache)
    assert finished.out == EVERY_ANSWER
    assert finished.err.count("could not load a kernel (cannot allocate executable memory), so a slower") == 1


@pytest.mark.parametrize(
    ("library", "text", "reason"),
    [
        ("llvmlite", "raise OSError('Cannot open libllvmlite.so')", "load a kernel (Cannot open libllvmlite.so)"),
        ("llvmlite", "", "load a kernel (No module named 'llvmlite.binding')"),
        ("numba", "", "compile a kernel (ImportError: cannot import name 'cfunc'"),
        ("numba", "import os; os._exit(0)", "gave no answer, with status 0"),
        ("numba", "import os; os.kill(os.getpid(), 9)", "gave no answer, with status -9"),
    ],
)
def test_a_broken_library_gives_one_warning(library, text, reason, tmp_path):
    finished = run(EVERY_ROUTE, tmp_path / "cache", path=package(tmp_path, library, text))
    assert finished.out == EVERY_ANSWER
    (warning,) = finished.err.splitlines()
    assert reason in warning and warning.endswith("so a slower engine takes over")


@pytest.mark.parametrize("name", ["create_mcjit_compiler", "get_host_cpu_name", "check_jit_execution"])
def test_a_name_that_llvmlite_has_dropped_gives_one_warning(name, warm_cache):
    # A frozen program has no Python to start, so nothing is compiled here.
    script = f"import llvmlite.binding as llvm\ndel llvm.{name}\nsys.frozen = True\nscore(){EVERY_ROUTE}"
    finished = run(script, warm_cache)
    assert (finished.out, finished.err.count("slower engine")) == (EVERY_ANSWER, 1)


@pytest.mark.parametrize("engine", ["auto", "simd"])
def test_batch_says_it_once_and_gives_every_row(engine, tmp_path):
    reads = write_fasta(tmp_path / "reads.fa", ["ACGT" * 30] * 8)
    words = ["batch", str(reads), str(reads), "--engine", engine, "--threads", "2", "--format", "tsv"]
    script = f"from nwtui.cli import run; sys.exit(run({words}))"
    finished = run(script, tmp_path / "cache", path=package(tmp_path, "llvmlite", ""))
    header, *rows = (line.split("\t") for line in finished.out.splitlines())
    assert [row[header.index("score")] for row in rows] == ["120"] * 64
    assert finished.err.count("\n") == finished.err.count("nwtui: note: could not load a kernel") == 1


def test_with_nowhere_to_keep_it_a_kernel_still_runs_and_nothing_is_promised(tmp_path):
    (blocked := tmp_path / "file").touch()
    places = {"HOME": blocked, "TMPDIR": blocked, "XDG_CACHE_HOME": None}
    finished = run("print(score(), bool(scalar().function))", blocked / "cache", **places)
    assert finished.out == "20 True"
    assert "set NWTUI_CACHE_DIR" in finished.err and "then kept" not in finished.err


FORK = """
scalar()._start_build()
if (forked := os.fork()) == 0:
    import signal; signal.alarm(90)
    print(score(), bool(scalar().function), flush=True)
    sys.exit()
print(os.waitpid(forked, 0)[1], score(), bool(scalar().function))
# The fork's compiler may have been first, and this one would then leave its lock in the cache for a moment.
scalar()._build.join()
"""


@pytest.mark.skipif(not hasattr(os, "fork"), reason="this system has no fork")
def test_a_fork_during_a_compile_finds_the_kernel_and_a_damaged_file_is_replaced(warm_cache):
    (path,) = warm_cache.iterdir()
    whole = path.read_bytes()
    path.write_bytes(whole[:-40])
    assert run(FORK, warm_cache).out == "20 True\n0 20 True"
    assert [path.read_bytes() for path in warm_cache.iterdir()] == [whole]
