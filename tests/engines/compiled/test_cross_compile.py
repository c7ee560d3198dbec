"""The machine code for processors other than this one."""

import subprocess
import sys

import pytest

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
