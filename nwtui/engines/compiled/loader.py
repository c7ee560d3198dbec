"""Puts machine code into this process's memory."""

from nwtui.engines.compiled.machine_code import ENTRY_SYMBOL


def check_loadable() -> None:
    """Raises if LLVM is missing or broken, or if the system denies executable memory, which LLVM would not notice."""
    import llvmlite.binding as llvm

    llvm.check_jit_execution()


def load(code: bytes) -> int:
    """The address of the kernel's entry."""
    import llvmlite.binding as llvm

    llvm.initialize_native_target()
    llvm.initialize_native_asmprinter()
    machine = llvm.Target.from_triple(llvm.get_process_triple()).create_target_machine()
    engine = llvm.create_mcjit_compiler(llvm.parse_assembly(""), machine)
    engine.add_object_file(llvm.ObjectFileRef.from_data(code))
    engine.finalize_object()
    address: int = engine.get_function_address(ENTRY_SYMBOL)
    # Asked last, since the right to run new code can be lost at any time, and is never regained.
    check_loadable()
    if not address:
        raise RuntimeError("its machine code has no entry")
    # The engine owns the code, and a worker thread may be inside it when the interpreter shuts down.
    engine.detach()
    return address
