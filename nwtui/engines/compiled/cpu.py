"""The processor that kernels are compiled for."""

import os
from functools import cache
from typing import NamedTuple

from nwtui.core.errors import UsageError

_AVX2 = "+avx,+avx2,+bmi,+bmi2,+fma,+popcnt,+sse3,+sse4.1,+sse4.2,+ssse3"


class Cpu(NamedTuple):
    """`family` is avx512, avx2, neon or baseline; `name` and `features` are LLVM's."""

    family: str
    name: str
    features: str
    vector_bytes: int
    registers: int


def target_cpu() -> Cpu:
    """This processor, or the narrower one that NWTUI_CPU names."""
    return _describe(os.environ.get("NWTUI_CPU", ""))


@cache
def _describe(wanted: str) -> Cpu:
    try:
        import llvmlite.binding as llvm

        name, triple = llvm.get_host_cpu_name(), llvm.get_process_triple()
    except Exception:
        # Loading a kernel will fail likewise, and say why.
        return Cpu("baseline", "generic", "", 16, 16)
    try:
        features = llvm.get_host_cpu_features().flatten()
    except (RuntimeError, AttributeError):
        features = ""
    present = features.split(",")
    is_x86 = triple.startswith("x86_64")
    choices = []
    if "+avx512bw" in present:
        choices.append(Cpu("avx512", name, features, 64, 32))
        choices.append(Cpu("avx2", "x86-64", _AVX2, 32, 16))
    elif "+avx2" in present:
        choices.append(Cpu("avx2", name, features, 32, 16))
    if triple.startswith(("aarch64", "arm64")):
        choices.append(Cpu("neon", name, features, 16, 32))
    if is_x86 and choices:
        name, features = "x86-64", ""
    choices.append(Cpu("baseline", name, features, 16, 16))
    for cpu in choices:
        if wanted.lower() in ("", cpu.family):
            return cpu
    raise UsageError(f"NWTUI_CPU is {wanted!r}, but this processor runs {', '.join(cpu.family for cpu in choices)}")
