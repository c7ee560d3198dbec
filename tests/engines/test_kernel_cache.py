"""Compiling, keeping and loading kernels. Each run is a new process, as each of a user's commands is."""

import os
import shutil
import subprocess
import sys

import pytest

from nwtui.engines.compiled import disk_cache
from nwtui.engines.compiled.cpu import Cpu
from nwtui.engines.compiled.kernel import Kernel

SCRIPT = """
import sys
from nwtui.core.monitor import Monitor
from nwtui.engines.dispatch import best_score
from nwtui.formats.keywords import make_options
from nwtui.engines.placement import make_problem
from nwtui.core.sequence import Sequence

class Loud(Monitor):
    def notice(self, message):
        print(message, file=sys.stderr)

{setup}
a, options = Sequence("A", "ACGT" * {repeats}), make_options(engine="{engine}")[0]
print(best_score(make_problem(a, a, options), Loud()), *sorted({{"numba", "llvmlite", "numpy"}} & set(sys.modules)))
"""


def start(cache, engine="numba", repeats=5, setup=""):
    command = [sys.executable, "-c", SCRIPT.format(engine=engine, repeats=repeats, setup=setup)]
    environment = {**os.environ, "NWTUI_CACHE_DIR": str(cache)}
    return subprocess.Popen(command, env=environment, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True)


def finish(process):
    """The score with the heavy modules that were imported, and whether it compiled."""
    output, notices = process.communicate(timeout=200)
    assert process.returncode == 0, notices
    return output.strip(), "compiling" in notices


@pytest.fixture(scope="module")
def first_runs(tmp_path_factory):
    cache = tmp_path_factory.mktemp("first") / "cache"
    return cache, [finish(process) for process in (start(cache), start(cache))]


@pytest.fixture
def cache(first_runs, tmp_path):
    return shutil.copytree(first_runs[0], tmp_path / "cache")


def test_two_first_runs_at_once_leave_one_private_file(first_runs):
    cache, results = first_runs
    assert [output for output, _ in results] == ["20 llvmlite"] * 2
    assert any(compiled for _, compiled in results)
    assert [path.stat().st_mode & 0o077 for path in (cache, *cache.iterdir())] == [0, 0]


def test_a_later_run_loads_the_kernel_without_numba(cache):
    assert finish(start(cache)) == ("20 llvmlite", False)


def test_a_damaged_file_costs_one_compile(cache):
    (path,) = cache.iterdir()
    path.write_bytes(path.read_bytes()[:-40])
    assert [finish(start(cache)) for _ in range(2)] == [("20 llvmlite", True), ("20 llvmlite", False)]


@pytest.mark.parametrize("damage", ["empty", "one bit", "renamed", "writable by others"])
def test_a_doubtful_file_is_never_loaded(damage, cache, monkeypatch):
    monkeypatch.setenv("NWTUI_CACHE_DIR", str(cache))
    (path,) = cache.iterdir()
    content = path.read_bytes()
    assert disk_cache.read(path.name)
    if damage == "renamed":
        path = path.rename(cache / "other.bin")
    elif damage == "writable by others":
        path.chmod(0o666)
    else:
        path.write_bytes(b"" if damage == "empty" else content[:99] + bytes([content[99] ^ 1]) + content[100:])
    assert disk_cache.read(path.name) is None


def test_a_cache_that_cannot_be_written_costs_a_compile_only_where_that_pays(tmp_path):
    (tmp_path / "file").touch()
    blocked = tmp_path / "file" / "cache"
    assert finish(start(blocked)) == ("20 llvmlite", True)
    assert finish(start(blocked, "auto", repeats=400)) == ("1600 llvmlite numpy", False)


@pytest.mark.parametrize(("repeats", "expected"), [(5, "20"), (250, "1000 llvmlite numpy")])
def test_small_inputs_never_wait_for_a_compiler(repeats, expected, tmp_path):
    assert finish(start(tmp_path, "auto", repeats)) == (expected, False)
    assert not list(tmp_path.iterdir())


def test_the_first_large_run_compiles_one_kernel_and_says_so(tmp_path):
    assert finish(start(tmp_path, "auto", repeats=400)) == ("1600 llvmlite", True)
    assert [path.name.split("-")[0] for path in tmp_path.iterdir()] == ["simd"]


def test_auto_still_answers_when_the_compiler_fails(tmp_path):
    process = start(tmp_path, "auto", repeats=400, setup="sys.executable = 'no-such-python'")
    output, notices = process.communicate(timeout=200)
    assert output.split()[0] == "1600"
    assert "could not compile a kernel" in notices


def test_each_processor_has_its_own_file():
    cpus = [Cpu("avx2", "znver3", "+avx2", 32, 16), Cpu("avx2", "znver3", "+avx2,+vaes", 32, 16)]
    assert len({Kernel("nwtui.engines.scalar.kernel", cpu, {})._file_name() for cpu in cpus}) == 2


CROSS_COMPILE = """
from nwtui.engines.compiled.machine_code import lower, optimise
from nwtui.engines.compiled.cpu import Cpu
import llvmlite.binding as llvm

llvm.initialize_all_targets()
llvm.initialize_all_asmprinters()
cpu = Cpu(*{cpu})
lowered = lower("nwtui.engines.simd.kernel.main", cpu, dict(bits=8, parts=4, local=0, linear=0, uniform=1))
module, machine = optimise(*lowered, cpu, "{triple}")
print(machine.emit_assembly(module))
"""


@pytest.mark.parametrize(
    ("cpu", "triple", "instruction", "register"),
    [
        (("neon", "generic", "+neon", 16, 32), "aarch64-unknown-linux-gnu", "smax", ".16b"),
        (("avx512", "skylake-avx512", "+avx512bw", 64, 32), "x86_64-unknown-linux-gnu", "vpmaxsb", "%zmm"),
    ],
    ids=["neon", "avx512"],
)
def test_the_kernel_compiles_to_each_processors_own_vectors(cpu, triple, instruction, register):
    script = CROSS_COMPILE.format(cpu=cpu, triple=triple)
    assembly = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True).stdout
    assert any(instruction in line and register in line for line in assembly.splitlines())
