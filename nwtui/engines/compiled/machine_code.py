"""From a kernel's Python source to its machine code, by way of Numba and LLVM."""

import importlib
import os
from contextlib import nullcontext
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from nwtui.engines.compiled.cpu import Cpu

ENTRY_SYMBOL = "nwtui_entry"
# The C library's, which LLVM may call in place of a loop.
_ALLOWED_CALLS = ("llvm.", "memcpy", "memmove", "memset")


def lower(module: str, cpu: "Cpu", parameters: dict[str, int], quickly: bool = True) -> tuple[str, str]:
    """The kernel as unoptimised LLVM assembly, and the name of its entry."""
    # Numba would optimise each function again inside every caller; one pass at the end is far quicker.
    os.environ.update(NUMBA_OPT="0", NUMBA_LOOP_VECTORIZE="0")
    from numba import cfunc

    from nwtui.engines.compiled import pointers
    from nwtui.engines.compiled.numba_shortcuts import shortcuts

    pointers.PARAMETERS.update(parameters, vector_bytes=cpu.vector_bytes)
    with shortcuts() if quickly else nullcontext():
        entry = cfunc("int64(int64, int64)", error_model="numpy", _nrt=False)(importlib.import_module(module).entry)
    return entry.inspect_llvm(), entry.native_name


def optimise(assembly: str, entry: str, cpu: "Cpu", triple: str | None = None) -> tuple[Any, Any]:
    """The optimised LLVM module, and the target machine that emits it."""
    import llvmlite.binding as llvm

    target = llvm.Target.from_triple(triple or llvm.get_process_triple())
    # Intel's tuning would otherwise split 512-bit vectors in two.
    features = cpu.features + (",-prefer-256-bit" if cpu.family == "avx512" else "")
    machine = target.create_target_machine(cpu=cpu.name, features=features, opt=3, jit=True)
    module = llvm.parse_assembly(assembly)
    module.triple, module.data_layout = machine.triple, str(machine.target_data)
    for value in (*module.functions, *module.global_variables):
        if value.name == entry:
            value.name = ENTRY_SYMBOL
        elif not value.is_declaration:
            value.linkage = "internal"
    builder = llvm.create_pass_builder(machine, llvm.create_pipeline_tuning_options(speed_level=2))
    passes = builder.getModulePassManager()
    # Only now is it plain that the entry cannot fail, so that Numba's error handling around it can go.
    passes.add_ipsccp_pass()
    passes.add_global_dead_code_eliminate_pass()
    passes.run(module, builder)

    needed = [value.name for value in (*module.functions, *module.global_variables) if value.is_declaration]
    if foreign := [name for name in needed if not name.startswith(_ALLOWED_CALLS)]:
        raise RuntimeError(f"the kernel allocates or raises: it needs {', '.join(foreign)}")
    return module, machine
