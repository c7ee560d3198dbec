"""Spares Numba work that a kernel has no use for. The machine code stays the same.

These are Numba's private parts, so one that is missing is passed over, and `compiler` can do without them all.
"""

from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from importlib import import_module
from typing import Any


@contextmanager
def shortcuts() -> Iterator[None]:
    replacements: list[tuple[str, Callable[[Any], Any]]] = [
        # Numba would optimise each function and generate its code, to run in this process.
        ("codegen.CPUCodeLibrary._optimize_functions", _skipped),
        ("codegen.CPUCodeLibrary._optimize_final_module", _skipped),
        ("codegen.JITCodeLibrary._finalize_specific", _skipped),
        ("codegen.JITCodeLibrary.get_pointer_to_function", _only_linking),
        ("codegen.JITCPUCodegen.set_env", _skipped),
        # It would try every overload of an operator again at each use.
        ("types.functions.BaseFunction.get_call_type", _remembered),
        # A job has dozens of fields, and its type is spelt out for messages that are never shown.
        ("types.npytypes.Record.__repr__", lambda _: lambda record: record.name),
        ("ir.Inst._rec_list_vars", _quicker_variable_lister),
    ]
    with ExitStack() as undo:
        for dotted_name, replace in replacements:
            with suppress(ImportError, AttributeError):
                module, class_name, name = dotted_name.rsplit(".", 2)
                owner = getattr(import_module(f"numba.core.{module}"), class_name)
                original = getattr(owner, name)
                setattr(owner, name, replace(original))
                undo.callback(setattr, owner, name, original)
        yield


def _skipped(_: Any) -> Any:
    return lambda *_: 0


def _only_linking(_: Any) -> Any:
    return lambda library, _: library._ensure_finalized() or 0


def _remembered(resolve: Any) -> Any:
    signatures: dict[Any, Any] = {}

    def get_call_type(function: Any, context: Any, arguments: Any, named: Any) -> Any:
        key = (function, context, tuple(arguments), tuple(dict(named).items()))
        if key not in signatures:
            signatures[key] = resolve(function, context, arguments, named)
        return signatures[key]

    return get_call_type


def _quicker_variable_lister(original: Any) -> Any:
    from numba.core import ir

    leaves = {str, int, bool, type(None), ir.Loc, ir.Const, ir.Global, ir.FreeVar}

    def list_variables(instruction: Any, value: Any) -> Any:
        if type(value) is not dict:
            return original(instruction, value)
        found = []
        for part in value.values():
            if type(part) is ir.Var:
                found.append(part)
            elif type(part) not in leaves:
                found += original(instruction, part)
        return found

    return list_variables
